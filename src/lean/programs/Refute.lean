import Attempt
import Witness

/-! # Counterexamples to a `∀`, which the kernel confirms -/

open Lean Meta

namespace Warnings

structure Refutation where
  /-- Such as `n := 0`. -/
  witness : String
  /-- As `confirm` gives them. -/
  uses : Json

/-- Beside plain data: two propositions, two types, and the functions that are constant or the identity. -/
partial def candidates (literals : Array Literal) (type : Expr) : MetaM (Array Expr) := do
  match ← whnf type with
  | .sort .zero => return #[mkConst ``False, mkConst ``True]
  | .sort (.succ .zero) => return #[mkConst ``Nat, mkConst ``Empty]
  | .forallE name domain body _ =>
    if body.hasLooseBVars then return #[]
    let constant := (← candidates literals body).extract 0 3
    return (if domain == body then constant.push (.bvar 0) else constant).map (.lam name domain · .default)
  | _ => Witness.valuesOf literals 3 type

/-- A proof of the claim or of its negation. -/
def evaluatesTo (answer : Bool) (claim : Expr) : MetaM (Option Expr) := attempt 200 do
  let test ← mkDecide claim
  unless ← Witness.reducesTo 200 answer test do return none
  let law := if answer then ``of_decide_eq_true else ``of_decide_eq_false
  return mkApp3 (mkConst law) claim test.appArg! (← mkEqRefl (toExpr answer))

/-- What a variable is said to differ from. To give it that value is the likeliest counterexample. -/
def rivalsOf (claim : Expr) : Array Expr := Id.run do
  let .forallE _ _ body _ := claim | return #[]
  let depth := body.getForallBinderNames.length
  let some (_, a, b) := body.getForallBody.ne? <|> body.getForallBody.not?.bind (·.eq?) | return #[]
  return #[(a, b), (b, a)].filterMap fun (own, other) => if own == .bvar depth && !other.hasLooseBVars then other else none

/-- Up to `most` ways to fill the variables of `claim`, each with what is then claimed. A premise has to evaluate to true. -/
partial def instancesOf (literals : Array Literal) (most : Nat) (claim : Expr) : MetaM (Array (List Expr × Expr)) := do
  let .forallE _ domain body info := claim | return #[([], claim)]
  let values ← if ← isProp domain then Option.toArray <$> evaluatesTo true domain
    else if info.isInstImplicit then Option.toArray <$> synthInstance? domain
    else pure (rivalsOf claim ++ (← attempt 200 (some <$> candidates literals domain)).getD #[])
  -- Each value gets half as many tries as the one before, so that every variable is varied.
  let isLast := !body.isForall
  let rows ← (values.extract 0 most).zipIdx.mapM fun (value, place) => do
    let rest ← instancesOf literals (if isLast then 1 else max (most / 2 ^ (place + 1)) 2) (body.instantiate1 value).headBeta
    return rest.map fun (later, claim) => (value :: later, claim)
  return (Witness.interleaved rows).extract 0 most

/-- Refutes `claim`, whose free variables are among `binders`. Tactics are tried on the first `searched` of its `most` instances. -/
def refute (info : ConstantInfo) (binders : Array Expr) (claim : Expr) (most searched : Nat) : MetaM (Option Refutation) := do
  let env ← getEnv
  let sources := #[claim] ++ (definitionsIn env claim).map (·.value)
  let instances ← instancesOf (sources.foldr Witness.literalsIn #[]) most claim
  let shown (values : List Expr) : MetaM String := do
    let data ← (claim.getForallBinderNames.zip values).filterM fun (_, value) => do
      return !(← isProof value) && (← isClass? (← inferType value)).isNone
    return ", ".intercalate (← data.mapM fun (name, value) => return s!"{name.eraseMacroScopes} := {← pretty value}")
  let isConfirmed (values : List Expr) (denial : Expr) : MetaM Bool := do
    let value ← withLocalDeclD `claimed claim fun claimed => mkLambdaFVars (binders.push claimed) (denial.app (mkAppN claimed values.toArray))
    kernelTakes (.thmDecl { name := .str info.name "_refuted", levelParams := info.levelParams, type := ← mkForallFVars binders (mkNot claim), value })
  for (values, stated) in instances do
    let stated ← Core.betaReduce stated
    if stated.hasFVar then continue
    let some denial ← evaluatesTo false stated | continue
    if ← isConfirmed values denial then
      let used := denial.getUsedConstants.filter (!isLibrary env ·)
      return some ⟨← shown values, jsonNames used⟩
  (instances.extract 0 searched).findSomeM? fun (values, stated) => do
    let uses ← confirm info binders (mkNot (← Core.betaReduce stated)) 300 ["omega", "simp"]
    uses.mapM fun uses => return ⟨← shown values, uses⟩

def falseAxiom (info : ConstantInfo) : MetaM (Option Json) := do
  let stated := info.instantiateTypeLevelParams (lowestLevels info)
  unless ← isProp stated do return none
  -- A definition may stand for the whole statement.
  let claim := ((← unfoldDefinition? stated).filter (·.isForall)).getD stated
  return (← refute info #[] claim 400 6).bind fun { witness, uses } => warningSign "refuted" [("witness", witness), ("uses", uses)]

end Warnings
