/-!
# What JavaScript means, for the part of it that can be proved

A port is translated into these operations, one for each of its own. Values carry their types, as
they do at run time, so nothing here rests on what TypeScript says of them. An operation gives its
exact result or stops, and a run that stops as `crashed` or `outside` agrees with no model.
-/

namespace GodelMirrorPort.Js

inductive Value where
  | undefined
  | null
  | boolean (value : Bool)
  /-- A safe integer. No operation here can tell `-0` from `0`. -/
  | number (value : Int)
  | bigint (value : Int)
  | string (text : String)
  | array (items : List Value)
  /-- Sorted by key. No operation here can see the order in which properties were added. -/
  | object (properties : List (String × Value))
  /-- An argument whose type has more properties than the model has fields for. Those cannot be read. -/
  | partly (properties : List (String × Value)) (withheld : List String)

/-- Where JavaScript has a meaning that is not given here. -/
inductive Limit where
  | fraction | identity | coercion | property
  /-- It reached a `throw` whose error is built by code that was not translated. -/
  | error

inductive Stop where
  /-- A `throw`, or the `RangeError` of dividing a `bigint` by zero. -/
  | threw
  /-- A `number` left the safe integers. -/
  | overflowed
  /-- The engine's own `TypeError`. -/
  | crashed
  | outside (limit : Limit)

end Js

/-- A computation. It is `none` if it never ends. -/
abbrev Js := ExceptT Js.Stop Option

namespace Js

open Value

def stop (why : Stop) : Js α := ExceptT.mk (some (.error why))

/-! ## Truth and equality -/

def truthy : Value → Bool
  | undefined | null => false
  | boolean value => value
  | number value | bigint value => value ≠ 0
  | string text => text ≠ ""
  | _ => true

def nullish : Value → Bool
  | undefined | null => true
  | _ => false

def isUndefined : Value → Bool
  | undefined => true
  | _ => false

def typeName : Value → String
  | undefined => "undefined"
  | boolean _ => "boolean"
  | number _ => "number"
  | bigint _ => "bigint"
  | string _ => "string"
  | _ => "object"

def not (a : Value) : Value := boolean !truthy a

/-- `?:`. Like the four after it, it runs only the operand that it needs. -/
@[macro_inline] def choose (test : Value) (yes no : Js Value) : Js Value := if truthy test then yes else no

@[macro_inline] def and (left : Value) (right : Js Value) : Js Value := if truthy left then right else pure left

@[macro_inline] def or (left : Value) (right : Js Value) : Js Value := if truthy left then pure left else right

/-- `??`. -/
@[macro_inline] def orElse (left : Value) (right : Js Value) : Js Value := if nullish left then right else pure left

/-- A default of a parameter or in a pattern. -/
@[macro_inline] def orDefault (given : Value) (default : Js Value) : Js Value :=
  if isUndefined given then default else pure given

/-- `?.`, with the rest of the chain. -/
def optional (owner : Value) (rest : Value → Js Value) : Js Value := if nullish owner then pure undefined else rest owner

/-- Whether two values are the same primitive. -/
def same (a b : Value) : Bool :=
  match a with
  | undefined => isUndefined b
  | null => nullish b && !isUndefined b
  | boolean a => if let boolean b := b then a = b else false
  | number a => if let number b := b then a = b else false
  | bigint a => if let bigint b := b then a = b else false
  | string a => if let string b := b then a = b else false
  | _ => false

def isObject : Value → Bool
  | array _ | object _ | partly .. => true
  | _ => false

/-- `===`. Whether two objects are the same one is not known here. -/
def equal (a b : Value) : Js Value :=
  if isObject a && isObject b then stop (.outside .identity) else pure (boolean (same a b))

/-! ## Integers -/

def maxSafe : Int := 9007199254740991

/-- A `number` is exact only within the safe integers. -/
def exact (n : Int) : Js Value := if -maxSafe ≤ n ∧ n ≤ maxSafe then pure (number n) else stop .overflowed

def integer : Value → Js Int
  | number n | bigint n => pure n
  | _ => stop (.outside .coercion)

/-- What `Math` and an array's methods take. -/
def numberOf : Value → Js Int
  | number n => pure n
  | _ => stop (.outside .coercion)

def arithmetic (onNumbers onBigints : Int → Int → Js Value) : Value → Value → Js Value
  | number a, b => do onNumbers a (← numberOf b)
  | bigint a, bigint b => onBigints a b
  | _, _ => stop (.outside .coercion)

