import Commands

/-!
# Compiling sources on the WebAssembly build

That build takes seconds to start, so one process compiles many modules, each in an environment of
its own. It then reads the facts from that environment, which spares importing the module again.
Native Lean uses it only for what `lean -o` writes nothing of: a module with errors, and `example`s.
-/

open Lean Elab

namespace Compiler

/-- What one module leaves for the next. -/
structure Memory where
  /-- `Init` as read from disk, at each level. It is immutable, so every module can start from it. -/
  preludes : IO.Ref (List (OLeanLevel × ImportState))
  /-- The sizes of the imports that have been counted, which tell them apart well enough. -/
  regions : IO.Ref (Std.HashSet Nat)
  library : Axioms.Walked

def startOf (memory : Memory) (level : OLeanLevel) : IO ImportState := do
  if let some state := (← memory.preludes.get).lookup level then return state
  let (_, state) ← (importModulesCore #[{ module := `Init }] level).run
  memory.preludes.modify ((level, state) :: ·)
  return state

unsafe def importHeader (memory : Memory) (header : HeaderSyntax) : IO Environment := do
  let level := if header.isModule then .exported else .private
  let isPrelude := header.imports.size == (header.imports (includeInit := false)).size
  let start ← if isPrelude then pure default else startOf memory level
  enableInitializersExecution
  withImporting do
    let (_, state) ← (importModulesCore header.imports level).run start
    -- What is leaked needs no reference counts, which are atomic once a task has seen them.
    finalizeImport state header.imports {} 1024 (leakEnv := true) (loadExts := true) level

/--
The memory that this module's imports take for good: the files that are new to this process, and the
tables that were built from all of them, which come to about a fifth.
-/
def keptBytes (memory : Memory) (env : Environment) : IO Nat :=
  env.header.regions.foldlM (init := 0) fun total region => do
    let size := (CompactedRegion.size region).toNat
    let isOld ← memory.regions.modifyGet (·.containsThenInsert size)
    return total + size / 5 + if isOld then 0 else size

/-- Compiles `stem.lean`, writes its products beside it, and returns a report. -/
unsafe def compile (memory : Memory) (name : Name)
    (stem : String) (options : Options) (wanted : Facts.Wanted) : IO Json := do
  let input := Parser.mkInputContext (← IO.FS.readFile s!"{stem}.lean") (nameText name)
  let (header, parser, messages) ← Parser.parseHeader input
  -- An option may be declared by an import, so its text is read only afterwards.
  let prepare := do return (← importHeader memory header, ← Language.Lean.reparseOptions options)
  match ← prepare.toBaseIO with
  | .error error => return .mkObj [("importError", toString error)]
  | .ok (imported, options) =>
    let start := Command.mkState (imported.setMainModule name) messages options
    let state := (← IO.processCommands input parser start).commandState
    let env := state.env.setExporting false
    writeModule env s!"{stem}.olean"
    let constants := (← mkModuleData env).constants
    let errors := (state.messages.toList.filter (·.severity == .error)).map (·.pos)
    let commands ← state.infoState.trees.toList.filterMapM (Commands.describe memory.library input.fileMap errors)
    return .mkObj [
      ("messages", toJson (← state.messages.toList.mapM Commands.describeMessage)),
      ("commands", toJson commands),
      ("constants", .arr (← Facts.describeAll (← Facts.Setting.fresh memory.library) env constants wanted)),
      ("runsOnImport", constants.any fun info => hasInitAttr env info.name || isIOUnitInitFn env info.name),
      ("keptBytes", toJson (← keptBytes memory env))]

unsafe def serveWith (findSigns : Option Facts.SignFinder) : IO Unit := do
  let memory : Memory := { preludes := ← IO.mkRef [], regions := ← IO.mkRef {}, library := ← IO.mkRef {} }
  let library ← searchPathRef.get
  serve fun request => do
    let folder ← request.field "folder"
    let parts : Array String ← request.field "module"
    let name := moduleOf (← request.field "compiledAs")
    let settings : Array (String × String) ← request.field "options"
    let options := settings.foldl (fun (all : Options) (key, value) => all.insert key.toName (.ofString value)) {}
    let wanted ← Facts.Wanted.of findSigns request
    searchPathRef.set library
    searchFirst folder
    compile memory name ("/".intercalate (folder :: parts.toList)) options wanted

unsafe def main : IO Unit := serveWith none

end Compiler
