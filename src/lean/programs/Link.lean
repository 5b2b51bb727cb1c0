import Lean.Compiler.IR.CompilerM
import Lean.Compiler.IR.EmitUtil
import Lean.Compiler.ExportAttr

/-!
# A program as a module with no imports, for the WebAssembly build

Importing the elaborator is more than half of a start, and the interpreter needs almost none of it:
only the program's code, and the signature and symbol of each function that this calls.
-/

open Lean IR

namespace Link

/-- Adds `name` and what it calls, each with the boxed form through which a closure calls it. -/
partial def reach (env : Environment) (found : NameMap Decl) (name : Name) : NameMap Decl :=
  match found.contains name, findEnvDecl env name with
  | false, some decl =>
    let called := (collectUsedDecls env decl).toList
    (.str name "_boxed" :: called).foldl (reach env) (found.insert name decl)
  | _, _ => found

/-- Saves `main`, which `lean --run` can then run after importing nothing else. -/
unsafe def save (file : System.FilePath) : CoreM Unit := do
  let env ← getEnv
  -- In the order in which Lean searches them.
  let code := (reach env {} `main).toArray.qsort (·.1.quickLt ·.1)
  let symbols := code.filterMap fun (name, _) => (getExportNameFor? env name).map (name, ·)
  let main := ConstantInfo.axiomInfo { (← getConstVal `main) with isUnsafe := true }
  saveModuleData file `Linked {
    isModule := false, imports := #[], constNames := #[`main], constants := #[main]
    extraConstNames := code.map (·.1)
    entries := #[(declMapExt.name, unsafeCast (code.map (·.2))), (exportAttr.ext.name, unsafeCast symbols)] }

end Link