/-- What a template literal makes of a value. -/
def text : Value → Js String
  | string text => pure text
  | number n | bigint n => pure (toString n)
  | boolean value => pure (if value then "true" else "false")
  | undefined => pure "undefined"
  | null => pure "null"
  | _ => stop (.outside .coercion)

def isString : Value → Bool
  | string _ => true
  | _ => false

def add (a b : Value) : Js Value :=
  if isString a || isString b then return string ((← text a) ++ (← text b))
  else arithmetic (fun a b => exact (a + b)) (fun a b => pure (bigint (a + b))) a b

def subtract := arithmetic (fun a b => exact (a - b)) fun a b => pure (bigint (a - b))

def multiply := arithmetic (fun a b => exact (a * b)) fun a b => pure (bigint (a * b))

def divide := arithmetic
  (fun a b => if b ≠ 0 ∧ a % b = 0 then pure (number (a / b)) else stop (.outside .fraction))
  fun a b => if b = 0 then stop .threw else pure (bigint (a.tdiv b))

def remainder := arithmetic
  (fun a b => if b = 0 then stop (.outside .fraction) else pure (number (a.tmod b)))
  fun a b => if b = 0 then stop .threw else pure (bigint (a.tmod b))

def negate : Value → Js Value
  | number n => pure (number (-n))
  | bigint n => pure (bigint (-n))
  | _ => stop (.outside .coercion)

/-- `x++` and `x--`. -/
def increase (amount : Int) : Value → Js Value
  | number n => exact (n + amount)
  | bigint n => pure (bigint (n + amount))
  | _ => stop (.outside .coercion)

def less (a b : Value) : Js Value := return boolean ((← integer a) < (← integer b))
def atMost (a b : Value) : Js Value := return boolean ((← integer a) ≤ (← integer b))
def greater (a b : Value) : Js Value := return boolean ((← integer a) > (← integer b))
def atLeast (a b : Value) : Js Value := return boolean ((← integer a) ≥ (← integer b))

def min (a b : Value) : Js Value := return number (Min.min (← numberOf a) (← numberOf b))
def max (a b : Value) : Js Value := return number (Max.max (← numberOf a) (← numberOf b))
def abs (a : Value) : Js Value := return number (← numberOf a).natAbs
def toNumber (a : Value) : Js Value := do exact (← integer a)
def toBigInt (a : Value) : Js Value := return bigint (← integer a)

/--
A quotient that is no integer lies at least `1 / b` from one, and is rounded by at most `a / b * 2^-53`.
That is less while `a` is safe, so rounding the float gives what rounding the true quotient does.
-/
def quotient (round : Int → Int → Js Value) (a b : Value) : Js Value := do
  let a ← numberOf a
  let b ← numberOf b
  if b = 0 then stop (.outside .fraction) else round a b

/-- `Math.floor(a / b)`, and so on. -/
def floorDivide := quotient fun a b => pure (number (a.fdiv b))
def truncDivide := quotient fun a b => pure (number (a.tdiv b))
def ceilDivide := quotient fun a b => pure (number (-(-a).fdiv b))

/-- A half may be only `1 / 2b` away, so here it is `2a` that has to be safe. -/
def roundDivide := quotient fun a b => do
  let _ ← exact (2 * a)
  pure (number ((2 * a + b).fdiv (2 * b)))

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

/-- What `...` copies into an object literal. -/
def propertiesOf : Value → Js (List (String × Value))
  | object properties => pure properties
  | string _ | array _ | partly .. => stop (.outside .property)
  | _ => pure []

/-- `owner.key`, for a key that is not `inherited`. -/
def get (owner : Value) (key : String) : Js Value :=
  match owner with
  | object properties => pure ((lookup key properties).getD undefined)
  | partly properties withheld =>
    if key ∈ withheld then stop (.outside .property) else pure ((lookup key properties).getD undefined)
  | array items => if key = "length" then pure (number items.length) else stop (.outside .property)
  | undefined | null => stop .crashed
  | _ => stop (.outside .property)

/-- What every object has from `Object.prototype`. -/
def inherited : List String :=
  ["constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString", "toString", "valueOf",
    "__proto__", "__defineGetter__", "__defineSetter__", "__lookupGetter__", "__lookupSetter__"]

/-- `owner[key]`. -/
def index : Value → Value → Js Value
  | array items, number place => pure (if place < 0 then undefined else items[place.toNat]?.getD undefined)
  | object properties, key => do
    let key ← text key
    match lookup key properties with
    | none => if key ∈ inherited then stop (.outside .property) else pure undefined
    | some value => pure value
  | undefined, _ | null, _ => stop .crashed
  | _, _ => stop (.outside .property)

