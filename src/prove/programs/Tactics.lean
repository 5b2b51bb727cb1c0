import Prover.Paths

/-! # The tactics: which induction to try, and what to prove first -/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

/-- A claim as `Agrees`, after its variables. -/
def opened (goal : MVarId) : MetaM (Array FVarId × MVarId) := do
  let type ← instantiateMVars (← goal.getType)
  let isClaim (name : Name) := isOurs name && !isOperation name
  let goal ← goal.replaceTargetDefEq ((← delta? type.cleanupAnnotations isClaim).getD type)
  let mut (variables, goal) := (#[], goal)
  while (← goal.getType).isForall do
    let (x, next) ← goal.intro1P
    -- The laws of loops are about lists.
    if (← next.withContext x.getType).isAppOf ``Array then
      let #[inside] ← next.cases x | throwError "an array has one constructor"
      (variables, goal) := (variables.push inside.fields[0]!.fvarId!, inside.mvarId)
    else (variables, goal) := (variables.push x, next)
  if (← goal.getType).isEq then goal ← applyLaw goal ``Js.Agrees.eq
  return (variables, goal)

def settingFor (goal : MVarId) (names : Array Ident) (leftOver : Option (IO.Ref (Array MVarId))) :
    TacticM Setting := goal.withContext do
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
  let bodies ← model.mapM fun name => return (← getConstInfo name).value!
  let terms := bodies ++ (← statements goal)
  let types := fixedWidths.filter fun type => terms.any (mentions [type])
  let (evaluator, closer) ← simpContexts equations (← model.filterM (isRecursiveDefinition ·)) types
  let (passed, refused, pathRules) := (← IO.mkRef none, ← IO.mkRef #[], ← IO.mkRef (#[], {}))
  return { writers, model, lemmas, settled, evaluator, closer, leftOver, passed, refused, pathRules }

/-- Runs the port at once. Or, if it is recursive, by induction as the model recurs, or else on each argument in turn. -/
def byPaths (goal : MVarId) (variables : Array FVarId) : ProverM Unit := goal.withContext do
  let target ← instantiateMVars (← goal.getType)
  unless ← ((target.getArg! 1).getUsedConstants.filter isPorts).anyM (isRecursiveDefinition ·) do return ← run goal 2 true
  let (env, own) := (← getEnv, (← read).model)
  let recursive? ← (target.getArg! 2).getUsedConstants.findM? fun name => pure (own.contains name) <&&> isRecursiveDefinition name
  let byArgument (x : FVarId) : ProverM Unit := do
    let (_, goal) ← goal.revert (← variables.filterM fun y => return y != x && !(← isProof (.fvar y)))
    let subject ← goal.withContext (Term.exprToSyntax (.fvar x))
    for goal in ← runOn goal `(tactic| induction $subject:term) do
      let (_, goal) ← goal.intros
      run (← recursive?.elim (pure goal) (withModelUnfolded goal ·)) 2
  let byModel (name : Name) : ProverM Unit := do
    (← runOn goal `(tactic| fun_induction $(mkCIdent name):ident)).forM (run · 1)
  let subjects ← variables.filterM fun x => do
    return ((← whnf (← x.getType)).getAppFn.constName?.bind env.find?).any (· matches .inductInfo { isRec := true, .. })
  -- Only a definition by well-founded recursion is irreducible.
  let wellFounded? ← recursive?.filterM (isIrreducible ·)
  let ways := wellFounded?.elim (subjects.map byArgument) (#[byModel ·])
  -- The last way is not caught, so that what stopped it is seen.
  for way in ways.pop do if ← succeeds 200000 way then return
  ways.back?.getD (run goal 2)

/-- Guesses that a helper of the port is the model's helper of the same name, for each way to write their values. -/
def conjectures (helper twin : Name) (excuse : Expr) : ProverM (Array Expr) := do
  let arity := (← inferType (mkConst helper)).getForallArity
  forallBoundedTelescope (← inferType (mkConst twin)) arity fun variables _ => do
    let calls ← variables.foldlM (init := #[mkConst helper]) fun calls x => do
      return (← writingsOf x).flatMap fun value => calls.map (.app · value)
    let answers ← if variables.size == arity then writingsOf (mkAppN (mkConst twin) variables) else pure #[]
    let isMixed (e : Expr) := (mkConst ``Js.Value.number).occurs e && (mkConst ``Js.Value.bigint).occurs e
    let claims ← calls.flatMapM fun call => answers.mapM fun (answer : Expr) => do
      let result ← mkAppOptM ``Pure.pure #[mkConst ``Js, none, none, answer]
      mkForallFVars variables (← mkAppM ``Js.Agrees #[call, result, excuse])
    return claims.filter (!isMixed ·) ++ claims.filter isMixed

/-- First the recursive helpers that no theorem speaks of, since no path through one ends. -/
def prove (goal : MVarId) (variables : Array FVarId) : ProverM Unit := goal.withContext do
  let target ← instantiateMVars (← goal.getType)
  let excuse := if target.appArg!.isTrue then target.appArg! else mkConst ``False
  let mut setting ← read
  for helper in ← calledBy (target.getArg! 1) do
    let isKnown ← setting.lemmas.anyM fun lemma => return (mkConst helper).occurs (← instantiateMVars (← inferType lemma))
    if isKnown || (mkConst helper).occurs target || !(← isRecursiveDefinition helper) then continue
    let word (name : Name) := (name.getString!.toList.filter Char.isAlphanum).map Char.toLower
    let some twin := setting.model.find? (word · == word helper) | continue
    let found ← withReader (fun _ => { setting with leftOver := none }) do
      ((← conjectures helper twin excuse).take 4).findSomeM? fun claim => attempt 100000 do
        let proof ← withLCtx {} {} (newGoal claim)
        let (variables, goal) ← proof.mvarId!.intros
        byPaths goal variables
        mkExpectedTypeHint (← instantiateMVars proof) claim
    if let some lemma := found then
      setting := { setting with lemmas := setting.lemmas.push lemma, settled := setting.settled.push twin }
  withReader (fun _ => setting) (byPaths goal variables)

/-- For each proof that the kernel is given. It counts fewer heartbeats for its work, and frees nothing meanwhile. -/
def kernelBudget : Nat := 20000

end Prover

open Prover

/-- Proves a claim about a port. It may use these theorems about what the port calls. -/
elab "prove_port" "[" lemmas:ident,* "]" : tactic => do
  let others := (← getGoals).tail
  let claim ← getMainGoal
  let proof ← claim.withContext do newGoal (← claim.getType)
  let (variables, goal) ← opened proof.mvarId!
  let setting ← settingFor goal lemmas.getElems none
  let search : ProverM Unit := withOptions (maxHeartbeats.set · kernelBudget) do
    if let .error error ← tried 1000000 (prove goal variables) then
      if !error.isMaxHeartbeat then throw error
      throwError (← withCurrHeartbeats (report "budget" (← setting.passed.get) none))
    claim.withContext do claim.assign (← mkAuxTheorem (← claim.getType) (← instantiateMVars proof))
  search.run setting
  setGoals others

/-- Runs the port along each of its paths, with any hypotheses about its calls, and leaves the goals that it cannot close. -/
elab "run_port" "[" lemmas:ident,* "]" : tactic => do
  let others := (← getGoals).tail
  let leftOver ← IO.mkRef #[]
  let (_, goal) ← opened (← getMainGoal)
  (run goal 1).run (← settingFor goal lemmas.getElems leftOver)
  setGoals ((← leftOver.get).toList ++ others)

/-- Elaborates a command as if it stood in another module, so that it can use that one's private names. -/
elab "#in_module" name:ident declaration:command : command => do
  let own := (← getEnv).mainModule
  modifyEnv (·.setMainModule name.getId)
  try Command.elabCommand declaration finally modifyEnv (·.setMainModule own)

/--
A theorem that need not be provable. It is tried if the first names are declared and the second are not.
If it fails, what Lean said is only information. Unless a number overflowed, `NAME.hopeless` is then declared.
-/
elab "#attempt" "[" needed:ident,* "]" "[" better:ident,* "]" declaration:command : command => do
  let env ← getEnv
  let isDeclared (name : Ident) := env.contains (`GodelMirrorPort ++ name.getId)
  if !needed.getElems.all isDeclared || better.getElems.any isDeclared then return
  let some error ← errorOf declaration | return
  logInfo m!"not proved: {error.data}"
  let some name := declaration.raw.find? (·.isOfKind ``Parser.Command.declId) | return
  unless (← error.data.toString).startsWith "stuck overflow" do
    Command.elabCommand (← `(theorem $(mkIdent (name[0].getId ++ `hopeless)) : True := trivial))

end GodelMirrorPort
