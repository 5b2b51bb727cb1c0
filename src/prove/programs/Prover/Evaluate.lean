import Prover.Rules

/-! # Running a translation on unknown arguments, as far as it goes without a choice -/

open Lean Meta

namespace GodelMirrorPort.Prover

/-- These are known by their laws, and never unfolded. -/
def primitives : List Name := [``Js.stop, ``Js.map, ``Js.filter, ``Js.search, ``Js.locate, ``Js.sorted, ``Js.joined,
  ``Js.converted, ``Js.unfinished, ``Js.unlessRefused]

/-- Those that go through a list, each with its laws for an empty list and for a first item. -/
def traversals : List (Name × Name × Name) := [(``ForIn.forIn, ``Js.no_turn, ``Js.first_turn), (``Js.search, ``Js.no_match, ``Js.first_match),
  (``Js.locate, ``Js.no_place, ``Js.first_place), (``Js.map, ``Js.no_image, ``Js.first_image), (``Js.filter, ``Js.none_kept, ``Js.first_kept)]

/-- Which argument is the list. -/
def listPlace (loop : Expr) : Nat := if loop.isAppOf ``ForIn.forIn then loop.getAppNumArgs - 3 else 0

def isEndless (loop : Expr) : Bool := loop.isAppOf ``ForIn.forIn && (loop.getArg! (listPlace loop)).isConstOf ``Js.forever

def byLaw (proof : Expr) : MetaM Simp.Result := do
  let some (_, _, expr) := (← inferType proof).eq? | throwError "not an equation"
  return { expr, proof? := proof }

