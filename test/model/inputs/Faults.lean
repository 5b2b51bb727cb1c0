def quarter (month : Nat) : Nat := (month - 1) / 3 + 1
def growth (rate years : Float) : Float := Float.exp (rate * Float.log years)
def bonus (code : Nat) : Nat := code % 7

inductive Size | small | large
def cups : Size → Nat | .small => 1 | .large => 2
theorem cups_pos (s : Size) : 0 < cups s := by cases s <;> simp [cups]

theorem quarter_pos (month : Nat) : 0 < quarter month := by simp [quarter]

inductive Op | add | reset
def start : Nat := 0
def step (isAdmin : Bool) (total : Nat) : Op → Nat
  | .add => total + 1
  | .reset => if isAdmin then 0 else total
