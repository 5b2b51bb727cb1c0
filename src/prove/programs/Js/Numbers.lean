import Js.Conversions

/-!
# Arithmetic, order and bits

An operation on integers gives `0` where JavaScript gives `-0`. Only a division by zero, or an answer
that is a float, could tell them apart, so such a division stops. Code that is about floats is
translated with the operations under "The sign of zero", which keep it.
-/

namespace GodelMirrorPort.Js

open Value

/-- What an operator does with each kind of operands. -/
structure Operator where
  numbers : Int → Int → Js Value
  bigints : Int → Int → Js Value
  floats : Float → Float → Js Value

def converting (operator : Operator) (a b : Value) : Js Value := do
  match ← numeric a, ← numeric b with
  | number a, number b => operator.numbers a b
  | a, b => operator.floats (← floatOf a) (← floatOf b)

def arithmetic (numbers bigints : Int → Int → Js Value) (floats : Float → Float → Js Value) : Value → Value → Js Value
  | number a, number b => numbers a b
  | bigint a, bigint b => bigints a b
  | float a, float b => floats a b
  | a, b => converting { numbers, bigints, floats } a b

def appended : Value → Value → Js Value
  | string a, string b => pure (string (a ++ b))
  | a, b => return ofUnits ((← units a) ++ (← units b))

def add (a b : Value) : Js Value := do
  if isString a || isString b then appended (← toText a) (← toText b)
  else arithmetic (fun a b => exact (a + b)) (fun a b => pure (bigint (a + b))) (fun a b => pure (float (a + b))) a b

def subtract := arithmetic (fun a b => exact (a - b)) (fun a b => pure (bigint (a - b))) fun a b => pure (float (a - b))

/-- `a - b` where only its sign is looked at, which no rounding changes. -/
def compared := arithmetic (fun a b => pure (number (a - b))) (fun a b => pure (bigint (a - b))) fun a b => pure (float (a - b))

def multiply := arithmetic (fun a b => exact (a * b)) (fun a b => pure (bigint (a * b))) fun a b => pure (float (a * b))

def floatQuotient (a b : Float) : Js Float := if b == 0 then stop (.outside .fraction) else pure (a / b)

def bigQuotient (a b : Int) : Js Value := if b = 0 then stop .threw else pure (bigint (a.tdiv b))

def divide := arithmetic
  (fun a b => if b = 0 then stop (.outside .fraction)
    else if a % b = 0 then pure (number (a / b)) else pure (float (.ofInt a / .ofInt b)))
  bigQuotient fun a b => return float (← floatQuotient a b)

def floatRemainder (a b : Float) : Js Value :=
  if !a.isFinite || b.isNaN || b == 0 then pure (float notANumber) else
  match safeInteger? a, safeInteger? b with
  | some over, some under => let size := Float.ofNat (over.natAbs % under.natAbs); pure (float (if hasSign a then -size else size))
  | _, _ => stop (.outside .fraction)

def remainder := arithmetic
  (fun a b => if b = 0 then pure (float notANumber) else pure (number (a.tmod b)))
  (fun a b => if b = 0 then stop .threw else pure (bigint (a.tmod b))) floatRemainder

/-- `**`. The standard leaves its rounding open, so it has a meaning only where none is needed. -/
def power := arithmetic
  (fun a b => if b < 0 then stop (.outside .fraction) else exact (a ^ b.toNat))
  (fun a b => if b < 0 then stop .threw else pure (bigint (a ^ b.toNat))) fun _ _ => stop (.outside .fraction)

def unary (onNumber onBigint : Int → Js Value) (onFloat : Float → Js Value) (a : Value) : Js Value := do
  match ← numeric a with
  | number n => onNumber n
  | bigint n => onBigint n
  | other => onFloat (← floatOf other)

def negate := unary (fun n => pure (number (-n))) (fun n => pure (bigint (-n))) fun x => pure (float (-x))

