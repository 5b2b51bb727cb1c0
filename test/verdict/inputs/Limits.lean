/-! Theorems that are true of this model, and that a proof of each function does not always carry to the port. -/

structure Account where
  balance : Nat
def openAccount (deposit : Nat) : Account := ⟨deposit⟩
def fee (account : Account) : Nat := if account.balance = 0 then 0 else 5
theorem extra_property (n : Nat) (h : 0 < n) : fee (openAccount n) = 5 := by
  simp [fee, openAccount, Nat.ne_of_gt h]
theorem through_a_premise (n : Nat) (account : Account) (h : openAccount (n + 1) = account) : fee account = 5 := by
  simp [← h, fee, openAccount]
def feeOfNew (n : Nat) : Nat := fee (openAccount n)
theorem through_a_helper : feeOfNew 1 = 5 := rfl
theorem keeps_deposit (n : Nat) : (openAccount n).balance = n := rfl

def points (stars : Nat) : Nat := stars * 30
theorem narrowed : ∃ stars, points stars > 100 := ⟨4, by decide⟩

def lookUp (id : Nat) : Option Nat := if id < 10 then some id else none
def isMissing (found : Option Nat) : Bool := found.isNone
theorem null_and_undefined (id : Nat) (h : 10 ≤ id) : isMissing (lookUp id) = true := by
  simp [isMissing, lookUp]; omega

structure Point where
  x : Int
  deriving DecidableEq
def has [DecidableEq α] (items : List α) (wanted : α) : Bool := items.contains wanted
theorem other_type (x : Int) : has [Point.mk x] (Point.mk x) = true := by simp [has]
theorem every_type [DecidableEq α] (x : α) : has [x] x = true := by simp [has]
theorem same_type (x : Int) : has [x] x = true := by simp [has]

inductive Refusal | zeroAmount | insufficientFunds
  deriving DecidableEq
def withdraw (balance amount : Nat) : Except Refusal Nat :=
  if amount = 0 then .error .zeroAmount
  else if balance < amount then .error .insufficientFunds else .ok (balance - amount)
theorem which_error (a : Nat) : withdraw a (a + 1) = .error .insufficientFunds := by simp [withdraw]
theorem only_success (a : Nat) : withdraw (a + 1) 1 = .ok a := by simp [withdraw]

def encode (n : Int) : Int := n + 3
def decode (n : Int) : Int := n - 3
def specified (n : Int) : Int := n + 3
theorem left_out (n : Int) : decode (encode n) = n := by simp [encode, decode]
theorem of_a_specification (n : Int) : decode (specified n) = n := by simp [specified, decode]

structure Settings where
  attempts : Nat
structure Patch where
  attempts : Option Nat
def applyPatch (base : Settings) (patch : Patch) : Settings := ⟨patch.attempts.getD base.attempts⟩
def isSet (patch : Patch) : Bool := patch.attempts.isSome
def patchOf (attempts : Option Nat) : Patch := ⟨attempts⟩
theorem spread_undefined (base : Settings) : applyPatch base (patchOf none) = base := rfl
theorem present_undefined : isSet (patchOf none) = false := rfl

structure Till where
  held : Option Nat
  paid : Nat
def start : Till := ⟨none, 0⟩
def step (till : Till) (n : Nat) : Till :=
  ⟨if n * n % 1000003 = 338213 then none else some n, if till.held.isSome then till.paid + 1 else till.paid⟩

def mayWithdraw (funds amount : Int) : Bool := decide (0 ≤ amount ∧ amount ≤ funds)
theorem not_a_number (funds amount : Int) (h : mayWithdraw funds amount = true) : amount ≤ funds := by
  simp [mayWithdraw] at h; exact h.2
