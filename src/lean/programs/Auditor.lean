import Compiler
import Doubts

/-! # `Compiler`, with the doubts that an author's modules get. They take seconds to compile. -/

unsafe def Auditor.main : IO Unit := Compiler.serveWith (some Doubts.describe)
