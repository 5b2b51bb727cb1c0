import Division
import Trivial
import Vacuous

/-! # Signs that a theorem says less than it seems to. `src/audit/warnings` words them. -/

open Lean Meta

namespace Warnings

/-- An instance of the author's, for library types, where the library has one that means otherwise. -/
def overriding (authorship : Authorship) (info : ConstantInfo) : MetaM (Option Json) := do
  let env ← getEnv
  (definitionsIn env info.type).findSomeM? fun candidate => do
    if !authorship.owns env candidate.name || candidate.type.getUsedConstants.any (authorship.owns env) then return none
    forallTelescope candidate.type fun parameters goal => do
      let some className ← isClass? goal | return none
      if (← isProp goal) || (nameText className).startsWith "Decidable" || className == ``Inhabited then return none
      let own := mkAppN (.const candidate.name (candidate.levelParams.map .param)) parameters
      let library? ← withoutModifyingEnv do
        if ← isInstance candidate.name then Attribute.erase candidate.name `instance
        synthInstance? goal
      let some library := library? | return none
      if library.getUsedConstants.any (authorship.owns env) || (← isDefEq own library) then return none
      let shown ← transform info.type (post := fun e =>
        return .done (if e.getAppArgs.any (·.isAppOf candidate.name) then e.setPPExplicit true else e))
      return warningSign "instance" [("name", jsonName (userName candidate.name)), ("class", ← pretty goal), ("shown", ← pretty shown)]

/-- `1 / 2` or `2 - 3`, other than to state its value. -/
def truncated (info : ConstantInfo) : MetaM (Option Json) := do
  let valueOf (e : Expr) : Option (String × String) := do
    let #[type, _, _, _, a, b] := e.getAppArgs | none
    let (a, b) := (← a.int?, ← b.int?)
    let isNat := type.isConstOf ``Nat
    if e.isAppOf ``HDiv.hDiv && (isNat || type.isConstOf ``Int) && a % b != 0 then some (s!"{a} / {b}", s!"{a / b} in {type}")
    else if e.isAppOf ``HSub.hSub && isNat && a < b then some (s!"{a} - {b}", "0 in Nat")
    else none
  let statesValue := info.type.eq?.any fun (_, a, b) => [(a, b), (b, a)].any fun (sum, value) => (valueOf sum).isSome && value.int?.isSome
  if statesValue || (info.type.find? (valueOf · |>.isSome)).isNone then return none
  -- Nobody wrote what stands only in an implicit argument, such as the length of an empty vector's tail.
  let statement ← pretty info.type
  let isShown (e : Expr) := (valueOf e).any fun (sum, _) => (statement.splitOn sum).length > 1
  return ((info.type.find? isShown).bind valueOf).bind fun (sum, value) => warningSign "truncation" [("shown", s!"{sum} is {value}")]

/-- What `src/audit` needs to tell a mistyped name, or notation that hides something. -/
def wording (info : ConstantInfo) (hasNotation : Bool) : MetaM (Option Json) := do
  let binders ← forallTelescope info.type fun binders _ => binders.mapM fun x => do
    let binder ← x.fvarId!.getDecl
    return Json.arr #[toString binder.userName, binder.binderInfo.isImplicit, ← isProof x]
  let plain ← if hasNotation then withOptions (·.setBool `pp.notation false) (pretty info.type) else pure ""
  return warningSign "wording" [("binders", .arr binders), ("shown", plain)]

def describe (authorship : Authorship) (info : ConstantInfo) : MetaM Json := do
  if info matches .axiomInfo _ then return toJson (← attempt 20000 (falseAxiom info)).toList
  -- Premises that cannot hold make any conclusion trivial, and are the cause to name.
  let hollow := [vacuous info, trivial authorship info, zeroDivision info].findSomeM? (attempt 20000)
  let checks := [overriding authorship info, truncated info, wording info authorship.hasNotation]
  return toJson ((← hollow).toList ++ (← checks.filterMapM (attempt 20000)))

end Warnings
