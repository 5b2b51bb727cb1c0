def double (n : Nat) : Nat := n + n
def twice (n : Nat) : Nat := 2 * n
@[csimp] theorem double_eq_twice : @double = @twice := by funext n; simp [double, twice]; omega
