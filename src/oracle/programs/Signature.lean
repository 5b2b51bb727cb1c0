import Codec

/-! # A definition's signature, and code that calls it on an encoded input -/

open Lean Meta

namespace Signature

def atLowestLevels (info : ConstantInfo) : Expr := .const info.name (lowestLevels info)

structure Call where
  term : Expr
  /-- The parameters that are data or hypotheses. -/
  variables : Array Expr := #[]
  /-- How to write the call in Lean: text, or the place of one of `variables`. -/
  words : Array Json := #[]

/-- Whether a type is an action, as `MetaM Nat` is once it has its contexts. -/
partial def hasEffects (type : Expr) : MetaM Bool := do
  let some reduced ← try some <$> unfoldType type catch _ => pure none | return true
  pure reduced.isForall <&&> forallTelescope reduced fun _ body => hasEffects body

/-- Applies `call.term` to all its parameters: `Int` for a type, its instances, and variables. -/
partial def withParameters (call : Call) (type : Expr) (k : Call → Expr → GenerateM α) :
    GenerateM α := do
  let reduced ← if ← hasEffects type then pure type else unfoldType type
  let .forallE name domain body info := reduced | k call type
  let next (argument : Expr) (call : Call) :=
    withParameters { call with term := call.term.app argument } (body.instantiate1 argument) k
  if ← isDefEq domain.cleanupAnnotations (.sort 1) then
    let word ← if info.isExplicit then pure "Int" else pure s!"({← identifier name} := Int)"
    let words := if info.isExplicit || !name.hasMacroScopes then call.words.push word else call.words
    next (mkConst ``Int) { call with words }
  else if let .some found ← if info.isInstImplicit then trySynthInstance domain else pure .none then
    next (← instantiateMVars found) call
  else
    if info.isInstImplicit && !(← isProp domain) then refuse s!"it needs an instance of {← quoted domain}"
    withLocalDecl name info domain fun x =>
      next x { call with variables := call.variables.push x, words := call.words.push call.variables.size }

/-- An implicit length is not passed: for each, the parameter that is a `Vector` of that length. -/
def impliedLengths (variables : Array Expr) : MetaM (Array (Expr × Expr)) :=
  variables.filterMapM fun n => do
    if (← n.fvarId!.getBinderInfo).isExplicit then return none
    let vector? ← variables.findM? fun v => do
      let type ← whnf (← inferType v)
      return type.isAppOfArity ``Vector 2 && type.appArg! == n
    return vector?.map (n, ·)

/-- A definition that could be mirrored in place of one that cannot. -/
def wrapper (name : Name) (call : Call) (result : Expr) : MetaM String := do
  let head := s!"def {userName name}'"
  let isFamily (x : Expr) : MetaM Bool := do
    let values := (← whnf (← inferType x)).getForallBody
    return values.isSort && !values.isProp
  if ← call.variables.anyM isFamily then return s!"call it at plain types in a `{head}`"
  let mut binders := ""
  let mut arguments := ""
  for word in call.words do
    let .ok place := word.getNat? | arguments := s!"{arguments} {word.getStr?.toOption.getD ""}"
    let x := call.variables[place]!
    let type ← inferType x
    let text ← identifier (← x.fvarId!.getUserName)
    let isFunction := (← whnf type).isForall && !(← isProp type)
    let text := if (← x.fvarId!.getUserName).hasMacroScopes then s!"{text}{place}" else text
    unless isFunction do binders := s!"{binders} ({text} : {← pretty type})"
    if (← x.fvarId!.getBinderInfo).isExplicit then
      arguments := s!"{arguments} {if isFunction then "(fun _ => default)" else text}"
  if (arguments.splitOn "default").length > 1 then
    return s!"fix the function in a wrapper, such as `{head}{binders} := {userName name}{arguments}`"
  if ← hasEffects result then
    let given ← if result.isApp then (" : " ++ ·) <$> pretty result.appArg! else pure ""
    return s!"move its logic to a pure `{head}{binders}{given}`, and call that"
  return s!"wrap it in a `{head}` that takes and gives plain data, such as lists, and converts them"

/-- Defines `batch N`, which answers cases with `body`, and returns `N`. -/
def defineBatch (json body : Expr) : GenerateM Nat := do
  let index ← freshIndex
  define (generatedName "call" index) #[json] (optionType jsonType) body
  compilePending
  define (generatedName "batch" index) #[] boolType (wire `batch #[mkConst (generatedName "call" index)])
  compilePending
  return index

/-- What `Codec.record` makes of `variables`, with implied lengths read from their vectors. -/
def readVariables (variables : Array Expr) (json : Expr) : GenerateM (Array Expr × Codec.Record) := do
  let implied ← impliedLengths variables
  let passed := variables.filter fun x => !implied.any (·.1 == x)
  let record ← Codec.record passed json jsonType
  let data ← passed.filterM fun x => return !(← isProof x)
  let lengths := implied.map fun (_, vector) =>
    wire `lengthOfPart #[json, mkRawNatLit ((data.findIdx? (· == vector)).getD 0 + 1)]
  return (passed, { record with readAround := fun body =>
    return (← record.readAround body).replaceFVars (implied.map (·.1)) lengths })

/-- A proposition is answered with whether it holds. -/
def asData (term result : Expr) : GenerateM (Expr × Expr) := do
  if ← hasEffects result then refuse s!"{← quoted result} has effects"
  let type ← unfoldType result
  if type.isProp then return (← Decide.test (fun type => return (← Codec.of type).write) term, boolType)
  if type.isAppOfArity ``Decidable 1 then
    return (mkApp2 (.const ``Decidable.decide []) type.appArg! term, boolType)
  return (term, result)

/-- `redirected` may have the call run other code than the definition's own. `around` gets the input and the code that answers it. -/
def describe (info : ConstantInfo) (redirected : Expr → Expr := id) (around : Expr → Expr → Expr := fun _ => id) : GenerateM Json := do
  if isNoncomputable (← getEnv) info.name then refuse "it is noncomputable"
  let function := atLowestLevels info
  withLocalDeclD `json jsonType fun json => do
    withParameters { term := function } (← inferType function) fun call result => do
      let (passed, record, codec, term) ← try
          let (passed, record) ← readVariables call.variables json
          let (term, type) ← asData call.term result
          pure (passed, record, ← Codec.of type, term)
        catch error =>
          let reason ← error.toMessageData.toString
          if reason.startsWith "there is no way" then refuse reason
          else refuse s!"{reason}; {← wrapper info.name call result}"
      let words := call.words.filterMap fun word => match word.getNat? with
        | .ok place => (passed.findIdx? (· == call.variables[place]!)).map toJson
        | _ => some word
      let batch ← defineBatch json (around json (← record.readAround (someOf jsonType (codec.write.app (redirected term)))))
      return .mkObj [("batch", batch), ("parameters", .arr record.descriptions),
        ("result", codec.description), ("call", .arr words), ("variants", .mkObj (← get).variants),
        ("lean", toString (userName info.name)), ("isGeneric", call.term.getAppArgs.any (·.isConstOf ``Int))]

end Signature