/-- `x++` and `x--`. -/
def increase (amount : Int) :=
  unary (fun n => exact (n + amount)) (fun n => pure (bigint (n + amount))) fun x => pure (float (x + .ofInt amount))

/-! ## Order -/

def comparingNumbers (integers : Int → Int → Bool) (floats : Float → Float → Bool) : Value → Value → Js Value
  | number a, number b | number a, bigint b | bigint a, number b | bigint a, bigint b => pure (boolean (integers a b))
  | bigint _, _ | _, bigint _ => stop (.outside .coercion)
  | a, b => return boolean (floats (← floatOf a) (← floatOf b))

def comparing (integers : Int → Int → Bool) (floats : Float → Float → Bool) (texts : List Char → List Char → Bool) :
    Value → Value → Js Value
  | number a, number b | bigint a, bigint b => pure (boolean (integers a b))
  | a, b => do
    if isString a && isString b then return boolean (texts (← units a) (← units b))
    -- Against a `bigint`, a string is read in another way.
    else if (isString a || isString b) && (typeName a = "bigint" || typeName b = "bigint") then stop (.outside .coercion)
    else comparingNumbers integers floats (← numeric a) (← numeric b)

def less := comparing (· < ·) (· < ·) precedes
def atMost := comparing (· ≤ ·) (· ≤ ·) fun a b => !precedes b a
def greater := comparing (· > ·) (· > ·) fun a b => precedes b a
def atLeast := comparing (· ≥ ·) (· ≥ ·) fun a b => !precedes a b

/-- `==`. -/
def looselyEqual (a b : Value) : Js Value :=
  if nullish a || nullish b then pure (boolean (nullish a && nullish b))
  else if typeName a = typeName b then equal a b
  else comparing (· = ·) (· == ·) (· = ·) a b

/-! ## `Math` -/

def math (onNumber : Int → Js Value) (onFloat : Float → Float) :=
  unary onNumber (fun _ => stop .crashed) fun x => pure (float (onFloat x))

def rounding := math fun n => pure (number n)

def truncated (x : Float) : Float := if x < 0 then x.ceil else x.floor

/-- A half goes up, and not away from zero. -/
def rounded (x : Float) : Float := if x.ceil - 0.5 > x then x.ceil - 1 else x.ceil

def floor := rounding Float.floor
def ceil := rounding Float.ceil
def trunc := rounding truncated
def round := rounding rounded
def abs := math (fun n => pure (number n.natAbs)) Float.abs
def sign := math (fun n => pure (number n.sign)) fun x => if x > 0 then 1 else if x < 0 then -1 else x
def sqrt := math (fun n => pure (float (Float.ofInt n).sqrt)) Float.sqrt
def fround := math (fun n => pure (float (Float.ofInt n).toFloat32.toFloat)) (·.toFloat32.toFloat)

def crash (_ _ : Int) : Js Value := stop .crashed

/-- Unlike Lean's, these give NaN if either operand is, and put `-0` below `0`. -/
def min := arithmetic (fun a b => pure (number (Min.min a b))) crash fun a b =>
  pure (float (if a < b then a else if b < a then b else if a == b then if hasSign a then a else b else notANumber))

def max := arithmetic (fun a b => pure (number (Max.max a b))) crash fun a b =>
  pure (float (if b < a then a else if a < b then b else if a == b then if hasSign a then b else a else notANumber))

def pow (a b : Value) : Js Value := do power (← plus a) (← plus b)

/--
A quotient that is no integer lies at least `1 / b` from one, and is rounded by at most `a / b * 2^-53`.
That is less while `a` is safe, so rounding the float gives what rounding the true quotient does.
-/
def quotient (integers : Int → Int → Js Value) (floats : Float → Float) := arithmetic
  (fun a b => if b = 0 then stop (.outside .fraction) else integers a b)
  (fun _ b => if b = 0 then stop .threw else stop .crashed) fun a b => return float (floats (← floatQuotient a b))

