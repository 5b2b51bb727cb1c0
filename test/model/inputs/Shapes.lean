/-! One definition for each way in which a port may write its values. -/

namespace Shapes

inductive Suit | clubs | hearts | redJoker deriving DecidableEq
inductive Figure | dot | circle (radius : Nat) | box (outer_width outer_height : Nat)
inductive Span | between : Nat → Nat → Span | until : Nat → Span
inductive Chain | stop | link (weight : Nat) (rest : Chain)

structure Item where
  unit_price : Nat
  serial : Int
  note : Option String

structure Card where
  rank : Fin 10
  suit : Suit

structure Parcel where
  words : List String

def next_suit : Suit → Suit | .clubs => .hearts | .hearts => .redJoker | .redJoker => .clubs
def isRed (suit : Suit) : Bool := suit != .clubs
def rotate : Figure → Figure | .box w h => .box h (w + 1) | .dot => .circle 0 | other => other
def widen : Span → Span | .between a b => .between a (b + 1) | .until b => .between 0 b
def push (chain : Chain) (weight : Nat) : Chain := .link weight chain
def renumber (item : Item) : Item := { item with serial := item.serial * 3, note := item.note.map (· ++ "!") }
def divMod (a b : Nat) : Nat × Nat := (a / (b + 1), a % (b + 1))
def parseDigit (c : Char) : Except String Nat := if c.isDigit then .ok (c.toNat - 48) else .error "no digit"
def orZero (result : Except String Nat) : Nat := result.toOption.getD 0
def share (cents people : Nat) : Except String Nat := if people = 0 then .error "nobody" else .ok (cents / people)
def longest (words : List String) : Option String := (words.mergeSort (·.length ≥ ·.length)).head?
def change (paid price : Nat) : Int := paid - price
def clamp (value low high : Int) : Int := max low (min high value)
def reverse (letters : List Char) : List Char := letters.reverse
def flip (bytes : List UInt8) : List UInt8 := bytes.map (~~~ ·)
def evens (numbers : List Nat) : List Nat := (numbers.filter (· % 2 = 0)).reverse
def restock (stock : List (String × Nat)) : List (String × Nat) := stock.map fun (name, n) => (name, n / 2)
def fare (zone : String) : Nat := if zone = "inner" then 250 else 400
def beats (a b : Card) : Option Card := if a.suit = b.suit then some (if a.rank < b.rank then b else a) else none
def wrap (words : List String) : Parcel := { words }
def Vat.gross (net : Nat) : Nat := net + net / 5
def Limits.maxItems : Nat := 99

theorem share_le (cents people each : Nat) (h : share cents people = .ok each) : each ≤ cents := by
  unfold share at h; split at h <;> cases h; exact Nat.div_le_self ..
theorem share_zero (cents : Nat) : share cents 0 = .error "nobody" := rfl
theorem longest_single (word : String) : longest [word] = some word := by simp [longest]

end Shapes
