import Choices
import Examples
import Probes
import Statement
import Uses

/-! # Lean's answers for a user's model, for `src/oracle` -/

open Lean Meta

namespace Oracle

structure State where
  env : Environment
  /-- What the model's theorems, `#guard`s and `example`s say. -/
  statements : Array Expr
  /-- The text of each of the author's modules. -/
  sources : Array (Name × String)
  generated : Generated := {}
  /-- For each batch that has been run, the environment with its metered copy, and whether that has probes. -/
  metered : Std.HashMap (Nat × Bool) Environment := {}

/-- What a definition is for, if it is not an ordinary one of the model. -/
def roleOf (info : ConstantInfo) : MetaM (Option String) := do
  if ← isInstance info.name then return "instance"
  if ← isProp info.type then return "proof"
  let isSyntax := [``ParserDescr, ``TrailingParserDescr, ``Macro, ``PrettyPrinter.Unexpander]
  if isSyntax.any info.type.isConstOf || info.name.isInternalDetail && !isPrivateName info.name then
    return "syntax"
  forallTelescopeReducing info.type fun _ result =>
    return if result.isSort && !result.isProp then "type" else none

unsafe def load (request : Json) : IO (State × Json) := do
  searchFirst (← request.field "folder")
  let sources : Array Json ← request.field "modules"
  let modules ← sources.mapM fun source => moduleOf <$> source.field "name"
  let mut env ← importBuilt (modules.push `GodelMirrorWire)
  let constants := modules.flatMap fun module =>
    env.header.moduleData[(env.getModuleIdx? module).get!.toNat]!.constants
  let written := constants.filter fun info => (declRangeExt.find? env info.name).isSome
  let mut statements := (written.filter (· matches .thmInfo _)).map (·.type)
  for (module, source) in modules.zip sources do
    unless source.getObjValD "hasTests" == .bool true do continue
    let (found, extended) ← Words.revisit env module (← source.field "source") Words.statementIn
    (statements, env) := (statements ++ found, extended)
  let definitions := written.filter (· matches .defnInfo _ | .opaqueInfo _)
  let roles ← inEnvironment env <| definitions.mapM fun info =>
    return (nameText info.name, toJson (← roleOf info))
  let gives := definitions.map fun info => (nameText info.name, jsonNames info.type.getForallBody.getUsedConstants)
  let sources := modules.zip (← sources.mapM (·.field "source"))
  return ({ env, statements, sources }, .mkObj [("roles", .mkObj roles.toList), ("gives", .mkObj gives.toList)])

/-- Runs `action`, and keeps what it generated only if it succeeds. -/
def generate (state : State) (action : GenerateM Json) : IO (State × Json) :=
  inEnvironment state.env <| tryCatchRuntimeEx
    (do
      let (reply, generated) ← action.run state.generated
      return ({ state with env := ← getEnv, generated }, reply))
    fun error => return (state, .mkObj [("refused", ← error.toMessageData.toString)])

def constantNamed (text : String) : GenerateM ConstantInfo := do
  let env ← getEnv
  let modules := env.header.moduleNames.zip env.header.moduleData
  let own := modules.filter fun (module, _) => !isLibraryModule module
  let some info := own.findSome? (·.2.constants.find? (nameText ·.name == text))
    | refuse s!"there is no {text}"
  return info

def reply (json : Json) : IO Unit := do
  IO.print s!"\x1e{json.compress}\n"
  (← IO.getStdout).flush

/--
Answers the lines up to an empty one. What stopped a case is given as a string, and each line after
it gets `null`, so that the caller can think again.
-/
unsafe def runBatch (state : State) (index : Nat) (isProbed : Bool) : IO State := do
  let name := generatedName "batch" index
  let env := match state.metered[(index, isProbed)]? with | some env => env | none => Meter.metered state.env name
  reply .null
  let outcome ← IO.lazyPure fun _ => env.evalConst Bool {} (Meter.copyOf name)
  if let .error message := outcome then reply message
  unless outcome matches .ok true do
    while (← (← IO.getStdin).getLine).length > 1 do reply .null
  return { state with metered := state.metered.insert (index, isProbed) env }

/-- Gives a definition's batch a copy with probes, and says how many branches that has. -/
def addProbes (state : State) (index : Nat) (definition : Name) : State × Json :=
  let (env, branches) := Probes.metered state.env (generatedName "batch" index) definition
  ({ state with metered := state.metered.insert (index, true) env }, .mkObj [("branches", branches)])

unsafe def main : IO Unit := do
  -- A panic then shows just before the answer that it spoils.
  discard <| IO.setStderr (← IO.getStdout)
  let current ← IO.mkRef (none : Option State)
  serve fun request => do
    let (state, answer) ← match (← request.field "do" : String), ← current.get with
      | "load", _ => load request
      | "signature", some state =>
        generate state do Signature.describe (← constantNamed (← request.field "name"))
      | "words", some state =>
        generate state do Words.describe (← constantNamed (← request.field "name")) state.statements
      | "written calls", some state =>
        generate state do Examples.written (← constantNamed (← request.field "name")) state.statements
      | "hidden calls", some state =>
        generate state do Examples.hidden (← constantNamed (← request.field "name")) state.statements
      | "choices", some state =>
        generate state do Choices.describe (← constantNamed (← request.field "name")) state.sources
      | "probes", some state =>
        let text ← request.field "name"
        let info ← inEnvironment state.env ((constantNamed text).run' {})
        pure (addProbes state (← request.field "batch") info.name)
      | "theorem", some state =>
        generate state do
          let mirrored : Array String ← request.field "mirrored"
          Statement.describe (← constantNamed (← request.field "name")) (← mirrored.mapM constantNamed)
      | "uses", some state =>
        generate state do
          let mirrored : Array String ← request.field "mirrored"
          Uses.describe (← constantNamed (← request.field "name")) (← mirrored.mapM constantNamed)
      | "batch", some state => pure (← runBatch state (← request.field "index") (← request.field "isProbed"), .null)
      | _, _ => throw (.userError s!"not a request: {request}")
    current.set state
    return answer

end Oracle
