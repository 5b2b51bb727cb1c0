import Bridge

/-! # Running a port along each of its paths, and comparing each ending with the model -/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

/-- The end of the attempt, or else a goal for a person. -/
def giveUp (goal : MVarId) (why : MessageData) : ProverM Unit := do
  let some leftOver := (← read).leftOver | throwError "{why}\n{goal}"
  leftOver.modify (·.push goal)

def applyLaw (goal : MVarId) (law : Name) : MetaM MVarId := do
  let [next] ← goal.applyConst law | throwError "{law} does not leave one goal"
  return next

def withProgram (goal : MVarId) (result : Simp.Result) : MetaM MVarId := do
  applySimpResultToTarget goal (← goal.getType) (← withArgument (← instantiateMVars (← goal.getType)) 1 result)

/-- At the end of a path. If it cannot be closed, `grind` may say for which values it fails. -/
def finish (goal : MVarId) : ProverM Unit := do
  if ← close goal then return
  if (← read).leftOver.isSome then return ← giveUp goal ""
  let explained ← attempt 3000 do
    try solve #[] goal; pure "" catch error => error.toMessageData.toString
  let values := ((explained.getD "").splitOn "\n").filter fun line => (line.splitOn "[assign]").length > 1
  giveUp goal m!"one path through the port was not shown to give the model's answer\n{"\n".intercalate values}"

def overflow (goal : MVarId) (excuse : Expr) : ProverM Unit := do
  let goal ← applyLaw goal ``Js.Agrees.excused
  if excuse.isTrue then return ← goal.assign (mkConst ``True.intro)
  if (← attempt 8000 (solve #[] goal)).isNone then giveUp goal "a number may leave the safe integers"

/-- The sides of a test that can be taken. An overflow comes first, since that is where a claim about the range fails. -/
def sidesOf (goal : MVarId) (head test : Expr) : ProverM (List MVarId) := do
  let (yes, no) ← goal.byCases test (← mkFreshUserName pathName)
  if head.isAppOf ``ite && isStop ``Js.Stop.overflowed head.appArg! then return [no.mvarId, yes.mvarId]
  let namesLiteral := test.eq?.any fun (_, a, b) => a.isFVar && b.isLit
  [yes, no].filterMapM fun side => do
    if ← closes 2000 side.mvarId `(tactic| exfalso <;> omega) then return none
    return (← attempt 1000 (do guard namesLiteral; subst side.mvarId side.fvarId)).getD side.mvarId

/-- The goal about one turn of a loop, with its item. If that is an entry, the list has it at its place. -/
def inTurn (goal : MVarId) : MetaM MVarId := do
  let (variables, goal) ← goal.intros
  variables.foldlM (init := goal) fun goal x => goal.withContext <|
    (do know goal (← mkAppM ``Js.entry_at #[.fvar x])) <|> pure goal

/-- The goal with what a call or a loop comes to in its place. -/
def summarized (goal : MVarId) (program : Expr) (summary : Summary) : MetaM MVarId := do
  let goal ← if headOf program == program then withProgram goal (← byLaw (← mkAppM ``Js.then_pure #[program])) else pure goal
  let target ← instantiateMVars (← goal.getType)
  let after ← newGoal (mkAppN target.getAppFn (target.getAppArgs.modify 1 (withHead · summary.known)))
  goal.assign (← mkAppM ``Js.Agrees.replace #[summary.proof, after])
  return after.mvarId!

/-- `unfoldings` is how many more calls of a recursive function may be unfolded for want of a lemma. -/
partial def follow (goal : MVarId) (unfoldings : Nat) : ProverM Unit := withIncRecDepth <| goal.withContext do
  Core.checkMaxHeartbeats "the proof"
  let some (program, model, excuse) := agreement? (← instantiateMVars (← goal.getType)).cleanupAnnotations | finish goal
  let again (goal : MVarId) := follow goal unfoldings
  if program == model then return ← (← applyLaw goal ``Js.Agrees.of_eq).refl
  let result ← advance program
  let (goal, program) := (← withProgram goal result, result.expr)
  if isStop ``Js.Stop.overflowed program then return ← overflow goal excuse
  let (head, choice) := (headOf program, ← choiceFor program)
  if isEnding program && choice.isNone then return ← finish (← applyLaw goal ``Js.Agrees.of_eq)
  let called? := head.getAppFn.constName?.filter isPorts
  if let some (some summary) ← attempt 100000 (summarize head excuse) then
    for turn in summary.goals do again (← inTurn turn)
    let after ← summarized goal program summary
    return ← again (← if called?.isSome then pure after else bridge after summary.known model)
  if let some name := called? then
    let cost := if ← isRecursiveDefinition name then 1 else 0
    if cost > unfoldings then return ← giveUp goal m!"nothing is known of a call of {name.getString!}"
    let unfolded ← unfoldCall head
    let whole ← if head == program then pure unfolded else withArgument program 4 unfolded
    return ← follow (← withProgram goal whole) (unfoldings - cost)
  match choice with
  | some (.constructor subject) => (← byCases goal subject).forM again
  | some (.test test) => (← sidesOf goal head test).forM again
  | none => unless ← closes 5000 goal `(tactic| exfalso <;> grind) do giveUp goal m!"the prover has no lemma about {head.getAppFn}, which the port uses{indentExpr head}"

def run (goal : MVarId) (unfoldings : Nat) : ProverM Unit := do follow (← goal.intros).2 unfoldings

end GodelMirrorPort.Prover
