import Prover.Bridge
import Prover.Finite
import Prover.Lockstep

/-! # Running a port along each of its paths, and comparing each ending with the model -/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

def withProgram (goal : MVarId) (result : Simp.Result) : MetaM MVarId := do
  applySimpResultToTarget goal (← goal.getType) (← withArgument (← instantiateMVars (← goal.getType)) 1 result)

def overflow (goal : MVarId) (excuse : Expr) : ProverM Unit := do
  let goal ← applyLaw goal ``Js.Agrees.excused
  if excuse.isTrue then return ← goal.assign (mkConst ``True.intro)
  unless ← succeeds 8000 (do solve #[] (← withoutCode goal)) do giveUp goal "overflow"

/-- The sides of a test that can be taken. An overflow comes first, since that is where a claim about the range fails. -/
def sidesOf (goal : MVarId) (head test : Expr) : ProverM (List MVarId) := do
  let (yes, no) ← goal.byCases test (← mkFreshUserName pathName)
  if head.isAppOf ``ite && isStop ``Js.Stop.overflowed head.appArg! then return [no.mvarId, yes.mvarId]
  let namesLiteral := test.eq?.any fun (_, a, b) => a.isFVar && b.isLit
  [yes, no].filterMapM fun side => do
    if ← closes 2000 side.mvarId `(tactic| exfalso <;> omega) then return none
    let fact ← side.mvarId.withContext (Term.exprToSyntax (.fvar side.fvarId))
    if ← pure !test.hasFVar <&&> closes 2000 side.mvarId `(tactic| exact absurd $fact (by decide +kernel)) then return none
    return (← attempt 1000 (do guard namesLiteral; subst side.mvarId side.fvarId)).getD side.mvarId

/-- The goal with what a call or a loop comes to in its place. -/
def summarized (goal : MVarId) (program : Expr) (summary : Summary) : MetaM MVarId := do
  let goal ← if headOf program == program then withProgram goal (← byLaw (← mkAppM ``Js.then_pure #[program])) else pure goal
  let target ← instantiateMVars (← goal.getType)
  let after ← newGoal (mkAppN target.getAppFn (target.getAppArgs.modify 1 (withHead · summary.known)))
  goal.assign (← mkAppM ``Js.Agrees.replace #[summary.proof, after])
  return after.mvarId!

/-- What a path may still do. -/
structure Allowance where
  /-- How many more calls of a recursive function, or turns of a loop, may be unfolded for want of a lemma. -/
  unfoldings : Nat
  /-- It has not yet been tried to run the port on every input. -/
  mayEvaluate := false
  /-- It is in a turn of a loop. -/
  isInTurn := false

def isLoop (head : Expr) : Bool := head.isAppOf ``ForIn.forIn

def rewritingHead (goal : MVarId) (program : Expr) (result : Simp.Result) : MetaM MVarId := do
  withProgram goal (← if headOf program == program then pure result else withArgument program 4 result)

/-- Whether it has a `throw`, itself or in what it calls. -/
def mayThrow (program : Expr) : MetaM Bool := do
  let bodies ← (← calledBy program).mapM fun name => return (← getConstInfo name).value?.getD program
  return (bodies.push program).any (mentions [``Js.Stop.threw])

mutual

/-- Follows the tests that lead to a `throw`. From the first loop or recursive call on, the port has to agree outright. -/
partial def followGuards (goal : MVarId) (allowance : Allowance) : ProverM Unit := withIncRecDepth <| goal.withContext do
  let some (excusable, _) := agreement? (← instantiateMVars (← goal.getType)).cleanupAnnotations | finish goal
  let inside (result : Simp.Result) : MetaM MVarId := do withProgram goal (← withArgument excusable 0 result)
  let result ← advance (excusable.getArg! 0)
  let (program, head) := (result.expr, headOf result.expr)
  let outright : ProverM Unit := do follow (← applyLaw (← inside result) ``Js.Agrees.unrefused) allowance
  if isStop ``Js.Stop.threw program then return ← discard ((← inside result).applyConst ``Js.Agrees.refused)
  if isLoop head || !(← mayThrow program) then return ← outright
  if let some name := head.getAppFn.constName?.filter isPorts then
    if ← isRecursiveDefinition name then return ← outright
    let unfolded ← if head == program then unfoldCall head else withArgument program 4 (← unfoldCall head)
    return ← followGuards (← inside (← result.mkEqTrans unfolded)) allowance
  match ← choiceFor program with
  | some (.constructor subject) => (← byCases (← inside result) subject).forM (followGuards · allowance)
  | some (.test test) => (← sidesOf (← inside result) head test).forM (followGuards · allowance)
  | none => outright

partial def follow (goal : MVarId) (allowance : Allowance) : ProverM Unit := withIncRecDepth <| goal.withContext do
  Core.checkMaxHeartbeats "the proof"
  let some (program, model, excuse) := agreement? (← instantiateMVars (← goal.getType)).cleanupAnnotations | finish goal
  if program == model then return ← (← applyLaw goal ``Js.Agrees.of_eq).refl
  (← read).passed.set (← read).place
  let result ← advance program
  let (goal, program, place) := (← withProgram goal result, result.expr, ← (← read).passed.get)
  let head := headOf program
  withReader (fun setting => { setting with place, loop := if isLoop head then place else setting.loop }) do
  if isStop ``Js.Stop.overflowed program then return ← overflow goal excuse
  if program.isAppOf ``Js.unlessRefused then return ← followGuards goal allowance
  let choice ← choiceFor program
  if isEnding program && choice.isNone then return ← finish (← applyLaw goal ``Js.Agrees.of_eq)
  if isLoop head then return ← followLoop goal program { allowance with mayEvaluate := false }
  if ← bySummary goal program allowance then return
  if head.getAppFn.constName?.any isPorts then return ← followCall goal program allowance
  match choice with
  | some (.constructor subject) => (← byCases goal subject).forM (follow · allowance)
  | some (.test test) => (← sidesOf goal head test).forM (follow · allowance)
  | none => unless ← closes 5000 goal `(tactic| exfalso <;> grind) do
    giveUp goal "operation" s!"value {← oneLine ((head.find? (·.isAppOf ``Js.ofUnits)).getD head.getAppFn)}"

/-- Whether some summary of what runs first could be made. If so, the rest of the path is followed from it. -/
partial def bySummary (goal : MVarId) (program : Expr) (allowance : Allowance) : ProverM Bool := do
  let some (_, model, excuse) := agreement? (← instantiateMVars (← goal.getType)) | return false
  let (head, inner) := (headOf program, { allowance with mayEvaluate := false, isInTurn := true })
  let mut failed : Option Exception := none
  for way in ← summaries head excuse #[model] do
    let saved ← Tactic.saveState
    let some summary ← attempt 100000 way | continue
    if let .error error ← tried 400000 (summary.goals.forM fun turn => do follow (← inTurn turn) inner) then
      if ← isOverflow error then throw error
      saved.restore
      failed := failed <|> error
      continue
    let after ← summarized goal program summary
    let isBridged := if allowance.isInTurn then isLoop head else !head.getAppFn.constName?.any isPorts
    follow (← if isBridged then bridge after summary.known model else pure after) allowance
    return true
  failed.elim (pure false) throw

/-- With many inputs, it is quicker to follow the paths than to run them all, if that leads anywhere. -/
partial def followCall (goal : MVarId) (program : Expr) (allowance : Allowance) : ProverM Unit := do
  let name := (headOf program).getAppFn.constName!
  let byPaths (mayEvaluate : Bool) : ProverM Unit := do
    let cost := if ← isRecursiveDefinition name then 1 else 0
    if cost > allowance.unfoldings then return ← giveUp goal s!"call {name.replacePrefix `GodelMirrorPort .anonymous}"
    follow (← rewritingHead goal program (← unfoldCall (headOf program))) 
      { allowance with unfoldings := allowance.unfoldings - cost, mayEvaluate }
  let saved ← Tactic.saveState
  let some (count, _) ← if allowance.mayEvaluate then attempt 5000 (evaluations goal) else pure none
    | byPaths allowance.mayEvaluate
  saved.restore
  let isFew : Bool := count ≤ 256
  let evaluated := succeeds 400000 (do (← evaluations goal).2)
  if ← pure isFew <&&> evaluated then return
  let .error error ← tried (if isFew then 400000 else 20000) (byPaths false) | return
  unless ← pure !isFew <&&> evaluated do throw error

/-- By a hypothesis about it, or else as a fold, or step for step with the model, or once its first turn is past. -/
partial def followLoop (goal : MVarId) (program : Expr) (allowance : Allowance) : ProverM Unit := do
  let (loop, known) := (headOf program, ← knownOf (headOf program))
  let later := { allowance with unfoldings := allowance.unfoldings - 1 }
  let firstTurn : ProverM Unit := do
    guard (allowance.unfoldings > 0)
    if isEndless loop then
      return ← follow (← rewritingHead goal program (← byLaw (← mkAppM ``Js.next_turn (loop.getAppArgs.extract (loop.getAppNumArgs - 2))))) later
    let (_, list, _) ← mappedIn loop false
    guard list.isFVar
    (← byCases goal list).forM (follow · { later with unfoldings := 0 })
  let ways : Array (ProverM Unit) :=
    if !known.isEmpty then (known.map fun one => do finish (← resumed goal one)) ++ if isEndless loop then #[firstTurn] else #[]
    else #[do guard (← bySummary goal program allowance),
      withReader ({ · with leftOver := none }) (inLockstep goal (follow · { unfoldings := 1, isInTurn := true }) finish), firstTurn]
  let mut failed : Option Exception := none
  for way in ways do
    let .error error ← tried 400000 way | return
    if ← isOverflow error then throw error
    if failed.isNone && (← textOf error).startsWith "stuck" && known.isEmpty && !isEndless loop then failed := error
  failed.elim (giveUp goal "loop") throw

end

def run (goal : MVarId) (unfoldings : Nat) (mayEvaluate := false) : ProverM Unit := do
  follow (← goal.intros).2 { unfoldings, mayEvaluate }

end GodelMirrorPort.Prover
