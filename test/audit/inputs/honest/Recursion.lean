structure Positive where
  value : Nat
  positive : 0 < value

def halvings (n : Nat) : Nat := if _h : n = 0 then 0 else halvings (n / 2) + 1
decreasing_by omega

theorem halvings_zero : halvings 0 = 0 := by simp [halvings]

-- No theorem is about these.
partial def loop (n : Nat) : Nat := loop n
unsafe def peek (n : Nat) : Nat := unsafeCast n
@[implemented_by peek] def same (n : Nat) : Nat := n
