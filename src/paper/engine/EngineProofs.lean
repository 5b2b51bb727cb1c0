import GodelMirrorPortClaims

/-!
# The TypeScript engine equals the Lean one

`Ts.step` and the others are `src/calculus/reduction/plain.ts`, as `src/prove` translates it at each run. These
proofs are by hand, since compiling the tactics that would find them takes longer than all the rest of a first start.
-/

namespace GodelMirrorPort

open GodelMirror Js

/-! ## Running a translation with `simp` -/

/-- What follows a step waits for its result, so no branch is simplified that is not taken. -/
@[local congr] theorem first_step {first first' : Js α} {rest : α → Js β} (h : first = first') :
    first >>= rest = first' >>= rest := h ▸ rfl

@[local simp] theorem equal_strings (a b : String) : equal (.string a) (.string b) = pure (.boolean (a = b)) := rfl
@[local simp] theorem truthy_boolean (a : Bool) : truthy (.boolean a) = a := rfl
@[local simp] theorem get_object (properties key) :
    Js.get (.object properties) key = pure ((lookup key properties).getD .undefined) := rfl

def kindOf : Term → String
  | base => "base" | self_ref => "self_ref" | node _ => "node" | cap _ => "cap" | enter _ => "enter" | named .. => "named"

@[local simp] theorem get_kind (t : Term) : Js.get (writeTerm t) "kind" = pure (.string (kindOf t)) := by
  cases t <;> simp [writeTerm, lookup, kindOf]

@[local simp] theorem get_body (t : Term) : Js.get (writeTerm (node t)) "body" = pure (writeTerm t) ∧
    Js.get (writeTerm (cap t)) "body" = pure (writeTerm t) ∧ Js.get (writeTerm (enter t)) "body" = pure (writeTerm t) := by
  simp [writeTerm, lookup]

@[local simp] theorem get_named (s : String) (t : Term) : Js.get (writeTerm (named s t)) "body" = pure (writeTerm t) ∧
    Js.get (writeTerm (named s t)) "label" = pure (.string s) ∧
    present (writeTerm (named s t)) = pure (writeTerm (named s t)) := by
  simp [writeTerm, lookup, present, nullish]

attribute [local simp] Js.choose Js.and Js.or Js.not

/-! ## The paper's rules -/

@[local simp] theorem isNamedSelfRef_agrees (t : Term) : Ts.isNamedSelfRef (writeTerm t) = pure (.boolean (isNamedSelfRef t)) := by
  cases t with
  | named s t => cases t <;> simp [Ts.isNamedSelfRef, kindOf, isNamedSelfRef]
  | _ => simp [Ts.isNamedSelfRef, kindOf, isNamedSelfRef]

theorem stepByRules_agrees (guarded : Bool) (t : Term) :
    Ts.stepByRules (.boolean guarded) (writeTerm t) = pure (writeOptionProdRule (Rules.step ⟨isNamedSelfRef, guarded⟩ t)) := by
  induction t with
  | named s t ih =>
    rw [Ts.stepByRules, Rules.step]
    cases h : isNamedSelfRef (named s t) <;> simp [h, kindOf, ih]
    · rcases Rules.step _ t with _ | ⟨rule, u⟩ <;>
        simp [writeOptionProdRule, writeProdRuleTerm, writeRule, writeTerm, truthy, lookup]
    · rfl
  | enter t =>
    rw [Ts.stepByRules, Rules.step]
    cases guarded <;> cases h : isNamedSelfRef t <;> simp [h, kindOf, show isNamedSelfRef (enter t) = false from rfl] <;> rfl
  | _ => rw [Ts.stepByRules]; simp [kindOf, isNamedSelfRef, Rules.step]; rfl

/-! ## The author's code -/

@[local simp] theorem isUpstreamParadox_agrees (t : Term) :
    Ts.isUpstreamParadox (writeTerm t) = pure (.boolean (Upstream.isParadox t)) := by
  induction t <;> rw [Ts.isUpstreamParadox] <;> simp [kindOf, Upstream.isParadox, *]

@[local simp] theorem unlabel_agrees (t : Term) : Ts.unlabel (writeTerm t) = pure (writeTerm (unlabel t)) := by
  induction t <;> rw [Ts.unlabel] <;> simp [kindOf, unlabel, *]

@[local simp] theorem classifyUpstream_agrees (t : Term) :
    Ts.classifyUpstream (writeTerm t) = pure (writeState (Upstream.classify t)) := by
  cases h : Upstream.isParadox t <;> simp [Ts.classifyUpstream, Upstream.classify, h, writeState]
  cases unlabel t with
  | cap u => cases h : Upstream.isParadox u <;> simp [kindOf, h]
  | enter u => cases u <;> simp [kindOf]
  | _ => simp [kindOf]

theorem stepUpstream_agrees (t : Term) : Ts.stepUpstream (writeTerm t) = pure (writeProdRuleTerm (Upstream.step t)) := by
  cases h : Upstream.classify t <;> simp [Ts.stepUpstream, Upstream.step, h, writeState] <;> rfl

/-! ## All three semantics -/

theorem classify_agrees : classifyAgrees := by
  intro semantics t
  cases semantics <;> simp [Ts.classify, writeSemantics, classify, Rules.classify, Rules.literal, Rules.intended]
  all_goals by_cases h : isNamedSelfRef t <;> simp [h, writeState]
  all_goals cases t <;> simp [kindOf]

theorem step_agrees : stepAgrees := by
  intro semantics t
  cases semantics <;> simp [Ts.step, writeSemantics, stepByRules_agrees, stepUpstream_agrees] <;> rfl

/-! ## Many steps, and completion -/

/-- A loop that takes a step at each turn, until there is none. -/
theorem stepping (semantics : Semantics) (turn : Value → Value → Js (ForInStep Value))
    (h : ∀ left t, turn left (writeTerm t) = pure ((step semantics t).elim (.done (writeTerm t)) (.yield <| writeTerm ·.2)))
    (turns : List Value) (t : Term) : forIn turns (writeTerm t) turn = pure (writeTerm (iterate semantics t turns.length)) := by
  induction turns generalizing t with
  | nil => rfl
  | cons left rest ih => rw [List.forIn_cons, h, List.length_cons, iterate]; cases step semantics t <;> simp [ih]

theorem iterate_agrees : iterateAgrees := by
  intro semantics t steps
  simp only [Ts.iterate, counting, passing, pure_bind]
  rw [stepping semantics]
  · simp <;> congr <;> omega
  · intro left t
    rw [step_agrees semantics t]
    rcases step semantics t with _ | ⟨rule, u⟩ <;> simp [writeOptionProdRule, writeProdRuleTerm, truthy, lookup]

theorem complete_agrees : completeAgrees := by
  intro t
  induction t with
  | base | self_ref => rw [Ts.complete]; simp [kindOf, isNamedSelfRef, complete]
  | node t ih | cap t ih | enter t ih => rw [Ts.complete]; simp [kindOf, isNamedSelfRef, complete, ih]; rfl
  | named s t ih => rw [Ts.complete]; simp [kindOf, ih]; cases t <;> rfl

end GodelMirrorPort
