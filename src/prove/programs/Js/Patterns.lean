import Js.Loops

/-! # Regular expressions, matched on units by backtracking as the standard has it -/

namespace GodelMirrorPort.Js

open Value

inductive Pattern where
  | empty
  /-- A class: one unit that is in the ranges, or one that is not. -/
  | unit (isInside : Bool) (ranges : List (Nat × Nat))
  | both (first second : Pattern)
  | either (first second : Pattern)
  | repeated (inner : Pattern) (least : Nat) (most : Option Nat) (isGreedy : Bool)
  | group (place : Nat) (inner : Pattern)
  /-- A backreference. -/
  | again (place : Nat)
  | start
  | finish
  | boundary (isWanted : Bool)
  | ahead (isWanted : Bool) (inner : Pattern)

structure Cursor where
  /-- The latest unit first. -/
  before : List Char
  rest : List Char
  groups : List (Nat × List Char) := []

/-- What is left of a pattern to be matched. -/
abbrev Sequel := Cursor → Option Cursor

def Cursor.past (here : Cursor) (count : Nat) : Cursor :=
  { here with before := (here.rest.take count).reverse ++ here.before, rest := here.rest.drop count }

def Cursor.upTo (here later : Cursor) : List Char := here.rest.take (here.rest.length - later.rest.length)

def Pattern.groups : Pattern → List Nat
  | group place inner => place :: inner.groups
  | both first second | either first second => first.groups ++ second.groups
  | repeated inner .. | ahead _ inner => inner.groups
  | _ => []

/-- Once there have been enough turns, a further one has to take a unit. -/
def repeating (once : Cursor → Sequel → Option Cursor) (isGreedy : Bool) (next : Sequel) : (most least : Nat) → Sequel
  | 0, _, here => next here
  | most + 1, least + 1, here => once here (repeating once isGreedy next most least)
  | most + 1, 0, here =>
    let more (_ : Unit) := once here fun later =>
      if later.rest.length = here.rest.length then none else repeating once isGreedy next most 0 later
    if isGreedy then (more ()).orElse fun _ => next here else (next here).orElse more

def Pattern.run (pattern : Pattern) (here : Cursor) (next : Sequel) : Option Cursor :=
  match pattern with
  | empty => next here
  | unit isInside ranges => if here.rest.head?.any (inRanges ranges · == isInside) then next (here.past 1) else none
  | both first second => first.run here (second.run · next)
  | either first second => (first.run here next).orElse fun _ => second.run here next
  | repeated inner least most isGreedy =>
    let once (here : Cursor) := inner.run { here with groups := here.groups.filter (·.1 ∉ inner.groups) }
    repeating once isGreedy next (most.getD (least + here.rest.length)) least here
  | group place inner => inner.run here fun later => next { later with groups := (place, here.upTo later) :: later.groups }
  | again place =>
    let text := (here.groups.lookup place).getD []
    if text.isPrefixOf here.rest then next (here.past text.length) else none
  | start => if here.before.isEmpty then next here else none
  | finish => if here.rest.isEmpty then next here else none
  | boundary isWanted =>
    if (here.before.head?.any (inRanges wordUnits) != here.rest.head?.any (inRanges wordUnits)) = isWanted then next here else none
  | ahead true inner => (inner.run here some).bind fun later => next { here with groups := later.groups }
  | ahead false inner => if (inner.run here some).isSome then none else next here

def Pattern.literal : List Char → Pattern
  | [] => empty
  | [last] => unit true [(last.toNat, last.toNat)]
  | first :: rest => both (unit true [(first.toNat, first.toNat)]) (literal rest)

structure Search where
  pattern : Pattern
  isGlobal : Bool

/-- For a string that is given where a regular expression could be. -/
def searchFor (isGlobal : Bool) (wanted : Value) : Js Search := return { pattern := .literal (← textUnits wanted), isGlobal }

def searchFirst := searchFor false
def searchAll := searchFor true

def Pattern.occurs (pattern : Pattern) (before : List Char) : List Char → Bool
  | [] => (pattern.run { before, rest := [] } some).isSome
  | first :: rest => (pattern.run { before, rest := first :: rest } some).isSome || pattern.occurs (first :: before) rest

inductive Piece where
  | kept (unit : Char)
  | found (text : List Char) (groups : List (Option (List Char)))

def Pattern.matchAt (pattern : Pattern) (here : Cursor) : Option (List Char × List (Option (List Char))) :=
  (pattern.run here some).map fun later => (here.upTo later, pattern.groups.map (later.groups.lookup ·))

/-- A text, cut at its matches. The first `skipped` units belong to the match before. -/
def Search.pieces (search : Search) (before : List Char) : (skipped : Nat) → List Char → List Piece
  | _, [] => (search.pattern.matchAt { before, rest := [] }).toList.map fun (text, groups) => .found text groups
  | skipped + 1, first :: rest => search.pieces (first :: before) skipped rest
  | 0, first :: rest =>
    match search.pattern.matchAt { before, rest := first :: rest } with
    | none => .kept first :: search.pieces (first :: before) 0 rest
    | some (text, groups) => .found text groups ::
      if !search.isGlobal then ((first :: rest).drop text.length).map .kept
      else (if text.isEmpty then [.kept first] else []) ++ search.pieces (first :: before) (text.length - 1) rest

def Piece.value : Piece → Value
  | kept unit => ofUnits [unit]
  | found text groups => array (ofUnits text :: groups.map (·.elim undefined ofUnits))

def Piece.text? : Piece → Option (List Char)
  | kept _ => none
  | found text _ => text

def test (search : Search) (text : Value) : Js Value := return boolean (search.pattern.occurs [] (← textUnits text))

/-- `text.match(search)`. -/
def matching (text : Value) (search : Search) : Js Value := do
  let pieces := search.pieces [] 0 (← units text)
  let all := pieces.filterMap Piece.text?
  if !search.isGlobal then pure ((pieces.find? (·.text?.isSome)).elim null Piece.value)
  else if all.isEmpty then pure null else pure (array (all.map ofUnits))

/-- For a `replace` with a callback: each unit that is kept, and an array of arguments for each match. -/
def piecesOf (text : Value) (search : Search) : Js Value := return array ((search.pieces [] 0 (← units text)).map Piece.value)

def Piece.replacedBy (replacement : List Char) : Piece → List Char
  | kept unit => [unit]
  | found .. => replacement

/-- A `$` in a replacement that is written out has been made a callback. -/
def replace (text : Value) (search : Search) (replacement : Value) : Js Value := do
  let (text, replacement) := (← units text, ← textUnits replacement)
  if '$' ∈ replacement then stop (.outside .coercion)
  else pure (ofUnits ((search.pieces [] 0 text).flatMap (Piece.replacedBy replacement)))

def between : List Piece → List (List Char)
  | [] => [[]]
  | .kept unit :: rest => (between rest).modifyHead (unit :: ·)
  | .found .. :: rest => [] :: between rest

/-- For a pattern that has no group, and matches no empty text. -/
def splitBy (text : Value) (search : Search) : Js Value :=
  return array ((between ({ search with isGlobal := true }.pieces [] 0 (← units text))).map ofUnits)

def split (text separator : Value) : Js Value := do
  let all ← units text
  if isUndefined separator then pure (array [text])
  else if (← textUnits separator).isEmpty then pure (array (all.map (ofUnits [·])))
  else splitBy text (← searchAll separator)

end GodelMirrorPort.Js
