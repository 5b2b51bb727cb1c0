import GodelMirror.Model.Term
import GodelMirror.Export.Json

/-! # Printing terms as the paper's case study does -/

namespace GodelMirror.Export

/-- Control characters, line and paragraph separators, and the marks that reorder text. -/
def isUnprintable (code : Nat) : Bool :=
  code < 0x20 || 0x7f ≤ code && code < 0xa0 || 0x2028 ≤ code && code ≤ 0x202e ||
    0x2066 ≤ code && code ≤ 0x2069

def quoteLabel (label : String) : String :=
  let add (out : String) (c : Char) : String :=
    if c = '"' || c = '\\' then (out.push '\\').push c
    else if c = '\n' then out ++ "\\n"
    else if c = '\t' then out ++ "\\t"
    else if !isUnprintable c.toNat then out.push c
    else if c.toNat < 0x100 then out ++ "\\x" ++ Json.hexDigits c.toNat 2
    else out ++ "\\u" ++ Json.hexDigits c.toNat 4
  (label.foldl add "\"").push '"'

/-- Adds a wrapper, as its name and its argument, to runs that are listed innermost first. -/
def pushWrapper (name argument : String) :
    List (String × String × Nat) → List (String × String × Nat)
  | (name', argument', count) :: outer =>
    if name = name' && argument = argument' then (name, argument, count + 1) :: outer
    else (name, argument, 1) :: (name', argument', count) :: outer
  | [] => [(name, argument, 1)]

def applyTimes (head : String) (body : String) : Nat → String
  | 0 => body
  | count + 1 =>
    let operand := if body = "base" || body = "self_ref" then body else "(" ++ body ++ ")"
    applyTimes head (head ++ " " ++ operand) count

/-- A run of more than 1,000 equal wrappers prints as a power. -/
def applyRun (body : String) : String × String × Nat → String
  | (name, argument, count) =>
    if count > 1000 then applyTimes (name ++ "^" ++ Nat.repr count ++ argument) body 1
    else applyTimes (name ++ argument) body count

def print (quote : String → String) (term : Term) : String := go [] term
where
  go (runs : List (String × String × Nat)) : Term → String
    | base => runs.foldl applyRun "base"
    | self_ref => runs.foldl applyRun "self_ref"
    | node t => go (pushWrapper "node" "" runs) t
    | cap t => go (pushWrapper "cap" "" runs) t
    | enter t => go (pushWrapper "enter" "" runs) t
    | named s t => go (pushWrapper "named" (" " ++ quote s) runs) t

end GodelMirror.Export
