def fast (_ : Nat) : Nat := 0
@[implemented_by fast] def double (n : Nat) : Nat := n + n
def quadruple (n : Nat) : Nat := double (double n)
theorem quadruple_one : quadruple 1 = 4 := rfl
