import Mathlib.Tactic

theorem easy : 1 = 1 := by norm_num
