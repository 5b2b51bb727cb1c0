import Observe

/-!
# How a theorem uses the compared functions

A proof that a function equals its port has limits, and these facts tell whether a theorem stays
within them. Each errs towards saying that it may not.
-/

open Lean Meta

namespace Uses

structure Found where
  /-- Called with a type argument or an instance other than the one that it is compared at. -/
  atOtherTypes : NameSet := {}
  /-- The statement may depend on which error it gives. -/
  withErrorRead : NameSet := {}
  /-- Its arguments may hold an answer of a compared function. -/
  givenAnswers : NameSet := {}

/-- A compared function's arguments. Those that vary from case to case are `none`. -/
def comparedAt (info : ConstantInfo) : GenerateM (Array (Option Expr)) := do
  let function := Signature.atLowestLevels info
  Signature.withParameters { term := function } (← inferType function) fun call _ =>
    return call.term.getAppArgs.map fun argument => if argument.hasFVar then none else some argument

/-- The terms that fix what one of the author's constants means. -/
def meaningOf (env : Environment) (name : Name) : Array Expr :=
  if isLibrary env name then #[] else
  match env.find? name with
  | some (.inductInfo info) => #[info.type] ++ info.ctors.toArray.map (mkConst ·)
  | some (.defnInfo info) => #[info.type, info.value]
  | some (.opaqueInfo info) => #[info.type, info.value]
  | some (.thmInfo _) | none => #[]
  | some info => #[info.type]

/-- The constants that `names` lead to, each with those that it names. It stops at `compared`. -/
partial def reached (env : Environment) (compared : Array Name) (names : List Name)
    (found : Array (Name × Array Name) := #[]) : Array (Name × Array Name) :=
  match names with
  | [] => found
  | name :: rest =>
    let uses := (meaningOf env name).flatMap (·.getUsedConstants)
    if uses.isEmpty || compared.contains name || found.any (·.1 == name) then reached env compared rest found
    else reached env compared (uses.toList ++ rest) (found.push (name, uses))

def mentions (names : Array Name) (term : Expr) : Bool :=
  (term.find? fun part => part.isConst && names.contains part.constName!).isSome

/-- Whether a term can tell one error of its arguments from another. `f x = .ok y` cannot. -/
def readsErrors (term : Expr) : Bool :=
  let isAboutSuccess := [``Eq, ``Ne].any term.isAppOf && term.getAppArgs.any (·.isAppOf ``Except.ok)
  !isAboutSuccess && ![``Except.isOk, ``Except.toBool, ``Except.toOption].any term.isAppOf

/-- Notes each call in a term. `mayBeAnswer` says which arguments may hold an answer. -/
partial def scan (compared : Array (Name × Array (Option Expr))) (mayBeAnswer : Expr → Bool)
    (isErrorRead : Bool) (term : Expr) : StateRefT Found MetaM Unit := do
  unless mentions (compared.map (·.1)) term do return
  let inner := scan compared mayBeAnswer
  let (head, arguments) := (term.getAppFn, term.getAppArgs)
  arguments.forM (inner (readsErrors term))
  match head with
  | .forallE _ type body _ | .lam _ type body _ => [type, body].forM (inner true)
  | .letE _ type value body _ => [type, value, body].forM (inner true)
  | .mdata _ body | .proj _ _ body => inner true body
  | .const name _ =>
    let some (_, ours) := compared.find? (·.1 == name) | return
    let isAsCompared ← ours.zipIdx.allM fun
      | (none, _) => pure true
      | (some fixed, place) => arguments[place]?.elim (pure false) fun given =>
        pure (!given.hasLooseBVars) <&&> isDefEq fixed given
    let note (holds : Bool) (names : NameSet) := if holds then names.insert name else names
    modify fun found => {
      atOtherTypes := note (!isAsCompared) found.atOtherTypes
      withErrorRead := note isErrorRead found.withErrorRead
      givenAnswers := note (arguments.size < ours.size || arguments.any mayBeAnswer) found.givenAnswers }
  | _ => return

def describe (info : ConstantInfo) (functions : Array ConstantInfo) : GenerateM Json := do
  let env ← getEnv
  let names := functions.map (·.name)
  let compared ← functions.mapM fun function => return (function.name, ← comparedAt function)
  let helpers := Observe.callersIn (reached env names info.type.getUsedConstants.toList) names
  let answering := names ++ helpers
  forallTelescope info.type fun binders conclusion => do
    let types ← binders.mapM (inferType ·)
    -- A premise such as `f x = some y` makes `y` a part of an answer.
    let withoutCalls (type : Expr) := type.replace fun part => if names.any part.isAppOf then some (.sort 0) else none
    let premises := (types.filter (mentions answering)).map withoutCalls
    let tied := binders.filter fun x => premises.any (·.containsFVar x.fvarId!)
    let mayBeAnswer (argument : Expr) :=
      argument.hasLooseBVars || mentions answering argument || tied.any (argument.containsFVar ·.fvarId!)
    let scanAll : StateRefT Found MetaM Unit := do
      (types.push conclusion).forM (scan compared mayBeAnswer true)
      (helpers.flatMap (meaningOf env)).forM (scan compared (fun _ => true) true)
    let (_, found) ← scanAll.run {}
    let listed (set : NameSet) := jsonNames (names.filter set.contains)
    return .mkObj [("atOtherTypes", listed found.atOtherTypes), ("withErrorRead", listed found.withErrorRead),
      ("givenAnswers", listed found.givenAnswers)]

end Uses
