import Prover.Evaluate

/-! # Closing what is left at the end of a path: an equation between plain Lean terms -/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

/-- Simplifies the goal and all its hypotheses, which may close it. -/
def simplifyAll (goal : MVarId) : ProverM (List MVarId) := do
  let context := (← read).closer
  return (← attempt 10000 (simpAll goal context #[← Simp.getSimprocs])).elim [goal] (·.1.toList)

def plainDefinitions (kept : Array Name) : ProverM (Array Name) := do
  (← read).model.filterM fun name => return !kept.contains name && !(← isRecursiveDefinition name)

def unfoldModel (goal : MVarId) (kept : Array Name) : ProverM MVarId := goal.withContext do
  let plain ← plainDefinitions kept
  let unfolded (e : Expr) : MetaM Expr := do
    Meta.transform (← instantiateMVars e) fun part => do
      -- A proof keeps the type that it was given.
      if ← isProof part then return .done part
      if let some unfolded ← delta? part plain.contains then return .visit unfolded
      if let .reduced chosen ← reduceMatcher? part then return .visit chosen.headBeta
      return .continue
  let goal ← (← hypotheses).foldlM (init := goal) fun goal one => do
    goal.replaceLocalDeclDefEq one.fvarId (← unfolded one.type)
  goal.replaceTargetDefEq (← unfolded (← goal.getType))

/-- Tells `omega`, which takes a product of two unknowns for a third, how that stands to its factors. -/
def withProducts (goal : MVarId) : ProverM MVarId := goal.withContext do
  let known ← statements goal
  let isProduct (e : Expr) := e.isAppOfArity ``HMul.hMul 6 && (e.getArg! 0).isConstOf ``Int &&
    (e.getArg! 4).int?.isNone && (e.getArg! 5).int?.isNone
  let products := (← known.flatMapM (subterms · isProduct)).toList.eraseDups
  let types := (← getLCtx).decls.toArray.filterMap (·.map (·.type))
  let numerals := (← types.flatMapM (subterms · (·.nat?.isSome))).filterMap (·.nat?)
  let limits := ((numerals.flatMap fun n => #[n - 1, n]).qsort (· < ·)).toList.eraseDups.filter (· > 1)
  let mut facts := #[]
  for product in products do
    let (left, right) := (product.getArg! 4, product.getArg! 5)
    let atMost (a b : Expr) := mkAppM ``LE.le #[a, b]
    let notNegative (a : Expr) : ProverM _ := do arithmetic? (← atMost (toExpr (0 : Int)) a)
    if let (some a, some b) := (← notNegative left, ← notNegative right) then
      facts := facts.push (← mkAppM ``Int.mul_nonneg #[a, b])
    for (a, b) in [(left, right), (right, left)] do
      if a.isAppOfArity ``HDiv.hDiv 6 then facts := facts.push (← mkAppM ``Js.product_in_parts #[a.getArg! 4, a.getArg! 5, b])
      let between (low high : Int) : ProverM (Option Expr) := do
        let found ← arithmetic? (mkAnd (← atMost (toExpr low) b) (← atMost b (toExpr high)))
        found.mapM fun proof => mkAppM ``Js.product_between #[a, b, toExpr low, toExpr high, proof]
      facts := facts ++ (← limits.findSomeM? fun (n : Nat) => do (← between 0 n).elim (between (-n) n) (pure ∘ some)).toArray
  facts.foldlM (fun goal fact => return (← goal.note `product fact).2) goal

/-- A variable that a `match` or a writer is waiting for. -/
def awaited (goal : MVarId) : ProverM (Option Expr) := goal.withContext do
  let env ← getEnv
  let writers := (← read).writers
  let isWaiting (e : Expr) := e.getAppFn.constName?.any fun name =>
    isMatcherCore env name || isCasesOnRecursor env name || writers.contains name
  -- A writer's pattern for a tuple goes into its last part too.
  if let some pair ← (← getLCtx).getFVars.findM? fun x => return (← inferType x).isAppOf ``Prod then return pair
  (← statements goal).findSomeM? fun statement => do
    (← subterms statement isWaiting).findSomeM? fun part => do
      let subjects := (← matchMatcherApp? (alsoCasesOn := true) part).elim part.getAppArgs (·.discrs)
      subjects.findM? fun subject => do
        let type ← whnf (← inferType subject)
        let some (.inductInfo info) := type.getAppFn.constName?.bind env.find? | return false
        return subject.isFVar && !info.isRec && info.name != ``Int && info.name != ``String

def isIf (e : Expr) : Bool := e.isAppOfArity ``ite 5 && !e.hasLooseBVars

/-- Takes one side of each `if` with this test. -/
partial def decided (goal : MVarId) (test : Expr) (law : Name) (proof : Expr) : MetaM MVarId := goal.withContext do
  let target ← instantiateMVars (← goal.getType)
  let some choice := target.find? fun e => isIf e && e.getArg! 1 == test | return goal
  let #[type, _, decision, yes, no] := choice.getAppArgs | return goal
  let result ← goal.rewrite target (← mkAppOptM law #[test, decision, proof, type, yes, no])
  decided (← goal.replaceTargetEq result.eNew result.eqProof) test law proof

/-- The sides of the first `if` that can be taken. `simp` takes exponential time on those that stand in a `match`. -/
def byFirstIf (goal : MVarId) : ProverM (Option (List MVarId)) := attempt 10000 <| goal.withContext do
  let env ← getEnv
  let some outer := (← instantiateMVars (← goal.getType)).find? isIf | failure
  let test := (((outer.getArg! 1).find? isIf).getD outer).getArg! 1
  if let some waiting := test.find? fun e => isMatcherAppCore env e && !e.hasLooseBVars then
    if let some subject := (← matchMatcherApp? waiting).bind (·.discrs.find? (·.isFVar)) then return ← byCases goal subject
  let (yes, no) ← goal.byCases test
  [(yes, ``Js.ite_yes), (no, ``Js.ite_no)].filterMapM fun ({ mvarId := goal, fvarId := fact }, law) => goal.withContext do
    let refuted ← attempt 2000 do
      let (left, _) ← simpLocalDecl goal fact (← read).closer #[← Simp.getSimprocs]
      if let some (_, goal) := left then discard <| runOn goal `(tactic| exfalso <;> omega)
    if refuted.isSome then return none else decided goal test law (.fvar fact)

/-- The kernel works out each float that has no unknown in it, where its Lean has a model of them. -/
def withFloatsKnown (goal : MVarId) : MetaM MVarId := goal.withContext do
  unless (← statements goal).any (mentions [``Float, ``Js.Value.float, ``Float.ofBits]) do return goal
  let known (e : Expr) : MetaM Expr := do
    Meta.transform (← instantiateMVars e) fun part => do
      if part.hasFVar || part.hasMVar || !(← inferType part).isConstOf ``Float then return .continue
      let bits := mkApp (mkConst ``UInt64.toNat) (mkApp (mkConst ``Float.toBits) part)
      let .ok (.lit (.natVal bits)) := Kernel.whnf (← getEnv) {} (mkApp2 (mkConst ``Nat.add) bits (mkRawNatLit 0)) | return .done part
      return .done (mkApp (mkConst ``Float.ofBits) (toExpr bits.toUInt64))
  let goal ← (← hypotheses).foldlM (init := goal) fun goal one => do goal.replaceLocalDeclDefEq one.fvarId (← known one.type)
  goal.replaceTargetDefEq (← known (← goal.getType))

/-- One goal for each character that a variable can be, if it is ASCII, there are few, and some function has to know which. -/
def byCharacters (goal : MVarId) : ProverM (Option (List MVarId)) := goal.withContext do
  let env ← getEnv
  let isAwaited (e : Expr) := e.isAppOf ``Char.toUpper || e.isAppOf ``Char.toLower || e.isAppOf ``Char.ofNat && e.hasFVar ||
    isMatcherAppCore env e
  let waiting ← (← statements goal).flatMapM (subterms · isAwaited)
  let characters ← (← getLCtx).getFVars.filterM fun x => return waiting.any x.occurs && (← inferType x).isConstOf ``Char
  characters.findSomeM? fun c => attempt 5000 do
    let own := (← hypotheses).filter fun one => c.occurs one.type && !one.type.hasAnyFVar (· != c.fvarId!)
    guard (!own.isEmpty)
    -- One instance of `Decidable` for all of them would be too large to find.
    let facts ← own.mapM fun one => mkAppM ``decide_eq_true #[one.toExpr]
    let holds ← facts.foldlM (mkAppM ``Js.both_true #[·, ·]) (← mkEqRefl (toExpr true))
    let meets ← mkLambdaFVars #[c] (← instantiateMVars (← inferType holds)).appFn!.appArg!
    let codes := (List.range 128).filter fun code =>
      (Kernel.whnf env {} (.app meets (toExpr (Char.ofNat code)))).toOption.any (·.isConstOf ``Bool.true)
    guard (codes.length ≤ 64)
    let bound ← mkAppM ``LT.lt #[mkApp (mkConst ``Char.toNat) c, toExpr 128]
    let some ascii ← (← arithmetic? bound).elim (side? bound) (pure ∘ some) | failure
    let law := mkApp2 (mkConst ``Js.among_ascii) meets (toExpr codes)
    let listed ← newGoal (← inferType law).bindingDomain!
    discard <| runOn listed.mvarId! `(tactic| decide +kernel)
    let goal ← (← goal.note `among (mkApp4 law listed c ascii holds)).2.tryClearMany (own.map (·.fvarId))
    let among := mkIdent `among
    runOn goal `(tactic| (
      simp only [List.mem_cons, List.not_mem_nil, or_false, exists_eq_or_imp, exists_eq_left, false_and, exists_false] at $among:ident
      all_goals (repeat' (rcases $among:ident with $among:ident | $among:ident)) <;> subst_vars))

/-- For an equation of strings or of Booleans, the law that takes it apart. -/
def lawFor (target : Expr) : Option Name := do
  let (type, a, b) ← target.eq?
  if type.isConstOf ``String then ``Js.text_eq else if type.isConstOf ``Bool && !a.isConst && !b.isConst then ``Bool.eq_iff_iff else none

/-- Two calls of one function that differ only in the function that they are given. -/
def itemByItem (goal : MVarId) : ProverM (List MVarId) := do
  let some (_, a, b) := (← instantiateMVars (← goal.getType)).eq? | failure
  let differing := (a.getAppArgs.zip b.getAppArgs).filter fun (a, b) => a != b
  guard (a.getAppFn == b.getAppFn && differing.size == 1 && (differing.any (·.1.isLambda) || a.isAppOf ``List.length || a.isAppOf ``List.sum))
  runOn goal `(tactic| first | (apply List.filter_congr; intro _ _) | (congr 1 <;> repeat funext _))

/-- The last resort. It throws unless the goal is closed. -/
def decide (goal : MVarId) : ProverM Unit := do
  let some goal ← goal.falseOrByContra | return
  let numeric := `(tactic| try simp only [Js.char_eq, Js.int32, Js.uint32, Char.reduceToNat, ne_eq] at *)
  let isPlain := !(← statements goal).any (mentions [``Char, ``Js.int32, ``Js.uint32])
  if !isPlain then if ← closes 3000 goal `(tactic| grind) then return
  for goal in ← if isPlain then pure [goal] else runOn goal numeric do
    let goal ← withFacts (← withProducts goal)
    unless ← closes 5000 goal `(tactic| omega) do discard <| runOn goal `(tactic| grind)

/-- Simplifies, splits and calls Lean's decision procedures. It throws if a case is left. -/
partial def solve (kept : Array Name) (goal : MVarId) (depth := 30) : ProverM Unit := do
  let again (goals : List MVarId) := if depth == 0 then failure else goals.forM (solve kept · (depth - 1))
  let goal ← withFloatsKnown (← unfoldModel goal kept)
  if let some cases ← byCharacters goal then return ← again (← cases.flatMapM simplifyAll)
  if let some sides ← byFirstIf goal then return ← again sides
  let plain ← plainDefinitions kept
  for goal in ← simplifyAll goal do
    -- The equation of a recursive definition may have brought in others.
    if (← statements goal).any (·.getUsedConstants.any plain.contains) then again [goal]
    else if ← closes 5000 goal `(tactic| omega) then continue
    else if let some subject ← awaited goal then again (← byCases goal subject)
    else if let some cases ← attempt 10000 (runOn goal `(tactic| split)) then again cases
    else if let some law := lawFor (← instantiateMVars (← goal.getType)) then again (← runOn goal `(tactic| rw [$(mkCIdent law):ident]))
    else unless ← succeeds 5000 (do again (← itemByItem goal)) do decide goal

/-- The lists and the counts that the goal goes through. -/
def inductionSubjects (goal : MVarId) : MetaM (Array Expr) := goal.withContext do
  let known ← statements goal
  let counts ← known.flatMapM (subterms · fun e => e.isAppOfArity ``List.range 1 && e.appArg!.isFVar)
  let lists ← (← getLCtx).getFVars.filterM fun x => return (← whnf (← inferType x)).isAppOf ``List && known.any x.occurs
  let texts ← known.flatMapM (subterms · fun e => e.isAppOfArity ``String.toList 1 && e.appArg!.isFVar)
  return counts.map (·.appArg!) ++ lists ++ texts.toList.eraseDups

def byInduction (kept : Array Name) (goal : MVarId) : ProverM Bool := do
  (← inductionSubjects goal).anyM fun subject => succeeds 12000 do
    let (subject, goal) ← if subject.isFVar then pure (subject, goal) else goal.withContext do
      let (_, made, goal) ← goal.generalizeHyp #[{ expr := subject }] ((← hypotheses).map (·.fvarId))
      pure (.fvar made[0]!, goal)
    let x ← goal.withContext (Term.exprToSyntax subject)
    let ways := [`(tactic| induction $x:term <;> try simp only [List.range_succ] at *),
      `(tactic| induction $x:term using Js.from_the_end <;> try simp only [List.zipIdx_append] at *)]
    guard <| ← ways.anyM fun way => succeeds 5000 do (← runOn goal way).forM (solve kept)

/-- The calls of the model's recursive functions. -/
def recursiveCalls (e : Expr) : ProverM (Array Expr) := do
  let recursive ← (← read).model.filterM (isRecursiveDefinition ·)
  (← subterms e fun part => part.isApp && recursive.any part.isAppOf).filterM fun call => return !(← inferType call).isForall

/-- For a type, each value that an accumulator may start from, with how what it holds is joined to a result. -/
def accumulators (type : Expr) : MetaM (Array (Expr × (Expr → Expr → MetaM Expr))) := do
  let by' (name : Name) (sofar result : Expr) := mkAppM name #[sofar, result]
  let appending (empty : Expr) := #[(empty, by' ``HAppend.hAppend), (empty, flip (by' ``HAppend.hAppend))]
  if type.isConstOf ``Nat || type.isConstOf ``Int then
    return #[(← mkNumeral type 0, by' ``HAdd.hAdd), (← mkNumeral type 1, by' ``HMul.hMul)]
  if type.isAppOfArity ``List 1 then return appending (← mkAppOptM ``List.nil #[type.appArg!])
  if type.isConstOf ``String then return appending (toExpr "")
  return if type.isConstOf ``Bool then #[(toExpr true, by' ``and), (toExpr false, by' ``or)] else #[]

/-- By induction as a function of the model recurs, from any value of an accumulator that it is started with. -/
def byRecursion (kept : Array Name) (goal : MVarId) : ProverM Bool := succeeds 20000 do
  for goal in ← simplifyAll goal do
    let goal ← unfoldModel goal kept
    -- The hypothesis has to rewrite the call, and would be slowed by all that is known of each item.
    let port := (← instantiateMVars (← goal.getType)).eq?.map (·.2.1)
    let goal ← if ← port.toArray.anyM (fun side => Array.isEmpty <$> goal.withContext (recursiveCalls side)) then goal.applySymm else pure goal
    let goal ← goal.withContext do goal.tryClearMany (((← hypotheses).filter (·.type.isForall)).map (·.fvarId))
    let some call := (← recursiveCalls (← instantiateMVars (← goal.getType)))[0]? | failure
    let parts := (call.getAppArgs.filter fun e => e.hasFVar && !e.isFVar).map fun expr => { expr }
    let (_, _, goal) ← goal.withContext do goal.generalizeHyp parts ((← hypotheses).map (·.fvarId))
    goal.withContext do
    let target ← instantiateMVars (← goal.getType)
    let some call := (← recursiveCalls target)[0]? | failure
    let induct (goal : MVarId) (call : Expr) : ProverM Unit := goal.withContext do
      let call ← Term.exprToSyntax call
      (← runOn goal `(tactic| fun_induction $call)).forM (solve kept)
    let some place ← (List.range call.getAppNumArgs).findM? fun place =>
        return !(call.getArg! place).hasFVar && !(← isType (call.getArg! place))
      | induct goal call
    let (start, type) := (call.getArg! place, ← inferType (call.getArg! place))
    let other := target.eq?.bind fun (_, a, b) => if a == call then some b else if b == call then some a else none
    let joins := ((← accumulators type).filter (other.isSome && ·.1 == start)).map (some ·.2)
    guard <| ← (joins.push none).anyM fun join => succeeds 8000 do
      let general ← withLocalDeclD `sofar type fun sofar => do
        let call' := mkAppN call.getAppFn (call.getAppArgs.set! place sofar)
        let proof ← newGoal <| ← match join, other with
          | some join, some other => do mkEq call' (← join sofar other)
          | _, _ => pure (target.replace fun e => if e == call then call' else none)
        induct proof.mvarId! call'
        mkLambdaFVars #[sofar] (← instantiateMVars proof)
      solve kept (← know goal (.app general start))

/-- What is known now may settle a side condition that was open when a hypothesis was made. -/
def withSidesSettled (goal : MVarId) : ProverM (Option MVarId) := goal.withContext do
  let isOpen := mentions [``Js.utf16, ``Js.ofUnits, ``Js.codeOf, ``Js.int32, ``Js.uint32]
  unless (← statements goal).any isOpen do return goal
  let own := ((← hypotheses).filter (isOpen ·.type)).map (·.fvarId)
  return (← simpGoal goal (← read).evaluator #[← Simp.getSimprocs] (← discharger) true own).1.map (·.2)

/-- Whether the goal could be closed. A wrong port pays for every way, so the later ones get less. -/
def close (goal : MVarId) : ProverM Bool := succeeds 50000 do
  let some goal ← withSidesSettled (← withoutCode goal) | return
  -- Those whose theorems this path has used.
  let used := (← statements goal).modify 0 fun target => target.eq?.elim target (·.2.1)
  let settled := (← read).settled.filter fun name => used.any (·.getUsedConstants.contains name)
  if ← succeeds 15000 (solve settled goal) then return
  if ← pure !settled.isEmpty <&&> succeeds 4000 (solve #[] goal) then return
  let goal ← unfoldModel goal settled
  guard (← byInduction settled goal <||> byRecursion settled goal)

end GodelMirrorPort.Prover
