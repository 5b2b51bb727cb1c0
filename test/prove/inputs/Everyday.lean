/-! Functions of the kinds that ports are made of. `everyday.ts` has each as a TypeScript author might. -/

inductive Shape | circle (radius : Nat) | box (width height : Nat)

structure User where
  name : String
  age : Nat
  boss : Option String

inductive Formula
  | atom (value : Bool)
  | neg (inner : Formula)
  | both (left right : Formula)

def fee (cents : Nat) : Nat := cents * 29 / 1000 + 30

def clamp (x low high : Int) : Int := max low (min high x)

def half (n : Int) : Int := n.tdiv 2

def area : Shape → Nat
  | .circle radius => 3 * radius * radius
  | .box width height => width * height

def quarter (month : Nat) : Nat := (month - 1) / 3 + 1

def bossOf (user : Option User) : String := (user.bind (·.boss)).getD "nobody"

def birthday (user : User) : User := { user with age := user.age + 1 }

def withdraw (balance amount : Nat) : Except String Nat :=
  if amount > balance then .error "too much" else .ok (balance - amount)

def countOver (xs : List Nat) (limit : Nat) : Nat := (xs.filter (· > limit)).length

def sum : List Int → Int
  | [] => 0
  | x :: rest => x + sum rest

def sumByIndex (xs : List Int) : Int := xs.sum

def largest (xs : List Nat) : Nat := xs.foldl max 0

def allowed (names : List String) (name : String) : Bool := names.any (· == name)

def known (names : List String) (name : String) : Bool := names.contains name

def adults (users : List User) : List String := (users.filter (·.age ≥ 18)).map (·.name)

def allAdult (users : List User) : Bool := users.all (·.age ≥ 18)

def firstAdult (users : List User) : Option User := users.find? (·.age ≥ 18)

def doubled (xs : List Int) : List Int := xs.map (2 * ·)

def page (xs : List String) (first count : Nat) : List String := (xs.drop first).take count

def nth (xs : List Int) (place : Nat) : Option Int := xs[place]?

def triangle : Nat → Nat
  | 0 => 0
  | n + 1 => triangle n + (n + 1)

def factorial : Nat → Nat
  | 0 => 1
  | n + 1 => (n + 1) * factorial n

def holds : Formula → Bool
  | .atom value => value
  | .neg inner => !holds inner
  | .both left right => holds left && holds right

def size : List String → Nat
  | [] => 0
  | _ :: rest => size rest + 1

def euclid (a b : Nat) : Nat := if _ : b = 0 then a else euclid b (a % b)
termination_by b
decreasing_by exact Nat.mod_lt _ (by omega)

def spend (budget : Nat) : List Nat → Nat
  | [] => budget
  | x :: rest => if x > budget then budget else spend (budget - x) rest

private def depth : Formula → Nat
  | .atom _ => 0
  | .neg inner => depth inner + 1
  | .both left right => max (depth left) (depth right) + 1

def isFlat (formula : Formula) : Bool := depth formula < 2

def press (count : Nat) (isUp : Bool) : Nat := if isUp then count + 1 else count - 1

def pressAll (presses : List Bool) : Nat := presses.foldl press 0

def checkedSum (xs : Array Int) : Option Int := if xs.toList.any (· < 0) then none else some (xs.foldl (· + ·) 0)

theorem clamp_le (x low high : Int) (h : low ≤ high) : clamp x low high ≤ high := by
  unfold clamp; omega
