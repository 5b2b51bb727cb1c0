import GodelMirror.Theorems.Four
import GodelMirror.Model.Meaning
import GodelMirror.Theorems.Completion

/-! # The properties that §4 asks of a meaning -/

namespace GodelMirror

namespace Meaning

variable {a b c : Meaning}

theorem le_refl : a.le a := by simp [le, Four.informationLe_refl]

theorem le_trans (ab : a.le b) (bc : b.le c) : a.le c := by
  have := Four.informationLe_trans a.value b.value c.value
  grind [le]

theorem le_antisymm (ab : a.le b) (ba : b.le a) : a = b := by
  have := Four.informationLe_antisymm a.value b.value
  have : a.phase.progress = b.phase.progress → a.phase = b.phase := by
    cases a.phase <;> cases b.phase <;> decide
  cases a; cases b
  grind [le]

theorem cap_monotone (h : a.le b) : a.cap.le b.cap := by grind [le, cap]

theorem enter_monotone (h : a.le b) : a.enter.le b.enter := by grind [le, enter]

theorem node_monotone (h : a.le b) : a.node.le b.node := by grind [le, node]

/-- `node` strictly adds information. -/
theorem node_strict : a.le a.node ∧ ¬a.node.le a := by
  have := Four.informationLe_refl a.value
  grind [le, node]

theorem le_enter : a.le a.enter := by
  cases h : a.phase <;> simp [le, enter, Four.informationLe_refl, Phase.progress, h]

end Meaning

variable {sem : Semantics} {s : String} {t u : Term}

theorem meaning_named (inner : t ≠ self_ref) : meaning (named s t) = meaning t := by
  cases t <;> simp_all [meaning]

/-- A term's value is `both` exactly when one of the paper's paradoxes is in it. -/
theorem value_both_iff : (meaning t).value = .both ↔ containsParadox .intended t := by
  induction t with
  | base | self_ref => decide
  | named s t ih =>
    by_cases inner : t = self_ref
    · simp [inner, meaning, containsParadox_named]
    · simpa [meaning_named inner, containsParadox_named, inner] using ih
  | _ =>
    simp_all [meaning, Meaning.cap, Meaning.enter, Meaning.node, containsParadox, isParadox,
      isNamedSelfRef]

/-- Containment hides a value, and nothing else changes what is observed of it. -/
theorem Meaning.observe_eq (m : Meaning) :
    (m.phase = .contained → m.observe = .neither) ∧ (m.phase ≠ .contained → m.observe = m.value) := by
  grind [observe]

/-- A paradox means `both`; `cap` contains that, and `enter` brings it back as a third meaning. -/
theorem paradox_contained_and_reentered (h : isNamedSelfRef t) :
    (meaning t).observe = .both ∧ (meaning (cap t)).observe = .neither ∧
      (meaning (enter t)).observe = .both ∧ (meaning (enter (cap t))).observe = .both ∧
      meaning t ≠ meaning (cap t) ∧ meaning (cap t) ≠ meaning (enter t) ∧
      meaning t ≠ meaning (enter t) := by
  obtain ⟨s, rfl⟩ := Rules.isNamedSelfRef_iff.mp h
  simp only [meaning]
  decide

/-- Under `literal` and `intended`, every step strictly adds information. -/
theorem step_adds_information (paper : sem ≠ .upstream) (h : Steps sem t u) :
    (meaning t).le (meaning u) ∧ ¬(meaning u).le (meaning t) := by
  obtain ⟨guarded, rule, h⟩ : ∃ guarded rule, Rules.Step ⟨isNamedSelfRef, guarded⟩ rule t u := by
    cases sem
    · exact ⟨_, h⟩
    · exact ⟨_, h⟩
    · contradiction
  clear ‹Steps sem t u›
  induction h with
  | paradox detected =>
    obtain ⟨s, rfl⟩ := Rules.isNamedSelfRef_iff.mp detected
    simp only [meaning]
    decide
  | @named _ s t u premise ih =>
    have : t ≠ self_ref ∧ u ≠ self_ref := by
      cases premise <;> simp
      rintro rfl
      contradiction
    rwa [meaning_named this.1, meaning_named this.2]
  | _ =>
    simp only [Meaning.le, Bool.and_eq_true, Bool.or_eq_true, decide_eq_true_eq]
    simp [meaning, Meaning.cap, Meaning.enter, Meaning.node, Phase.progress,
      Four.informationLe_refl]

/-- Under `upstream` no step loses information, except perhaps one from a paradox… -/
theorem upstream_step_keeps_information (plain : ¬isParadox .upstream t)
    (h : Steps .upstream t u) : (meaning t).le (meaning u) := by
  cases h
  rcases Upstream.step_of_not_paradox (Bool.eq_false_iff.mpr plain) with next | next <;> rw [next]
  · exact Meaning.le_enter
  · exact Meaning.node_strict.1

/-- …and such a step can, by containing what had already re-entered. -/
theorem upstream_step_can_lose_information :
    ∃ t u, Steps .upstream t u ∧ ¬(meaning t).le (meaning u) :=
  ⟨enter self_ref, cap (enter self_ref), by decide⟩

end GodelMirror
