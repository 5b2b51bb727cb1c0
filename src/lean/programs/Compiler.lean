import Commands

/-!
# Compiling sources on the WebAssembly build

That build takes seconds to start, so one process compiles many modules, each in an environment of
its own. It then reads the facts from that environment, which spares importing the module again.
-/

open Lean Elab

namespace Compiler

/-- `Init` as read from disk, at each level. It is immutable, so every module can start from it. -/
abbrev Preludes := IO.Ref (List (OLeanLevel × ImportState))

def startOf (preludes : Preludes) (level : OLeanLevel) : IO ImportState := do
  if let some state := (← preludes.get).lookup level then return state
  let (_, state) ← (importModulesCore #[{ module := `Init }] level).run
  preludes.modify ((level, state) :: ·)
  return state

unsafe def importHeader (preludes : Preludes) (header : HeaderSyntax) : IO Environment := do
  let level := if header.isModule then .exported else .private
  let isPrelude := header.imports.size == (header.imports (includeInit := false)).size
  let start ← if isPrelude then pure default else startOf preludes level
  enableInitializersExecution
  withImporting do
    let (_, state) ← (importModulesCore header.imports level).run start
    finalizeImport state header.imports {} 1024 (leakEnv := false) (loadExts := true) level

/-- The bytes of the imports that are not among those `seen` so far, as `Init` is. -/
def newBytes (seen : IO.Ref (Std.HashSet USize)) (env : Environment) : IO Nat :=
  env.header.regions.foldlM (init := 0) fun total region => do
    let isOld ← seen.modifyGet (·.containsThenInsert region)
    return if isOld then total else total + (CompactedRegion.size region).toNat

/-- Compiles `stem.lean`, writes its products beside it, and returns a report. -/
unsafe def compile (preludes : Preludes) (seen : IO.Ref (Std.HashSet USize)) (name : Name)
    (stem : String) (options : Options) (withDoubts : Bool) : IO Json := do
  let input := Parser.mkInputContext (← IO.FS.readFile s!"{stem}.lean") (nameText name)
  let (header, parser, messages) ← Parser.parseHeader input
  -- An option may be declared by an import, so its text is read only afterwards.
  let prepare := do return (← importHeader preludes header, ← Language.Lean.reparseOptions options)
  match ← prepare.toBaseIO with
  | .error error => return .mkObj [("importError", toString error)]
  | .ok (imported, options) =>
    let start := Command.mkState (imported.setMainModule name) messages options
    let state := (← IO.processCommands input parser start).commandState
    let env := state.env.setExporting false
    writeModule env s!"{stem}.olean"
    let constants := (← mkModuleData env).constants
    let errors := (state.messages.toList.filter (·.severity == .error)).map (·.pos)
    let commands ← state.infoState.trees.toList.filterMapM (Commands.describe input.fileMap errors)
    return .mkObj [
      ("messages", toJson (← state.messages.toList.mapM Commands.describeMessage)),
      ("commands", toJson commands),
      ("constants", .arr (← Facts.describeAll env constants withDoubts)),
      ("runsOnImport", constants.any fun info => hasInitAttr env info.name || isIOUnitInitFn env info.name),
      ("importedBytes", toJson (← newBytes seen env))]

unsafe def main : IO Unit := do
  let preludes ← IO.mkRef []
  let seen ← IO.mkRef {}
  let library ← searchPathRef.get
  serve fun request => do
    let folder ← request.field "folder"
    let parts ← request.field "module"
    let settings : Array (String × String) ← request.field "options"
    let options := settings.foldl (fun (all : Options) (key, value) => all.insert key.toName (.ofString value)) {}
    searchPathRef.set library
    searchAlso folder
    compile preludes seen (moduleOf parts) ("/".intercalate (folder :: parts.toList)) options (← request.field "doubts")

end Compiler
