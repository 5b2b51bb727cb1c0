import Signature

/-!
# A theorem as a test of the implementation

Each call of a mirrored function in its statement goes through `observe`, which notes the call and
takes the implementation's answer where one was sent along.
-/

open Lean Meta

namespace Statement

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

def withObservers (mirrored : Array ConstantInfo) (claim : Expr) : GenerateM Expr :=
  transform claim (skipConstInApp := true)
    (pre := fun term => do
      if ← isProof term then return .done term
      let isPartial := mirrored.any (term.isAppOf ·.name) && (← whnf (← inferType term)).isForall
      if isPartial then return .visit (← etaExpand term) else return .continue)
    (post := fun term => do
      let some info := mirrored.find? (term.isAppOf ·.name) | return .done term
      return .done ((← observed info term).getD term))

/-- The variables of a term that is made of them and constructors alone. -/
partial def patternVariables (free : Array Expr) (pattern : Expr) : MetaM (Option (Array Expr)) := do
  if pattern.isFVar then return if free.contains pattern then #[pattern] else none
  let some (ctor, arguments) ← constructorApp? pattern | return none
  let parts ← (arguments.extract ctor.numParams arguments.size).mapM (patternVariables free)
  let all := parts.flatMap (·.getD #[])
  return if parts.all (·.isSome) && all.toList.eraseDups.length == all.size then all else none

/-- If a premise says what some of `free` are: the pattern that holds them, and its value. -/
def solution (free : Array Expr) (premise : Expr) : MetaM (Option (Expr × Expr × Array Expr)) := do
  let some (_, left, right) := premise.eq? | return none
  [(left, right), (right, left)].findSomeM? fun (pattern, value) => do
    let some variables ← patternVariables (free.filter (!value.containsFVar ·.fvarId!)) pattern | return none
    return if variables.isEmpty then none else some (pattern, value, variables)

def noVerdict : Expr := noneOf jsonType

/-- `body`, with the variables of each pattern taken from its value. -/
partial def matching (pairs : List (Expr × Expr)) (body : Expr) : GenerateM Expr := do
  let (pattern, value) :: rest := pairs | return body
  let some (ctor, arguments) ← constructorApp? pattern
    | return .letE `x (← inferType pattern) value ((← matching rest body).abstract #[pattern]) false
  byCases value (optionType jsonType) fun other fields =>
    if other.name != ctor.name then pure noVerdict
    else matching ((arguments.toList.drop ctor.numParams).zip fields.toList ++ rest) body

/-- Like `Signature.withParameters`, but a proposition is left as it was written. -/
partial def withBinders (type : Expr) (binders : Array Expr) (k : Array Expr → Expr → GenerateM α) :
    GenerateM α := do
  let .forallE name domain body info := type.cleanupAnnotations | k binders type
  if ← isDefEq domain (.sort 1) then return ← withBinders (body.instantiate1 (mkConst ``Int)) binders k
  if info.isInstImplicit then
    if let .some found ← trySynthInstance domain then
      return ← withBinders (body.instantiate1 (← instantiateMVars found)) binders k
  withLocalDeclD name domain fun x => withBinders (body.instantiate1 x) (binders.push x) k

def describe (info : ConstantInfo) (mirrored : Array ConstantInfo) : GenerateM Json :=
  withLocalDeclD `json jsonType fun json => do
    withBinders (← inferType (Signature.atLowestLevels info)) #[] fun binders conclusion => do
      let proofs ← binders.filterM (isProof ·)
      let data := binders.filter (!proofs.contains ·)
      let types ← data.mapM (inferType ·)
      let written ← proofs.mapM (inferType ·)
      let erased (e : Expr) := (proofs.zip written).foldr (fun (h, claim) e => e.replaceFVar h (anyProof claim)) e
      let premises := written.map erased
      let test := Decide.test fun type => return (← Codec.of type).write
      let mut free := data.filter fun x => !types.any (·.containsFVar x.fvarId!)
      let mut inputs := data
      let mut around : Expr → GenerateM Expr := pure
      for premise in premises do
        let outer := around
        if let some (pattern, value, solved) ← solution free premise then
          let value ← withObservers mirrored value
          inputs := inputs.filter (!solved.contains ·)
          around := fun body => matching [(pattern, value)] body >>= outer
        else
          let holds ← test (← withObservers mirrored premise)
          around := fun body => outer (ifThenElse (optionType jsonType) holds body noVerdict)
        free := free.filter (!premise.containsFVar ·.fvarId!)
      let verdict := wire `writeBool #[← test (← withObservers mirrored (erased conclusion))]
      let record ← Codec.record inputs json jsonType
      let body ← record.readAround (← around (someOf jsonType verdict))
      let batch ← Signature.defineBatch json (wire `observing #[json, .lam `_ (mkConst ``Unit) body .default])
      return .mkObj [("batch", batch), ("parameters", .arr record.descriptions), ("call", .arr #[]),
        ("result", Codec.described "string"), ("variants", .mkObj (← get).variants),
        ("lean", toString (userName info.name))]

end Statement
