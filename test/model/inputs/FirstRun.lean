/-! # Small models, for ports that are written as real projects write them -/

def fee (cents : Nat) : Nat := min cents 500
def atLeast (floor n : Int) : Int := max floor n
def orTen (n : Option Int) : Int := n.getD 10
def grind (n : Nat) : Nat := (List.range 300000).foldl (· + ·) n
def limit : Nat := 9

structure Pet where
  name : String
def label (p : Pet) : String := p.name

inductive Cell | text (s : String) | flag (b : Bool)
def render : Cell → String
  | .text s => s
  | .flag b => toString b

structure Coin where
  cents : Fin 5
def keep (c : Coin) : Option Coin := if c.cents = 0 then none else some c
def twice (c : Coin) : Coin × Coin := (c, c)

namespace Shop
structure Tag where
  n : Fin 5
def spare (t : Tag) : Option Tag := if t.n = 0 then none else some t
end Shop

structure Lamp where
  on : Bool
  level : Nat
def glow (l : Lamp) : Nat := if l.on then l.level else 0

inductive Speed | slow | fast
def cost : Speed → Nat
  | .slow => 1
  | .fast => 5

inductive Refusal | tooSmall | tooLarge
def admitted (n : Nat) : Except Refusal Nat :=
  if n < 3 then .error .tooSmall else if n > 9 then .error .tooLarge else .ok n

structure Note where
  memo : Option String
def hasMemo (note : Note) : Bool := note.memo.isSome

def size (text : String) : Nat := text.length
def half (n : Nat) : Nat := n / 2

def isSorted : List Int → Bool
  | a :: b :: rest => a ≤ b && isSorted (b :: rest)
  | _ => true
def largest (xs : List Int) : Option Int := xs.getLast?
