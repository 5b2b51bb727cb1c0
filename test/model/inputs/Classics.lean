namespace Classic

def half (n : Int) : Int := n / 2
def parity (n : Int) : Int := n % 2
def change (paid price : Nat) : Nat := paid - price
def share (total people : Nat) : Nat := total / people
def next (n : Nat) : Nat := n + 1
def width (text : String) : Nat := text.length
def sorted (xs : List Nat) : List Nat := xs.mergeSort
def fee (cents : Nat) : Nat := if cents < 73_500 then 5 else 0
def third (x : Float) : Float := x / 3

structure Order where
  id : Nat
  prices : List Nat

def doubled (order : Order) : Order := { order with prices := order.prices.map (· * 2) }

def throws (n : Nat) := n
def hangs (n : Nat) := n
def exits (n : Nat) := n
def misshapen (n : Nat) := (n, [n])
def reversed (xs : List Bool) := xs.reverse

end Classic
