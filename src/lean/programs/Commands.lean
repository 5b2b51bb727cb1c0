import Lean.Elab.Frontend
import Facts

/-! # What only elaboration shows: the commands of a file, and Lean's messages -/

open Lean Elab

namespace Commands

/-- Reads the options that were in force, so a macro cannot hide the switch. -/
partial def skipsKernel : InfoTree → Bool
  | .context (.commandCtx context) tree =>
    context.options.getBool `debug.skipKernelTC || skipsKernel tree
  | .context _ tree => skipsKernel tree
  | .node (.ofTermInfo _) _ | .hole _ => false
  | .node _ children => children.any skipsKernel

def syntaxOf : InfoTree → Syntax
  | .context _ tree => syntaxOf tree
  | .node info _ => info.stx
  | .hole _ => .missing

/-- The constants that a command names or declares, each with the environment at that point. -/
partial def constantsIn (tree : InfoTree) (env? : Option Environment := none)
    (found : List (Environment × Name × Bool) := []) : List (Environment × Name × Bool) :=
  match tree with
  | .context (.commandCtx context) tree => constantsIn tree context.env found
  | .context _ tree => constantsIn tree env? found
  | .hole _ => found
  | .node info children =>
    let found := match info, env? with
      | .ofTermInfo { expr := .const name _, isBinder, .. }, some env => (env, name, isBinder) :: found
      | _, _ => found
    children.foldl (fun found child => constantsIn child env? found) found

/-- An `example` is in no module, only in the environment in which it was checked. -/
unsafe def examplesIn (library : Axioms.Walked) (tree : InfoTree) : IO (Array Json) := do
  let declared := (constantsIn tree).filter fun (_, name, isBinder) => isBinder && name matches .str _ "_example"
  declared.toArray.flatMapM fun (env, name, _) => do
    let env := env.setExporting false
    Facts.describeAll (← Facts.Setting.fresh library) env (env.find? name).toArray

unsafe def describe (library : Axioms.Walked) (lines : FileMap) (errors : List Position) (tree : InfoTree) :
    IO (Option Json) := do
  let stx := syntaxOf tree
  let (some start, some stop) := (stx.getPos?, stx.getTailPos?) | return none
  let (start, stop) := (lines.toPosition start, lines.toPosition stop)
  let id := stx.find? (·.isOfKind ``Parser.Command.declId)
  let mayHaveExample := id.isNone || (stx.find? (·.isOfKind ``Parser.Command.example)).isSome
  let hasError := errors.any fun error => start.line ≤ error.line && error.line ≤ stop.line
  let hidden := (if hasError then constantsIn tree else []).filterMap fun (env, name, _) =>
    let isHidden := isLibrary env name && env.find? name matches some (.axiomInfo _)
    if isHidden && Axioms.writtenKind env name == "definition" then some name else none
  return some <| .mkObj [
    ("range", jsonRange start stop),
    ("declares", (id.map (jsonName ·[0].getId)).getD .null),
    ("examples", .arr (← if mayHaveExample then examplesIn library tree else pure #[])),
    ("hiddenDefinitions", jsonNames hidden.eraseDups.toArray),
    ("skipsKernel", skipsKernel tree),
    -- A local or scoped attribute has left the environment by the end of the file.
    ("usesCsimp", (stx.find? (·.getId == `csimp)).isSome)]

def describeMessage (message : Message) : IO Json := do
  return .mkObj [("severity", toJson message.severity), ("position", jsonPosition message.pos),
    ("text", ← message.data.toString)]

end Commands
