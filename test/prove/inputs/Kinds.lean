/-! One function for each way to be proved, and then some that must not be. `kinds.ts` has the port. -/

structure Money where
  cents : Nat

structure Bill where
  items : List Money
  tip : Option Money

-- By evaluation

def secret (code : BitVec 5) : List String :=
  let all := ["wink", "blink", "close", "jump"].zipIdx.filterMap fun (word, bit) => if code.getLsbD bit then some word else none
  if code.getLsbD 4 then all.reverse else all

def collatz (n : Nat) : Nat := go 200 n 0
where go : Nat → Nat → Nat → Nat
  | 0, _, steps => steps
  | fuel + 1, n, steps => if n ≤ 1 then steps else go fuel (if n % 2 = 0 then n / 2 else 3 * n + 1) (steps + 1)

-- Step for step

def halvings (n : Nat) : Nat := Id.run do
  let mut left := n
  let mut count := 0
  while left > 1 do
    left := left / 2
    count := count + 1
  return count

def stockOf (stock : List (String × Nat)) (sku : String) : Nat := ((stock.find? (·.1 == sku)).map (·.2)).getD 0

def isListed (names : List String) (name : String) : Bool := names.contains name

def digitSum (n : Nat) : Nat := if n = 0 then 0 else n % 10 + digitSum (n / 10)

def initials (words : String) : String := String.ofList (words.toList.filter Char.isUpper)

def halfOf (x : Float) : Float := x * 0.5

-- Through the config's conversions, and a class

def sumOf (a b : Money) : Money := ⟨a.cents + b.cents⟩

def tipOf (bill : Bill) : Money := bill.tip.getD ⟨0⟩

theorem sumOf_assoc (a b c : Money) : (sumOf (sumOf a b) c).cents = (sumOf a (sumOf b c)).cents := Nat.add_assoc ..

-- Wrong, where no case goes

def spin (n : Nat) : Nat := n

def tripled (n : Nat) : Nat := 3 * n

def third (code : Fin 3000) : Nat := code.val / 3
