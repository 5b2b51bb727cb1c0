import Js.Value

/-!
# Strings as UTF-16

A unit is held in a `Char`. No `Char` is a surrogate, so a surrogate stands `0x100000` higher. Text
that has no character beyond `0xFFFF` is then its own list of units.
-/

namespace GodelMirrorPort.Js

open Value

def isSurrogate (code : Nat) : Bool := 0xD800 ≤ code && code < 0xE000

def unitOf (code : Nat) : Char := Char.ofNat (if isSurrogate code then code + 0x100000 else code)

def codeOf (unit : Char) : Nat := if unit.toNat < 0x10000 then unit.toNat else unit.toNat - 0x100000

def unitsOfChar (c : Char) : List Char :=
  if c.toNat < 0x10000 then [c]
  else [Char.ofNat (0x10D800 + (c.toNat - 0x10000) / 0x400), Char.ofNat (0x10DC00 + c.toNat % 0x400)]

def utf16 (text : List Char) : List Char := text.flatMap unitsOfChar

def joinedPair (high low : Char) : Option Char :=
  if 0x10D800 ≤ high.toNat ∧ high.toNat < 0x10DC00 ∧ 0x10DC00 ≤ low.toNat ∧ low.toNat < 0x10E000
  then Char.ofNat (0x10000 + (high.toNat - 0x10D800) * 0x400 + (low.toNat - 0x10DC00)) else none

/-- The characters, unless a surrogate stands alone. -/
def decoded : List Char → Option (List Char)
  | [] => some []
  | unit :: rest =>
    if unit.toNat < 0x10000 then (decoded rest).map (unit :: ·)
    else match rest with
      | [] => none
      | low :: rest => (joinedPair unit low).bind fun c => (decoded rest).map (c :: ·)

def ofUnits (units : List Char) : Value := (decoded units).elim (broken units) (string <| .ofList ·)

/-- The units of a string that a method is called on. -/
def units : Value → Js (List Char)
  | string text => pure (utf16 text.toList)
  | broken units => pure units
  | other => unfit other

/-- What a loop over a `broken` string gives. -/
def codePoints : List Char → List Value
  | [] => []
  | [unit] => [ofUnits [unit]]
  | high :: low :: rest =>
    if (joinedPair high low).isSome then ofUnits [high, low] :: codePoints rest else ofUnits [high] :: codePoints (low :: rest)

def precedes (a b : List Char) : Bool := a.map codeOf < b.map codeOf

/-- Both lists of ranges are inclusive. This one is `\s`, and what `trim` takes off. -/
def spaces : List (Nat × Nat) := [(9, 13), (32, 32), (0xA0, 0xA0), (0x1680, 0x1680), (0x2000, 0x200A), (0x2028, 0x2029),
  (0x202F, 0x202F), (0x205F, 0x205F), (0x3000, 0x3000), (0xFEFF, 0xFEFF)]

def wordUnits : List (Nat × Nat) := [(48, 57), (65, 90), (95, 95), (97, 122)]

def inRanges (ranges : List (Nat × Nat)) (unit : Char) : Bool :=
  ranges.any fun range => range.1 ≤ unit.toNat && unit.toNat ≤ range.2

def withoutLeading (text : List Char) : List Char := text.dropWhile (inRanges spaces)

def withoutTrailing (text : List Char) : List Char := (withoutLeading text.reverse).reverse

end GodelMirrorPort.Js
