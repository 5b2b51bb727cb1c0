import Families

/-! # The solver's laws that take more than unfolding, and the equations that the rest unfold by -/

namespace GodelMirror

variable {sem : Semantics} {s : String} {ls : List String} {t u r : Term} {c : State} {m n : Nat}

/-- No step leads back to where it began. -/
theorem ne_of_steps (h : Steps sem t u) : t ≠ u := by
  cases sem
  case upstream =>
    rintro rfl
    have := congrArg size h
    rcases Upstream.step_wraps t with next | next | next <;> simp [next, size] at this
  all_goals
    obtain ⟨_, h⟩ := h
    induction h with
    | paradox | node => exact fun same => by simpa [size] using congrArg size same
    | _ => simp_all

theorem steps_iff_iterate : Steps sem t u ↔ iterate sem t 1 = u ∧ t ≠ u := by
  refine ⟨fun h => ⟨iterate_of_steps h, ne_of_steps h⟩, ?_⟩
  rcases h : step sem t with _ | ⟨rule, v⟩ <;> simp +contextual [iterate, h, steps_iff_step]

theorem step_eq_none_iff_iterate : step sem t = none ↔ iterate sem t 1 = t := by
  simp [step_eq_none_iff, steps_iff_iterate, eq_comm]

theorem diverges_iff_iterate : Diverges sem t ↔ iterate sem t 4 ≠ iterate sem t 3 := by
  rw [diverges_iff_settle_steps, iterate_add (m := 3) (n := 1), Ne, ← step_eq_none_iff_iterate,
    step_eq_none_iff, Classical.not_not, settle]

theorem not_reduces (h : ¬Reduces sem t u) : t ≠ u ∧ run sem t 1 ≠ u ∧ run sem t 2 ≠ u ∧
    (size u < size (run sem t 3) ∨ ∃ d, size u = size (run sem t 3) + d ∧ run sem t (d + 3) ≠ u) := by
  have never (n) : run sem t n ≠ u := fun same =>
    h (reduces_iff_iterate.mpr ⟨n, run_eq_iterate.symm.trans same⟩)
  refine ⟨never 0, never 1, never 2, (Nat.lt_or_ge ..).imp_right fun le => ?_⟩
  exact (Nat.exists_eq_add_of_le le).imp fun _ sizes => ⟨sizes, never _⟩

theorem Upstream.classify_integrate :
    classify t = .Integrate ↔ ∃ u, unlabel t = cap u ∧ isParadox u := by
  have : isParadox t = isParadox (unlabel t) := by induction t <;> simp_all [isParadox, unlabel]
  unfold classify
  grind [isParadox]

theorem Upstream.classify_reentry : classify t = .Reentry ↔ ∃ u, unlabel t = enter (cap u) := by
  have : isParadox t = isParadox (unlabel t) := by induction t <;> simp_all [isParadox, unlabel]
  unfold classify
  grind [isParadox]

theorem Upstream.classify_paradox : classify t = .Paradox ↔ isParadox t := by
  unfold classify
  grind

theorem Upstream.iterate_succ : iterate .upstream t (n + 1) =
    if isParadox t then iterate .upstream (cap t) n
    else if classify t = .Integrate then nodes n (enter t) else node (nodes n t) := by
  have paradox := @classify_paradox t
  have entered (plain : isParadox t = false) : iterate .upstream (enter t) n = nodes n (enter t) := by
    cases n with
    | zero => rfl
    | succ n =>
      simp only [iterate, step_upstream]
      rw [step_enter plain]
      exact iterate_node fun _ => plain
  simp only [iterate, step_upstream, step]
  cases state : classify t <;> simp_all [iterate_node]

theorem number_cases (n : Nat) : n = 0 ∨ ∃ m, n = m + 1 := by cases n <;> simp

theorem labels_cases (ls : List String) : ls = [] ∨ ∃ s rest, ls = s :: rest := by cases ls <;> simp

theorem term_cases (t : Term) : t = base ∨ t = self_ref ∨ (∃ u, t = node u) ∨ (∃ u, t = cap u) ∨
    (∃ u, t = enter u) ∨ ∃ s u, t = named s u := by cases t <;> simp

theorem reduces_bounds (h : Reduces sem t u) :
    canonical sem t = canonical sem u ∧ size t ≤ size u := by
  induction h with
  | refl => exact ⟨rfl, Nat.le_refl _⟩
  | head first _ ih =>
    exact ⟨(canonical_of_steps first).trans ih.1, Nat.le_trans (size_le_of_steps first).1 ih.2⟩

theorem reduces_iff_run : Reduces sem t u ↔ ∃ n, run sem t n = u := by
  simp only [reduces_iff_iterate, run_eq_iterate]

theorem withoutNodes_cases (h : withoutNodes t = r) :
    ∃ n, t = Nat.repeat node n r ∧ withoutNodes r = r := by
  subst h
  simpa [repeat_node, withoutNodes_withoutNodes, eq_comm] using exists_nodes_withoutNodes t

theorem withoutNodes_nodes_eq : withoutNodes t = nodes n t ↔ n = 0 ∧ withoutNodes t = t := by
  cases n <;> simp [nodes, withoutNodes_ne_node]

