import Observe

/-! # A theorem as a test of the port, whose answers stand in for those of the mirrored functions -/

open Lean Meta

namespace Statement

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

/-- If the verdict on `conclusion` would be Lean's own and not the port's, why. `isFed` if a premise gives it a value. -/
def whyIndependent (mirrored : Array Name) (conclusion : Expr) (missed : Array Name) (isFed : Bool) : MetaM (Option String) := do
  if let some name := missed[0]? then
    return s!"its conclusion calls {userName name} at types that the port is not tried at"
  let graph := Observe.callGraph (← getEnv) mirrored #[conclusion]
  if isFed || (conclusion.getUsedConstants ++ graph.flatMap (·.2)).any mirrored.contains then return none
  let own ← (graph.map (·.1)).findM? fun name => do
    let type := (← getConstInfo name).type
    let isAuxiliary ← isInstance name <||> isMatcher name <||> isProjectionFn name <||> Observe.isAboutTypes type
    return !isAuxiliary && type.isForall && name.getRoot != `GodelMirrorGenerated && !(userName name).isInternalDetail
  return own.map (s!"its conclusion calls {userName ·}, which is not paired, and nothing that is")

/-- Of `A ↔ B`, the only side that reaches `mirrored`. The theorem says that the other agrees with Lean's own verdict on it. -/
def dependentSide (mirrored : Array Name) (conclusion : Expr) : MetaM (Option Expr) := do
  let some (a, b) := conclusion.cleanupAnnotations.iff? | return none
  let env ← getEnv
  let written (name : Name) : Option Expr := do
    let .inductInfo info ← env.find? name | Observe.codeOf env name
    guard !isLibrary env name
    return mkAppN default (info.ctors.toArray.filterMap fun ctor => (env.find? ctor).map (·.type))
  let reaches (side : Expr) := (side.getUsedConstants ++ (Observe.callGraph env mirrored #[side] written).flatMap (·.2)).any mirrored.contains
  return if reaches a == reaches b then none else if reaches a then a else b

/-- `isForRivals` lets one side of an `↔` stand for the conclusion, so the other need not be decidable. -/
def describe (info : ConstantInfo) (mirrored : Array ConstantInfo) (isForRivals : Bool) : GenerateM Json :=
  withLocalDeclD `json jsonType fun json => do
    withBinders (← inferType (Signature.atLowestLevels info)) #[] fun binders conclusion => do
      let proofs ← binders.filterM (isProof ·)
      let data := binders.filter (!proofs.contains ·)
      let types ← data.mapM (inferType ·)
      let written ← proofs.mapM (inferType ·)
      let erased (e : Expr) := (proofs.zip written).foldr (fun (h, claim) e => e.replaceFVar h (anyProof claim)) e
      let test := Decide.test fun type => return (← Codec.of type).write
      let mut free := data.filter fun x => !types.any (·.containsFVar x.fvarId!)
      let mut inputs := data
      -- For each premise its test, or else a pattern and the value that it is solved from.
      let mut premises : Array (Option Expr × Expr) := #[]
      for premise in written.map erased do
        if let some (pattern, value, solved) ← solution free premise then
          inputs := inputs.filter (!solved.contains ·)
          premises := premises.push (pattern, value)
        else premises := premises.push (none, ← test premise)
        free := free.filter (!premise.containsFVar ·.fvarId!)
      let side? ← if isForRivals then dependentSide (mirrored.map (·.name)) conclusion else pure none
      let holds ← test (erased (side?.getD conclusion))
      let { terms, missed } ← Observe.throughHelpers mirrored (#[holds] ++ premises.map (·.2))
      let verdict ← (premises.zip (terms.extract 1 terms.size)).foldrM (init := someOf jsonType (wire `writeBool #[terms[0]!]))
        fun
          | ((some pattern, _), value), body => matching [(pattern, value)] body
          | (_, isMet), body => pure (ifThenElse (optionType jsonType) isMet body noVerdict)
      let isFed := data.any fun x => !inputs.contains x && holds.containsFVar x.fvarId!
      let independence ← whyIndependent (mirrored.map (·.name)) holds missed[0]! isFed
      let record ← Codec.record inputs json jsonType
      let body ← record.readAround verdict
      let batch ← Signature.defineBatch json (wire `observing #[json, Observe.thunk body])
      return .mkObj [("batch", batch), ("parameters", .arr record.descriptions), ("call", .arr #[]),
        ("result", Codec.described "string"), ("variants", .mkObj (← get).variants),
        ("lean", toString (userName info.name)), ("whyIndependent", toJson independence),
        ("isOneSide", side?.isSome), ("missesCalls", missed.any (!·.isEmpty))]

end Statement
