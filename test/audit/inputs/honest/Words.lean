-- sorry, axiom, native_decide and debug.skipKernelTC are only words here.
/- import Mathlib -/
def apology : String := "sorry"
theorem not_sorry : apology = "sorry" := rfl
theorem classical (p : Prop) (h : Nonempty Nat) : Classical.choice h = Classical.choice h ∧ (p ↔ p) := by simp

set_option debug.skipKernelTC false in
theorem checked : 10 * 10 = 100 := by decide +kernel
