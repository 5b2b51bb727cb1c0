import GodelMirror.Model.Rules

/-! # Paradox detection as a parameter: the paper's open problem 5 -/

namespace GodelMirror

def Rules.Deterministic (rules : Rules) : Prop :=
  ∀ {r r' t u u'}, rules.Step r t u → rules.Step r' t u' → u = u'

/-- The detector claims only terms to which none of the other four rules applies. -/
def Rules.Admissible (rules : Rules) : Prop :=
  ∀ term, rules.isParadox term → match term with
    | base | self_ref => True
    | named _ t => ∀ rule u, ¬rules.Step rule t u
    | enter t => rules.guarded ∧ rules.isParadox t
    | cap _ | node _ => False

def hasOuterLabel (label : String) : Term → Bool
  | named s t => s = label || hasOuterLabel label t
  | _ => false

/-- Labels over `base`, none of them twice. -/
def isPlainChain : Term → Bool
  | base => true
  | named s t => !hasOuterLabel s t && isPlainChain t
  | _ => false

/--
A wider detector. Besides the paper's paradoxes it finds a name that leads back to itself, as in
`named "a" (named "b" (named "a" base))`, at the label that first closes the circle.
-/
def isCircular : Term → Bool
  | named _ self_ref => true
  | named s t => hasOuterLabel s t && isPlainChain t
  | _ => false

def Rules.circular : Rules := { isParadox := isCircular, guarded := false }

end GodelMirror
