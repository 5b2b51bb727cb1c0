theorem fine : 1 = 1 := rfl

theorem wrong : 1 = 2 := by
  rfl

theorem unstated : Nat.undefinedName = 1 := rfl
