import Std.Data.HashMap
import Std.Data.HashSet
import Std.Data.TreeMap
import Std.Data.TreeSet

def wide (n : Nat) (i : Int) (u : UInt64) (s : Int64) (b : BitVec 70) := (n + 1, -i, u + 1, s - 1, b + 1)
def narrow (a : UInt8) (b : Int16) (c : UInt32) (f : Fin 5) := (a + 1, b - 1, c * 2, f + 1)
def floats (x : Float) (y : Float32) := (x * 0.1, -y)
def texts (b : Bool) (s : String) (c : Char) (u : Unit) := (!b, s.push c, c, u)
def rows (xs : List Int) (ys : Array Bool) (v : Vector UInt8 3) (bytes : ByteArray) :=
  (xs.reverse, ys.push true, v.reverse, bytes.push 7)
def options (a : Option Nat) (b : Option (Option Nat)) (c : Option Unit) := (b.join, some a, c)
def nested (p : (Nat × Bool) × Int) := (p.2, p.1)

structure Point where
  x : Int
  y : Int := 0

structure Pixel extends Point where
  shade : Fin 3

def shift (p : Pixel) : Pixel := { p with x := p.y + 1 }

inductive Tier | guest | member | unreached

def promote (_ : Tier) : Tier := .member

mutual
inductive Term
  | number : Int → Term
  | sum (terms : List Term)
  | check (test : Test) : Term → Term
inductive Test
  | positive (term : Term)
  | never
end

def wrap (t : Term) : Test := .positive (.check .never t)

def halve? (n : Nat) : Except String Nat := if n % 2 = 0 then .ok (n / 2) else .error "odd"

def keyed (m : Std.HashMap String Nat) (t : Std.TreeMap Int Bool) (s : Std.HashSet Nat)
    (r : Std.TreeSet String) := (m.insert "k" 1, t.erase 0, s.insert 10, r.size)

def predecessor (n : { n : Nat // 0 < n }) : { m : Nat // m < n } := ⟨n - 1, by omega⟩

structure Interval where
  low : Int
  high : Int
  ordered : low ≤ high

def width (i : Interval) : Int := i.high - i.low
def pick (xs : List Char) (i : Nat) (h : i < xs.length) : Char := xs[i]
def at! (xs : Array Nat) (i : Fin xs.size) : Nat := xs[i]
def dot {n : Nat} (a b : Vector Int n) : Int := (a.zipWith (· * ·) b).foldl (· + ·) 0
def larger [Ord α] (a b : α) : α := if compare a b == .lt then b else a
def answer : Nat := 42

def Ascending : List Nat → Prop
  | a :: b :: rest => a ≤ b ∧ Ascending (b :: rest)
  | _ => True

inductive Even : Nat → Prop
  | zero : Even 0
  | step : Even n → Even (n + 2)

def least (xs : List Nat) (_ : Ascending xs) : Option Nat := xs.head?
def IsEven (n : Fin 40) : Prop := Even n

structure Odd where
  __proto__ : Nat
  «a b» : Bool
  constructor : String
  «class» : Option Nat
  «end» : Unit

inductive Awkward
  | __proto__ (kind : Nat) (kind_ : Bool) (toString : Odd)
  | «a "b" */» (default : Awkward)
  | «if»

def «delete» («new» : Awkward) : Awkward := «new»

inductive Chain | stop | link (weight : Nat) (rest : Chain)

def Chain.total : Chain → Nat
  | .stop => 0
  | .link weight rest => weight + rest.total

def grow (c : Chain) : Chain := .link c.total c

def fib : Nat → Nat
  | 0 => 0
  | 1 => 1
  | n + 2 => fib (n + 1) + fib n

def power (base : Int) (exponent : Nat) : Int := base ^ exponent
def count (n : Nat) : Nat := (List.range n).foldl (· + ·) 0
def first (xs : Array Nat) : Nat := xs[0]!
partial def collatz (n : Nat) : Nat := if n = 1 then 0 else collatz (if n % 2 = 0 then n / 2 else 3 * n + 1) + 1

def fast (n : Nat) : Nat := n + n
@[implemented_by fast] def double (n : Nat) : Nat := 2 * n
def unfinished (b : Bool) : Nat := if b then 1 else sorry

-- None of these can be mirrored.
def twice (f : Nat → Nat) (n : Nat) : Nat := f (f n)
def atZero {motive : Nat → Type} (zero : motive 0) := zero
def greet (name : String) : IO Unit := IO.println name
def tally (step : Nat) : StateT Nat IO Bool := modifyGet fun n => (n == 0, n + step)
inductive Vec : Nat → Type | nil : Vec 0 | cons : Nat → Vec n → Vec (n + 1)
def Vec.isNil (v : Vec 2) : Bool := v matches .cons ..
noncomputable def chosen : Nat := Classical.choice ⟨1⟩
def absurdity (e : Empty) : Nat := e.elim
def impossible (n : Nat) (_ : n < 0) : Nat := n
private def secret := 1
