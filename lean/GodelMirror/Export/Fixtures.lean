import GodelMirror.Export.Cases
import GodelMirror.Export.Enumeration

/-! # Which cases go into which file -/

namespace GodelMirror.Export

def termsUpTo (maxSize : Nat) : List Term := (foldTerms Array.push #[] maxSize).toList

def liar : Term := named "Liar" self_ref

def awkwardLabels : List String :=
  ["", " ", "\"", "'", "“a”", "\\", "\\n", "\n", "\r\n", "\t", "\x00", "\x1b[31m", "\x7f", "\x85",
    "\u2028", "\u202e", "\u00e9", "e\u0301", "\ufeff", "🪞", "👩‍🔬", "-- a", "(a)", "base",
    "</script>&"]

/-- Runs long enough for an engine that counts equal wrappers to have to count them. -/
def longRuns : List Term :=
  let labels := Nat.repeat (named "long")
  [labels 12 self_ref, labels 12 base, labels 9 (cap (labels 9 self_ref)), nodes 12 liar,
    Nat.repeat cap 12 liar, Nat.repeat enter 12 liar, labels 9 (nodes 9 (Nat.repeat cap 9 liar))]

/-- The paper's examples, each awkward label in and over a paradox, two look-alikes, long runs. -/
def examples : List Term :=
  [liar, cap liar, enter liar, node liar, node (enter (cap liar))] ++
    awkwardLabels.flatMap (fun s => [named s self_ref, named s (cap (named s base))]) ++
    named "\u00e9" (named "e\u0301" base) :: longRuns

def fixtureTerms : List Term := termsUpTo 5 ++ examples

def fourValues : List Four := [.neither, .onlyTrue, .onlyFalse, .both]

def sentences : List Sentence :=
  let literals : List Sentence := [.atom liar, .not (.atom liar), .atom base]
  let pairs := literals.flatMap fun a => literals.flatMap fun b => [.or a b, .and a b]
  pairs.reverse ++ .atom (cap liar) :: .not (.atom base) :: literals

def runCases (sem : Semantics) : List String :=
  (termsUpTo 3).flatMap (fun t => [runCase sem 4 t, runCase sem 9 t]) ++
    longRuns.map (runCase sem 20) ++
    -- On either side of the point where a run prints as a power.
    [1002, 1003].map (runCase sem · (named "a" liar))

def equivalenceCases (sem : Semantics) : List String :=
  -- The three long ones meet the others only after more than three steps.
  let terms := termsUpTo 3 ++ [named "a" (nodes 6 base), nodes 6 base, nodes 12 base]
  terms.map (equivalenceCase sem terms)

def writeLines (path : String) (lines : List String) : IO Unit :=
  IO.FS.writeFile path (String.join (lines.map (·.push '\n')))

def writeFixtures (folder : String) : IO Unit := do
  let file (name : String) := writeLines s!"{folder}/{name}.jsonl"
  for sem in allSemantics do
    file (Encode.semanticsName sem) (fixtureTerms.map (traceCase sem 3))
  file "terms" (fixtureTerms.map termCase)
  file "runs" (allSemantics.flatMap runCases)
  file "equivalence" (allSemantics.flatMap equivalenceCases)
  file "order" ((termsUpTo 3).map (orderCase (termsUpTo 3)))
  file "four" (fourValues.flatMap fun a => fourValues.map (fourCase a))
  file "sentences" (sentences.map (sentenceCase sentences))
  file "circular" ((termsUpTo 4 ++ longRuns).map circularCase)

end GodelMirror.Export
