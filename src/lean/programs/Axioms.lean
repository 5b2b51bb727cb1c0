import Basics

/-! # The axioms that a declaration rests on -/

open Lean

namespace Axioms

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

@[noinline] def nothing : Bodiless := {}

def Bodiless.union (a b : Bodiless) : Bodiless :=
  let merged (xs ys : Array Name) := ys.foldl (fun xs y => if xs.contains y then xs else xs.push y) xs
  { axioms := merged a.axioms b.axioms, isPartial := a.isPartial || b.isPartial
    hidden := if a.hidden.size < 8 then merged a.hidden b.hidden else a.hidden }

/-- Most declarations rest on just what one of their parts does, so values are shared where they can be. -/
@[inline] unsafe def Bodiless.with (a b : Bodiless) : Bodiless :=
  if ptrEq a b || ptrEq b nothing then a else if ptrEq a nothing then b else
  let both := a.union b
  if both.axioms.size == a.axioms.size && both.hidden.size == a.hidden.size && both.isPartial == a.isPartial then a else both

abbrev Walked := IO.Ref (NameMap Bodiless)

/--
What has been walked. The library is the same for every module, so its part outlasts one. These are
trees because a hash table that tasks share is copied at every insertion.
-/
structure Known where
  library : Walked
  own : Walked

/-- Lean's own `collectAxioms` misses some, in some releases. Only one thread may walk at a time. -/
unsafe def bodiless (env : Environment) (known : Known) (name : Name) : IO Bodiless := do
  if let some found := (← known.library.get).find? name then return found
  if let some found := (← known.own.get).find? name then return found
  let some info := env.find? name | return nothing
  let inLibrary := isLibrary env name
  let walked := if inLibrary then known.library else known.own
  walked.modify (·.insert name nothing)
  let kind := if info matches .axiomInfo _ then writtenKind env name else ""
  let isLeftOut := kind != "axiom" && inLibrary
  let mut found : Bodiless := if kind.isEmpty then nothing else {
    axioms := if kind == "axiom" then #[name] else #[], isPartial := isLeftOut
    hidden := if isLeftOut && kind == "definition" && mayBeUnfolded name then #[name] else #[] }
  let block := blockOf env info
  let isAlone := block.length == 1
  for member in block do
    for other in member.type.getUsedConstants ++ valueUses member do
      if isAlone || !block.any (·.name == other) then found := found.with (← bodiless env known other)
  walked.modify (·.insert name found)
  return found

end Axioms
