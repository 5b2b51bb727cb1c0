namespace Classic

def half (n : Int) : Int := n / 2
def parity (n : Int) : Int := n % 2
def change (paid price : Nat) : Nat := paid - price
def share (total people : Nat) : Nat := total / people
def next (n : Nat) : Nat := n + 1
def width (text : String) : Nat := text.length
def sorted (xs : List Nat) : List Nat := xs.mergeSort
def fee (cents : Nat) : Nat := if cents < 73_500 then 5 else 0
def third (x : Float) : Float := x / 3

structure Order where
  id : Nat
  prices : List Nat

def doubled (order : Order) : Order := { order with prices := order.prices.map (· * 2) }

def throws (n : Nat) := n
def hangs (n : Nat) := n
def exits (n : Nat) := n
def misshapen (n : Nat) := (n, [n])
def reversed (xs : List Bool) := xs.reverse

theorem half_le (n : Int) : 2 * half n ≤ n := by unfold half; omega
theorem fee_free (cents : Nat) (h : 73_500 ≤ cents) : fee cents = 0 := by simp [fee]; omega
theorem solved (a b c : Nat) (h : change a b = c) : c ≤ a := h ▸ Nat.sub_le ..
theorem all_next (xs : List Nat) : (xs.map next).length = xs.length := List.length_map ..
theorem unmet (n : Nat) (h : next n = 0) : n = 1 := by simp [next] at h
theorem unbounded (n : Nat) : ∃ m, next n < m := ⟨next n + 1, Nat.lt_succ_self _⟩
theorem wishful (n : Nat) : next n < 3 := sorry

def zero : Nat := 0
def tick (count : Nat) (isUp : Bool) : Except String (Nat × Bool) :=
  if isUp then .ok (count + 1, count = 3) else if count = 0 then .error "empty" else .ok (count - 1, false)

end Classic
