import Attempt
import Witness

/-! # Conclusions that hold whatever the author's code does -/

open Lean Meta

namespace Warnings

def hollow (why : String) (fields : List (String × Json) := []) : Option Json :=
  warningSign "trivial" (("why", why) :: fields)

partial def conjuncts (claim : Expr) : List Expr :=
  match claim.and? with
  | some (a, b) => conjuncts a ++ conjuncts b
  | none => [claim]

/-- It states `True`, or a specification of the author's that is `True` of everything. -/
def placeholder (authorship : Authorship) (info : ConstantInfo) : MetaM (Option Json) := do
  let conclusion := info.type.getForallBody
  if conclusion.isConstOf ``True then return hollow "true"
  let specification@(.const name _) := conclusion.getAppFn | return none
  unless authorship.owns (← getEnv) name do return none
  forallTelescopeReducing (← inferType specification) fun arguments _ =>
    forallTelescopeReducing (mkAppN specification arguments) fun _ body =>
      return if (← whnf body).isConstOf ``True then hollow "unfolds" [("shown", jsonName (userName name))] else none

def assumed (info : ConstantInfo) : MetaM (Option Json) := forallTelescope info.type fun binders conclusion => do
  -- Then it is a rule of logic, and about no code.
  if conclusion.getAppFn.isFVar then return none
  let premises := (← (← hypothesesIn binders).mapM inferType).toList.flatMap conjuncts
  return if (conjuncts conclusion).all premises.contains then hollow "assumed" else none

/-- `∃ x, P x → Q x`, which any `x` that is not `P` meets. `witnesses` are the variables of the `∃`s so far. -/
partial def escapeIn (info : ConstantInfo) (binders witnesses : Array Expr) (claim : Expr) : MetaM (Option Json) := do
  if let some (a, b) := claim.and? then
    return ← [a, b].findSomeM? (escapeIn info binders #[])
  if claim.isAppOfArity ``Exists 2 && claim.appArg!.isLambda then
    return ← lambdaBoundedTelescope claim.appArg! 1 fun x body => escapeIn info binders (witnesses ++ x) body
  let .forallE _ premise rest _ := claim | return none
  let mentioned := witnesses.filter (premise.containsFVar ·.fvarId!)
  if mentioned.isEmpty || rest.hasLooseBVars || premise.getAppFn.isFVar || !(← isProp premise) then return none
  let shown ← pretty premise
  let candidates ← attempt 300 do
    let types ← mentioned.toList.mapM inferType
    return some (Witness.picks 4 (← types.mapM (Witness.valuesOf (Witness.literalsIn premise #[]) 2)))
  for values in candidates.getD #[] do
    let denied := mkNot (premise.replaceFVars mentioned values.toArray)
    if let some uses ← confirm info binders denied 300 ["omega", "simp", "decide"] then
      return hollow "escapes" [("shown", shown), ("uses", uses), ("witness", ", ".intercalate (← values.mapM (pretty ·)))]
  return hollow "escapes" [("shown", shown)]

def escaping (info : ConstantInfo) : MetaM (Option Json) := do
  if (info.type.find? (·.isConstOf ``Exists)).isNone then return none
  forallTelescope info.type fun binders conclusion => escapeIn info binders #[] conclusion

/-- Whether the theorem's own proof can know nothing of `names` but their types. -/
def isUninformed (authorship : Authorship) (env : Environment) (names : Array Name) (proof : Expr) : Bool :=
  !proof.getUsedConstants.any fun name => name == ``Subtype.property || !names.contains name && (env.find? name).any fun used =>
    authorship.owns env name && used matches .thmInfo _ || used.type.getUsedConstants.any names.contains

/-- The statement holds when each of the author's functions in it is a variable. -/
def general (authorship : Authorship) (info : ConstantInfo) : MetaM (Option Json) := do
  let env ← getEnv
  let .thmInfo { value, .. } := info | return none
  let own := (definitionsIn env info.type).filter (authorship.owns env ·.name)
  let names := own.map (·.name)
  if own.isEmpty || (← own.anyM fun one => isInstance one.name <||> pure !one.type.isForall) then return none
  let uses := names.filterMap fun name => info.type.find? (·.isConstOf name)
  let types ← uses.mapM inferType
  if types.any (·.getForallBody.isSort) && types.any (·.getUsedConstants.any names.contains) then return none
  let found (uses : Json) := hollow "general" [("functions", jsonNames (names.map userName)), ("uses", uses)]
  withLocalDeclsD (types.map fun type => (`f, fun _ => pure type)) fun functions => do
    let generalised (e : Expr) := e.replace fun part => (uses.findIdx? (· == part)).map (functions[·]!)
    let claim := generalised info.type
    if isUninformed authorship env names value then
      let (type, value) := (← mkForallFVars functions claim, ← mkLambdaFVars functions (generalised value))
      if ← kernelTakes (.thmDecl { name := .str info.name "_general", levelParams := info.levelParams, type, value }) then
        return found (.arr #[])
    -- Its own proof may look into the functions with no need to.
    let conclusion := claim.getForallBody
    let hasWayOut := (conclusion.find? fun e => e.isConstOf ``Exists || e.isConstOf ``Or).isSome
    let isReflexive := conclusion.isApp && conclusion.appFn!.isApp && conclusion.appFn!.appArg! == conclusion.appArg!
    unless (hasWayOut || isReflexive) && (← isTypeCorrect claim) do return none
    return (← confirm info functions claim 1000 ["intros; simp [*]"]).bind found

def trivial (authorship : Authorship) (info : ConstantInfo) : MetaM (Option Json) :=
  [placeholder authorship info, assumed info, escaping info, general authorship info].findSomeM? (attempt 20000)

end Warnings
