module
public import Lean.Elab.Frontend
public import Lean.PrettyPrinter
public import Lean.Compiler.CSimpAttr
public import Lean.Compiler.ImplementedByAttr

/-!
# The inspector

`lean --run Inspect.lean PLAN` compiles the modules that `PLAN` lists, each in an environment of
its own, and writes beside each source its `.olean` and a `.json` of what that environment holds.
It gathers facts only: `src/audit` judges them.

This is one file because it is what makes imported code runnable on the WebAssembly build. That
build cannot compile calls to most of the generic library, hence the home-made loops.
-/

open Lean Elab

/-! ## Loops and JSON -/

def foldItems (items : Array α) (start : β) (f : β → α → β) : β :=
  go items.size 0 start
where
  go : Nat → Nat → β → β
    | 0, _, acc => acc
    | left + 1, i, acc => if h : i < items.size then go left (i + 1) (f acc items[i]) else acc

def anyItem (items : Array α) (p : α → Bool) : Bool :=
  foldItems items false fun found item => found || p item

def mapItems (items : Array α) (f : α → β) : Array β :=
  foldItems items #[] fun out item => out.push (f item)

def filterItems (items : Array α) (p : α → Bool) : Array α :=
  foldItems items #[] fun out item => if p item then out.push item else out

partial def nodeItems (out : Array α) : PersistentArrayNode α → Array α
  | .node children => foldItems children out nodeItems
  | .leaf items => foldItems items out (·.push ·)

