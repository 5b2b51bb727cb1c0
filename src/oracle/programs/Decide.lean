import Lean.Elab.PreDefinition.Structural.Eqns
import Lean.Elab.PreDefinition.WF.Eqns
import Generate

/-!
# Turning a proposition into a test

A `Decidable` instance is used where there is one. Few models have them all, so the rest is derived:
connectives, bounded quantifiers, equations, and predicates that are recursive or inductive.
-/

open Lean Meta

namespace Decide

def byInstance (claim : Expr) : MetaM (Option Expr) := do
  let .some decision ← trySynthInstance (.app (.const ``Decidable []) claim) | return none
  if decision.getUsedConstants.contains ``Classical.propDecidable then return none
  return mkApp2 (.const ``Decidable.decide []) claim (← instantiateMVars decision)

def both (a b : Expr) : Expr := ifThenElse boolType a b (toExpr false)
def either (a b : Expr) : Expr := ifThenElse boolType a (toExpr true) b
def negation (a : Expr) : Expr := ifThenElse boolType a (toExpr false) (toExpr true)

/-- A definition's body as it was written, before Lean compiled its recursion away. -/
def writtenBody (env : Environment) (info : DefinitionVal) : Expr :=
  ((Elab.Structural.eqnInfoExt.find? env info.name).map (·.value) <|>
    (Elab.WF.eqnInfoExt.find? env info.name).map (·.value)).getD info.value

