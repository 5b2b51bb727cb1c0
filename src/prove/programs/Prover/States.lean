import Prover.Close

/-! # Guessing which Lean values a loop's variables stand for -/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

/-- The ways in which the port might write a term of the model. -/
partial def writingsOf (term : Expr) : ProverM (Array Expr) := do
  let type ← whnfR (← inferType term)
  let wrapped (names : Array Name) (inner : Expr) := names.map (mkConst · |>.app inner)
  if type.isConstOf ``Nat then return wrapped #[``Js.Value.number, ``Js.Value.bigint] (asInteger term)
  if type.isConstOf ``Char then return wrapped #[``Js.Value.string] (mkApp (mkConst ``String.singleton) term)
  if [``UInt8, ``UInt16, ``UInt32, ``UInt64].any type.isConstOf then return ← writingsOf (← mkAppM (type.constName! ++ `toNat) #[term])
  if type.isAppOf ``Array then return ← writingsOf (← mkAppM ``Array.toList #[term])
  if type.isAppOf ``List then
    let writers ← withLocalDeclD `item type.appArg! fun item => do
      (← writingsOf item).mapM (mkLambdaFVars #[item] · >>= fun f => pure f.eta)
    let texts := if type.appArg!.isConstOf ``Char then wrapped #[``Js.Value.string] (mkApp (mkConst ``String.ofList) term) else #[]
    return texts ++ (← writers.flatMapM fun write =>
      return wrapped #[``Js.Value.array, ``Js.Value.set] (← mkAppM ``List.map #[write, term]))
  let primitives := #[``Js.Value.number, ``Js.Value.bigint, ``Js.Value.boolean, ``Js.Value.string, ``Js.Value.float]
  let names ← (primitives ++ (← read).writers).filterM fun name => do
    let .forallE _ domain result _ ← inferType (mkConst name) | return false
    pure (result.isConstOf ``Js.Value) <&&> isDefEq domain type
  return wrapped names term

def collections : List Name := [``Js.Value.array, ``Js.Value.set, ``Js.Value.dictionary, ``Js.Value.table]

/-- The functions with which these terms write the items of a list, and those of the primitives. -/
def itemWriters (terms : Array Expr) : ProverM (Array Expr) := do
  let lists ← terms.flatMapM (subterms · fun e => e.isAppOfArity ``List.map 4 && (e.getArg! 1).isConstOf ``Js.Value)
  let isPlain (write : Expr) := !write.hasFVar && !mentions [``HAdd.hAdd, ``HMul.hMul, ``HSub.hSub] write
  let primitives := #[``Js.Value.number, ``Js.Value.bigint, ``Js.Value.string].map mkConst
  return (((lists.map (·.getArg! 2 |>.eta)).filter isPlain) ++ primitives).toList.eraseDups.toArray

/-- What to take the variables for. With no `item`, a collection holds any values. -/
structure Reading where
  isNatural : Bool
  item : Option Expr

/-- A loop's state with a hole for each part that a turn may change. -/
partial def withHoles (reading : Reading) (state : Expr) : StateT (Array Expr) ProverM Expr := do
  let hole (write : Expr) : StateT (Array Expr) ProverM Expr := do
    let part ← mkFreshExprMVar (← inferType write).bindingDomain!
    modify (·.push part)
    return write.beta #[part]
  if reading.isNatural && [``Js.Value.number, ``Js.Value.bigint].any state.isAppOf then
    return ← hole (.lam `n (mkConst ``Nat) (.app state.appFn! (asInteger (.bvar 0))) .default)
  if let some write := reading.item.filter fun _ => collections.any state.isAppOf then
    let type ← mkAppM ``List #[(← inferType write).bindingDomain!]
    return ← hole (← withLocalDeclD `items type fun items => do
      mkLambdaFVars #[items] (.app state.appFn! (← mkAppM ``List.map #[write, items])))
  if ([``Js.Value.number, ``Js.Value.bigint, ``Js.Value.boolean, ``Js.Value.string, ``Js.Value.float] ++ collections).any state.isAppOf then
    return ← hole state.appFn!
  if (← inferType state).isConstOf ``Js.Value then
    for name in (← readThe Setting).writers do
      let write := mkConst name
      let type ← inferType write
      let fits := type.bindingBody!.isConstOf ``Js.Value && !type.bindingDomain!.isConstOf ``Js.Value
      if ← pure fits <&&> (withoutModifyingMCtx do fit (.app write (← mkFreshExprMVar type.bindingDomain!)) state : ProverM _) then
        return ← hole write
  if ← isConstructorApp state then return mkAppN state.getAppFn (← state.getAppArgs.mapM (withHoles reading))
  else return state

def tupleOf (parts : List Expr) : MetaM Expr := match parts with
  | [] => pure (mkConst ``Unit.unit)
  | [only] => pure only
  | first :: rest => do mkAppM ``Prod.mk #[first, ← tupleOf rest]

def partsOf (tuple : Expr) : Nat → MetaM (List Expr)
  | 0 => pure []
  | 1 => pure [tuple]
  | count + 1 => do return (← mkAppM ``Prod.fst #[tuple]) :: (← partsOf (← mkAppM ``Prod.snd #[tuple]) count)

/-- The parts of a state, as a tuple. -/
def partsIn (represent state : Expr) (count : Nat) : ProverM (Option Expr) := do
  let type := (← inferType represent).bindingDomain!
  let holes ← withLocalDeclD `state type fun x => do (← partsOf x count).mapM (inferType ·)
  let tuple ← tupleOf (← holes.mapM fun (type : Expr) => mkFreshExprMVar type)
  let pattern ← Meta.transform (represent.beta #[tuple]) (post := fun e =>
    return .done (if (e.isAppOfArity ``Prod.fst 3 || e.isAppOfArity ``Prod.snd 3) && e.appArg!.isAppOfArity ``Prod.mk 4
      then e.appArg!.getArg! (if e.isAppOf ``Prod.fst then 2 else 3) else e))
  if ← fit pattern state then some <$> instantiateMVars tuple else return none

/-- The readings that are worth trying for a loop, the likeliest first. `context` is what stands around it. -/
def readingsFor (initial body : Expr) (context : Array Expr) : ProverM (Array Reading) := do
  -- A theorem about a function of naturals applies only to a state that is known to be one.
  let isNatural ← (← read).lemmas.anyM fun lemma => do
    let statement ← instantiateMVars (← inferType lemma)
    return (statement.getUsedConstants.any fun name => isPorts name && (mkConst name).occurs body) &&
      (statement.find? fun e => e.isForall && e.bindingDomain!.isConstOf ``Nat).isSome
  unless mentions collections initial do return #[{ isNatural, item := none }]
  let typed := (← itemWriters (#[initial] ++ context)).map fun write =>
    { isNatural := isNatural || mentions [``Nat.cast] write, item := write : Reading }
  return typed.push { isNatural, item := none }

end GodelMirrorPort.Prover