/-- `e`, with `result` for its argument at this place. -/
def withArgument (e : Expr) (place : Nat) (result : Simp.Result) : MetaM Simp.Result := do
  let arguments := e.getAppArgs
  let inside (part : Expr) := mkAppN e.getAppFn (arguments.set! place part)
  let some proof := result.proof? | return { expr := inside result.expr }
  let frame := Expr.lam `part (← inferType arguments[place]!) (inside (.bvar 0)) .default
  return { expr := inside result.expr, proof? := ← mkCongrArg frame proof }

/-- A loop's first turn and then the rest, if its list is known to have one, or to have none. -/
def unrolled (loop : Expr) : ProverM (Option Simp.Result) := do
  let some (ofNone, ofFirst) := loop.getAppFn.constName?.bind (traversals.lookup ·) | return none
  if isEndless loop then return none
  let place := listPlace loop
  let mut items ← simplify (loop.getArg! place)
  let isShort (e : Expr) := e.isAppOfArity ``List.range 1 && e.appArg!.nat?.any (· ≤ 32)
  if let some range := items.expr.find? isShort then
    let spelled := items.expr.replace fun e => if e == range then toExpr (List.range range.appArg!.nat?.get!) else none
    items ← items.mkEqTrans (← simplify spelled)
  let (known, rest) := (← withArgument loop place items, loop.getAppArgs.extract (place + 1))
  match_expr items.expr with
  | List.nil _ => known.mkEqTrans (← byLaw (← mkAppM ofNone rest))
  | List.cons _ first others => known.mkEqTrans (← byLaw (← mkAppM ofFirst (#[first, others] ++ rest)))
  | _ => return none

/--
Runs a program up to its end, a choice, a call or a loop, which is then either all of it or the first half
of one `>>=`. Nothing after that is looked at, so recursion is not unfolded and long code costs nothing.
-/
partial def advance (program : Expr) : ProverM Simp.Result := withIncRecDepth do
  let program ← whnfCore program
  let next (result : Simp.Result) : ProverM Simp.Result := do result.mkEqTrans (← advance result.expr)
  match_expr program with
  | Pure.pure _ _ _ value => withArgument program 3 (← simplify value)
  | Bind.bind _ _ _ result first rest =>
    let head ← advance first
    let sofar ← withArgument program 4 head
    match_expr head.expr with
    | Pure.pure _ _ _ value => next (← sofar.mkEqTrans (← byLaw (← mkAppM ``Js.pure_then #[value, rest])))
    | Bind.bind _ _ _ _ a b => sofar.mkEqTrans (← byLaw (← mkAppM ``Js.then_then #[a, b, rest]))
    | Js.stop type why => sofar.mkEqTrans (← byLaw (mkApp4 (mkConst ``Js.stop_bind) type result why rest))
    | _ => return sofar
  | ite type test decision yes no =>
    let found ← simplify test
    let law (name : Name) := do
      byLaw (← mkAppOptM name #[type, test, decision, yes, no, ← found.getProof])
    if found.expr.isTrue then next (← law ``Js.ite_of_eq_true)
    else if found.expr.isFalse then next (← law ``Js.ite_of_eq_false)
    else byLaw (← mkAppOptM ``Js.ite_test #[none, test, found.expr, decision, yes, no, ← found.getProof])
  | _ =>
    if let some matcher ← matchMatcherApp? program then
      let first := matcher.params.size + 1
      let simplified ← (List.range' first matcher.discrs.size).foldlM (init := { expr := program }) fun sofar place => do
        Simp.Result.mkEqTrans sofar (← withArgument sofar.expr place (← simplify (sofar.expr.getArg! place)))
      if (← whnfCore simplified.expr) == simplified.expr then return simplified else next simplified
    else
      let some name := program.getAppFn.constName? | return { expr := program }
      if isPorts name then return ← simplify program
      if let some first ← unrolled program then return ← next first
      if let mkApp2 (.const ``Js.passing _) (.lit (.strVal definition)) place := program then
        (← read).passed.set (place.nat?.map (definition, ·))
      let isKnown := isOperation name && !primitives.contains name || [``Option.elim, ``Bind.kleisliRight].contains name
      let some unfolded ← if isKnown || (← read).writers.contains name then delta? program else pure none
        | return { expr := program }
      advance unfolded

/-- What is to run first. -/
def headOf (program : Expr) : Expr := if program.isAppOfArity ``Bind.bind 6 then program.getArg! 4 else program

def withHead (program head : Expr) : Expr :=
  if program.isAppOfArity ``Bind.bind 6 then mkAppN program.getAppFn (program.getAppArgs.set! 4 head) else head

/-- What has to be known before a program can go on. -/
inductive Choice where
  | test (condition : Expr)
  | constructor (subject : Expr)

/-- The outermost such thing. The inside of an object matters only once it is taken out. -/
partial def choiceIn (e : Expr) : ProverM (Option Choice) := do
  let inside (parts : Array Expr) := parts.findSomeM? choiceIn
  let about (subject : Expr) : ProverM (Option Choice) := do
    let type ← whnfR (← inferType subject)
    if type.isConstOf ``Js.Value || subject.isAppOf ``ite then return ← choiceIn subject
    if subject.isAppOfArity ``List.map 4 || subject.isAppOfArity ``Option.map 4 then return some (.constructor subject.appArg!)
    if subject.isAppOfArity ``HAppend.hAppend 6 then return ← choiceIn subject
    return if ← isConstructorApp subject then none else some (.constructor subject)
  let .const name _ := e.getAppFn | return none
  if name == ``ite then return (← choiceIn (e.getArg! 1)).orElse fun _ => some (.test (e.getArg! 1))
  if [``Js.Value.object, ``Js.Value.array, ``Js.Value.partly, ``Js.Value.number, ``Js.Value.bigint, ``Js.Value.string,
    ``Js.Value.float, ``Js.Value.made, ``Js.Value.set, ``Js.Value.dictionary, ``Js.Value.table, ``Prod.mk].contains name then
    return none
  if let some matcher ← matchMatcherApp? (alsoCasesOn := true) e then return ← matcher.discrs.findSomeM? about
  if (← read).writers.contains name && e.isApp then return ← about e.appArg!
  if name == ``Option.getD && e.getAppNumArgs == 3 && (e.getArg! 0).isConstOf ``Js.Value then
    return ← (← choiceIn (e.getArg! 1)).elim (about (e.getArg! 1)) (pure ∘ some)
  inside e.getAppArgs

/-- What has to be known before an answer is a plain value. The model's own values may stay unknown. -/
partial def choiceInAnswer (e : Expr) : ProverM (Option Choice) := do
  if (← read).writers.any e.isAppOf then return none
  if (← isConstructorApp e) || e.isAppOf ``HAppend.hAppend || e.isAppOf ``Js.unlessUndefined then
    return ← e.getAppArgs.findSomeM? choiceInAnswer
  if e.isApp && !e.isAppOf ``List.map && (mkConst ``Js.Value).occurs (← inferType e) then choiceIn e else return none

def isStop (why : Name) (program : Expr) : Bool := program.isAppOfArity ``Js.stop 2 && program.appArg!.isConstOf why

def isEnding (program : Expr) : Bool := program.isAppOf ``Pure.pure || program.isAppOf ``Js.stop

def choiceFor (program : Expr) : ProverM (Option Choice) :=
  if isEnding program then choiceInAnswer program.appArg! else choiceIn (headOf program)

/-- Makes `pattern` look like `value`, by filling its holes. That they are equal is left to be proved. -/
partial def fit (pattern value : Expr) : ProverM Bool := withIncRecDepth do
  let pattern := (← instantiateMVars pattern).headBeta
  let value := value.headBeta
  if !pattern.hasExprMVar || (← withReducible (isDefEq pattern value)) then return true
  if let .app (.const (.str type "toNat") _) (.mvar hole) := pattern then
    return ← (do hole.assign (← mkAppM (type ++ `ofNat) #[value]); pure true) <|> pure false
  if pattern.isAppOfArity ``String.ofList 1 then
    return ← fit pattern.appArg! (← simplify (mkApp (mkConst ``String.toList) value)).expr
  if pattern.isAppOfArity ``List.reverse 2 then
    return ← fit pattern.appArg! (← simplify (.app pattern.appFn! value)).expr
  if pattern.isAppOfArity ``Nat.cast 3 then
    return ← fit pattern.appArg! (← simplify (mkApp (mkConst ``Int.toNat) value)).expr
  if (← read).writers.any pattern.isAppOf && pattern.appArg!.isMVar then
    let type ← whnf (← inferType pattern.appArg!)
    let info ← getConstInfoInduct type.getAppFn.constName!
    return ← info.ctors.anyM fun name => succeeds 2000 do
      let constructor := mkAppN (.const name type.getAppFn.constLevels!) type.getAppArgs
      let (fields, _, _) ← forallMetaTelescope (← inferType constructor)
      let unfolded := (← simplify (.app pattern.appFn! (mkAppN constructor fields))).expr
      let written := (← simplify value).expr
      let tags (e : Expr) := subterms e fun part => part.isAppOfArity ``Js.Value.string 1 && part.appArg!.isLit
      guard (unfolded.getAppFn == written.getAppFn || unfolded.hasExprMVar && unfolded.getAppNumArgs == 1)
      let tags ← tags unfolded
      guard (if unfolded.hasExprMVar then tags.all (·.occurs written) else unfolded == written)
      guard (← fit unfolded written)
      pattern.appArg!.mvarId!.assign (mkAppN constructor fields)
  if pattern.isAppOfArity ``List.map 4 && pattern.appArg!.isMVar then
    let (write, list) := (pattern.getArg! 2, pattern.appArg!)
    let hole (type : Expr) := mkFreshExprMVar type
    let mapped (part : Expr) := Expr.app pattern.appFn! part
    let like (made : Expr) (parts : List (Expr × Expr)) : ProverM Bool :=
      parts.allM (fun (a, b) => fit a b) <&&> isDefEq list made
    let (item, rest, more) := (← hole (pattern.getArg! 0), ← hole (← inferType list), ← hole (← inferType list))
    match_expr value with
    | List.nil _ => return ← like (← mkAppOptM ``List.nil #[pattern.getArg! 0]) []
    | List.cons _ a b => return ← like (← mkAppM ``List.cons #[item, rest]) [(.app write item, a), (mapped rest, b)]
    | HAppend.hAppend _ _ _ _ a b =>
      return ← like (← mkAppM ``HAppend.hAppend #[rest, more]) [(mapped rest, a), (mapped more, b)]
    | List.drop _ n a => return ← like (← mkAppM ``List.drop #[n, rest]) [(mapped rest, a)]
    | List.take _ n a => return ← like (← mkAppM ``List.take #[n, rest]) [(mapped rest, a)]
    | List.tail _ a => return ← like (← mkAppM ``List.tail #[rest]) [(mapped rest, a)]
    | List.dropLast _ a => return ← like (← mkAppM ``List.dropLast #[rest]) [(mapped rest, a)]
    | List.reverse _ a => return ← like (← mkAppM ``List.reverse #[rest]) [(mapped rest, a)]
    | List.replicate _ n a => return ← like (← mkAppM ``List.replicate #[n, item]) [(.app write item, a)]
    | List.set _ a n b => return ← like (← mkAppM ``List.set #[rest, n, item]) [(mapped rest, a), (.app write item, b)]
    | List.map type _ f source => return ← withLocalDeclD `x type fun x => do
      let item ← hole (pattern.getArg! 0)
      fit (.app write item) (.app f x) <&&> do
        like (← mkAppM ``List.map #[← mkLambdaFVars #[x] (← instantiateMVars item), source]) []
    | _ => return false
  pure (pattern.getAppFn == value.getAppFn && pattern.getAppNumArgs == value.getAppNumArgs) <&&>
    (pattern.getAppArgs.zip value.getAppArgs).allM fun (a, b) => fit a b

end GodelMirrorPort.Prover
