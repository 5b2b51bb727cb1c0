import Lean.Compiler.CSimpAttr
import Lean.Compiler.ImplementedByAttr
import Lean.Util.Sorry
import Basics

/-! # What an environment holds of a declaration. These are facts only: `src/audit` judges them. -/

open Lean Meta

namespace Facts

def kindText : ConstantInfo → String
  | .thmInfo _ => "theorem"
  | .axiomInfo _ => "axiom"
  | .opaqueInfo _ => "opaque"
  | .inductInfo _ => "inductive"
  | .ctorInfo _ => "constructor"
  | _ => "definition"

def valueUses : ConstantInfo → Array Name
  | .inductInfo info => info.ctors.toArray
  | .thmInfo info => info.value.getUsedConstants
  | .defnInfo info => info.value.getUsedConstants
  | .opaqueInfo info => info.value.getUsedConstants
  | _ => #[]

/-- What something that shows as an axiom was written as. Some builds leave out bodies. -/
def writtenKind (env : Environment) (name : Name) : String := by
  first
  | exact match getOriginalConstKind? env name with
    | some .axiom => "axiom"
    | some .thm => "theorem"
    | some .defn => "definition"
    | _ => "opaque"
  | exact "axiom"

/-- No proof looks into these: they only build other proofs, or the message of a panic. -/
def mayBeUnfolded (name : Name) : Bool :=
  !["noConfusion", "anic", "outOfBounds"].any fun part => ((nameText name).splitOn part).length > 1

/-- Declarations that may refer to one another, with their constructors. -/
def blockOf (env : Environment) (info : ConstantInfo) : List ConstantInfo :=
  let members := match info with
    | .inductInfo val => val.all ++ val.all.flatMap fun type =>
      match env.find? type with | some (.inductInfo other) => other.ctors | _ => []
    | .defnInfo val => if val.safety matches .safe then [] else val.all
    | _ => []
  info :: members.filterMap env.find?

/-- What a declaration rests on that has no body here. -/
structure Bodiless where
  axioms : Array Name := #[]
  /-- The first few definitions of the library whose bodies this build leaves out. -/
  hidden : Array Name := #[]
  /-- It uses something of the library that may rest on further axioms. -/
  isPartial : Bool := false
  deriving Inhabited

def Bodiless.union (a b : Bodiless) : Bodiless :=
  let merged (xs ys : Array Name) := ys.foldl (fun xs y => if xs.contains y then xs else xs.push y) xs
  { axioms := merged a.axioms b.axioms, isPartial := a.isPartial || b.isPartial
    hidden := if a.hidden.size < 8 then merged a.hidden b.hidden else a.hidden }

abbrev Walked := IO.Ref (NameMap Bodiless)

/--
What has been walked. The library is the same for every module, so its part outlasts one. These are
trees because a hash table that tasks share is copied at every insertion.
-/
structure Known where
  library : Walked
  own : Walked

