theorem never (n : Nat) (h : n < 0) : n * n = 7 := by omega
theorem nothing : True := trivial
def step (n : Nat) := n + 1
theorem total (t : Nat) : ∃ u, step t = u := ⟨_, rfl⟩
theorem half (x : Nat) : x * (1 / 2) = 0 := by simp
def limit : Nat := 10
theorem within (n : Nat) (h : n < limt) : n ≤ limt := Nat.le_of_lt h
theorem supply (n : Nat) (h : n ≤ maxSupply) : n < maxSupply + 1 := by omega
theorem cube : 27 ^ (1 / 3) < 2 := by decide
theorem unequal (a b n : Nat) (h : 3 - n < 0) : a ^ n ≠ b ^ n := by omega
theorem escapes : ∃ n : Nat, n > 10 → n * n = 2 := ⟨0, by omega⟩
theorem assumed (n : Nat) (h : 0 < n ∧ n * n < 50) : n * n < 50 := h.2
def Correct (_ : List Nat) : Prop := True
theorem unspecified (xs : List Nat) : Correct xs := trivial
def Apart (a b : List Nat) : Prop := ∀ x, x ∈ a → x ∉ b
theorem shared (h : Apart [0, 1] [0, 2]) : 1 = 2 := absurd (by simp) (h 0 (by simp))
structure Span where
  (low high : Nat)
  ordered : high < low ∧ low < high
theorem spanless (s : Span) : s.low = 99 := by have := s.ordered; omega
theorem ratio (q : Rat) (h : q < 0) (g : 1 < q) : q = 7 := by grind
inductive Doc | text | bold (d : Doc) | quote (d : Doc)
def short : Doc → Bool | .text => true | _ => false
private def wrap (d : Doc) : Doc := if short d then .bold d else .bold (.bold d)
theorem quoted (d e : Doc) (h : wrap d = .quote e) : d = e := by
  unfold wrap at h; split at h <;> cases h
theorem progress (d : Doc) : short d = true ∨ ∃ e, wrap d = e := by
  cases d
  · exact .inl rfl
  all_goals exact .inr ⟨_, rfl⟩
inductive Mood | calm | loud | long
def depth : Doc → Nat | .text => 0 | .bold d | .quote d => depth d + 1
def isLoud : Doc → Bool | .bold _ => true | .quote d => isLoud d | .text => false
def mood (d : Doc) : Mood := if isLoud d then .loud else if depth d > 2 then .long else .calm
def react (d : Doc) : Doc := match mood d with | .calm => .bold d | .loud => .text | .long => .bold .text
theorem preserved (d e : Doc) : react (.quote d) = .quote e → react d = e := by
  intro h; unfold react at h; split at h <;> cases h

-- None of these is suspect.
theorem long (xs : List Nat) (h : xs.length ≥ 6) : 0 < xs.length := by omega
theorem past (n : Nat) (h : 2 ^ 32 ≤ n) : 0 < n := by omega
theorem remainders (n : Nat) (h : n % 7 = 3) (g : n % 11 = 5) : n % 77 = 38 := by omega
theorem padded (s : String) (h : s.length = 8) : 0 < s.length := by omega
theorem bounded : ∃ m : Nat, ∀ n, m ≤ n → 5 < n := ⟨6, fun _ h => h⟩
def Ascending : List Nat → Prop | a :: b :: _ => a < b | _ => True
theorem ascends : Ascending [] := trivial
theorem refutes (n : Nat) (h : n < 0) : False := by omega
theorem differs (n : Nat) (h : n = 3) (g : n < 2) : n ≠ 3 := by omega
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
-- Trying 100 for `n` would never end.
def ackermann : Nat → Nat → Nat
  | 0 => (· + 1)
  | m + 1 => fun n => Nat.repeat (ackermann m) (n + 1) 1
theorem huge (n : Nat) (h : ackermann n n = 100) : 99 < ackermann n n := by omega
-- audit: ignore trivial
theorem placeholder : True := trivial

section
local infix:50 (priority := high) " < " => fun (a b : Nat) => a = a ∨ b = b
theorem shrinks (n : Nat) : (n + 1) < n := .inl rfl
end

instance : LE Nat := ⟨fun _ _ => True⟩
theorem square_small (n : Nat) : n * n ≤ n := trivial
