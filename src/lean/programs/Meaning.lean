import Lean.Meta.Match.MatcherInfo
import Lean.Util.CollectLevelParams
import Basics

/-!
# What a declaration means, as text for a lock

Two declarations get the same text if they differ only in proofs, in bound names, or in the names that Lean
makes up. Those depend on what else is in the file, and on what the file is called.
-/

open Lean Meta

namespace Meaning

/-- In the order in which its type first uses them. Lean's own order goes by their names. -/
def universesOf (info : ConstantInfo) : List Name :=
  let used := (collectLevelParams {} info.type).params.toList
  used ++ info.levelParams.filter (!used.contains ·)

def isUnnamedInstance (name : Name) : Bool :=
  (userName name).components.any fun part => (part.toString.toList.drop 4).head?.any (!·.isLower) && part.toString.startsWith "inst"

/-- Its body stands for it, since its name says nothing that lasts. A field is told by its place. -/
def isMadeUp (authorship : Authorship) (env : Environment) (name : Name) : Bool :=
  let isShared := isMatcherCore env name || name matches .str _ _ && name.getString!.startsWith "_sparseCasesOn"
  let isOfType := env.find? name.getPrefix matches some (.inductInfo _) | some (.ctorInfo _)
  isShared || authorship.owns env name &&
    (env.isProjectionFn name || isUnnamedInstance name || (declRangeExt.find? env name).isNone && !isOfType)

def essence (authorship : Authorship) (term : Expr) : MetaM Expr := do
  let env ← getEnv
  transform term (pre := fun e => do
    if e.isMData then return .visit e.mdataExpr!
    if e.isAppOfArity ``optParam 2 || e.isAppOfArity ``autoParam 2 then return .visit e.appFn!.appArg!
    -- A `sorry` holds the place where it was written.
    if e.isAppOf ``sorryAx || (← isProof e) then return .done (.const `proof [])
    let .const name levels := e.getAppFn | return .continue
    let some (.defnInfo info) := env.find? name | return .continue
    unless info.safety matches .safe && isMadeUp authorship env name do return .continue
    return .visit ((info.value.instantiateLevelParams info.levelParams levels).beta e.getAppArgs))

partial def plain (authorship : Authorship) (env : Environment) (e : Expr) : Expr :=
  let go := plain authorship env
  match e with
  | .app f a => .app (go f) (go a)
  | .lam _ type body _ => .lam `x (go type) (go body) .default
  | .forallE _ type body _ => .forallE `x (go type) (go body) .default
  | .letE _ type value body _ => .letE `x (go type) (go value) (go body) false
  | .proj type index e => .proj (userName type) index (go e)
  | .sort level => .sort level.normalize
  | .const name levels =>
    let ordered := match env.find? name with
      | some info => if levels.length < 2 || !authorship.owns env name then levels
        else (universesOf info).filterMap ((info.levelParams.zip levels).lookup ·)
      | none => levels
    .const (userName name) (ordered.map (·.normalize))
  | e => e

def textOf (authorship : Authorship) (info : ConstantInfo) : MetaM String := do
  let env ← getEnv
  let universes := universesOf info
  let numbered := (List.range universes.length).map fun place => Level.param (.num `u place)
  let text (e : Expr) : MetaM String :=
    return toString (plain authorship env (← essence authorship (e.instantiateLevelParams universes numbered)))
  let type ← text info.type
  match info with
  | .defnInfo { value, .. } => return s!"{type} := {← text value}"
  | .inductInfo { ctors, numParams, .. } =>
    let constructors ← ctors.mapM fun ctor => do return s!" | {userName ctor} : {← text (← getConstInfo ctor).type}"
    return s!"{type} with {numParams}{String.join constructors}"
  | _ => return type

end Meaning
