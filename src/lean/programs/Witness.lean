import Lean.Meta.AppBuilder
import Basics

/-! # Looking for values that meet a theorem's premises -/

open Lean Meta

namespace Witness

/-- One from each in turn. -/
def interleaved (rows : Array (Array α)) : Array α :=
  let longest := rows.foldl (max · ·.size) 0
  (Array.range longest).flatMap fun place => rows.filterMap (·[place]?)

/-- Up to `most` ways to pick one of each, the earliest picks first. -/
def picks (most : Nat) (options : List (Array Expr)) : Array (List Expr) :=
  options.foldr (init := #[[]]) fun own later => Id.run do
    let mut found := #[]
    for total in [0 : own.size + later.size] do
      for i in [0 : min (total + 1) own.size] do
        if let some rest := later[total - i]? then found := found.push (own[i]! :: rest)
      if found.size ≥ most then break
    return found.extract 0 most

/-- Small values of a type, and those next to the `literals`. None if it is not plain data. -/
partial def valuesOf (literals : Array Literal) (depth : Nat) (type : Expr) : MetaM (Array Expr) := do
  let type ← whnf type
  let numbers := #[0, 1, 2] ++ literals.flatMap fun | .natVal n => #[n, n + 1, n - 1] | _ => #[]
  let numbers := (numbers ++ #[3, 4, 5, 8]).toList.eraseDups.toArray
  if type.isConstOf ``Nat then return numbers.map mkNatLit
  if type.isConstOf ``Int then return numbers.flatMap fun n => #[toExpr (Int.ofNat n), toExpr (Int.negSucc n)]
  if type.isConstOf ``String then
    return (#["a", "b", ""] ++ literals.filterMap fun | .strVal text => some text | _ => none).map mkStrLit
  let .const name levels := type.getAppFn | throwError "not data"
  let info ← getConstInfoInduct name
  if info.numIndices > 0 then throwError "not data"
  -- Only recursion uses up depth, or a value inside a few wrappers would never be tried.
  let isRecursive := info.isRec || info.isNested
  if isRecursive && depth == 0 then return #[]
  interleaved <$> info.ctors.toArray.mapM fun ctor => do
    let ctor := mkAppN (.const ctor levels) type.getAppArgs
    let fields ← forallTelescope (← inferType ctor) fun fields _ => fields.mapM inferType
    if fields.any (·.hasFVar) then throwError "not data"
    return (picks 12 (← fields.toList.mapM (valuesOf literals (if isRecursive then depth - 1 else depth)))).map (mkAppN ctor ·.toArray)

partial def literalsIn (e : Expr) (found : Array Literal) : Array Literal :=
  match e with
  | .lit literal => if found.contains literal then found else found.push literal
  | .app f a => literalsIn a (literalsIn f found)
  | .lam _ a b _ | .forallE _ a b _ => literalsIn b (literalsIn a found)
  | .mdata _ a => literalsIn a found
  | _ => found

/--
Whether the kernel finds that `test` is `answer`, within so many thousand heartbeats. It is put to it as a
theorem, since only that has a limit.
-/
def reducesTo (budget : Nat) (answer : Bool) (test : Expr) : MetaM Bool := do
  let (type, value) := (← mkEq test (toExpr answer), ← mkEqRefl (toExpr answer))
  withOptions (·.insert `maxHeartbeats (.ofNat budget)) <|
    kernelTakes (.thmDecl { name := `GodelMirrorWarnings.evaluated, levelParams := [], type, value })

def maxTries := 60

/-- Whether the kernel finds the `premises` true of some small values. Not to find any shows nothing. -/
def isMet (variables premises : Array Expr) (sources : Array Expr) : MetaM Bool := do
  if variables.size > 4 then return false
  let claim := premises.foldr mkAnd (.const ``True [])
  let test ← mkLambdaFVars variables (← mkDecide claim)
  let types ← variables.mapM inferType
  if test.hasFVar || types.any (·.hasFVar) then return false
  let literals := sources.foldr literalsIn #[]
  (picks maxTries (← types.toList.mapM (valuesOf literals 3))).anyM fun values =>
    reducesTo 10 true (test.beta values.toArray)

end Witness
