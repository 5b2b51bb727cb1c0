import Lean.Elab.Frontend
import Serve

/-! # Loading built modules, on any Lean from 4.20 -/

open Lean

/-- With their proofs, their code and their notation. -/
unsafe def importBuilt (modules : Array Name) : IO Environment := do
  -- Every import switches this off again.
  enableInitializersExecution
  let imports : Array Import := modules.map ({ module := · })
  by first
    | exact importModules imports {} (loadExts := true)
    | exact importModules imports {}
