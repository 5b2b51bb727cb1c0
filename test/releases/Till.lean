namespace Till

inductive Tier | guest | goldMember
inductive Offer | none | percent (kind : Bool) (rate : Fin 101) | between : Nat → Nat → Offer

structure Line where
  unit_price : Nat
  note : Option String

def total (lines : List Line) : Nat := (lines.map (·.unit_price)).sum
def promote (_ : Tier) : Tier := .goldMember
def half (n : Int) : Int := n / 2
def third (x : Float) : Float := x / 3
def widen : Offer → Offer
  | .between low high => .between low (high + 1)
  | other => other
def firstNote (lines : List Line) : Option (Option String) := lines.head?.map (·.note)
def share (cents people : Nat) : Except String (Nat × Nat) :=
  if people = 0 then .error "nobody" else .ok (cents / people, cents % people)
def unported (n : Nat) : Nat := n

def empty : Nat := 0
def press (count : Nat) (isUp : Bool) : Option Nat :=
  if isUp then some (count + 1) else if count = 0 then none else some (count - 1)

theorem total_append (xs ys : List Line) : total (xs ++ ys) = total xs + total ys := by
  simp [total]

end Till
