import Signature

/-!
# Observing the calls of mirrored functions

Each call goes through `observe`, which notes it and takes the port's answer where one was sent
along. A helper of the author's that makes such a call is copied, and the copy's calls are observed.
-/

open Lean Meta

namespace Observe

/-- `term` with its call observed, if it is a whole call of `info` as that is mirrored. -/
def observed (info : ConstantInfo) (term : Expr) : GenerateM (Option Expr) := do
  let function := Signature.atLowestLevels info
  let type ← inferType term
  if (← unfoldType type).isSort || (← unfoldType type).isAppOf ``Decidable then return none
  let arguments? ← Signature.withParameters { term := function } (← inferType function) fun call _ => do
    if call.term.getAppNumArgs != term.getAppNumArgs then return none
    let pairs := call.term.getAppArgs.zip term.getAppArgs
    unless ← pairs.allM fun (ours, theirs) => pure ours.isFVar <||> isDefEq ours theirs do return none
    let implied ← Signature.impliedLengths call.variables
    let passed ← pairs.filterM fun (ours, _) => return ours.isFVar && !implied.any (·.1 == ours) && !(← isProof ours)
    return some (passed.map (·.2))
  let some arguments := arguments? | return none
  let written ← arguments.mapM fun argument => return (← Codec.of (← inferType argument)).write.app argument
  let codec ← Codec.of type
  -- The statement is still to be analysed, so all that it names has to exist.
  compilePending
  let input := jsonArray (#[.app (.const ``Json.str []) (mkStrLit "0")] ++ written)
  return wire `observe #[type, mkStrLit (nameText info.name), input, codec.read, codec.write, term]

/-- It gives a type, a proposition or a decision of one, and not data. -/
def isAboutTypes (type : Expr) : MetaM Bool :=
  forallTelescopeReducing type fun _ result => return result.isSort || result.isAppOf ``Decidable

structure Missed where
  /-- Mirrored functions that are called in a way that the port cannot be, such as at another type. -/
  names : Array Name := #[]

def withObservers (mirrored : Array ConstantInfo) (term : Expr) : StateT Missed GenerateM Expr :=
  transform term (skipConstInApp := true)
    (pre := fun term => do
      if ← isProof term then return .done term
      let isPartial := mirrored.any (term.isAppOf ·.name) && (← whnf (← inferType term)).isForall
      if isPartial then return .visit (← etaExpand term) else return .continue)
    (post := fun term => do
      let some info := mirrored.find? (term.isAppOf ·.name) | return .done term
      if let some call ← observed info term then return .done call
      unless ← isAboutTypes info.type do modify fun missed => ⟨missed.names.push info.name⟩
      return .done term)

/-- What runs when one of the author's definitions is called. -/
def codeOf (env : Environment) (name : Name) : Option Expr := do
  guard (!isLibrary env name && name.getRoot != `GodelMirrorWire && !isNoncomputable env name)
  let info ← env.find? name
  let others := (Compiler.getImplementedBy? env name).toList ++ [name ++ `_unsafe_rec]
  if let some other := others.find? env.contains then return .const other (info.levelParams.map .param)
  match info with
  | .defnInfo info => Decide.writtenBody env info
  | .opaqueInfo info => info.value
  | _ => none

/-- The author's definitions that these terms can run, each with those that it names. It stops at `mirrored`. -/
partial def callGraph (env : Environment) (mirrored : Array Name) (terms : Array Expr) (codeOf := codeOf env) :
    Array (Name × Array Name) :=
  (((terms.flatMap (·.getUsedConstants)).forM visit).run (#[], {})).2.1
where
  visit (name : Name) : StateM (Array (Name × Array Name) × NameSet) Unit := do
    if (← get).2.contains name || mirrored.contains name then return
    let some code := codeOf name | return
    modify fun (found, seen) => (found.push (name, code.getUsedConstants), seen.insert name)
    code.getUsedConstants.forM visit

/-- The definitions of `graph` that lead to one of `names`. -/
partial def callersIn (graph : Array (Name × Array Name)) (names : Array Name) (found : Array Name := #[]) : Array Name :=
  let more := graph.filter fun (name, uses) =>
    !found.contains name && uses.any fun used => names.contains used || found.contains used
  if more.isEmpty then found else callersIn graph names (found ++ more.map (·.1))

def hasOwnCode (name : Name) : MetaM Bool := do
  let type := (← getConstInfo name).type
  -- The compiler puts the recursor behind a `match` with a catch-all in its place, as it does a matcher.
  if name.isStr && name.getString!.startsWith "_sparseCasesOn" then return false
  return !(← isTypeFormerType type <||> isProp type <||> isMatcher name <||> isProjectionFn name)

/-- The definitions with code of their own through which these terms can call one of `mirrored`. -/
def helpersOf (mirrored : Array Name) (terms : Array Expr) : MetaM (Array Name) := do
  (callersIn (callGraph (← getEnv) mirrored terms) mirrored).filterM hasOwnCode

def thunk (body : Expr) : Expr := .lam `_ (mkConst ``Unit) body .default

/-- Compiles a copy of each definition with this code, and gives a way to have a term run the copies. -/
def withCopies (codes : Array (ConstantInfo × Expr)) : GenerateM (Expr → Expr) := do
  -- The copies may call one another, so nothing is analysed from here until all of them exist.
  let copies ← codes.mapM fun (info, _) => return (info, generatedName "helper" (← freshIndex), ← getLevel info.type)
  -- Lean takes definitions together only if they have the same universe parameters.
  let levelParams := (codes.toList.flatMap (·.1.levelParams)).eraseDups
  let redirected (term : Expr) := term.replace fun
    | original@(.const name levels) => copies.find? (·.1.name == name) |>.map fun (info, copy, sort) =>
      let all := levelParams.map fun param => ((info.levelParams.zip levels).lookup param).getD .zero
      mkApp3 (.const `GodelMirrorWire.standIn [sort.instantiateParams info.levelParams levels])
        (info.instantiateTypeLevelParams levels) (.const copy all) (thunk original)
    | _ => none
  for ((info, name, _), _, code) in copies.zip codes do
    let copy := { name, levelParams, type := arrow (mkConst ``Unit) info.type,
                  value := thunk (redirected code), hints := .opaque, safety := .unsafe : DefinitionVal }
    modify fun state => { state with pending := state.pending.push copy }
  compilePending
  return redirected

structure Observed where
  terms : Array Expr
  /-- For each term, the mirrored functions that it may call unobserved. -/
  missed : Array (Array Name)

/-- `terms` with every call of `mirrored` observed, through whatever helper. -/
def throughHelpers (mirrored : Array ConstantInfo) (terms : Array Expr) : GenerateM Observed := do
  compilePending
  let names := mirrored.map (·.name)
  let helpers ← (← helpersOf names terms).mapM fun name => do
    let (code, missed) ← (withObservers mirrored (codeOf (← getEnv) name).get!).run {}
    return (← getConstInfo name, code, missed.names)
  let watched ← terms.mapM fun term => (withObservers mirrored term).run {}
  let redirected ← withCopies (helpers.map fun (info, code, _) => (info, code))
  let env ← getEnv
  let missed := (terms.zip watched).map fun (term, _, own) =>
    let used := (callGraph env names #[term]).map (·.1)
    own.names ++ helpers.flatMap fun (info, _, missed) => if used.contains info.name then missed else #[]
  return { terms := watched.map (redirected ·.1), missed }

end Observe
