import Lean.Elab.Tactic.Basic
import Lean.Elab.SyntheticMVars
import Basics

/-! # Short attempts to prove something of a theorem's statement -/

open Lean Meta Elab

namespace Warnings

def warningSign (kind : String) (fields : List (String × Json) := []) : Option Json :=
  some (.mkObj (("kind", kind) :: fields))

/-- The definitions that a term uses, other than fields and Lean's own. -/
def definitionsIn (env : Environment) (e : Expr) : Array DefinitionVal :=
  e.getUsedConstants.filterMap fun name => match env.find? name with
    | some (.defnInfo info) => if isLibrary env name || env.isProjectionFn name then none else some info
    | _ => none

/-- Within a small budget, in thousands of heartbeats. To fail is to have found nothing. -/
def attempt (budget : Nat) (action : MetaM (Option α)) : MetaM (Option α) := withoutModifyingState <|
  withTheReader Core.Context ({ · with maxHeartbeats := budget * 1000 }) <| withCurrHeartbeats <|
    tryCatchRuntimeEx action fun _ => return none

/-- How a tactic's text refers to one of `named`, which may be private. -/
def standFor (named : Array Name) (name : Name) : Name := .mkSimple s!"definition{(named.findIdx? (· == name)).getD 0}"

/--
Has the kernel check a proof of `claim` from `binders`. It gives the lemmas that the proof uses from
outside Lean's library, since one of those may itself rest on `sorry`.
-/
def accept (info : ConstantInfo) (binders : Array Expr) (claim proof : Expr) (before : Environment) : MetaM (Option Json) := do
  let (type, value) := (← mkForallFVars binders claim, ← mkLambdaFVars binders proof)
  if type.hasFVar || value.hasFVar then return none
  unless ← kernelTakes (.thmDecl { name := .str info.name "_warning", levelParams := info.levelParams, type, value }) do
    return none
  -- A tactic may have put its proof into a lemma of its own.
  let after ← getEnv
  let used := proof.getUsedConstants.flatMap fun name => match before.contains name, after.find? name with
    | false, some (.thmInfo made) => made.value.getUsedConstants
    | _, _ => #[name]
  return jsonNames (used.filter fun name => name == ``sorryAx || before.contains name && !isLibrary before name)

/-- As `accept`, for a proof that one of `tactics` finds. -/
def confirm (info : ConstantInfo) (binders : Array Expr) (claim : Expr) (budget : Nat) (tactics : List String)
    (named : Array Name := #[]) : MetaM (Option Json) :=
  tactics.findSomeM? fun tactic => attempt budget do
    -- A built module has the lemmas of its `match`es, but not the table of them. So they are made again, as another's.
    modifyEnv fun env => if (env.getModuleIdxFor? info.name).isSome then env.setMainModule `GodelMirrorWarnings else env
    let before ← getEnv
    let .ok parsed := Parser.runParserCategory before `term s!"by {tactic}" | return none
    let stx ← parsed.replaceM fun part =>
      return (named.findIdx? (fun name => part.getId == standFor named name)).map (mkCIdent named[·]!)
    let proof ← Term.TermElabM.run' <| Term.withoutErrToSorry do
      instantiateMVars (← Term.withSynthesize (Term.elabTermEnsuringType stx claim))
    if proof.hasSorry || proof.hasMVar then return none
    accept info binders claim proof before

/-- A theorem's own proof, for these of its variables. -/
def ownProof (info : ConstantInfo) (binders : Array Expr) : Option Expr :=
  if let .thmInfo { value, .. } := info then value.beta binders else none

def isArithmetic (e : Expr) : Bool := (e.find? fun part => part.isConstOf ``Nat || part.isConstOf ``Int).isSome

/-- The hypotheses among a theorem's binders. -/
def hypothesesIn (binders : Array Expr) : MetaM (Array Expr) :=
  binders.filterM fun x => isProof x <&&> return !(← x.fvarId!.getBinderInfo).isInstImplicit

end Warnings
