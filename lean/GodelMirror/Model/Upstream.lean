import GodelMirror.Model.Term

/-!
# The behaviour of the author's Lean code

A model of github.com/jhetchan/godel-mirror at commit b4ddac7, written from a description of it.
-/

namespace GodelMirror.Upstream

/-- The leaf is `self_ref` and no wrapper is `cap`. -/
def isParadox : Term → Bool
  | self_ref => true
  | base | cap _ => false
  | node t | enter t | named _ t => isParadox t

def classify (term : Term) : State :=
  if isParadox term then .Paradox else
  match unlabel term with
  | cap t => if isParadox t then .Integrate else .Normal
  | enter (cap _) => .Reentry
  | _ => .Normal

/-- Every term steps, by wrapping the whole of itself. A rule is named after the state it leaves. -/
def step (term : Term) : Rule × Term :=
  match classify term with
  | .Paradox => (.Paradox, cap term)
  | .Integrate => (.Integrate, enter term)
  | .Reentry => (.Reentry, node term)
  | .Normal => (.Node, node term)

end GodelMirror.Upstream