/-- `key in owner`, for a key that is not `inherited`. -/
def has (owner : Value) (key : String) : Js Value :=
  match owner with
  | object properties => pure (boolean (lookup key properties).isSome)
  | _ => stop (.outside .property)

/-- Destructuring fails on `null` and `undefined` even if it takes no property. -/
def present (value : Value) : Js Value := if nullish value then stop .crashed else pure value

/-! ## Arrays -/

/-- What `for…of`, `...` and the methods go through. -/
def items : Value → Js (List Value)
  | array items => pure items
  | undefined | null => stop .crashed
  | _ => stop (.outside .property)

/-- Each index with its item, as `entries()` gives them. -/
def entries (items : List Value) : List Value := items.zipIdx.map fun entry => array [number entry.2, entry.1]

/-- The values that a loop's counter takes. `step` is not 0. -/
def counting (first limit : Value) (step : Int) (reachesLimit : Bool) : Js (List Value) := do
  let values (make : Int → Value) (first limit : Int) : Js (List Value) :=
    let distance := (limit - first) * step.sign + if reachesLimit then 1 else 0
    pure ((List.range ((distance + step.natAbs - 1) / step.natAbs).toNat).map fun (turn : Nat) => make (first + turn * step))
  match first, limit with
  | number first, number limit => values number first limit
  | bigint first, bigint limit => values bigint first limit
  | _, _ => stop (.outside .coercion)

def map (items : List Value) (callback : Value → Js Value) : Js Value := array <$> items.mapM callback

def filter (items : List Value) (test : Value → Js Value) : Js Value :=
  (array ·.flatten) <$> items.mapM fun item => (if truthy · then [item] else []) <$> test item

def search (items : List Value) (test : Value → Js Value) : Js (Option Value) :=
  match items with
  | [] => pure none
  | item :: rest => do if truthy (← test item) then pure (some item) else search rest test

def find (items : List Value) (test : Value → Js Value) : Js Value := do pure ((← search items test).getD undefined)

def any (items : List Value) (test : Value → Js Value) : Js Value := do pure (boolean (← search items test).isSome)

def every (items : List Value) (test : Value → Js Value) : Js Value := do
  pure (not (← any items fun item => do pure (not (← test item))))

def includes (items : List Value) (wanted : Value) : Js Value := any items (equal · wanted)

def reduce (items : List Value) (callback : Value → Value → Js Value) (initial : Value) : Js Value :=
  forIn items initial fun item sofar => do pure (.yield (← callback sofar item))

/-- `reduce` with no initial value. -/
def reduceFromFirst (items : List Value) (callback : Value → Value → Js Value) : Js Value :=
  match items with
  | [] => stop .crashed
  | first :: rest => reduce rest callback first

/-- A place that `slice` is given, which counts from the end if it is negative. -/
def boundary (length : Nat) (place : Value) : Js Nat := do
  let place ← numberOf place
  if place < 0 then pure (length + place).toNat else pure place.toNat

def slice (items : List Value) (first limit : Value) : Js Value := do
  let first ← if isUndefined first then pure 0 else boundary items.length first
  if isUndefined limit then pure (array (items.drop first))
  else pure (array ((items.take (← boundary items.length limit)).drop first))

/-! ## Recursion

A recursive function is a `partial_fixpoint`, so that it is `none` where it would never end. Lean has to
know that each operation that takes code is monotone in it.
-/

section
open Lean.Order
variable {γ : Type} [PartialOrder γ] (a : Value) (all : List Value)
variable {x y : γ → Js Value} {f : γ → Value → Js Value} {g : γ → Value → Value → Js Value}

@[partial_fixpoint_monotone] theorem choose_monotone (hx : monotone x) (hy : monotone y) :
    monotone fun c => choose a (x c) (y c) := monotone_ite _ _ _ hx hy
@[partial_fixpoint_monotone] theorem and_monotone (h : monotone x) : monotone fun c => and a (x c) :=
  monotone_ite _ _ _ h (monotone_const _)
@[partial_fixpoint_monotone] theorem or_monotone (h : monotone x) : monotone fun c => or a (x c) :=
  monotone_ite _ _ _ (monotone_const _) h
@[partial_fixpoint_monotone] theorem orElse_monotone (h : monotone x) : monotone fun c => orElse a (x c) :=
  monotone_ite _ _ _ h (monotone_const _)
@[partial_fixpoint_monotone] theorem orDefault_monotone (h : monotone x) : monotone fun c => orDefault a (x c) :=
  monotone_ite _ _ _ h (monotone_const _)
