import Lean.Elab.Command
import Lean.Elab.Tactic.FalseOrByContra
import Lean.Meta.Tactic.Generalize
import Lean.Meta.Tactic.Refl
import Lean.Meta.Tactic.Rewrite
import Lean.Meta.Tactic.Simp.SimpAll
import Lean.Meta.Tactic.Symm
import Lean.Meta.Tactic.Unfold
import Laws.Finite
import Laws.Integers
import Laws.Lists
import Laws.Quick
import Laws.Text

/-!
# What the tactics know of one claim, and how they try things

Each proof is a module that imports this one, and all of `Lean` would double the time that takes.
-/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

/-- A statement of the port, as `Js.passing` names it. -/
abbrev Landmark := String × Nat

structure Setting where
  /-- The functions that write the model's values as the port has them. -/
  writers : Array Name
  /-- The model's definitions that the claim rests on. -/
  model : Array Name
  /-- What has been proved of the functions that the port calls. -/
  lemmas : Array Expr
  /-- The model's definitions that those speak of, which are best left folded. -/
  settled : Array Name
  /-- For the port's values. A writer is unfolded only where it meets a constructor. -/
  evaluator : Simp.Context
  /-- The same with the model's recursive definitions. The others are unfolded beforehand, which needs no equations. -/
  closer : Simp.Context
  /-- What could not be proved, if that is to be left for a person and not end the attempt. -/
  leftOver : Option (IO.Ref (Array MVarId))
  /-- The last that any run has passed. -/
  passed : IO.Ref (Option Landmark)
  /-- The last on this path, and the last loop. -/
  place : Option Landmark := none
  loop : Option Landmark := none
  /-- Side conditions that could not be proved, each with the last hypothesis that was known then. -/
  refused : IO.Ref (Array (Expr × Option FVarId))
  pathRules : IO.Ref (Array FVarId × SimpTheorems)

abbrev ProverM := ReaderT Setting TacticM

-- Found once, as Lean does for its own monads. Otherwise each use is elaborated and compiled through every layer.
@[always_inline] instance : Monad ProverM :=
  let layered : Monad ProverM := inferInstance
  { pure := layered.pure, bind := layered.bind }
instance : MonadLiftT MetaM ProverM := inferInstance
instance : MonadLiftT CoreM ProverM := inferInstance
instance : MonadControlT MetaM ProverM := inferInstance
instance : MonadMCtx ProverM := inferInstance
instance : MonadError ProverM := inferInstance

def isOurs (name : Name) : Bool := (`GodelMirrorPort).isPrefixOf name

def isPorts (name : Name) : Bool := (`GodelMirrorPort.Ts).isPrefixOf name

def isOperation (name : Name) : Bool := (`GodelMirrorPort.Js).isPrefixOf name

/-- A definition that somebody wrote for this model, or that we wrote for its values. -/
def isWritten (name : Name) : MetaM Bool := do
  let env ← getEnv
  let some (.defnInfo info) := env.find? name | return false
  let module := (env.getModuleIdxFor? name).map (env.header.moduleNames[·.toNat]!.getRoot)
  let isLibrary := module.any [`Init, `Std, `Lean, `Batteries, `Mathlib].contains
  let result := info.type.getForallBody
  let isGenerated := isAuxRecursor env name || isMatcherCore env name || env.isProjectionFn name || isNoConfusion env name
  return !(isLibrary || isGenerated || isPorts name || isOperation name || result.isAppOf ``Decidable ||
    result.isAppOf ``DecidableEq || result.isSort && !result.isProp)

