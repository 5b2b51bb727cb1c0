import Observe
import Words

/-! # The calls of a function that its author's `#guard`s, `example`s and theorems make -/

open Lean Meta

namespace Examples

def canRun (env : Environment) (term : Expr) : Bool :=
  !term.hasLooseBVars && !term.hasMVar && !term.hasSorry &&
    !term.getUsedConstants.any fun name => isNoncomputable env name || name.getRoot == `Classical

/-- The closed arguments of one call, encoded, with `null` for the others. -/
def argumentsOf (call : Signature.Call) (use : Expr) : GenerateM (Option Expr) := do
  let implied ← Signature.impliedLengths call.variables
  let mut written := #[]
  for (parameter, argument) in call.term.getAppArgs.zip use.getAppArgs do
    if !parameter.isFVar || implied.any (·.1 == parameter) || (← isProof parameter) then continue
    unless canRun (← getEnv) argument do written := written.push (.const ``Json.null []); continue
    -- A polymorphic function may have been tried at `Nat`, whose values are also those of `Int`.
    written := written.push ((← Codec.of (← inferType argument)).write.app argument)
  return if written.all (·.isConst) then none else jsonArray written

/-- The time that a definition takes to compile grows faster than its size. -/
def perDefinition := 20

/-- A batch that gives the one of `answers` whose place it is asked for. -/
def defineAnswers (answers : Array Expr) : GenerateM Json := withLocalDeclD `json jsonType fun json => do
  if answers.isEmpty then return .mkObj [("count", (0 : Nat))]
  let mut rest := noneOf jsonType
  for place in [:answers.size] do
    rest := ifThenElse (optionType jsonType) (wire `hasTag #[json, mkStrLit (toString place)]) answers[place]! rest
    if (place + 1) % perDefinition == 0 then
      let name := generatedName "examples" (← freshIndex)
      define name #[json] (optionType jsonType) rest
      rest := .app (.const name []) json
  return .mkObj [("batch", ← Signature.defineBatch json rest), ("count", answers.size)]

/-- Each call that is written out, as its arguments. -/
def written (info : ConstantInfo) (statements : Array Expr) : GenerateM Json := do
  let function := Signature.atLowestLevels info
  let about := statements.filter (·.getUsedConstants.contains info.name)
  let calls ← Signature.withParameters { term := function } (← inferType function) fun call _ =>
    ((Words.subtermsOf about).filter fun e => e.isApp && e.isAppOf info.name).filterMapM (argumentsOf call)
  defineAnswers (calls.map (someOf jsonType))

/-- The closed parts of `term` that call `name` with arguments that only running them shows. -/
partial def hidingCalls (name : Name) (helpers : Array Name) (term : Expr) : GenerateM (Array Expr) := do
  let mentions (e : Expr) := e.getUsedConstants.any fun used => used == name || helpers.contains used
  unless mentions term do return #[]
  let parts : Array Expr := match term with
    | .app .. => if term.getAppFn.isConst then term.getAppArgs else term.getAppArgs.push term.getAppFn
    | .lam _ a b _ | .forallE _ a b _ | .letE _ _ a b _ => #[a, b]
    | .mdata _ a | .proj _ _ a => #[a]
    | _ => #[]
  let within := parts.flatMapM (hidingCalls name helpers)
  unless canRun (← getEnv) term do return ← within
  if ← isProof term then return #[]
  let isOpen (part : Expr) : MetaM Bool :=
    pure (mentions part) <&&> (pure part.hasLooseBVars <||> return (← whnf (← inferType part)).isForall)
  unless helpers.any term.isAppOf || (← parts.anyM (isOpen ·)) do return ← within
  if ← isProp term then
    let before ← get
    try return #[← Decide.test (fun type => return (← Codec.of type).write) term]
    catch _ => set before; return ← within
  let type ← whnf (← inferType term)
  if type.isForall || (← getLevel type).normalize != 1 then within else return #[term]

/-- Each example that calls the function through a helper or a loop, as the calls that it makes. -/
def hidden (info : ConstantInfo) (statements : Array Expr) : GenerateM Json := do
  let graph := Observe.callGraph (← getEnv) #[info.name] statements
  let helpers := Observe.callersIn graph #[info.name]
  let runs := (← statements.flatMapM (hidingCalls info.name helpers)).toList.eraseDups.toArray
  if runs.isEmpty then return ← defineAnswers #[]
  let types ← runs.mapM (inferType ·)
  let { terms, .. } ← Observe.throughHelpers #[info] runs
  defineAnswers ((types.zip terms).map fun (type, term) => wire `callsOf #[type, Observe.thunk term])

end Examples
