import Js.Loops

/-! # The methods that only a string has -/

namespace GodelMirrorPort.Js

open Value

def itemAt (items : List α) (place : Int) : Option α := if place < 0 then none else items[place.toNat]?

def charAt (text place : Value) : Js Value := return (itemAt (← units text) (← count place)).elim (string "") (ofUnits [·])

def charCodeAt (text place : Value) : Js Value :=
  return (itemAt (← units text) (← count place)).elim (float notANumber) (number <| codeOf ·)

def codePointAt (text place : Value) : Js Value := do
  let (all, place) := (← units text, ← count place)
  let some unit := itemAt all place | pure undefined
  pure (number (((itemAt all (place + 1)).bind (joinedPair unit)).elim (codeOf unit) Char.toNat : Nat))

def fromCharCode (code : Value) : Js Value := do
  match ← plus code with
  | number code => pure (ofUnits [unitOf (code % 65536).toNat])
  | other => pure (ofUnits [unitOf (wholePart (← floatOf other) % 65536).toNat])

def substring (text first limit : Value) : Js Value := do
  let all ← units text
  let (first, limit) := (← count first, ← countOr all.length limit)
  pure (ofUnits ((all.take (Max.max first limit).toNat).drop (Min.min first limit).toNat))

/-- Two whole strings overlap only at whole characters, so the question can be put to those. -/
def relates (holds : (wanted text : List Char) → Bool) : Value → Value → Js Value
  | string text, string wanted => pure (boolean (holds wanted.toList text.toList))
  | text, wanted => do let all ← units text; pure (boolean (holds (← textUnits wanted) all))

def isWithin (wanted : List Char) : List Char → Bool
  | [] => wanted.isEmpty
  | first :: rest => wanted.isPrefixOf (first :: rest) || isWithin wanted rest

def startsWith := relates List.isPrefixOf
def endsWith := relates List.isSuffixOf

/-- For a change that treats half of a pair as it does the whole. -/
def changing (change : List Char → List Char) : Value → Js Value
  | string text => pure (string (.ofList (change text.toList)))
  | other => return ofUnits (change (← units other))

def trimStart := changing withoutLeading
def trimEnd := changing withoutTrailing
def trim := changing fun text => withoutTrailing (withoutLeading text)

def isAscii (text : List Char) : Bool := text.all (·.toNat < 128)

/-- Beyond ASCII, case depends on the engine's version of Unicode. -/
def inCase (change : Char → Char) : Value → Js Value
  | string text => if isAscii text.toList then pure (string (.ofList (text.toList.map change))) else stop (.outside .unicode)
  | broken _ => stop (.outside .unicode)
  | other => unfit other

def toUpperCase := inCase Char.toUpper
def toLowerCase := inCase Char.toLower

/-- `text.repeat(times)`. No engine has room for a string of 2^53 units. -/
def repeated (text times : Value) : Js Value := do
  let _ ← units text
  match times with
  | number times => if times < 0 then stop .threw else changing (fun all => (List.replicate times.toNat all).flatten) text
  | other =>
    let times ← count other
    if times < 0 then stop .threw
    else if times = maxSafe then stop (.outside .fraction)
    else changing (fun all => (List.replicate times.toNat all).flatten) text

def padding (text length filler : Value) : Js Value := do
  let all ← units text
  let missing := (← count length).toNat - all.length
  let filler ← if isUndefined filler then pure [' '] else textUnits filler
  pure (ofUnits ((List.replicate missing filler).flatten.take missing))

def padStart (text length filler : Value) : Js Value := do appended (← padding text length filler) text

def padEnd (text length filler : Value) : Js Value := do appended text (← padding text length filler)

end GodelMirrorPort.Js
