import GodelMirror.Model.Semantics
import GodelMirror.Theorems.Rules

/-! # One step, under each semantics -/

namespace GodelMirror

variable {sem : Semantics} {rule : Rule} {s : String} {t u v : Term}

/-- The relation and the executable function agree. -/
theorem steps_iff_step : Steps sem t u ↔ ∃ rule, step sem t = some (rule, u) := by
  cases sem
  · simp only [Steps, step, Rules.literal_step_iff]
  · simp only [Steps, step, Rules.intended_step_iff]
  · simp [Steps, step, Prod.ext_iff]

theorem steps_deterministic (first : Steps sem t u) (second : Steps sem t v) : u = v := by
  grind [steps_iff_step]

theorem step_eq_none_iff : step sem t = none ↔ ¬∃ u, Steps sem t u := by
  rcases h : step sem t with _ | ⟨rule, u⟩ <;> simp [steps_iff_step, h]

theorem isParadox_iff (paper : sem ≠ .upstream) :
    isParadox sem t ↔ ∃ s, t = named s self_ref := by
  cases sem <;> simp_all [isParadox, Rules.isNamedSelfRef_iff]

/-- In the paper's semantics, a paradox apart, a term's state is told by its head. -/
theorem classify_eq_iff (paper : sem ≠ .upstream) :
    (classify sem t = .Paradox ↔ isParadox sem t) ∧ (classify sem t = .Integrate ↔ t matches cap _) ∧
      (classify sem t = .Reentry ↔ t matches enter _) := by
  cases sem <;> cases t <;>
    simp_all [classify, isParadox, Rules.classify, Rules.literal, Rules.intended, Rules.isNamedSelfRef_iff] <;>
    split <;> simp

/-- In the author's code, the rule that fires is named after the term's state. -/
theorem rule_upstream : (step .upstream t).map (·.1) = some (match classify .upstream t with
    | .Paradox => .Paradox | .Integrate => .Integrate | .Reentry => .Reentry | .Normal => .Node) := by
  simp only [step, classify, Upstream.step]
  cases Upstream.classify t <;> rfl

/-! ## The paper's rules, as equations -/

section
attribute [local simp] step Rules.step Rules.literal Rules.intended isNamedSelfRef
variable (paper : sem ≠ .upstream)
include paper

@[simp] theorem step_base : step sem base = none := by cases sem <;> simp_all

@[simp] theorem step_self_ref : step sem self_ref = none := by cases sem <;> simp_all

@[simp] theorem step_paradox :
    step sem (named s self_ref) = some (.Paradox, cap (named s self_ref)) := by
  cases sem <;> simp_all

@[simp] theorem step_cap : step sem (cap t) = some (.Integrate, enter t) := by
  cases sem <;> simp_all

@[simp] theorem step_enter : step sem (enter t) =
    if sem = .literal ∧ isNamedSelfRef t then none else some (.Reentry, node t) := by
  cases sem <;> simp_all

@[simp] theorem step_node : step sem (node t) = some (.Node, node (node t)) := by
  cases sem <;> simp_all

@[simp] theorem step_named (inner : t ≠ self_ref) :
    step sem (named s t) = (step sem t).map fun next => (.Named, named s next.2) := by
  have undetected : isNamedSelfRef (named s t) = false := by cases t <;> simp_all
  have unfolded (guarded : Bool) : Rules.step ⟨isNamedSelfRef, guarded⟩ (named s t) =
      (Rules.step ⟨isNamedSelfRef, guarded⟩ t).map fun next => (.Named, named s next.2) := by
    rw [Rules.step]
    rcases Rules.step ⟨isNamedSelfRef, guarded⟩ t with _ | ⟨_, _⟩ <;> simp only [undetected] <;> rfl
  cases sem
  · exact unfolded _
  · exact unfolded _
  · contradiction

end

/-! ## The author's function, as equations -/

theorem step_upstream : step .upstream t = some (Upstream.step t) := rfl

theorem Upstream.step_paradox (h : isParadox t) : step t = (.Paradox, cap t) := by
  simp [step, classify, h]

theorem Upstream.step_cap (h : isParadox t) : step (cap t) = (.Integrate, enter (cap t)) := by
  simp [step, classify, isParadox, unlabel, h]

theorem Upstream.step_enter (h : isParadox t = false) : (step (enter t)).2 = node (enter t) := by
  cases t <;> simp_all [step, classify, isParadox, unlabel]

theorem Upstream.step_node (h : isParadox t = false) : step (node t) = (.Node, node (node t)) := by
  simp [step, classify, isParadox, unlabel, h]

theorem Upstream.step_wraps (t : Term) :
    (step t).2 = cap t ∨ (step t).2 = enter t ∨ (step t).2 = node t := by
  unfold step
  split <;> simp

theorem Upstream.step_of_not_paradox (h : isParadox t = false) :
    (step t).2 = enter t ∨ (step t).2 = node t := by
  grind [step, classify]

/-- No step leads to a leaf. -/
theorem steps_not_leaf (h : Steps sem t u) : u ≠ base ∧ u ≠ self_ref := by
  cases sem
  case upstream => have := Upstream.step_wraps t; grind [Steps]
  all_goals obtain ⟨_, h⟩ := h; cases h <;> simp

/-! ## A quantifier that is guarded by a step can be decided -/

instance : Decidable (Steps sem t u) :=
  match h : step sem t with
  | none => isFalse (by simp [steps_iff_step, h])
  | some (_, next) => decidable_of_iff (next = u) (by simp [steps_iff_step, h])

instance {p : Term → Prop} [DecidablePred p] : Decidable (∃ u, Steps sem t u ∧ p u) :=
  match h : step sem t with
  | none => isFalse (by simp [steps_iff_step, h])
  | some (_, u) => decidable_of_iff (p u) (by simp [steps_iff_step, h])

instance {p : Term → Prop} [DecidablePred p] : Decidable (∀ u, Steps sem t u → p u) :=
  decidable_of_iff (¬∃ u, Steps sem t u ∧ ¬p u) (by simp)

instance : Decidable (∃ u, Steps sem t u) :=
  decidable_of_iff (∃ u, Steps sem t u ∧ True) (by simp)

end GodelMirror
