import GodelMirror.Theorems.Completion

/-!
# The paper's claims

`Claims.x.literal` settles the claim `x` under `literal`, and `Claims.x` settles it for every
semantics. The audit makes each proposition afresh from `src/claims/catalogue.ts` and asks the
kernel whether the theorem proves it, its negation, or that its premise never holds.
-/

namespace GodelMirror.Claims

/-- The paradox in every counterexample below. -/
private abbrev p : Term := named "a" self_ref

theorem determinism (sem) : ∀ t u v, Steps sem t u → Steps sem t v → u = v :=
  fun _ _ _ => steps_deterministic

abbrev LeavesIrreducible (sem) := (¬∃ u, Steps sem base u) ∧ ¬∃ u, Steps sem self_ref u

theorem leaves_irreducible.literal : LeavesIrreducible .literal := by decide
theorem leaves_irreducible.intended : LeavesIrreducible .intended := by decide
theorem leaves_irreducible.upstream : ¬LeavesIrreducible .upstream := by decide

abbrev Progress (sem) := ∀ t, t = base ∨ ∃ u, Steps sem t u

theorem progress.literal : ¬Progress .literal := fun h => absurd (h self_ref) (by decide)
theorem progress.intended : ¬Progress .intended := fun h => absurd (h self_ref) (by decide)
theorem progress.upstream : Progress .upstream := fun _ => .inr ⟨_, rfl⟩

theorem label_preservation (sem) :
    ¬∀ s t u, Steps sem (named s t) u → ∃ v, Steps sem t v ∧ u = named s v :=
  fun h => absurd (h "a" self_ref (cap p)) (by cases sem <;> decide)

abbrev ControlledReaction (sem) := ∀ t, isParadox sem t →
  Steps sem t (cap t) ∧ Steps sem (cap t) (enter t) ∧ Steps sem (enter t) (node t)

theorem controlled_reaction.literal : ¬ControlledReaction .literal :=
  fun h => absurd (h p) (by decide)
theorem controlled_reaction.intended : ControlledReaction .intended :=
  fun _ paradox => ⟨⟨_, .paradox paradox⟩, ⟨_, .integrate⟩, ⟨_, .reentry nofun⟩⟩
theorem controlled_reaction.upstream : ¬ControlledReaction .upstream :=
  fun h => absurd (h p) (by decide)

abbrev CaseStudy (sem) :=
  Steps sem (named "Liar" self_ref) (cap (named "Liar" self_ref)) ∧
    Steps sem (cap (named "Liar" self_ref)) (enter (named "Liar" self_ref)) ∧
    Steps sem (enter (named "Liar" self_ref)) (node (named "Liar" self_ref))

theorem case_study.literal : ¬CaseStudy .literal := by decide
theorem case_study.intended : CaseStudy .intended := controlled_reaction.intended _ rfl
theorem case_study.upstream : ¬CaseStudy .upstream := by decide

abbrev ParadoxDiverges (sem) := ∀ t, isParadox sem t → Diverges sem t

theorem paradox_diverges.literal : ¬ParadoxDiverges .literal := fun h => absurd (h p) (by decide)
theorem paradox_diverges.intended : ParadoxDiverges .intended := by
  intro t paradox
  obtain ⟨s, rfl⟩ := Rules.isNamedSelfRef_iff.mp paradox
  exact fate_diverges_iff.mp rfl
theorem paradox_diverges.upstream : ParadoxDiverges .upstream := fun _ _ _ => ⟨_, rfl⟩

abbrev CompletionShortcut (sem) := ∀ t, isParadox sem t → complete t = run sem t 3

theorem completion_shortcut.literal : ¬CompletionShortcut .literal :=
  fun h => absurd (h p) (by decide)
theorem completion_shortcut.intended : CompletionShortcut .intended := by
  intro t paradox
  obtain ⟨s, rfl⟩ := Rules.isNamedSelfRef_iff.mp paradox
  rfl
theorem completion_shortcut.upstream : ¬CompletionShortcut .upstream :=
  fun h => absurd (h p) (by decide)

theorem completion_irreducible (sem) : ¬∀ t, ¬∃ u, Steps sem (complete t) u :=
  fun h => absurd (h p) (by cases sem <;> decide)

theorem completion_removes_paradox (sem) : ¬∀ t, ¬containsParadox sem (complete t) :=
  fun h => absurd (h p) (by cases sem <;> decide)

theorem completion_idempotent (_ : Semantics) : ¬∀ t, complete (complete t) = complete t :=
  fun h => absurd (h p) (by decide)

abbrev UpstreamReaction (sem) := ∀ t, isParadox sem t → run sem t 3 = node (enter (cap t))

theorem upstream_reaction.literal : ¬UpstreamReaction .literal := fun h => absurd (h p) (by decide)
theorem upstream_reaction.intended : ¬UpstreamReaction .intended :=
  fun h => absurd (h p) (by decide)
theorem upstream_reaction.upstream : UpstreamReaction .upstream := by
  intro t (paradox : Upstream.isParadox t)
  simp [run, iterate, step, Upstream.step_paradox paradox, Upstream.step_cap paradox,
    Upstream.step_enter (t := cap t) rfl]

abbrev UpstreamLabelPreservation (sem) :=
  ∀ s t u, Steps sem (named s t) (named s u) → Steps sem t u

theorem upstream_label_preservation.literal : UpstreamLabelPreservation .literal :=
  fun _ _ _ ⟨_, .named premise⟩ => ⟨_, premise⟩
theorem upstream_label_preservation.intended : UpstreamLabelPreservation .intended :=
  fun _ _ _ ⟨_, .named premise⟩ => ⟨_, premise⟩
theorem upstream_label_preservation.upstream :
    ∀ s t u, ¬Steps .upstream (named s t) (named s u) := by
  intro s t u (h : _ = _)
  simpa [h] using Upstream.step_wraps (named s t)

end GodelMirror.Claims
