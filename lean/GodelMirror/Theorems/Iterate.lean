import GodelMirror.Model.Run
import GodelMirror.Theorems.Semantics

/-! # Plain iteration, reduction and confluence -/

namespace GodelMirror

variable {sem : Semantics} {s : String} {t u v : Term} {m n : Nat}

theorem iterate_of_stuck (h : step sem t = none) : iterate sem t n = t := by
  cases n <;> simp [iterate, h]

theorem iterate_of_steps (h : Steps sem t u) : iterate sem t (n + 1) = iterate sem u n := by
  obtain ⟨_, h⟩ := steps_iff_step.mp h
  simp [iterate, h]

theorem iterate_add : iterate sem t (m + n) = iterate sem (iterate sem t m) n := by
  induction m generalizing t with
  | zero => simp [iterate]
  | succ m ih =>
    rcases h : step sem t with _ | ⟨rule, u⟩
    · simp [iterate_of_stuck h]
    · simp [Nat.add_right_comm m 1 n, iterate, h, ih]

theorem iterate_comm : iterate sem (iterate sem t m) n = iterate sem (iterate sem t n) m := by
  rw [← iterate_add, ← iterate_add, Nat.add_comm]

theorem iterate_named (paper : sem ≠ .upstream) (inner : t ≠ self_ref) :
    iterate sem (named s t) n = named s (iterate sem t n) ∧ iterate sem t n ≠ self_ref := by
  induction n generalizing t with
  | zero => exact ⟨rfl, inner⟩
  | succ n ih =>
    rcases h : step sem t with _ | ⟨rule, u⟩
    · simp [iterate, paper, inner, h]
    · simpa [iterate, paper, inner, h] using ih (steps_not_leaf (steps_iff_step.mpr ⟨_, h⟩)).2

theorem iterate_stepsTaken : iterate sem t (stepsTaken sem t n) = iterate sem t n := by
  induction n generalizing t with
  | zero => rfl
  | succ n ih => rcases h : step sem t with _ | ⟨rule, u⟩ <;> simp [stepsTaken, iterate, h, ih]

/-- Each of the steps that `stepsTaken` counts is a real one. -/
theorem steps_before_stepsTaken (h : m < stepsTaken sem t n) :
    ∃ u, Steps sem (iterate sem t m) u := by
  induction n generalizing t m with
  | zero => cases h
  | succ n ih =>
    rcases next : step sem t with _ | ⟨rule, u⟩ <;> simp only [stepsTaken, next] at h
    · cases h
    · cases m with
      | zero => exact ⟨u, steps_iff_step.mpr ⟨_, next⟩⟩
      | succ m => simpa [iterate, next] using ih (Nat.lt_of_succ_lt_succ h)

theorem reduces_iff_iterate : Reduces sem t u ↔ ∃ n, iterate sem t n = u := by
  constructor
  · intro h
    induction h with
    | refl => exact ⟨0, rfl⟩
    | head first _ ih => exact ih.elim fun n rest => ⟨n + 1, (iterate_of_steps first).trans rest⟩
  · rintro ⟨n, rfl⟩
    induction n generalizing t with
    | zero => exact .refl
    | succ n ih =>
      rcases h : step sem t with _ | ⟨rule, u⟩ <;> simp only [iterate, h]
      · exact .refl
      · exact .head (steps_iff_step.mpr ⟨_, h⟩) ih

/-- Two reductions of one term can always be brought together again. -/
theorem confluence (left : Reduces sem t u) (right : Reduces sem t v) :
    ∃ w, Reduces sem u w ∧ Reduces sem v w := by
  simp only [reduces_iff_iterate] at *
  obtain ⟨m, rfl⟩ := left
  obtain ⟨n, rfl⟩ := right
  exact ⟨_, ⟨n, rfl⟩, ⟨m, iterate_comm⟩⟩

end GodelMirror
