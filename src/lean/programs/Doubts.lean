import Lean.Elab.Tactic.Basic
import Lean.Elab.SyntheticMVars
import Basics
import Witness

/-! # Signs that a theorem says less than it seems to. `src/audit/warnings.ts` words them. -/

open Lean Meta Elab

namespace Doubts

def doubt (kind : String) (fields : List (String × Json) := []) : Option Json :=
  some (.mkObj (("kind", kind) :: fields))

def isAuthors (env : Environment) (name : Name) : Bool := !isLibrary env name

/-- The author's definitions that a term uses. -/
def definitionsIn (env : Environment) (e : Expr) : Array DefinitionVal :=
  e.getUsedConstants.filterMap fun name => match env.find? name with
    | some (.defnInfo info) => if isAuthors env name && !env.isProjectionFn name then some info else none
    | _ => none

/-- Whether `tactic` derives `False` from the hypotheses in scope, and the kernel agrees. -/
def refutes (info : ConstantInfo) (binders : Array Expr) (tactic : String) : MetaM Bool := do
  let .ok stx := Parser.runParserCategory (← getEnv) `term s!"by {tactic}" | return false
  let proof ← Term.TermElabM.run' <| Term.withoutErrToSorry do
    instantiateMVars (← Term.withSynthesize (Term.elabTermEnsuringType stx (mkConst ``False)))
  if proof.hasSorry || proof.hasMVar then return false
  let name := Name.str info.name "_vacuous"
  kernelTakes <| .thmDecl { name, levelParams := info.levelParams,
                            type := ← mkForallFVars binders (mkConst ``False), value := ← mkLambdaFVars binders proof }

/-- Within a small budget, in thousands of heartbeats. To fail is to have found nothing. -/
def attempt (budget : Nat) (action : MetaM (Option α)) : MetaM (Option α) := withoutModifyingState <|
  withTheReader Core.Context ({ · with maxHeartbeats := budget * 1000 }) <| withCurrHeartbeats <|
    tryCatchRuntimeEx action fun _ => return none

def vacuous (info : ConstantInfo) : MetaM (Option Json) := forallTelescope info.type fun binders conclusion => do
  -- To show that premises cannot hold is what such a theorem is for.
  let isRefutation := conclusion.isConstOf ``False || conclusion.isAppOf ``Not || conclusion.isAppOf ``Ne
  let hypotheses ← binders.filterM fun x => isProof x <&&> return !(← x.fvarId!.getBinderInfo).isInstImplicit
  if isRefutation || conclusion.getAppFn.isFVar || hypotheses.isEmpty then return none
  let env ← getEnv
  let premises ← hypotheses.mapM inferType
  let own := premises.flatMap (definitionsIn env)
  let variables ← binders.filterM fun x => return !(← isProof x) && premises.any (·.containsFVar x.fvarId!)
  let tries ← attempt 2000 (Witness.failedTries variables premises (premises ++ own.map (·.value)))
  let isArithmetic := premises.any fun p => (p.find? fun e => e.isConstOf ``Nat || e.isConstOf ``Int).isSome
  let names := ", ".intercalate (own.toList.map (toString ·.name))
  let tactics := ["contradiction"] ++ (if isArithmetic then ["omega"] else []) ++
    (if tries.isSome then [s!"simp_all [{names}]", s!"simp_all [{names}] <;> omega", s!"grind [{names}]"] else [])
  for tactic in tactics do
    let found ← attempt (if tries.isSome then 5000 else 300) do
      return if ← refutes info binders tactic then some () else none
    if found.isSome then return doubt "vacuous" [("isProved", true)]
  -- Blind values seldom meet an equation between several unknowns.
  let unfolded ← premises.mapM whnf
  let isLikely := variables.size == 1 || !unfolded.any (·.isAppOf ``Eq) || unfolded.all (·.eq?.any (·.1.isConstOf ``Bool))
  return if isLikely then tries.bind fun count => doubt "vacuous" [("tried", count)] else none

/-- The same proof checks when each of the author's functions in the statement is a variable. -/
def trivial (info : ConstantInfo) : MetaM (Option Json) := do
  if info.type.getForallBody.isConstOf ``True then return doubt "trivial"
  let env ← getEnv
  let .thmInfo { value, .. } := info | return none
  let own := definitionsIn env info.type
  let names := own.map (·.name)
  if own.isEmpty || (← own.anyM fun one => isInstance one.name <||> pure !one.type.isForall) then return none
  -- Then what is known comes from a lemma, or from the function's type.
  let isInformed (name : Name) := !names.contains name && (env.find? name).any fun used =>
    isAuthors env name && used matches .thmInfo _ || used.type.getUsedConstants.any names.contains
  if value.getUsedConstants.any isInformed || value.getUsedConstants.contains ``Subtype.property then return none
  let uses := names.filterMap fun name => info.type.find? (·.isConstOf name)
  let types ← uses.mapM inferType
  if types.any (·.getForallBody.isSort) && types.any (·.getUsedConstants.any names.contains) then return none
  withLocalDeclsD (types.map fun type => (`f, fun _ => pure type)) fun functions => do
    let general (e : Expr) := e.replace fun part => (uses.findIdx? (· == part)).map (functions[·]!)
    let type ← mkForallFVars functions (general info.type)
    let value ← mkLambdaFVars functions (general value)
    let holds ← kernelTakes (.thmDecl { name := .str info.name "_general", levelParams := info.levelParams, type, value })
    return if holds then doubt "trivial" [("functions", jsonNames (names.map userName))] else none

