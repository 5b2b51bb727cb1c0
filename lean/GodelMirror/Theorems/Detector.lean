import GodelMirror.Theorems.Rules

/-! # A wider detector that works, and a natural one that does not -/

namespace GodelMirror

theorem isCircular_of_isNamedSelfRef {t} (h : isNamedSelfRef t) : isCircular t := by
  obtain ⟨s, rfl⟩ := Rules.isNamedSelfRef_iff.mp h
  rfl

theorem isCircular_wider : ∃ t, isCircular t ∧ ¬isNamedSelfRef t :=
  ⟨named "a" (named "a" base), by decide⟩

theorem no_step_of_isPlainChain {rule t u} (h : Rules.circular.Step rule t u) :
    ¬isPlainChain t := by
  induction h with
  | paradox detected =>
    simp only [Rules.circular] at detected
    unfold isCircular at detected
    split at detected <;> simp_all [isPlainChain]
  | _ => simp_all [isPlainChain]

theorem circular_admissible : Rules.circular.Admissible := by
  intro term detected
  simp only [Rules.circular] at detected
  unfold isCircular at detected
  split at detected
  · intro rule u h
    cases h
    contradiction
  · exact fun rule u h => no_step_of_isPlainChain h (by simp_all)
  · contradiction

/-- Counting any labels over `self_ref` as a paradox makes Paradox and Named compete. -/
theorem labels_over_self_ref_not_deterministic (guarded : Bool) :
    ¬Rules.Deterministic ⟨fun t => t ≠ self_ref && unlabel t = self_ref, guarded⟩ := by
  intro deterministic
  have := @deterministic _ _ (named "a" (named "b" self_ref)) _ _
    (.paradox (by simp [unlabel])) (.named (.paradox (by simp [unlabel])))
  contradiction

end GodelMirror
