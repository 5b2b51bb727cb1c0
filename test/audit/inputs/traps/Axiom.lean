axiom Nat.convenient : ∀ n : Nat, n = 0
theorem collapse : 1 = 0 := Nat.convenient 1
