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

def describe (lines : FileMap) (tree : InfoTree) : Option Json := do
  let stx := syntaxOf tree
  let id := stx.find? (·.isOfKind ``Parser.Command.declId)
  return .mkObj [
    ("range", jsonRange (lines.toPosition (← stx.getPos?)) (lines.toPosition (← stx.getTailPos?))),
    ("declares", (id.map (jsonName ·[0].getId)).getD .null),
    ("skipsKernel", skipsKernel tree),
    -- A local or scoped attribute has left the environment by the end of the file.
    ("usesCsimp", (stx.find? (·.getId == `csimp)).isSome)]

def describeMessage (message : Message) : IO Json := do
  return .mkObj [("severity", toJson message.severity), ("position", jsonPosition message.pos),
    ("text", ← message.data.toString)]

end Commands
