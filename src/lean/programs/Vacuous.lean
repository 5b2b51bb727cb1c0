import Refute

/-! # Premises that cannot hold -/

open Lean Meta

namespace Warnings

/-- The proofs that a value carries in its fields, a few levels down. -/
def proofsIn (value : Expr) : Nat → MetaM (Array Expr)
  | 0 => return #[]
  | depth + 1 => do
    let env ← getEnv
    let .const name _ := (← whnf (← inferType value)).getAppFn | return #[]
    -- Lean's other structures, such as `String`, all have values.
    let mayBeEmpty := name == ``Fin || name == ``Subtype || name == ``Prod || !isLibrary env name
    unless mayBeEmpty && isStructure env name && !isClass env name do return #[]
    (getStructureFields env name).flatMapM fun field => do
      let part ← mkProjection value field
      if ← isProof part then return #[part] else proofsIn part depth

def hasNoConstructor (value : Expr) : MetaM Bool := do
  let .const name _ := (← whnf (← inferType value)).getAppFn | return false
  return (← getConstInfo name) matches .inductInfo { ctors := [], .. }

/-- To show that premises cannot hold is what such a theorem is for. -/
def isRefutation (premises : Array Expr) (conclusion : Expr) : Bool :=
  let denied := conclusion.not? <|> conclusion.ne?.map fun (type, a, b) =>
    mkApp3 (.const ``Eq conclusion.getAppFn.constLevels!) type a b
  conclusion.isConstOf ``False || conclusion.getAppFn.isFVar ||
    denied.any fun claim => premises.any fun premise => (premise.find? (· == claim)).isSome

def maxUnfolded := 8

/-- The definitions behind the premises, the nearest first. -/
def unfoldable (premises : Array Expr) : MetaM (Array DefinitionVal) := do
  let env ← getEnv
  let mut found : Array DefinitionVal := #[]
  let mut terms := premises
  for _ in [:3] do
    let known := found.size
    for candidate in terms.flatMap (definitionsIn env) do
      if found.size == maxUnfolded || found.any (·.name == candidate.name) || (userName candidate.name).isInternalDetail then continue
      unless ← isInstance candidate.name <||> pure (Lean.isAuxRecursor env candidate.name) do found := found.push candidate
    terms := (found.extract known found.size).map (·.value)
  return found

/-- A proof of `False`, if each branch of this proof ends by deriving that. -/
partial def exFalso (proof : Expr) (depth := 30) : OptionT MetaM Expr := do
  guard (depth > 0)
  let go := (exFalso · (depth - 1))
  let under (branch : Expr) : OptionT MetaM Expr := lambdaTelescope branch fun xs body => do mkLambdaFVars xs (← go body)
  match proof.consumeMData.headBeta with
  | .letE name type value body _ => withLetDecl name type value fun x => do mkLetFVars #[x] (← go (body.instantiate1 x))
  | proof =>
    let (.const name levels, arguments) := (proof.getAppFn, proof.getAppArgs) | failure
    match name, arguments with
    | ``False.elim, #[_, contradiction] | ``False.rec, #[_, contradiction] => return contradiction
    | ``absurd, #[_, _, fact, denial] => return denial.app fact
    | ``Classical.byContradiction, #[_, .lam _ _ body _] | ``Decidable.byContradiction, #[_, _, .lam _ _ body _] =>
      guard !body.hasLooseBVars; return body
    | ``id, #[_, inner] => go inner
    | _, _ =>
      let env ← getEnv
      if (userName name).isInternalDetail && !(← isMatcher name) then
        let some (.thmInfo made) := env.find? name | failure
        return ← go ((made.value.instantiateLevelParams made.levelParams levels).beta arguments)
      let .str type "casesOn" := name | failure
      let some (.inductInfo { numParams, numIndices, ctors, .. }) := env.find? type | failure
      guard (arguments.size == numParams + numIndices + 2 + ctors.length)
      mkAppN proof.getAppFn <$> arguments.zipIdx.mapM fun (argument, place) =>
        if place == numParams then lambdaTelescope argument fun xs _ => mkLambdaFVars xs (mkConst ``False)
        else if place > numParams + numIndices + 1 then under argument else pure argument

/-- A premise that speaks of all values of a plain type, and is false of one. -/
def falseForSome (info : ConstantInfo) (data premises : Array Expr) : MetaM (Option Json) :=
  premises.findSomeM? fun premise => do
    let .forallE _ domain body _ := premise | return none
    let variables := data.filter (premise.containsFVar ·.fvarId!)
    let isPlain (type : Expr) : MetaM Bool := return !type.hasFVar && !(← whnf type).isForall && !(← whnf type).isSort
    unless body.hasLooseBVars && (← isPlain domain) && (← variables.allM fun x => do isPlain (← inferType x)) do return none
    let some { witness, uses } ← refute info variables premise 12 (if body.isForall then 0 else 1) | return none
    return warningSign "vacuous" [("uses", uses), ("isOfType", false), ("shown", s!"{← pretty premise} is false at {witness}")]

def vacuous (info : ConstantInfo) : MetaM (Option Json) := forallTelescope info.type fun binders conclusion => do
  let data ← binders.filterM fun x => return !(← isProof x)
  let written ← (← hypothesesIn binders).mapM inferType
  if isRefutation written conclusion then return none
  let carried ← data.flatMapM (proofsIn · 2)
  let premises := written ++ (← carried.mapM inferType)
  let hasEmptyType ← data.anyM hasNoConstructor
  if premises.isEmpty && !hasEmptyType then return none
  let definitions ← unfoldable premises
  let variables := data.filter fun x => premises.any (·.containsFVar x.fvarId!)
  let isMet ← attempt 2000 (some <$> Witness.isMet variables written (written ++ definitions.map (·.value)))
  -- A value that was found has the proofs that it carries.
  if isMet == some true && !hasEmptyType then return none
  let byOwnProof ← attempt 2000 do
    let some proof ← (ownProof info binders).bindM (exFalso ·) | return none
    accept info binders (mkConst ``False) proof (← getEnv)
  if let some uses := byOwnProof then return warningSign "vacuous" [("uses", uses), ("isOfType", written.isEmpty)]
  if let some sign ← attempt 2000 (falseForSome info data written) then return sign
  let claim ← premises.foldrM (mkArrow · ·) (mkConst ``False)
  let named := definitions.map (·.name)
  let listed (some : Array DefinitionVal) := ", ".intercalate (some.toList.map (toString <| standFor named ·.name))
  let nearest := definitions.filter fun one => premises.any (·.getUsedConstants.contains one.name)
  -- A statement about any type or any function seldom has premises that only a search refutes.
  let isConcrete ← variables.allM fun x => return !(← whnf (← inferType x)).getForallBody.isSort
  let quick := "intros; contradiction" :: if premises.any isArithmetic then ["intros; omega"] else []
  let slow := [s!"intros; simp_all [{listed definitions}] <;> omega"] ++
    (if isConcrete && !nearest.isEmpty then [s!"simp only [{listed nearest}]; (repeat' split) <;> (intros; contradiction)"] else []) ++
    (if isConcrete then [s!"intros; grind [{listed definitions}]"] else [])
  let uses ← [(300, quick), (if isConcrete then 3000 else 300, slow)].findSomeM? fun (budget, tactics) =>
    confirm info binders claim budget tactics named
  return uses.bind fun uses => warningSign "vacuous" [("uses", uses), ("isOfType", written.isEmpty)]

end Warnings
