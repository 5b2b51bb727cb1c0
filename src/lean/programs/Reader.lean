import Warnings
import Facts
import Import
import Sharing

/-! # Reading modules that have been built, by Lake or by `lean -o`, for `src/lean/build/read.ts` -/

open Lean

namespace Reader

structure Imported where
  env : Environment
  places : NameMap Nat
  setting : Facts.Setting
  narrowed : Sharing.Narrowed

def jsonModule (name : Name) : Json := toJson (name.components.map (·.getString!))

/-- The reply has each module's file, and the pairs of modules that have to be read apart. -/
unsafe def load (request : Json) : IO (Imported × Json) := do
  if let some folder := (← request.field "folder" : Option String) then searchFirst folder
  let modules := (← request.field "modules" : Array (Array String)).map moduleOf
  let env ← importBuilt modules
  let places := Sharing.placesIn env
  let known := (← request.field "known" : Array (Array String)).filterMap (places.find? <| moduleOf ·)
  let rivals := known.filterMap fun index =>
    (Sharing.rivalOf env index).map fun other => #[index, other].map (jsonModule <| moduleAt env ·)
  let files ← modules.mapM fun module => toString <$> findOLean module
  let setting := { ← Facts.Setting.fresh (← IO.mkRef {}) with helpers := ← request.field "helpers" }
  return ({ env, places, setting, narrowed := ← IO.mkRef {} }, .mkObj [("files", toJson files), ("rivals", toJson rivals)])

unsafe def read (imported : Imported) (request : Json) : IO Json := do
  let name := moduleOf (← request.field "module")
  let some index := imported.places.find? name | throw (.userError s!"{name} was not loaded")
  let constants := imported.env.header.moduleData[index]!.constants
  if constants.isEmpty then return .arr #[]
  let seen := Sharing.seenBy imported.env imported.places #[index]
  let env ← Sharing.narrow imported.narrowed imported.env seen
  -- As its own file, where its private names print without a mark.
  let env := env.setMainModule (moduleOf (← request.field "compiledAs"))
  let wanted ← Facts.Wanted.of (some Warnings.describe) request
  .arr <$> Facts.describeAll { imported.setting with isSeen := (seen[·]!) } env constants wanted

/-- The first request imports, and each later one reads a module. Code that runs on import changes a process for good. -/
unsafe def main : IO Unit := do
  let current ← IO.mkRef (none : Option Imported)
  serve fun request => do
    if let some imported ← current.get then return ← read imported request
    let (imported, reply) ← load request
    current.set imported
    return reply

end Reader
