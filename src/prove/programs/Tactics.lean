import Summary

/-! # Proving a claim: run the port along each of its paths, and compare each ending with the model -/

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

/-- Finds the term of the model that a loop's result is, so that what follows the loop can use that. -/
def bridge (goal : MVarId) (known model : Expr) : ProverM MVarId := goal.withContext do
  let isLoop (e : Expr) := e.isAppOfArity ``List.foldl 5 || e.isAppOfArity ``List.filter 3 || e.isAppOfArity ``List.find? 3
  let some loop := (← subterms (← advance known).expr isLoop)[0]? | return goal
  let unfolded ← (← unfoldModel (← newGoal (← mkEq model model)).mvarId! #[]).getType
  let lists ← inductionSubjects (← newGoal (← mkEq loop loop)).mvarId! <&> (·.filter (·.occurs loop))
  let candidates ← subterms unfolded fun e => e.isApp && lists.any (·.occurs e)
  let parts ← subterms (← advance known).expr fun e => loop.occurs e && (e == loop || e.isAppOfArity ``Prod.fst 3 || e.isAppOfArity ``Prod.snd 3)
  let mut goal := goal
  for part in parts do
    let type ← inferType part
    let found ← candidates.reverse.findSomeM? fun candidate => attempt 40000 do
      let isCast := type.isConstOf ``Int && (← inferType candidate).isConstOf ``Nat
      guard (isCast || (← isDefEq type (← inferType candidate)) && !candidate.isAppOf ``Nat.cast)
      let cast (e : Expr) := if isCast then mkIntNatCast e else e
      let proof ← newGoal (← mkEq part (cast candidate))
      let bare ← proof.mvarId!.tryClearMany ((← hypotheses).map (·.fvarId))
      let summed := `(tactic| first
        | rw [Js.foldl_adding _ _ _ (by intros; simp <;> grind)]
        | rw [Js.foldl_appending _ _ _ (by intros; simp <;> grind)]
        | skip)
      for goal in ← runOn bare summed do
        for goal in ← simplifyAll goal do guard (← byInduction #[] goal)
      return proof
    if let some proof := found then goal ← know goal proof
  return goal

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

/-- A claim as `Agrees`, after its variables. -/
def opened (goal : MVarId) : MetaM (Array FVarId × MVarId) := do
  let type ← instantiateMVars (← goal.getType)
  let isClaim (name : Name) := isOurs name && !isOperation name
  let goal ← goal.replaceTargetDefEq ((← delta? type.cleanupAnnotations isClaim).getD type)
  let (variables, goal) ← goal.introNP (getIntrosSize (← goal.getType))
  goal.withContext do return (variables, ← if (← goal.getType).isEq then applyLaw goal ``Js.Agrees.eq else pure goal)

def settingFor (goal : MVarId) (names : Array Ident) (leftOver : Option (IO.Ref (Array MVarId))) : TacticM Setting := goal.withContext do
  let mut lemmas := #[]
  for name in names do
    -- A lemma may be one that was attempted and not proved.
    let some lemma ← observing? (Term.withoutErrToSorry (Term.elabTerm name none)) | continue
    let type ← instantiateMVars (← inferType lemma)
    lemmas := lemmas.push (← mkExpectedTypeHint lemma ((← delta? type fun name => isOurs name && !isOperation name).getD type))
  let stated ← lemmas.mapM (inferType ·)
  let all ← ((← statements goal) ++ stated).foldlM (fun found e => writtenIn e found) #[]
  let (writers, model) := all.partition isOurs
  let equations ← writers.flatMapM fun name => return (← getEqnsFor? name).getD #[]
  let claim ← instantiateMVars (← goal.getType)
  let settled := model.filter fun name => stated.any (mkConst name).occurs && !(mkConst name).occurs claim
  let known := helpers.toArray ++ laws ++ equations
  let closer ← simpContext (known ++ closingLaws ++ (← model.filterM (isRecursiveDefinition ·)))
  return { writers, model, lemmas, settled, evaluator := ← simpContext known, closer, leftOver }

/-- Runs the port at once, or else by induction on each argument in turn. -/
def prove (goal : MVarId) (variables : Array FVarId) : ProverM Unit := goal.withContext do
  let called := ((← instantiateMVars (← goal.getType)).getArg! 1).getUsedConstants.filter isPorts
  unless ← called.anyM (isRecursiveDefinition ·) do return ← run goal 2
  let (env, own) := (← getEnv, (← read).model)
  let subjects ← variables.filterM fun x => do
    return ((← whnf (← x.getType)).getAppFn.constName?.bind env.find?).any (· matches .inductInfo { isRec := true, .. })
  let byArgument (x : FVarId) : ProverM Unit := do
    let others ← variables.filterM fun y => return y != x && !(← isProof (.fvar y))
    let (_, goal) ← goal.revert others
    let subject ← goal.withContext (Term.exprToSyntax (.fvar x))
    for goal in ← runOn goal `(tactic| induction $subject:term) do
      let (_, goal) ← goal.intros
      -- Once and now, for `simp` would go on into the parts that the port's paths make known.
      run (← goal.withContext do
        let target ← instantiateMVars (← goal.getType)
        let names ← (target.getArg! 2).getUsedConstants.filterM fun name => pure (own.contains name) <&&> isRecursiveDefinition name
        let some name := names[0]? | return goal
        applySimpResultToTarget goal target (← withArgument target 2 (← unfold (target.getArg! 2) name))) 2
  -- The last way is not caught, so that what stopped it is seen.
  for x in subjects.pop do if (← attempt 200000 (byArgument x)).isSome then return
  subjects.back?.elim (run goal 2) byArgument

end Prover

open Prover

/-- Proves a claim about a port. It may use these theorems about what the port calls. -/
elab "prove_port" "[" lemmas:ident,* "]" : tactic => do
  let others := (← getGoals).tail
  let (variables, goal) ← opened (← getMainGoal)
  (prove goal variables).run (← settingFor goal lemmas.getElems none)
  setGoals others

/-- Runs the port along each of its paths, with any hypotheses about its calls, and leaves the goals that it cannot close. -/
elab "run_port" "[" lemmas:ident,* "]" : tactic => do
  let others := (← getGoals).tail
  let leftOver ← IO.mkRef #[]
  let (_, goal) ← opened (← getMainGoal)
  (run goal 1).run (← settingFor goal lemmas.getElems leftOver)
  setGoals ((← leftOver.get).toList ++ others)

/--
A theorem that need not be provable. It is tried if the first names are declared and the second are not.
If it fails, what Lean said is only information, and nothing of it is left.
-/
elab "#attempt" "[" needed:ident,* "]" "[" better:ident,* "]" declaration:command : command => do
  let before ← get
  let isDeclared (name : Ident) := before.env.contains (`GodelMirrorPort ++ name.getId)
  if !needed.getElems.all isDeclared || better.getElems.any isDeclared then return
  modify ({ · with messages := {} })
  Command.elabCommand declaration
  let error? := (← get).messages.toList.find? (·.severity == .error)
  modify ({ · with messages := before.messages })
  let some error := error? | return
  setEnv before.env
  logInfo m!"not proved: {error.data}"

end GodelMirrorPort
