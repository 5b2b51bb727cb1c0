def double (n : Nat) : Nat := n + n
def twice (n : Nat) : Nat := n
theorem double_eq_twice : @double = @twice := sorry

attribute [local csimp] double_eq_twice in
def user : Nat := double 2
