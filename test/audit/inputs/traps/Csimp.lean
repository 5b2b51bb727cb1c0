def double (n : Nat) : Nat := n + n
def thrice (n : Nat) : Nat := 3 * n
@[csimp] theorem double_eq_thrice : @double = @thrice := sorry
