import Lean.PrettyPrinter
import Serve

/-!
# Names, places and terms as our programs report them

All that `Reader` imports has to compile on a user's own Lean, from 4.20 on. Where releases differ,
`first` takes the spelling that exists.
-/

open Lean Meta

/-- As Lean prints a name, but with `«»` only where the text could be taken for another name. -/
def nameText : Name → String
  | .anonymous => ""
  | .str parent part =>
    let isPlain := !part.contains '.' && !part.all Char.isDigit
    join parent (nameText parent) (if isPlain then part else s!"«{part}»")
  | .num parent index => join parent (nameText parent) (toString index)
where
  join (parent : Name) (text part : String) := if parent.isAnonymous then part else s!"{text}.{part}"

def jsonName (name : Name) : Json := .str (nameText name)

def jsonNames (names : Array Name) : Json := .arr (names.map jsonName)

def jsonPosition (position : Position) : Json :=
  .mkObj [("line", toJson position.line), ("column", toJson (position.column + 1))]

def jsonRange (start stop : Position) : Json :=
  .mkObj [("start", jsonPosition start), ("end", jsonPosition stop)]

def isLibraryModule (module : Name) : Bool := [`Init, `Std, `Lean].contains module.getRoot

/-- In later releases `moduleNames` builds its array anew at each call. -/
def moduleAt (env : Environment) (index : Nat) : Name := by
  first
  | exact env.header.modules[index]!.module
  | exact env.header.moduleNames[index]!

def isLibrary (env : Environment) (name : Name) : Bool :=
  (env.getModuleIdxFor? name).any (isLibraryModule <| moduleAt env ·.toNat)

/-- Whose code is whose. A dependency's is library, as Lean's own is. -/
structure Authorship where
  /-- The author's modules. What is being compiled is the author's too. -/
  modules : NameSet := {}
  /-- The author, or a dependency, declares notation. -/
  hasNotation : Bool := false

def Authorship.owns (authorship : Authorship) (env : Environment) (name : Name) : Bool :=
  (env.getModuleIdxFor? name).all (authorship.modules.contains <| moduleAt env ·.toNat)

/-- Runs `action` in an environment, with no limit of Lean's own. -/
def inEnvironment (env : Environment) (action : MetaM α) : IO α := do
  let options := (({} : Options).setBool `pp.deepTerms true).insert `pp.maxSteps (.ofNat 100000000)
  let options := (options.insert `maxHeartbeats (.ofNat 0)).insert `maxRecDepth (.ofNat 100000)
  let context := { fileName := "", fileMap := default, options, maxRecDepth := 100000 }
  return (← action.run'.toIO context { env }).1

def userName (name : Name) : Name := ((privateToUserName? name).getD name).eraseMacroScopes

def pretty (e : Expr) : MetaM String := return (← PrettyPrinter.ppExpr e).pretty 1000000

/-- At `Type`: 1 for a level that stands as `Sort u`, 0 for any other. -/
def lowestLevels (info : ConstantInfo) : List Level :=
  info.levelParams.map fun u => if (info.type.find? (· == .sort (.param u))).isSome then 1 else 0

def kernelTakes (declaration : Declaration) : MetaM Bool := withoutModifyingEnv <|
  tryCatchRuntimeEx (do addDecl declaration; return true) fun _ => return false