/-- Lean's own `collectAxioms` misses some, in some releases. -/
partial def bodiless (env : Environment) (known : Known) (name : Name) : IO Bodiless := do
  let inLibrary := isLibrary env name
  let walked := if inLibrary then known.library else known.own
  if let some found := (← walked.get).find? name then return found
  let some info := env.find? name | return {}
  walked.modify (·.insert name {})
  let kind := if info matches .axiomInfo _ then writtenKind env name else ""
  let isLeftOut := !kind.isEmpty && kind != "axiom" && inLibrary
  let own : Bodiless := {
    axioms := if kind == "axiom" then #[name] else #[], isPartial := isLeftOut
    hidden := if isLeftOut && kind == "definition" && mayBeUnfolded name then #[name] else #[] }
  let block := blockOf env info
  let used := block.toArray.flatMap fun member => member.type.getUsedConstants ++ valueUses member
  let found ← used.foldlM (init := own) fun found other =>
    if block.any (·.name == other) then pure found else found.union <$> bodiless env known other
  walked.modify (·.insert name found)
  return found

/-- Hands a copy to the kernel, whatever the file did to get the original in. -/
def kernelAccepts (info : ConstantInfo) : MetaM Bool := do
  let name := Name.str info.name "_recheck"
  match info with
  | .thmInfo val => kernelTakes (.thmDecl { val with name, all := [name] })
  | .defnInfo val =>
    if val.safety matches .safe then kernelTakes (.defnDecl { val with name, all := [name] })
    else return true
  | .opaqueInfo val =>
    if val.isUnsafe then return true else kernelTakes (.opaqueDecl { val with name, all := [name] })
  | _ => return true

def withoutBinderNames : Expr → Expr
  | .app f a => .app (withoutBinderNames f) (withoutBinderNames a)
  | .lam _ type body _ => .lam `x (withoutBinderNames type) (withoutBinderNames body) .default
  | .forallE _ type body _ =>
    .forallE `x (withoutBinderNames type) (withoutBinderNames body) .default
  | .letE _ type value body nondep =>
    .letE `x (withoutBinderNames type) (withoutBinderNames value) (withoutBinderNames body) nondep
  | .mdata _ e => withoutBinderNames e
  | .proj type index e => .proj type index (withoutBinderNames e)
  | e => e

/-- Everything that fixes a declaration's meaning and nothing else: no proofs, no bound names. -/
def shapeOf (info : ConstantInfo) : MetaM String :=
  withOptions (fun options => (options.setBool `pp.all true).setBool `pp.proofs false) do
    let type ← pretty (withoutBinderNames info.type)
    let .defnInfo val := info | return type
    return s!"{type} := {← pretty (withoutBinderNames val.value)}"

/-- `@f = @g`, the only form that `csimp` takes. -/
def replacement (type : Expr) : Json :=
  match type.eq? with
  | some (_, .const replaced _, .const other _) => jsonNames #[replaced, other]
  | _ => .null

/-- Lean fills a proof that failed with a `sorry` of its own, which it marks as synthetic. -/
def hasSorry (info : ConstantInfo) (test : Expr → Bool) : Bool :=
  test info.type || match info with
    | .thmInfo { value, .. } | .defnInfo { value, .. } | .opaqueInfo { value, .. } => test value
    | _ => false

def describe (known : Known) (doubts : ConstantInfo → MetaM Json) (withShape : Bool)
    (info : ConstantInfo) : MetaM Json := do
  let env ← getEnv
  let name := info.name
  -- Lean records a range for what an author wrote, and none for what it generated.
  let range := (declRangeExt.find? env name).map (·.range)
  let isTheorem := info matches .thmInfo _
  let isProof ← pure isTheorem <||> pure (info matches .defnInfo _ | .opaqueInfo _) <&&> isProp info.type
  -- What Lean generates for a type follows from its constructors, and is slow to print.
  let ofType := env.find? name.getPrefix matches some (.inductInfo _) | some (.ctorInfo _)
  let needsShape := range.isSome || (info matches .ctorInfo _) || !(isTheorem || ofType)
  let { axioms, isPartial, .. } ← bodiless env known name
  let stated ← info.type.getUsedConstants.mapM (bodiless env known ·)
  let hidden := if axioms.contains ``sorryAx then (stated.foldl .union {} : Bodiless).hidden else #[]
  return .mkObj [
    ("name", jsonName name),
    ("userName", jsonName (userName name)),
    ("kind", kindText info),
    ("range", (range.map fun range => jsonRange range.pos range.endPos).getD .null),
    ("isProjection", env.isProjectionFn name),
    ("isProof", isProof),
    ("statement", ← if isProof && range.isSome then pretty info.type else pure ""),
    ("doubts", ← if isProof && range.isSome then doubts info else pure (.arr #[])),
    ("shape", ← if withShape && needsShape then shapeOf info else pure ""),
    ("typeUses", jsonNames info.type.getUsedConstants),
    ("valueUses", jsonNames (valueUses info)),
    ("axioms", jsonNames axioms),
    ("trustsLibrary", isPartial),
    ("hiddenDefinitions", jsonNames hidden),
    ("writesSorry", axioms.contains ``sorryAx && hasSorry info (·.hasNonSyntheticSorry)),
    ("hasFailed", axioms.contains ``sorryAx && hasSorry info (·.hasSyntheticSorry)),
    ("kernelAccepts", ← kernelAccepts info),
    ("isUnsafe", info.isUnsafe),
    ("isExtern", isExtern env name),
    ("implementedBy", ((Compiler.getImplementedBy? env name).map jsonName).getD .null),
    ("isCsimp", Compiler.hasCSimpAttribute env name),
    ("replaces", if isTheorem then replacement info.type else .null)]

/-- Whether the author declares notation, here or in an import. -/
def hasNotation (env : Environment) (constants : Array ConstantInfo) : Bool :=
  let imported := (env.header.moduleNames.zip env.header.moduleData).flatMap fun (module, data) =>
    if isLibraryModule module then #[] else data.constants
  (constants ++ imported).any fun info => [``ParserDescr, ``TrailingParserDescr, ``Macro].any info.type.isConstOf

/-- The signs that a theorem says less than it seems to, given whether the author has notation. -/
abbrev Doubter := ConstantInfo → Bool → MetaM Json

/-- What a request can do without. Both take long. -/
structure Wanted where
  doubter : Option Doubter := none
  shapes := false

def Wanted.of (doubter : Option Doubter) (request : Json) : IO Wanted := do
  let doubts : Bool ← request.field "doubts"
  if doubts && doubter.isNone then throw (.userError "this program has no doubts to give")
  return { doubter := if doubts then doubter else none, shapes := ← request.field "shapes" }

def describeAll (library : Walked) (env : Environment)
    (constants : Array ConstantInfo) (wanted : Wanted := {}) : IO (Array Json) := do
  let hasNotation := wanted.doubter.isSome && hasNotation env constants
  let doubts (info) := wanted.doubter.elim (pure (.arr #[])) (· info hasNotation)
  let known : Known := { library, own := ← IO.mkRef {} }
  -- In a task, because the main thread has the smallest stack.
  let task ← IO.asTask (constants.mapM fun info => inEnvironment env (describe known doubts wanted.shapes info))
  IO.ofExcept task.get

end Facts
