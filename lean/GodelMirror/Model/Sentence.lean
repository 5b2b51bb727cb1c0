import GodelMirror.Model.Meaning

/-! # Sentences about terms, and first-degree entailment -/

namespace GodelMirror

inductive Sentence where
  | atom (term : Term)
  | not (operand : Sentence)
  | and (left right : Sentence)
  | or (left right : Sentence)

abbrev Valuation := Term → Four

/-- The valuation that the calculus gives: each term says what can be observed of its meaning. -/
def mirrorModel : Valuation := fun t => (meaning t).observe

def evaluate (valuation : Valuation) : Sentence → Four
  | .atom t => valuation t
  | .not a => (evaluate valuation a).negation
  | .and a b => (evaluate valuation a).conjunction (evaluate valuation b)
  | .or a b => (evaluate valuation a).disjunction (evaluate valuation b)

/-- A sentence holds when it is at least true. -/
def holds (valuation : Valuation) (a : Sentence) : Bool := (evaluate valuation a).toldTrue

def Entails (premise conclusion : Sentence) : Prop :=
  ∀ valuation, holds valuation premise → holds valuation conclusion

def atoms : Sentence → List Term → List Term
  | .atom t, rest => t :: rest
  | .not a, rest => atoms a rest
  | .and a b, rest | .or a b, rest => atoms a (atoms b rest)

/-- Tries `test` with each of the four values for each of the terms. -/
def forAllValues (test : Valuation → Bool) (valuation : Valuation) : List Term → Bool
  | [] => test valuation
  | t :: rest => [Four.neither, .onlyTrue, .onlyFalse, .both].all fun value =>
    forAllValues test (fun u => if u = t then value else valuation u) rest

/-- Decides `Entails`. -/
def entails (premise conclusion : Sentence) : Bool :=
  forAllValues (fun valuation => !holds valuation premise || holds valuation conclusion)
    (fun _ => .neither) (atoms premise (atoms conclusion []))

end GodelMirror
