import Attempt

/-! # A division in `Nat` that a theorem's premises make 0 -/

open Lean Meta

namespace Warnings

def division? (e : Expr) : Option (Expr × Expr) := do
  guard (e.isAppOfArity ``HDiv.hDiv 6 && (e.getArg! 0).isConstOf ``Nat && (e.getArg! 1).isConstOf ``Nat)
  return (e.getArg! 4, e.getArg! 5)

/-- A function that is passed beside a list, as to `map`, is taken to get the items of that list. -/
partial def zeroDivisionIn (info : ConstantInfo) (binders : Array Expr) (e : Expr) : MetaM (Option Json) := do
  if (e.find? (division? · |>.isSome)).isNone then return none
  if let some (a, b) := division? e then
    let tactic := if (← getLCtx).any (·.userName == `isItem) then "grind" else "omega"
    if a.hasFVar || b.hasFVar then
      if let some uses ← confirm info binders (← mkLt a b) 500 [tactic] then
        return warningSign "truncation" [("shown", s!"under its premises {← pretty e} is 0 in Nat"), ("uses", uses)]
  e.getAppArgs.findSomeM? fun argument => do
    let .lam name type body _ := argument | zeroDivisionIn info binders argument
    let some list ← e.getAppArgs.findM? fun other => do
      let own ← inferType other
      return (own.isAppOfArity ``List 1 || own.isAppOfArity ``Array 1) && own.appArg! == type
      | return none
    withLocalDeclD name type fun item => do
      withLocalDeclD `isItem (← mkAppM ``Membership.mem #[list, item]) fun isItem =>
        zeroDivisionIn info (binders ++ #[item, isItem]) (body.instantiate1 item)

def zeroDivision (info : ConstantInfo) : MetaM (Option Json) := do
  if (info.type.getForallBody.find? (division? · |>.isSome)).isNone then return none
  forallTelescope info.type fun binders conclusion => do
    -- To give the value of the division is what such a theorem is for.
    let statesValue := conclusion.eq?.any fun (_, a, b) => (division? a).isSome || (division? b).isSome
    if statesValue || (← hypothesesIn binders).isEmpty then return none
    zeroDivisionIn info binders conclusion

end Warnings
