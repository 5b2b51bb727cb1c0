import GodelMirror.Theorems.Completion

/-! # The tactics that `godel-mirror check --certify` builds its attempts from -/

namespace GodelMirror

variable {sem : Semantics} {t u : Term}

theorem size_pos : 0 < size t := by cases t <;> simp [size]

theorem canonical_of_steps (h : Steps sem t u) : canonical sem t = canonical sem u := by
  rw [← canonical_iterate (n := 1), iterate_of_steps h, iterate]

theorem size_le_of_steps (h : Steps sem t u) : size t ≤ size u ∧ size u ≤ size t + 1 := by
  cases sem
  case upstream =>
    cases h
    rcases Upstream.step_wraps t with next | next | next <;> simp [next, size]
  all_goals obtain ⟨_, h⟩ := h; induction h <;> simp_all [size]

/-- Rewrites with the theorems about whole functions. -/
macro "mirror_theorems" : tactic =>
  `(tactic| simp_all [run_eq_iterate, canonical_iterate, canonical_idempotent, size_complete,
    containsParadox_complete, complete_eq_self_iff, iterate_add])

/-- Computes as far as the known constructors allow. -/
macro "mirror_compute" : tactic =>
  `(tactic| simp_all [steps_iff_step, diverges_iff_settle_steps, run_eq_iterate, iterate, settle,
    canonical, collapse, withoutNodes, size, unlabel, complete, containsParadox, isParadox,
    isNamedSelfRef, classify, Rules.classify, Rules.literal, Rules.intended, step_upstream,
    Upstream.step, Upstream.classify, Upstream.isParadox])

/-- Combines the theorems with arithmetic and case splits. -/
macro "mirror_grind" : tactic =>
  `(tactic| grind [size, size_pos, size_complete, run_eq_iterate, canonical_iterate,
    → canonical_of_steps, → size_le_of_steps, → steps_not_leaf, → steps_deterministic])

end GodelMirror
