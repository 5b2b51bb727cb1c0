import Meter

/-!
# Probes in a definition's compiled code

Each branch notes that it was taken, and each comparison what it compared. They allocate nothing
unless comparisons were asked for, so a case costs the same fuel with them as without.
-/

open Lean IR

namespace Probes

/-- The library's comparisons, and the function of `GodelMirrorWire` that notes their arguments. -/
def comparisons : List (List Name × Name) := [
  ([`Nat.decEq, `Nat.decLt, `Nat.decLe], `noteNats), ([`Int.decEq, `Int.decLt, `Int.decLe], `noteInts),
  ([`Float.beq, `Float.decLt, `Float.decLe], `noteFloats), ([`String.decEq], `noteStrings),
  ([`UInt8.decEq, `UInt8.decLt, `UInt8.decLe], `noteUInt8s), ([`UInt64.decEq, `UInt64.decLt, `UInt64.decLe], `noteUInt64s),
  ([`UInt32.decEq, `UInt32.decLt, `UInt32.decLe, `instDecidableEqChar, `Char.instDecidableLe, `Char.instDecidableLt], `noteUInt32s)]

/-- The functions that a body names, and whether it calls each there or makes a closure of it. -/
partial def callees : FnBody → List (Name × Bool)
  | .vdecl _ _ (.fap name _) rest => (name, true) :: callees rest
  | .vdecl _ _ (.pap name _) rest => (name, false) :: callees rest
  | .jdecl _ _ block rest => callees block ++ callees rest
  | .case _ _ _ alts => alts.toList.flatMap (callees ·.body)
  | body => if body.isTerminal then [] else callees body.body

def isConstant (env : Environment) (name : Name) : Bool := (findEnvDecl env name).any (·.params.isEmpty)

/-- The author's code that `name` can run. With `perCase`, less what only computes a constant, which runs once. -/
partial def reach (env : Environment) (perCase : Bool) (name : Name) : StateM (Array Name × NameSet) Unit := do
  if (← get).2.contains name || !Meter.isMetered env name then return
  let some (.fdecl _ parameters _ body _) := findEnvDecl env name | return
  modify fun (found, seen) => (found.push name, seen.insert name)
  for (callee, isCall) in callees body do
    unless perCase && parameters.isEmpty && isCall && !isConstant env callee do reach env perCase callee

/-- A branch that no compared case can take: Lean has ruled it out, or it panics. -/
partial def isDeadEnd : FnBody → Bool
  | .unreachable => true
  | .vdecl _ _ (.fap name _) rest => [`panic, `panicCore, `outOfBounds, `Array.panic].any (·.isPrefixOf name) || isDeadEnd rest
  | body => !body.isTerminal && isDeadEnd body.body

structure Counts where
  branches : Nat := 0
  sites : Nat := 0

def marked (env : Environment) (spare : VarId) (body : FnBody) : StateM Counts FnBody :=
  modifyGet fun counts => (Meter.callWith env `mark counts.branches spare body, { counts with branches := counts.branches + 1 })

/-- `shared` say whether memory can be reused, so a test of one is no branch of the author's. -/
partial def probed (env : Environment) (spare : VarId) (shared : List VarId) (body : FnBody) : StateM Counts FnBody := do
  let go := probed env spare shared
  match body with
  | .vdecl x type (.isShared y) rest => return .vdecl x type (.isShared y) (← probed env spare (x :: shared) rest)
  | .vdecl x type call@(.fap callee #[.var a, .var b]) rest =>
    let called := FnBody.vdecl x type call (← go rest)
    let some (_, note) := comparisons.find? (·.1.contains callee) | return called
    let site ← modifyGet fun counts => (counts.sites, { counts with sites := counts.sites + 1 })
    return .vdecl spare .tobject (.lit (.num site)) (Meter.call env note [spare, a, b] spare called)
  | .jdecl label parameters block rest => return .jdecl label parameters (← go block) (← go rest)
  | .case type x xType alts =>
    let isChoice := !shared.contains x && (alts.filter (!isDeadEnd ·.body)).size > 1
    return .case type x xType <| ← alts.mapM fun alt => do
      if isDeadEnd alt.body then return alt
      let inner ← go alt.body
      return alt.setBody (← if isChoice then marked env spare inner else pure inner)
  | body => if body.isTerminal then return body else return body.setBody (← go body.body)

/-- New bodies for what `batch` runs of `definition`, and how many branches they have. -/
def bodiesFor (env : Environment) (batch definition : Name) : NameMap FnBody × Nat :=
  let own := definition :: (Compiler.getImplementedBy? env definition).toList
  -- The compiler may have had the batch call a specialised form, whose name starts the same.
  let roots := ((reach env false batch).run (#[], {})).2.1.filter fun name => own.any (·.isPrefixOf name)
  let names := ((roots.forM (reach env true)).run (#[], {})).2.1
  let (bodies, counts) := StateT.run (m := Id) (s := ({} : Counts)) <| names.foldlM (init := {}) fun bodies name => do
    let some (.fdecl _ parameters _ body _) := findEnvDecl env name | return bodies
    if parameters.isEmpty then return bodies
    return NameMap.insert bodies name (← probed env (Meter.spareIn parameters body) [] body)
  (bodies, counts.branches)

/-- An environment with a metered copy of `batch` that has probes, and how many branches those mark. -/
def metered (env : Environment) (batch definition : Name) : Environment × Nat :=
  let (bodies, branches) := bodiesFor env batch definition
  (Meter.metered env batch bodies, branches)

end Probes
