import Js.Units

/-! # From one type of primitive to another -/

namespace GodelMirrorPort.Js

open Value

def maxSafe : Int := 9007199254740991

/-- An integer is exact only within the safe ones. -/
def exact (n : Int) : Js Value := if -maxSafe ≤ n ∧ n ≤ maxSafe then pure (number n) else stop .overflowed

def notANumber : Float := .ofBits 0x7FF8000000000000
def infinity : Float := .ofBits 0x7FF0000000000000
def negativeZero : Float := .ofBits 0x8000000000000000

def hasSign (x : Float) : Bool := x.toBits.toNat ≥ 2 ^ 63

/-- A finite float as a numerator and a denominator, with no rounding. -/
def ratioOf (x : Float) : Option (Int × Nat) :=
  let (exponent, fraction) := (x.toBits.toNat / 2 ^ 52 % 2048, x.toBits.toNat % 2 ^ 52)
  let size : Nat := if exponent = 0 then 2 * fraction else 2 ^ 52 + fraction
  if exponent = 2047 then none
  else some ((if hasSign x then -1 else 1) * (size <<< (exponent - 1075) : Nat), 1 <<< (1075 - exponent))

def safeInteger? (x : Float) : Option Int := do
  let (over, under) ← ratioOf x
  if over % under = 0 ∧ (over / under).natAbs ≤ maxSafe then some (over / under) else none

/-! ## To text -/

def floatText (x : Float) : Js String :=
  if x.isNaN then pure "NaN"
  else if x.isInf then pure (if hasSign x then "-Infinity" else "Infinity")
  else (safeInteger? x).elim (stop (.outside .fraction)) (pure <| toString ·)

/-- What a value is as a key, or in a template. -/
def text : Value → Js String
  | string text => pure text
  | number n | bigint n => pure (toString n)
  | float x => floatText x
  | boolean value => pure (if value then "true" else "false")
  | undefined => pure "undefined"
  | null => pure "null"
  | _ => stop (.outside .coercion)

/-- `String(a)`. -/
def toText : Value → Js Value
  | broken units => pure (broken units)
  | other => return string (← text other)

def textUnits (a : Value) : Js (List Char) := do units (← toText a)

/-! ## To numbers -/

def digitValue (c : Char) : Nat := if c.isDigit then c.toNat - 48 else if c.isAlpha then c.toLower.toNat - 87 else 36

def valueOfDigits (radix : Nat) (digits : List Char) : Nat := digits.foldl (fun n c => radix * n + digitValue c) 0

/-- Whether it starts with `-`, and what follows its sign. -/
def withoutSign (text : List Char) : Bool × List Char :=
  if text.head? = '-' then (true, text.tail) else if text.head? = '+' then (false, text.tail) else (false, text)

def withSign (isNegative : Bool) (n : Nat) : Js Value :=
  if isNegative then if n = 0 then pure (float negativeZero) else exact (-n) else exact n

/-- A decimal of up to 15 digits is a quotient of two floats, which division rounds as reading it does. -/
def numberIn (text : List Char) : Js Value :=
  let text := withoutTrailing (withoutLeading text)
  let (isNegative, digits) := withoutSign text
  let (whole, rest) := digits.span Char.isDigit
  let all := whole ++ rest.tail
  if text.isEmpty then pure (number 0)
  else if !whole.isEmpty && rest.isEmpty then withSign isNegative (valueOfDigits 10 whole)
  else if rest.head? = '.' && all.all Char.isDigit && !all.isEmpty && all.length ≤ 15 then
    let size := Float.ofNat (valueOfDigits 10 all) / Float.ofNat (10 ^ rest.tail.length)
    pure (float (if isNegative then -size else size))
  else if digits.head?.any (fun c => c.isDigit || c = '.' && digits.length > 1) || digits = "Infinity".toList then
    stop (.outside .coercion)
  else pure (float notANumber)

