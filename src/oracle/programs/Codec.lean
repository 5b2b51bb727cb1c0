import Decide

/-! # For a type: its description for `src/values/type.ts`, a reader and a writer -/

open Lean Meta

structure Codec where
  description : Json
  read : Expr
  write : Expr
  deriving Inhabited

/-- As Lean source. -/
def identifier (name : Name) : MetaM String := do
  let text := (Name.mkSimple name.eraseMacroScopes.getString!).toString
  return if ((Parser.getTokenTable (← getEnv)).find? text).isSome then s!"«{text}»" else text

/-- Looks through the names that a type goes by, but not into effects. -/
partial def unfoldType (type : Expr) : MetaM Expr := do
  let type ← whnfCore (← instantiateMVars type).cleanupAnnotations
  if [``IO, ``EIO, ``BaseIO, ``ST, ``EST].any type.isAppOf then
    refuse s!"{← quoted type} has effects"
  let some unfolded ← withTransparency .all (unfoldDefinition? type) | return type
  unfoldType unfolded

namespace Codec

def described (kind : String) (fields : List (String × Json) := []) : Json :=
  .mkObj (("kind", kind) :: fields)

def integers (least most : Option Int) (isWide : Bool) : Json :=
  let bound (key : String) (n : Option Int) := n.toList.map fun n => (key, Json.str (toString n))
  described "integer" (("wide", .bool isWide) :: bound "min" least ++ bound "max" most)

def unsigned (bits : Nat) (isWide := decide (bits > 32)) := integers (some 0) (some (2 ^ bits - 1)) isWide
def signed (bits : Nat) := integers (some (-2 ^ (bits - 1))) (some (2 ^ (bits - 1) - 1)) (bits > 32)

/-- Types that travel as another: that type, the functions from and to it, and a description. -/
def converted (name : Name) : Option (Name × Name × Name × Json) :=
  let widths := [8, 16, 32, 64].flatMap fun bits =>
    let (natural, integer) := (Name.mkSimple s!"UInt{bits}", Name.mkSimple s!"Int{bits}")
    [(natural, ``Nat, natural ++ `ofNat, natural ++ `toNat, unsigned bits),
      (integer, ``Int, integer ++ `ofInt, integer ++ `toInt, signed bits)]
  List.lookup name <| widths ++ [
    (``Char, ``Nat, ``Char.ofNat, ``Char.toNat, described "char"),
    (`Float, ``UInt64, `Float.ofBits, `Float.toBits, described "float" [("bits", (64 : Nat))]),
    (`Float32, ``UInt32, `Float32.ofBits, `Float32.toBits, described "float" [("bits", (32 : Nat))])]

