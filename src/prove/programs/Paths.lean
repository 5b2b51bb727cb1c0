import Bridge

/-! # Running a port along each of its paths, and comparing each ending with the model -/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

/-- The end of the attempt, or else a goal for a person. -/
def giveUp (goal : MVarId) (why : MessageData) : ProverM Unit := do
  let some leftOver := (← read).leftOver | throwError "{why}\n{goal}"
  leftOver.modify (·.push goal)

def applyLaw (goal : MVarId) (law : Name) (given : Array Expr := #[]) : MetaM MVarId := do
  let applied ← if given.isEmpty then mkConstWithFreshMVarLevels law else pure (mkAppN (mkConst law) given)
  let [next] ← goal.apply applied | throwError "{law} does not leave one goal"
  return next

def withProgram (goal : MVarId) (result : Simp.Result) : MetaM MVarId := do
  applySimpResultToTarget goal (← goal.getType) (← withArgument (← instantiateMVars (← goal.getType)) 1 result)

/-- At the end of a path. If it cannot be closed, `grind` may say for which values it fails. -/
def finish (goal : MVarId) : ProverM Unit := do
  if ← close goal then return
  if (← read).leftOver.isSome then return ← giveUp goal ""
  let explained ← attempt 30000 do
    try solve #[] goal; pure "" catch error => error.toMessageData.toString
  let values := ((explained.getD "").splitOn "\n").filter fun line => (line.splitOn "[assign]").length > 1
  giveUp goal m!"a path is left open\n{"\n".intercalate values}"

/-- `unfoldings` is how many more calls of a recursive function may be unfolded for want of a lemma. -/
partial def run (goal : MVarId) (unfoldings : Nat) : ProverM Unit := withIncRecDepth do
  Core.checkMaxHeartbeats "the proof"
  let (_, goal) ← goal.intros
  let goal ← goal.withContext do
    (← hypotheses).foldlM (init := goal) fun goal one => (do
      let entry ← mkAppM ``Js.entry_at #[one.toExpr]
      let statement ← inferType entry
      guard !((← hypotheses).any (·.type == statement))
      know goal entry) <|> pure goal
  follow goal unfoldings
where
  follow (goal : MVarId) (unfoldings : Nat) : ProverM Unit := withIncRecDepth <| goal.withContext do
    Core.checkMaxHeartbeats "the proof"
    let some (program, model, excuse) := agreement? (← instantiateMVars (← goal.getType)).cleanupAnnotations | finish goal
    let again (goal : MVarId) := follow goal unfoldings
    if program == model then return ← (← applyLaw goal ``Js.Agrees.of_eq).refl
    let result ← advance program
    let (goal, program) := (← withProgram goal result, result.expr)
    let head := headOf program
    if program.isAppOf ``Js.stop && program.appArg!.isConstOf ``Js.Stop.overflowed then
      let goal ← applyLaw goal ``Js.Agrees.excused
      if excuse.isTrue then return ← goal.assign (mkConst ``True.intro)
      if (← attempt 30000 (solve #[] goal)).isSome then return
      return ← giveUp goal "a number may leave the safe integers"
    let choice ← choiceFor program
    if isEnding program && choice.isNone then return ← finish (← applyLaw goal ``Js.Agrees.of_eq)
    if let some (some { known, proof, goals }) ← attempt 100000 (summarize head excuse) then
      goals.forM (run · unfoldings)
      let goal ← if head == program then withProgram goal (← byLaw (← mkAppM ``Js.then_pure #[program])) else pure goal
      let target ← instantiateMVars (← goal.getType)
      let after ← newGoal (mkAppN target.getAppFn (target.getAppArgs.modify 1 (withHead · known)))
      goal.assign (← mkAppM ``Js.Agrees.replace #[proof, after])
      return ← again (← if head.getAppFn.constName?.any isPorts then pure after.mvarId! else bridge after.mvarId! known model)
    if let some name := head.getAppFn.constName?.filter isPorts then
      let cost := if ← isRecursiveDefinition name then 1 else 0
      if cost > unfoldings then return ← giveUp goal m!"nothing is known of a call of {name.getString!}"
      let unfolded ← unfoldCall head
      return ← follow (← withProgram goal (← if head == program then pure unfolded else withArgument program 4 unfolded)) (unfoldings - cost)
    match choice with
    | some (.constructor subject) => (← byCases goal subject).forM again
    | some (.test test) =>
      let (yes, no) ← goal.byCases test (← mkFreshUserName pathName)
      let mayOverflow := head.isAppOf ``ite && head.appArg!.isAppOfArity ``Js.stop 2 && head.appArg!.appArg!.isConstOf ``Js.Stop.overflowed
      -- An overflow first, which is where a claim about the range fails.
      for { mvarId := goal, fvarId := fact } in if mayOverflow then [no, yes] else [yes, no] do
        if ← pure !mayOverflow <&&> closes 2000 goal `(tactic| exfalso <;> omega) then continue
        again ((← attempt 1000 (do guard (test.isEq && (test.appFn!.appArg!.isFVar || test.appArg!.isFVar) && test.appArg!.isLit); subst goal fact)).getD goal)
    | none => if !(← closes 5000 goal `(tactic| exfalso <;> grind)) then giveUp goal m!"no law is known for{indentExpr head}"

end GodelMirrorPort.Prover
