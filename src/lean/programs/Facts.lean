import Lean.Compiler.CSimpAttr
import Lean.Compiler.ImplementedByAttr
import Lean.Util.Sorry
import Axioms
import Meaning

/-! # What an environment holds of a declaration. These are facts only: `src/audit` judges them. -/

open Lean Meta Axioms

namespace Facts

def kindText : ConstantInfo → String
  | .thmInfo _ => "theorem"
  | .axiomInfo _ => "axiom"
  | .opaqueInfo _ => "opaque"
  | .inductInfo _ => "inductive"
  | .ctorInfo _ => "constructor"
  | _ => "definition"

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

/-- Lean records a range for what an author wrote, and none for what it generated. -/
def rangeOf (env : Environment) (name : Name) : Option DeclarationRange := (declRangeExt.find? env name).map (·.range)

/-- The signs that a theorem says less than it seems to. -/
abbrev SignFinder := Authorship → ConstantInfo → MetaM Json

/-- What a request can do without, since it takes long. -/
structure Wanted where
  findSigns : Option SignFinder := none
  /-- For a lock of the first format, and for the digests. -/
  shapes := false
  meanings := false
  authorship : Authorship := {}

def Wanted.of (findSigns : Option SignFinder) (request : Json) : IO Wanted := do
  let wantsSigns : Bool ← request.field "warningSigns"
  if wantsSigns && findSigns.isNone then throw (.userError "this program has no warnings to give")
  let modules : Array (Array String) ← request.field "authors"
  return {
    findSigns := if wantsSigns then findSigns else none
    shapes := ← request.field "shapes", meanings := ← request.field "meanings"
    authorship := { modules := modules.foldl (·.insert <| moduleOf ·) {} } }

abbrev Fields := List (String × Json)

/-- The facts that take the kernel or the elaborator. Each declaration's can be had on any thread. -/
def examine (wanted : Wanted) (info : ConstantInfo) : MetaM Fields := do
  let env ← getEnv
  let isWritten := (rangeOf env info.name).isSome
  let isTheorem := info matches .thmInfo _
  let isProof ← pure isTheorem <||> pure (info matches .defnInfo _ | .opaqueInfo _) <&&> isProp info.type
  -- What Lean generates for a type follows from its constructors, and is slow to print.
  let ofType := env.find? info.name.getPrefix matches some (.inductInfo _) | some (.ctorInfo _)
  let needsShape := isWritten || (info matches .ctorInfo _) || !(isTheorem || ofType)
  let noSigns : MetaM Json := pure (.arr #[])
  return [
    ("isProof", isProof),
    ("statement", ← if isProof && isWritten then pretty info.type else pure ""),
    ("warningSigns", ← if (isProof || info matches .axiomInfo _) && isWritten then wanted.findSigns.elim noSigns (· wanted.authorship info) else noSigns),
    ("shape", ← if wanted.shapes && needsShape then shapeOf info else pure ""),
    ("meaning", ← if wanted.meanings && isWritten then Meaning.textOf wanted.authorship info else pure ""),
    ("kernelAccepts", ← kernelAccepts info)]

/-- The same few names stand in most declarations, and each is slow to write. -/
def namesAsJson (written : IO.Ref (NameMap Json)) (names : Array Name) : IO Json := .arr <$> names.mapM fun name => do
  if let some json := (← written.get).find? name then return json
  let json := jsonName name
  written.modify (·.insert name json)
  return json

/-- The facts that can be looked up. -/
unsafe def lookUp (env : Environment) (known : Known) (written : IO.Ref (NameMap Json)) (info : ConstantInfo) : IO Fields := do
  let name := info.name
  let { axioms, isPartial, .. } ← bodiless env known name
  let restsOnSorry := axioms.contains ``sorryAx
  let typeUses := info.type.getUsedConstants
  let stated ← if restsOnSorry then typeUses.mapM (bodiless env known ·) else pure #[]
  return [
    ("name", jsonName name),
    ("userName", jsonName (userName name)),
    ("kind", kindText info),
    ("range", ((rangeOf env name).map fun range => jsonRange range.pos range.endPos).getD .null),
    ("isProjection", env.isProjectionFn name),
    ("typeUses", ← namesAsJson written typeUses),
    ("valueUses", ← namesAsJson written (valueUses info)),
    ("axioms", ← namesAsJson written axioms),
    ("trustsLibrary", isPartial),
    ("hiddenDefinitions", jsonNames (stated.foldl .union {} : Bodiless).hidden),
    ("writesSorry", restsOnSorry && hasSorry info (·.hasNonSyntheticSorry)),
    ("hasFailed", restsOnSorry && hasSorry info (·.hasSyntheticSorry)),
    ("isUnsafe", info.isUnsafe),
    ("isExtern", isExtern env name),
    ("implementedBy", ((Compiler.getImplementedBy? env name).map jsonName).getD .null),
    ("isCsimp", Compiler.hasCSimpAttribute env name),
    ("replaces", if info matches .thmInfo _ then replacement info.type else .null)]

/-- Whether notation is declared here or in an import that `isSeen`. -/
def hasNotation (env : Environment) (constants : Array ConstantInfo) (isSeen : Nat → Bool) : Bool :=
  let declares (all : Array ConstantInfo) :=
    all.any fun info => [``ParserDescr, ``TrailingParserDescr, ``Macro].any info.type.isConstOf
  declares constants || (List.range env.header.moduleData.size).any fun index =>
    isSeen index && !isLibraryModule (moduleAt env index) && declares env.header.moduleData[index]!.constants

/-- What outlasts one module, and how it is to be read. -/
structure Setting where
  known : Known
  written : IO.Ref (NameMap Json)
  /-- Which of the environment's imports the module has. -/
  isSeen : Nat → Bool := fun _ => true
  /-- Threads to spend beside the one that walks the axioms. -/
  helpers : Nat := 0

def Setting.fresh (library : Walked) : IO Setting :=
  return { known := { library, own := ← IO.mkRef {} }, written := ← IO.mkRef {} }

unsafe def describeAll (setting : Setting) (env : Environment)
    (constants : Array ConstantInfo) (wanted : Wanted := {}) : IO (Array Json) := do
  let hasNotation := wanted.findSigns.isSome && hasNotation env constants setting.isSeen
  let wanted := { wanted with authorship.hasNotation := hasNotation }
  let next ← IO.mkRef 0
  let examineRest : IO (Array (Nat × Fields)) := do
    let mut found := #[]
    repeat
      let place ← next.modifyGet fun place => (place, place + 1)
      let some info := constants[place]? | break
      found := found.push (place, ← inEnvironment env (examine wanted info))
    return found
  let helpers ← (List.range setting.helpers).mapM fun _ => IO.asTask examineRest .dedicated
  -- In a task, because the main thread has the smallest stack.
  let task ← IO.asTask do
    return (← constants.mapM (lookUp env setting.known setting.written), ← examineRest)
  let (lookedUp, own) ← IO.ofExcept task.get
  let examined ← helpers.foldlM (init := own) fun all helper => (all ++ ·) <$> IO.ofExcept helper.get
  return (examined.foldl (fun all (place, fields) => all.modify place (fields ++ ·)) lookedUp).map .mkObj

end Facts
