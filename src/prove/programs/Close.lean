import Evaluate

/-! # Closing what is left at the end of a path: an equation between plain Lean terms -/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

def hypotheses : MetaM (Array LocalDecl) := do
  (← getLCtx).decls.toArray.filterMap id |>.filterM fun one => pure !one.isImplementationDetail <&&> isProp one.type

def statements (goal : MVarId) : MetaM (Array Expr) := goal.withContext do
  (#[← goal.getType] ++ (← hypotheses).map (·.type)).mapM instantiateMVars

/-- What `simp` is told. A definition that is not recursive is unfolded beforehand, which needs no equations. -/
def simpArguments : ProverM (Array (TSyntax ``Parser.Tactic.simpLemma)) := do
  let recursive ← (← read).model.filterM (isRecursiveDefinition ·)
  (helpers.toArray ++ laws ++ #[``Js.sum_append_int] ++ (← read).equations ++ recursive).mapM fun name =>
    `(Parser.Tactic.simpLemma| $(mkCIdent name):ident)

def unfoldModel (goal : MVarId) (kept : Array Name) : ProverM MVarId := goal.withContext do
  let plain ← (← read).model.filterM fun name => return !kept.contains name && !(← isRecursiveDefinition name)
  let unfolded (e : Expr) : MetaM Expr := do
    Core.transform (← instantiateMVars e) (pre := fun part => return (← delta? part plain.contains).elim .continue .visit)
  let goal ← (← hypotheses).foldlM (init := goal) fun goal one => do goal.replaceLocalDeclDefEq one.fvarId (← unfolded one.type)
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
    if let (some a, some b) := (← arithmetic? (← atMost (toExpr (0 : Int)) left), ← arithmetic? (← atMost (toExpr (0 : Int)) right)) then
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
  let isWaiting (e : Expr) := e.getAppFn.constName?.any fun name => isMatcherCore env name || isCasesOnRecursor env name || writers.contains name
  (← statements goal).findSomeM? fun statement => do
    (← subterms statement isWaiting).findSomeM? fun part => do
      let subjects := (← matchMatcherApp? (alsoCasesOn := true) part).elim part.getAppArgs (·.discrs)
      subjects.findM? fun subject => do
        let type ← whnf (← inferType subject)
        let some (.inductInfo info) := type.getAppFn.constName?.bind env.find? | return false
        return subject.isFVar && !info.isRec && info.name != ``Int && info.name != ``String

/-- Simplifies, splits and calls Lean's decision procedures. It throws if a case is left. -/
partial def solve (goal : MVarId) (depth := 8) : ProverM Unit := do
  let arguments ← simpArguments
  let simplified ← attempt 20000 (runOn goal `(tactic| simp_all [$arguments,*]))
  for goal in simplified.getD [goal] do
    if ← closes 5000 goal `(tactic| omega) then continue
    let cases ← if depth == 0 then pure none else match ← awaited goal with
      | some subject => some <$> byCases goal subject
      | none => attempt 10000 (runOn goal `(tactic| split))
    if let some cases := cases then cases.forM (solve · (depth - 1))
    else
      let goal ← withProducts goal
      unless ← closes 5000 goal `(tactic| omega) do discard <| runOn goal `(tactic| grind)

/-- The lists and the counts that the goal goes through. -/
def inductionSubjects (goal : MVarId) : MetaM (Array Expr) := goal.withContext do
  let known ← statements goal
  let counts ← known.flatMapM (subterms · fun e => e.isAppOfArity ``List.range 1 && e.appArg!.isFVar)
  let lists ← (← getLCtx).getFVars.filterM fun x => return (← whnf (← inferType x)).isAppOf ``List && known.any x.occurs
  return counts.map (·.appArg!) ++ lists

def byInduction (goal : MVarId) : ProverM Bool := do
  (← inductionSubjects goal).anyM fun subject => do
    let x ← goal.withContext (Term.exprToSyntax subject)
    let ways := [`(tactic| induction $x:term <;> try simp only [List.range_succ] at *),
      `(tactic| induction $x:term using Js.from_the_end <;> try simp only [List.zipIdx_append] at *)]
    ways.anyM fun way => Option.isSome <$> attempt 20000 do (← runOn goal way).forM solve

/-- Whether the goal could be closed. -/
def close (goal : MVarId) : ProverM Bool := do
  let spoken ← goal.withContext do (← hypotheses).filterM fun one => return (← instantiateMVars one.type).getUsedConstants.contains ``Js.Agrees
  let settled := (← read).settled
  (if settled.isEmpty then [#[]] else [settled, #[]]).anyM fun kept => Option.isSome <$> attempt 60000 do
    let goal ← unfoldModel (← goal.tryClearMany (spoken.map (·.fvarId))) kept
    unless (← attempt 30000 (solve goal)).isSome do guard (← byInduction goal)

end GodelMirrorPort.Prover
