import GodelMirror.Model.Sentence

/-! # Non-explosion, and a decision procedure for entailment -/

namespace GodelMirror

/-- The calculus's own model gives a term the value of its meaning, unless that is contained. -/
theorem mirrorModel_eq (t : Term) :
    mirrorModel t = if (meaning t).phase = .contained then .neither else (meaning t).value := rfl

/-- In the calculus's own model the Liar and its negation hold, and "not `base`" does not. -/
theorem liar_does_not_explode :
    holds mirrorModel (.atom (named "Liar" self_ref)) ∧
      holds mirrorModel (.not (.atom (named "Liar" self_ref))) ∧
      ¬holds mirrorModel (.not (.atom base)) := by decide

theorem non_explosion : ¬∀ a b : Sentence, Entails (.and a (.not a)) b := fun explosion =>
  absurd (explosion (.atom (named "Liar" self_ref)) (.not (.atom base)) mirrorModel) (by decide)

theorem mem_atoms {t : Term} {a : Sentence} {rest : List Term} :
    t ∈ atoms a rest ↔ t ∈ atoms a [] ∨ t ∈ rest := by
  induction a generalizing rest with
  | atom => simp [atoms]
  | not a ih => exact ih
  | and a b left right | or a b left right =>
    simp only [atoms]
    rw [left, right, left (rest := atoms b []), or_assoc]

theorem evaluate_congr {v w : Valuation} {a : Sentence} (agree : ∀ t ∈ atoms a [], v t = w t) :
    evaluate v a = evaluate w a := by
  induction a with
  | atom => simpa [atoms, evaluate] using agree
  | not a ih => simp only [evaluate, ih agree]
  | and a b left right | or a b left right =>
    simp only [atoms] at agree
    simp only [evaluate, left fun t h => agree t (mem_atoms.mpr (.inl h)),
      right fun t h => agree t (mem_atoms.mpr (.inr h))]

theorem forAllValues_iff {test : Valuation → Bool} {start : Valuation} {terms : List Term} :
    forAllValues test start terms ↔ ∀ v : Valuation, (∀ t, t ∉ terms → v t = start t) → test v := by
  induction terms generalizing start with
  | nil =>
    exact ⟨fun h v agree => funext (agree · List.not_mem_nil) ▸ h, fun h => h _ fun _ _ => rfl⟩
  | cons t rest ih =>
    simp only [forAllValues, List.all_eq_true, ih]
    refine ⟨fun h v agree => h (v t) ?_ v (by grind), by grind⟩
    rcases v t with ⟨_ | _, _ | _⟩ <;> decide

theorem entails_iff {a b : Sentence} : entails a b ↔ Entails a b := by
  rw [entails, forAllValues_iff]
  refine ⟨fun h v => ?_, fun h v _ => by have := h v; grind⟩
  let w : Valuation := fun t => if t ∈ atoms a (atoms b []) then v t else .neither
  have left : evaluate v a = evaluate w a :=
    evaluate_congr fun t h => by simp only [w, mem_atoms.mpr (.inl h), ↓reduceIte]
  have right : evaluate v b = evaluate w b :=
    evaluate_congr fun t h => by simp only [w, mem_atoms.mpr (.inr h), ↓reduceIte]
  have := h w fun t h => by simp only [w, h, ↓reduceIte]
  grind [holds]

end GodelMirror
