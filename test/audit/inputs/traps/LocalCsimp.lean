def double (n : Nat) : Nat := n + n
def twice (n : Nat) : Nat := n + n
theorem double_eq_twice : @double = @twice := rfl

attribute [local csimp] double_eq_twice in
def user : Nat := double 2
