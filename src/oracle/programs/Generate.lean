import Lean.Meta.Basic
import Lean.Meta.CollectFVars
import Lean.Compiler.ImplementedByAttr
import Lean.Compiler.Main
import Basics

/-!
# Generating code beside a user's model

Code is built as terms, never as text, so no name of the user's needs quoting or can be private.
It is `unsafe`, so it needs no proofs and no proof can use it.
-/

open Lean Meta

structure Generated where
  /-- The helper for each type or proposition, with its free variables bound. -/
  helpers : Std.HashMap Expr Nat := {}
  /-- Definitions that wait to be compiled together. -/
  pending : Array DefinitionVal := #[]
  /-- A description of each inductive type, under the number of its helper. -/
  variants : List (String × Json) := []
  count : Nat := 0

abbrev GenerateM := StateRefT Generated MetaM

def wire (name : Name) (arguments : Array Expr := #[]) : Expr :=
  mkAppN (.const (`GodelMirrorWire ++ name) []) arguments

def jsonType : Expr := .const ``Json []
def boolType : Expr := .const ``Bool []
def optionType (type : Expr) : Expr := .app (.const ``Option [0]) type
def noneOf (type : Expr) : Expr := .app (.const ``Option.none [0]) type
def someOf (type value : Expr) : Expr := mkApp2 (.const ``Option.some [0]) type value
def anyProof (claim : Expr) : Expr := .app (.const ``lcProof []) claim
def arrow (source target : Expr) : Expr := .forallE `_ source target .default

def ifThenElse (type test yes no : Expr) : Expr :=
  let motive := .lam `_ boolType type .default
  mkApp4 (.const ``Bool.casesOn [1]) motive test no yes

def jsonArray (items : Array Expr) : Expr :=
  let empty := mkApp2 (.const ``Array.mkEmpty [0]) jsonType (mkRawNatLit items.size)
  .app (.const ``Json.arr []) (items.foldl (mkApp3 (.const ``Array.push [0]) jsonType) empty)

def refuse (reason : String) : MetaM α := throwError reason

def quoted (e : Expr) : MetaM String := return s!"`{← pretty e}`"

def freshIndex : GenerateM Nat := modifyGet fun state =>
  (state.count, { state with count := state.count + 1 })

def generatedName (role : String) (index : Nat) : Name := .str `GodelMirrorGenerated s!"{role}{index}"

/-- The free variables of `e` and of their types, in order. -/
def scopeOf (e : Expr) : MetaM (Array Expr) := do
  let found ← (collectFVars {} e).addDependencies
  return (← sortFVarIds found.fvarIds).map .fvar

def define (name : Name) (scope : Array Expr) (type value : Expr) : GenerateM Unit := do
  let type ← mkForallFVars scope type
  let value ← mkLambdaFVars scope value
  let definition := { name, levelParams := [], type, value, hints := .opaque, safety := .unsafe }
  modify fun state => { state with pending := state.pending.push definition }

/-- The number of the helper for `subject`. `make` defines it the first time, and may use it. -/
def helperFor (subject : Expr) (scope : Array Expr) (make : Nat → GenerateM Unit) :
    GenerateM Nat := do
  let key ← mkLambdaFVars scope subject
  if let some index := (← get).helpers[key]? then return index
  if key.approxDepth > 100 then refuse s!"{← quoted subject.getAppFn} unfolds without end"
  let index ← freshIndex
  modify fun state => { state with helpers := state.helpers.insert key index }
  make index
  return index

def compilePending : GenerateM Unit := do
  let pending := (← get).pending.toList
  if pending.isEmpty then return
  modify ({ · with pending := #[] })
  let names := pending.map (·.name)
  addAndCompile (.mutualDefnDecl (pending.map ({ · with all := names })))
  if (← getThe Core.State).messages.hasErrors then refuse "Lean cannot compile a call to it"

/-- `match x with …`, with a branch for each constructor. -/
def byCases (x result : Expr) (branch : ConstructorVal → Array Expr → GenerateM Expr) :
    GenerateM Expr := do
  let type ← whnf (← inferType x)
  let .const name levels := type.getAppFn | refuse s!"{← quoted type} has no constructors"
  let info ← getConstInfoInduct name
  if info.numIndices > 0 then refuse s!"{← quoted type} is an indexed family"
  let branches ← info.ctors.toArray.mapM fun ctor => do
    forallTelescope (← inferType (mkAppN (.const ctor levels) type.getAppArgs)) fun fields _ => do
      mkLambdaFVars fields (← branch (← getConstInfoCtor ctor) fields)
  let motive := .lam `_ type result .default
  return mkAppN (.const (mkCasesOnName name) (1 :: levels)) (type.getAppArgs ++ #[motive, x] ++ branches)