/-- A `number` or a `bigint`, as an operator makes of its operand. -/
def numeric : Value → Js Value
  | number n => pure (number n)
  | float x => pure (float x)
  | bigint n => pure (bigint n)
  | boolean value => pure (number value.toNat)
  | null => pure (number 0)
  | undefined => pure (float notANumber)
  | string text => numberIn text.toList
  | broken _ => pure (float notANumber)
  | _ => stop (.outside .coercion)

/-- `+a`, and what `Math` makes of an argument. -/
def plus : Value → Js Value
  | number n => pure (number n)
  | bigint _ => stop .crashed
  | other => numeric other

/-- `Number(a)`. -/
def toNumber : Value → Js Value
  | bigint n => exact n
  | other => numeric other

def floatOf (a : Value) : Js Float := do
  match ← plus a with
  | number n => pure (.ofInt n)
  | float x => pure x
  | _ => stop (.outside .coercion)

/-- A place or a count that a method is given. Any beyond the safe integers does what the last of them does. -/
def count : Value → Js Int
  | number n => pure n
  | other => do
    let x ← floatOf other
    pure <| if x.isNaN then 0 else
      Max.max (-maxSafe) (Min.min maxSafe ((ratioOf x).elim (if hasSign x then -maxSafe else maxSafe) fun r => r.1.tdiv r.2))

def countOr (default : Int) (a : Value) : Js Int := if isUndefined a then pure default else count a

def toBigInt : Value → Js Value
  | number n | bigint n => pure (bigint n)
  | boolean value => pure (bigint value.toNat)
  | float x => match ratioOf x with
    | some (over, under) => if over % under = 0 then pure (bigint (over / under)) else stop .threw
    | none => stop .threw
  | string text =>
    if text.toList.all Char.isDigit then pure (bigint (valueOfDigits 10 text.toList)) else stop (.outside .coercion)
  | undefined | null => stop .crashed
  | _ => stop (.outside .coercion)

def parseInt (text radix : Value) : Js Value := do
  let (isNegative, digits) := withoutSign (withoutLeading (← textUnits text))
  let radix ← countOr 0 radix
  let isHexadecimal := (radix = 0 || radix = 16) && (digits.take 2).map Char.toLower = ['0', 'x']
  let base := if isHexadecimal then 16 else if radix = 0 then 10 else radix.toNat
  let digits := (if isHexadecimal then digits.drop 2 else digits).takeWhile (digitValue · < base)
  if radix < 0 ∨ radix > 36 then stop (.outside .coercion)
  else if base = 1 ∨ digits.isEmpty then pure (float notANumber)
  else withSign isNegative (valueOfDigits base digits)

/-! ## A number's own methods -/

/-- `a.toString(radix)`. -/
def written (a radix : Value) : Js Value := do
  if isUndefined radix then toText (← present a) else
  match a with
  | number n | bigint n =>
    let radix ← count radix
    if radix < 2 ∨ radix > 36 then stop .threw
    else if radix > 16 then stop (.outside .coercion)
    else pure (string ((if n < 0 then "-" else "") ++ .ofList (Nat.toDigits radix.toNat n.natAbs)))
  | other => unfit other

def toFixed (a places : Value) : Js Value := do
  if typeName a ≠ "number" then unfit a else
  let (x, places) := (← floatOf a, ← count places)
  if places < 0 ∨ places > 100 then stop .threw else
  let some (over, under) := ratioOf x | toText a
  if over.natAbs ≥ 10 ^ 21 * under then stop (.outside .fraction) else
  let places := places.toNat
  let digits := (Nat.toDigits 10 ((2 * over.natAbs * 10 ^ places + under) / (2 * under))).leftpad (places + 1) '0'
  let (whole, fraction) := digits.splitAt (digits.length - places)
  pure (string (.ofList ((if over < 0 then ['-'] else []) ++ whole ++ if places = 0 then [] else '.' :: fraction)))

end GodelMirrorPort.Js
