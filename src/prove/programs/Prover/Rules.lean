import Prover.Setting

/-! # Which laws `simp` is given, and how it shows their side conditions -/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

/-- Runs a command. If it fails, nothing of it is left but its first error, which is the result. -/
def errorOf (command : Syntax) : Command.CommandElabM (Option Message) := do
  let before ← get
  modify ({ · with messages := {} })
  Command.elabCommand command
  let error? := (← get).messages.toList.find? (·.severity == .error)
  modify ({ · with messages := before.messages })
  if error?.isSome then setEnv before.env
  return error?

-- The bundled Lean hides the definitions that these rest on.
run_cmd [← `(theorem $(mkIdent `ofInt_natCast) (n : Nat) : Float.ofInt n = Float.ofNat n := rfl),
  ← `(theorem $(mkIdent `ofInt_ofNat) (n : Nat) : Float.ofInt (no_index (OfNat.ofNat n)) = OfNat.ofNat n := rfl),
  ← `(theorem $(mkIdent `repr_natCast) (n : Nat) : Int.repr n = Nat.repr n := rfl)].forM fun law => do
  discard <| errorOf (← `(set_option Elab.async false in $law:command))

/-- What `simp` may unfold in a value. -/
def helpers : List Name := [``Js.truthy, ``Js.nullish, ``Js.isUndefined, ``Js.isString, ``Js.isArray, ``Js.isObject,
  ``Js.isNotANumber, ``Js.typeName, ``Js.not, ``Js.same, ``Js.maxSafe, ``Js.lookup, ``Js.insert, ``Js.record, ``Js.without,
  ``Js.inherited, ``Js.entries, ``Js.backwards, ``Js.itemAt, ``Js.itemsIn, ``Js.keyIn, ``Js.valueIn, ``Js.isAscii,
  ``Js.Pattern.literal, ``Js.only, ``Js.each, ``Js.isTagged, ``Js.floating, ``Js.asObject, ``Js.argument, ``Js.Within,
  ``Js.AllWithin, ``Js.PropertiesWithin]

-- Once here, and not in each module that has a proof.
run_meta helpers.forM fun name => discard (getEqnsFor? name)

/-- Here and below, a name with one backquote is of a lemma that not every Lean has. -/
def laws : List Name := [``Function.comp_def, ``Js.elim_eq,
  ``Js.isSome_find, ``List.forall_mem_ne, ``List.forall_mem_ne', ``List.zipIdx_map, ``Js.zipIdx_replicate, ``List.drop_take,
  ``Js.tdiv_eq, ``Js.tmod_eq, ``Js.fdiv_eq, ``Js.toNat_sum, ``Js.toNat_remainder, ``Js.toNat_min, `GodelMirrorPort.Prover.ofInt_natCast,
  `GodelMirrorPort.Prover.ofInt_ofNat,
  ``Js.ofUnits_utf16, ``Js.utf16_eq_nil, ``Js.utf16_length_pos, ``Js.utf16_length_one, ``Js.occurs_unit, ``Js.replace_narrow,
  ``Js.flatMap_dropping, ``Js.flatMap_changing, ``Js.inRanges_nil, ``Js.inRanges_cons, ``Js.isWithin_one, ``Js.isWithin_iff,
  ``Js.intercalate_nil, ``Js.flatten_singletons, ``Js.flatten_backwards, ``Js.toString_natCast, `GodelMirrorPort.Prover.repr_natCast, ``Js.toString_text,
  `String.foldl_eq_foldl_toList, ``Js.ofList_one, ``Js.singleton_eq, ``Js.eq_singleton, ``Js.ofList_eq, ``Js.eq_ofList]

/-- Their hypotheses are put to a decision procedure. -/
def conditionalLaws : List Name := [``Js.int32_eq, ``Js.uint32_eq, ``Js.ceiling_eq, ``Js.utf16_narrow, ``Js.ofUnits_narrow,
  ``Js.each_narrow, ``Js.codeOf_narrow, ``Js.unitOf_low, ``Js.toNat_ofNat, ``Js.occurs_whole, ``Js.replace_unit, ``Js.precedes_left,
  ``Js.precedes_right, ``Js.precedes_one, ``Js.precedes_units]

/-- Conditional too. They apply before the class that they speak of is unfolded. -/
def earlyLaws : List Name := [``Js.any_utf16, ``Js.all_utf16]

def characterLaws : List Name := [``Js.char_le, ``Js.char_lt, ``Js.toNat_val, ``Js.isDigit_eq, ``Js.isLower_eq, ``Js.isUpper_eq,
  ``Char.isAlpha, ``Char.isAlphanum, ``Char.isWhitespace]

/-- For the end of a path. -/
def closingLaws : List Name := [``Js.sum_append_int, ``List.pairwise_append, ``List.filter_cons, ``Js.except_pure,
  ``Js.except_throw, ``Js.except_ok_bind, ``Js.except_error_bind, ``Js.except_ok_map, ``Js.except_error_map,
  ``List.takeWhile_cons, ``List.findIdx?_cons, ``Js.scan, ``Js.foldl_adding, ``Js.foldl_appending, ``Js.foldl_distinct,
  ``List.set_eq_of_length_le,
  ``Except.toOption, ``Except.toBool, ``Except.map, ``Except.mapError, ``Except.bind,
  ``Int.compare_eq_lt, ``Int.compare_eq_gt, ``Nat.compare_eq_lt, ``Nat.compare_eq_gt,
  ``Nat.shiftRight_eq_div_pow, ``Nat.shiftLeft_eq, ``Js.difference_nonpos,
  ``String.toUpper, ``String.toLower, `String.toList_map, `String.toList_intercalate] ++ characterLaws

def fixedWidths : List Name := [``UInt8, ``UInt16, ``UInt32, ``UInt64, ``Int8, ``Int16, ``Int32, ``Int64, ``BitVec, ``Fin]

/-- Each makes a comparison of such integers one of their values, and is to be used from right to left if it says so. -/
def widthLaws (type : Name) : List (Name × Bool) :=
  [(`toNat_inj, true), (`toInt_inj, true), (`le_iff_toNat_le, false), (`lt_iff_toNat_lt, false), (`le_iff_toInt_le, false),
    (`lt_iff_toInt_lt, false), (`le_def, false), (`lt_def, false), (`ext_iff, false)].filterMap fun (law, isReversed) =>
    let fits := if type == ``Fin then [`le_def, `lt_def, `ext_iff] else if type == ``BitVec then [`toNat_inj, `le_def, `lt_def]
      else [`toNat_inj, `toInt_inj, `le_iff_toNat_le, `lt_iff_toNat_lt, `le_iff_toInt_le, `lt_iff_toInt_lt]
    if fits.contains law then some (type ++ law, isReversed) else none