def persistentItems (items : PersistentArray α) : Array α :=
  nodeItems (nodeItems #[] items.root) (.leaf items.tail)

def nameText : Name → String
  | .anonymous => ""
  | .str .anonymous part => part
  | .str parent part => nameText parent ++ "." ++ part
  | .num parent index => nameText parent ++ "." ++ Nat.repr index

def jsonName (name : Name) : Json := .str (nameText name)

def jsonNames (names : Array Name) : Json := .arr (mapItems names jsonName)

def jsonPosition (position : Position) : Json :=
  Json.mkObj [("line", .num (.fromNat position.line)),
    ("column", .num (.fromNat (position.column + 1)))]

def jsonRange (start stop : Position) : Json :=
  Json.mkObj [("start", jsonPosition start), ("end", jsonPosition stop)]

/-! ## Facts about a declaration -/

def kindText : ConstantInfo → String
  | .thmInfo _ => "theorem"
  | .axiomInfo _ => "axiom"
  | .opaqueInfo _ => "opaque"
  | .inductInfo _ => "inductive"
  | .ctorInfo _ => "constructor"
  | _ => "definition"

/-- What `names` rest on that has no body here. -/
def bodiless (env : Environment) (names : Array Name) : Array Name :=
  let collect (found) (name : Name) := (((CollectAxioms.collect name).run env).run found).2
  (foldItems names {} collect).axioms

/-- The WebAssembly library ships its lemmas as axioms; the original kind tells them apart. -/
def axiomsOf (env : Environment) (name : Name) : Array Name :=
  filterItems (bodiless env #[name]) (getOriginalConstKind? env · matches some .axiom)

/-- Definitions that a statement depends on, and that this toolchain cannot unfold. -/
def hiddenDefinitions (env : Environment) (type : Expr) : Array Name :=
  filterItems (bodiless env type.getUsedConstants) (getOriginalConstKind? env · matches some .defn)

def valueUses : ConstantInfo → Array Name
  | .inductInfo info => info.ctors.foldl (·.push ·) #[]
  | info => match info.value? (allowOpaque := true) with
    | some value => value.getUsedConstants
    | none => #[]

/-- Hands a copy to the kernel, whatever the file did to get the original in. -/
def kernelAccepts (env : Environment) (info : ConstantInfo) : Bool :=
  let name := Name.str info.name "_recheck"
  let accepts (copy : Declaration) := env.toKernelEnv.addDeclCore 0 copy none matches .ok _
  match info with
  | .thmInfo val => accepts (.thmDecl { val with name })
  | .defnInfo val => !(val.safety matches .safe) || accepts (.defnDecl { val with name })
  | .opaqueInfo val => val.isUnsafe || accepts (.opaqueDecl { val with name })
  | _ => true

def pretty (env : Environment) (options : Options) (e : Expr) : IO String := do
  pure ((← PrettyPrinter.ppExprLegacy env {} {} options e).pretty 1000000)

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

def unabridged : Options :=
  KVMap.setNat (KVMap.setBool {} `pp.deepTerms true) `pp.maxSteps 100000000

/-- Everything that fixes a declaration's meaning and nothing else: no proofs, no bound names. -/
def shapeOf (env : Environment) (info : ConstantInfo) : IO String := do
  let options := KVMap.setBool (KVMap.setBool unabridged `pp.all true) `pp.proofs false
  let type ← pretty env options (withoutBinderNames info.type)
  match info with
  | .defnInfo val => pure (type ++ " := " ++ (← pretty env options (withoutBinderNames val.value)))
  | _ => pure type

/-- `@f = @g`, the only form that `csimp` takes. -/
def replacedBy : Expr → Json
  | .app (.app (.app (.const ``Eq _) _) (.const replaced _)) (.const _ _) => jsonName replaced
  | _ => .null

def describe (env : Environment) (range : Option DeclarationRange) (info : ConstantInfo) :
    IO Json := do
  let name := info.name
  let isTheorem := info matches .thmInfo _
  let authored := range matches some _
  let statement ← if isTheorem && authored then pretty env unabridged info.type else pure ""
  -- What Lean generates for a type follows from its constructors, and is slow to print.
  let parent := env.toKernelEnv.find? name.getPrefix
  let ofType := parent matches some (.inductInfo _) | some (.ctorInfo _)
  let needsShape := authored || (info matches .ctorInfo _) || !(isTheorem || ofType)
  let shape ← if needsShape then shapeOf env info else pure ""
  let axioms := if authored then axiomsOf env name else #[]
  let failed := anyItem axioms (· == ``sorryAx)
  pure <| Json.mkObj [
    ("name", jsonName name),
    ("userName", jsonName (privateToUserName name).eraseMacroScopes),
    ("kind", .str (kindText info)),
    ("range", match range with | some range => jsonRange range.pos range.endPos | none => .null),
    ("isProjection", .bool (env.isProjectionFn name)),
    ("statement", .str statement),
    ("shape", .str shape),
    ("typeUses", jsonNames info.type.getUsedConstants),
    ("valueUses", jsonNames (valueUses info)),
    ("axioms", jsonNames axioms),
    ("hiddenDefinitions", jsonNames (if failed then hiddenDefinitions env info.type else #[])),
    ("kernelAccepts", .bool (kernelAccepts env info)),
    ("isUnsafe", .bool info.isUnsafe),
    ("isExtern", .bool (isExtern env name)),
    ("implementedBy", match Compiler.getImplementedBy? env name with
      | some target => jsonName target
      | none => .null),
    ("isCsimp", .bool (Compiler.hasCSimpAttribute env name)),
    ("replaces", if isTheorem then replacedBy info.type else .null)]

/-- Lean records a range for what an author wrote, and none for what it generated. -/
unsafe def rangesOf (data : ModuleData) : Array (Name × DeclarationRanges) :=
  foldItems data.entries #[] fun ranges (extension, entries) =>
    if extension == `Lean.declRangeExt then unsafeCast entries else ranges

/-- Binary search, in the order in which Lean stores the ranges. -/
partial def findRange (ranges : Array (Name × DeclarationRanges)) (name : Name) (low high : Nat) :
    Option DeclarationRange :=
  let middle := (low + high) / 2
  if h : low < high ∧ middle < ranges.size then
    match name.quickCmp ranges[middle].1 with
    | .eq => some ranges[middle].2.range
    | .lt => findRange ranges name low middle
    | .gt => findRange ranges name (middle + 1) high
  else none

unsafe def describeAll (env : Environment) (data : ModuleData) : IO (Array Json) := do
  let ranges := rangesOf data
  foldItems data.constants (pure #[]) fun earlier info => do
    pure ((← earlier).push (← describe env (findRange ranges info.name 0 ranges.size) info))

/-! ## Facts about a command -/

/-- Reads the options that were in force, so a macro cannot hide the switch. -/
partial def skipsKernel : InfoTree → Bool
  | .context (.commandCtx context) tree =>
    KVMap.getBool context.options `debug.skipKernelTC || skipsKernel tree
  | .context _ tree => skipsKernel tree
  | .node (.ofTermInfo _) _ | .hole _ => false
  | .node _ children => anyItem (persistentItems children) skipsKernel

def commandSyntax : InfoTree → Syntax
  | .context _ tree => commandSyntax tree
  | .node info _ => info.stx
  | .hole _ => .missing

def describeCommand (lines : FileMap) (tree : InfoTree) : Json :=
  let stx := commandSyntax tree
  match stx.getPos?, stx.getTailPos? with
  | some start, some stop => Json.mkObj [
    ("range", jsonRange (lines.toPosition start) (lines.toPosition stop)),
    ("declares", match stx.find? (·.isOfKind ``Parser.Command.declId) with
      | some id => jsonName (id.getArg 0).getId
      | none => .null),
    ("skipsKernel", .bool (skipsKernel tree)),
    -- A local or scoped attribute has left the environment by the end of the file.
    ("usesCsimp", .bool (stx.find? (·.getId == `csimp) matches some _))]
  | _, _ => .null

def describeMessage (message : Message) : IO Json := do
  let severity := match message.severity with
    | .error => "error"
    | .warning => "warning"
    | .information => "information"
  pure <| Json.mkObj [("severity", .str severity), ("position", jsonPosition message.pos),
    ("text", .str (← message.data.toString))]

/-! ## Compiling -/

/-- `Init` as read from disk. It is immutable, so every module can start from the same copy. -/
def readInit : IO ImportState := do
  if !System.Platform.isEmscripten then return default
  let (_, state) ← (importModulesCore #[{ module := `Init }] .exported).run default
  pure state

/-- The WebAssembly build reads every file as a `module`; here only those that say so are. -/
def importHeader (init : ImportState) (header : HeaderSyntax) : IO Environment := do
  let imports := header.imports
  if System.Platform.isEmscripten then
    let (_, state) ← (importModulesCore imports .exported).run init
    finalizeImport state imports {} 1024 false true .exported header.isModule
  else
    importModules imports {} 1024 (loadExts := true)
      (level := if header.isModule then .exported else .private)

/--
The WebAssembly build finds code only under the name of a constant, so each of the compiler's
helpers gets a placeholder, which no proof can use since it is `unsafe`.
-/
def withHelpers (data : ModuleData) (helpers : Array Name) : ModuleData :=
  foldItems helpers data fun data name =>
    let placeholder := .axiomInfo { name, levelParams := [], type := .sort .zero, isUnsafe := true }
    { data with
      constNames := data.constNames.push name
      constants := data.constants.push placeholder }

/-- The WebAssembly build reads one part of an `.olean`, so that part gets proofs and code. -/
def writeOlean (env : Environment) (data : ModuleData) (path : String) : IO Unit :=
  if System.Platform.isEmscripten then
    let helpers := filterItems data.extraConstNames (env.toKernelEnv.find? · matches none)
    saveModuleData path env.mainModule (withHelpers { data with isModule := true } helpers)
  else
    writeModule env path

def describeMessages (log : MessageLog) : IO (Array Json) := do
  let mut described := #[]
  for message in log.toList do
    described := described.push (← describeMessage message)
  pure described

def failedToCompile (log : MessageLog) : IO Bool := do
  for message in log.toList do
    if message.severity matches .error then
      let text ← message.data.toString
      for sign in ["failed to compile", "._redArg`", ".spec_", "Unknown constant `_private."] do
        if text.splitOn sign matches _ :: _ :: _ then return true
  pure false

/-- Compiles `stem.lean` and returns its report with the number of modules that it imported. -/
unsafe def inspect (init : ImportState) (name : Name) (stem : String) : IO (Json × Nat) := do
  let text ← IO.FS.readFile (stem ++ ".lean")
  let lines := FileMap.ofString text
  let input : Parser.InputContext := .mk text (nameText name) (fileMap := lines)
  let (header, parser, messages) ← Parser.parseHeader input
  match ← (importHeader init header).toBaseIO with
  | .error error => pure (Json.mkObj [("importError", .str error.toString)], 0)
  | .ok env =>
    let start := Command.mkState (env.setMainModule name) messages {}
    let strict := (← IO.processCommands input parser start).commandState
    -- A definition that fails to compile loses its attributes, which breaks honest proofs. Where
    -- the library may be the cause, judge the proofs as if in a `noncomputable section`.
    let retry := System.Platform.isEmscripten && (← failedToCompile strict.messages)
    let lenient := { start with scopes := [{ header := "", isNoncomputable := true }] }
    let state ←
      if retry then (·.commandState) <$> IO.processCommands input parser lenient else pure strict
    let env := state.env.setExporting false
    let data ← mkModuleData env
    writeOlean env data (stem ++ ".olean")
    let commands := mapItems (persistentItems state.infoState.trees) (describeCommand lines)
    -- In a task, because the main thread has the smallest stack.
    let constants ← match (← IO.asTask (describeAll env data)).get with
      | .ok constants => pure constants
      | .error error => throw error
    let report := Json.mkObj [("messages", .arr (← describeMessages state.messages)),
      ("strictMessages", .arr (← describeMessages (if retry then strict.messages else {}))),
      ("commands", .arr (filterItems commands fun command => !command.isNull)),
      ("constants", .arr constants)]
    pure (report, env.header.modules.size)

/--
Compiling this file takes the WebAssembly build longer than most audits do. If it was run with
`-o MirrorInspector.olean`, this joins what that wrote into a module that later runs can use.
-/
def saveSelf : IO Unit := do
  unless ← System.FilePath.pathExists "MirrorInspector.ir" do return
  let (data, _) ← readModuleData "MirrorInspector.olean"
  let (code, _) ← readModuleData "MirrorInspector.ir"
  let isCode (entry : Name × _) := anyItem code.entries (·.1 == entry.1)
  let entries := foldItems code.entries (filterItems data.entries (!isCode ·)) (·.push ·)
  let helpers := filterItems code.extraConstNames fun name => !anyItem data.constNames (· == name)
  saveModuleData "CompiledInspector.olean" `CompiledInspector
    (withHelpers { data with entries } helpers)

/-- Last, so that a file named `Std.lean` does not hide the library from the others. -/
def searchLast (folder : String) : SearchPath → SearchPath
  | [] => [⟨folder⟩]
  | first :: rest => first :: searchLast folder rest

/--
Each line of the plan is `FOLDER/Module/Path`. Imports are never freed and WebAssembly has 2 GB,
so this stops early after a few large ones; the caller starts it again for the rest.
-/
public unsafe def main (args : List String) : IO UInt32 := do
  let [plan] := args | throw (.userError "usage: lean --run Inspect.lean PLAN")
  saveSelf
  enableInitializersExecution
  let library ← addSearchPathFromEnv (← getBuiltinSearchPath (← getBuildDir))
  let init ← readInit
  let mut largeImports := 0
  for stem in (← IO.FS.readFile plan).splitOn "\n" do
    let folder :: parts := stem.splitOn "/" | continue
    searchPathRef.set (searchLast folder library)
    let (report, imported) ← inspect init (parts.foldl .str .anonymous) stem
    IO.FS.writeFile (stem ++ ".part") report.compress
    IO.FS.rename (stem ++ ".part") (stem ++ ".json")
    if imported > 600 then largeImports := largeImports + 1
    if largeImports == 4 then break
  pure 0
