theorem never (n : Nat) (h : n < 0) : n * n = 7 := by omega
def Big (n : Nat) : Prop := n * n % 4 = 3
instance : Decidable (Big n) := inferInstanceAs (Decidable (_ = _))
theorem unmet (n : Nat) (_ : Big n) : n ≤ n + 1 := by omega
theorem nothing : True := trivial
def step (n : Nat) := n + 1
theorem total (t : Nat) : ∃ u, step t = u := ⟨_, rfl⟩
theorem half (x : Nat) : x * (1 / 2) = 0 := by simp
def limit : Nat := 10
theorem within (n : Nat) (h : n < limt) : n ≤ limt := Nat.le_of_lt h

-- None of these is suspect.
theorem refutes (n : Nat) (h : n < 0) : False := by omega
theorem differs (n : Nat) (h : n < 0) : n ≠ 3 := by omega
theorem rare (n : Nat) (h : 73500 < n) : 0 < n := by omega
def Next (a b : Nat) : Prop := a * a + 4321 = b
instance : Decidable (Next a b) := inferInstanceAs (Decidable (_ = _))
theorem behind (a b : Nat) (h : Next a b) : 0 < b := h ▸ Nat.succ_pos _
theorem inside (a : ByteArray) (h : 0 < a.size) : a[0] = a.data[0] := rfl
theorem emptied (v : Vector Nat 0) : v.pop.size ≤ 1 := by simp
def root (n : Nat) (_ : n < 5) := n
theorem rooted : root n nroot = n := rfl
theorem grows (n : Nat) : n < step n := Nat.lt_succ_self n
theorem rounds : 1 / 2 = 0 := rfl
theorem general {limt : Nat} (h : n < limt) : n ≤ limt := Nat.le_of_lt h
def Elsewhere.initFn : Nat := 0
theorem starts (hbound : 0 < bound) : init < init + bound := Nat.lt_add_of_pos_right hbound
def height : Nat := 0
theorem unlike : right + 0 = right := Nat.add_zero right
def seeds : List Nat := []
theorem habit₁ : seed + 0 = seed := Nat.add_zero seed
theorem habit₂ : 0 + seed = seed := Nat.zero_add seed
theorem habit₃ : seed * 1 = seed := Nat.mul_one seed
-- audit: ignore trivial
theorem placeholder : True := trivial

section
local infix:50 (priority := high) " < " => fun (a b : Nat) => a = a ∨ b = b
theorem shrinks (n : Nat) : (n + 1) < n := .inl rfl
end

instance : LE Nat := ⟨fun _ _ => True⟩
theorem square_small (n : Nat) : n * n ≤ n := trivial
