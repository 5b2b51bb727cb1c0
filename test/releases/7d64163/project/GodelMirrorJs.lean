-- Written by `godel-mirror model check --save`, format 1. It is replaced at the next save.
import Lean
section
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
end
section

/-! # What the tactics know of `Agrees`, of loops and of integers -/

namespace GodelMirrorPort.Js

open Value

variable {α β σ τ : Type} {excuse other : Prop}

@[simp] theorem stop_bind (why : Stop) (rest : α → Js β) : stop why >>= rest = stop why := rfl

@[simp] theorem pure_eq_pure (a b : α) : (pure a : Js α) = pure b ↔ a = b :=
  ⟨fun h => Except.ok.inj (Option.some.inj h), congrArg _⟩

@[simp] theorem stop_eq_stop (a b : Stop) : (stop a : Js α) = stop b ↔ a = b :=
  ⟨fun h => Except.error.inj (Option.some.inj h), congrArg _⟩

@[simp] theorem pure_ne_stop (a : α) (why : Stop) : (pure a : Js α) ≠ stop why := fun h => nomatch Option.some.inj h

@[simp] theorem stop_ne_pure (a : α) (why : Stop) : stop why ≠ (pure a : Js α) := (pure_ne_stop a why).symm

theorem pure_then (a : α) (rest : α → Js β) : pure a >>= rest = rest a := rfl

theorem then_then (first : Js α) (second : α → Js β) (third : β → Js σ) :
    first >>= second >>= third = first >>= fun a => second a >>= third := bind_assoc ..

open Classical in
theorem ite_test {a b : Prop} [Decidable a] (yes no : α) (h : a = b) : ite a yes no = ite b yes no := by subst h; congr

theorem then_pure (first : Js α) : first = first >>= pure := (bind_pure _).symm

namespace Agrees

variable {port model : Js α}

theorem of_eq (h : port = model) : Agrees port model excuse := .inl h

theorem eq (h : Agrees port model False) : port = model := h.resolve_right (·.2)

theorem excused (h : excuse) : Agrees (stop .overflowed) model excuse := .inr ⟨rfl, h⟩

theorem weaken (h : Agrees port model other) (implies : other → excuse) : Agrees port model excuse :=
  h.imp_right (.imp_right implies)

