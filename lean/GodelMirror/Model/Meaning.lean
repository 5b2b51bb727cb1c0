import GodelMirror.Model.Term
import GodelMirror.Model.Four

/-!
# The meaning of a term

§4 of the paper gives an outline only; this domain is our own design.
-/

namespace GodelMirror

/-- How far a value has come through the current cycle. -/
inductive Phase where
  | settled | contained | reentered
  deriving DecidableEq

def Phase.progress : Phase → Nat
  | .settled => 0
  | .contained => 1
  | .reentered => 2

/-- A truth value, the layers of structure built on it, and its phase. -/
structure Meaning where
  value : Four
  depth : Nat
  phase : Phase
  deriving DecidableEq

namespace Meaning

/-- The information order: told at least as much, and at least as far along. -/
def le (a b : Meaning) : Bool :=
  a.value.informationLe b.value &&
    (a.depth < b.depth || a.depth = b.depth && a.phase.progress ≤ b.phase.progress)

def cap (m : Meaning) : Meaning := { m with phase := .contained }

def enter (m : Meaning) : Meaning := { m with phase := .reentered }

def node (m : Meaning) : Meaning := { m with depth := m.depth + 1, phase := .settled }

/-- What the outside is told: nothing, while the value is contained. -/
def observe (m : Meaning) : Four := if m.phase = .contained then .neither else m.value

end Meaning

/-- A bare `self_ref` says nothing; a label on it closes the loop, and it says both. -/
def meaning : Term → Meaning
  | base => ⟨.onlyTrue, 0, .settled⟩
  | self_ref => ⟨.neither, 0, .settled⟩
  | named _ self_ref => ⟨.both, 0, .settled⟩
  | named _ t => meaning t
  | cap t => (meaning t).cap
  | enter t => (meaning t).enter
  | node t => (meaning t).node

end GodelMirror
