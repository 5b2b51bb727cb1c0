import GodelMirrorJs

/-! # Running a translation on cases, for `src/prove/kernel/cases.ts` -/

namespace GodelMirrorPort.Js

open Value

/-- Values come as a stream of integers, and strings as places in a table. -/
abbrev Reader := ReaderT (Array String) (StateM (List String))

@[inline] def next : Reader String := modifyGet fun words => (words.headD "", words.tail)

@[inline] def nextString : Reader String := do return (← read)[(← next).toNat!]!

@[inline] def several (one : Reader α) : Reader (List α) := do (List.range (← next).toNat!).mapM fun _ => one

instance : Inhabited Value := ⟨undefined⟩

partial def nextValue : Reader Value := do
  let properties := several do return (← nextString, ← nextValue)
  match ← next with
  | "number" => return number (← next).toInt!
  | "bigint" => return bigint (← next).toInt!
  | "string" => return string (← nextString)
  | "object" => return object (← properties)
  | "array" => return array (← several nextValue)
  | "partly" => return partly (← properties) (← several nextString)
  | "null" => return null
  | "undefined" => return undefined
  | word => return boolean (word == "true")

partial def alike : Value → Value → Bool
  | array a, array b => a.isEqv b alike
  | object a, object b => a.isEqv b fun a b => a.1 == b.1 && alike a.2 b.2
  | partly a hidden, partly b withheld => hidden == withheld && alike (object a) (object b)
  | a, b => same a b

/-- A letter for how a run compares with the value that was expected of it, or with a throw. -/
def verdict (run : Js Value) (expected : Option Value) : Char :=
  match run.run, expected with
  | some (.ok value), some expected => if alike value expected then '=' else '!'
  | some (.error .threw), none => '='
  | some (.error .overflowed), _ => 'o'
  | some (.error .crashed), _ => 'x'
  | some (.error (.outside limit)), _ =>
    match limit with | .fraction => 'f' | .identity => 'i' | .coercion => 'c' | .property => 'p' | .error => 'e'
  | _, _ => '!'

/-- One of the port's constants, as a function of its place among them. -/
def constantAt (all : List (Js Value)) : List Value → Js Value
  | [number place] => all.getD place.toNat (stop .crashed)
  | _ => stop .crashed

/--
Prints a verdict for each case. A case is a list of arguments, and a list of its answer or of nothing.
`written` has the first few as the claim writes them, which have to be just the same.
-/
def runCases (port : List Value → Js Value) (written : List (List Value × Js Value)) (strings : Array String)
    (words : String) : IO Unit := do
  let one : Reader _ := do return (← several nextValue, (← several nextValue).head?)
  let cases := Id.run (((several one).run strings).run' (words.splitOn " "))
  let isWritten := (written.zip cases).all fun ((arguments, answer), given, expected) =>
    arguments.isEqv given alike && verdict answer expected == '='
  IO.println s!"written {isWritten} verdicts {String.ofList (cases.map fun (given, expected) => verdict (port given) expected)}"

end GodelMirrorPort.Js