/-- The same law, with each hypothesis as a `Js.Side`. -/
def withSides (law : Name) : MetaM Expr := do
  let rec marked : Expr → MetaM Expr
    | .forallE name domain body info => do
      let isSide := name == `h || name == `fits
      return .forallE name (if isSide then .app (mkConst ``Js.Side) domain else domain) (← marked body) info
    | result => pure result
  mkExpectedTypeHint (mkConst law) (← marked (← getConstInfo law).type)

def withLaws (theorems : SimpTheorems) (names : List Name) : MetaM SimpTheorems :=
  names.foldlM (init := theorems) fun theorems name => do
    let some info := (← getEnv).find? name | return theorems
    if ← isProp info.type then theorems.addConst name
    else if info.hasValue then theorems.addDeclToUnfold name else pure theorems

def contextOf (theorems : SimpTheorems) : MetaM Simp.Context := do
  Simp.mkContext { failIfUnchanged := false } #[theorems] (← getSimpCongrTheorems)

/-- Lean's own `simp` set with ours: for the port's values, and then for the end of a path. -/
def simpContexts (equations recursive : Array Name) (types : List Name) : MetaM (Simp.Context × Simp.Context) := do
  let common ← withLaws (← getSimpTheorems) (helpers ++ laws ++ equations.toList)
  let evaluator ← (conditionalLaws ++ earlyLaws).foldlM (init := common) fun theorems law => do
    theorems.add (.other law) #[] (← withSides law) (post := !earlyLaws.contains law) (prio := 2000)
  let env ← getEnv
  let closer ← ((types.flatMap widthLaws).filter (env.contains ·.1)).foldlM
    (fun theorems (law, isReversed) => theorems.addConst law (inv := isReversed))
    (← withLaws common (closingLaws ++ recursive.toList))
  return (← contextOf evaluator, ← contextOf closer)

