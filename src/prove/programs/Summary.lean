import Close

/-!
# What a call or a loop comes to, as a plain Lean term

The terms are guessed by running the code. Nothing rests on a guess: each comes with goals that check it.
-/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

/-- `proof` shows that the code agrees with `known`, once `goals` are proved. -/
structure Summary where
  known : Expr
  proof : Expr
  goals : Array MVarId

def agreement? (e : Expr) : Option (Expr × Expr × Expr) :=
  if e.isAppOfArity ``Js.Agrees 4 then some (e.getArg! 1, e.getArg! 2, e.getArg! 3) else none

def newGoal (statement : Expr) : MetaM Expr := mkFreshExprSyntheticOpaqueMVar statement

/-- A lemma or an induction hypothesis, at the arguments of this call. -/
def instance? (lemma call excuse : Expr) (isExact : Bool) : ProverM (Option Summary) := attempt 20000 do
  let (holes, _, statement) ← forallMetaTelescope (← instantiateMVars (← inferType lemma))
  let mut proof := mkAppN lemma holes
  let mut goals := #[]
  if statement.isEq then proof ← mkAppOptM ``Js.Agrees.of_eq #[none, mkConst ``False, none, none, proof]
  let stated (proof : Expr) : MetaM _ := return agreement? (← instantiateMVars (← inferType proof)).cleanupAnnotations
  let some (port, _, _) ← stated proof | failure
  if port.isAppOfArity ``Js.given 3 then
    let some law := (← inferType (← mkAppM ``Js.Agrees.admitted #[proof])).arrow? | failure
    let admitted ← newGoal law.1
    (proof, goals) := (← mkAppM ``Js.Agrees.admitted #[proof, admitted], #[admitted.mvarId!])
  let some (port, known, other) ← stated proof | failure
  guard (port.getAppFn == call.getAppFn)
  guard (← fit port call)
  for hole in holes do
    unless ← hole.mvarId!.isAssigned do guard (← isProof hole <&&> close hole.mvarId!)
  let same ← newGoal (← mkEq call (← instantiateMVars port))
  let written ← simplify (← instantiateMVars port)
  if ← withReducible (isDefEq call written.expr) then same.mvarId!.assign (← mkEqSymm (← written.getProof))
  else
    guard (!isExact)
    for goal in ← runOn same.mvarId! `(tactic| congr 1) do guard (← close goal)
  let implies ← newGoal (← mkArrow (← instantiateMVars other) excuse)
  unless ← closes 1000 implies.mvarId! `(tactic| first | exact False.elim | exact fun _ => trivial) do
    guard (← close (← implies.mvarId!.intro1).2)
  let weakened ← mkAppM ``Js.Agrees.weaken #[proof, implies]
  return { known := ← instantiateMVars known, proof := ← mkAppM ``Js.Agrees.rewrite #[same, weakened], goals }

def summaryOfCall (call excuse : Expr) : ProverM (Option Summary) := do
  let own := (← hypotheses).filter fun one => (one.type.find? (· == call.getAppFn)).isSome
  let lemmas ← (own.map (·.toExpr) ++ (← read).lemmas).filterM fun lemma =>
    return call.getAppFn.occurs (← instantiateMVars (← inferType lemma))
  [true, false].findSomeM? fun isExact => lemmas.findSomeM? (instance? · call excuse isExact)

/-- A list of values as `xs.map write`, with a proof. A loop over places is one over the entries. -/
def asMapped (items : Expr) (isIndexed : Bool) : ProverM (Expr × Expr × Expr) := do
  let found ← simplify items
  let mut theorems : SimpTheorems := {}
  for law in [``List.map_drop, ``List.map_take, ``List.map_tail, ``List.map_append] do
    theorems ← theorems.addConst law (inv := true)
  if isIndexed then theorems ← theorems.addConst ``Js.map_places
  let found ← found.mkEqTrans (← simp found.expr (← Simp.mkContext {} #[theorems])).1
  if found.expr.isAppOfArity ``List.map 4 then return (found.expr.getArg! 2, found.expr.appArg!, ← found.getProof)
  let write := Expr.lam `item (mkConst ``Js.Value) (.bvar 0) .default
  return (write, found.expr, ← mkEqTrans (← found.getProof) (← mkEqSymm (← mkAppM ``List.map_id' #[found.expr])))

/-- A loop's state with a hole for each part that a turn may change, as a function of those parts. -/
partial def withHoles (isNatural : Bool) (state : Expr) : StateT (Array Expr) ProverM Expr := do
  let hole (write : Expr) : StateT (Array Expr) ProverM Expr := do
    let part ← mkFreshExprMVar (← inferType write).bindingDomain!
    modify (·.push part)
    return write.beta #[part]
  if isNatural && [``Js.Value.number, ``Js.Value.bigint].any state.isAppOf then
    return ← hole (.lam `n (mkConst ``Nat) (.app state.appFn! (asInteger (.bvar 0))) .default)
  if [``Js.Value.number, ``Js.Value.bigint, ``Js.Value.boolean, ``Js.Value.string, ``Js.Value.array].any state.isAppOf then
    return ← hole state.appFn!
  if (← inferType state).isConstOf ``Js.Value then
    for name in (← readThe Setting).writers do
      let write := mkConst name
      let type ← inferType write
      let fits := type.bindingBody!.isConstOf ``Js.Value && !type.bindingDomain!.isConstOf ``Js.Value
      if ← pure fits <&&> (withoutModifyingMCtx do fit (.app write (← mkFreshExprMVar type.bindingDomain!)) state : ProverM _) then
        return ← hole write
  if ← isConstructorApp state then return mkAppN state.getAppFn (← state.getAppArgs.mapM (withHoles isNatural))
  else return state

def tupleOf (parts : List Expr) : MetaM Expr := match parts with
  | [] => pure (mkConst ``Unit.unit)
  | [only] => pure only
  | first :: rest => do mkAppM ``Prod.mk #[first, ← tupleOf rest]

def partsOf (tuple : Expr) : Nat → MetaM (List Expr)
  | 0 => pure []
  | 1 => pure [tuple]
  | count + 1 => do return (← mkAppM ``Prod.fst #[tuple]) :: (← partsOf (← mkAppM ``Prod.snd #[tuple]) count)

/-- The parts of a state, as a tuple. -/
def partsIn (represent state : Expr) (count : Nat) : ProverM (Option Expr) := do
  let type := (← inferType represent).bindingDomain!
  let holes ← withLocalDeclD `state type fun x => do (← partsOf x count).mapM (inferType ·)
  let tuple ← tupleOf (← holes.mapM fun (type : Expr) => mkFreshExprMVar type)
  let pattern ← Meta.transform (represent.beta #[tuple]) (post := fun e =>
    return .done (if (e.isAppOfArity ``Prod.fst 3 || e.isAppOfArity ``Prod.snd 3) && e.appArg!.isAppOfArity ``Prod.mk 4
      then e.appArg!.getArg! (if e.isAppOf ``Prod.fst then 2 else 3) else e))
  if ← fit pattern state then some <$> instantiateMVars tuple else return none

/-- Runs `action` with an item of the list, and what is known of it. -/
def withItem (xs : Expr) (action : Expr → ProverM α) : ProverM α := do
  withLocalDeclD `item (← whnf (← inferType xs)).appArg! fun x => do
    unless xs.isAppOf ``List.zipIdx do return ← action x
    withLocalDeclD `member (← mkAppM ``Membership.mem #[xs, x]) fun member => do
      let entry ← (do inferType (← mkAppM ``Js.entry_at #[member])) <|> pure (mkConst ``True)
      withLocalDeclD pathName entry fun _ => action x

def unfoldCall (call : Expr) : MetaM Simp.Result := do
  let name := call.getAppFn.constName!
  if ← isRecursiveDefinition name then unfold call name else return { expr := (← delta? call).getD call }

/-- Applies a law of loops. Its last hypothesis, on each turn, becomes the goal. -/
def byLoopLaw (law : Name) (arguments : Array Expr) (excuse same : Expr) : MetaM Summary := do
  let applied ← mkAppM law (#[excuse] ++ arguments)
  let goal ← newGoal (← whnf (← inferType applied)).bindingDomain!
  let proof ← mkAppM ``Js.Agrees.rewrite #[same, .app applied goal]
  return { known := (← instantiateMVars (← inferType proof)).getArg! 2, proof, goals := #[goal.mvarId!] }

mutual

/-- The term that `program` comes to, where `leaf` makes one of each ending. An ending with none does not count. -/
partial def guess (program : Expr) (leaf : Expr → ProverM (Option Expr)) (fuel := 60) : ProverM (Option Expr) := do
  if fuel == 0 then failure
  let again (program : Expr) := guess program leaf (fuel - 1)
  let program := (← advance program).expr
  let choice ← choiceFor program
  if isEnding program && choice.isNone then return ← leaf program
  let head := headOf program
  if let some summary ← summarize head (mkConst ``True) then return ← again (withHead program summary.known)
  if head.getAppFn.constName?.any isPorts then return ← again (withHead program (← unfoldCall head).expr)
  match choice with
  | none => failure
  | some (.test test) =>
    let side (fact : Expr) := withLocalDeclD pathName fact fun _ => again program
    match ← side test, ← side (mkNot test) with
    | some yes, some no => if yes == no then return yes else mkAppM ``ite #[test, yes, no]
    | yes, no => return yes <|> no
  | some (.constructor subject) =>
    let type ← whnf (← inferType subject)
    let info ← getConstInfoInduct type.getAppFn.constName!
    let constructor (name : Name) := mkAppN (.const name type.getAppFn.constLevels!) type.getAppArgs
    let at' (value : Expr) := again (program.replace fun e => if e == subject then value else none)
    if isStructure (← getEnv) info.name && !info.isRec then
      let fields ← (getStructureFields (← getEnv) info.name).mapM (mkProjection subject ·)
      return ← at' (mkAppN (constructor info.ctors.head!) fields)
    let cases ← info.ctors.mapM fun name => do
      forallTelescope (← inferType (constructor name)) fun fields _ => do
        (← at' (mkAppN (constructor name) fields)).mapM fun found => return (← mkLambdaFVars fields found, ← inferType found)
    let some (first, result) := cases.findSome? id | return none
    let bodyOf (branch : Expr) : MetaM Expr := lambdaTelescope branch fun _ body => pure body
    let same ← bodyOf first
    if !same.hasFVar && (← (cases.filterMap id).allM fun (branch, _) => return (← bodyOf branch) == same) then return same
    let branches ← (info.ctors.zip cases).mapM fun (name, found) => do
      if let some (branch, _) := found then return branch
      forallTelescope (← inferType (constructor name)) fun fields _ => do mkLambdaFVars fields (← mkDefault result)
    let casesOn := Expr.const (mkCasesOnName info.name) (1 :: type.getAppFn.constLevels!)
    return mkAppN casesOn (type.getAppArgs ++ #[.lam `_ type result .default, subject] ++ branches)

/-- `fun variables => …`, with what the program comes to, or else `otherwise`. -/
partial def guessFunction (variables : Array Expr) (program otherwise : Expr)
    (leaf : Expr → ProverM (Option Expr)) : ProverM Expr := do
  let found := (← guess program leaf).getD otherwise
  mkLambdaFVars variables (← simplify found).expr

partial def summaryOfLoop (head excuse : Expr) : ProverM Summary := do
  let count := head.getAppNumArgs
  let isFor := head.isAppOf ``ForIn.forIn
  let place := if isFor then count - 3 else 0
  let body := head.appArg!
  let (write, xs, same) ← asMapped (head.getArg! place) (body.find? (·.isConstOf ``Js.index)).isSome
  let rewritten ← withArgument head place { expr := ← mkAppM ``List.map #[write, xs], proof? := same }
  let returned (ending : Expr) : ProverM (Option Expr) := return if ending.isAppOf ``Pure.pure then ending.appArg! else none
  unless isFor do
    let isMap := head.isAppOf ``Js.map
    let function ← withItem xs fun x => do
      let item := write.beta #[x]
      if isMap then guessFunction #[x] (.app body item) (mkConst ``Js.Value.undefined) returned
      else guessFunction #[x] (mkApp2 (mkConst ``Js.tested) body item) (toExpr false) returned
    let law := if isMap then ``Js.Agrees.mapped else if head.isAppOf ``Js.filter then ``Js.Agrees.filtered else ``Js.Agrees.searched
    return ← byLoopLaw law #[write, xs, body, function] excuse (← rewritten.getProof)
  let initial := (← simplify (head.getArg! (count - 2))).expr
  -- A theorem about a function of naturals applies only to a state that is known to be one.
  let isNatural ← (← read).lemmas.anyM fun lemma => do
    let statement ← instantiateMVars (← inferType lemma)
    return (statement.getUsedConstants.any fun name => isPorts name && (mkConst name).occurs body) &&
      (statement.find? fun e => e.isForall && e.bindingDomain!.isConstOf ``Nat).isSome
  let (pattern, holes) ← (withHoles isNatural initial).run #[]
  let (represent, exits, next, start) ← withLocalDeclD `state (← inferType (← tupleOf holes.toList)) fun state => do
    let parts := (← partsOf state holes.size).toArray
    let represent ← mkLambdaFVars #[state] (pattern.replace fun e => (holes.idxOf? e).map (parts[·]!))
    let some start ← partsIn represent initial holes.size | failure
    let (exits, next) ← withItem xs fun x => do
      let turn := mkApp2 body (write.beta #[x]) (represent.beta #[state])
      let yielded (ending : Expr) := if ending.appArg!.isAppOf ``ForInStep.yield then some ending.appArg!.appArg! else none
      let exits ← guessFunction #[state, x] turn (toExpr false) fun ending =>
        return if ending.isAppOf ``Js.stop && !isStop ``Js.Stop.threw ending then none else toExpr (yielded ending).isNone
      let next ← guessFunction #[state, x] turn state fun ending => (yielded ending).bindM (partsIn represent · holes.size)
      return (exits, next)
    pure (represent, exits, next, start)
  let started ← newGoal (← mkEq (head.getArg! (count - 2)) (.app represent start))
  guard (← close started.mvarId!)
  let whole ← rewritten.mkEqTrans
    (← withArgument rewritten.expr (count - 2) { expr := .app represent start, proof? := started })
  byLoopLaw ``Js.Agrees.loop #[write, xs, represent, exits, next, start, body] excuse (← whole.getProof)

partial def summarize (head excuse : Expr) : ProverM (Option Summary) := do
  if head.getAppFn.constName?.any isPorts then return ← summaryOfCall head excuse
  unless [``ForIn.forIn, ``Js.map, ``Js.filter, ``Js.search].any head.isAppOf do return none
  summaryOfLoop head excuse

end

end GodelMirrorPort.Prover
