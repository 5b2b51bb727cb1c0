import Import
import Signature

/-! # The model's own words: its literals, and what its author states of it -/

open Lean Meta Elab

namespace Words

/-- What a `#guard`, `#eval` or `example` says. Those leave nothing in a built module. -/
def statementIn (command : Syntax) : Command.CommandElabM (Option Expr) := do
  let isTest (stx : Syntax) := [`Lean.Parser.Command.guardCmd, ``Parser.Command.eval].contains stx.getKind
  let found := (command.find? isTest).map (#[], ·[1]) <|>
    (command.find? (·.isOfKind ``Parser.Command.example)).map fun stx => (stx[1][0].getArgs, stx[1][1][0][1])
  let some (binders, term) := found | return none
  try
    Command.runTermElabM fun section' => Term.withoutErrToSorry <| Term.elabBinders binders fun xs => do
      let statement ← Term.elabTermAndSynthesize term none
      return some (← instantiateMVars (← mkLambdaFVars (section' ++ xs) statement))
  catch _ => return none

/--
Parses a module's source again, and gives each command to `visit` in its own scope. The new environment has
whatever that declared.
-/
partial def revisit (env : Environment) (module : Name) (source : String)
    (visit : Syntax → Command.CommandElabM (Option α)) : IO (Array α × Environment) := do
  let input := Parser.mkInputContext source ""
  let (_, parserState, _) ← Parser.parseHeader input
  let scopes := [``Parser.Command.namespace, ``Parser.Command.section, ``Parser.Command.end,
    ``Parser.Command.open, ``Parser.Command.variable]
  let rec go (position : Parser.ModuleParserState) (found : Array α) := do
    let scope ← Command.getScope
    let { currNamespace, openDecls, .. } := scope
    let context := { env := ← getEnv, options := {}, currNamespace, openDecls }
    let (command, position, _) := Parser.parseCommand input context position {}
    if Parser.isTerminalCommand command then return found
    if scopes.contains command.getKind then Command.elabCommand command
    go position (found ++ (← visit command).toArray)
  let commandState := Command.mkState (env.setMainModule module)
  let (found, state) ← ((Frontend.runCommandElabM (go parserState #[])).run { inputCtx := input }).run
    { commandState, parserState, cmdPos := parserState.pos }
  return (found, state.commandState.env.setMainModule env.mainModule)

partial def subterms (e : Expr) : StateM (Std.HashSet Expr × Array Expr) Unit := do
  if (← get).1.contains e then return
  modify fun (seen, found) => (seen.insert e, found.push e)
  match e with
  | .app .. => subterms e.getAppFn; e.getAppArgs.forM subterms
  | .lam _ a b _ | .forallE _ a b _ => subterms a; subterms b
  | .letE _ _ a b _ => subterms a; subterms b
  | .mdata _ a | .proj _ _ a => subterms a
  | _ => pure ()

def subtermsOf (terms : Array Expr) : Array Expr := ((terms.forM subterms).run ({}, #[])).2.2

/-- The bodies of a definition and of all the author's definitions that it calls. -/
partial def bodies (env : Environment) (name : Name) : StateM (NameSet × Array Expr) Unit := do
  if (← get).1.contains name || isLibrary env name then return
  modify fun (seen, found) => (seen.insert name, found)
  let isFirst := (← get).1.size == 1
  let terms := match env.find? name with
    | some (.defnInfo info) => #[info.type, Decide.writtenBody env info]
    | some (.ctorInfo info) => #[info.type]
    | some (.thmInfo info) => if isFirst then #[info.type] else #[]
    | _ => #[]
  modify fun (seen, found) => (seen, found ++ terms)
  let ctors := match env.find? name with | some (.inductInfo info) => info.ctors.toArray | _ => #[]
  -- The body of a `partial` definition is under another name.
  let others := (Compiler.getImplementedBy? env name).toArray.push (name ++ `_unsafe_rec)
  (terms.flatMap (·.getUsedConstants) ++ ctors ++ others.filter env.contains).forM (bodies env)

def literal (e : Expr) : Option Json :=
  let number (e : Expr) := e.rawNatLit? <|> e.nat?
  match e, e.getAppFn.constName?, e.getAppArgs with
  | .lit (.natVal n), _, _ => some (.arr #["number", toString n])
  | .lit (.strVal text), _, _ => some (.arr #["string", text])
  | _, ``Char.ofNat, #[code] => (number code).map fun n => .arr #["string", (Char.ofNat n).toString]
  | _, ``OfScientific.ofScientific, #[_, _, digits, isNegative, exponent] => do
    let sign := if isNegative.isConstOf ``Bool.true then "-" else ""
    some (.arr #["float", s!"{← number digits}e{sign}{← number exponent}"])
  | _, _, _ => none

def literals (terms : Array Expr) : Json := .arr ((subtermsOf terms).filterMap literal)

/-- The literals of a definition and of what is stated of it, and those of all that the model states. -/
def describe (info : ConstantInfo) (statements : Array Expr) : GenerateM Json := do
  let own := ((bodies (← getEnv) info.name).run ({}, #[])).2.2
  let about := statements.filter (·.getUsedConstants.contains info.name)
  return .mkObj [("literals", literals (own ++ about)), ("nearby", literals statements)]

end Words
