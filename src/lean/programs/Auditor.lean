import Compiler
import Warnings

/-! # `Compiler`, with the warnings that an author's modules get. They take seconds to compile. -/

unsafe def Auditor.main : IO Unit := Compiler.serveWith (some Warnings.describe)
