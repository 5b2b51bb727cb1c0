import GodelMirror.Export.Cases
import GodelMirror.Export.Enumeration

/-! # Which cases go into which file -/

namespace GodelMirror.Export

def prependReversed (items rest : List α) : List α := items.foldl (fun out item => item :: out) rest

def termsUpTo (maxSize : Nat) : List Term :=
  prependReversed (foldTerms (fun found t => t :: found) [] maxSize) []

def liar : Term := named "Liar" self_ref

def awkwardLabels : List String :=
  ["", " ", "\"", "'", "“a”", "\\", "\\n", "\n", "\r\n", "\t", "\x00", "\x1b[31m", "\x7f", "\x85",
    "\u2028", "\u202e", "\u00e9", "e\u0301", "\ufeff", "🪞", "👩‍🔬", "-- a", "(a)", "base",
    "</script>&"]

def wrapTimes (wrap : Term → Term) : Nat → Term → Term
  | 0, t => t
  | count + 1, t => wrap (wrapTimes wrap count t)

/-- Runs long enough for an engine that counts equal wrappers to have to count them. -/
def longRuns : List Term :=
  let labels := wrapTimes (named "long")
  [labels 12 self_ref, labels 12 base, labels 9 (cap (labels 9 self_ref)), nodes 12 liar,
    wrapTimes cap 12 liar, wrapTimes enter 12 liar, labels 9 (nodes 9 (wrapTimes cap 9 liar))]

/-- The paper's examples, each awkward label in and over a paradox, two look-alikes, long runs. -/
def examples : List Term :=
  let awkward := awkwardLabels.foldl (init := []) fun found s =>
    named s (cap (named s base)) :: named s self_ref :: found
  liar :: cap liar :: enter liar :: node liar :: node (enter (cap liar)) ::
    prependReversed awkward (named "\u00e9" (named "e\u0301" base) :: longRuns)

def fixtureTerms : List Term := prependReversed (prependReversed (termsUpTo 5) []) examples

def fourValues : List Four := [.neither, .onlyTrue, .onlyFalse, .both]

def sentences : List Sentence :=
  let literals : List Sentence := [.atom liar, .not (.atom liar), .atom base]
  literals.foldl (init := .atom (cap liar) :: .not (.atom base) :: literals) fun found a =>
    literals.foldl (init := found) fun found b => .and a b :: .or a b :: found

def writeLines (path : String) (body : (String → IO Unit) → IO Unit) : IO Unit := do
  let file ← IO.FS.Handle.mk path .write
  body fun line => file.putStr (line.push '\n')
  file.flush

def writeFixtures (folder : String) : IO Unit := do
  let file (name : String) := writeLines (folder ++ "/" ++ name ++ ".jsonl")
  let small := termsUpTo 3
  for sem in allSemantics do
    file (Encode.semanticsName sem) fun emit => do
      for t in fixtureTerms do emit (traceCase sem 3 t)
  file "terms" fun emit => do
    for t in fixtureTerms do emit (termCase t)
  file "runs" fun emit => do
    for sem in allSemantics do
      for t in small do emit (runCase sem 4 t); emit (runCase sem 9 t)
      for t in longRuns do emit (runCase sem 20 t)
      -- On either side of the point where a run prints as a power.
      for steps in [1002, 1003] do emit (runCase sem steps (named "a" liar))
  file "equivalence" fun emit => do
    -- The three long ones meet the others only after more than three steps.
    let reversed :=
      nodes 12 base :: nodes 6 base :: named "a" (nodes 6 base) :: prependReversed small []
    for sem in allSemantics do
      for t in prependReversed reversed [] do emit (equivalenceCase sem reversed t)
  file "order" fun emit => do
    for t in small do emit (orderCase small t)
  file "four" fun emit => do
    for a in fourValues do
      for b in fourValues do emit (fourCase a b)
  file "sentences" fun emit => do
    for a in sentences do emit (sentenceCase sentences a)
  file "circular" fun emit => do
    for t in termsUpTo 4 do emit (circularCase t)
    for t in longRuns do emit (circularCase t)

end GodelMirror.Export