/-- An instance of the author's, for library types, where the library has one that means otherwise. -/
def overriding (info : ConstantInfo) : MetaM (Option Json) := do
  let env ← getEnv
  (definitionsIn env info.type).findSomeM? fun candidate => do
    if candidate.type.getUsedConstants.any (isAuthors env) then return none
    forallTelescope candidate.type fun parameters goal => do
      let some className ← isClass? goal | return none
      if (← isProp goal) || (nameText className).startsWith "Decidable" || className == ``Inhabited then return none
      let own := mkAppN (.const candidate.name (candidate.levelParams.map .param)) parameters
      let library? ← withoutModifyingEnv do
        if ← isInstance candidate.name then Attribute.erase candidate.name `instance
        synthInstance? goal
      let some library := library? | return none
      if library.getUsedConstants.any (isAuthors env) || (← isDefEq own library) then return none
      let shown ← transform info.type (post := fun e =>
        return .done (if e.getAppArgs.any (·.isAppOf candidate.name) then e.setPPExplicit true else e))
      return doubt "instance" [("name", jsonName (userName candidate.name)), ("class", ← pretty goal), ("shown", ← pretty shown)]

/-- `1 / 2` or `2 - 3`, other than to state its value. -/
def truncated (info : ConstantInfo) : MetaM (Option Json) := do
  let valueOf (e : Expr) : Option (String × String) := do
    let #[type, _, _, _, a, b] := e.getAppArgs | none
    let (a, b) := (← a.nat?, ← b.nat?)
    let isNat := type.isConstOf ``Nat
    if e.isAppOf ``HDiv.hDiv && (isNat || type.isConstOf ``Int) && a % b != 0 then some (s!"{a} / {b}", s!"{a / b} in {type}")
    else if e.isAppOf ``HSub.hSub && isNat && a < b then some (s!"{a} - {b}", "0 in Nat")
    else none
  if !info.type.isForall || (info.type.find? (valueOf · |>.isSome)).isNone then return none
  -- Nobody wrote what stands only in an implicit argument, such as the length of an empty vector's tail.
  let statement ← pretty info.type
  let isShown (e : Expr) := (valueOf e).any fun (sum, _) => (statement.splitOn sum).length > 1
  return ((info.type.find? isShown).bind valueOf).bind fun (sum, value) => doubt "truncation" [("shown", s!"{sum} is {value}")]

/-- What `src/audit` needs to tell a mistyped name, or notation that hides something. -/
def wording (info : ConstantInfo) (hasNotation : Bool) : MetaM (Option Json) := do
  let binders ← forallTelescope info.type fun binders _ => binders.mapM fun x => do
    let binder ← x.fvarId!.getDecl
    return Json.arr #[toString binder.userName, binder.binderInfo.isImplicit, ← isProof x]
  let plain ← if hasNotation then withOptions (·.setBool `pp.notation false) (pretty info.type) else pure ""
  return doubt "wording" [("binders", .arr binders), ("shown", plain)]

def describe (info : ConstantInfo) (hasNotation : Bool) : MetaM Json := do
  let checks := [vacuous info, trivial info, overriding info, truncated info, wording info hasNotation]
  return toJson (← checks.filterMapM (attempt 20000))

end Doubts
