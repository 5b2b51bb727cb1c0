import Prover.Close

/-! # A claim about few inputs, by running both sides on each of them in the kernel -/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

def mostInputs : Nat := 10000

def isInteger (type : Expr) : Bool := type.isConstOf ``Nat || type.isConstOf ``Int

/-- Whether taking a value apart ends in integers. -/
partial def isShallow (type : Expr) : MetaM Bool := do
  let type ← whnf type
  if isInteger type || (← isProp type) then return true
  let some (.inductInfo info) := type.getAppFn.constName?.bind (← getEnv).find? | return false
  if info.isRec || [``Char, ``Float, ``String].contains info.name then return false
  info.ctors.allM fun name => do
    forallTelescope (← inferType (mkAppN (.const name type.getAppFn.constLevels!) type.getAppArgs)) fun fields _ =>
      fields.allM fun field => do isShallow (← inferType field)

def variablesOf (goal : MVarId) : MetaM (Array Expr) := goal.withContext do
  (← getLCtx).getFVars.filterM fun x => return !(← x.fvarId!.getDecl).isImplementationDetail && !(← isProof x)

/-- The goals in which each variable is an integer. There are at most `room`. -/
partial def takenApart (goal : MVarId) (room := 256) : MetaM (List MVarId) := goal.withContext do
  let some x ← (← variablesOf goal).findM? fun x => return !isInteger (← whnf (← inferType x)) | return [goal]
  let cases ← byCases goal x
  guard (cases.length ≤ room)
  cases.flatMapM (takenApart · (room / cases.length))

/-- A proof that `x` is among some integers, with how many. The ends are numerals of the hypotheses. -/
def rangeOf (x : Expr) : ProverM (Expr × Nat) := do
  let value := if (← whnf (← inferType x)).isConstOf ``Nat then asInteger x else x
  let known ← (← hypotheses).mapM fun one => return (← simplify one.type).expr
  let written ← ((← hypotheses).map (·.type) ++ known).flatMapM (subterms · (·.nat?.isSome))
  let sizes := (written.filterMap (·.nat?)).flatMap fun n => #[n - 1, n] ++ if n ≤ 13 then #[2 ^ n - 1] else #[]
  let ends := ((sizes.push 0).filter (· < 2 ^ 53)).flatMap fun (n : Nat) => #[(n : Int), -n]
  let ends := (ends.qsort (· < ·)).toList.eraseDups.toArray
  let holds (a b : Expr) : ProverM Bool := return (← arithmetic? (← mkAppM ``LE.le #[a, b])).isSome
  let first (test : Int → ProverM Bool) (all : Array Int) : ProverM Int := do
    guard (← test all.back!)
    let mut (low, high) := (0, all.size - 1)
    while low < high do
      let middle := (low + high) / 2
      if ← test all[middle]! then high := middle else low := middle + 1
    return all[low]!
  let most ← first (fun n => holds value (toExpr n)) ends
  let least ← first (fun n => holds (toExpr n) value) ends.reverse
  let count := (most + 1 - least).toNat
  let among ← newGoal (mkApp3 (mkConst ``Js.Among) (toExpr least) (toExpr count) value)
  discard <| runOn among.mvarId! `(tactic| unfold Js.Among <;> omega)
  return (among, count)

/-- The kernel forgets nothing while it checks one theorem, so each is about no more inputs than this. -/
def batch : Nat := 200

/-- Proves a claim about `count` inputs, whose first variable is among some integers. -/
partial def inBatches (goal : MVarId) (count : Nat) : ProverM Unit := do
  Core.checkMaxHeartbeats "the proof"
  if let .forallE name type (.forallE _ (mkApp3 (.const ``Js.Among _) first size value) rest _) _ ← instantiateMVars (← goal.getType) then
    if let some size := size.nat?.filter (· > 1 && count > batch) then
      let frame (body : Expr) := Expr.lam name type body .default
      let law := mkAppN (mkConst ``Js.Among.split)
        #[type, frame value, frame (rest.lowerLooseBVars 1 1), first, toExpr (size / 2), toExpr (size - size / 2)]
      let proof ← [0, 1].foldlM (init := law) fun law _ => do
        let half ← newGoal (← Core.betaReduce (← inferType law).bindingDomain!)
        inBatches half.mvarId! (count / 2)
        return .app law half
      return ← goal.assign proof
  discard <| runOn goal `(tactic| decide +kernel)

def quickLaws : List Name := [``Js.passing, ``Js.given, ``Prod.eta, ``Js.Quick.bind_eq, ``Js.Quick.pure_eq, ``Js.Quick.bind_give,
  ``Js.Quick.if_eq, ``Js.Quick.if_not, ``Js.Quick.forever_eq, ``Js.Quick.each_eq, ``Js.Quick.add_eq, ``Js.Quick.subtract_eq,
  ``Js.Quick.multiply_eq, ``Js.Quick.remainder_eq, ``Js.Quick.less_eq, ``Js.Quick.atMost_eq, ``Js.Quick.greater_eq,
  ``Js.Quick.atLeast_eq, ``Js.Quick.equal_eq]

/-- The port's functions that a term calls, each after those that it calls. -/
partial def calledBy (e : Expr) (begun : Array Name := #[]) (found : Array Name := #[]) : MetaM (Array Name) :=
  (e.getUsedConstants.filter isPorts).foldlM (init := found) fun found name => do
    let some (.defnInfo info) := (← getEnv).find? name | return found
    if found.contains name || begun.contains name then return found
    return (← calledBy info.value (begun.push name) found).push name

/-- The goal with the port's code in the form that the kernel runs most quickly. -/
def quickened (goal : MVarId) : MetaM MVarId := goal.withContext do
  let target ← instantiateMVars (← goal.getType)
  let context ← contextOf (← withLaws {} (quickLaws ++ (← calledBy target).toList))
  applySimpResultToTarget goal target (← withArgument target 1 (← simp (target.getArg! 1) context).1)

/-- How many inputs a goal of integers is about, and a way to prove it. -/
def evaluation (goal : MVarId) : ProverM (Nat × ProverM Unit) := goal.withContext do
  let variables ← variablesOf goal
  let ranges ← variables.mapM rangeOf
  let count := (ranges.map (·.2)).foldl (· * ·) 1
  return (count, goal.withContext do
    let goal ← applyLaw (← quickened goal) ``Js.Agrees.evaluated
    let known ← ((← hypotheses).map (·.toExpr)).filterM fun fact => do
      return (← synthInstance? (.app (mkConst ``Decidable) (← inferType fact))).isSome
    let statement ← (variables.zip ranges).foldrM (init := ← mkForallFVars known (← goal.getType)) fun (x, among, _) inner => do
      mkForallFVars #[x] (← mkArrow (← inferType among) inner)
    let proof ← withLCtx {} {} (newGoal statement)
    inBatches proof.mvarId! count
    goal.assign (mkAppN proof ((variables.zip ranges).flatMap (fun (x, among, _) => #[x, among]) ++ known)))

/-- The same for any goal. It throws unless there are few inputs. -/
def evaluations (goal : MVarId) : ProverM (Nat × ProverM Unit) := goal.withContext do
  guard (← (← variablesOf goal).allM fun x => do isShallow (← inferType x))
  -- The kernel cannot run a fixpoint.
  guard !(← (← calledBy (← instantiateMVars (← goal.getType))).anyM (isRecursiveDefinition ·))
  let all ← (← takenApart goal).mapM evaluation
  let count := (all.map (·.1)).sum
  guard (count ≤ mostInputs)
  return (count, all.forM (·.2))

end GodelMirrorPort.Prover
