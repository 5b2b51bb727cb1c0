import Prover.States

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
  for law in [``List.map_drop, ``List.map_take, ``List.map_tail, ``List.map_append, ``List.map_reverse, ``List.map_dropLast] do
    theorems ← theorems.addConst law (inv := true)
  if isIndexed then theorems ← theorems.addConst ``Js.map_places
  let found ← found.mkEqTrans (← simp found.expr (← Simp.mkContext {} #[theorems])).1
  if found.expr.isAppOfArity ``List.map 4 then return (found.expr.getArg! 2, found.expr.appArg!, ← found.getProof)
  let write := Expr.lam `item (mkConst ``Js.Value) (.bvar 0) .default
  return (write, found.expr, ← mkEqTrans (← found.getProof) (← mkEqSymm (← mkAppM ``List.map_id' #[found.expr])))

/-- Runs `action` with an item of the list, and what is known of it. -/
def withItem (xs : Expr) (action : Expr → ProverM α) : ProverM α := do
  withLocalDeclD `item (← whnf (← inferType xs)).appArg! fun x => do
    withLocalDeclD `member (← mkAppM ``Membership.mem #[xs, x]) fun member => do
      (← withMember (← newGoal (mkConst ``True)).mvarId! member).withContext (action x)

def unfoldCall (call : Expr) : MetaM Simp.Result := do
  let name := call.getAppFn.constName!
  if ← isRecursiveDefinition name then unfold call name else return { expr := (← delta? call).getD call }

/-- A loop's list as `xs.map write`, and the loop with that in its place. -/
def mappedIn (loop : Expr) (mayIndex := true) : ProverM (Expr × Expr × Simp.Result) := do
  let (write, xs, same) ← asMapped (loop.getArg! (listPlace loop)) (mayIndex && mentions [``Js.index] loop.appArg!)
  return (write, xs, ← withArgument loop (listPlace loop) { expr := ← mkAppM ``List.map #[write, xs], proof? := same })

/-- `law` lacks only its last hypothesis, on each turn, which becomes the goal. -/
def byLoopLaw (law : Expr) (same : Simp.Result) : MetaM Summary := do
  let goal ← newGoal (← whnf (← inferType law)).bindingDomain!
  let proof ← mkAppM ``Js.Agrees.rewrite #[← same.getProof, .app law goal]
  return { known := (← instantiateMVars (← inferType proof)).getArg! 2, proof, goals := #[goal.mvarId!] }

/-- For a `join` of whole strings. -/
def summaryOfJoin (head excuse : Expr) : ProverM Summary := do
  let [separator, texts] ← head.getAppArgs.toList.mapM fun part => return (← simplify part).expr | failure
  let pattern ← mkAppM ``List.map #[mkConst ``Js.Value.string, ← mkFreshExprMVar (← mkAppM ``List #[mkConst ``String])]
  guard (separator.isAppOf ``Js.Value.string && (← fit pattern texts))
  let law ← mkAppM ``Js.joined_eq #[separator.appArg!, (← instantiateMVars pattern).appArg!]
  let some (_, call, known) := (← inferType law).eq? | failure
  let same ← newGoal (← mkEq head call)
  for goal in ← runOn same.mvarId! `(tactic| congr 1) do guard (← close goal)
  return { known, proof := ← mkAppOptM ``Js.Agrees.of_eq #[none, excuse, none, none, ← mkEqTrans same law], goals := #[] }

mutual

/-- The term that `program` comes to, where `leaf` makes one of each ending. An ending with none does not count. -/
partial def guess (program : Expr) (leaf : Expr → ProverM (Option Expr)) (fuel := 100) : ProverM (Option Expr) := do
  if fuel == 0 then failure
  let again (program : Expr) := guess program leaf (fuel - 1)
  let program := (← advance program).expr
  let choice ← choiceFor program
  if isEnding program && choice.isNone then return ← leaf program
  let head := headOf program
  if let some summary ← (← summaries head (mkConst ``True) #[]).findSomeM? (attempt 100000 ·) then
    return ← again (withHead program summary.known)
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
    if type.isAppOf ``Option && cases.head!.isNone then
      if let some default ← attempt 1000 (mkDefault type.appArg!) then return first.beta #[← mkAppM ``Option.getD #[subject, default]]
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

partial def summaryOfCallback (head excuse : Expr) : ProverM Summary := do
  let (callback, name) := (head.appArg!, head.getAppFn.constName!)
  let (write, xs, same) ← mappedIn head
  let returned (ending : Expr) : ProverM (Option Expr) := return if ending.isAppOf ``Pure.pure then ending.appArg! else none
  if name == ``Js.sorted then
    let type := (← inferType write).bindingDomain!
    let sign ← withLocalDeclD `x type fun x => withLocalDeclD `y type fun y =>
      guessFunction #[x, y] (mkApp2 callback (write.beta #[x]) (write.beta #[y])) (toExpr (0 : Int)) fun ending =>
        return ((← returned ending).filter (·.isAppOf ``Js.Value.number)).map (·.appArg!)
    let shown ← (List.range 3).foldlM (init := ← mkAppM ``Js.Agrees.ordered #[excuse, write, xs, callback, sign]) fun law _ => do
      let proof ← newGoal (← whnf (← inferType law)).bindingDomain!
      guard (← close (← proof.mvarId!.intros).2)
      return .app law proof
    return ← byLoopLaw shown same
  let function ← withItem xs fun x => do
    let item := write.beta #[x]
    if name == ``Js.map then guessFunction #[x] (.app callback item) (mkConst ``Js.Value.undefined) returned
    else guessFunction #[x] (mkApp2 (mkConst ``Js.tested) callback item) (toExpr false) returned
  let law := [(``Js.map, ``Js.Agrees.mapped), (``Js.filter, ``Js.Agrees.filtered), (``Js.locate, ``Js.Agrees.located)].lookup name
  byLoopLaw (← mkAppM (law.getD ``Js.Agrees.searched) #[excuse, write, xs, callback, function]) same

/-- With `isStrict`, it fails if some turn leaves a state that this reading has no room for. -/
partial def summaryOfLoop (head excuse initial : Expr) (reading : Reading) (isStrict : Bool) : ProverM Summary := do
  let (place, body) := (head.getAppNumArgs - 2, head.appArg!)
  let (write, xs, rewritten) ← mappedIn head
  let (pattern, holes) ← (withHoles reading initial).run #[]
  let (represent, exits, next, start) ← withLocalDeclD `state (← inferType (← tupleOf holes.toList)) fun state => do
    let parts := (← partsOf state holes.size).toArray
    let represent ← mkLambdaFVars #[state] (pattern.replace fun e => (holes.idxOf? e).map (parts[·]!))
    let some start ← partsIn represent initial holes.size | failure
    let (exits, next) ← withItem xs fun x => do
      let turn := mkApp2 body (write.beta #[x]) (represent.beta #[state])
      let yielded (ending : Expr) := if ending.appArg!.isAppOf ``ForInStep.yield then some ending.appArg!.appArg! else none
      let next ← guessFunction #[state, x] turn state fun ending => (yielded ending).bindM fun later => do
        let found ← partsIn represent later holes.size
        guard (found.isSome || !isStrict)
        return found
      let exits ← guessFunction #[state, x] turn (toExpr false) fun ending =>
        return if ending.isAppOf ``Js.stop && !isStop ``Js.Stop.threw ending then none else toExpr (yielded ending).isNone
      return (exits, next)
    pure (represent, exits, next, start)
  let started ← newGoal (← mkEq (head.getArg! place) (.app represent start))
  guard (← close started.mvarId!)
  let whole ← rewritten.mkEqTrans (← withArgument rewritten.expr place { expr := .app represent start, proof? := started })
  byLoopLaw (← mkAppM ``Js.Agrees.loop #[excuse, write, xs, represent, exits, next, start, body]) whole

partial def summaryOfConversion (head excuse : Expr) : ProverM Summary := do
  let (convert, given) := (head.getArg! 0, head.getArg! 1)
  let result ← guessFunction #[] (.app convert given) (mkConst ``Js.Value.undefined) fun ending =>
    return if ending.isAppOf ``Pure.pure then ending.appArg! else none
  byLoopLaw (← mkAppM ``Js.Agrees.conversion #[excuse, convert, given, result]) { expr := head }

/-- The ways to sum up a call or a loop, the likeliest first. Any may fail. `context` is what stands around it. -/
partial def summaries (head excuse : Expr) (context : Array Expr) : ProverM (Array (ProverM Summary)) := do
  if head.getAppFn.constName?.any isPorts then return #[do (← summaryOfCall head excuse).getDM failure]
  if head.isAppOf ``Js.joined then return #[summaryOfJoin head excuse]
  if head.isAppOf ``Js.converted then return #[summaryOfConversion head excuse]
  if [``Js.map, ``Js.filter, ``Js.search, ``Js.locate, ``Js.sorted].any head.isAppOf then return #[summaryOfCallback head excuse]
  if !head.isAppOf ``ForIn.forIn || isEndless head then return #[]
  let initial := (← simplify head.appFn!.appArg!).expr
  let readings ← readingsFor initial head.appArg! (context.push (← simplify (head.getArg! (listPlace head))).expr)
  return readings.mapIdx fun place reading => summaryOfLoop head excuse initial reading (place + 1 < readings.size)

end

end GodelMirrorPort.Prover
