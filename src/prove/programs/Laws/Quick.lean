import Laws.Loops

/-!
# The commonest operations, in forms that the kernel runs quickly

The kernel unfolds every instance and every `match` each time that it meets one. These use recursors
and `Nat`'s own operations, and fall back on the operation itself for any other operand.
-/

namespace GodelMirrorPort.Js.Quick

open Value

variable {α β σ : Type}

noncomputable section

def bind (first : Js α) (rest : α → Js β) : Js β :=
  Option.rec none (Except.rec (fun why => some (.error why)) rest) first

def give (a : α) : Js α := some (.ok a)

def forever (turn : σ → Js (ForInStep σ)) (count : Nat) : σ → Js σ :=
  Nat.rec (endless turn) (fun _ goOn state => bind (turn state) (ForInStep.rec give goOn)) count

def each (turn : Value → σ → Js (ForInStep σ)) (items : List Value) : σ → Js σ :=
  List.rec give (fun item _ goOn state => bind (turn item state) (ForInStep.rec give goOn)) items

def natural? (a : Value) : Option Nat := by
  cases a with
  | number n => exact Int.rec some (fun _ => none) n
  | _ => exact none

def text? (a : Value) : Option String := by
  cases a with
  | string text => exact some text
  | _ => exact none

def isTrue (a : Value) : Bool := by
  let otherwise := truthy a
  cases a with
  | boolean value => exact value
  | _ => exact otherwise

def joining (a b : Value) : Js Value :=
  Option.rec (add a b) (fun x => Option.rec (add a b) (fun y => some (.ok (string (x.append y)))) (text? b)) (text? a)

/-- `result`, if both operands are naturals that `fits` holds of. -/
def binary (operation : Value → Value → Js Value) (fits : Nat → Nat → Bool) (result : Nat → Nat → Value) (a b : Value) : Js Value :=
  Option.rec (operation a b) (fun x => Option.rec (operation a b)
    (fun y => Bool.rec (operation a b) (some (.ok (result x y))) (fits x y)) (natural? b)) (natural? a)

end

theorem bind_eq (first : Js α) (rest : α → Js β) : first >>= rest = bind first rest := by
  rcases first with _ | _ | _ <;> rfl

-- With a bare `rfl`, `simp` would leave no proof, and the kernel would have to compare whole programs.
theorem pure_eq (a : α) : (pure a : Js α) = give a := (rfl)

theorem bind_give (a : α) (rest : α → Js β) : bind (give a) rest = rest a := (rfl)

theorem if_eq (test : Value) (yes no : Js α) : (if truthy test then yes else no) = Bool.rec no yes (isTrue test) := by
  rw [show isTrue test = truthy test by cases test <;> rfl]; cases truthy test <;> rfl

theorem if_not (test : Value) (yes no : Js α) :
    Bool.rec (motive := fun _ => Js α) no yes (isTrue (not test)) = Bool.rec yes no (isTrue test) := by
  rw [← if_eq, ← if_eq, not, truthy]; cases truthy test <;> rfl

theorem joining_eq (a b : Value) : add a b = joining a b := by
  cases a with
  | string => cases b <;> rfl
  | _ => rfl

theorem forever_eq (state : σ) (turn : Unit → σ → Js (ForInStep σ)) : forIn Js.forever state turn = forever (turn ()) 1000000 state := by
  rw [forIn_forever]
  generalize 1000000 = count
  induction count generalizing state with
  | zero => rfl
  | succ count ih => rw [endless, bind_eq]; exact congrArg _ (funext fun | .done _ => rfl | .yield _ => ih _)

theorem each_eq (items : List Value) (state : σ) (turn : Value → σ → Js (ForInStep σ)) : forIn items state turn = each turn items state := by
  induction items generalizing state with
  | nil => rfl
  | cons item rest ih => rw [first_turn, bind_eq]; exact congrArg _ (funext fun | .done _ => rfl | .yield _ => ih _)

theorem binary_eq {operation : Value → Value → Js Value} (fits : Nat → Nat → Bool) (result : Nat → Nat → Value)
    (h : ∀ x y : Nat, fits x y → operation (number x) (number y) = pure (result x y)) (a b : Value) :
    operation a b = binary operation fits result a b := by
  have natural {a n} (h : natural? a = some n) : a = number n := by
    cases a with
    | number m => cases m <;> cases h; rfl
    | _ => cases h
  unfold binary
  cases left : natural? a <;> cases right : natural? b <;> try rfl
  rename_i x y
  cases found : fits x y <;> simp only [found]
  rw [natural left, natural right, h x y found]; rfl

theorem exact_eq {n : Int} {m : Nat} (same : n = m) (h : m.ble 9007199254740991) : exact n = pure (number (.ofNat m)) := by
  have := Nat.le_of_ble_eq_true h
  rw [exact, ite_yes (by unfold maxSafe; omega), same]; rfl

-- Their statements are those that `binary_eq` gives.
set_option linter.all false

def add_eq (a b) := (joining_eq a b).trans <| binary_eq (operation := joining) (fun x y => (x.add y).ble 9007199254740991)
  (fun x y => number (.ofNat (x.add y))) (fun _ _ => exact_eq rfl) a b

def multiply_eq := binary_eq (operation := multiply) (fun x y => (x.mul y).ble 9007199254740991) (fun x y => number (.ofNat (x.mul y)))
  fun _ _ => exact_eq rfl

def subtract_eq := binary_eq (operation := subtract) (fun x y => Bool.rec false ((x.sub y).ble 9007199254740991) (y.ble x))
  (fun x y => number (.ofNat (x.sub y))) fun x y h => by
    try dsimp only at h
    cases below : y.ble x <;> rw [below] at h
    · cases h
    · exact exact_eq (Int.ofNat_sub (Nat.le_of_ble_eq_true below)).symm h

def remainder_eq := binary_eq (operation := remainder) (fun _ y => Nat.ble 1 y) (fun x y => number (.ofNat (x.mod y)))
  fun _ y h => ite_no (by have := Nat.le_of_ble_eq_true h; omega)

theorem decide_eq {p : Prop} [Decidable p] {b : Bool} (h : b = true ↔ p) : (pure (boolean p) : Js Value) = pure (boolean b) := by
  cases b <;> simp_all

def less_eq := binary_eq (operation := less) (fun _ _ => true) (fun x y => boolean (x.succ.ble y))
  fun x y _ => decide_eq (p := (x : Int) < y) (by simp; omega)

def atMost_eq := binary_eq (operation := atMost) (fun _ _ => true) (fun x y => boolean (x.ble y))
  fun x y _ => decide_eq (p := (x : Int) ≤ y) (by simp)

def greater_eq := binary_eq (operation := greater) (fun _ _ => true) (fun x y => boolean (y.succ.ble x))
  fun x y _ => decide_eq (p := (x : Int) > y) (by simp; omega)

def atLeast_eq := binary_eq (operation := atLeast) (fun _ _ => true) (fun x y => boolean (y.ble x))
  fun x y _ => decide_eq (p := (x : Int) ≥ y) (by simp)

def equal_eq := binary_eq (operation := equal) (fun _ _ => true) (fun x y => boolean (x.beq y))
  fun x y _ => decide_eq (p := (x : Int) = y) (by simp; omega)

end GodelMirrorPort.Js.Quick
