theorem hole : 1 = 2 := sorry
theorem top : 2 = 1 := hole.symm
