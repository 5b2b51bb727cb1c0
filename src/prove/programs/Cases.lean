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
  | "float" => return float (.ofBits (← next).toNat!.toUInt64)
  | "bigint" => return bigint (← next).toInt!
  | "string" => return string (← nextString)
  | "broken" => return broken (← several do return unitOf (← next).toNat!)
  | "object" => return object (← properties)
  | "array" => return array (← several nextValue)
  | "table" => return table (← several nextValue)
  | "set" => return .set (← several nextValue)
  | "map" => return dictionary (← several nextValue)
  | "partly" => return partly (← properties) (← several nextString)
  | "null" => return null
  | "undefined" => return undefined
  | word => return boolean (word == "true")

/-- In the form in which Node's data can be written. -/
def plainly : Value → Value
  | number n => float (.ofInt n)
  | sparse items _ => array items
  | table entries => record [] (entries.map fun entry => ((wholeText (keyIn entry)).getD "", valueIn entry))
  | other => other

/-- Unless `isSigned`, `-0` is `0`. -/
partial def alike (isSigned : Bool) (a b : Value) : Bool :=
  match plainly a, plainly b with
  | float a, float b => a.toBits == b.toBits || !isSigned && a == b
  | array a, array b | .set a, .set b | dictionary a, dictionary b => a.isEqv b (alike isSigned)
  | object a, object b => a.isEqv b fun a b => a.1 == b.1 && alike isSigned a.2 b.2
  | partly a hidden, partly b withheld => hidden == withheld && alike isSigned (object a) (object b)
  | a, b => same a b

def Limit.letter : Limit → Char
  | fraction => 'f' | identity => 'i' | coercion => 'c' | property => 'p' | order => 'r' | unicode => 'u' | error => 'e'

/-- A letter for how a run compares with the value that was expected of it, or with a throw. -/
def verdict (isSigned : Bool) (run : Js Value) (expected : Option Value) : Char :=
  match run.run, expected with
  | some (.ok value), some expected => if alike isSigned value expected then '=' else '!'
  | some (.error .threw), none => '='
  | some (.error .overflowed), _ => 'o'
  | some (.error .crashed), _ => 'x'
  | some (.error (.outside limit)), _ => limit.letter
  | _, _ => '!'

/-- One of the port's constants, as a function of its place among them. -/
def constantAt (all : List (Js Value)) : List Value → Js Value
  | [number place] => all.getD place.toNat (stop .crashed)
  | _ => stop .crashed

/--
Prints a verdict for each case. A case is a list of arguments, and a list of its answer or of nothing.
`written` has the first few as the claim writes them, which have to be just the same. Once `budget`
heartbeats are spent, each further case gets a `-`.
-/
def runCases (isSigned : Bool) (budget : Nat) (port : List Value → Js Value) (written : List (List Value × Js Value))
    (strings : Array String) (words : String) : IO Unit := do
  let one : Reader _ := do return (← several nextValue, (← several nextValue).head?)
  let cases := Id.run (((several one).run strings).run' (words.splitOn " "))
  let isWritten := (written.zip cases).all fun ((arguments, answer), given, expected) =>
    arguments.isEqv given (alike true) && verdict true answer expected == '='
  let start ← IO.getNumHeartbeats
  let mut verdicts := ""
  for (given, expected) in cases do
    verdicts := verdicts.push (if (← IO.getNumHeartbeats) - start > budget then '-' else verdict isSigned (port given) expected)
  IO.println s!"written {isWritten} verdicts {verdicts}"

end GodelMirrorPort.Js
