import Lean.Compiler.IR.CompilerM
import Lean.Compiler.InitAttr
import Generate
import Walk

/-!
# A copy of compiled code that pays for its work

Lean's interpreter cannot be interrupted, and `fib (2^53)` never returns. So what runs is a copy of
the code that Lean compiled, with calls to `charge` added. They change no value.
-/

open Lean IR

namespace Meter

def copyOf (name : Name) : Name := Name.appendCore `GodelMirrorMetered name

/-- What one turn of a loop costs, in heartbeats. -/
def turn : Nat := 10

/-- Library functions that a number makes costly: how to charge, and for which arguments. -/
def costly : List (Name × Name × List Nat) := [
  (``Nat.mul, `chargeProduct, [0, 1]), (``Int.mul, `chargeIntProduct, [0, 1]),
  (``Nat.pow, `chargePower, [0, 1]), (``Int.pow, `chargeIntPower, [0, 1]),
  (``Nat.shiftLeft, `chargeBits, [1]), (`Int.shiftLeft, `chargeBits, [1]),
  (`List.range, `charge, [0]), (`List.range'TR.go, `charge, [1]), (`List.finRange, `charge, [0]),
  (`List.replicateTR, `charge, [0]), (`List.replicateTR.loop, `charge, [1]),
  (`Array.range, `charge, [0]), (`Array.range', `charge, [1]), (`Array.ofFn, `charge, [0]),
  (`Array.replicate, `charge, [0]), (`Array.mkArray, `charge, [0]), (`Array.mkEmpty, `charge, [0]),
  (`Array.emptyWithCapacity, `charge, [0]), (`String.pushn, `charge, [2])]

/-- Calls one of `GodelMirrorWire`'s functions before `rest`, and drops the result in `spare`. -/
def call (env : Environment) (name : Name) (arguments : List VarId) (spare : VarId) (rest : FnBody) : FnBody :=
  let name := `GodelMirrorWire ++ name
  let called := FnBody.vdecl spare .tobject (.fap name (arguments.map .var).toArray) rest
  let parameters := (findEnvDecl env name).elim [] (·.params.toList)
  (arguments.zip parameters).foldl (init := called) fun body (x, parameter) =>
    if parameter.borrow || parameter.ty.isScalar then body else .inc x 1 true false body

def callWith (env : Environment) (name : Name) (amount : Nat) (spare : VarId) (rest : FnBody) : FnBody :=
  .vdecl spare .tobject (.lit (.num amount)) (call env name [spare] spare rest)

/-- It is there only if the model runs as machine code, which pays for itself. -/
def ticks : Name := `GodelMirrorTicks.start

def isMetered (env : Environment) (name : Name) : Bool :=
  let isExempt (module : Name) := isLibraryModule module || module == `GodelMirrorWire || env.contains ticks
  let module := (env.getModuleIdxFor? name).map (moduleAt env ·.toNat)
  name.getRoot == `GodelMirrorMeterTest || !(module.any isExempt || hasInitAttr env name)

/-- A walk is paid for by its caller, at once, which is quicker than at every turn. -/
def walkedBy (env : Environment) (name : Name) : Option Nat :=
  if isMetered env name then (findEnvDecl env name).bind Walk.listOf else none

def payFor (env : Environment) (callee : Name) (arguments : Array Arg) (spare : VarId) (rest : FnBody) : FnBody :=
  -- Running `sorry` would end the process.
  if callee == ``sorryAx then callWith env `reachedSorry 0 spare rest else
  if let some (.var list) := (walkedBy env callee).bind (arguments[·]?) then
    .vdecl spare .tobject (.lit (.num turn)) (call env `chargeEach [spare, list] spare rest) else
  let name := if callee matches .str _ "_redArg" | .str _ "_rarg" then callee.getPrefix else callee
  let variables := arguments.filterMap fun | .var x => some x | _ => none
  match costly.lookup name with
  | some (charge, places) =>
    if places.all (· < variables.size) then call env charge (places.map (variables[·]!)) spare rest else rest
  | none => rest

def lastParameter (parameters : Array Param) : Nat := parameters.foldl (max · ·.x.idx) 0

/-- The highest number of a variable or a label. Lean's own `maxIndex` is not in every release. -/
partial def lastIndex : FnBody → Nat
  | .vdecl x _ _ rest => max x.idx (lastIndex rest)
  | .jdecl label parameters block rest =>
    max (max label.idx (lastParameter parameters)) (max (lastIndex block) (lastIndex rest))
  | .case _ _ _ alts => alts.foldl (max · <| lastIndex ·.body) 0
  | body => if body.isTerminal then 0 else lastIndex body.body

/-- A variable that a function does not use. -/
def spareIn (parameters : Array Param) (body : FnBody) : VarId :=
  ⟨max (lastParameter parameters) (lastIndex body) + 1⟩

structure State where
  env : Environment
  /-- Bodies to copy in place of those that Lean compiled. -/
  bodies : NameMap FnBody
  seen : NameSet := {}
  /-- Functions that call themselves, or that the library may call in a loop. -/
  loops : NameSet := {}

mutual

/-- The name to call in place of `name`. `callers` are the functions that led here. -/
partial def copy (callers : List Name) (name : Name) (isClosure := false) : StateM State Name := do
  let env := (← get).env
  unless isMetered env name do return name
  let some (.fdecl _ parameters type body _) := findEnvDecl env name | return name
  let isLoop := callers.contains name
  -- Our own readers and writers loop only over values that were paid for.
  let (isWire, isGenerated) := (name.getRoot == `GodelMirrorWire, name.getRoot == `GodelMirrorGenerated)
  if !isWire && (isLoop || isClosure && !isGenerated) then
    modify fun state => { state with loops := state.loops.insert name }
  unless (← get).seen.contains name do
    modify fun state => { state with seen := state.seen.insert name }
    let body := ((← get).bodies.find? name).getD body
    let spare := spareIn parameters body
    let body ← copyBody (name :: callers) spare body
    let body := if (← get).loops.contains name then callWith env `charge turn spare body else body
    let copied := Decl.fdecl (copyOf name) parameters type body {}
    modify fun state => { state with env := declMapExt.addEntry state.env copied }
  return copyOf name

partial def copyBody (callers : List Name) (spare : VarId) (body : FnBody) : StateM State FnBody := do
  let go := copyBody callers spare
  match body with
  | .vdecl x type (.fap callee arguments) rest =>
    let env := (← get).env
    if callers.head? == some callee && (walkedBy env callee).isSome then
      return .vdecl x type (.fap (copyOf callee) arguments) rest
    return payFor env callee arguments spare (.vdecl x type (.fap (← copy callers callee) arguments) (← go rest))
  | .vdecl x type (.pap callee arguments) rest =>
    return .vdecl x type (.pap (← copy callers callee (isClosure := true)) arguments) (← go rest)
  | .jdecl label parameters block rest => return .jdecl label parameters (← go block) (← go rest)
  | .case type x xType alts =>
    return .case type x xType (← alts.mapM fun alt => return alt.setBody (← go alt.body))
  | body => if body.isTerminal then return body else return body.setBody (← go body.body)

end

/-- An environment in which `copyOf name` can be evaluated. -/
def metered (env : Environment) (name : Name) (bodies : NameMap FnBody := {}) : Environment :=
  ((copy [] name).run { env, bodies }).2.env

end Meter