/-- `Math.floor(a / b)`, and so on. -/
def floorDivide := quotient (fun a b => pure (number (a.fdiv b))) Float.floor
def truncDivide := quotient (fun a b => pure (number (a.tdiv b))) truncated
def ceilDivide := quotient (fun a b => pure (number (-(-a).fdiv b))) Float.ceil

/-- A half may be only `1 / 2b` away, so here it is `2a` that has to be safe. -/
def roundDivide := quotient (fun a b => do let _ ← exact (2 * a); pure (number ((2 * a + b).fdiv (2 * b)))) rounded

/-- `Number.isFinite` and its like. -/
def numberIs (onNumber : Bool) (onFloat : Float → Bool) : Value → Js Value
  | number _ => pure (boolean onNumber)
  | float x => pure (boolean (onFloat x))
  | _ => pure (boolean false)

def isFinite := numberIs true Float.isFinite
def isNaN := numberIs false Float.isNaN
def isInteger := numberIs true fun x => x.isFinite && x.floor == x
def isSafeInteger := numberIs true fun x => (safeInteger? x).isSome

/-! ## The sign of zero -/

/-- A zero that integers give is `-0` only if one of them is negative. It is then worked out in floats. -/
def signed (operation : Value → Value → Js Value) : Value → Value → Js Value
  | number a, number b => do
    let result ← operation (number a) (number b)
    if (a < 0 ∨ b < 0) ∧ !truthy result then operation (float (.ofInt a)) (float (.ofInt b)) else pure result
  | a, b => do
    let (a, b) := (← numeric a, ← numeric b)
    if typeName a = "bigint" then operation a b else operation (float (← floatOf a)) (float (← floatOf b))

def signedDivide := arithmetic (fun a b => pure (float (.ofInt a / .ofInt b))) bigQuotient fun a b => pure (float (a / b))

def signedNegate := unary (fun n => if n = 0 then pure (float negativeZero) else pure (number (-n)))
  (fun n => pure (bigint (-n))) fun x => pure (float (-x))

/-! ## Bits -/

def uint32 (n : Int) : Nat := (n % 4294967296).toNat

/-- The constant comes first, or the kernel would count up to it where `n` is unknown. -/
def int32 (n : Int) : Int := (2147483648 + n) % 4294967296 - 2147483648

def wholePart (x : Float) : Int := (ratioOf x).elim 0 fun ratio => ratio.1.tdiv ratio.2

def onBits (numbers : Int → Int → Int) (bigints : Int → Int → Js Value) :=
  arithmetic (fun a b => pure (number (numbers a b))) bigints fun a b => pure (number (numbers (wholePart a) (wholePart b)))

/-- A negative `bigint` is its two's complement, in a width that holds both operands. -/
def bitwise (each : Nat → Nat → Nat) := onBits (fun a b => int32 (each (uint32 a) (uint32 b))) fun a b =>
  if 0 ≤ a ∧ 0 ≤ b then pure (bigint (each a.toNat b.toNat)) else
  let size : Nat := 2 ^ ((a.natAbs + b.natAbs).log2 + 2)
  pure (bigint (Int.bmod (each (a % size).toNat (b % size).toNat) size))

def bitAnd := bitwise (· &&& ·)
def bitOr := bitwise (· ||| ·)
def bitXor := bitwise (· ^^^ ·)

def bitNot := unary (fun n => pure (number (-int32 n - 1))) (fun n => pure (bigint (-n - 1)))
  fun x => pure (number (-int32 (wholePart x) - 1))

def shifted (a places : Int) : Js Value :=
  if places < 0 then pure (bigint (a / 2 ^ (-places).toNat)) else pure (bigint (a * 2 ^ places.toNat))

def shiftLeft := onBits (fun a b => int32 (a * 2 ^ (b % 32).toNat)) shifted
def shiftRight := onBits (fun a b => int32 a / 2 ^ (b % 32).toNat) fun a b => shifted a (-b)
def shiftRightUnsigned := onBits (fun a b => uint32 a / 2 ^ (b % 32).toNat) crash
def imul := onBits (fun a b => int32 (a * b)) crash

end GodelMirrorPort.Js
