import Js.Arrays

/-! # Objects, sets and maps, and the properties of any value -/

namespace GodelMirrorPort.Js

open Value

/-! ## Entries, which a `table` and a map hold -/

def keyIn : Value → Value
  | array (key :: _) => key
  | _ => undefined

def valueIn : Value → Value
  | array (_ :: value :: _) => value
  | _ => undefined

def entryFor (entries : List Value) (key : Value) : Js (Option Value) := search entries fun entry => sameKey (keyIn entry) key

/-- A key that is there keeps its place. -/
def withEntry (entries : List Value) (key value : Value) : Js (List Value) := do
  if (← entryFor entries key).isNone then return entries ++ [array [key, value]]
  return itemsIn (← map entries fun entry => do choose (← sameKey (keyIn entry) key) (pure (array [key, value])) (pure entry))

def withoutEntry (entries : List Value) (key : Value) : Js (List Value) :=
  return itemsIn (← filter entries fun entry => return not (← sameKey (keyIn entry) key))

/-! ## Objects -/

def lookup (key : String) : List (String × Value) → Option Value
  | [] => none
  | (other, value) :: rest => if key = other then some value else lookup key rest

def insert (key : String) (value : Value) : List (String × Value) → List (String × Value)
  | [] => [(key, value)]
  | (other, old) :: rest =>
    if key = other then (key, value) :: rest
    else if key < other then (key, value) :: (other, old) :: rest
    else (other, old) :: insert key value rest

/-- An object literal. Of two properties with one key, the later counts. -/
def record (sorted : List (String × Value)) : List (String × Value) → Value
  | [] => object sorted
  | (key, value) :: rest => record (insert key value sorted) rest

/-- What `...rest` takes in a pattern that has named `keys`. -/
def without (keys : List String) (properties : List (String × Value)) : Value :=
  object (properties.filter fun property => property.1 ∉ keys)

/-- What every object has from `Object.prototype`. -/
def inherited : List String :=
  ["constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString", "toString", "valueOf",
    "__proto__", "__defineGetter__", "__defineSetter__", "__lookupGetter__", "__lookupSetter__"]

/-- What `...` copies into an object literal. -/
def propertiesOf : Value → Js (List (String × Value))
  | object properties => pure properties
  | table entries => entries.foldlM (fun sorted entry => return insert (← text (keyIn entry)) (valueIn entry) sorted) []
  | other => if isString other || isObject other then stop (.outside .property) else pure []

/-- A key that is the numeral of an index. Such keys come first in an object, and in their own order. -/
def indexIn (entry : Value) : Option Nat := do
  let key ← wholeText (keyIn entry)
  let place := valueOfDigits 10 key.toList
  if place < 4294967295 ∧ toString place = key then some place else none

def inOwnOrder (entries : List Value) : List Value :=
  let (indexed, others) := entries.partition (indexIn · |>.isSome)
  indexed.mergeSort (fun a b => (indexIn a).getD 0 ≤ (indexIn b).getD 0) ++ others

def ownEntries : Value → Js Value
  | table entries => pure (array (inOwnOrder entries))
  | object _ => stop (.outside .order)
  | other => unfit other

def ownKeys (owner : Value) : Js Value := return array ((itemsIn (← ownEntries owner)).map keyIn)

def ownValues (owner : Value) : Js Value := return array ((itemsIn (← ownEntries owner)).map valueIn)

/-- What `...` copies into a literal whose order is kept. -/
def spreadEntries (owner : Value) : Js Value := if nullish owner then pure (array []) else ownEntries owner

def fromEntries (pairs : Value) : Js Value := do
  reduce (← items pairs) (initial := table []) fun sofar pair => do
    let table entries := sofar | unfit sofar
    let _ ← elements pair
    return table (← withEntry entries (string (← text (keyIn pair))) (valueIn pair))

def ownProperty (owner : Value) (key : String) : Js (Option Value) :=
  match owner with
  | object properties => pure (lookup key properties)
  | table entries => return (← entryFor entries (string key)).map valueIn
  | other => unfit other

def field (owner key : Value) : Js Value := do
  let made _ fields := owner | unfit owner
  (lookup (← text key) fields).elim (stop (.outside .property)) pure

/-- `owner.key`, for a key that is not `inherited`. -/
def get (owner : Value) (key : String) : Js Value :=
  match owner with
  | object properties => pure ((lookup key properties).getD undefined)
  | partly properties withheld =>
    if key ∈ withheld then stop (.outside .property) else pure ((lookup key properties).getD undefined)
  | table _ => return (← ownProperty owner key).getD undefined
  | made .. => field owner (string key)
  | array items | sparse items _ => if key = "length" then pure (number items.length) else stop (.outside .property)
  | .set items | dictionary items => if key = "size" then pure (number items.length) else stop (.outside .property)
  | other => if key = "length" then return number (← units other).length else unfit other

/-- A key of an array or a string. There is no item at a fraction, or at `undefined`. -/
def placeIn : Value → Js Int
  | number place => pure place
  | float x => pure ((safeInteger? x).getD (-1))
  | undefined => pure (-1)
  | _ => stop (.outside .property)

