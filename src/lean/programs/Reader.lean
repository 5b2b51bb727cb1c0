import Doubts
import Facts
import Import

/-! # Reading a module that has been built, by Lake or by `lean -o` -/

open Lean

unsafe def Reader.main : IO Unit := serve fun request => do
  searchAlso (← request.field "folder")
  let name := moduleOf (← request.field "module")
  -- As its own file, where its private names print without a mark.
  let env := (← importBuilt #[name]).setMainModule (moduleOf (← request.field "compiledAs"))
  let some index := env.getModuleIdx? name | throw (.userError s!"{name} was not loaded")
  let constants := env.header.moduleData[index.toNat]!.constants
  let wanted ← Facts.Wanted.of (some Doubts.describe) request
  return .mkObj [("constants", .arr (← Facts.describeAll (← IO.mkRef {}) env constants wanted))]