theorem paper_labelled (h : containsParadox .intended (labelled ls t)) :
    t = self_ref ∨ containsParadox .intended t :=
  Classical.or_iff_not_imp_left.mpr fun inner => containsParadox_labelled (.inr inner) ▸ h

theorem paper_of_labelled (h : ¬containsParadox .intended (labelled ls t)) :
    ¬containsParadox .intended t := by
  by_cases inner : t = self_ref
  · subst inner; decide
  · rwa [containsParadox_labelled (.inr inner)] at h

theorem classify_cases (paper : sem ≠ .upstream) (h : classify sem t = c) :
    isParadox sem t ∧ .Paradox = c ∨ (∃ u, t = cap u ∧ .Integrate = c) ∨
    (∃ u, t = enter u ∧ .Reentry = c) ∨ .Normal = c ∧ (t = base ∨ t = self_ref ∨
      (∃ u, t = node u) ∨ ∃ s u, t = named s u ∧ u ≠ self_ref) := by
  have same : classify sem t = classify .intended t := by cases sem <;> trivial
  rw [← h, same, isParadox_iff paper]
  cases t with
  | named s u =>
    by_cases inner : u = self_ref <;>
      simp [classify, Rules.classify, Rules.intended, Rules.isNamedSelfRef_iff, inner, and_assoc]
  | _ => simp [classify, Rules.classify, Rules.intended, isNamedSelfRef]

theorem Upstream.classify_cases (h : classify t = c) :
    isParadox t ∧ .Paradox = c ∨ classify t = .Integrate ∧ .Integrate = c ∨
    classify t = .Reentry ∧ .Reentry = c ∨
    ¬isParadox t ∧ classify t ≠ .Integrate ∧ classify t ≠ .Reentry ∧ .Normal = c := by
  cases c <;> simp [← classify_paradox, h]

theorem Upstream.integrate_shape (h : classify t = .Integrate) :
    ∃ ls u, t = labelled ls (cap u) ∧ isParadox u := by
  obtain ⟨u, inner, paradox⟩ := classify_integrate.mp h
  exact (exists_labelled_unlabel t).imp fun _ shape => ⟨u, inner ▸ shape, paradox⟩

theorem Upstream.reentry_shape (h : classify t = .Reentry) :
    ∃ ls u, t = labelled ls (enter (cap u)) := by
  obtain ⟨u, inner⟩ := classify_reentry.mp h
  exact (exists_labelled_unlabel t).imp fun _ shape => ⟨u, inner ▸ shape⟩

theorem Upstream.run_succ (h : run .upstream t (n + 1) = r) :
    isParadox t ∧ run .upstream (cap t) n = r ∨
    classify t = .Integrate ∧ Nat.repeat node n (enter t) = r ∨
    ¬isParadox t ∧ classify t ≠ .Integrate ∧ node (Nat.repeat node n t) = r := by
  simp only [run_eq_iterate, iterate_succ, repeat_node] at *
  repeat' split at h
  all_goals simp_all

theorem complete_cases (h : complete t = r) (rest : Term → Prop) (holds : rest (complete t)) :
    ¬containsParadox .intended t ∧ t = r ∨
    containsParadox .intended t ∧ containsParadox .intended r ∧ size r = size t + 1 ∧ rest r := by
  subst h
  by_cases has : containsParadox .intended t
  · simp [has, containsParadox_complete, size_complete, holds]
  · exact .inl ⟨has, (complete_eq_self_iff.mpr has).symm⟩

theorem Upstream.complete_cases (h : complete t = r) : ¬containsParadox .intended t ∧ t = r ∨
    containsParadox .intended t ∧ containsParadox .intended r ∧ size r = size t + 1 ∧
      (isParadox r ↔ isParadox t) :=
  GodelMirror.complete_cases h (isParadox · ↔ isParadox t) (by simp only [isParadox_complete])

section
variable (paper : sem ≠ .upstream)
include paper

theorem iterate_leaf : iterate sem base n = base ∧ iterate sem self_ref n = self_ref :=
  ⟨iterate_of_stuck (step_base paper), iterate_of_stuck (step_self_ref paper)⟩

theorem iterate_cap : iterate sem (cap t) (n + 1) = iterate sem (enter t) n := by
  simp [iterate, paper]

theorem iterate_enter : iterate sem (enter t) (n + 1) =
    if sem = .literal ∧ isNamedSelfRef t then enter t else node (nodes n t) := by
  by_cases blocked : sem = .literal ∧ isNamedSelfRef t <;> simp [iterate, paper, blocked, iterate_node]

theorem iterate_paradox :
    iterate sem (named s self_ref) (n + 1) = iterate sem (cap (named s self_ref)) n := by
  simp [iterate, paper]

theorem iterate_under_label (inner : t ≠ self_ref) :
    iterate sem (named s t) n = named s (iterate sem t n) :=
  (iterate_named paper inner).1

end

theorem by_cases_iff {p q r : Prop} : p ∧ q ∨ ¬p ∧ r ↔ (p → q) ∧ (¬p → r) := by
  by_cases p <;> simp [*]

end GodelMirror
