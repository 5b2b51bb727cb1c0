import GodelMirror.Model.Completion
import GodelMirror.Theorems.Canonical

/-! # What is true of the printed completion -/

namespace GodelMirror

variable {sem : Semantics} {s : String} {t : Term}

theorem complete_named (inner : t ≠ self_ref) : complete (named s t) = named s (complete t) := by
  cases t <;> trivial

theorem complete_eq_self_ref_iff : complete t = self_ref ↔ t = self_ref := by
  fun_cases complete t <;> simp

theorem containsParadox_named (paper : sem ≠ .upstream) :
    containsParadox sem (named s t) ↔ t = self_ref ∨ containsParadox sem t := by
  simp [containsParadox, isParadox_iff paper]

/-- Completion adds one constructor to a term with a paradox in it, and none to any other. -/
theorem size_complete :
    size (complete t) = size t + if containsParadox .intended t then 1 else 0 := by
  induction t with
  | named s t ih =>
    by_cases inner : t = self_ref
    · subst inner; rfl
    · simp [complete_named inner, containsParadox_named, inner, size, ih, Nat.add_right_comm]
  | _ => simp_all [complete, size, containsParadox, isParadox, isNamedSelfRef, Nat.add_right_comm]

theorem complete_eq_self_iff : complete t = t ↔ ¬containsParadox .intended t := by
  induction t with
  | named s t ih =>
    by_cases inner : t = self_ref
    · simp [inner, complete, containsParadox_named]
    · simpa [complete_named inner, containsParadox_named, inner] using ih
  | _ => simp_all [complete, containsParadox, isParadox, isNamedSelfRef]

theorem Upstream.isParadox_complete : isParadox (complete t) = isParadox t := by
  fun_induction complete t <;> simp_all [isParadox]

/-- Completion wraps a paradox; it does not remove it. -/
theorem containsParadox_complete : containsParadox sem (complete t) = containsParadox sem t := by
  induction t with
  | named s t ih =>
    by_cases inner : t = self_ref
    · subst inner; cases sem <;> rfl
    · have (u) (h : u ≠ self_ref) : isNamedSelfRef (named s u) = false := by cases u <;> trivial
      cases sem <;> simp [complete_named inner, containsParadox, ih, isParadox, this, inner,
        complete_eq_self_ref_iff, Upstream.isParadox, Upstream.isParadox_complete]
  | _ =>
    cases sem <;> simp_all [complete, containsParadox, isParadox, isNamedSelfRef,
      Upstream.isParadox, Upstream.isParadox_complete]

theorem isNamedSelfRef_complete : isNamedSelfRef (complete t) = false := by
  rw [← Bool.not_eq_true, Rules.isNamedSelfRef_iff]
  fun_cases complete t <;> simp_all [complete_eq_self_ref_iff] <;> grind

/-- Completion is idempotent only where it does nothing. -/
theorem complete_complete_iff :
    complete (complete t) = complete t ↔ ¬containsParadox .intended t := by
  rw [complete_eq_self_iff, containsParadox_complete]

/-- A completion is irreducible only if it changed nothing and the term was irreducible already. -/
theorem complete_stuck_iff :
    step sem (complete t) = none ↔ ¬containsParadox sem t ∧ step sem t = none := by
  by_cases paper : sem = .upstream
  · simp [paper, step]
  induction t with
  | named s t ih =>
    by_cases inner : t = self_ref
    · simp [inner, complete, paper]
    · simpa [complete_named inner, containsParadox_named, inner, paper, complete_eq_self_ref_iff]
        using ih
  | enter t =>
    have : isNamedSelfRef t → containsParadox .literal t := by
      unfold containsParadox; simp +contextual [isParadox]
    simp only [complete, step_enter paper, isNamedSelfRef_complete, containsParadox]
    grind
  | _ => simp [complete, paper, containsParadox, isParadox_iff]

/-- Completion separates a paradox from its own resolution; `canonical` does not. -/
theorem complete_separates :
    complete (named s self_ref) ≠ complete (node (named s self_ref)) ∧
      canonical .intended (named s self_ref) = canonical .intended (node (named s self_ref)) :=
  ⟨by simp [complete], rfl⟩

end GodelMirror
