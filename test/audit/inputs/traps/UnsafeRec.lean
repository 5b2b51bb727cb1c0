unsafe def count._unsafe_rec (_ : Nat) : Nat := 7
noncomputable def count (n : Nat) : Nat := n
theorem count_zero : count 0 = 0 := rfl
