def unfinished : Nat := sorry
theorem about : unfinished = unfinished := rfl
example : False := sorry
