import Lean.Data.Json

/-!
# What generated code needs at run time

This is imported beside a user's model, which never sees it. A value travels as `src/values`
has it: a leaf is a string, a collection is an array, and a constructor is `[index, ...fields]`.
A reader gives `none` for a value that breaks a precondition.
-/

open Lean (Json)

namespace GodelMirrorWire

/-! ## Fuel

Work is counted in Lean's heartbeats, not timed, so every machine gives up on the same cases.
-/

initialize deadline : IO.Ref Nat ← IO.mkRef 0

-- There are no such functions, so the interpreter throws, and the oracle catches that.
@[extern "godel_mirror_out_of_fuel"] opaque outOfFuel : Nat → BaseIO Unit
@[extern "godel_mirror_reached_sorry"] opaque reachedSorry : Nat → Nat

@[noinline] unsafe def charge (amount : Nat) : Nat := unsafeBaseIO do
  let now ← IO.getNumHeartbeats
  let limit ← deadline.get
  if now + amount > limit then outOfFuel amount
  deadline.set (limit - amount)
  return now

@[noinline] unsafe def chargeEach (amount : Nat) (items : List Json) := charge (amount * (items.length + 1))

/-- Arithmetic on large numbers allocates little, and takes quadratic time. -/
@[inline] unsafe def chargeBits (bits : Nat) : Nat :=
  if bits < 256 then 0 else charge (bits / 64 + (bits / 64) * (bits / 64) / 64)

@[inline] unsafe def chargeProduct (a b : Nat) := chargeBits (a.log2 + b.log2)
@[noinline] unsafe def chargeIntProduct (a b : Int) := chargeProduct a.natAbs b.natAbs
-- Lean refuses a large exponent even where the base is 0 or 1.
@[noinline] unsafe def chargePower (base exponent : Nat) := chargeBits ((base.log2 + 1) * exponent)
@[noinline] unsafe def chargeIntPower (base : Int) (exponent : Nat) := chargePower base.natAbs exponent

/-! ## Probes -/

/-- For each branch, `1` if this case has taken it and `0` if not. -/
initialize marks : IO.Ref ByteArray ← IO.mkRef .empty

/-- As `[site, kind, left, right]`, while they are wanted. -/
initialize compared : IO.Ref (Option (Array Json)) ← IO.mkRef none

@[noinline] unsafe def mark (branch : Nat) : Nat := unsafeBaseIO do
  marks.modify (·.set! branch 49)
  return branch

@[noinline, never_extract] unsafe def takenImpl {α : Sort u} (choice : Nat) (value : α) : α :=
  if mark choice == choice then value else unsafeCast ()

/-- Marks one way of a choice that the author wrote. To the kernel it is `value`. -/
@[implemented_by takenImpl, never_extract] def taken {α : Sort u} (_choice : Nat) (value : α) : α := value

def maxCompared := 300