/-- `omega` takes each of these for an unknown, so it is told what holds of it. -/
def factsAbout (e : Expr) : MetaM (Array Expr) := do
  let some name := e.getAppFn.constName? | return #[]
  let isOnNaturals := e.getAppNumArgs == 6 && (e.getArg! 0).isConstOf ``Nat
  let operands := e.getAppArgs.extract 4
  if name == ``HAnd.hAnd && isOnNaturals then
    let masks ← (operands[1]!.nat?.filter fun mask => 2 ^ (mask + 1).log2 == mask + 1).toArray.mapM fun mask => do
      mkAppM ``Js.and_mask (operands ++ #[toExpr (mask + 1).log2, ← mkEqRefl operands[1]!])
    return masks.push (← mkAppM ``Js.and_bounds operands)
  if name == ``HOr.hOr && isOnNaturals then return #[← mkAppM ``Js.or_bounds operands]
  if name == ``HXor.hXor && isOnNaturals then return #[← mkAppM ``Js.xor_bounds operands]
  if !fixedWidths.contains name.getPrefix || !e.isApp then return #[]
  let bounds := if name.getString! == "toNat" then [`toNat_lt] else if name.getString! == "toInt" then [`toInt_lt, `le_toInt] else []
  bounds.toArray.filterMapM fun law => observing? (mkAppM (name.getPrefix ++ law) #[e.appArg!])

def withFacts (goal : MVarId) : MetaM MVarId := goal.withContext do
  let parts ← (← statements goal).flatMapM (subterms · (·.isApp))
  let facts ← (parts.toList.eraseDups.toArray).flatMapM fun part => factsAbout part <|> pure #[]
  facts.foldlM (fun goal fact => return (← goal.note `fact fact).2) goal

/-- A proof of a law's side condition, from what is known here. -/
def side? (condition : Expr) : ProverM (Option Expr) := do
  let (proof, key) := (← newGoal condition, (condition, (← hypotheses).back?.map (·.fvarId)))
  if (← (← read).refused.get).contains key then return none
  let isText := mentions [``Char] condition || mentions [``Char.toNat] condition
  let isProved ← succeeds 3000 do
    let goal ← withoutCode proof.mvarId!
    if !condition.hasFVar then return ← discard (runOn goal `(tactic| decide))
    let closer := (← read).closer
    for goal in ← runOn goal `(tactic| intros) do
      if !isText then if ← closes 1000 (← withFacts goal) `(tactic| omega) then continue else failure
      guard ((← statements goal).any fun known => known != condition && mentions [``Char] known)
      let some goal := (← simpAll goal closer #[← Simp.getSimprocs]).1 | continue
      discard <| runOn (← withFacts goal) `(tactic| grind)
  if isProved then return ← instantiateMVars proof
  (← read).refused.modify (·.push key)
  return none

/-- It uses nothing that `simp` itself assumes on its way down, so `simp` may keep what it has worked out. -/
def discharger : ProverM Simp.Discharge := do
  let (setting, context, state, termContext, termState) :=
    (← read, ← readThe Tactic.Context, ← getThe Tactic.State, ← readThe Term.Context, ← getThe Term.State)
  let (known, instances) := (← getLCtx, ← getLocalInstances)
  return fun condition => do
    unless condition.isAppOfArity ``Js.Side 1 do return ← Simp.dischargeDefault? condition
    let condition ← instantiateMVars condition
    if condition.hasAnyFVar (!known.contains ·) then return none
    let found ← withLCtx known instances <| (((side? condition.appArg!).run setting context).run' state).run' termContext termState
    found.mapM (mkExpectedTypeHint · condition)

/-- What is known on this path, as rules for `simp`. The last of these are kept, since each step asks for them. -/
def pathRules : ProverM SimpTheorems := do
  let facts := ((← getLCtx).decls.toArray.filterMap id).filter isPath
  let (ids, (keptFor, kept)) := (facts.map (·.fvarId), ← (← read).pathRules.get)
  let (start, count) := if keptFor.isPrefixOf ids then (kept, keptFor.size) else ({}, 0)
  let rules ← (facts.extract count).foldlM (init := start) fun rules fact => do
    let rules ← rules.add (.fvar fact.fvarId) #[] fact.toExpr
    if (← instantiateMVars fact.type).isForall then rules.add (.fvar fact.fvarId) #[] (← mkEqTrue fact.toExpr) else pure rules
  (← read).pathRules.set (ids, rules)
  return rules

/-- With what is known on this path. -/
def simplify (e : Expr) : ProverM Simp.Result := do
  let known ← pathRules
  let context := (← read).evaluator
  let methods := Simp.mkMethods #[← Simp.getSimprocs] (← discharger) (wellBehavedDischarge := true)
  return (← Simp.main e (context.setSimpTheorems (context.simpTheorems.push known)) (methods := methods)).1

end GodelMirrorPort.Prover
