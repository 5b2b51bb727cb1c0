import Basics

/-!
# Many modules in one environment

Importing takes longer than reading, so modules share one import. Each is then read as if it had been
imported alone.
-/

open Lean

namespace Sharing

/-- The place of each of the environment's imports. -/
def placesIn (env : Environment) : NameMap Nat :=
  (List.range env.header.moduleData.size).foldl (fun places index => places.insert (moduleAt env index) index) {}

/-- For each of the environment's imports, whether one of those at `indices` is it or imports it. -/
partial def seenBy (env : Environment) (places : NameMap Nat) (indices : Array Nat) : Array Bool :=
  indices.foldl visit (env.header.moduleData.map fun _ => false)
where
  visit (seen : Array Bool) (index : Nat) : Array Bool :=
    if seen[index]! then seen else
    env.header.moduleData[index]!.imports.foldl (init := seen.set! index true) fun seen next =>
      (places.find? next.module).elim seen (visit seen)

/-- What a later module can add to, and so change how an earlier one prints or what can be proved of it. -/
def contextual : List Name := [
  `Lean.aliasExtension, `Lean.Parser.parserExtension, `Lean.Meta.coeExt, `reducibilityExtra,
  `Lean.PrettyPrinter.Delaborator.delabAttribute, `Lean.PrettyPrinter.Delaborator.appUnexpanderAttribute,
  `Lean.Meta.instanceExtension, `Lean.Meta.simpExtension, `Lean.Meta.Simp.simprocExtension,
  `Lean.Meta.Grind.grindExt, `Lean.Elab.Tactic.tacticElabAttribute, `Lean.Elab.macroAttribute,
  `Lean.Meta.defaultInstanceExtension, `Lean.Compiler.CSimp.ext]

/-- For each extension, its last state, and the modules that were left out of that. -/
abbrev Narrowed := IO.Ref (NameMap (List Nat × EnvExtensionState))

/-- The environment without what the modules that are not `seen` add to those extensions. -/
def narrow (last : Narrowed) (whole : Environment) (seen : Array Bool) : IO Environment := do
  let unseen := (List.range seen.size).filter (!seen[·]!)
  (← persistentEnvExtensionsRef.get).foldlM (init := whole) fun env extension => do
    unless contextual.contains extension.name do return env
    let entries := (extension.toEnvExtension.getState whole).importedEntries
    let leftOut := unseen.filter (!entries[·]!.isEmpty)
    if leftOut.isEmpty then return env
    if let some (before, state) := (← last.get).find? extension.name then
      if before == leftOut then return extension.setState env state
    let state ← extension.addImportedFn (leftOut.foldl (·.set! · #[]) entries) { env := whole, opts := {} }
    last.modify (·.insert extension.name (leftOut, state))
    return extension.setState env state

def hasSameProof : ConstantInfo → ConstantInfo → Bool
  | .thmInfo a, .thmInfo b => a.value == b.value
  | .thmInfo _, _ | _, .thmInfo _ => false
  | _, _ => true

/--
Lean lets two modules state one theorem, and keeps one of the proofs. This finds a module that shares a
name with the one at `index`, and proves it in another way.
-/
def rivalOf (env : Environment) (index : Nat) : Option Nat :=
  let constantsOf (module : Nat) := env.header.moduleData[module]!.constants
  (constantsOf index).findSome? fun info => do
    guard ((env.getModuleIdxFor? info.name).any (·.toNat != index) || !(env.find? info.name).all (hasSameProof info))
    (List.range env.header.moduleData.size).find? fun other =>
      env.header.moduleData[other]!.constNames.contains info.name &&
        (constantsOf other).any fun rival => rival.name == info.name && !hasSameProof info rival

end Sharing
