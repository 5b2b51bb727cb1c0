import Doubts
import Facts
import Import

/-! # Reading a module that has been built, by Lake or by `lean -o` -/

open Lean

unsafe def Reader.main : IO Unit := serve fun request => do
  searchAlso (← request.field "folder")
  let name := moduleOf (← request.field "module")
  let env ← importBuilt #[name]
  let some index := env.getModuleIdx? name | throw (.userError s!"{name} was not loaded")
  let constants := env.header.moduleData[index.toNat]!.constants
  let wanted ← Facts.Wanted.of (some Doubts.describe) request
  return .mkObj [("constants", .arr (← Facts.describeAll (← IO.mkRef {}) env constants wanted))]
