import Prover.Summary

/-! # Matching a loop's result with a term of the model, so that what follows the loop can use that -/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

/-- A term of the model as one of this type, if it is one or is a `Nat` for an `Int`. -/
def asType (type term : Expr) : MetaM (Option Expr) := do
  if type.isConstOf ``Int && (← inferType term).isConstOf ``Nat then return asInteger term
  return if (← isDefEq type (← inferType term)) && !term.isAppOf ``Nat.cast then term else none

/-- By induction, once a loop that only adds or appends has been made a sum. -/
def bySum (goal : MVarId) : ProverM Unit := do
  let summed := `(tactic| first
    | rw [Js.foldl_adding _ _ _ (by intros; simp <;> grind)]
    | rw [Js.foldl_appending _ _ _ (by intros; simp <;> grind)]
    | skip)
  let byPlaces := (← statements goal).any (mentions [``List.range])
  for goal in ← runOn goal summed do
    for goal in ← if byPlaces then runOn goal `(tactic| try simp only [List.zip, Js.zipWith_by_places]) else pure [goal] do
      for goal in ← simplifyAll goal do guard (← byInduction #[] goal)

/-- Where the model is a fold of the same list, one item at a time. -/
def byItems (goal : MVarId) (loop call : Expr) : ProverM Unit := goal.withContext do
  guard (loop.isAppOf ``List.foldl && call.isAppOfArity ``List.foldl 5 && loop.appArg! == call.appArg!)
  let stands ← withLocalDeclD `state (call.getArg! 0) fun state => do
    mkLambdaFVars #[state] (← (← asType (loop.getArg! 0) state).getDM failure)
  let law ← mkAppM ``Js.foldl_alike #[loop.appArg!, stands, loop.getArg! 2, call.getArg! 2, call.getArg! 3]
  let each ← newGoal (← Core.betaReduce (← inferType law).bindingDomain!)
  guard (← isDefEq (← goal.getType) (← inferType (.app law each)))
  goal.assign (.app law each)
  solve #[] (← inTurn each.mvarId!)

/-- Where the model has an accumulator too, the two agree from any start. -/
def byAccumulator (goal : MVarId) (loop part call list : Expr) : ProverM Unit := goal.withContext do
  let start := loop.getArg! (loop.getAppNumArgs - 2)
  let some place ← (List.range call.getAppNumArgs).findM? fun place => do
    let some cast ← asType (← inferType start) (call.getArg! place) | return false
    isDefEq cast start
    | failure
  let general ← withLocalDeclD `sofar (← inferType (call.getArg! place)) fun sofar => do
    let some cast ← asType (← inferType start) sofar | failure
    let loop' := mkAppN loop.getAppFn (loop.getAppArgs.set! (loop.getAppNumArgs - 2) cast)
    let some model ← asType (← inferType part) (mkAppN call.getAppFn (call.getAppArgs.set! place sofar)) | failure
    -- From the model to the port, so that the hypothesis applies to whatever the model's next call is.
    newGoal (← mkForallFVars #[sofar] (← mkEq model (part.replace fun e => if e == loop then loop' else none)))
  let subject ← Term.exprToSyntax list
  for goal in ← runOn general.mvarId! `(tactic| induction $subject:term <;> intros) do
    for goal in ← simplifyAll goal do solve #[] goal
  goal.assign (← mkEqSymm (.app general (call.getArg! place)))

def bridge (goal : MVarId) (known model : Expr) : ProverM MVarId := goal.withContext do
  let isLoop (e : Expr) := [(``List.foldl, 5), (``Js.scan, 6), (``List.filter, 3), (``List.find?, 3)].any
    fun (name, arity) => e.isAppOfArity name arity
  let result := (← simplify known).expr
  let some loop := (← subterms result isLoop)[0]? | return goal
  let stated ← unfoldModel (← newGoal (← mkEq model model)).mvarId! #[]
  let written := (← stated.getType).appArg!
  let shown ← if mentions [``String.foldl] written then (·.expr) <$> simplify written else pure written
  let lists := (← inductionSubjects (← newGoal (← mkEq loop loop)).mvarId!).filter (·.occurs loop.appArg!)
  let candidates ← subterms shown fun e => e.isApp && lists.any (·.occurs e)
  let isPart (e : Expr) := e == loop || (e.isAppOfArity ``Prod.fst 3 || e.isAppOfArity ``Prod.snd 3) && loop.occurs e
  (← subterms result isPart).foldlM (init := goal) fun goal part => do
    let found ← candidates.reverse.findSomeM? fun candidate => attempt 80000 do
      let some term ← asType (← inferType part) candidate | failure
      let proof ← newGoal (← mkEq part term)
      if ← succeeds 60000 (do byItems (← withoutCode proof.mvarId!) loop candidate) then return proof
      let bare ← proof.mvarId!.tryClearMany ((← hypotheses).map (·.fvarId))
      unless ← succeeds 20000 (bySum bare) do byAccumulator bare loop part candidate loop.appArg!
      return proof
    found.elim (pure goal) (know goal ·)

end GodelMirrorPort.Prover
