import Js.Objects
import Js.Patterns

/-!
# What JavaScript means, for the part of it that can be proved

A port is translated into the operations of `Js/`, one for each of its own. Values carry their types,
as they do at run time, so nothing rests on what TypeScript says of them. An operation gives its exact
result or stops, and a run that stops as `crashed` or `outside` agrees with no model.

This file has the words in which a claim about a port is stated.
-/

namespace GodelMirrorPort.Js

open Value

/-- The port ends as the model does. Or one of its numbers left the safe integers, and `excuse` holds. -/
def Agrees (port model : Js α) (excuse : Prop) : Prop := port = model ∨ port = stop .overflowed ∧ excuse

/-- Nothing is asked of the port for arguments that its `where` turns away. -/
def given (admits port model : Js Value) : Js Value := do if truthy (← admits) then port else model

/-- Nor for those on which it throws, if the config excludes them. -/
def unlessRefused (port model : Js Value) : Js Value := tryCatch port fun | .threw => model | other => stop other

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

/-- An answer that stands for a `Float`. -/
def floating : Value → Value
  | number n => float (.ofInt n)
  | other => other

/-- An answer that a class made, if it has each of these as a field. Any other key might be a getter. -/
def asObject (keys : List String) : Value → Value
  | made className fields => if keys.all (lookup · fields |>.isSome) then object fields else made className fields
  | other => other

/-- One of the config's conversions. What it throws is no answer of the port's. -/
def converted (conversion : Value → Js Value) (value : Value) : Js Value :=
  tryCatch (conversion value) fun | .threw => stop .crashed | other => stop other

def argument (all : Value) (place : Nat) : Value := (itemsIn all).getD place undefined

def convertEach (conversion : Value → Js Value) (value : Value) : Js Value := do map (← elements value) conversion

def unlessNothing (conversion : Value → Js Value) (value : Value) : Js Value := if nullish value then pure value else conversion value

/-- A property that is left out stays so, if it converts to nothing. -/
def convertAt (key : Value) (conversion : Value → Js Value) (value : Value) : Js Value := do
  let before ← index value key
  let after ← conversion before
  if isUndefined before && isUndefined after then pure value else put value key after

mutual
/-- No `number` in it is further from 0 than `bound`, and no array is longer than that or than an array can be. -/
def Within (bound : Int) : Value → Prop
  | number n => -bound ≤ n ∧ n ≤ bound
  | array items | .set items | dictionary items | table items =>
    items.length ≤ bound ∧ items.length < 2 ^ 32 ∧ AllWithin bound items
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
