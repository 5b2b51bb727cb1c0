import Choices
import Examples
import Mutants
import Probes
import Sharing
import Statement
import Uses

/-! # Lean's answers for a user's model, for `src/oracle` -/

open Lean Meta

namespace Oracle

/-- All the models that share this process. -/
structure Imported where
  env : Environment
  places : NameMap Nat
  narrowed : Sharing.Narrowed

/-- One of those models. -/
structure State where
  env : Environment
  /-- The author's, by the text of their names. -/
  constants : Std.HashMap String ConstantInfo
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
    return if result.isProp then "proposition" else if result.isSort then "type" else none

/-- Machine code counts its own work, and hands it to the meter from time to time. -/
unsafe def startTicks (env : Environment) : IO Unit := do
  unless env.contains Meter.ticks do return
  let start ← IO.ofExcept (env.evalConst ((Nat → Nat) → Bool) {} Meter.ticks)
  unless start (← IO.ofExcept (env.evalConst (Nat → Nat) {} `GodelMirrorWire.charge)) do
    throw (.userError "the machine code has no meter")

/-- The reply says whether the meter counts. -/
unsafe def importAll (request : Json) : IO (Imported × Json) := do
  searchFirst (← request.field "folder")
  let modules := (← request.field "modules" : Array (Array String)).map moduleOf
  let library : Option String ← request.field "machineCode"
  library.forM (loadDynlib ⟨·⟩)
  let env ← importBuilt (modules.push `GodelMirrorWire ++ if library.isSome then #[Meter.ticks.getPrefix] else #[])
  let test := `GodelMirrorMeterTest.isCounted
  let isCounted ← match (Meter.metered env test).evalConst (IO Bool) {} (Meter.copyOf test) with
    | .ok run => run
    | .error _ => pure false
  return ({ env, places := Sharing.placesIn env, narrowed := ← IO.mkRef {} }, isCounted)

unsafe def load (imported : Imported) (request : Json) : IO (State × Json) := do
  let sources : Array Json ← request.field "modules"
  let modules ← sources.mapM fun source => moduleOf <$> source.field "name"
  let seen := Sharing.seenBy imported.env imported.places ((modules.push `GodelMirrorWire).filterMap imported.places.find?)
  let mut env ← Sharing.narrow imported.narrowed imported.env seen
  let constants := modules.flatMap fun module =>
    env.header.moduleData[(imported.places.find? module).get!]!.constants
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
  let constants := constants.foldl (fun all info => all.insert (nameText info.name) info) {}
  return ({ env, constants, statements, sources }, .mkObj [("roles", .mkObj roles.toList), ("gives", .mkObj gives.toList)])

/-- Runs `action`, and keeps what it generated only if it succeeds. -/
def generate (state : State) (action : GenerateM Json) : IO (State × Json) :=
  inEnvironment state.env <| tryCatchRuntimeEx
    (do
      let (reply, generated) ← action.run state.generated
      return ({ state with env := ← getEnv, generated }, reply))
    fun error => return (state, .mkObj [("refused", ← error.toMessageData.toString)])

def State.named (state : State) (text : String) : IO ConstantInfo :=
  state.constants[text]?.elim (throw (.userError s!"there is no {text}")) pure

def reply (json : Json) : IO Unit := do
  IO.print s!"\x1e{json.compress}\n"
  (← IO.getStdout).flush

/--
Answers the lines up to an empty one. What stopped a case is given as a string, and each line after
it gets `null`, so that the caller can think again.
-/
unsafe def runBatch (state : State) (index : Nat) (isProbed isCounted : Bool) : IO State := do
  let name := generatedName "batch" index
  let env := match state.metered[(index, isProbed)]? with | some env => env | none => Meter.metered state.env name
  startTicks env
  reply .null
  -- A Lean that ignores our copy runs the code as it is.
  let outcome ← IO.lazyPure fun _ => env.evalConst Bool {} (if isCounted then Meter.copyOf name else name)
  if let .error message := outcome then reply message
  unless outcome matches .ok true do
    while (← (← IO.getStdin).getLine).length > 1 do reply .null
  return { state with metered := state.metered.insert (index, isProbed) env }

/-- Gives a definition's batch a copy with probes, and says how many branches that has. -/
def addProbes (state : State) (index : Nat) (definition : Name) : State × Json :=
  let (env, branches) := Probes.metered state.env (generatedName "batch" index) definition
  ({ state with metered := state.metered.insert (index, true) env }, .mkObj [("branches", branches)])

unsafe def answer (state : State) (isCounted : Bool) (request : Json) : IO (State × Json) := do
  let subject : IO ConstantInfo := do state.named (← request.field "name")
  let mirrored : IO (Array ConstantInfo) := do (← request.field "mirrored" : Array String).mapM state.named
  match (← request.field "do" : String) with
  | "signature" => generate state do Signature.describe (← subject)
  | "words" => generate state do Words.describe (← subject) state.statements
  | "written calls" => generate state do Examples.written (← subject) state.statements
  | "hidden calls" => generate state do Examples.hidden (← subject) state.statements
  | "choices" => generate state do Choices.describe (← subject) state.sources
  | "theorem" => generate state do Statement.describe (← subject) (← mirrored) (request.getObjValD "isForRivals" == true)
  | "mutants" => generate state do Mutants.describe (← subject)
  | "mutant" => generate state do Mutants.text (← subject) (← request.field "number")
  | "uses" => generate state do Uses.describe (← subject) (← mirrored)
  | "probes" => return addProbes state (← request.field "batch") (← subject).name
  | "batch" => return (← runBatch state (← request.field "index") (← request.field "isProbed") isCounted, .null)
  | _ => throw (.userError s!"not a request: {request}")

/-- The first request imports. Each later one names its model by a number. -/
unsafe def main : IO Unit := do
  -- A panic then shows just before the answer that it spoils.
  discard <| IO.setStderr (← IO.getStdout)
  let current ← IO.mkRef (none : Option (Imported × Json))
  let models ← IO.mkRef ({} : Std.HashMap Nat State)
  serve fun request => do
    let some (imported, isCounted) ← current.get | do
      let found ← importAll request
      current.set found
      return found.2
    let model : Nat ← request.field "model"
    if request.getObjValD "do" == "unload" then
      models.modify (·.erase model)
      return .null
    let (state, reply) ← match (← models.get)[model]? with
      | some state => answer state (isCounted == true) request
      | none => load imported request
    models.modify (·.insert model state)
    return reply

end Oracle
