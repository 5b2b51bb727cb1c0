import Prover.Stuck
import Prover.Summary

/-!
# A loop that goes step for step with a recursion or a loop of the model

The claim is made general: from any state, the loop and all that follows it give what the model does from
the arguments that this state stands for. That is then proved by induction, a turn at a time.
-/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

/-- A tuple with each part changed, by its number. -/
partial def mapParts (change : Nat → Expr → Expr) (e : Expr) : StateM Nat Expr := do
  if e.isAppOfArity ``Prod.mk 4 || e.isAppOfArity ``MProd.mk 4 then
    return mkApp2 e.appFn!.appFn! (← mapParts change e.appFn!.appArg!) (← mapParts change e.appArg!)
  modifyGet fun count => (change count e, count + 1)

partial def partsWithin (e : Expr) : Array Expr :=
  if e.isAppOfArity ``Prod.mk 4 || e.isAppOfArity ``MProd.mk 4 then partsWithin e.appFn!.appArg! ++ partsWithin e.appArg! else #[e]

/-- A call of the model, and which of its arguments may change as it goes on. -/
structure Course where
  call : Expr
  places : List Nat

def Course.parts (course : Course) : Array Expr := course.places.toArray.flatMap (partsWithin <| course.call.getArg! ·)

def Course.changed (course : Course) (change : Nat → Expr → Expr) : Course :=
  let arguments := course.places.foldlM (init := course.call.getAppArgs) fun all place =>
    return all.set! place (← mapParts change all[place]!)
  { course with call := mkAppN course.call.getAppFn (Id.run (StateT.run' arguments 0)) }

def coursesIn (model : Expr) : ProverM (Array Course) := do
  let own ← (← recursiveCalls model).mapM fun call => do
    let isData (place : Nat) := return !(← isProof (call.getArg! place) <||> isType (call.getArg! place))
    return { call, places := ← (List.range call.getAppNumArgs).filterM isData : Course }
  let loops ← subterms model fun e => e.isAppOfArity ``List.foldl 5 || e.isAppOf ``ForIn.forIn && e.getAppNumArgs ≥ 8 && e.appArg!.isLambda
  return own ++ loops.map fun call =>
    { call, places := if call.isAppOf ``List.foldl then [3, 4] else [call.getAppNumArgs - 3, call.getAppNumArgs - 2] }

/-- The goal with each argument of the model that the loop's list decides written in terms of that list. -/
def aligned (goal : MVarId) (course : Course) (turns : Expr) : ProverM (MVarId × Course) := goal.withContext do
  let equal (a b : Expr) : ProverM Expr := do
    let proof ← newGoal (← mkEq a b)
    guard (← succeeds 2000 (solve #[] (← withoutCode proof.mvarId!)))
    return proof
  (List.range course.parts.size).foldlM (init := (goal, course)) fun (goal, course) place => do
    let part := course.parts[place]!
    let some law ← attempt 4000 (do
      guard (!turns.occurs part)
      if turns.isAppOf ``List.zipIdx && turns.getArg! 1 == part then return ← mkAppM ``Js.by_entries #[part]
      guard (turns.isAppOfArity ``List.range 1)
      let count := turns.appArg!
      if part == count then return ← mkAppM ``Js.by_turns #[part]
      if let some range := part.find? (·.isAppOfArity ``List.range 1) then
        let frame := Expr.lam `count (mkConst ``Nat) ((part.replace fun e => if e == range then some (.app range.appFn! (.bvar 0)) else none)) .default
        return ← mkCongrArg frame (← equal range.appArg! count)
      mkAppM ``Js.by_places #[part, count, ← equal count (← mkAppM ``List.length #[part])])
      | return (goal, course)
    let target ← instantiateMVars (← goal.getType)
    let at' (value : Expr) := course.changed fun other e => if other == place then value else e
    let frame ← withLocalDeclD `part (← inferType part) fun x =>
      mkLambdaFVars #[x] (target.replace fun e => if e == course.call then (at' x).call else none)
    let value := (← instantiateMVars (← inferType law)).appArg!.headBeta
    return (← goal.replaceTargetEq (frame.beta #[value]) (← mkCongrArg frame law), at' value)

/-- What one of the loop's variables may stand for. -/
inductive Role where
  /-- This part of the model's arguments. -/
  | argument (place : Nat)
  /-- What has been worked out so far, which the model's result is still to be joined to. -/
  | accumulator (join : Expr → Expr → MetaM Expr)
  | unrelated

structure Link where
  role : Role
  /-- From the Lean value to the variable's. -/
  write : Expr
  start : Expr

/-- The functions that write `start` as `value`, also from back to front. -/
def writersFor (start value : Expr) : ProverM (Array Expr) := do
  let all ← withLocalDeclD `x (← inferType start) fun x => do
    let reversed ← (do writingsOf (← mkAppM ``List.reverse #[x])) <|> pure #[]
    ((← writingsOf x) ++ reversed).mapM (mkLambdaFVars #[x] ·)
  all.filterM fun write => return (← simplify (write.beta #[start])).expr == value

def linksFor (course : Course) (isFree : Expr → Bool) (value : Expr) : ProverM (Array Link) := do
  let arguments ← (course.parts.zipIdx.filter (isFree ·.1)).flatMapM fun (start, place) =>
    return (← writersFor start value).map ({ role := .argument place, write := ·, start })
  let gathered ← (← accumulators (← whnfR (← inferType course.call))).flatMapM fun (start, join) =>
    return (← writersFor start value).map ({ role := .accumulator join, write := ·, start : Link })
  let (write, start) := if (← isConstructorApp value) && value.getAppNumArgs == 1 then (value.appFn!, value.appArg!)
    else (.lam `value (mkConst ``Js.Value) (.bvar 0) .default, value)
  return (arguments ++ gathered).push { role := .unrelated, write, start }

/-- A link for each variable. No two have one role, and those that explain the most come first. -/
def linkings (options : Array (Array Link)) : Array (Array Link) :=
  let clash (a b : Link) := match a.role, b.role with
    | .argument a, .argument b => a == b
    | .accumulator _, .accumulator _ => true
    | _, _ => false
  let all := options.foldl (init := #[#[]]) fun sofar links =>
    (sofar.flatMap fun chosen => (links.filter fun link => !chosen.any (clash link)).map chosen.push).take 200
  let worth (links : Array Link) := (links.map fun | { role := .argument _, .. } => 3 | { role := .accumulator _, .. } => 2 | _ => 0).sum
  let best := (all.map worth).foldl max 0
  (all.filter (worth · == best) ++ all.filter fun links => worth links < best && worth links + 2 ≥ best).take 4

/-- An induction hypothesis about this loop and all that follows it. What is left is an equation of the model. -/
def resumed (goal : MVarId) (known : Expr) : ProverM MVarId := goal.withContext do
  let some (program, model, _) := agreement? (← instantiateMVars (← goal.getType)).cleanupAnnotations | failure
  let (holes, _, statement) ← forallMetaTelescope (← instantiateMVars (← inferType known))
  let some (general, _, _) := agreement? statement.cleanupAnnotations | failure
  let (pattern, loop) := (headOf general, headOf program)
  guard (pattern.getAppFn == loop.getAppFn && pattern.appArg!.eta == loop.appArg!.eta)
  let mut result : Simp.Result := { expr := loop }
  for place in [listPlace loop, listPlace loop + 1] do
    guard (← fit (pattern.getArg! place) (← simplify (loop.getArg! place)).expr)
    let wanted ← instantiateMVars (pattern.getArg! place)
    if wanted == loop.getArg! place then continue
    let same ← newGoal (← mkEq (loop.getArg! place) wanted)
    guard (← close same.mvarId!)
    result ← result.mkEqTrans (← withArgument result.expr place { expr := wanted, proof? := same })
  for hole in holes do
    unless ← hole.mvarId!.isAssigned do guard (← isProof hole <&&> close hole.mvarId!)
  let whole ← if loop == program then pure result else withArgument program 4 result
  let known ← mkAppM ``Js.Agrees.rewrite #[← whole.getProof, mkAppN known holes]
  let after ← newGoal (← mkEq ((← instantiateMVars (← inferType known)).getArg! 2) model)
  goal.assign (← mkAppM ``Js.Agrees.finish #[known, after])
  return after.mvarId!

/-- The hypotheses that may be about this loop. -/
def knownOf (loop : Expr) : MetaM (Array Expr) :=
  return ((← hypotheses).filter fun one => mentions [``Js.Agrees] one.type && loop.appArg!.occurs one.type).map (·.toExpr)

/-- Unfolds the model's recursive function once, for `simp` would go on into the parts that the port's paths make known. -/
def withModelUnfolded (goal : MVarId) (name : Name) : MetaM MVarId := goal.withContext do
  let target ← instantiateMVars (← goal.getType)
  applySimpResultToTarget goal target (← withArgument target 2 (← unfold (target.getArg! 2) name))

/-- Proves a claim about any `turns` of a list, and any state. `follow` runs one turn. -/
def byTurns (course : Course) (general : MVarId) (follow : MVarId → ProverM Unit) : ProverM Unit := do
  let (turns, goal) ← general.intro1P
  for { mvarId := goal, fields, .. } in ← goal.induction turns ``List.rec do
    let (within, goal) ← goal.intro1P
    let (_, goal) ← goal.intros
    let goal ← goal.withContext do
      let #[item, rest, _] := fields | return goal
      let member := mkApp2 (.fvar within) item (← mkAppOptM ``List.mem_cons_self #[none, item, rest])
      withMember (← know goal member) member
    let name := course.call.getAppFn.constName!
    follow (← if (← read).model.contains name then withModelUnfolded goal name else pure goal)

/-- The parts of what is known of these variables, which may hold at every turn. -/
def invariantsOf (starts : Array Expr) : MetaM (List (Array Expr)) := do
  let rec parts : Expr → Array Expr
    | mkApp2 (.const ``And _) a b => parts a ++ parts b
    | e => #[e]
  let known := ((← hypotheses).flatMap (parts ·.type)).filter fun fact =>
    !mentions [``Js.Agrees] fact && (starts.filter (·.isFVar)).any (·.occurs fact)
  let isUpper (fact : Expr) := (fact.isAppOf ``LT.lt || fact.isAppOf ``LE.le) && !fact.appArg!.hasFVar
  return [known.filter isUpper, #[], known].eraseDups

/-- A natural that may get less at each turn of a model's `while`. -/
def measuresOf (variables : Array Expr) : MetaM (Array Expr) := do
  let naturals (all : Array Expr) := all.filterM fun x => return (← inferType x).isConstOf ``Nat
  let (own, all) := (← naturals variables, ← naturals (← getLCtx).getFVars)
  return own ++ (← own.flatMapM fun x => (all.filter (· != x)).mapM (mkAppM ``HSub.hSub #[·, x]))

/-- Proves `claim` for all `variables`, which stand for arguments of `course`. `follow` runs one turn. -/
def byCourse (course : Course) (variables : Array Expr) (claim : Expr) (follow : MVarId → ProverM Unit) : ProverM Expr := do
  let turn (goal : MVarId) : ProverM Unit := do
    let (_, goal) ← goal.intros
    follow (← goal.withContext do
      let target ← instantiateMVars (← goal.getType)
      let (program, loop) := (target.getArg! 1, headOf (target.getArg! 1))
      let first ← byLaw (← mkAppM ``Js.next_turn (loop.getAppArgs.extract (loop.getAppNumArgs - 2)))
      applySimpResultToTarget goal target (← withArgument target 1 (← if loop == program then pure first else withArgument program 4 first)))
  if !course.call.isAppOf ``ForIn.forIn then
    let (proof, call) := (← newGoal claim, ← Term.exprToSyntax course.call)
    (← runOn proof.mvarId! `(tactic| fun_induction $call)).forM turn
    return ← mkLambdaFVars variables (← instantiateMVars proof)
  let found ← ((← measuresOf variables).take 4).findSomeM? fun measure => attempt 20000 do
    let bounded ← withLocalDeclD `fuel (mkConst ``Nat) fun fuel => do
      newGoal (← mkForallFVars (#[fuel] ++ variables) (← mkArrow (← mkAppM ``LT.lt #[measure, fuel]) claim))
    let [empty, step] ← runOn (← bounded.mvarId!.tryClearMany (variables.map (·.fvarId!))) `(tactic| intro fuel <;> induction fuel) | failure
    discard <| runOn empty `(tactic| intros <;> omega)
    let unfolding := mkIdent `Lean.Loop.forIn_eq_of_monadTail
    for goal in ← runOn step `(tactic| (intros; rw [Js.while_eq, $unfolding:ident]; conv => arg 2; simp only [← Js.while_eq])) do turn goal
    let below ← mkAppM ``Nat.lt_succ_self #[measure]
    mkLambdaFVars variables (mkAppN (← instantiateMVars bounded) (#[← mkAppM ``Nat.succ #[measure]] ++ variables ++ #[below]))
  found.getDM failure

/-- The claim for any state of the loop, proved, for one linking of its variables. -/
def generalClaim (target : Expr) (course : Course) (turns : Option Expr) (state : Expr) (links : Array Link)
    (invariants : Array Expr) (follow : MVarId → ProverM Unit) : ProverM Expr := do
  withLocalDeclsDND (← links.mapM fun link => return (`value, ← inferType link.start)) fun variables => do
    let (program, loop) := (target.getArg! 1, headOf (target.getArg! 1))
    let isValue (part : Expr) := return (← inferType part).isConstOf ``Js.Value
    let places ← (List.range (partsWithin state).size).filterM (isValue (partsWithin state)[·]!)
    let state := Id.run <| StateT.run' (s := 0) <| state |> mapParts fun place part =>
      ((places.zip (links.zip variables).toList).lookup place).elim part fun (link, x) => link.write.beta #[x]
    let linked := (links.zip variables).filterMap fun (link, x) => if let .argument place := link.role then some (place, x) else none
    let moved := course.changed fun place part => (linked.toList.lookup place).getD part
    let claimFor (course' : Course) (list : Expr) : ProverM Expr := do
      let result ← (links.zip variables).foldlM (init := course'.call) fun result (link, x) =>
        if let .accumulator join := link.role then join x result else pure result
      let loop' := mkAppN loop.getAppFn ((loop.getAppArgs.set! (listPlace loop) list).set! (listPlace loop + 1) state)
      let model := (target.getArg! 2).replace fun e => if e == course.call then result else none
      let claim := mkAppN target.getAppFn ((target.getAppArgs.set! 1 (withHead program loop')).set! 2 model)
      check claim
      return claim
    let list := loop.getArg! (listPlace loop)
    let some turns := turns | do
      let atTurn (fact : Expr) := fact.replace fun e => (linked.find? (course.parts[·.1]! == e)).map (·.2)
      let others := variables.filter fun x => !linked.any (·.2 == x)
      let claim ← invariants.foldrM (fun fact rest => mkArrow (atTurn fact) rest) (← mkForallFVars others (← claimFor moved list))
      byCourse moved (linked.map (·.2)) claim follow
    let general ← withLocalDeclD `turns (← inferType turns) fun others => do
      let within ← withLocalDeclD `item (← whnf (← inferType turns)).appArg! fun x => do
        mkForallFVars #[x] (← mkArrow (← mkAppM ``Membership.mem #[others, x]) (← mkAppM ``Membership.mem #[turns, x]))
      let moved := moved.changed fun _ part => part.replace fun e => if e == turns then some others else none
      newGoal (← mkForallFVars #[others] (← mkArrow within (← mkForallFVars variables (← claimFor moved (.app list.appFn! others)))))
    byTurns course (← general.mvarId!.tryClearMany (variables.map (·.fvarId!))) follow
    instantiateMVars general

/-- The model with its plain definitions unfolded, so that its recursions and loops show. -/
def withModelShown (goal : MVarId) : ProverM MVarId := goal.withContext do
  let target ← instantiateMVars (← goal.getType)
  let model := (← (← unfoldModel (← newGoal (← mkEq (target.getArg! 2) (target.getArg! 2))).mvarId! #[]).getType).appArg!
  let context := (← read).evaluator
  let theorems ← withLaws {} [``List.range'_eq_map_range]
  let shown ← withReader ({ · with evaluator := context.setSimpTheorems (context.simpTheorems.push theorems) }) (simplify model)
  applySimpResultToTarget goal target (← withArgument target 2 shown)

/-- `follow` runs the port from the start of a turn, and `finish` closes an equation of the model. -/
def inLockstep (goal : MVarId) (follow finish : MVarId → ProverM Unit) : ProverM Unit := goal.withContext do
  let goal ← withModelShown goal
  let target ← instantiateMVars (← goal.getType)
  let (program, loop) := (target.getArg! 1, headOf (target.getArg! 1))
  let (goal, turns) ← if isEndless loop then pure (goal, none) else do
    let (_, turns, mapped) ← mappedIn loop false
    let whole ← if loop == program then pure mapped else withArgument program 4 mapped
    pure (← applySimpResultToTarget goal target (← withArgument target 1 whole), some turns)
  let state := (← simplify loop.appFn!.appArg!).expr
  let values ← (partsWithin state).filterM fun part => return (← inferType part).isConstOf ``Js.Value
  let mut failed : Option Exception := none
  for course in (← coursesIn (target.getArg! 2)).take 3 do
    let saved ← Tactic.saveState
    let (goal, course) ← turns.elim (pure (goal, course)) (aligned goal course)
    let isDecided (part : Expr) := turns.any (·.occurs part)
    if turns.isNone || course.parts.any isDecided then
      for links in linkings (← values.mapM (linksFor course (!isDecided ·))) do
        for invariants in ← if turns.isSome then pure [#[]] else invariantsOf (links.map (·.start)) do
          let outcome ← tried 60000 do
            let general ← generalClaim (← instantiateMVars (← goal.getType)) course turns state links invariants follow
            finish (← resumed goal general)
          let .error error := outcome | return
          failed := failed <|> error
          if ← isOverflow error then throw error
    saved.restore
  failed.elim failure throw

end GodelMirrorPort.Prover
