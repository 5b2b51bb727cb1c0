import Lean.Compiler.IR.Basic

/-! # Recognising a compiled loop that walks a whole list, as `map`, `filter` and `foldl` do -/

open Lean IR

namespace Walk

inductive Exit | returns | onTail | otherCall
  deriving BEq

/-- How each path through a body of `self` ends. `tails` hold the tail of `list`, its parameter at `place`. -/
partial def exits (self : Name) (place : Nat) (list : VarId) (tails : List VarId) (body : FnBody) : List Exit :=
  let go := exits self place list
  match body with
  | .vdecl x _ (.proj 1 source) rest => go (if source == list then x :: tails else tails) rest
  | .vdecl _ _ (.fap callee arguments) rest =>
    if callee != self then go tails rest else
    match arguments[place]?, rest with
    | some (.var x), .ret _ => [if tails.contains x then .onTail else .otherCall]
    | _, _ => [.otherCall]
  | .jdecl _ _ block rest => go tails block ++ go tails rest
  | .case _ _ _ alts => alts.toList.flatMap (go tails ·.body)
  | .jmp .. => []
  | _ => if body.isTerminal then [.returns] else go tails body.body

/-- The place of the list, if the function takes exactly one turn for each of its items. -/
def listOf : Decl → Option Nat
  | .fdecl self parameters _ (.case ``List list _ #[nil, cons]) _ => do
    let place ← parameters.findIdx? (·.x == list)
    let always (exit : Exit) (body : FnBody) := (exits self place list [] body).all (· == exit)
    guard (always .returns nil.body && always .onTail cons.body)
    return place
  | _ => none

end Walk
