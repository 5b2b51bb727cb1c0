def Meets (xs : List Int) (x answer : Int) : Prop :=
  (answer ≥ 0 → xs[answer.toNat]! = x ∧ x ∉ xs.drop (answer.toNat + 1)) ∧ (answer = -1 → x ∉ xs)
/-- Wrong whenever `x` is there. -/
def lastIndex (xs : List Int) (x : Int) : Int := if x ∈ xs then -2 else -1
theorem lastIndex_correct (xs : List Int) (x : Int) : Meets xs x (lastIndex xs x) := by
  unfold Meets lastIndex; split <;> simp_all

def insertSorted (x : Nat) : List Nat → List Nat
  | [] => [x]
  | y :: ys => if x ≤ y then x :: y :: ys else y :: insertSorted x ys
theorem length_insert (x : Nat) (xs : List Nat) : (insertSorted x xs).length = xs.length + 1 := by
  induction xs <;> simp only [insertSorted] <;> try split
  all_goals simp_all

def total : List Nat → Nat
  | [] => 0
  | x :: xs => x + total xs
theorem total_nil : total [] = 0 := rfl
theorem total_cons (x : Nat) (xs : List Nat) : total (x :: xs) = x + total xs := rfl

def perHead (bill heads : Nat) : Nat := bill / heads
theorem perHead_eq (bill heads : Nat) (_ : 0 < heads) : perHead bill heads = bill / heads := rfl

/-- Its theorems pin it, though the second calls it far from its own variable. -/
def capped (n : Nat) : Nat := if n < 1000 then n else 1000
theorem capped_low (n : Nat) (h : n < 1000) : capped n = n := by simp [capped, h]
theorem capped_high (n : Nat) : capped (n + 1000) = 1000 := by unfold capped; split <;> omega

def isEven (n : Nat) : Bool := n % 2 == 0
theorem isEven_iff (n : Nat) : isEven n ↔ ∃ k, n = 2 * k := by
  simp only [isEven, beq_iff_eq]; exact ⟨fun _ => ⟨n / 2, by omega⟩, fun ⟨_, _⟩ => by omega⟩

def next (n : Nat) : Nat := n + 1
theorem next_unbounded (n : Nat) : ∃ m, n < next m := ⟨n, Nat.lt_succ_self n⟩

/-- Only a change to its code keeps both laws. -/
def larger (a b : Nat) : Nat := max a b
theorem larger_comm (a b : Nat) : larger a b = larger b a := Nat.max_comm a b
theorem larger_either (a b : Nat) : larger a b = a ∨ larger a b = b := by unfold larger; omega
theorem larger_step (a b : Nat) : larger (a + 1) (b + 1) = larger a b + 1 := by unfold larger; omega
theorem larger_scale (a b c : Nat) : larger (c * a) (c * b) = c * larger a b := Nat.mul_max_mul_left c a b

def unused (n : Nat) : Nat := n
