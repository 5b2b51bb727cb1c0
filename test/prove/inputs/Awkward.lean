/-! What the prover cannot do alone, or must not do. -/

def common (a b : Nat) : Nat := Nat.gcd a b

def coprime (a b : Nat) : Bool := common a b == 1

def rare (x y : Int) : Int := x + y

def middle (a b : Nat) : Nat := (a + b) / 2

def sameSpot (a b : Nat × Nat) : Bool := a == b

def huge (n : Nat) : Nat := n

def speed (x : Float) : Float := x

def next (n : Nat) : Nat := n + 1

theorem next_pos (n : Nat) : 0 < next n := by simp [next]

theorem next_small (n : Nat) : next n < n + 2 := sorry

theorem coprime_one (n : Nat) : coprime 1 n := by simp [coprime, common]