/-- `owner[key]`. -/
def index : Value → Value → Js Value
  | array items, number place => pure (if place < 0 then undefined else items[place.toNat]?.getD undefined)
  | array items, key | sparse items _, key => return (itemAt items (← placeIn key)).getD undefined
  | owner, key => do
    if isString owner then return (itemAt ((← units owner).map (ofUnits [·])) (← placeIn key)).getD undefined
    let key ← if nullish owner then stop .crashed else text key
    match ← ownProperty owner key with
    | none => if key ∈ inherited then stop (.outside .property) else pure undefined
    | some value => pure value

/-- `key in owner`. -/
def has (key owner : Value) : Js Value := do
  let key ← text key
  if (← ownProperty owner key).isSome then pure (boolean true)
  else if key ∈ inherited then stop (.outside .property) else pure (boolean false)

def hasOwn (owner key : Value) : Js Value := do let key ← text key; return boolean (← ownProperty owner key).isSome

def withItem (items : List Value) (holes : List Nat) (place : Int) (value : Value) : Js Value :=
  if place < 0 ∨ place ≥ 4294967295 then stop (.outside .property) else
  let holes := holes.erase place.toNat ++ List.range' items.length (place.toNat - items.length)
  let items := (items.rightpad (place.toNat + 1) undefined).set place.toNat value
  pure (if holes.isEmpty then array items else sparse items holes)

/-- `owner[key] = value`. -/
def put (owner key value : Value) : Js Value := do
  match owner with
  | array items =>
    let place ← placeIn key
    if 0 ≤ place ∧ place < items.length then pure (array (items.set place.toNat value))
    else if place = items.length then pure (array (items ++ [value]))
    else withItem items [] place value
  | sparse items holes => withItem items holes (← placeIn key) value
  | object properties =>
    let key ← text key
    if key = "__proto__" then stop (.outside .property) else pure (object (insert key value properties))
  | table entries =>
    let key ← text key
    if key = "__proto__" then stop (.outside .property) else return table (← withEntry entries (string key) value)
  | other => unfit other

/-- `delete owner[key]`. -/
def remove (owner key : Value) : Js Value := do
  match owner with
  | object properties => return without [← text key] properties
  | table entries => return table (← withoutEntry entries (string (← text key)))
  | other => unfit other

/-! ## Classes -/

def setField (owner key value : Value) : Js Value := do
  let made className fields := owner | unfit owner
  return made className (insert (← text key) value fields)

/-- The port's types only suggest whose method is called. This makes sure. -/
def madeBy (className : String) (owner : Value) : Js Value :=
  match owner with
  | made own _ => if own = className then pure owner else unfit owner
  | other => unfit other

/-! ## Sets and maps -/

/-- As a key, `-0` is `0`. -/
def asKey : Value → Js Value
  | float x => pure (if x == 0 then number 0 else float x)
  | other => if isObject other then stop (.outside .identity) else pure other

/-- `owner.has(key)`. -/
def contains : Value → Value → Js Value
  | .set items, key => any items (sameKey · key)
  | dictionary entries, key => return boolean (← entryFor entries key).isSome
  | other, _ => unfit other

/-- `owner.add(item)`. -/
def addItem (owner item : Value) : Js Value := do
  let .set items := owner | unfit owner
  let item ← asKey item
  if truthy (← contains owner item) then pure owner else pure (.set (items ++ [item]))

/-- `owner.get(key)`. -/
def entry (owner key : Value) : Js Value := do
  let dictionary entries := owner | unfit owner
  return ((← entryFor entries key).map valueIn).getD undefined

/-- `owner.set(key, value)`. -/
def setEntry (owner key value : Value) : Js Value := do
  let dictionary entries := owner | unfit owner
  return dictionary (← withEntry entries (← asKey key) value)

/-- `owner.delete(key)`. -/
def discard : Value → Value → Js Value
  | .set items, key => return .set (itemsIn (← filter items fun item => return not (← sameKey item key)))
  | dictionary entries, key => return dictionary (← withoutEntry entries key)
  | other, _ => unfit other

def clear : Value → Js Value
  | .set _ => pure (.set [])
  | dictionary _ => pure (dictionary [])
  | other => unfit other

def newSet (given : Value) : Js Value := do if nullish given then pure (.set []) else reduce (← items given) addItem (.set [])

def newMap (given : Value) : Js Value := do
  if nullish given then pure (dictionary []) else
  reduce (← items given) (initial := dictionary []) fun sofar pair => do
    let _ ← elements pair
    setEntry sofar (keyIn pair) (valueIn pair)

/-- `owner.entries()`, as an array. So are the two after it. -/
def entriesOf : Value → Js Value
  | array items | sparse items _ => pure (array (entries items))
  | .set items => pure (array (items.map fun item => array [item, item]))
  | dictionary entries => pure (array entries)
  | other => unfit other

def keysOf : Value → Js Value
  | array items | sparse items _ => pure (array ((List.range items.length).map fun (place : Nat) => number place))
  | other => return array ((itemsIn (← entriesOf other)).map keyIn)

def valuesOf : Value → Js Value
  | array items | sparse items _ | .set items => pure (array items)
  | other => return array ((itemsIn (← entriesOf other)).map valueIn)

/-- What `forEach` is called on. It skips a hole, which a loop does not. -/
def dense : Value → Js Value
  | sparse .. => stop (.outside .property)
  | other => pure other

end GodelMirrorPort.Js
