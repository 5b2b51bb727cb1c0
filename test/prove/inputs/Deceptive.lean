module

/-! For `deceptive.ts`. In a `module` file, all of this is private. -/

-- A model's imports may make a keyword of any word.
notation:50 a " within " b " to " c => a ≥ b ∧ a ≤ c
notation:50 a " given " b => b → a
notation:50 "bound " a => a

structure Box where
  width : Int
  writeSize : Int

inductive Size where
  | small
  | large (extra : Int)

def span (start stop : Int) : Int := stop - start
def area (box : Box) : Int := box.width * box.writeSize
def extraOf (writeSize : Size) : Int := match writeSize with | .small => 0 | .large extra => extra

def rarely (n : Int) : Bool := n * n % 1000003 = 338213

def throughPure (n : Int) : Int := if rarely n then 1 else n
def throughJs (n : Int) : Int := n + 1
def throughUnit (n : Int) : Int := n + 2

def early (n : Int) : Int := if rarely n then 25 else 0
def earlyInNamespace (n : Int) : Int := if rarely n then 1 else 0
def earlyInCircle (n : Int) : Int := if rarely n then 7 else 0

def fits (n : Int) : Bool := n ≤ 40

structure Options where
  limit : Option Int

def overwritten (options : Options) : Int := options.limit.getD 10
def asked (options : Options) : Bool := options.limit.isSome
def onlyNull (n : Option Int) : Int := n.getD 10
def anyNone (options : Options) (n : Option Int) : Int := options.limit.getD (n.getD 10)
def eachNone (all : List (Option Int)) : Nat := all.length
