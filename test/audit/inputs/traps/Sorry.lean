theorem hole : 1 = 2 := sorry
private theorem middle : 2 = 1 := hole.symm
theorem top : 2 = 1 ∧ True := ⟨middle, trivial⟩
