/-! # Functions whose ports go wrong where inputs that are chosen blind do not go -/

def postage (grams : Nat) (_country : String) : Nat := if grams > 1000 then 900 else 400
def surcharge (grams : Nat) : Nat := grams / 1000
def volume (width height : Nat) : Nat := width + height
def sumAll (xs : List Nat) : Nat := xs.foldl (· + ·) 0
def priority (code : String) : Nat := code.length
def region (_postcode : String) : Nat := 0

/-- The port has no such branch, so only the model's probes can show it. -/
def rebate (cents items : Nat) : Nat := if cents * 3 + items == 777777 then 1 else 0

def brittle := ["glass", "china", "mirrors", "lamps", "screens", "violins", "eggs", "paintings"]
structure Parcel where
  channel : String
  holds : String
  grams : Nat
def padded (parcels : List Parcel) : Nat :=
  (parcels.filter fun p => p.channel == "freight" && brittle.contains p.holds).foldl (· + ·.grams) 0

def area (text : String) : Option Nat := do
  let [size, unit] := text.splitOn " " | none
  let [some w, some h] := (size.splitOn "x").map String.toNat? | none
  w * h * unit.length
private def sheet (unit : List Char) := area (.ofList ("210x297 ".toList ++ unit.reverse))
#guard match sheet ['m', 'c'] with | some n => n > 0 | none => false
example : (List.range 3).all (fun n => surcharge (n * 918273) < 2000) := by decide

/-- Only `ticket` makes text that gets past the check digits. -/
def ticket (n : Nat) : String := s!"{n}{(n * 7919 + 104729) % 1000 + 1000}{(n * 31 + 17) % 1000 + 1000}"
def ticketNumber (text : String) : Option Nat :=
  (List.range 20).find? fun n => hash (ticket n) == hash text

def isOpen (n : Nat) : Bool := n < 5
def tick (n : Nat) : Nat := n + 1
def tickTwice (n : Nat) : Nat := tick (tick n)
def isAdult (age : Nat) : Bool := age ≥ 18
def double (n : Nat) : Nat := 2 * n
theorem grows (n : Nat) (_ : isOpen n) : n < tickTwice n := by unfold tickTwice tick; omega
theorem doubles (n : Nat) (_ : isOpen n) : n ≤ double n := by unfold double; omega
theorem adult_mono (n : Nat) (h : isAdult n) : isAdult (n + 1) := by simp [isAdult] at *; omega

inductive Op | post (title : String) | rename (id : Nat) (title : String) | like (id : Nat)
structure Board where
  authors : List String
  likes : Nat
def start : Board := ⟨[], 0⟩
def step (board : Board) (who : String) : Op → Board
  | .post _ => { board with authors := board.authors ++ [who] }
  | .like i => if who == "ann" && board.authors[i]?.any (· != who) then { board with likes := board.likes + 1 } else board
  | _ => board

/-- The ports of these are right. -/
def grade (score : Nat) : Nat := if score > 90 then 2 else if score > 50 then 1 else 0
def isMagic (n : Nat) : Bool := n == 314159
