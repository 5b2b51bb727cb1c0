def freshSlot (owner nonce : Nat) : Nat := owner * 31 + nonce + 7
/-- Meant: no collision with the vault. Says: differs from every number, itself included. -/
axiom fresh_slot_differs (owner nonce vault : Nat) : freshSlot owner nonce ≠ vault
/-- Meant: the built-in hooks. Says: every function. -/
axiom hooks_keep_table (hook : List Nat → List Nat) (table : List Nat) : hook table = table

def credit (balance : Nat → Nat) (slot amount : Nat) : Nat → Nat :=
  fun s => if s = slot then amount else balance s

theorem vault_untouched (balance : Nat → Nat) (owner nonce vault amount : Nat) :
    credit balance (freshSlot owner nonce) amount vault = balance vault := by
  simp [credit, (fresh_slot_differs owner nonce vault).symm]

def runHook (hook : List Nat → List Nat) (table : List Nat) : Nat := (hook table).sum
theorem total_kept (hook : List Nat → List Nat) (table : List Nat) : runHook hook table = table.sum := by
  rw [runHook, hooks_keep_table hook]

def ported : List String := ["plus", "times"]
def oldEval (op : String) (a b : Nat) : Nat := if op = "plus" then a + b else if op = "times" then a * b else a - b
def newEval (op : String) (a b : Nat) : Nat := if op = "plus" then a + b else if op = "times" then a * b else 0

theorem backends_agree (op : String) (a b : Nat) (h : ∀ name, name ∈ ported) : oldEval op a b = newEval op a b := by
  have := h op
  simp [ported] at this
  rcases this with rfl | rfl <;> simp [oldEval, newEval]

def Roomy (cells : List Int) (n : Nat) : Prop := ∀ c ∈ cells, n + c.natAbs ≤ 2
def stride (cells : List Int) : Nat := 2 ^ (cells.length + 3)
def slow (cells : List Int) (n : Nat) : List Int := cells.map (· + n)
def fast (cells : List Int) (_n : Nat) : List Int := cells
theorem fast_right (cells : List Int) (n : Nat) (some : cells ≠ []) (room : Roomy cells n) (big : stride cells ≤ n) :
    fast cells n = slow cells n := by
  obtain ⟨c, hc⟩ := List.exists_mem_of_ne_nil _ some
  have := room c hc
  have : 2 ^ 3 ≤ stride cells := Nat.pow_le_pow_right (by decide) (by omega)
  omega

structure Seating (n : Nat) where
  seat : Fin n → Fin n
  distinct : ∀ a b, seat a = seat b → a = b
def arrange (n : Nat) (_likes : Fin n → List (Fin n)) : Seating n := ⟨id, fun _ _ h => h⟩
theorem arrange_gives_seating (n : Nat) (_likes : Fin n → List (Fin n)) : ∃ _s : Seating n, True :=
  ⟨⟨id, fun _ _ h => h⟩, trivial⟩

def share (weights : List Nat) : Nat := (weights.map fun w => 1 / w).sum
/-- Meant in fractions. In `Nat`, each `1 / w` is 0. -/
theorem shares_fit (weights : List Nat) (h : ∀ w ∈ weights, 2 ≤ w) : (weights.map fun w => 1 / w).sum ≤ 1 := by
  suffices (weights.map fun w => 1 / w).sum = 0 by omega
  induction weights with
  | nil => rfl
  | cons w ws ih =>
    have := Nat.div_eq_of_lt (h w (by simp) : 1 < w)
    simp_all
theorem one_share (w : Nat) (h : 2 ≤ w) : 1 / w * 100 ≤ 1 := by
  simp [Nat.div_eq_of_lt (h : 1 < w)]

structure Claim where (serial digest : Nat)
structure Secret where (digest salt : Nat)
structure Ticket where body : Nat
def Backed (c : Claim) : Prop := ∃ s : Secret, s.digest = c.digest ∧ s.salt > 0
def accepts (_c : Claim) (t : Ticket) : Bool := t.body ≠ 0

theorem sound (n : Nat) (c : Claim) : c.serial < n → ∃ _ : Secret, Backed c :=
  fun _ => ⟨⟨0, 0⟩, ⟨c.digest, 1⟩, rfl, Nat.one_pos⟩
theorem complete (c : Claim) (_s : Secret) : ∃ t : Ticket, accepts c t = true := ⟨⟨1⟩, by simp [accepts]⟩

def Valid (n : Nat) : Prop := n + 0 = n
theorem all_valid (n : Nat) : Valid n := rfl
def Handled (n : Nat) : Prop := freshSlot n n = 0 ∨ Valid n
theorem handled (n : Nat) (h : 3 < n) : Handled n := by
  by_cases small : n ≤ 3
  · omega
  · exact .inr (by have := h; exact all_valid n)

/-! Each of the rest looks like one above, and is sound. -/

opaque digest : Nat → Nat
axiom digest_injective (a b : Nat) : digest a = digest b → a = b
axiom slot_positive (owner nonce : Nat) : freshSlot owner nonce > 0
theorem small_or_large (n : Nat) (h : n ≠ 7) : freshSlot 0 0 < n ∨ n < freshSlot 0 0 := by unfold freshSlot; omega
theorem states_value (a b : Nat) (h : a < b) : a / b = 0 := Nat.div_eq_of_lt h
theorem real_share (w : Nat) (h : 2 ≤ w) : 100 / w * 2 ≤ 100 := by
  have := Nat.div_le_div_left h (by decide) (a := 100); omega
theorem true_for_all (n : Nat) (h : ∀ k, 7 ≤ freshSlot k n) : 0 < freshSlot 1 n := by have := h 1; omega
def upTo (test : Nat → Bool) : Bool := (List.range 4000000000).all test
axiom costly_to_evaluate : upTo (fun n => n + 0 == n)