/-- Puts a variable for each argument that is data. Types, instances and functions stay. -/
partial def withDataAbstracted (head : Expr) (arguments : List Expr) (data : Array (Expr × Expr))
    (k : Expr → Array (Expr × Expr) → GenerateM Expr) : GenerateM Expr := do
  let argument :: rest := arguments | k head data
  let domain := (← whnf (← inferType head)).bindingDomain!
  let type ← whnf domain
  if type.isSort || type.isForall || (← isClass? type).isSome then
    withDataAbstracted (head.app argument) rest data k
  else
    withLocalDeclD `x domain fun x => withDataAbstracted (head.app x) rest (data.push (x, argument)) k

/-- The conditions that lead up to the body of a `∀`, or that the body of an `∃` includes. Any of them may bound its variable. -/
partial def guardsOf (isAll : Bool) (body : Expr) : MetaM (List Expr) := do
  let closed (guard : Expr) : MetaM (List Expr) := return if ← pure !guard.hasLooseBVars <&&> isProp guard then [guard] else []
  match isAll, body, body.and? with
  | true, .forallE _ guard rest _, _ => return (← closed guard) ++ (← guardsOf isAll rest)
  | false, _, some (a, b) => return (← closed a) ++ (← guardsOf isAll b) ++ (← closed b)
  | false, .app (.app (.const ``Exists _) guard) (.lam _ _ rest _), _ => return (← closed guard) ++ (← guardsOf isAll rest)
  | _, _, _ => return []

/-- `writer` encodes a type, which is how values with no `DecidableEq` are compared. -/
partial def test (writer : Expr → GenerateM Expr) (claim : Expr) : GenerateM Expr := go claim
where
  undecidable (claim : Expr) : GenerateM Expr := do
    refuse s!"there is no way to test {← quoted claim}; give it a `Decidable` instance"

  go (claim : Expr) : GenerateM Expr := do
    let claim := (← instantiateMVars claim).cleanupAnnotations.headBeta
    if let some decided ← byInstance claim then return decided
    if let .letE _ _ value body _ := claim then return ← go (body.instantiate1 value)
    if let .forallE name domain body _ := claim then
      unless ← isProp domain do return ← quantified claim (.lam name domain body .default) true
      return either (negation (← go domain)) (← go (body.instantiate1 (anyProof domain)))
    if let some matcher ← matchMatcherApp? claim then
      let motive ← lambdaTelescope matcher.motive fun xs _ => mkLambdaFVars xs boolType
      let alts ← matcher.alts.mapM (lambdaTelescope · fun xs body => do mkLambdaFVars xs (← go body))
      return { matcher with motive, alts }.toExpr
    match claim.getAppFn.constName?, claim.getAppArgs with
    | ``And, #[a, b] => return both (← go a) (← go b)
    | ``Or, #[a, b] => return either (← go a) (← go b)
    | ``Not, #[a] => return negation (← go a)
    | ``Iff, #[a, b] | ``Eq, #[.sort .zero, a, b] =>
      let right ← go b
      return ifThenElse boolType (← go a) right (negation right)
    | ``ite, #[_, c, _, a, b] => return ifThenElse boolType (← go c) (← go a) (← go b)
    | ``Eq, #[type, a, b] =>
      let write ← writer type
      return wire `same #[write.app a, write.app b]
    | ``Exists, #[domain, body] =>
      unless ← isProp domain do return ← quantified claim body false
      return both (← go domain) (← go (body.app (anyProof domain)))
    | some name, _ => predicate claim name
    | none, _ =>
      let reduced ← whnfCore claim
      if reduced == claim then undecidable claim else go reduced

  /-- Lean decides `∀ x, bound x → q x` for any test `q`, if the bound is one that it knows. -/
  quantified (claim body : Expr) (isAll : Bool) : GenerateM Expr := do
    let domain := (← whnf (← inferType body)).bindingDomain!
    let decision? ← withLocalDeclD `q (arrow domain boolType) fun q =>
      withLocalDeclD `x domain fun x => do
        let inner := body.beta #[x]
        let passes ← mkEq (q.app x) (toExpr true)
        let bounded := (← guardsOf isAll inner).map fun bound => if isAll then arrow bound passes else mkAnd bound passes
        (bounded ++ [passes]).findSomeM? fun shape => do
          let closed ← if isAll then mkForallFVars #[x] shape
            else mkAppM ``Exists #[← mkLambdaFVars #[x] shape]
          (← byInstance closed).mapM (mkLambdaFVars #[q] ·)
    let some decision := decision? | undecidable claim
    withLocalDeclD `x domain fun x => do
      return decision.app (← mkLambdaFVars #[x] (← go (body.app x)))

  /-- A helper function for each predicate, so that it can be recursive. -/
  predicate (claim : Expr) (name : Name) : GenerateM Expr := do
    if ← isProjectionFn name then
      return ← (← unfoldDefinition? claim).elim (undecidable claim) go
    withDataAbstracted claim.getAppFn claim.getAppArgs.toList #[] fun general data => do
      let variables := data.map (·.1)
      let subject ← mkLambdaFVars variables general
      let scope ← scopeOf subject
      let index ← helperFor subject scope fun index => do
        let levels := general.getAppFn.constLevels!
        let value ← match ← getConstInfo name with
          | .defnInfo info =>
            let body := (writtenBody (← getEnv) info).instantiateLevelParams info.levelParams levels
            go (body.beta general.getAppArgs)
          | .inductInfo info =>
            let rules ← info.ctors.mapM fun rule => byRule general info.numParams (.const rule levels)
            pure (rules.foldr either (toExpr false))
          | _ => undecidable claim
        define (generatedName "test" index) (scope ++ variables) boolType value
      return mkAppN (.const (generatedName "test" index) []) (scope ++ data.map (·.2))

  /-- Whether one rule of an inductive predicate gives `claim`: its conclusion is a pattern. -/
  byRule (claim : Expr) (parameters : Nat) (rule : Expr) : GenerateM Expr := do
    let type ← inferType (mkAppN rule (claim.getAppArgs.extract 0 parameters))
    let (unknowns, _, conclusion) ← forallMetaTelescope type
    let mut premises := #[]
    for unknown in unknowns do
      let premise ← inferType unknown
      if ← isProp premise then
        premises := premises.push premise
        unknown.mvarId!.assign (anyProof premise)
    byPatterns claim ((conclusion.getAppArgs.zip claim.getAppArgs).toList.drop parameters) premises

  byPatterns (claim : Expr) (pairs : List (Expr × Expr)) (premises : Array Expr) : GenerateM Expr := do
    let (pattern, actual) :: rest := pairs | do
      let premises ← premises.mapM instantiateMVars
      if premises.any (·.hasExprMVar) then return ← undecidable claim
      return (← premises.mapM go).foldr both (toExpr true)
    let pattern ← instantiateMVars pattern
    if pattern.isMVar then
      pattern.mvarId!.assign actual
      return ← byPatterns claim rest premises
    let isOpen := pattern.hasExprMVar || pattern.isConst
    let some (ctor, arguments) ← if isOpen then constructorApp'? pattern else pure none
      | byPatterns claim rest (#[← mkEq pattern actual] ++ premises)
    byCases actual boolType fun other fields =>
      if other.name != ctor.name then pure (toExpr false)
      else byPatterns claim ((arguments.toList.drop ctor.numParams).zip fields.toList ++ rest) premises

end Decide