def via (codec : Codec) (carrier type source target : Expr) (description : Json) : Codec :=
  { description, read := wire `readVia #[type, carrier, codec.read, source],
    write := wire `writeVia #[type, carrier, codec.write, target] }

def withForm (codec : Codec) (form : String) : Json := codec.description.setObjVal! "form" form

/-- `fun x : type => name x`. -/
def accessor (name : Name) (type : Expr) : MetaM Expr :=
  withLocalDeclD `x type fun x => do mkLambdaFVars #[x] (← mkAppM name #[x])

/-- `ofList`, with the instances or the comparison that `type` has. -/
def ofList (name : Name) (listType type : Expr) : MetaM Expr :=
  withLocalDeclD `entries listType fun entries => do
    let function ← mkConstWithFreshMVarLevels (name ++ `ofList)
    let (arguments, _, result) ← forallMetaTelescope (← inferType function)
    discard <| isDefEq result type
    for argument in arguments do
      if (← inferType argument).isAppOf ``List then argument.mvarId!.assign entries
    mkLambdaFVars #[entries] (← instantiateMVars (mkAppN function arguments))

def literal (n : Expr) : MetaM (Option Nat) := do
  if n.hasFVar then return none else return (← whnfD n).rawNatLit?

/-- Variables for a constructor's fields. A parent's fields, and a tuple's tail, are spliced in. -/
partial def withFields (ctor : Expr) (fields : Array Expr)
    (k : Array Expr → Expr → GenerateM α) : GenerateM α := do
  let .forallE name type _ _ ← inferType ctor | k fields ctor
  let owner := (← getConstInfoCtor ctor.getAppFn.constName!).induct
  let isTail := owner == ``Prod && name == `snd && type.isAppOf ``Prod
  if isTail || (isSubobjectField? (← getEnv) owner name).isSome then
    let type ← whnf type
    let inner := (getStructureCtor (← getEnv) type.getAppFn.constName!).name
    withFields (mkAppN (.const inner type.getAppFn.constLevels!) type.getAppArgs) fields
      fun fields part => withFields (ctor.app part) fields k
  else withLocalDeclD name type fun field => withFields (ctor.app field) (fields.push field) k

/-- The parts of `value` that stand where `withFields` put variables in `pattern`. -/
partial def spliced (pattern value : Expr) : MetaM (Array Expr) := do
  let .const name _ := pattern.getAppFn | return #[value]
  let ctor ← getConstInfoCtor name
  (Array.range ctor.numFields).flatMapM fun index =>
    spliced pattern.getAppArgs[ctor.numParams + index]! (.proj ctor.induct index value)

def formOf (env : Environment) (info : InductiveVal) : String :=
  let forms := [(``Bool, "boolean"), (``PUnit, "unit"), (``Option, "option"), (``Prod, "tuple"),
    (``Subtype, "subtype"), (``Except, "except")]
  (forms.lookup info.name).getD (if isStructure env info.name then "structure" else "union")

/-- Fields or parameters: their descriptions, code that reads them around a body, and their JSON. -/
structure Record where
  descriptions : Array Json := #[]
  readAround : Expr → MetaM Expr := pure
  written : Array Expr := #[]
  deriving Inhabited

mutual

partial def of (written : Expr) : GenerateM Codec := do
  let type ← unfoldType written
  if type.isForall then refuse s!"{← quoted written} is a function"
  let .const name _ := type.getAppFn | refuse s!"{← quoted written} is not a type of data"
  unless ← isDefEq (← inferType type) (.sort 1) do refuse s!"{← quoted written} is not a type of data"
  let through (carrier source target : Expr) (describe : Codec → Json) := do
    let codec ← of carrier
    pure (codec.via carrier type source target (describe codec))
  let arrayOf (item : Expr) := Expr.app (.const ``Array [0]) item
  if let some (carrier, source, target, description) := converted name then
    return ← through (mkConst carrier) (mkConst source) (mkConst target) fun _ => description
  match name, type.getAppArgs with
  | ``Nat, _ => return ⟨integers (some 0) none true, wire `readNat, .const ``bignumToJson []⟩
  | ``Int, _ => return ⟨integers none none true, wire `readInt, wire `writeInt⟩
  | ``String, _ => return ⟨described "string", wire `readString, .const ``Json.str []⟩
  | ``Fin, #[bound] =>
    let description := integers (some 0) ((← literal bound).map (Int.ofNat · - 1)) false
    let codec ← through (mkConst ``Nat) default (← accessor ``Fin.val type) fun _ => description
    return { codec with read := wire `readFin #[bound] }
  | ``BitVec, #[width] =>
    let description := ((← literal width).map (unsigned · true)).getD (integers (some 0) none true)
    let codec ← through (mkConst ``Nat) default (← accessor ``BitVec.toNat type) fun _ => description
    return { codec with read := wire `readBitVec #[width] }
  | ``Array, #[item] =>
    let codec ← of item
    return ⟨described "list" [("form", "array"), ("item", codec.description)],
      wire `readArray #[item, codec.read], wire `writeArray #[item, codec.write]⟩
  | ``List, #[item] =>
    through (arrayOf item) (← accessor ``Array.toList (arrayOf item)) (← accessor ``List.toArray type)
      (·.withForm "list")
  | ``ByteArray, _ =>
    through (arrayOf (mkConst ``UInt8)) (mkConst ``ByteArray.mk) (mkConst ``ByteArray.data)
      (·.withForm "bytes")
  | ``Vector, #[item, length] =>
    let known := (← literal length).toList.map fun n => ("length", toJson n)
    let codec ← through (arrayOf item) default (← accessor ``Vector.toArray type)
      fun codec => (codec.withForm "vector").mergeObj (.mkObj known)
    return { codec with read := wire `readVector #[item, length, (← of item).read] }
  | `Std.HashMap, _ | `Std.TreeMap, _ => keyed name type "map"
  | `Std.HashSet, _ | `Std.TreeSet, _ => keyed name type "set"
  | ``USize, _ | `ISize, _ => refuse s!"the width of `{name}` depends on the machine"
  | _, _ =>
    let .inductInfo info ← getConstInfo name | refuse s!"{← quoted written} is opaque or a quotient"
    if info.numIndices > 0 then refuse s!"{← quoted written} is an indexed family"
    variant type info

partial def keyed (name : Name) (type : Expr) (form : String) : GenerateM Codec := do
  let toList ← accessor (name ++ `toList) type
  let listType := (← inferType toList).bindingBody!
  let codec ← of listType
  return { codec.via listType type default toList (codec.withForm form) with
    read := wire `readKeyed #[type, listType.appArg!, codec.read, ← ofList name listType type, toList] }

/-- Reads `fields` from the parts of `json`, around a body of type `Option result`. -/
partial def record (fields : Array Expr) (json result : Expr) : GenerateM Record := do
  let mut record : Record := {}
  for field in fields do
    let name ← field.fvarId!.getUserName
    let type := (← inferType field).cleanupAnnotations
    let lean ← identifier name
    let named := if name.hasMacroScopes then [] else [("name", Json.str name.getString!), ("lean", lean)]
    let isExplicit := (← field.fvarId!.getBinderInfo).isExplicit
    let named := if isExplicit then named else ("implicit", Json.bool true) :: named
    let { descriptions, readAround, written } := record
    if ← isProp type then
      let holds ← Decide.test (fun type => return (← of type).write) type
      record := { written, descriptions := descriptions.push (.mkObj named), readAround := fun body =>
        let body := body.replaceFVar field (anyProof type)
        readAround (ifThenElse (optionType result) holds body (noneOf result)) }
    else
      let codec ← of type
      let value := codec.read.app (wire `part #[json, mkRawNatLit (written.size + 1)])
      record := {
        descriptions := descriptions.push (.mkObj (("type", codec.description) :: named))
        written := written.push (codec.write.app field)
        readAround := fun body => do
          let next := Expr.lam `x type (body.abstract #[field]) .default
          readAround (mkApp4 (.const ``Option.bind [0, 0]) type result value next) }
  return record

partial def variant (type : Expr) (info : InductiveVal) : GenerateM Codec := do
  let scope ← scopeOf type
  let index ← helperFor type scope fun index => withLocalDeclD `json jsonType fun json => do
    let mut reader := noneOf type
    let mut writers := #[]
    let mut descriptions := #[]
    for name in info.ctors do
      let tag := mkStrLit (toString writers.size)
      let ctor := mkAppN (.const name type.getAppFn.constLevels!) type.getAppArgs
      let (fields, read, pattern, write) ← withFields ctor #[] fun fields value => do
        let record ← record fields json type
        let write := jsonArray (#[.app (.const ``Json.str []) tag] ++ record.written)
        let read ← record.readAround (someOf type value)
        return (record.descriptions, read, value, ← mkLambdaFVars fields write)
      reader := if writers.isEmpty then read
        else ifThenElse (optionType type) (wire `hasTag #[json, tag]) read reader
      writers := writers.push (pattern.getAppArgs.extract info.numParams pattern.getAppNumArgs, write)
      descriptions := descriptions.push <| Json.mkObj
        [("name", name.getString!), ("lean", ← identifier name), ("fields", .arr fields)]
    define (generatedName "read" index) (scope.push json) (optionType type) reader
    withLocalDeclD `x type fun x => do
      let writer ← byCases x jsonType fun ctor fields => do
        let (patterns, write) := writers[ctor.cidx]!
        return write.beta (← (patterns.zip fields).flatMapM fun (pattern, field) => spliced pattern field)
      define (generatedName "write" index) (scope.push x) jsonType writer
    -- By its name, and not by a symbol such as `ℚ` that a library gives it.
    let spelt ← Meta.transform type (skipConstInApp := true) (pre := fun e => return if e.isConst then .done (e.setOption `pp.notation false) else .continue)
    let description := Json.mkObj [("name", ← pretty spelt),
      ("form", formOf (← getEnv) info), ("constructors", .arr descriptions)]
    modify fun state => { state with variants := (toString index, description) :: state.variants }
  let helper (role : String) := mkAppN (.const (generatedName role index) []) scope
  return ⟨described "variant" [("index", index)], helper "read", helper "write"⟩

end

end Codec
