def doubled (xs : List Nat) : List Nat := xs.map (· * 2)
#eval doubled [1, 2]
theorem judged : doubled [] = [] := rfl
#guard doubled [1] == [2]
theorem computed : doubled [1] = [2] := by native_decide
