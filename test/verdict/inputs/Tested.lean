def fee (cents : Nat) : Nat := if cents ≥ 5000 then 0 else 499
def twice (n : Nat) : Nat := n % 1000 * 2
def discount (code : String) : Nat := if code = "SAVE10" then 10 else 0

def next (a : Nat) : Nat := a + 1
theorem next_pos (a : Nat) : 0 < next a := by simp [next]

def cheapest (prices : List Nat) : Nat := prices.min?.get!
theorem cheapest_of_none : cheapest [] = 0 := rfl

structure Parcel where
  zone : Nat
  weight : Nat
  floor : Nat
  route : Option String
  memo : Option String
def together (a b : Parcel) : Bool :=
  a.route.isSome && a.zone == b.zone && a.weight == b.weight && a.floor == b.floor && a.route == b.route
theorem memo_is_ignored (a b : Parcel) (x y : Option String) :
    together { a with memo := x } { b with memo := y } = together a b := rfl
