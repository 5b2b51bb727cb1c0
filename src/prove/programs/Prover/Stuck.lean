import Prover.Close

/-! # Saying where a proof is stuck, in the form that `src/prove/stuck.ts` reads -/

open Lean Meta Elab Tactic

namespace GodelMirrorPort.Prover

def oneLine (e : Expr) : MetaM String := return (← ppExpr e).pretty 10000

/-- `kind`, and then a line each for the place, what is known on this path, and what is left to show. -/
def report (kind : String) (place : Option Landmark) (goal : Option MVarId) : ProverM String := do
  let place := place.toList.map fun (definition, statement) => s!"at {statement} {definition}"
  let details ← attempt 2000 do
    let some goal := goal | return []
    let known ← goal.withContext do ((← hypotheses).filter isPath).toList.mapM fun one => return s!"if {← oneLine one.type}"
    let target ← instantiateMVars (← goal.getType)
    if (agreement? target).isSome || kind != "path" && kind != "loop" then return known
    goal.withContext do return known ++ [s!"show {← oneLine (← simplify target).expr}"]
  return "\n".intercalate (s!"stuck {kind}" :: place ++ details.getD [])

/-- The end of the attempt, or else a goal for a person. -/
def giveUp (goal : MVarId) (kind : String) (more := "") : ProverM Unit := do
  let setting ← read
  let some leftOver := setting.leftOver
    | throwError "{← report kind (if kind == "loop" then setting.loop else setting.place) goal}\n{more}"
  leftOver.modify (·.push goal)

def textOf (error : Exception) : IO String := error.toMessageData.toString

/-- No other way to prove a loop would get round this. -/
def isOverflow (error : Exception) : IO Bool := return (← textOf error).startsWith "stuck overflow"

def byPath (goal : MVarId) : ProverM Unit := goal.withContext do
  let result ← simplify (← goal.getType)
  guard result.expr.isTrue
  goal.assign (← mkOfEqTrue (← result.getProof))

/-- At the end of a path. If it cannot be closed, `grind` may say for which values it fails. -/
def finish (goal : MVarId) : ProverM Unit := do
  -- What the path has settled is often all that it takes.
  if ← succeeds 2000 (byPath goal) then return
  if ← pure (← read).loop.isSome <&&> succeeds 6000 (do byPath (← unfoldModel goal #[])) then return
  if ← close goal then return
  if (← read).leftOver.isSome then return ← giveUp goal "path"
  let explained ← attempt 3000 do
    try solve #[] (← withoutCode goal); pure "" catch error => textOf error
  let values := ((explained.getD "").splitOn "\n").filter fun line => (line.splitOn "[assign]").length > 1
  let port := (← instantiateMVars (← goal.getType)).eq?.map (·.2.1)
  let ending := port.filter (·.isAppOfArity ``Js.stop 2) |>.map (·.appArg!)
  let isSummed := (← read).loop.isSome && (port.any (mentions [``List.foldl, ``Js.scan]) || (← statements goal).any (mentions [``Js.scan]))
  let kind := match ending with
    | some (.app _ (.const limit _)) => s!"limit {limit.getString!}"
    | some (.const ``Js.Stop.crashed _) => "crash"
    | _ => if isSummed then "loop" else "path"
  giveUp goal kind ("\n".intercalate values)

end GodelMirrorPort.Prover
