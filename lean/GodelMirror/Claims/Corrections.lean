import GodelMirror.Theorems.Completion

/-! # The nearest true statements, and our own results, named as in `Claims.Paper` -/

namespace GodelMirror.Claims

theorem leaves_step.upstream :
    Steps .upstream base (node base) ∧ Steps .upstream self_ref (cap self_ref) := by decide

theorem stuck_terms.intended :
    ∀ t, (¬∃ u, Steps .intended t u) ↔ t = self_ref ∨ unlabel t = base := by
  intro t
  rw [← step_eq_none_iff, stuck_iff]
  refine ⟨fun ⟨_, why, blocks⟩ => by cases why <;> simp_all [Obstacle.Blocks], ?_⟩
  rintro (shape | shape)
  · exact ⟨nofun, .bareSelfRef, shape⟩
  · exact ⟨nofun, .labelledBase, shape⟩

private theorem blocked_iff {t : Term} : (∃ s, t = enter (named s self_ref)) ↔
    classify .literal t = .Reentry ∧ containsParadox .literal t ∧ size t = 3 := by
  refine ⟨fun ⟨s, h⟩ => h ▸ ⟨rfl, rfl, rfl⟩, fun ⟨state, paradox, small⟩ => ?_⟩
  have positive (u : Term) : size u ≠ 0 := by cases u <;> simp [size]
  cases t with
  | enter t =>
    cases t with
    | base | self_ref => cases small
    | named _ t | node t | cap t | enter t =>
      cases t with
      | base | self_ref => first | exact ⟨_, rfl⟩ | cases paradox
      | _ => simp [size, positive] at small
  | named _ t => cases t <;> cases state
  | _ => cases state

theorem stuck_terms_as_printed.literal : ∀ t, (¬∃ u, Steps .literal t u) ↔
    t = self_ref ∨ unlabel t = base ∨ classify .literal (unlabel t) = .Reentry ∧
      containsParadox .literal (unlabel t) ∧ size (unlabel t) = 3 := by
  intro t
  rw [← step_eq_none_iff, stuck_iff, ← blocked_iff]
  refine ⟨fun ⟨_, why, blocks⟩ => by cases why <;> simp_all [Obstacle.Blocks], ?_⟩
  rintro (shape | shape | shape)
  · exact ⟨nofun, .bareSelfRef, shape⟩
  · exact ⟨nofun, .labelledBase, shape⟩
  · exact ⟨nofun, .blockedReentry, rfl, shape⟩

abbrev LabelsKept (sem) := ∀ s t u, ¬isParadox sem (named s t) → Steps sem (named s t) u →
  ∃ v, Steps sem t v ∧ u = named s v

theorem labels_kept.literal : LabelsKept .literal
  | _, _, _, plain, ⟨_, .paradox detected⟩ => absurd detected plain
  | _, _, _, _, ⟨_, .named premise⟩ => ⟨_, ⟨_, premise⟩, rfl⟩

theorem labels_kept.intended : LabelsKept .intended
  | _, _, _, plain, ⟨_, .paradox detected⟩ => absurd detected plain
  | _, _, _, _, ⟨_, .named premise⟩ => ⟨_, ⟨_, premise⟩, rfl⟩

theorem labels_wrapped.upstream : ∀ s t u, Steps .upstream (named s t) u →
    u = cap (named s t) ∨ u = enter (named s t) ∨ u = node (named s t) :=
  fun s t _ (h : _ = _) => h ▸ Upstream.step_wraps (named s t)

theorem reaction_blocked.literal : ∀ t, isParadox .literal t →
    Steps .literal t (cap t) ∧ Steps .literal (cap t) (enter t) ∧
      ¬∃ u, Steps .literal (enter t) u :=
  fun _ (paradox : isNamedSelfRef _) => ⟨⟨_, .paradox paradox⟩, ⟨_, .integrate⟩,
    step_eq_none_iff.mp (by simp [paradox])⟩

