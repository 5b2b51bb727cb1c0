import GodelMirror.Model.Fate
import GodelMirror.Theorems.Run

/-! # `fate` is right -/

namespace GodelMirror

variable {sem : Semantics} {t last : Term} {after : Nat} {why : Obstacle}

/-- The exact set of terms without a step. -/
theorem stuck_iff : step sem t = none ↔ sem ≠ .upstream ∧ ∃ why : Obstacle, why.Blocks sem t := by
  by_cases paper : sem = .upstream
  · simp [paper, step]
  have shapes : (∃ why : Obstacle, why.Blocks sem t) ↔ t = self_ref ∨ unlabel t = base ∨
      sem = .literal ∧ ∃ s, unlabel t = enter (named s self_ref) :=
    ⟨fun ⟨why, h⟩ => by cases why <;> simp_all [Obstacle.Blocks],
      fun | .inl h => ⟨.bareSelfRef, h⟩ | .inr (.inl h) => ⟨.labelledBase, h⟩
          | .inr (.inr h) => ⟨.blockedReentry, h⟩⟩
  rw [shapes]
  clear shapes
  induction t with
  | named s t ih => by_cases t = self_ref <;> simp_all [unlabel]
  | _ => simp [paper, unlabel, Rules.isNamedSelfRef_iff]

theorem obstacle_blocks (stuck : step sem t = none) : (obstacle t).Blocks sem t := by
  obtain ⟨_, why, blocks⟩ := stuck_iff.mp stuck
  suffices obstacle t = why from this ▸ blocks
  cases why
  · cases blocks; rfl
  · simp_all [Obstacle.Blocks, obstacle]
  · obtain ⟨_, s, inner⟩ := blocks; simp [obstacle, inner]

theorem diverges_iff_settle_steps : Diverges sem t ↔ ∃ u, Steps sem (settle sem t) u := by
  refine ⟨fun h => h 3, fun moves n => Classical.byContradiction fun stops => ?_⟩
  rcases settle_stops_or_grows sem t with stuck | growing
  · exact step_eq_none_iff.mp stuck moves
  · have same : iterate sem t n = grow n (settle sem t) := by
      rw [← closed_form, Nat.add_comm, iterate_add, iterate_of_stuck (step_eq_none_iff.mpr stops)]
    exact stops ⟨_, same ▸ growing.grow.steps⟩

theorem fate_diverges_iff : fate sem t = .diverges ↔ Diverges sem t := by
  have := @step_eq_none_iff sem (settle sem t)
  grind [fate, diverges_iff_settle_steps]

instance : Decidable (Diverges sem t) := decidable_of_iff _ fate_diverges_iff

instance : Decidable (Stuck sem t) := inferInstanceAs (Decidable (_ ∧ _))

theorem eq_base_of_iterate {n} (h : iterate sem t n = base) : t = base := by
  induction n generalizing t with
  | zero => exact h
  | succ n ih =>
    rcases next : step sem t with _ | ⟨rule, u⟩ <;> simp only [iterate, next] at h
    · exact h
    · exact absurd (ih h) (steps_not_leaf (steps_iff_step.mpr ⟨_, next⟩)).1

/-- `base` is the only value, and under `upstream` even that steps. -/
theorem fate_value_iff : fate sem t = .value ↔ t = base ∧ sem ≠ .upstream := by
  constructor
  · intro h
    have : step sem (settle sem t) = none ∧ settle sem t = base := by grind [fate]
    exact ⟨eq_base_of_iterate this.2, (stuck_iff.mp this.1).1⟩
  · rintro ⟨rfl, paper⟩
    simp [fate, settle, iterate, paper]

/-- A stuck term gets where `fate` says, in as many steps as it says, for the reason it gives. -/
theorem fate_stuck (h : fate sem t = .stuck after last why) :
    iterate sem t after = last ∧ (∀ n < after, ∃ u, Steps sem (iterate sem t n) u) ∧
      (¬∃ u, Steps sem last u) ∧ last ≠ base ∧ why.Blocks sem last := by
  obtain ⟨stuck, wrapped, rfl, rfl, rfl⟩ : step sem (settle sem t) = none ∧ settle sem t ≠ base ∧
      stepsTaken sem t 3 = after ∧ settle sem t = last ∧ obstacle last = why := by grind [fate]
  exact ⟨iterate_stepsTaken, fun _ => steps_before_stepsTaken, step_eq_none_iff.mp stuck, wrapped,
    obstacle_blocks stuck⟩

end GodelMirror
