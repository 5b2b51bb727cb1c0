import Observe
import Words

/-!
# The choices that a model's author wrote

Compiled code has no lines, and its branches are mostly the library's. So each definition is elaborated again from
its source, with a marker in each way of an `if` or a `match`. That copy only tells which ways a case takes.
-/

open Lean Meta Elab

namespace Choices

/-- The variable of a `let` that nothing uses. Its value is the line and the column of the way that it stands in. -/
def marker : Name := `godelMirrorChoice

/-- A copy has the same last name, so that its recursive calls read as they did. -/
def copyName (name : Name) : Name := name.getPrefix ++ `godelMirrorCopy ++ .mkSimple name.getString!

def isSequence (stx : Syntax) : Bool := [``Parser.Term.doSeqIndent, ``Parser.Term.doSeqBracketed].contains stx.getKind

/-- No compared case can take a way that is ruled out by a proof, or that panics. -/
partial def isDeadEnd (way : Syntax) : Bool :=
  let kinds := [``Parser.Term.byTactic, ``Parser.Term.nomatch, ``Parser.Term.panic, ``Parser.Term.unreachable, ``Parser.Term.sorry]
  let functions := [`absurd, `False.elim, `panic]
  if kinds.contains way.getKind || functions.contains way.getId || way.getId.components.getLast? == `elim then true
  else if way.isOfKind ``Parser.Term.doSeqIndent then way[0].getNumArgs == 1 && isDeadEnd way[0][0][0]
  else [``Parser.Term.app, ``Parser.Term.doExpr].contains way.getKind && isDeadEnd way[0]

def withMarker (written way : Syntax) : Command.CommandElabM Syntax := do
  let some position := written.getPos? | return way
  if isDeadEnd written then return way
  let { line, column } := (← getFileMap).toPosition position
  let (name, place) := (mkIdent marker, Syntax.mkStrLit s!"{line}:{column}")
  unless isSequence way do return ← `(let $name:ident := $place; $(⟨way⟩))
  let first ← `(Parser.Term.doSeqItem| let $name:ident := $place)
  return way.modifyArg (if way.isOfKind ``Parser.Term.doSeqIndent then 0 else 1) (·.modifyArgs (#[first.raw] ++ ·))

/-- With a marker after each `then`, `else` and `=>` of a choice. A proof is left as it is. -/
partial def withMarkers (stx : Syntax) : Command.CommandElabM Syntax := do
  let .node info kind parts := stx | return stx
  if [``Parser.Term.byTactic, ``Parser.Term.typeSpec, ``Parser.Termination.suffix].contains kind then return stx
  let isWay (place : Nat) : Bool := place > 0 &&
    (["then", "else"].any (parts[place - 1]!.isToken ·) || kind == ``Parser.Term.matchAlt && place + 1 == parts.size)
  return .node info kind <| ← parts.zipIdx.mapM fun (part, place) => do
    let inner ← withMarkers part
    if isWay place && !part.isAtom then withMarker part inner else pure inner

/-- Declares a copy of each of `wanted` that this command defines, and gives one that did not elaborate. -/
partial def copyIn (wanted : Array Name) (command : Syntax) : Command.CommandElabM (Option Name) := do
  if command.isOfKind ``Parser.Command.mutual then
    return (← command[1].getArgs.filterMapM (copyIn wanted))[0]?
  unless command.isOfKind ``Parser.Command.declaration && command[1].isOfKind ``Parser.Command.definition do return none
  let written := command[1][1][0].getId
  let scope ← getCurrNamespace
  let name := if (`_root_).isPrefixOf written then written.replacePrefix `_root_ .anonymous else scope ++ written
  unless wanted.any (userName · == name) do return none
  let definition := command[1].setArg 3 (← withMarkers command[1][3])
  if (definition.find? (·.getId == marker)).isNone then return none
  let modifiers ← `(Parser.Command.declModifiersF| unsafe)
  let before ← get
  Command.elabCommand (command.setArgs #[modifiers, definition.modifyArg 1 (·.setArg 0 (mkIdent (copyName written)))])
  unless (← get).messages.hasErrors do return none
  set before
  return name

/-- What a function runs: its copy with markers if it has one. A constant is worked out once, and not for each case. -/
def codeOf (env : Environment) (name : Name) : Option Expr := do
  let info ← env.find? name
  guard info.type.isForall
  if name.components.contains `godelMirrorCopy then return ← info.value?
  guard name.isStr
  match env.find? (copyName (userName name)) with
  | some copy => if copy.type == info.type && copy.levelParams == info.levelParams
      then some (.const copy.name (info.levelParams.map .param)) else Observe.codeOf env name
  | none => Observe.codeOf env name

/-- With a call of `taken` for each marker. The state has the module, line and column of each choice, by its number. -/
def marking (module : Name) (code : Expr) : StateT (Array (Name × String)) MetaM Expr :=
  transform code (pre := fun e => do
    let .letE name _ (.lit (.strVal place)) way _ := e | return .continue
    unless name == marker do return .continue
    let way := way.instantiate1 (mkStrLit place)
    if ← isProof way <||> isTypeFormer way then return .visit way
    unless (← get).contains (module, place) do modify (·.push (module, place))
    let type ← inferType way
    return .visit (mkApp3 (.const `GodelMirrorWire.taken [← getLevel type]) type (mkRawNatLit ((← get).idxOf (module, place))) way))

/-- A batch that marks the choices in a definition and in what it calls, and where each of them is. -/
def describe (info : ConstantInfo) (sources : Array (Name × String)) : GenerateM Json := do
  let function : Expr := .const info.name []
  let moduleOf (env : Environment) (name : Name) := (env.getModuleIdxFor? name).map (moduleAt env ·.toNat)
  let own := (Observe.callGraph (← getEnv) #[] #[function]).map (·.1)
  let mut unmarked : Array Name := #[]
  for (module, source) in sources do
    let env ← getEnv
    let wanted ← own.filterM fun name => do
      let isNew := moduleOf env name == module && name.isStr && !env.contains (copyName (userName name))
      return isNew && !(← Observe.isAboutTypes (← getConstInfo name).type)
    if wanted.isEmpty then continue
    let (failed, extended) ← Words.revisit env module source (copyIn wanted)
    unmarked := unmarked ++ failed
    setEnv extended
  let env ← getEnv
  let graph := Observe.callGraph env #[] #[function] (codeOf env)
  let copies := (graph.map (·.1)).filter (·.components.contains `godelMirrorCopy)
  if copies.isEmpty then return .mkObj [("choices", .arr #[]), ("unmarked", jsonNames unmarked)]
  let names ← (Observe.callersIn graph copies copies).filterM (Observe.hasOwnCode ·)
  let (codes, choices) ← StateT.run (m := MetaM) (s := #[]) <| names.mapM fun name => do
    let original := own.find? fun other => other.isStr && (copyName (userName other)).isPrefixOf name
    return (← getConstInfo name, ← marking ((original.bind (moduleOf env)).getD .anonymous) (codeOf env name).get!)
  let batch ← Signature.describe info (← Observe.withCopies codes)
  let places := choices.map fun (module, place) => Json.arr #[toJson (sources.findIdx (·.1 == module)), place]
  return .mkObj [("batch", batch.getObjValD "batch"), ("choices", .arr places), ("unmarked", jsonNames unmarked)]

end Choices
