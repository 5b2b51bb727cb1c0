theorem fine : 1 = 1 := rfl

theorem wrong : 1 = 2 := by
  rfl

theorem unstated : undefinedName 1 = 1 := rfl

theorem miscounted : [7 % 2].length + 4 / 2 = 0 := by rfl
