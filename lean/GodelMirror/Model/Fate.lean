import GodelMirror.Model.Run

/-! # Fate: the paper's open problem 1 -/

namespace GodelMirror

/-- A term that is not the value `base`, and has no step. -/
def Stuck (sem : Semantics) (t : Term) : Prop := t ≠ base ∧ step sem t = none

/-- Why a term that is not a value has no step. -/
inductive Obstacle where
  | bareSelfRef | labelledBase | blockedReentry
  deriving DecidableEq

/-- The shape of term that each obstacle stands for. -/
def Obstacle.Blocks (sem : Semantics) (t : Term) : Obstacle → Prop
  | .bareSelfRef => t = self_ref
  | .labelledBase => unlabel t = base
  | .blockedReentry => sem = .literal ∧ ∃ s, unlabel t = enter (named s self_ref)

/-- Meaningful only for a stuck term. -/
def obstacle (t : Term) : Obstacle :=
  match unlabel t with
  | self_ref => .bareSelfRef
  | base => .labelledBase
  | _ => .blockedReentry

inductive Fate where
  | value
  | stuck (after : Nat) (term : Term) (obstacle : Obstacle)
  | diverges
  deriving DecidableEq

def fate (sem : Semantics) (t : Term) : Fate :=
  let last := settle sem t
  match step sem last with
  | some _ => .diverges
  | none => if last = base then .value else .stuck (stepsTaken sem t 3) last (obstacle last)

end GodelMirror
