import Js.Strings

/-!
# Arrays, and the methods that they share with strings

A method that changes its array gives the array as it then is.
-/

namespace GodelMirrorPort.Js

open Value

/-- A place that `slice` is given, which counts from the end if it is negative. -/
def boundary (length : Nat) (place : Value) : Js Nat := do
  let place ← count place
  if place < 0 then pure (length + place).toNat else pure place.toNat

def sliced (all : List α) (first limit : Value) : Js (List α) := do
  let first ← if isUndefined first then pure 0 else boundary all.length first
  if isUndefined limit then pure (all.drop first) else pure ((all.take (← boundary all.length limit)).drop first)

def slice : Value → Value → Value → Js Value
  | array items, first, limit => return array (← sliced items first limit)
  | text, first, limit => do return ofUnits (← sliced (← units text) first limit)

/-- `owner.at(place)`. -/
def atPlace (owner place : Value) : Js Value := do
  let pick (all : List Value) : Js Value := do
    let place ← count place
    if place < 0 then pure ((itemAt all (all.length + place)).getD undefined) else pure (all[place.toNat]?.getD undefined)
  match owner with
  | array items | sparse items _ => pick items
  | text => pick ((← units text).map (ofUnits [·]))

def includes : Value → Value → Js Value
  | array items, wanted => any items (sameKey · wanted)
  | text, wanted => relates isWithin text wanted

def placesOf (wanted text : List Char) : List Nat := (List.range (text.length + 1)).filter (wanted.isPrefixOf <| text.drop ·)

def indexOf : Value → Value → Js Value
  | array items, wanted => findIndex items (equal · wanted)
  | text, wanted => do let all ← units text; placeValue (placesOf (← textUnits wanted) all).head?

def lastIndexOf : Value → Value → Js Value
  | array items, wanted => do placeValue ((← locate items.reverse (equal · wanted)).map (items.length - 1 - ·))
  | text, wanted => do let all ← units text; placeValue (placesOf (← textUnits wanted) all).getLast?

/-- What an array is as an argument of `concat`, or in one that is made flat. -/
def spreadOut : Value → Js Value
  | array items => pure (array items)
  | sparse .. => stop (.outside .property)
  | other => pure (array [other])

def concat : Value → Value → Js Value
  | array items, more => do return array (items ++ (← elements (← spreadOut more)))
  | text, more => do let _ ← units text; appended text (← toText more)

def itemsIn : Value → List Value
  | array items => items
  | _ => []

def flat (owner : Value) : Js Value := do return array ((itemsIn (← map (← elements owner) spreadOut)).flatMap itemsIn)

def wholeText : Value → Option String
  | string text => text
  | _ => none

def joined (separator : Value) (texts : List Value) : Js Value :=
  match wholeText separator, texts.mapM wholeText with
  | some separator, some texts => pure (string (.ofList (separator.toList.intercalate (texts.map String.toList))))
  | _, _ => return ofUnits ((← units separator).intercalate (← texts.mapM units))

def join (owner separator : Value) : Js Value := do
  let all ← if isArray owner then items owner else unfit owner
  let separator ← if isUndefined separator then pure (string ",") else toText separator
  joined separator (itemsIn (← map all fun item => if nullish item then pure (string "") else toText item))

/-! ## Making one -/

/-- `Array(length)`. -/
def blank (length : Value) : Js Value := do
  if typeName length ≠ "number" then pure (array [length]) else
  let size ← count length
  if size < 0 ∨ !same length (number size) then stop .threw
  else if size ≥ 4294967296 then stop .threw
  else pure (sparse (List.replicate size.toNat undefined) (List.range size.toNat))

/-- `Array.from({ length })`. -/
def ofLength (length : Value) : Js Value := do
  let size ← count length
  if size ≥ 4294967296 then stop .threw else pure (array (List.replicate size.toNat undefined))

/-! ## Changing one -/

def push (owner more : Value) : Js Value := return array ((← elements owner) ++ (← elements more))

def unshift (owner more : Value) : Js Value := do let items ← elements owner; return array ((← elements more) ++ items)

def pop (owner : Value) : Js Value := return array (← elements owner).dropLast

def shift (owner : Value) : Js Value := return array (← elements owner).tail

def reverse (owner : Value) : Js Value := return array (← elements owner).reverse

def fill (owner value first limit : Value) : Js Value := do
  if isArray owner && isUndefined first && isUndefined limit then return array (List.replicate (← items owner).length value)
  let all ← elements owner
  let first ← boundary all.length first
  let limit ← if isUndefined limit then pure all.length else boundary all.length limit
  pure (array (all.mapIdx fun place item => if first ≤ place ∧ place < limit then value else item))

/-- What `splice` gives. -/
def spliced (owner first length : Value) : Js Value := do
  let all ← elements owner
  return array ((all.drop (← boundary all.length first)).take (← count length).toNat)

def splice (owner first length more : Value) : Js Value := do
  let all ← elements owner
  let first ← boundary all.length first
  return array (all.take first ++ (← elements more) ++ all.drop (first + (← count length).toNat))

/-! ## Sorting -/

/-- The sign of what a comparator says, if it ends in a number. -/
def signOf (answer : Js Value) : Option Int :=
  match answer.run with
  | some (.ok (number n)) => n.sign
  | some (.ok (float x)) => some (if x < 0 then -1 else if x > 0 then 1 else 0)
  | _ => none

def goesFirst (compare : Value → Value → Js Value) (a b : Value) : Bool := (signOf (compare a b)).any (· ≤ 0)

def isConsistent (compare : Value → Value → Js Value) (items : List Value) : Bool :=
  items.all fun a => !isUndefined a && items.all fun b =>
    (signOf (compare a b)).any (fun sign => signOf (compare b a) = some (-sign)) &&
    (!goesFirst compare a b || items.all fun c => !goesFirst compare b c || goesFirst compare a c)

/-- With a consistent comparator every stable sort gives the same. With another, the engine decides. -/
def sorted (items : List Value) (compare : Value → Value → Js Value) : Js Value :=
  if isConsistent compare items then pure (array (items.mergeSort (goesFirst compare))) else stop (.outside .order)

/-- The comparator of a `sort` that is given none. -/
def byText (a b : Value) : Js Value := do
  let (a, b) := (← textUnits a, ← textUnits b)
  pure (number (if precedes a b then -1 else if precedes b a then 1 else 0))

end GodelMirrorPort.Js
