@[simp] def doubled (xs : List Nat) : List Nat := xs.map (· * 2)
def quadrupled (xs : List Nat) : List Nat := doubled (doubled xs)
theorem length_doubled (xs : List Nat) : (doubled xs).length = xs.length := by simp
