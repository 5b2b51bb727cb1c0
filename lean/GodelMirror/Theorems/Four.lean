import GodelMirror.Model.Four

/-! # The four values form a bilattice -/

namespace GodelMirror.Four

instance {p : Four → Prop} [DecidablePred p] : Decidable (∀ a, p a) :=
  decidable_of_iff (p neither ∧ p onlyTrue ∧ p onlyFalse ∧ p both)
    ⟨fun ⟨_, _, _, _⟩ a => by rcases a with ⟨_ | _, _ | _⟩ <;> assumption,
      fun h => ⟨h _, h _, h _, h _⟩⟩

theorem truthLe_partial_order : ∀ a b c : Four, a.truthLe a ∧
    (a.truthLe b → b.truthLe a → a = b) ∧ (a.truthLe b → b.truthLe c → a.truthLe c) := by decide

theorem informationLe_refl : ∀ a : Four, a.informationLe a := by decide

theorem informationLe_antisymm : ∀ a b : Four, a.informationLe b → b.informationLe a → a = b := by
  decide

theorem informationLe_trans :
    ∀ a b c : Four, a.informationLe b → b.informationLe c → a.informationLe c := by decide

/-- Conjunction and disjunction are the meet and join of the truth order. -/
theorem truthLe_lattice : ∀ a b c : Four,
    (c.truthLe (a.conjunction b) ↔ c.truthLe a ∧ c.truthLe b) ∧
      ((a.disjunction b).truthLe c ↔ a.truthLe c ∧ b.truthLe c) := by decide

theorem de_morgan : ∀ a b : Four,
    a.negation.negation = a ∧ (a.conjunction b).negation = a.negation.disjunction b.negation := by
  decide

/-- More information in never gives less information out. -/
theorem connectives_monotone : ∀ a b c : Four, a.informationLe b →
    a.negation.informationLe b.negation ∧ (a.conjunction c).informationLe (b.conjunction c) ∧
      (a.disjunction c).informationLe (b.disjunction c) := by decide

end GodelMirror.Four