/-- Those that a term uses, directly or not. -/
partial def writtenIn (e : Expr) (found : Array Name := #[]) : MetaM (Array Name) :=
  e.getUsedConstants.foldlM (init := found) fun found name => do
    if found.contains name || !(← isWritten name) then return found
    let unfolded ← if ← isRecursiveDefinition name then getUnfoldEqnFor? name else pure none
    let body ← match unfolded with
      | some equation => pure (← getConstInfo equation).type
      | none => pure (← getConstInfo name).value!
    writtenIn body (found.push name)

/--
In thousands of heartbeats, so that every machine gives up at the same place, and never more than are left.
A failure changes nothing.
-/
def tried (budget : Nat) (action : ProverM α) : ProverM (Except Exception α) := do
  Core.checkMaxHeartbeats "the proof"
  let saved ← Tactic.saveState
  let { maxHeartbeats := all, initHeartbeats := start, .. } ← readThe Core.Context
  let spent := (← IO.getNumHeartbeats) - start
  let left := if all == 0 then budget * 1000 else all - spent + 1
  tryCatchRuntimeEx
    (withTheReader Core.Context ({ · with maxHeartbeats := min left (budget * 1000) }) <| withCurrHeartbeats (.ok <$> action))
    fun error => do saved.restore; return .error error

def attempt (budget : Nat) (action : ProverM α) : ProverM (Option α) := Except.toOption <$> tried budget action

def succeeds (budget : Nat) (action : ProverM α) : ProverM Bool := Except.toBool <$> tried budget action

def newGoal (statement : Expr) : MetaM Expr := mkFreshExprSyntheticOpaqueMVar statement

def hypotheses : MetaM (Array LocalDecl) := do
  let all ← (← getLCtx).decls.toArray.filterMap id |>.mapM instantiateLocalDeclMVars
  all.filterM fun one => pure !one.isImplementationDetail <&&> isProp one.type

def statements (goal : MVarId) : MetaM (Array Expr) := goal.withContext do
  (#[← goal.getType] ++ (← hypotheses).map (·.type)).mapM instantiateMVars

def mentions (names : List Name) (e : Expr) : Bool := (e.find? fun part => names.any part.isConstOf).isSome

/-- Without what is known of the port's own code, which no decision procedure can use. -/
def withoutCode (goal : MVarId) : MetaM MVarId := goal.withContext do
  goal.tryClearMany (((← hypotheses).filter (mentions [``Js.Agrees] ·.type)).map (·.fvarId))

def agreement? (e : Expr) : Option (Expr × Expr × Expr) :=
  if e.isAppOfArity ``Js.Agrees 4 then some (e.getArg! 1, e.getArg! 2, e.getArg! 3) else none

def applyLaw (goal : MVarId) (law : Name) : MetaM MVarId := do
  let [next] ← goal.applyConst law | throwError "{law} does not leave one goal"
  return next

def runOn (goal : MVarId) (tactic : TacticM Syntax.Tactic) : ProverM (List MVarId) := do
  let tactic ← tactic
  withoutRecover (Term.withoutErrToSorry (evalTacticAt tactic goal) : TacticM _)

def closes (budget : Nat) (goal : MVarId) (tactic : TacticM Syntax.Tactic) : ProverM Bool :=
  succeeds budget do unless (← runOn goal tactic).isEmpty do failure

/-- A proof by `omega` from what is known here. -/
def arithmetic? (claim : Expr) : ProverM (Option Expr) := do
  let proof ← mkFreshExprSyntheticOpaqueMVar claim
  return if ← closes 2000 proof.mvarId! `(tactic| omega) then some proof else none

def asInteger (natural : Expr) : Expr := mkApp3 (.const ``Nat.cast [0]) (mkConst ``Int) (mkConst ``instNatCastInt) natural

/-- The subterms that stand under no binder's variable. -/
def subterms (e : Expr) (wanted : Expr → Bool) : MetaM (Array Expr) := do
  let found ← IO.mkRef #[]
  e.forEachWhere (fun part => !part.hasLooseBVars && wanted part) fun part => found.modify (·.push part)
  found.get

/-- What is known on this path through the port goes by this name. -/
def pathName : Name := `path

def isPath (declaration : LocalDecl) : Bool := declaration.userName.eraseMacroScopes == pathName

def know (goal : MVarId) (proof : Expr) : MetaM MVarId := goal.withContext do
  return (← goal.note (← mkFreshUserName pathName) proof).2

/-- What follows for one item from its being in a list. -/
def withMember (goal : MVarId) (member : Expr) : MetaM MVarId := goal.withContext do
  let general ← (← hypotheses).filterMapM fun one => observing? do
    let item := (← instantiateMVars (← inferType member)).appArg!
    guard one.type.isForall
    let fact := mkApp2 one.toExpr item member
    withReducible (check fact)
    return fact
  let laws ← #[``Js.entry_at, ``Js.place_below].filterMapM fun law => observing? (mkAppM law #[member])
  (general ++ laws).foldlM know goal

/-- The goal about one turn of a loop, with its item and what is known of that. -/
def inTurn (goal : MVarId) : MetaM MVarId := do
  let (variables, goal) ← goal.intros
  variables.foldlM (init := goal) fun goal x => goal.withContext do
    if (← instantiateMVars (← x.getType)).isAppOf ``Membership.mem then withMember goal (.fvar x) else pure goal

/-- One goal for each constructor, with the fields named as the model names them. -/
def byCases (goal : MVarId) (subject : Expr) : MetaM (List MVarId) := goal.withContext do
  let (variable?, goal) ← if subject.isFVar then pure (subject.fvarId!, goal) else do
    let name ← mkFreshUserName pathName
    let (made, goal) ← goal.generalize #[{ expr := subject, hName? := name }] .reducible
    pure (made[0]!, goal)
  let cases ← goal.cases variable?
  cases.toList.mapM fun { mvarId := goal, .. } => goal.withContext do
    if subject.isFVar then return goal
    let some found := (← getLCtx).findDeclRev? fun one => if isPath one then some one.toExpr else none | return goal
    [``List.find?_some, ``List.mem_of_find?_eq_some, ``Js.scan_exits, ``Js.none_found, ``Js.found_at,
      ``Js.found_nowhere, ``List.mem_of_getElem?].foldlM (init := goal) fun goal law =>
      goal.withContext <| (do know goal (← mkAppM law #[found])) <|> pure goal

end GodelMirrorPort.Prover
