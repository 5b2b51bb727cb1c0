def cast' (n : Nat) : Nat := unsafe unsafeCast n
theorem cast_same : cast' 0 = cast' 0 := rfl
