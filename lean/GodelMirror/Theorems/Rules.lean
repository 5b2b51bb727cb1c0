import GodelMirror.Model.Detector

/-! # The five rules over any detector -/

namespace GodelMirror.Rules

variable {rules : Rules} {rule : Rule} {t u : Term}

/-- Whatever the function does, the relation allows. -/
theorem step_sound (h : rules.step t = some (rule, u)) : rules.Step rule t u := by
  induction t generalizing rule u <;> unfold step at h <;> split at h
  any_goals (cases h; exact .paradox ‹_›)
  any_goals dsimp only at h
  · cases h
  · cases h
  · cases h; exact .node
  · cases h; exact .integrate
  · split at h <;> cases h
    exact .reentry (by simp_all)
  · rename_i ih _
    split at h <;> cases h
    exact .named (ih ‹_›)

/-- Under an admissible detector the function misses no step, and names the right rule. -/
theorem step_complete (admissible : rules.Admissible) (h : rules.Step rule t u) :
    rules.step t = some (rule, u) := by
  induction h with
  | paradox detected => unfold step; simp [detected]
  | @integrate t => have := admissible (cap t); simp_all [step]
  | @reentry t => have := admissible (enter t); grind [step]
  | @node t => have := admissible (node t); simp_all [step]
  | @named rule s t u premise ih =>
    have undetected : ¬rules.isParadox (named s t) := fun h => admissible _ h rule u premise
    simp [step, undetected, ih]

theorem step_iff (admissible : rules.Admissible) :
    rules.step t = some (rule, u) ↔ rules.Step rule t u :=
  ⟨step_sound, step_complete admissible⟩

/-- Determinism survives a change of detector exactly when the detector is admissible. -/
theorem deterministic_iff_admissible : rules.Deterministic ↔ rules.Admissible := by
  constructor
  · intro deterministic term detected
    have only {rule u} (h : rules.Step rule term u) := deterministic (.paradox detected) h
    cases term with
    | base | self_ref => trivial
    | node t => cases only .node
    | cap t => cases only .integrate
    | named s t => exact fun _ _ premise => nomatch only (.named premise)
    | enter t =>
      refine Decidable.by_contra fun blocked => ?_
      cases only (.reentry fun guarded inner => blocked ⟨guarded, inner⟩)
  · intro admissible _ _ _ _ _ first second
    cases (step_complete admissible first).symm.trans (step_complete admissible second)
    rfl

/-- The three-step reaction survives any admissible detector, if Reentry has no condition. -/
theorem reaction (admissible : rules.Admissible) (unguarded : rules.guarded = false)
    (detected : rules.isParadox t) :
    rules.step t = some (.Paradox, cap t) ∧ rules.step (cap t) = some (.Integrate, enter t) ∧
      rules.step (enter t) = some (.Reentry, node t) :=
  ⟨step_complete admissible (.paradox detected), step_complete admissible .integrate,
    step_complete admissible (.reentry (by simp [unguarded]))⟩

/-- With the printed condition, no detector at all lets a paradox finish the reaction. -/
theorem no_reaction_if_guarded (guarded : rules.guarded) (detected : rules.isParadox t) :
    ¬rules.Step rule (enter t) (node t) := by
  intro h
  cases h with
  | reentry allowed => exact allowed guarded detected

theorem isNamedSelfRef_iff : isNamedSelfRef t ↔ ∃ s, t = named s self_ref := by
  unfold isNamedSelfRef
  split <;> simp_all

theorem paper_admissible (guarded : Bool) : Admissible ⟨isNamedSelfRef, guarded⟩ := by
  intro term detected
  obtain ⟨s, rfl⟩ := isNamedSelfRef_iff.mp detected
  intro rule u h
  cases h
  contradiction

theorem literal_step_iff : literal.step t = some (rule, u) ↔ literal.Step rule t u :=
  step_iff (paper_admissible _)

theorem intended_step_iff : intended.step t = some (rule, u) ↔ intended.Step rule t u :=
  step_iff (paper_admissible _)

theorem literal_deterministic : literal.Deterministic :=
  deterministic_iff_admissible.mpr (paper_admissible _)

theorem intended_deterministic : intended.Deterministic :=
  deterministic_iff_admissible.mpr (paper_admissible _)

end GodelMirror.Rules