theorem rewrite {port' : Js α} (h : port = port') (rest : Agrees port' model excuse) : Agrees port model excuse := h ▸ rest

/-- A call or a loop may be replaced by what it is known to do. -/
theorem replace {first known : Js β} {rest : β → Js α} (h : Agrees first known excuse)
    (after : Agrees (known >>= rest) model excuse) : Agrees (first >>= rest) model excuse := by
  rcases h with rfl | ⟨rfl, h⟩
  · exact after
  · exact excused h

theorem admitted {admits port model : Js Value} (h : Agrees (given admits port model) model excuse)
    (holds : Agrees admits (pure (boolean true)) False) : Agrees port model excuse := by
  rw [holds.eq] at h; exact h

end Agrees

/-! ## Optional properties, which need no case split until one is looked at -/

/-- What `lookup` finds at an optional property. -/
def definedOr (value : Value) (further : Option Value) : Option Value := if isUndefined value then further else some value

@[simp] theorem lookup_optional (key other : String) (value : Value) (rest : List (String × Value)) :
    lookup key (unlessUndefined other value ++ rest) =
      if key = other then definedOr value (lookup key rest) else lookup key rest := by
  unfold unlessUndefined definedOr; split <;> simp [lookup]

@[simp] theorem lookup_last (key other : String) (value : Value) :
    lookup key (unlessUndefined other value) = if key = other then definedOr value none else none := by
  simpa [lookup] using lookup_optional key other value []

@[simp] theorem getD_definedOr (value : Value) : (definedOr value none).getD undefined = value := by cases value <;> rfl

@[simp] theorem definedOr_eq {value : Value} (further) (h : isUndefined value = false) : definedOr value further = some value := by
  simp [definedOr, h]

@[simp] theorem definedOr_undefined (further) : definedOr undefined further = further := rfl

@[simp] theorem unlessUndefined_eq {value : Value} (key) (h : isUndefined value = false) :
    unlessUndefined key value = [(key, value)] := by
  simp [unlessUndefined, h]

@[simp] theorem unlessUndefined_undefined (key) : unlessUndefined key undefined = [] := rfl

/-! ## Loops -/

/-- The state when a loop ends, and the item at which it was left early, if it was. -/
def scan (exits : σ → α → Bool) (next : σ → α → σ) (state : σ) : List α → σ × Option α
  | [] => (state, none)
  | x :: rest => if exits state x then (state, some x) else scan exits next (next state x) rest

@[simp] theorem scan_never (next : σ → α → σ) (s : σ) (xs : List α) :
    scan (fun _ _ => false) next s xs = (xs.foldl next s, none) := by
  induction xs generalizing s <;> simp_all [scan]

@[simp] theorem scan_item (p : α → Bool) (next : σ → α → σ) (s : σ) (xs : List α) :
    (scan (fun _ x => p x) next s xs).2 = xs.find? p := by
  induction xs generalizing s <;> grind [scan]

@[simp low] theorem scan_until (p : α → Bool) (next : σ → α → σ) (s : σ) (xs : List α) :
    (scan (fun _ x => p x) next s xs).1 = (xs.takeWhile (!p ·)).foldl next s := by
  induction xs generalizing s with
  | nil => rfl
  | cons x rest ih => cases h : p x <;> simp [scan, h, ih]

@[simp] theorem scan_unchanged (exits : σ → α → Bool) (s : σ) (xs : List α) : (scan exits (fun s _ => s) s xs).1 = s := by
  induction xs <;> grind [scan]

theorem scan_exits {exits : σ → α → Bool} {next s xs x} (h : (scan exits next s xs).2 = some x) :
    exits (scan exits next s xs).1 x := by
  induction xs generalizing s <;> grind [scan]

/-- What follows the turn that was expected to leave a loop. -/
def lastTurn (goOn : τ → Js τ) : ForInStep τ → Js τ
  | .done state => pure state
  | .yield state => goOn state

/-- The rest of a loop after that turn. No proof gets here, unless the guess of `exits` was wrong. -/
def unfinished (exits : σ → α → Bool) (next : σ → α → σ) (state : σ) (xs : List α) (write : α → Value)
    (body : Value → τ → Js (ForInStep τ)) (now : τ) : Js τ :=
  match xs with
  | [] => pure now
  | x :: rest => if exits state x then forIn (rest.map write) now body else unfinished exits next (next state x) rest write body now

variable (excuse : Prop) (write : α → Value) (xs : List α)

/-- A loop is its turns up to the one that leaves it. The last of these is still to be run. -/
theorem Agrees.loop (represent : σ → τ) (exits : σ → α → Bool) (next : σ → α → σ) (start : σ)
    (body : Value → τ → Js (ForInStep τ))
    (turns : ∀ s, ∀ x ∈ xs, exits s x = false →
      Agrees (body (write x) (represent s)) (pure (.yield (represent (next s x)))) excuse) :
    Agrees (forIn (xs.map write) (represent start) body)
      (match (scan exits next start xs).2 with
        | none => pure (represent (scan exits next start xs).1)
        | some x => body (write x) (represent (scan exits next start xs).1) >>=
          lastTurn (unfinished exits next start xs write body)) excuse := by
  induction xs generalizing start with
  | nil => exact .of_eq rfl
  | cons x rest ih =>
    rw [List.map_cons, List.forIn_cons]
    cases h : exits start x <;> simp only [scan, unfinished, h, Bool.false_eq_true, reduceIte]
    · exact (turns _ _ List.mem_cons_self h).replace (ih _ fun s x h => turns s x (.tail _ h))
    · exact .of_eq (congrArg _ (funext fun turn => by cases turn <;> rfl))

theorem Agrees.all (callback : Value → Js β) (f : α → β)
    (each : ∀ x ∈ xs, Agrees (callback (write x)) (pure (f x)) excuse) :
    Agrees ((xs.map write).mapM callback) (pure (xs.map f)) excuse := by
  induction xs with
  | nil => exact .of_eq rfl
  | cons x rest ih =>
    rw [List.map_cons, List.mapM_cons]
    exact (each x List.mem_cons_self).replace ((ih fun x h => each x (.tail _ h)).replace (.of_eq rfl))

theorem Agrees.mapped (callback : Value → Js Value) (f : α → Value)
    (each : ∀ x ∈ xs, Agrees (callback (write x)) (pure (f x)) excuse) :
    Agrees (map (xs.map write) callback) (pure (array (xs.map f))) excuse := by
  rw [map, map_eq_pure_bind]
  exact (all excuse write xs callback f each).replace (.of_eq rfl)

/-- A callback as a test. -/
def tested (callback : Value → Js Value) (item : Value) : Js Bool := do pure (truthy (← callback item))

theorem Agrees.filtered (callback : Value → Js Value) (p : α → Bool)
    (each : ∀ x ∈ xs, Agrees (tested callback (write x)) (pure (p x)) excuse) :
    Agrees (filter (xs.map write) callback) (pure (array ((xs.filter p).map write))) excuse := by
  rw [filter, map_eq_pure_bind]
  refine (all excuse write xs _ (fun x => if p x then [write x] else []) fun x h => ?_).replace (.of_eq ?_)
  · have := (each x h).replace (rest := fun keep => pure (if keep then [write x] else [])) (.of_eq rfl)
    simpa [tested] using this
  · have : (xs.map fun x => if p x then [write x] else []).flatten = (xs.filter p).map write := by
      clear each; induction xs <;> grind
    simp [this]

theorem Agrees.searched (callback : Value → Js Value) (p : α → Bool)
    (each : ∀ x ∈ xs, Agrees (tested callback (write x)) (pure (p x)) excuse) :
    Agrees (search (xs.map write) callback) (pure ((xs.find? p).map write)) excuse := by
  induction xs with
  | nil => exact .of_eq rfl
  | cons x rest ih =>
    have unfolded : search ((x :: rest).map write) callback =
        tested callback (write x) >>= fun found => if found then pure (some (write x)) else search (rest.map write) callback := by
      simp [search, tested]
    refine .rewrite unfolded ((each x List.mem_cons_self).replace ?_)
    cases h : p x <;> simp only [List.find?, h]
    · exact ih fun x h => each x (.tail _ h)
    · exact .of_eq rfl

/-! ## Lists -/

theorem isSome_find (p : α → Bool) : (xs.find? p).isSome = xs.any p := by induction xs <;> grind

/-- A loop over the places of a list is one over its entries. -/
theorem map_places (f : Nat → β) : (List.range xs.length).map f = xs.zipIdx.map fun entry => f entry.2 := by
  rw [List.range_eq_range', ← List.zipIdx_map_snd 0 xs, List.map_map]; rfl

theorem entry_at {xs : List α} {entry : α × Nat} (h : entry ∈ xs.zipIdx) : xs[entry.2]? = some entry.1 :=
  List.mem_zipIdx_iff_getElem?.mp h

@[simp] theorem foldl_entries (next : σ → α × Nat → σ) (s : σ) (h : ∀ s x i, next s (x, i) = next s (x, 0)) :
    xs.zipIdx.foldl next s = xs.foldl (fun s x => next s (x, 0)) s := by
  conv => rhs; rw [← List.zipIdx_map_fst 0 xs, List.foldl_map]
  exact congrArg (List.foldl · _ _) (funext fun s => funext fun _ => h s _ _)

theorem foldl_adding (next : Int → α → Int) (s : Int) (h : ∀ s x, next s x = s + next 0 x) :
    xs.foldl next s = s + (xs.map (next 0)).sum := by
  induction xs generalizing s with
  | nil => simp
  | cons x rest ih => rw [List.foldl_cons, ih, h]; simp [Int.add_assoc]

theorem foldl_appending (next : List β → α → List β) (s : List β) (h : ∀ s x, next s x = s ++ next [] x) :
    xs.foldl next s = s ++ xs.flatMap (next []) := by
  induction xs generalizing s with
  | nil => simp
  | cons x rest ih => rw [List.foldl_cons, ih, h]; simp

theorem from_the_end {motive : List α → Prop} (nil : motive []) (snoc : ∀ xs x, motive xs → motive (xs ++ [x]))
    (xs : List α) : motive xs := by
  rw [← xs.reverse_reverse]
  induction xs.reverse <;> simp_all

@[simp] theorem allWithin_map (bound : Int) : AllWithin bound (xs.map write) ↔ ∀ x ∈ xs, Within bound (write x) := by
  induction xs <;> simp_all [AllWithin]

theorem none_found {p : α → Bool} {xs : List α} (h : xs.find? p = none) : xs.takeWhile (!p ·) = xs := by
  induction xs with
  | nil => rfl
  | cons x rest ih => cases found : p x <;> simp_all

theorem sum_append_int (a b : List Int) : (a ++ b).sum = a.sum + b.sum := by induction a <;> simp_all [Int.add_assoc]

/-! ## A model's `do` blocks -/

theorem except_pure (a : α) : (pure a : Except σ α) = .ok a := rfl
theorem except_throw (error : σ) : (throw error : Except σ α) = .error error := rfl
theorem except_ok_bind (a : α) (rest : α → Except σ β) : Except.ok a >>= rest = rest a := rfl
theorem except_error_bind (error : σ) (rest : α → Except σ β) : Except.error error >>= rest = .error error := rfl
theorem except_ok_map (a : α) (f : α → β) : f <$> (.ok a : Except σ α) = .ok (f a) := rfl
theorem except_error_map (error : σ) (f : α → β) : f <$> (.error error : Except σ α) = .error error := rfl

/-! ## Integers, as `omega` knows them -/

@[simp] theorem natCast_not_neg (n : Nat) : ¬(n : Int) < 0 := by omega

theorem tdiv_eq (a b : Int) : a.tdiv b = if 0 ≤ a then a / b else -(-a / b) := by
  split
  · exact Int.tdiv_eq_ediv_of_nonneg ‹_›
  · rw [← Int.tdiv_eq_ediv_of_nonneg (by omega), Int.neg_tdiv, Int.neg_neg]

theorem tmod_eq (a b : Int) : a.tmod b = if 0 ≤ a then a % b else -(-a % b) := by
  split
  · exact Int.tmod_eq_emod_of_nonneg ‹_›
  · rw [← Int.tmod_eq_emod_of_nonneg (by omega), Int.neg_tmod, Int.neg_neg]

theorem fdiv_eq (a b : Int) : a.fdiv b = if 0 ≤ b then a / b else -a / -b := by
  split
  · exact Int.fdiv_eq_ediv_of_nonneg _ ‹_›
  · rw [← Int.fdiv_eq_ediv_of_nonneg _ (by omega), Int.neg_fdiv_neg]

theorem product_between (a b low high : Int) (h : low ≤ b ∧ b ≤ high) :
    a * b = b * a ∧
      (0 ≤ a ∧ a * low ≤ a * b ∧ a * b ≤ a * high ∨ a < 0 ∧ a * high ≤ a * b ∧ a * b ≤ a * low) := by
  refine ⟨Int.mul_comm .., (Int.lt_or_le a 0).symm.imp (fun ha => ?_) fun ha => ?_⟩
  · exact ⟨ha, Int.mul_le_mul_of_nonneg_left h.1 ha, Int.mul_le_mul_of_nonneg_left h.2 ha⟩
  · exact ⟨ha, Int.mul_le_mul_of_nonpos_left (by omega) h.2, Int.mul_le_mul_of_nonpos_left (by omega) h.1⟩

theorem product_in_parts (a divisor b : Int) : a * b = divisor * (a / divisor * b) + a % divisor * b := by
  rw [← Int.mul_assoc, ← Int.add_mul, Int.mul_ediv_add_emod]

end GodelMirrorPort.Js
end
section

/-! # What the tactics know of one claim, and how they try things -/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

structure Setting where
  /-- The functions that write the model's values as the port has them. -/
  writers : Array Name
  /-- The model's definitions that the claim rests on. -/
  model : Array Name
  /-- What has been proved of the functions that the port calls. -/
  lemmas : Array Expr
  /-- The model's definitions that those speak of, which are best left folded. -/
  settled : Array Name
  /-- For the port's values. A writer is unfolded only where it meets a constructor. -/
  evaluator : Simp.Context
  /-- The same with the model's recursive definitions. The others are unfolded beforehand, which needs no equations. -/
  closer : Simp.Context
  /-- What could not be proved, if that is to be left for a person and not end the attempt. -/
  leftOver : Option (IO.Ref (Array MVarId))

abbrev ProverM := ReaderT Setting TacticM

def isOurs (name : Name) : Bool := (`GodelMirrorPort).isPrefixOf name

def isPorts (name : Name) : Bool := (`GodelMirrorPort.Ts).isPrefixOf name

def isOperation (name : Name) : Bool := (`GodelMirrorPort.Js).isPrefixOf name

/-- A definition that somebody wrote for this model, or that we wrote for its values. -/
def isWritten (name : Name) : MetaM Bool := do
  let env ← getEnv
  let some (.defnInfo info) := env.find? name | return false
  let module := (env.getModuleIdxFor? name).map (env.header.moduleNames[·.toNat]!.getRoot)
  let isLibrary := module.any [`Init, `Std, `Lean, `Batteries, `Mathlib].contains
  let result := info.type.getForallBody
  let isGenerated := isAuxRecursor env name || isMatcherCore env name || env.isProjectionFn name || isNoConfusion env name
  return !(isLibrary || isGenerated || isPorts name || isOperation name || result.isAppOf ``Decidable ||
    result.isAppOf ``DecidableEq || result.isSort && !result.isProp)

/-- Those that a term uses, directly or not. -/
partial def writtenIn (e : Expr) (found : Array Name := #[]) : MetaM (Array Name) :=
  e.getUsedConstants.foldlM (init := found) fun found name => do
    if found.contains name || !(← isWritten name) then return found
    let unfolded ← if ← isRecursiveDefinition name then getUnfoldEqnFor? name else pure none
    let body ← match unfolded with
      | some equation => pure (← getConstInfo equation).type
      | none => pure (← getConstInfo name).value!
    writtenIn body (found.push name)

/-- In thousands of heartbeats, so that every machine gives up at the same place. A failure changes nothing. -/
def attempt (budget : Nat) (action : ProverM α) : ProverM (Option α) := do
  Core.checkMaxHeartbeats "the proof"
  let saved ← Tactic.saveState
  tryCatchRuntimeEx
    (withTheReader Core.Context ({ · with maxHeartbeats := budget * 1000 }) <| withCurrHeartbeats (some <$> action))
    fun _ => do saved.restore; return none

def runOn (goal : MVarId) (tactic : TacticM Syntax.Tactic) : ProverM (List MVarId) := do
  let tactic ← tactic
  withoutRecover (Term.withoutErrToSorry (evalTacticAt tactic goal) : TacticM _)

def closes (budget : Nat) (goal : MVarId) (tactic : TacticM Syntax.Tactic) : ProverM Bool :=
  Option.isSome <$> attempt budget do unless (← runOn goal tactic).isEmpty do failure

/-- A proof by `omega` from what is known here. -/
def arithmetic? (claim : Expr) : ProverM (Option Expr) := do
  let proof ← mkFreshExprSyntheticOpaqueMVar claim
  return if ← closes 2000 proof.mvarId! `(tactic| omega) then some proof else none

def asInteger (natural : Expr) : Expr := mkApp3 (.const ``Nat.cast [0]) (mkConst ``Int) (mkConst ``instNatCastInt) natural

/-- The subterms that stand under no binder's variable. -/
def subterms (e : Expr) (wanted : Expr → Bool) : MetaM (Array Expr) := do
  let found ← IO.mkRef #[]
  e.forEachWhere (fun part => !part.hasLooseBVars && wanted part) fun part => found.modify (·.push part)
  found.get

/-- What is known on this path through the port goes by this name. -/
def pathName : Name := `path

def isPath (declaration : LocalDecl) : Bool := declaration.userName.eraseMacroScopes == pathName

def know (goal : MVarId) (proof : Expr) : MetaM MVarId := goal.withContext do
  return (← goal.note (← mkFreshUserName pathName) proof).2

/-- One goal for each constructor, with the fields named as the model names them. -/
def byCases (goal : MVarId) (subject : Expr) : MetaM (List MVarId) := goal.withContext do
  let (variable?, goal) ← if subject.isFVar then pure (subject.fvarId!, goal) else do
    let name ← mkFreshUserName pathName
    let (made, goal) ← goal.generalize #[{ expr := subject, hName? := name }] .reducible
    pure (made[0]!, goal)
  let cases ← goal.cases variable?
  cases.toList.mapM fun { mvarId := goal, .. } => goal.withContext do
    if subject.isFVar then return goal
    let some found := (← getLCtx).findDeclRev? fun one => if isPath one then some one.toExpr else none | return goal
    [``List.find?_some, ``List.mem_of_find?_eq_some, ``Js.scan_exits, ``Js.none_found].foldlM (init := goal) fun goal law =>
      goal.withContext <| (do know goal (← mkAppM law #[found])) <|> pure goal

end GodelMirrorPort.Prover
end
section

/-! # Running a translation on unknown arguments, as far as it goes without a choice -/

open Lean Meta

namespace GodelMirrorPort.Prover

/-- These are known by their laws, and never unfolded. -/
def primitives : List Name := [``Js.stop, ``Js.map, ``Js.filter, ``Js.search, ``Js.unfinished]

/-- What `simp` may unfold in a value. -/
def helpers : List Name := [``Js.truthy, ``Js.nullish, ``Js.isUndefined, ``Js.isString, ``Js.isObject, ``Js.typeName,
  ``Js.not, ``Js.same, ``Js.maxSafe, ``Js.lookup, ``Js.insert, ``Js.record, ``Js.without, ``Js.inherited, ``Js.entries,
  ``Js.only, ``Js.each, ``Js.isTagged, ``Js.Within, ``Js.AllWithin, ``Js.PropertiesWithin]

def laws : List Name := [``Js.isSome_find, ``Js.tdiv_eq, ``Js.tmod_eq, ``Js.fdiv_eq, ``Function.comp_def, ``List.zipIdx_map]

/-- Lean's own `simp` set, with these lemmas and definitions. -/
def simpContext (names : Array Name) : MetaM Simp.Context := do
  let theorems ← names.foldlM (init := ← getSimpTheorems) fun theorems name => do
    let info ← getConstInfo name
    if ← isProp info.type then theorems.addConst name
    else if info.hasValue then theorems.addDeclToUnfold name else pure theorems
  Simp.mkContext { failIfUnchanged := false } #[theorems] (← getSimpCongrTheorems)

/-- With what is known on this path. -/
def simplify (e : Expr) : ProverM Simp.Result := do
  let mut known : SimpTheorems := {}
  for fact in ← getLCtx do
    if isPath fact then known ← known.add (.fvar fact.fvarId) #[] fact.toExpr
  let context := (← read).evaluator
  return (← simp e (context.setSimpTheorems (context.simpTheorems.push known)) #[← Simp.getSimprocs]).1

def byLaw (proof : Expr) : MetaM Simp.Result := do
  let some (_, _, expr) := (← inferType proof).eq? | throwError "not an equation"
  return { expr, proof? := proof }

/-- `e`, with `result` for its argument at this place. -/
def withArgument (e : Expr) (place : Nat) (result : Simp.Result) : MetaM Simp.Result := do
  let arguments := e.getAppArgs
  let inside (part : Expr) := mkAppN e.getAppFn (arguments.set! place part)
  let some proof := result.proof? | return { expr := inside result.expr }
  let frame := Expr.lam `part (← inferType arguments[place]!) (inside (.bvar 0)) .default
  return { expr := inside result.expr, proof? := ← mkCongrArg frame proof }

/--
Runs a program up to its end, a choice, a call or a loop, which is then either all of it or the first half
of one `>>=`. Nothing after that is looked at, so recursion is not unfolded and long code costs nothing.
-/
partial def advance (program : Expr) : ProverM Simp.Result := withIncRecDepth do
  let program ← whnfCore program
  let next (result : Simp.Result) : ProverM Simp.Result := do result.mkEqTrans (← advance result.expr)
  match_expr program with
  | Pure.pure _ _ _ value => withArgument program 3 (← simplify value)
  | Bind.bind _ _ _ result first rest =>
    let head ← advance first
    let sofar ← withArgument program 4 head
    match_expr head.expr with
    | Pure.pure _ _ _ value => next (← sofar.mkEqTrans (← byLaw (← mkAppM ``Js.pure_then #[value, rest])))
    | Bind.bind _ _ _ _ a b => sofar.mkEqTrans (← byLaw (← mkAppM ``Js.then_then #[a, b, rest]))
    | Js.stop type why => sofar.mkEqTrans (← byLaw (mkApp4 (mkConst ``Js.stop_bind) type result why rest))
    | _ => return sofar
  | ite type test decision yes no =>
    let found ← simplify test
    let law (name : Name) := do
      byLaw (← mkAppOptM name #[type, test, decision, yes, no, ← found.getProof])
    if found.expr.isTrue then next (← law ``ite_cond_eq_true)
    else if found.expr.isFalse then next (← law ``ite_cond_eq_false)
    else byLaw (← mkAppOptM ``Js.ite_test #[none, test, found.expr, decision, yes, no, ← found.getProof])
  | _ =>
    if let some matcher ← matchMatcherApp? program then
      let first := matcher.params.size + 1
      let simplified ← (List.range' first matcher.discrs.size).foldlM (init := { expr := program }) fun sofar place => do
        Simp.Result.mkEqTrans sofar (← withArgument sofar.expr place (← simplify (sofar.expr.getArg! place)))
      if (← whnfCore simplified.expr) == simplified.expr then return simplified else next simplified
    else
      let some name := program.getAppFn.constName? | return { expr := program }
      if isPorts name then return ← simplify program
      let isKnown := isOperation name && !primitives.contains name
      let some unfolded ← if isKnown || (← read).writers.contains name then delta? program else pure none
        | return { expr := program }
      advance unfolded

/-- What is to run first. -/
def headOf (program : Expr) : Expr := if program.isAppOfArity ``Bind.bind 6 then program.getArg! 4 else program

def withHead (program head : Expr) : Expr :=
  if program.isAppOfArity ``Bind.bind 6 then mkAppN program.getAppFn (program.getAppArgs.set! 4 head) else head

/-- What has to be known before a program can go on. -/
inductive Choice where
  | test (condition : Expr)
  | constructor (subject : Expr)

/-- The outermost such thing. The inside of an object matters only once it is taken out. -/
partial def choiceIn (e : Expr) : ProverM (Option Choice) := do
  let inside (parts : Array Expr) := parts.findSomeM? choiceIn
  let about (subject : Expr) : ProverM (Option Choice) := do
    let type ← whnfR (← inferType subject)
    if type.isConstOf ``Js.Value || subject.isAppOf ``ite then return ← choiceIn subject
    if subject.isAppOfArity ``List.map 4 || subject.isAppOfArity ``Option.map 4 then return some (.constructor subject.appArg!)
    if subject.isAppOfArity ``HAppend.hAppend 6 then return ← choiceIn subject
    return if ← isConstructorApp subject then none else some (.constructor subject)
  let .const name _ := e.getAppFn | return none
  if name == ``ite then return (← choiceIn (e.getArg! 1)).orElse fun _ => some (.test (e.getArg! 1))
  if [``Js.Value.object, ``Js.Value.array, ``Js.Value.partly, ``Js.Value.number, ``Js.Value.bigint, ``Prod.mk].contains name then
    return none
  if let some matcher ← matchMatcherApp? (alsoCasesOn := true) e then return ← matcher.discrs.findSomeM? about
  if (← read).writers.contains name && e.isApp then return ← about e.appArg!
  if name == ``Option.getD && e.getAppNumArgs == 3 && (e.getArg! 0).isConstOf ``Js.Value then
    return ← (← choiceIn (e.getArg! 1)).elim (about (e.getArg! 1)) (pure ∘ some)
  inside e.getAppArgs

/-- What has to be known before an answer is a plain value. The model's own values may stay unknown. -/
partial def choiceInAnswer (e : Expr) : ProverM (Option Choice) := do
  if (← read).writers.any e.isAppOf then return none
  if (← isConstructorApp e) || e.isAppOf ``HAppend.hAppend || e.isAppOf ``Js.unlessUndefined then
    return ← e.getAppArgs.findSomeM? choiceInAnswer
  if e.isApp && !e.isAppOf ``List.map && (mkConst ``Js.Value).occurs (← inferType e) then choiceIn e else return none

def isStop (why : Name) (program : Expr) : Bool := program.isAppOfArity ``Js.stop 2 && program.appArg!.isConstOf why

def isEnding (program : Expr) : Bool := program.isAppOf ``Pure.pure || program.isAppOf ``Js.stop

def choiceFor (program : Expr) : ProverM (Option Choice) :=
  if isEnding program then choiceInAnswer program.appArg! else choiceIn (headOf program)

/-- Makes `pattern` look like `value`, by filling its holes. That they are equal is left to be proved. -/
partial def fit (pattern value : Expr) : ProverM Bool := withIncRecDepth do
  let pattern := (← instantiateMVars pattern).headBeta
  let value := value.headBeta
  if !pattern.hasExprMVar || (← withReducible (isDefEq pattern value)) then return true
  if pattern.isAppOfArity ``Nat.cast 3 then
    return ← fit pattern.appArg! (← simplify (mkApp (mkConst ``Int.toNat) value)).expr
  if (← read).writers.any pattern.isAppOf && pattern.appArg!.isMVar then
    let type ← whnf (← inferType pattern.appArg!)
    let info ← getConstInfoInduct type.getAppFn.constName!
    return ← info.ctors.anyM fun name => Option.isSome <$> attempt 2000 do
      let constructor := mkAppN (.const name type.getAppFn.constLevels!) type.getAppArgs
      let (fields, _, _) ← forallMetaTelescope (← inferType constructor)
      let unfolded := (← simplify (.app pattern.appFn! (mkAppN constructor fields))).expr
      let written := (← simplify value).expr
      let tags (e : Expr) := subterms e fun part => part.isAppOfArity ``Js.Value.string 1 && part.appArg!.isLit
      guard (unfolded.getAppFn == written.getAppFn || unfolded.hasExprMVar && unfolded.getAppNumArgs == 1)
      let tags ← tags unfolded
      guard (if unfolded.hasExprMVar then tags.all (·.occurs written) else unfolded == written)
      guard (← fit unfolded written)
      pattern.appArg!.mvarId!.assign (mkAppN constructor fields)
  if pattern.isAppOfArity ``List.map 4 && pattern.appArg!.isMVar then
    let (write, list) := (pattern.getArg! 2, pattern.appArg!)
    let hole (type : Expr) := mkFreshExprMVar type
    let mapped (part : Expr) := Expr.app pattern.appFn! part
    let like (made : Expr) (parts : List (Expr × Expr)) : ProverM Bool :=
      parts.allM (fun (a, b) => fit a b) <&&> isDefEq list made
    let (item, rest, more) := (← hole (pattern.getArg! 0), ← hole (← inferType list), ← hole (← inferType list))
    match_expr value with
    | List.nil _ => return ← like (← mkAppOptM ``List.nil #[pattern.getArg! 0]) []
    | List.cons _ a b => return ← like (← mkAppM ``List.cons #[item, rest]) [(.app write item, a), (mapped rest, b)]
    | HAppend.hAppend _ _ _ _ a b =>
      return ← like (← mkAppM ``HAppend.hAppend #[rest, more]) [(mapped rest, a), (mapped more, b)]
    | List.drop _ n a => return ← like (← mkAppM ``List.drop #[n, rest]) [(mapped rest, a)]
    | List.take _ n a => return ← like (← mkAppM ``List.take #[n, rest]) [(mapped rest, a)]
    | List.tail _ a => return ← like (← mkAppM ``List.tail #[rest]) [(mapped rest, a)]
    | List.map type _ f source => return ← withLocalDeclD `x type fun x => do
      let item ← hole (pattern.getArg! 0)
      fit (.app write item) (.app f x) <&&> do
        like (← mkAppM ``List.map #[← mkLambdaFVars #[x] (← instantiateMVars item), source]) []
    | _ => return false
  pure (pattern.getAppFn == value.getAppFn && pattern.getAppNumArgs == value.getAppNumArgs) <&&>
    (pattern.getAppArgs.zip value.getAppArgs).allM fun (a, b) => fit a b

end GodelMirrorPort.Prover
end
section

/-! # Closing what is left at the end of a path: an equation between plain Lean terms -/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

def hypotheses : MetaM (Array LocalDecl) := do
  let all ← (← getLCtx).decls.toArray.filterMap id |>.mapM instantiateLocalDeclMVars
  all.filterM fun one => pure !one.isImplementationDetail <&&> isProp one.type

def statements (goal : MVarId) : MetaM (Array Expr) := goal.withContext do
  (#[← goal.getType] ++ (← hypotheses).map (·.type)).mapM instantiateMVars

def closingLaws : List Name := [``Js.sum_append_int, ``List.pairwise_append, ``List.filter_cons, ``Js.except_pure,
  ``Js.except_throw, ``Js.except_ok_bind, ``Js.except_error_bind, ``Js.except_ok_map, ``Js.except_error_map,
  ``List.takeWhile_cons, ``List.findIdx?_cons, ``Js.scan, ``Js.foldl_adding, ``Js.foldl_appending,
  ``Except.toOption, ``Except.toBool, ``Except.map, ``Except.mapError, ``Except.bind,
  ``Int.compare_eq_lt, ``Int.compare_eq_gt, ``Nat.compare_eq_lt, ``Nat.compare_eq_gt]

/-- Simplifies the goal and all its hypotheses, which may close it. -/
def simplifyAll (goal : MVarId) : ProverM (List MVarId) := do
  let context := (← read).closer
  return (← attempt 10000 (simpAll goal context #[← Simp.getSimprocs])).elim [goal] (·.1.toList)

def plainDefinitions (kept : Array Name) : ProverM (Array Name) := do
  (← read).model.filterM fun name => return !kept.contains name && !(← isRecursiveDefinition name)

def unfoldModel (goal : MVarId) (kept : Array Name) : ProverM MVarId := goal.withContext do
  let plain ← plainDefinitions kept
  let unfolded (e : Expr) : MetaM Expr := do
    Meta.transform (← instantiateMVars e) fun part => do
      -- A proof keeps the type that it was given.
      if ← isProof part then return .done part
      if let some unfolded ← delta? part plain.contains then return .visit unfolded
      if let .reduced chosen ← reduceMatcher? part then return .visit chosen.headBeta
      return .continue
  let goal ← (← hypotheses).foldlM (init := goal) fun goal one => do
    goal.replaceLocalDeclDefEq one.fvarId (← unfolded one.type)
  goal.replaceTargetDefEq (← unfolded (← goal.getType))

/-- Tells `omega`, which takes a product of two unknowns for a third, how that stands to its factors. -/
def withProducts (goal : MVarId) : ProverM MVarId := goal.withContext do
  let known ← statements goal
  let isProduct (e : Expr) := e.isAppOfArity ``HMul.hMul 6 && (e.getArg! 0).isConstOf ``Int &&
    (e.getArg! 4).int?.isNone && (e.getArg! 5).int?.isNone
  let products := (← known.flatMapM (subterms · isProduct)).toList.eraseDups
  let types := (← getLCtx).decls.toArray.filterMap (·.map (·.type))
  let numerals := (← types.flatMapM (subterms · (·.nat?.isSome))).filterMap (·.nat?)
  let limits := ((numerals.flatMap fun n => #[n - 1, n]).qsort (· < ·)).toList.eraseDups.filter (· > 1)
  let mut facts := #[]
  for product in products do
    let (left, right) := (product.getArg! 4, product.getArg! 5)
    let atMost (a b : Expr) := mkAppM ``LE.le #[a, b]
    let notNegative (a : Expr) : ProverM _ := do arithmetic? (← atMost (toExpr (0 : Int)) a)
    if let (some a, some b) := (← notNegative left, ← notNegative right) then
      facts := facts.push (← mkAppM ``Int.mul_nonneg #[a, b])
    for (a, b) in [(left, right), (right, left)] do
      if a.isAppOfArity ``HDiv.hDiv 6 then facts := facts.push (← mkAppM ``Js.product_in_parts #[a.getArg! 4, a.getArg! 5, b])
      let between (low high : Int) : ProverM (Option Expr) := do
        let found ← arithmetic? (mkAnd (← atMost (toExpr low) b) (← atMost b (toExpr high)))
        found.mapM fun proof => mkAppM ``Js.product_between #[a, b, toExpr low, toExpr high, proof]
      facts := facts ++ (← limits.findSomeM? fun (n : Nat) => do (← between 0 n).elim (between (-n) n) (pure ∘ some)).toArray
  facts.foldlM (fun goal fact => return (← goal.note `product fact).2) goal

/-- A variable that a `match` or a writer is waiting for. -/
def awaited (goal : MVarId) : ProverM (Option Expr) := goal.withContext do
  let env ← getEnv
  let writers := (← read).writers
  let isWaiting (e : Expr) := e.getAppFn.constName?.any fun name =>
    isMatcherCore env name || isCasesOnRecursor env name || writers.contains name
  -- A writer's pattern for a tuple goes into its last part too.
  if let some pair ← (← getLCtx).getFVars.findM? fun x => return (← inferType x).isAppOf ``Prod then return pair
  (← statements goal).findSomeM? fun statement => do
    (← subterms statement isWaiting).findSomeM? fun part => do
      let subjects := (← matchMatcherApp? (alsoCasesOn := true) part).elim part.getAppArgs (·.discrs)
      subjects.findM? fun subject => do
        let type ← whnf (← inferType subject)
        let some (.inductInfo info) := type.getAppFn.constName?.bind env.find? | return false
        return subject.isFVar && !info.isRec && info.name != ``Int && info.name != ``String

def isIf (e : Expr) : Bool := e.isAppOfArity ``ite 5 && !e.hasLooseBVars

/-- Takes one side of each `if` with this test. -/
partial def decided (goal : MVarId) (test : Expr) (law : Name) (proof : Expr) : MetaM MVarId := goal.withContext do
  let target ← instantiateMVars (← goal.getType)
  let some choice := target.find? fun e => isIf e && e.getArg! 1 == test | return goal
  let #[type, _, decision, yes, no] := choice.getAppArgs | return goal
  let result ← goal.rewrite target (← mkAppOptM law #[test, decision, proof, type, yes, no])
  decided (← goal.replaceTargetEq result.eNew result.eqProof) test law proof

/-- The sides of the first `if` that can be taken. `simp` takes exponential time on those that stand in a `match`. -/
def byFirstIf (goal : MVarId) : ProverM (Option (List MVarId)) := attempt 10000 <| goal.withContext do
  let env ← getEnv
  let some outer := (← instantiateMVars (← goal.getType)).find? isIf | failure
  let test := (((outer.getArg! 1).find? isIf).getD outer).getArg! 1
  if let some waiting := test.find? fun e => isMatcherAppCore env e && !e.hasLooseBVars then
    if let some subject := (← matchMatcherApp? waiting).bind (·.discrs.find? (·.isFVar)) then return ← byCases goal subject
  let (yes, no) ← goal.byCases test
  [(yes, ``if_pos), (no, ``if_neg)].filterMapM fun ({ mvarId := goal, fvarId := fact }, law) => goal.withContext do
    let refuted ← attempt 2000 do
      let (left, _) ← simpLocalDecl goal fact (← read).closer #[← Simp.getSimprocs]
      if let some (_, goal) := left then discard <| runOn goal `(tactic| exfalso <;> omega)
    if refuted.isSome then return none else decided goal test law (.fvar fact)

/-- Simplifies, splits and calls Lean's decision procedures. It throws if a case is left. -/
partial def solve (kept : Array Name) (goal : MVarId) (depth := 30) : ProverM Unit := do
  let again (goals : List MVarId) := if depth == 0 then failure else goals.forM (solve kept · (depth - 1))
  let goal ← unfoldModel goal kept
  if let some sides ← byFirstIf goal then return ← again sides
  let plain ← plainDefinitions kept
  for goal in ← simplifyAll goal do
    -- The equation of a recursive definition may have brought in others.
    if (← statements goal).any (·.getUsedConstants.any plain.contains) then again [goal]
    else if ← closes 5000 goal `(tactic| omega) then continue
    else if let some subject ← awaited goal then again (← byCases goal subject)
    else if let some cases ← attempt 10000 (runOn goal `(tactic| split)) then again cases
    else
      let some goal ← goal.falseOrByContra | continue
      let goal ← withProducts goal
      unless ← closes 5000 goal `(tactic| omega) do discard <| runOn goal `(tactic| grind)

/-- The lists and the counts that the goal goes through. -/
def inductionSubjects (goal : MVarId) : MetaM (Array Expr) := goal.withContext do
  let known ← statements goal
  let counts ← known.flatMapM (subterms · fun e => e.isAppOfArity ``List.range 1 && e.appArg!.isFVar)
  let lists ← (← getLCtx).getFVars.filterM fun x => return (← whnf (← inferType x)).isAppOf ``List && known.any x.occurs
  return counts.map (·.appArg!) ++ lists

def byInduction (kept : Array Name) (goal : MVarId) : ProverM Bool := do
  (← inductionSubjects goal).anyM fun subject => do
    let x ← goal.withContext (Term.exprToSyntax subject)
    let ways := [`(tactic| induction $x:term <;> try simp only [List.range_succ] at *),
      `(tactic| induction $x:term using Js.from_the_end <;> try simp only [List.zipIdx_append] at *)]
    ways.anyM fun way => Option.isSome <$> attempt 5000 do (← runOn goal way).forM (solve kept)

/-- Whether the goal could be closed. A wrong port pays for every way, so the later ones get less. -/
def close (goal : MVarId) : ProverM Bool := Option.isSome <$> attempt 50000 do
  let spoken ← goal.withContext do (← hypotheses).filterM fun one => return one.type.getUsedConstants.contains ``Js.Agrees
  let goal ← goal.tryClearMany (spoken.map (·.fvarId))
  -- Those whose theorems this path has used.
  let used := (← statements goal).modify 0 fun target => target.eq?.elim target (·.2.1)
  let settled := (← read).settled.filter fun name => used.any (·.getUsedConstants.contains name)
  if (← attempt 15000 (solve settled goal)).isSome then return
  if ← pure !settled.isEmpty <&&> Option.isSome <$> attempt 4000 (solve #[] goal) then return
  guard (← byInduction settled (← unfoldModel goal settled))

end GodelMirrorPort.Prover
end
section

/-!
# What a call or a loop comes to, as a plain Lean term

The terms are guessed by running the code. Nothing rests on a guess: each comes with goals that check it.
-/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

/-- `proof` shows that the code agrees with `known`, once `goals` are proved. -/
structure Summary where
  known : Expr
  proof : Expr
  goals : Array MVarId

def agreement? (e : Expr) : Option (Expr × Expr × Expr) :=
  if e.isAppOfArity ``Js.Agrees 4 then some (e.getArg! 1, e.getArg! 2, e.getArg! 3) else none

def newGoal (statement : Expr) : MetaM Expr := mkFreshExprSyntheticOpaqueMVar statement

/-- A lemma or an induction hypothesis, at the arguments of this call. -/
def instance? (lemma call excuse : Expr) (isExact : Bool) : ProverM (Option Summary) := attempt 20000 do
  let (holes, _, statement) ← forallMetaTelescope (← instantiateMVars (← inferType lemma))
  let mut proof := mkAppN lemma holes
  let mut goals := #[]
  if statement.isEq then proof ← mkAppOptM ``Js.Agrees.of_eq #[none, mkConst ``False, none, none, proof]
  let stated (proof : Expr) : MetaM _ := return agreement? (← instantiateMVars (← inferType proof)).cleanupAnnotations
  let some (port, _, _) ← stated proof | failure
  if port.isAppOfArity ``Js.given 3 then
    let some law := (← inferType (← mkAppM ``Js.Agrees.admitted #[proof])).arrow? | failure
    let admitted ← newGoal law.1
    (proof, goals) := (← mkAppM ``Js.Agrees.admitted #[proof, admitted], #[admitted.mvarId!])
  let some (port, known, other) ← stated proof | failure
  guard (port.getAppFn == call.getAppFn)
  guard (← fit port call)
  for hole in holes do
    unless ← hole.mvarId!.isAssigned do guard (← isProof hole <&&> close hole.mvarId!)
  let same ← newGoal (← mkEq call (← instantiateMVars port))
  let written ← simplify (← instantiateMVars port)
  if ← withReducible (isDefEq call written.expr) then same.mvarId!.assign (← mkEqSymm (← written.getProof))
  else
    guard (!isExact)
    for goal in ← runOn same.mvarId! `(tactic| congr 1) do guard (← close goal)
  let implies ← newGoal (← mkArrow (← instantiateMVars other) excuse)
  unless ← closes 1000 implies.mvarId! `(tactic| first | exact False.elim | exact fun _ => trivial) do
    guard (← close (← implies.mvarId!.intro1).2)
  let weakened ← mkAppM ``Js.Agrees.weaken #[proof, implies]
  return { known := ← instantiateMVars known, proof := ← mkAppM ``Js.Agrees.rewrite #[same, weakened], goals }

def summaryOfCall (call excuse : Expr) : ProverM (Option Summary) := do
  let own := (← hypotheses).filter fun one => (one.type.find? (· == call.getAppFn)).isSome
  let lemmas ← (own.map (·.toExpr) ++ (← read).lemmas).filterM fun lemma =>
    return call.getAppFn.occurs (← instantiateMVars (← inferType lemma))
  [true, false].findSomeM? fun isExact => lemmas.findSomeM? (instance? · call excuse isExact)

/-- A list of values as `xs.map write`, with a proof. A loop over places is one over the entries. -/
def asMapped (items : Expr) (isIndexed : Bool) : ProverM (Expr × Expr × Expr) := do
  let found ← simplify items
  let mut theorems : SimpTheorems := {}
  for law in [``List.map_drop, ``List.map_take, ``List.map_tail, ``List.map_append] do
    theorems ← theorems.addConst law (inv := true)
  if isIndexed then theorems ← theorems.addConst ``Js.map_places
  let found ← found.mkEqTrans (← simp found.expr (← Simp.mkContext {} #[theorems])).1
  if found.expr.isAppOfArity ``List.map 4 then return (found.expr.getArg! 2, found.expr.appArg!, ← found.getProof)
  let write := Expr.lam `item (mkConst ``Js.Value) (.bvar 0) .default
  return (write, found.expr, ← mkEqTrans (← found.getProof) (← mkEqSymm (← mkAppM ``List.map_id' #[found.expr])))

/-- A loop's state with a hole for each part that a turn may change, as a function of those parts. -/
partial def withHoles (isNatural : Bool) (state : Expr) : StateT (Array Expr) ProverM Expr := do
  let hole (write : Expr) : StateT (Array Expr) ProverM Expr := do
    let part ← mkFreshExprMVar (← inferType write).bindingDomain!
    modify (·.push part)
    return write.beta #[part]
  if isNatural && [``Js.Value.number, ``Js.Value.bigint].any state.isAppOf then
    return ← hole (.lam `n (mkConst ``Nat) (.app state.appFn! (asInteger (.bvar 0))) .default)
  if [``Js.Value.number, ``Js.Value.bigint, ``Js.Value.boolean, ``Js.Value.string, ``Js.Value.array].any state.isAppOf then
    return ← hole state.appFn!
  if (← inferType state).isConstOf ``Js.Value then
    for name in (← readThe Setting).writers do
      let write := mkConst name
      let type ← inferType write
      let fits := type.bindingBody!.isConstOf ``Js.Value && !type.bindingDomain!.isConstOf ``Js.Value
      if ← pure fits <&&> (withoutModifyingMCtx do fit (.app write (← mkFreshExprMVar type.bindingDomain!)) state : ProverM _) then
        return ← hole write
  if ← isConstructorApp state then return mkAppN state.getAppFn (← state.getAppArgs.mapM (withHoles isNatural))
  else return state

def tupleOf (parts : List Expr) : MetaM Expr := match parts with
  | [] => pure (mkConst ``Unit.unit)
  | [only] => pure only
  | first :: rest => do mkAppM ``Prod.mk #[first, ← tupleOf rest]

def partsOf (tuple : Expr) : Nat → MetaM (List Expr)
  | 0 => pure []
  | 1 => pure [tuple]
  | count + 1 => do return (← mkAppM ``Prod.fst #[tuple]) :: (← partsOf (← mkAppM ``Prod.snd #[tuple]) count)

/-- The parts of a state, as a tuple. -/
def partsIn (represent state : Expr) (count : Nat) : ProverM (Option Expr) := do
  let type := (← inferType represent).bindingDomain!
  let holes ← withLocalDeclD `state type fun x => do (← partsOf x count).mapM (inferType ·)
  let tuple ← tupleOf (← holes.mapM fun (type : Expr) => mkFreshExprMVar type)
  let pattern ← Meta.transform (represent.beta #[tuple]) (post := fun e =>
    return .done (if (e.isAppOfArity ``Prod.fst 3 || e.isAppOfArity ``Prod.snd 3) && e.appArg!.isAppOfArity ``Prod.mk 4
      then e.appArg!.getArg! (if e.isAppOf ``Prod.fst then 2 else 3) else e))
  if ← fit pattern state then some <$> instantiateMVars tuple else return none

/-- Runs `action` with an item of the list, and what is known of it. -/
def withItem (xs : Expr) (action : Expr → ProverM α) : ProverM α := do
  withLocalDeclD `item (← whnf (← inferType xs)).appArg! fun x => do
    unless xs.isAppOf ``List.zipIdx do return ← action x
    withLocalDeclD `member (← mkAppM ``Membership.mem #[xs, x]) fun member => do
      let entry ← (do inferType (← mkAppM ``Js.entry_at #[member])) <|> pure (mkConst ``True)
      withLocalDeclD pathName entry fun _ => action x

def unfoldCall (call : Expr) : MetaM Simp.Result := do
  let name := call.getAppFn.constName!
  if ← isRecursiveDefinition name then unfold call name else return { expr := (← delta? call).getD call }

/-- Applies a law of loops. Its last hypothesis, on each turn, becomes the goal. -/
def byLoopLaw (law : Name) (arguments : Array Expr) (excuse same : Expr) : MetaM Summary := do
  let applied ← mkAppM law (#[excuse] ++ arguments)
  let goal ← newGoal (← whnf (← inferType applied)).bindingDomain!
  let proof ← mkAppM ``Js.Agrees.rewrite #[same, .app applied goal]
  return { known := (← instantiateMVars (← inferType proof)).getArg! 2, proof, goals := #[goal.mvarId!] }

mutual

/-- The term that `program` comes to, where `leaf` makes one of each ending. An ending with none does not count. -/
partial def guess (program : Expr) (leaf : Expr → ProverM (Option Expr)) (fuel := 60) : ProverM (Option Expr) := do
  if fuel == 0 then failure
  let again (program : Expr) := guess program leaf (fuel - 1)
  let program := (← advance program).expr
  let choice ← choiceFor program
  if isEnding program && choice.isNone then return ← leaf program
  let head := headOf program
  if let some summary ← summarize head (mkConst ``True) then return ← again (withHead program summary.known)
  if head.getAppFn.constName?.any isPorts then return ← again (withHead program (← unfoldCall head).expr)
  match choice with
  | none => failure
  | some (.test test) =>
    let side (fact : Expr) := withLocalDeclD pathName fact fun _ => again program
    match ← side test, ← side (mkNot test) with
    | some yes, some no => if yes == no then return yes else mkAppM ``ite #[test, yes, no]
    | yes, no => return yes <|> no
  | some (.constructor subject) =>
    let type ← whnf (← inferType subject)
    let info ← getConstInfoInduct type.getAppFn.constName!
    let constructor (name : Name) := mkAppN (.const name type.getAppFn.constLevels!) type.getAppArgs
    let at' (value : Expr) := again (program.replace fun e => if e == subject then value else none)
    if isStructure (← getEnv) info.name && !info.isRec then
      let fields ← (getStructureFields (← getEnv) info.name).mapM (mkProjection subject ·)
      return ← at' (mkAppN (constructor info.ctors.head!) fields)
    let cases ← info.ctors.mapM fun name => do
      forallTelescope (← inferType (constructor name)) fun fields _ => do
        (← at' (mkAppN (constructor name) fields)).mapM fun found => return (← mkLambdaFVars fields found, ← inferType found)
    let some (first, result) := cases.findSome? id | return none
    let bodyOf (branch : Expr) : MetaM Expr := lambdaTelescope branch fun _ body => pure body
    let same ← bodyOf first
    if !same.hasFVar && (← (cases.filterMap id).allM fun (branch, _) => return (← bodyOf branch) == same) then return same
    let branches ← (info.ctors.zip cases).mapM fun (name, found) => do
      if let some (branch, _) := found then return branch
      forallTelescope (← inferType (constructor name)) fun fields _ => do mkLambdaFVars fields (← mkDefault result)
    let casesOn := Expr.const (mkCasesOnName info.name) (1 :: type.getAppFn.constLevels!)
    return mkAppN casesOn (type.getAppArgs ++ #[.lam `_ type result .default, subject] ++ branches)

/-- `fun variables => …`, with what the program comes to, or else `otherwise`. -/
partial def guessFunction (variables : Array Expr) (program otherwise : Expr)
    (leaf : Expr → ProverM (Option Expr)) : ProverM Expr := do
  let found := (← guess program leaf).getD otherwise
  mkLambdaFVars variables (← simplify found).expr

partial def summaryOfLoop (head excuse : Expr) : ProverM Summary := do
  let count := head.getAppNumArgs
  let isFor := head.isAppOf ``ForIn.forIn
  let place := if isFor then count - 3 else 0
  let body := head.appArg!
  let (write, xs, same) ← asMapped (head.getArg! place) (body.find? (·.isConstOf ``Js.index)).isSome
  let rewritten ← withArgument head place { expr := ← mkAppM ``List.map #[write, xs], proof? := same }
  let returned (ending : Expr) : ProverM (Option Expr) := return if ending.isAppOf ``Pure.pure then ending.appArg! else none
  unless isFor do
    let isMap := head.isAppOf ``Js.map
    let function ← withItem xs fun x => do
      let item := write.beta #[x]
      if isMap then guessFunction #[x] (.app body item) (mkConst ``Js.Value.undefined) returned
      else guessFunction #[x] (mkApp2 (mkConst ``Js.tested) body item) (toExpr false) returned
    let law := if isMap then ``Js.Agrees.mapped else if head.isAppOf ``Js.filter then ``Js.Agrees.filtered else ``Js.Agrees.searched
    return ← byLoopLaw law #[write, xs, body, function] excuse (← rewritten.getProof)
  let initial := (← simplify (head.getArg! (count - 2))).expr
  -- A theorem about a function of naturals applies only to a state that is known to be one.
  let isNatural ← (← read).lemmas.anyM fun lemma => do
    let statement ← instantiateMVars (← inferType lemma)
    return (statement.getUsedConstants.any fun name => isPorts name && (mkConst name).occurs body) &&
      (statement.find? fun e => e.isForall && e.bindingDomain!.isConstOf ``Nat).isSome
  let (pattern, holes) ← (withHoles isNatural initial).run #[]
  let (represent, exits, next, start) ← withLocalDeclD `state (← inferType (← tupleOf holes.toList)) fun state => do
    let parts := (← partsOf state holes.size).toArray
    let represent ← mkLambdaFVars #[state] (pattern.replace fun e => (holes.idxOf? e).map (parts[·]!))
    let some start ← partsIn represent initial holes.size | failure
    let (exits, next) ← withItem xs fun x => do
      let turn := mkApp2 body (write.beta #[x]) (represent.beta #[state])
      let yielded (ending : Expr) := if ending.appArg!.isAppOf ``ForInStep.yield then some ending.appArg!.appArg! else none
      let exits ← guessFunction #[state, x] turn (toExpr false) fun ending =>
        return if ending.isAppOf ``Js.stop && !isStop ``Js.Stop.threw ending then none else toExpr (yielded ending).isNone
      let next ← guessFunction #[state, x] turn state fun ending => (yielded ending).bindM (partsIn represent · holes.size)
      return (exits, next)
    pure (represent, exits, next, start)
  let started ← newGoal (← mkEq (head.getArg! (count - 2)) (.app represent start))
  guard (← close started.mvarId!)
  let whole ← rewritten.mkEqTrans
    (← withArgument rewritten.expr (count - 2) { expr := .app represent start, proof? := started })
  byLoopLaw ``Js.Agrees.loop #[write, xs, represent, exits, next, start, body] excuse (← whole.getProof)

partial def summarize (head excuse : Expr) : ProverM (Option Summary) := do
  if head.getAppFn.constName?.any isPorts then return ← summaryOfCall head excuse
  unless [``ForIn.forIn, ``Js.map, ``Js.filter, ``Js.search].any head.isAppOf do return none
  summaryOfLoop head excuse

end

end GodelMirrorPort.Prover
end
section

/-! # Matching a loop's result with a term of the model, so that what follows the loop can use that -/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

/-- A term of the model as one of this type, if it is one or is a `Nat` for an `Int`. -/
def asType (type term : Expr) : MetaM (Option Expr) := do
  if type.isConstOf ``Int && (← inferType term).isConstOf ``Nat then return asInteger term
  return if (← isDefEq type (← inferType term)) && !term.isAppOf ``Nat.cast then term else none

/-- By induction, once a loop that only adds or appends has been made a sum. -/
def bySum (goal : MVarId) : ProverM Unit := do
  let summed := `(tactic| first
    | rw [Js.foldl_adding _ _ _ (by intros; simp <;> grind)]
    | rw [Js.foldl_appending _ _ _ (by intros; simp <;> grind)]
    | skip)
  for goal in ← runOn goal summed do
    for goal in ← simplifyAll goal do guard (← byInduction #[] goal)

/-- Where the model has an accumulator too, the two agree from any start. -/
def byAccumulator (goal : MVarId) (loop part call list : Expr) : ProverM Unit := goal.withContext do
  let start := loop.getArg! (loop.getAppNumArgs - 2)
  let some place ← (List.range call.getAppNumArgs).findM? fun place => do
    let some cast ← asType (← inferType start) (call.getArg! place) | return false
    isDefEq cast start
    | failure
  let general ← withLocalDeclD `sofar (← inferType (call.getArg! place)) fun sofar => do
    let some cast ← asType (← inferType start) sofar | failure
    let loop' := mkAppN loop.getAppFn (loop.getAppArgs.set! (loop.getAppNumArgs - 2) cast)
    let some model ← asType (← inferType part) (mkAppN call.getAppFn (call.getAppArgs.set! place sofar)) | failure
    -- From the model to the port, so that the hypothesis applies to whatever the model's next call is.
    newGoal (← mkForallFVars #[sofar] (← mkEq model (part.replace fun e => if e == loop then loop' else none)))
  let subject ← Term.exprToSyntax list
  for goal in ← runOn general.mvarId! `(tactic| induction $subject:term <;> intros) do
    for goal in ← simplifyAll goal do solve #[] goal
  goal.assign (← mkEqSymm (.app general (call.getArg! place)))

def bridge (goal : MVarId) (known model : Expr) : ProverM MVarId := goal.withContext do
  let isLoop (e : Expr) := [(``List.foldl, 5), (``Js.scan, 6), (``List.filter, 3), (``List.find?, 3)].any
    fun (name, arity) => e.isAppOfArity name arity
  let result := (← simplify known).expr
  let some loop := (← subterms result isLoop)[0]? | return goal
  let stated ← unfoldModel (← newGoal (← mkEq model model)).mvarId! #[]
  let lists := (← inductionSubjects (← newGoal (← mkEq loop loop)).mvarId!).filter (·.occurs loop.appArg!)
  let candidates ← subterms (← stated.getType) fun e => e.isApp && lists.any (·.occurs e)
  let isPart (e : Expr) := e == loop || (e.isAppOfArity ``Prod.fst 3 || e.isAppOfArity ``Prod.snd 3) && loop.occurs e
  (← subterms result isPart).foldlM (init := goal) fun goal part => do
    let found ← candidates.reverse.findSomeM? fun candidate => attempt 40000 do
      let some term ← asType (← inferType part) candidate | failure
      let proof ← newGoal (← mkEq part term)
      let bare ← proof.mvarId!.tryClearMany ((← hypotheses).map (·.fvarId))
      unless (← attempt 20000 (bySum bare)).isSome do byAccumulator bare loop part candidate loop.appArg!
      return proof
    found.elim (pure goal) (know goal ·)

end GodelMirrorPort.Prover
end
section

/-! # Running a port along each of its paths, and comparing each ending with the model -/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

/-- The end of the attempt, or else a goal for a person. -/
def giveUp (goal : MVarId) (why : MessageData) : ProverM Unit := do
  let some leftOver := (← read).leftOver | throwError "{why}\n{goal}"
  leftOver.modify (·.push goal)

def applyLaw (goal : MVarId) (law : Name) : MetaM MVarId := do
  let [next] ← goal.applyConst law | throwError "{law} does not leave one goal"
  return next

def withProgram (goal : MVarId) (result : Simp.Result) : MetaM MVarId := do
  applySimpResultToTarget goal (← goal.getType) (← withArgument (← instantiateMVars (← goal.getType)) 1 result)

/-- At the end of a path. If it cannot be closed, `grind` may say for which values it fails. -/
def finish (goal : MVarId) : ProverM Unit := do
  if ← close goal then return
  if (← read).leftOver.isSome then return ← giveUp goal ""
  let explained ← attempt 3000 do
    try solve #[] goal; pure "" catch error => error.toMessageData.toString
  let values := ((explained.getD "").splitOn "\n").filter fun line => (line.splitOn "[assign]").length > 1
  giveUp goal m!"a path is left open\n{"\n".intercalate values}"

def overflow (goal : MVarId) (excuse : Expr) : ProverM Unit := do
  let goal ← applyLaw goal ``Js.Agrees.excused
  if excuse.isTrue then return ← goal.assign (mkConst ``True.intro)
  if (← attempt 8000 (solve #[] goal)).isNone then giveUp goal "a number may leave the safe integers"

/-- The sides of a test that can be taken. An overflow comes first, since that is where a claim about the range fails. -/
def sidesOf (goal : MVarId) (head test : Expr) : ProverM (List MVarId) := do
  let (yes, no) ← goal.byCases test (← mkFreshUserName pathName)
  if head.isAppOf ``ite && isStop ``Js.Stop.overflowed head.appArg! then return [no.mvarId, yes.mvarId]
  let namesLiteral := test.eq?.any fun (_, a, b) => a.isFVar && b.isLit
  [yes, no].filterMapM fun side => do
    if ← closes 2000 side.mvarId `(tactic| exfalso <;> omega) then return none
    return (← attempt 1000 (do guard namesLiteral; subst side.mvarId side.fvarId)).getD side.mvarId

/-- The goal about one turn of a loop, with its item. If that is an entry, the list has it at its place. -/
def inTurn (goal : MVarId) : MetaM MVarId := do
  let (variables, goal) ← goal.intros
  variables.foldlM (init := goal) fun goal x => goal.withContext <|
    (do know goal (← mkAppM ``Js.entry_at #[.fvar x])) <|> pure goal

/-- The goal with what a call or a loop comes to in its place. -/
def summarized (goal : MVarId) (program : Expr) (summary : Summary) : MetaM MVarId := do
  let goal ← if headOf program == program then withProgram goal (← byLaw (← mkAppM ``Js.then_pure #[program])) else pure goal
  let target ← instantiateMVars (← goal.getType)
  let after ← newGoal (mkAppN target.getAppFn (target.getAppArgs.modify 1 (withHead · summary.known)))
  goal.assign (← mkAppM ``Js.Agrees.replace #[summary.proof, after])
  return after.mvarId!

/-- `unfoldings` is how many more calls of a recursive function may be unfolded for want of a lemma. -/
partial def follow (goal : MVarId) (unfoldings : Nat) : ProverM Unit := withIncRecDepth <| goal.withContext do
  Core.checkMaxHeartbeats "the proof"
  let some (program, model, excuse) := agreement? (← instantiateMVars (← goal.getType)).cleanupAnnotations | finish goal
  let again (goal : MVarId) := follow goal unfoldings
  if program == model then return ← (← applyLaw goal ``Js.Agrees.of_eq).refl
  let result ← advance program
  let (goal, program) := (← withProgram goal result, result.expr)
  if isStop ``Js.Stop.overflowed program then return ← overflow goal excuse
  let (head, choice) := (headOf program, ← choiceFor program)
  if isEnding program && choice.isNone then return ← finish (← applyLaw goal ``Js.Agrees.of_eq)
  let called? := head.getAppFn.constName?.filter isPorts
  if let some (some summary) ← attempt 100000 (summarize head excuse) then
    for turn in summary.goals do again (← inTurn turn)
    let after ← summarized goal program summary
    return ← again (← if called?.isSome then pure after else bridge after summary.known model)
  if let some name := called? then
    let cost := if ← isRecursiveDefinition name then 1 else 0
    if cost > unfoldings then return ← giveUp goal m!"nothing is known of a call of {name.getString!}"
    let unfolded ← unfoldCall head
    let whole ← if head == program then pure unfolded else withArgument program 4 unfolded
    return ← follow (← withProgram goal whole) (unfoldings - cost)
  match choice with
  | some (.constructor subject) => (← byCases goal subject).forM again
  | some (.test test) => (← sidesOf goal head test).forM again
  | none => unless ← closes 5000 goal `(tactic| exfalso <;> grind) do giveUp goal m!"no law is known for a step{indentExpr head}"

def run (goal : MVarId) (unfoldings : Nat) : ProverM Unit := do follow (← goal.intros).2 unfoldings

end GodelMirrorPort.Prover
end
section

/-! # The tactics: which induction to try, and what to prove first -/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

/-- A claim as `Agrees`, after its variables. -/
def opened (goal : MVarId) : MetaM (Array FVarId × MVarId) := do
  let type ← instantiateMVars (← goal.getType)
  let isClaim (name : Name) := isOurs name && !isOperation name
  let goal ← goal.replaceTargetDefEq ((← delta? type.cleanupAnnotations isClaim).getD type)
  let mut (variables, goal) := (#[], goal)
  while (← goal.getType).isForall do
    let (x, next) ← goal.intro1P
    -- The laws of loops are about lists.
    if (← next.withContext x.getType).isAppOf ``Array then
      let #[inside] ← next.cases x | throwError "an array has one constructor"
      (variables, goal) := (variables.push inside.fields[0]!.fvarId!, inside.mvarId)
    else (variables, goal) := (variables.push x, next)
  if (← goal.getType).isEq then goal ← applyLaw goal ``Js.Agrees.eq
  return (variables, goal)

def settingFor (goal : MVarId) (names : Array Ident) (leftOver : Option (IO.Ref (Array MVarId))) :
    TacticM Setting := goal.withContext do
  let mut lemmas := #[]
  for name in names do
    -- A lemma may be one that was attempted and not proved.
    let some lemma ← observing? (Term.withoutErrToSorry (Term.elabTerm name none)) | continue
    let type ← instantiateMVars (← inferType lemma)
    lemmas := lemmas.push (← mkExpectedTypeHint lemma ((← delta? type fun name => isOurs name && !isOperation name).getD type))
  let stated ← lemmas.mapM (inferType ·)
  let all ← ((← statements goal) ++ stated).foldlM (fun found e => writtenIn e found) #[]
  let (writers, model) := all.partition isOurs
  let equations ← writers.flatMapM fun name => return (← getEqnsFor? name).getD #[]
  let claim ← instantiateMVars (← goal.getType)
  let settled := model.filter fun name => stated.any (mkConst name).occurs && !(mkConst name).occurs claim
  let known := helpers.toArray ++ laws ++ equations
  let closer ← simpContext (known ++ closingLaws ++ (← model.filterM (isRecursiveDefinition ·)))
  return { writers, model, lemmas, settled, evaluator := ← simpContext known, closer, leftOver }

/-- Unfolds the model's recursive function once, for `simp` would go on into the parts that the port's paths make known. -/
def withModelUnfolded (goal : MVarId) (name : Name) : MetaM MVarId := goal.withContext do
  let target ← instantiateMVars (← goal.getType)
  applySimpResultToTarget goal target (← withArgument target 2 (← unfold (target.getArg! 2) name))

/-- Runs the port at once. Or, if it is recursive, by induction as the model recurs, or else on each argument in turn. -/
def byPaths (goal : MVarId) (variables : Array FVarId) : ProverM Unit := goal.withContext do
  let target ← instantiateMVars (← goal.getType)
  unless ← ((target.getArg! 1).getUsedConstants.filter isPorts).anyM (isRecursiveDefinition ·) do return ← run goal 2
  let (env, own) := (← getEnv, (← read).model)
  let recursive? ← (target.getArg! 2).getUsedConstants.findM? fun name => pure (own.contains name) <&&> isRecursiveDefinition name
  let byArgument (x : FVarId) : ProverM Unit := do
    let (_, goal) ← goal.revert (← variables.filterM fun y => return y != x && !(← isProof (.fvar y)))
    let subject ← goal.withContext (Term.exprToSyntax (.fvar x))
    for goal in ← runOn goal `(tactic| induction $subject:term) do
      let (_, goal) ← goal.intros
      run (← recursive?.elim (pure goal) (withModelUnfolded goal ·)) 2
  let byModel (name : Name) : ProverM Unit := do
    (← runOn goal `(tactic| fun_induction $(mkCIdent name):ident)).forM (run · 1)
  let subjects ← variables.filterM fun x => do
    return ((← whnf (← x.getType)).getAppFn.constName?.bind env.find?).any (· matches .inductInfo { isRec := true, .. })
  -- Only a definition by well-founded recursion is irreducible.
  let wellFounded? ← recursive?.filterM (isIrreducible ·)
  let ways := wellFounded?.elim (subjects.map byArgument) (#[byModel ·])
  -- The last way is not caught, so that what stopped it is seen.
  for way in ways.pop do if (← attempt 200000 way).isSome then return
  ways.back?.getD (run goal 2)

/-- The ways in which the port might write a term of the model. -/
partial def writingsOf (term : Expr) : ProverM (Array Expr) := do
  let type ← whnfR (← inferType term)
  let wrapped (names : Array Name) (inner : Expr) := names.map (mkConst · |>.app inner)
  if type.isConstOf ``Nat then return wrapped #[``Js.Value.number, ``Js.Value.bigint] (asInteger term)
  if type.isAppOf ``List then
    let writers ← withLocalDeclD `item type.appArg! fun item => do
      (← writingsOf item).mapM (mkLambdaFVars #[item] · >>= fun f => pure f.eta)
    return ← writers.mapM fun write => return .app (mkConst ``Js.Value.array) (← mkAppM ``List.map #[write, term])
  let primitives := #[``Js.Value.number, ``Js.Value.bigint, ``Js.Value.boolean, ``Js.Value.string]
  let names ← (primitives ++ (← read).writers).filterM fun name => do
    let .forallE _ domain result _ ← inferType (mkConst name) | return false
    pure (result.isConstOf ``Js.Value) <&&> isDefEq domain type
  return wrapped names term

/-- Guesses that a helper of the port is the model's helper of the same name, for each way to write their values. -/
def conjectures (helper twin : Name) (excuse : Expr) : ProverM (Array Expr) := do
  let arity := (← inferType (mkConst helper)).getForallArity
  forallBoundedTelescope (← inferType (mkConst twin)) arity fun variables _ => do
    let calls ← variables.foldlM (init := #[mkConst helper]) fun calls x => do
      return (← writingsOf x).flatMap fun value => calls.map (.app · value)
    let answers ← if variables.size == arity then writingsOf (mkAppN (mkConst twin) variables) else pure #[]
    let isMixed (e : Expr) := (mkConst ``Js.Value.number).occurs e && (mkConst ``Js.Value.bigint).occurs e
    let claims ← calls.flatMapM fun call => answers.mapM fun (answer : Expr) => do
      let result ← mkAppOptM ``Pure.pure #[mkConst ``Js, none, none, answer]
      mkForallFVars variables (← mkAppM ``Js.Agrees #[call, result, excuse])
    return claims.filter (!isMixed ·) ++ claims.filter isMixed

/-- The port's functions that a term calls, each after those that it calls. -/
partial def calledBy (e : Expr) (begun : Array Name := #[]) (found : Array Name := #[]) : MetaM (Array Name) :=
  (e.getUsedConstants.filter isPorts).foldlM (init := found) fun found name => do
    let some (.defnInfo info) := (← getEnv).find? name | return found
    if found.contains name || begun.contains name then return found
    return (← calledBy info.value (begun.push name) found).push name

/-- First the recursive helpers that no theorem speaks of, since no path through one ends. -/
def prove (goal : MVarId) (variables : Array FVarId) : ProverM Unit := goal.withContext do
  let target ← instantiateMVars (← goal.getType)
  let excuse := if target.appArg!.isTrue then target.appArg! else mkConst ``False
  let mut setting ← read
  for helper in ← calledBy (target.getArg! 1) do
    let isKnown ← setting.lemmas.anyM fun lemma => return (mkConst helper).occurs (← instantiateMVars (← inferType lemma))
    if isKnown || (mkConst helper).occurs target || !(← isRecursiveDefinition helper) then continue
    let word (name : Name) := (name.getString!.toList.filter Char.isAlphanum).map Char.toLower
    let some twin := setting.model.find? (word · == word helper) | continue
    let found ← withReader (fun _ => { setting with leftOver := none }) do
      ((← conjectures helper twin excuse).take 4).findSomeM? fun claim => attempt 100000 do
        let proof ← withLCtx {} {} (newGoal claim)
        let (variables, goal) ← proof.mvarId!.intros
        byPaths goal variables
        mkExpectedTypeHint (← instantiateMVars proof) claim
    if let some lemma := found then
      setting := { setting with lemmas := setting.lemmas.push lemma, settled := setting.settled.push twin }
  withReader (fun _ => setting) (byPaths goal variables)

end Prover

open Prover

/-- Proves a claim about a port. It may use these theorems about what the port calls. -/
elab "prove_port" "[" lemmas:ident,* "]" : tactic => do
  let others := (← getGoals).tail
  let (variables, goal) ← opened (← getMainGoal)
  (prove goal variables).run (← settingFor goal lemmas.getElems none)
  setGoals others

/-- Runs the port along each of its paths, with any hypotheses about its calls, and leaves the goals that it cannot close. -/
elab "run_port" "[" lemmas:ident,* "]" : tactic => do
  let others := (← getGoals).tail
  let leftOver ← IO.mkRef #[]
  let (_, goal) ← opened (← getMainGoal)
  (run goal 1).run (← settingFor goal lemmas.getElems leftOver)
  setGoals ((← leftOver.get).toList ++ others)

/--
A theorem that need not be provable. It is tried if the first names are declared and the second are not.
If it fails, what Lean said is only information, and nothing of it is left.
-/
elab "#attempt" "[" needed:ident,* "]" "[" better:ident,* "]" declaration:command : command => do
  let before ← get
  let isDeclared (name : Ident) := before.env.contains (`GodelMirrorPort ++ name.getId)
  if !needed.getElems.all isDeclared || better.getElems.any isDeclared then return
  modify ({ · with messages := {} })
  Command.elabCommand declaration
  let error? := (← get).messages.toList.find? (·.severity == .error)
  modify ({ · with messages := before.messages })
  let some error := error? | return
  setEnv before.env
  logInfo m!"not proved: {error.data}"

end GodelMirrorPort
end