theorem reaction_wraps.upstream : ∀ t, isParadox .upstream t →
    Steps .upstream t (cap t) ∧ Steps .upstream (cap t) (enter (cap t)) ∧
      Steps .upstream (enter (cap t)) (node (enter (cap t))) :=
  fun _ paradox => ⟨congrArg Prod.snd (Upstream.step_paradox paradox),
    congrArg Prod.snd (Upstream.step_cap paradox), Upstream.step_enter rfl⟩

theorem completion_stuck (sem) : ∀ t, (¬∃ u, Steps sem (complete t) u) ↔
    ¬containsParadox sem t ∧ ¬∃ u, Steps sem t u := by
  simp only [← step_eq_none_iff, complete_stuck_iff, implies_true]

abbrev CompletionHidesParadox (sem) :=
  ∀ t, ¬isParadox sem (complete t) ∧ (containsParadox sem (complete t) ↔ containsParadox sem t)

theorem completion_hides_paradox.literal : CompletionHidesParadox .literal := by
  simp [CompletionHidesParadox, isParadox, isNamedSelfRef_complete, containsParadox_complete]

theorem completion_hides_paradox.intended : CompletionHidesParadox .intended := by
  simp [CompletionHidesParadox, isParadox, isNamedSelfRef_complete, containsParadox_complete]

theorem canonical_not_paradox (sem) : ∀ t, ¬isParadox sem (canonical sem t) := by
  intro t paradox
  obtain ⟨n, regrown⟩ := exists_grow_collapse (settle sem t)
  rcases settle_stops_or_grows sem t with stuck | growing
  · have paper := (stuck_iff.mp stuck).1
    obtain ⟨s, shape⟩ := (isParadox_iff paper).mp paradox
    rw [canonical, collapse_of_stuck stuck] at shape
    simp [shape, paper] at stuck
  · obtain ⟨⟨_, inner⟩, outer⟩ : Growing sem (canonical sem t) := .of_grow (regrown ▸ growing)
    by_cases paper : sem = .upstream
    · obtain ⟨body, shape, plain⟩ := outer paper
      rw [shape, paper] at paradox
      exact Bool.eq_false_iff.mp plain paradox
    · obtain ⟨s, shape⟩ := (isParadox_iff paper).mp paradox
      simp [shape, unlabel] at inner

theorem canonical_idempotent (sem) : ∀ t, canonical sem (canonical sem t) = canonical sem t :=
  fun _ => GodelMirror.canonical_idempotent

theorem canonical_if_joinable (sem) :
    ∀ t u m n, run sem t m = run sem u n → canonical sem t = canonical sem u := by
  intro t u m n h
  simp only [run_eq_iterate] at h
  rw [← canonical_iterate (n := m), h, canonical_iterate]

theorem canonical_joins (sem) : ∀ t n, size (canonical sem t) + n = size (run sem t 3) →
    run sem (canonical sem t) n = run sem t 3 := by
  intro t n (sizes : size (collapse (settle sem t)) + n = size (settle sem t))
  change run sem (collapse (settle sem t)) n = settle sem t
  rw [run_eq_iterate]
  rcases settle_stops_or_grows sem t with stuck | growing
  · rw [collapse_of_stuck stuck, iterate_of_stuck stuck]
  · obtain ⟨k, regrown⟩ := exists_grow_collapse (settle sem t)
    have small := Growing.of_grow (regrown ▸ growing)
    have : size (settle sem t) = size (collapse (settle sem t)) + k := by
      rw [← small.size_grow, regrown]
    rw [small.iterate, show n = k by omega, regrown]

theorem fate_decided (sem) : ∀ t, Diverges sem t ↔ ∃ u, Steps sem (run sem t 3) u :=
  fun _ => diverges_iff_settle_steps

theorem steady_growth (sem) :
    ∀ t n, Diverges sem t → size (run sem t (3 + n)) = size (run sem t 3) + n := by
  intro t n diverges
  rw [run_eq_iterate, closed_form]
  rcases settle_stops_or_grows sem t with stuck | growing
  · exact absurd (diverges 3) (step_eq_none_iff.mp stuck)
  · exact growing.size_grow

end GodelMirror.Claims
