import Observe

/-! # A definition with one operator, constant or branch changed. All its mutants are compiled as one copy. -/

open Lean Meta

namespace Mutants

def maxChanges := 40

def operators : List (Name × Name) := [
  (``HAdd.hAdd, ``HSub.hSub), (``HSub.hSub, ``HAdd.hAdd), (``HMul.hMul, ``HAdd.hAdd), (``HDiv.hDiv, ``HMod.hMod),
  (``HMod.hMod, ``HDiv.hDiv), (``Min.min, ``Max.max), (``Max.max, ``Min.min), (``and, ``or), (``or, ``and),
  (``BEq.beq, ``bne), (``bne, ``BEq.beq), (``LT.lt, ``LE.le), (``LE.le, ``LT.lt), (``GT.gt, ``GE.ge), (``GE.ge, ``GT.gt),
  (``Eq, ``Ne), (``Ne, ``Eq), (``And, ``Or), (``Or, ``And), (``List.all, ``List.any), (``List.any, ``List.all)]

/-- Ways to change the head of a term. One that does not type-check throws. -/
partial def alternatives (e : Expr) : MetaM (List (MetaM Expr)) := do
  let (name, arguments) := (e.getAppFn.constName?.getD .anonymous, e.getAppArgs)
  if let (some other, .app (.app head a) b) := (operators.lookup name, e) then
    -- Code inside a proposition runs only through the instance that decides it, so it is changed from out here.
    let inner ← if ← isProp e then
        pure ((← alternatives a).map (Functor.map (mkApp2 head · b)) ++ (← alternatives b).map (Functor.map (mkApp2 head a)))
      else pure []
    return mkAppM other #[a, b] :: inner
  match name, arguments with
  | ``OfNat.ofNat, #[type, .lit (.natVal n), _] => return [mkNumeral type (n + 1)]
  | ``Bool.true, _ => return [pure (toExpr false)]
  | ``Bool.false, _ => return [pure (toExpr true)]
  | ``List.cons, #[_, _, rest] => return [pure rest]
  | ``HAppend.hAppend, #[_, _, _, _, a, b] => return [mkAppM name #[b, a]]
  | ``Decidable.decide, #[claim, _] => return (← alternatives claim).map (· >>= mkDecide)
  | ``ite, #[_, test, _, yes, no] =>
    return [pure yes, pure no] ++ (← alternatives test).map fun other => do mkAppM ``ite #[← other, yes, no]
  | _, _ => return []

/-- Applies `change` to the parts of a term that its author wrote. -/
def inParts (change : Expr → StateT Nat MetaM Expr) : Expr → StateT Nat MetaM Expr
  | .mdata _ inner => change inner
  | e@(.lam ..) => lambdaTelescope e fun xs body => do mkLambdaFVars xs (← change body)
  | .letE name type value body _ => do
    withLetDecl name type (← change value) fun x => do mkLetFVars #[x] (← change (body.instantiate1 x))
  | e => do
    let (function, arguments) := (e.getAppFn, e.getAppArgs)
    -- An index that a proof vouches for is not checked when the code runs.
    let isVouched ← arguments.anyM (isProof ·)
    let parameters := (← getFunInfoNArgs function arguments.size).paramInfo
    let changed ← arguments.zipIdx.mapM fun ((argument, place) : Expr × Nat) =>
      let isWritten := parameters[place]?.all ParamInfo.isExplicit && !argument.isRawNatLit
      if isWritten && (argument.isLambda || !isVouched) then change argument else pure argument
    return mkAppN function changed

/-- With a call of `change` for each alternative. The state is how many there are. -/
partial def withChanges (e : Expr) : StateT Nat MetaM Expr := do
  if ← isProof e <||> isTypeFormer e <||> (do return (← isClass? (← inferType e)).isSome) then return e
  let mut result ← inParts withChanges e
  let type ← inferType e
  for alternative in ← alternatives e do
    let fitting : MetaM (Option Expr) := try
        let other ← instantiateMVars (← alternative)
        if ← isTypeCorrect other <&&> do isDefEq (← inferType other) type then pure (some other) else pure none
      catch _ => pure none
    if (← get) == maxChanges then break
    let some other ← fitting | continue
    let number ← modifyGet fun count => (count, count + 1)
    result := mkApp4 (.const `GodelMirrorWire.change [← getLevel type]) type (mkRawNatLit number) (Observe.thunk result) (Observe.thunk other)
  return result

/-- The changed code of a definition and of its `where` helpers, and how many changes there are. -/
def changed (info : ConstantInfo) : MetaM (Array (ConstantInfo × Expr) × Nat) := do
  let env ← getEnv
  let isOwn (name : Name) := (userName info.name).isPrefixOf (userName name)
  let names := (Observe.callGraph env #[] #[.const info.name []]).map (·.1) |>.filter isOwn
  StateT.run (s := 0) <| (← names.filterM (Observe.hasOwnCode ·)).mapM fun name => do
    return (← getConstInfo name, ← withChanges (Observe.codeOf env name).get!)

/-- A batch that runs the mutant whose number follows the input. -/
def describe (info : ConstantInfo) : GenerateM Json := do
  let (codes, count) ← changed info
  let batch ← Signature.describe info (← Observe.withCopies codes) fun json body => wire `mutating #[json, Observe.thunk body]
  return .mkObj [("batch", batch.getObjValD "batch"), ("count", count)]

partial def only (number : Option Nat) (code : Expr) : Expr := code.replace fun e =>
  if e.isAppOfArity `GodelMirrorWire.change 4 then
    only number ((e.getArg! (if (e.getArg! 1).rawNatLit? == number then 3 else 2)).beta #[mkConst ``Unit.unit])
  else none

/-- One mutant, as Lean. -/
def text (info : ConstantInfo) (number : Nat) : GenerateM Json := do
  let some (owner, code) := (← changed info).1.find? fun (_, code) => only number code != only none code
    | refuse "there is no such mutant"
  return .mkObj [("text", s!"def {userName owner.name} := {← pretty (only number code)}")]

end Mutants
