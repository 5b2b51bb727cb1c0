import GodelMirror.Model.Canonical
import GodelMirror.Model.Completion
import GodelMirror.Model.Detector
import GodelMirror.Model.Sentence
import GodelMirror.Export.Encode

/-! # One line of each kind of fixture; `fixtures/schemas` describes them -/

namespace GodelMirror.Export

structure Trace where
  terms : List Term
  rules : List Rule
  ending : String

def trace (step : Term → Option (Rule × Term)) (t : Term) (steps : Nat) : Trace :=
  match step t, steps with
  | none, _ => ⟨[t], [], if t = base then "value" else "stuck"⟩
  | some _, 0 => ⟨[t], [], "limit"⟩
  | some (rule, u), steps + 1 =>
    let rest := trace step u steps
    ⟨t :: rest.terms, rule :: rest.rules, rest.ending⟩

def traceFields (classify : Term → State) (trace : Trace) (more : List (String × String)) :=
  ("terms", Json.array Encode.term trace.terms) ::
  ("states", Json.array (fun t => Encode.state (classify t)) trace.terms) ::
  ("rules", Json.array Encode.rule trace.rules) ::
  ("end", "\"" ++ trace.ending ++ "\"") :: more

def traceCase (sem : Semantics) (steps : Nat) (t : Term) : String :=
  Json.object <| traceFields (classify sem) (trace (step sem) t steps)
    [("fate", Encode.fate (fate sem t)), ("canonical", Encode.term (canonical sem t))]

def circularCase (t : Term) : String :=
  Json.object <| traceFields Rules.circular.classify (trace Rules.circular.step t 3) []

def allSemantics : List Semantics := [.literal, .intended, .upstream]

def termCase (t : Term) : String :=
  Json.object [("term", Encode.term t), ("size", Nat.repr (size t)),
    ("completion", Encode.term (complete t)), ("meaning", Encode.meaning (meaning t)),
    ("isParadox", Json.array (fun sem => toString (isParadox sem t)) allSemantics),
    ("containsParadox", Json.array (fun sem => toString (containsParadox sem t)) allSemantics)]

def semanticsField (sem : Semantics) := ("semantics", Json.string (Encode.semanticsName sem))

def runCase (sem : Semantics) (steps : Nat) (t : Term) : String :=
  Json.object [semanticsField sem, ("term", Encode.term t), ("steps", Nat.repr steps),
    ("result", Encode.term (run sem t steps)), ("taken", Nat.repr (stepsTaken sem t steps))]

/-- Of the terms in `others`: those equivalent to `t`, and where each of them meets it. -/
def equivalenceCase (sem : Semantics) (others : List Term) (t : Term) : String :=
  let same := others.filter (equivalent sem t)
  let meeting (u : Term) : String := (meet sem t u).elim "null" Encode.term
  Json.object [semanticsField sem, ("term", Encode.term t),
    ("equivalent", Json.array Encode.term same), ("meetings", Json.array meeting same)]

def fourCase (a b : Four) : String :=
  Json.object [("left", Encode.four a), ("right", Encode.four b),
    ("negation", Encode.four a.negation), ("conjunction", Encode.four (a.conjunction b)),
    ("disjunction", Encode.four (a.disjunction b)), ("truthLe", toString (a.truthLe b)),
    ("informationLe", toString (a.informationLe b))]

/-- One character for each item: `1` where the test passes. -/
def bits (test : α → Bool) (items : List α) : String :=
  Json.string (.ofList (items.map fun item => if test item then '1' else '0'))

def orderCase (others : List Term) (t : Term) : String :=
  Json.object [("term", Encode.term t), ("le", bits (fun u => (meaning t).le (meaning u)) others)]

def encodeSentence : Sentence → String
  | .atom t => Encode.term t
  | .not a => "[\"not\"," ++ encodeSentence a ++ "]"
  | .and a b => "[\"and\"," ++ encodeSentence a ++ "," ++ encodeSentence b ++ "]"
  | .or a b => "[\"or\"," ++ encodeSentence a ++ "," ++ encodeSentence b ++ "]"

def sentenceCase (others : List Sentence) (a : Sentence) : String :=
  Json.object [("sentence", encodeSentence a), ("value", Encode.four (evaluate mirrorModel a)),
    ("entails", bits (entails a) others)]

end GodelMirror.Export
