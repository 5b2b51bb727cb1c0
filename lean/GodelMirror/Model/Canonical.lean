import GodelMirror.Model.Run

/-! # A canonical form, and the equivalence that it decides -/

namespace GodelMirror

/-- Two terms reduce to a common term. -/
def Joinable (sem : Semantics) (t u : Term) : Prop := ∃ v, Reduces sem t v ∧ Reduces sem u v

def withoutNodes : Term → Term
  | node t => withoutNodes t
  | t => t

/-- Keeps one of the `node`s under the outer labels: it undoes `grow`. -/
def collapse : Term → Term
  | named s t => named s (collapse t)
  | node t => node (withoutNodes t)
  | t => t

def canonical (sem : Semantics) (t : Term) : Term := collapse (settle sem t)

def equivalent (sem : Semantics) (t u : Term) : Bool := canonical sem t = canonical sem u

/-- Past the third step each step adds one constructor, so the sizes say how far to run. -/
def reaches (sem : Semantics) (t goal : Term) : Bool :=
  run sem t 0 = goal || run sem t 1 = goal || run sem t 2 = goal ||
    run sem t (3 + (size goal - size (settle sem t))) = goal

/-- The first of the `count` terms from `run sem t n` on that `u` reaches too. -/
def firstShared (sem : Semantics) (t u : Term) (n count : Nat) : Option Term :=
  ((List.range' n count).map (run sem t)).find? (reaches sem u)

/-- A term that both reduce to. If there is any, one of them is there within three steps. -/
def meet (sem : Semantics) (t u : Term) : Option Term :=
  (firstShared sem t u 0 4).or (firstShared sem u t 0 4)

end GodelMirror
