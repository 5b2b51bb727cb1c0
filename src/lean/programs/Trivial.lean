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

/-- `∃ x, True`. -/
partial def inhabited (claim : Expr) : MetaM (Option Json) := do
  let_expr Exists type predicate := claim | return none
  let rec isTrue (e : Expr) := e.isConstOf ``True || e.isAppOfArity ``Exists 2 && e.appArg!.isLambda && isTrue e.appArg!.bindingBody!
  unless predicate.isLambda && isTrue predicate.bindingBody! && !(← isProp type) do return none
  return hollow "inhabited" [("shown", ← pretty type)]

/-- It states `True`, or a specification of the author's that is `True` of everything. -/
def placeholder (authorship : Authorship) (info : ConstantInfo) : MetaM (Option Json) := do
  let conclusion := info.type.getForallBody
  if conclusion.isConstOf ``True then return hollow "true"
  if let some sign ← forallTelescope info.type (fun _ => inhabited) then return sign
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

/-- The alternatives of an `∨`, or what is left of an `∃` that ignores its variable. It looks into the author's definitions. -/
partial def waysOut (authorship : Authorship) (claim : Expr) (depth := 4) : MetaM (List Expr) := do
  let within (part : Expr) := (part :: ·) <$> waysOut authorship part (depth - 1)
  if depth == 0 then return []
  match_expr claim with
  | Or a b => return (← within a) ++ (← within b)
  | Exists type predicate =>
    if predicate.isLambda && !predicate.bindingBody!.hasLooseBVars && !(← isProp type) then within predicate.bindingBody! else return []
  | _ =>
    unless claim.getAppFn.constName?.any (authorship.owns (← getEnv)) do return []
    (← unfoldDefinition? claim).elim (pure []) (waysOut authorship ·.headBeta (depth - 1))

/-- The other theorems of its file. -/
def neighbours (env : Environment) (info : ConstantInfo) : Array ConstantInfo :=
  let all := match env.getModuleIdxFor? info.name with
    | some index => env.header.moduleData[index.toNat]!.constants
    | none => env.constants.map₂.foldl (fun all _ other => all.push other) #[]
  all.filter fun other => other matches .thmInfo _ && other.name != info.name

/-- Its conclusion has a way out that needs none of its premises, by its own proof or by another theorem of its file. -/
def unconditional (authorship : Authorship) (info : ConstantInfo) : MetaM (Option Json) :=
  forallTelescope info.type fun binders conclusion => do
    let ways ← waysOut authorship conclusion
    if ways.isEmpty then return none
    let premises ← hypothesesIn binders
    if premises.isEmpty then return none
    let (env, data) := (← getEnv, binders.filter (!premises.contains ·))
    let found (claim proof : Expr) : MetaM (Option Json) := do
      let some uses ← accept info data claim proof env | return none
      return hollow "unconditional" [("shown", ← pretty claim), ("uses", uses)]
    if let some sign ← (ownProof info binders).bindM (found conclusion) then return sign
    ways.findSomeM? fun way => do
      if way.isConstOf ``True then return ← found way (mkConst ``True.intro)
      (neighbours env info).findSomeM? fun other => do
        unless way.getAppFn.isConst && other.type.getForallBody.getAppFn.constName? == way.getAppFn.constName? do return none
        attempt 100 do
          let fact ← mkConstWithFreshMVarLevels other.name
          let (arguments, _, stated) ← forallMetaTelescope (← inferType fact)
          unless ← withReducible (isDefEq stated way) do return none
          let proof ← instantiateMVars (mkAppN fact arguments)
          if proof.hasMVar then return none else found way proof

def trivial (authorship : Authorship) (info : ConstantInfo) : MetaM (Option Json) :=
  [placeholder authorship info, assumed info, escaping info, general authorship info, unconditional authorship info].findSomeM? (attempt 20000)

end Warnings
