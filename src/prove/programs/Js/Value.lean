/-! # Values, and the ways in which a run can stop -/

namespace GodelMirrorPort.Js

inductive Value where
  | undefined
  | null
  | boolean (value : Bool)
  /-- A safe integer. `Numbers.lean` says when `0` may stand for `-0` too. -/
  | number (value : Int)
  /-- Any `number` at all, and so a second way to write a safe integer. -/
  | float (value : Float)
  | bigint (value : Int)
  | string (text : String)
  /-- A string with half of a surrogate pair in it, as the units of `Units.lean`. -/
  | broken (units : List Char)
  | array (items : List Value)
  /-- An array with holes, at each of which `items` has `undefined`. -/
  | sparse (items : List Value) (holes : List Nat)
  /-- Sorted by key, since the order in which its properties were added is not known. -/
  | object (properties : List (String × Value))
  /-- An argument whose type has more properties than the model has fields for. Those cannot be read. -/
  | partly (properties : List (String × Value)) (withheld : List String)
  /-- An object whose order is known. Each entry is an array of a key and a value, as a map's is. -/
  | table (entries : List Value)
  | set (items : List Value)
  | dictionary (entries : List Value)
  /-- Made by one of the port's classes. Its fields are sorted by key. -/
  | made (className : String) (fields : List (String × Value))

/-- Where JavaScript has a meaning that is not given here. -/
inductive Limit where
  | fraction | identity | coercion | property | order | unicode
  /-- It reached a `throw` whose error is built by code that was not translated. -/
  | error

inductive Stop where
  /-- A `throw`, or a `RangeError` of the engine's own. -/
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

/-- It does nothing. A proof that fails says which of these it passed last. -/
@[simp] def passing (_definition : String) (_statement : Nat) : Js Unit := pure ()

/-! ## Truth -/

def truthy : Value → Bool
  | undefined | null => false
  | boolean value => value
  | number value | bigint value => value ≠ 0
  | float value => value != 0 && !value.isNaN
  | string text => text ≠ ""
  | _ => true

def nullish : Value → Bool
  | undefined | null => true
  | _ => false

def isUndefined : Value → Bool
  | undefined => true
  | _ => false

def isString : Value → Bool
  | string _ | broken _ => true
  | _ => false

def isArray : Value → Bool
  | array _ | sparse .. => true
  | _ => false

def isObject : Value → Bool
  | array _ | sparse .. | object _ | partly .. | table _ | .set _ | dictionary _ | made .. => true
  | _ => false

def typeName : Value → String
  | undefined => "undefined"
  | boolean _ => "boolean"
  | number _ | float _ => "number"
  | bigint _ => "bigint"
  | string _ | broken _ => "string"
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

/-- Destructuring, or looking for a method, fails on `null` and `undefined`. -/
def present (value : Value) : Js Value := if nullish value then stop .crashed else pure value

/-- For an owner that an operation is not defined on. -/
def unfit (owner : Value) : Js α := if nullish owner then stop .crashed else stop (.outside .property)

/-! ## Equality -/

/-- Whether two values are the same primitive. -/
def same (a b : Value) : Bool :=
  match a with
  | undefined => isUndefined b
  | null => nullish b && !isUndefined b
  | boolean a => if let boolean b := b then a = b else false
  | number a => match b with | number b => a = b | float b => Float.ofInt a == b | _ => false
  | float a => match b with | number b => a == Float.ofInt b | float b => a == b | _ => false
  | bigint a => if let bigint b := b then a = b else false
  | string a => if let string b := b then a = b else false
  | broken a => if let broken b := b then a = b else false
  | _ => false

/-- `===`. Whether two objects are the same one is not known here. -/
def equal (a b : Value) : Js Value :=
  if isObject a && isObject b then stop (.outside .identity) else pure (boolean (same a b))

def isNotANumber : Value → Bool
  | float value => value.isNaN
  | _ => false

/-- As `includes`, a set and a map compare. -/
def sameKey (a b : Value) : Js Value := if isNotANumber a && isNotANumber b then pure (boolean true) else equal a b

end GodelMirrorPort.Js
