import GodelMirror.Model.Rules
import GodelMirror.Model.Upstream

/-! # The three readings behind one interface -/

namespace GodelMirror

inductive Semantics where
  | literal | intended | upstream
  deriving DecidableEq

def isParadox : Semantics → Term → Bool
  | .literal, t | .intended, t => isNamedSelfRef t
  | .upstream, t => Upstream.isParadox t

def classify : Semantics → Term → State
  | .literal, t => Rules.literal.classify t
  | .intended, t => Rules.intended.classify t
  | .upstream, t => Upstream.classify t

def step : Semantics → Term → Option (Rule × Term)
  | .literal, t => Rules.literal.step t
  | .intended, t => Rules.intended.step t
  | .upstream, t => some (Upstream.step t)

/-- `t ⟶ u`: by the paper's rules as a relation, or by the author's function. -/
def Steps : Semantics → Term → Term → Prop
  | .literal, t, u => ∃ rule, Rules.literal.Step rule t u
  | .intended, t, u => ∃ rule, Rules.intended.Step rule t u
  | .upstream, t, u => (Upstream.step t).2 = u

end GodelMirror