@[partial_fixpoint_monotone] theorem optional_monotone (h : monotone f) : monotone fun c => optional a (f c) :=
  monotone_ite _ _ _ (monotone_const _) (monotone_apply _ _ h)

theorem mapped_monotone (k : Value → Value → β) (h : monotone f) : monotone fun c item => k item <$> f c item :=
  monotone_of_monotone_apply _ fun _ => Functor.monotone_map _ _ (monotone_apply _ _ h)

theorem search_monotone (h : monotone f) : monotone fun c => search all (f c) := by
  induction all with
  | nil => exact monotone_const _
  | cons item rest ih =>
    exact monotone_bind _ _ _ (monotone_apply _ _ h) <| monotone_of_monotone_apply _ fun _ =>
      monotone_ite _ _ _ (monotone_const _) ih

@[partial_fixpoint_monotone] theorem map_monotone (h : monotone f) : monotone fun c => map all (f c) :=
  Functor.monotone_map _ _ (List.monotone_mapM _ _ h)
@[partial_fixpoint_monotone] theorem filter_monotone (h : monotone f) : monotone fun c => filter all (f c) :=
  Functor.monotone_map _ _ (List.monotone_mapM _ _ (mapped_monotone _ h))
@[partial_fixpoint_monotone] theorem find_monotone (h : monotone f) : monotone fun c => find all (f c) :=
  monotone_bind _ _ _ (search_monotone _ h) (monotone_const _)
@[partial_fixpoint_monotone] theorem any_monotone (h : monotone f) : monotone fun c => any all (f c) :=
  monotone_bind _ _ _ (search_monotone _ h) (monotone_const _)
@[partial_fixpoint_monotone] theorem every_monotone (h : monotone f) : monotone fun c => every all (f c) :=
  monotone_bind _ _ _ (any_monotone _ <| monotone_of_monotone_apply _ fun _ =>
    monotone_bind _ _ _ (monotone_apply _ _ h) (monotone_const _)) (monotone_const _)
@[partial_fixpoint_monotone] theorem reduce_monotone (h : monotone g) : monotone fun c => reduce all (g c) a :=
  List.monotone_forIn _ _ _ <| monotone_of_monotone_apply _ fun _ => monotone_of_monotone_apply _ fun _ =>
    monotone_bind _ _ _ (monotone_apply _ _ (monotone_apply _ _ h)) (monotone_const _)
@[partial_fixpoint_monotone] theorem reduceFromFirst_monotone (h : monotone g) :
    monotone fun c => reduceFromFirst all (g c) :=
  match all with
  | [] => monotone_const _
  | first :: rest => reduce_monotone first rest h
end

/-! ## What is claimed of a port -/

/-- The port ends as the model does. Or one of its numbers left the safe integers, and `excuse` holds. -/
def Agrees (port model : Js α) (excuse : Prop) : Prop := port = model ∨ port = stop .overflowed ∧ excuse

/-- Nothing is asked of the port for arguments that its `where` turns away. -/
def given (admits port model : Js Value) : Js Value := do if truthy (← admits) then port else model

/-- An optional property. -/
def unlessUndefined (key : String) (value : Value) : List (String × Value) := if isUndefined value then [] else [(key, value)]

/-- An answer with only the properties that are compared, which `pick` takes from it. -/
def only (pick : (String → Value) → List (String × Value)) : Value → Value
  | object properties | partly properties _ => object (pick fun key => (lookup key properties).getD undefined)
  | other => other

def each (view : Value → Value) : Value → Value
  | array items => array (items.map view)
  | other => other

/-- Whether an answer is an object with this tag. -/
def isTagged (key : String) (tag : Value) : Value → Bool
  | object properties | partly properties _ => same ((lookup key properties).getD undefined) tag
  | _ => false

mutual
/-- No `number` in it is further from 0 than `bound`, and no array is longer than that or than an array can be. -/
def Within (bound : Int) : Value → Prop
  | number n => -bound ≤ n ∧ n ≤ bound
  | array items => items.length ≤ bound ∧ items.length < 2 ^ 32 ∧ AllWithin bound items
  | object properties | partly properties _ => PropertiesWithin bound properties
  | _ => True

def AllWithin (bound : Int) : List Value → Prop
  | [] => True
  | item :: rest => Within bound item ∧ AllWithin bound rest

def PropertiesWithin (bound : Int) : List (String × Value) → Prop
  | [] => True
  | (_, value) :: rest => Within bound value ∧ PropertiesWithin bound rest
end

end GodelMirrorPort.Js
