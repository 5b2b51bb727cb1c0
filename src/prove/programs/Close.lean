import Evaluate

/-! # Closing what is left at the end of a path: an equation between plain Lean terms -/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

def hypotheses : MetaM (Array LocalDecl) := do
  let all ← (← getLCtx).decls.toArray.filterMap id |>.mapM instantiateLocalDeclMVars
  all.filterM fun one => pure !one.isImplementationDetail <&&> isProp one.type

def statements (goal : MVarId) : MetaM (Array Expr) := goal.withContext do
  (#[← goal.getType] ++ (← hypotheses).map (·.type)).mapM instantiateMVars

def closingLaws : List Name := [``Js.sum_append_int, ``List.pairwise_append, ``List.filter_cons, ``Js.except_pure,
  ``Js.except_throw, ``Js.except_ok_bind, ``Js.except_error_bind, ``Js.except_ok_map, ``Js.except_error_map,
  ``List.takeWhile_cons, ``List.findIdx?_cons, ``Js.scan, ``Js.foldl_adding, ``Js.foldl_appending,
  ``Except.toOption, ``Except.toBool, ``Except.map, ``Except.mapError, ``Except.bind,
  ``Int.compare_eq_lt, ``Int.compare_eq_gt, ``Nat.compare_eq_lt, ``Nat.compare_eq_gt]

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
  [(yes, ``if_pos), (no, ``if_neg)].filterMapM fun ({ mvarId := goal, fvarId := fact }, law) => goal.withContext do
    let refuted ← attempt 2000 do
      let (left, _) ← simpLocalDecl goal fact (← read).closer #[← Simp.getSimprocs]
      if let some (_, goal) := left then discard <| runOn goal `(tactic| exfalso <;> omega)
    if refuted.isSome then return none else decided goal test law (.fvar fact)

/-- Simplifies, splits and calls Lean's decision procedures. It throws if a case is left. -/
partial def solve (kept : Array Name) (goal : MVarId) (depth := 30) : ProverM Unit := do
  let again (goals : List MVarId) := if depth == 0 then failure else goals.forM (solve kept · (depth - 1))
  let goal ← unfoldModel goal kept
  if let some sides ← byFirstIf goal then return ← again sides
  let plain ← plainDefinitions kept
  for goal in ← simplifyAll goal do
    -- The equation of a recursive definition may have brought in others.
    if (← statements goal).any (·.getUsedConstants.any plain.contains) then again [goal]
    else if ← closes 5000 goal `(tactic| omega) then continue
    else if let some subject ← awaited goal then again (← byCases goal subject)
    else if let some cases ← attempt 10000 (runOn goal `(tactic| split)) then again cases
    else
      let some goal ← goal.falseOrByContra | continue
      let goal ← withProducts goal
      unless ← closes 5000 goal `(tactic| omega) do discard <| runOn goal `(tactic| grind)

/-- The lists and the counts that the goal goes through. -/
def inductionSubjects (goal : MVarId) : MetaM (Array Expr) := goal.withContext do
  let known ← statements goal
  let counts ← known.flatMapM (subterms · fun e => e.isAppOfArity ``List.range 1 && e.appArg!.isFVar)
  let lists ← (← getLCtx).getFVars.filterM fun x => return (← whnf (← inferType x)).isAppOf ``List && known.any x.occurs
  return counts.map (·.appArg!) ++ lists

def byInduction (kept : Array Name) (goal : MVarId) : ProverM Bool := do
  (← inductionSubjects goal).anyM fun subject => do
    let x ← goal.withContext (Term.exprToSyntax subject)
    let ways := [`(tactic| induction $x:term <;> try simp only [List.range_succ] at *),
      `(tactic| induction $x:term using Js.from_the_end <;> try simp only [List.zipIdx_append] at *)]
    ways.anyM fun way => Option.isSome <$> attempt 5000 do (← runOn goal way).forM (solve kept)

/-- Whether the goal could be closed. A wrong port pays for every way, so the later ones get less. -/
def close (goal : MVarId) : ProverM Bool := Option.isSome <$> attempt 50000 do
  let spoken ← goal.withContext do (← hypotheses).filterM fun one => return one.type.getUsedConstants.contains ``Js.Agrees
  let goal ← goal.tryClearMany (spoken.map (·.fvarId))
  -- Those whose theorems this path has used.
  let used := (← statements goal).modify 0 fun target => target.eq?.elim target (·.2.1)
  let settled := (← read).settled.filter fun name => used.any (·.getUsedConstants.contains name)
  if (← attempt 15000 (solve settled goal)).isSome then return
  if ← pure !settled.isEmpty <&&> Option.isSome <$> attempt 4000 (solve #[] goal) then return
  guard (← byInduction settled (← unfoldModel goal settled))

end GodelMirrorPort.Prover