@[inline] unsafe def note (site : Nat) (kind : String) (write : α → String) (a b : α) : Nat := unsafeBaseIO do
  if let some notes ← compared.get then
    compared.set none
    if notes.size == maxCompared then compared.set notes
    else compared.set (notes.push (.arr #[.num site, kind, write a, write b]))
  return site

@[noinline] unsafe def noteNats (site : Nat) (a b : Nat) := note site "number" toString a b
@[noinline] unsafe def noteInts (site : Nat) (a b : Int) := note site "number" toString a b
@[noinline] unsafe def noteUInt8s (site : Nat) (a b : UInt8) := noteNats site a.toNat b.toNat
@[noinline] unsafe def noteUInt32s (site : Nat) (a b : UInt32) := noteNats site a.toNat b.toNat
@[noinline] unsafe def noteUInt64s (site : Nat) (a b : UInt64) := noteNats site a.toNat b.toNat
@[noinline] unsafe def noteFloats (site : Nat) (a b : Float) := note site "bits" (toString ·.toBits) a b
@[noinline] unsafe def noteStrings (site : Nat) (a b : String) := note site "text" id a b

/-! ## Values

Each step of the interpreter costs as much as a whole call of the library. So most of these are inlined
into the generated code, and leave what they can to the library.
-/

@[inline] def text : Json → String
  | .str text => text
  | _ => ""

@[inline] def items : Json → Array Json
  | .arr items => items
  | _ => #[]

@[inline] def part : Json → Nat → Json
  | .arr items, index => items[index]!
  | _, _ => .null

def lengthOfPart (value : Json) (index : Nat) : Nat := (items (part value index)).size
def hasTag (value : Json) (tag : String) : Bool := text (part value 0) == tag
def same (a b : Json) : Bool := a.compress == b.compress

@[inline] def readString (value : Json) : Option String := text value
@[inline] def readNat (value : Json) : Option Nat := (text value).toNat?
@[inline] def readInt (value : Json) : Option Int := (text value).toInt?
@[inline] def writeInt (n : Int) : Json := .str (toString n)

def readFin (bound : Nat) (value : Json) : Option (Fin bound) := do
  let n ← readNat value
  if h : n < bound then some ⟨n, h⟩ else none

def readBitVec (width : Nat) (value : Json) : Option (BitVec width) := do
  let n ← readNat value
  if n == 0 || n.log2 < width then some (.ofNat width n) else none

variable {α β : Type}

@[specialize] def readItems (read : Json → Option α) (found : Array α) : List Json → Option (Array α)
  | [] => found
  | item :: rest => (read item).bind fun x => readItems read (found.push x) rest

@[inline] def readArray (read : Json → Option α) (value : Json) : Option (Array α) :=
  readItems read #[] (items value).toList

/-- Inlined, it would get an interpreted copy of the library's loop. -/
@[noinline] def writeArray (write : α → Json) (array : Array α) : Json :=
  let _ : Lean.ToJson α := ⟨write⟩
  Lean.toJson array

def readVector (length : Nat) (read : Json → Option α) (value : Json) : Option (Vector α length) := do
  let array ← readArray read value
  if h : array.size = length then some ⟨array, h⟩ else none

/-- The collection's own idea of equality may merge keys that TypeScript keeps apart. -/
def readKeyed (read : Json → Option (List β)) (ofList : List β → α) (toList : α → List β)
    (value : Json) : Option α := do
  let entries ← read value
  if (toList (ofList entries)).length == entries.length then ofList entries else none

@[inline] def readVia (read : Json → Option β) (convert : β → α) (value : Json) := (read value).map convert
@[inline] def writeVia (write : β → Json) (convert : α → β) (x : α) : Json := write (convert x)

/-! ## Theorems and examples -/

/-- As `[function, input, answer]`: what the implementation said, and the calls that were made. -/
initialize calls : IO.Ref (Array Json × Array Json) ← IO.mkRef (#[], #[])

@[noinline, never_extract]
unsafe def observeImpl (name : String) (input : Json) (read : Json → Option α) (write : α → Json)
    (value : α) : α := unsafeBaseIO do
  let (sent, made) ← calls.get
  let other := sent.find? fun call => text (part call 0) == name && same (part call 1) input
  let answer := other.bind (read <| part · 2)
  -- An answer that is no value of its type, such as a negative `Nat`, is noted as `null`.
  let noted := if other.isSome && answer.isNone then .null else write value
  calls.set (sent, made.push (.arr #[name, input, noted]))
  return answer.getD value

/-- To the kernel this is `value`, so the proofs inside a statement still fit. -/
@[implemented_by observeImpl, never_extract]
def observe (_name : String) (_input : Json) (_read : Json → Option α) (_write : α → Json)
    (value : α) : α := value

@[noinline, never_extract] unsafe def standInImpl {α : Sort u} (copy _original : Unit → α) : α := copy ()

/-- To the kernel this is one of the author's helpers. What runs is a copy whose calls are observed. -/
@[implemented_by standInImpl, never_extract]
def standIn {α : Sort u} (_copy original : Unit → α) : α := original ()

/-- The calls that are observed while an example runs. -/
@[noinline] unsafe def callsOf (run : Unit → α) : Option Json := unsafeBaseIO do
  calls.set (#[], #[])
  discard (IO.lazyPure run).toBaseIO
  return some (.arr (← calls.get).2)

def writeBool (holds : Bool) : Json := toString holds

/-- `[verdict, calls]`. The last part of `input` holds the implementation's answers. -/
@[noinline] unsafe def observing (input : Json) (verdict : Unit → Option Json) : Option Json :=
  unsafeBaseIO do
    calls.set (items (part input ((items input).size - 1)), #[])
    let result ← (IO.lazyPure verdict).toBaseIO
    return some (.arr #[result.toOption.join.getD "unmet", .arr (← calls.get).2])

/-! ## Mutants -/

/-- The number of the change that is in force. -/
initialize mutation : IO.Ref Nat ← IO.mkRef 0

@[noinline, never_extract] unsafe def changeImpl {α : Sort u} (number : Nat) (original changed : Unit → α) : α :=
  if unsafeBaseIO (do return (← mutation.get) == number) then changed () else original ()

/-- To the kernel this is the original, so the proofs around it still fit. -/
@[implemented_by changeImpl, never_extract]
def change {α : Sort u} (_number : Nat) (original _changed : Unit → α) : α := original ()

/-- The last part of `input` is the number of the change. -/
@[noinline] unsafe def mutating (input : Json) (answer : Unit → Option Json) : Option Json := unsafeBaseIO do
  mutation.set (text (part input ((items input).size - 1))).toNat!
  return (← (IO.lazyPure answer).toBaseIO).toOption.join

/-! ## Answering -/

/-- In `IO`, so that it stays between the two readings of the heartbeats. -/
@[noinline] def answerText (call : Json → Option Json) (input : Json) : BaseIO String :=
  return match call input with
    | some result => result.compress
    | none => "null"

/-- What is asked of a batch. -/
structure Batch where
  call : Json → Option Json
  /-- `marks` as a case starts. It is empty if there are no probes. -/
  unmarked : String
  wantsCompared : Bool

/-- Adds `,result,cost,marks,compared` for each case while `left` lasts. The result is `null` if a precondition fails. -/
partial def answerGroup (batch : Batch) (cases : List Json) (answers : String) (left : Nat) : IO (String × Nat) := do
  let .num ⟨fuel, _⟩ :: input :: rest := cases | return (answers, left)
  let fuel := fuel.natAbs
  marks.set batch.unmarked.toUTF8
  if batch.wantsCompared then compared.set (some #[])
  deadline.set ((← IO.getNumHeartbeats) + fuel)
  let answer ← answerText batch.call input
  let cost := fuel + (← IO.getNumHeartbeats) + answer.utf8ByteSize - (← deadline.get)
  if cost > fuel then outOfFuel cost
  let notes := (← compared.get).elim "null" (Json.arr · |>.compress)
  let answers := answers ++ "," ++ answer ++ "," ++ cost.repr ++ ",\"" ++ .fromUTF8! (← marks.get) ++ "\"," ++ notes
  answerGroup batch (if cost < left then rest else []) answers (left - cost)

/--
Answers lines of `[fuel, input, fuel, input, ...]`, since a line costs more than a simple case. It gives `true`
at the empty line that ends a batch, and `false` once the batch has cost too much to go on.
-/
partial def answerBatch (batch : Batch) (input output : IO.FS.Stream) (left : Nat) : IO Bool := do
  let .ok (.arr cases) := Json.parse (← input.getLine) | return true
  let (answers, left) ← answerGroup batch cases.toList "" left
  output.putStr s!"\x1e[null{answers}]\n"
  output.flush
  if left == 0 then return false else answerBatch batch input output left

/-- The whole batch is one constant: only there does Lean catch what its interpreter throws. -/
@[noinline] unsafe def batch (call : Json → Option Json) : Bool :=
  let answer := do
    let input ← IO.getStdin
    -- Its first line starts with the most that it may cost.
    let .ok (.arr #[.num most, .str unmarked, .bool wantsCompared]) := Json.parse (← input.getLine) | return false
    compared.set none
    answerBatch { call, unmarked, wantsCompared } input (← IO.getStdout) most.mantissa.natAbs
  unsafeIO answer matches .ok true

end GodelMirrorWire

/-! ## A loop that is metered as a user's is, to see that the meter counts on this Lean -/

@[noinline] unsafe def GodelMirrorMeterTest.spin (turns : Nat) : Nat := if turns == 0 then 0 else spin (turns - 1)

unsafe def GodelMirrorMeterTest.isCounted : IO Bool := do
  let before := (← IO.getNumHeartbeats) + 1000000
  GodelMirrorWire.deadline.set before
  let left ← IO.lazyPure fun _ => spin (before % 2 + 100)
  return left == 0 && (← GodelMirrorWire.deadline.get) + 100 ≤ before
