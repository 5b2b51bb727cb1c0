import GodelMirror.Model.Semantics

/-! # Many steps -/

namespace GodelMirror

/-- Takes up to `n` steps, one at a time. A term without a step stays as it is. -/
def iterate (sem : Semantics) (t : Term) : Nat → Term
  | 0 => t
  | n + 1 => match step sem t with
    | some (_, u) => iterate sem u n
    | none => t

/-- How many of `n` steps `iterate` really takes. -/
def stepsTaken (sem : Semantics) (t : Term) : Nat → Nat
  | 0 => 0
  | n + 1 => match step sem t with
    | some (_, u) => stepsTaken sem u n + 1
    | none => 0

/-- Where three steps lead. From there a term has stopped or only grows `node`s. -/
def settle (sem : Semantics) (t : Term) : Term := iterate sem t 3

def nodes : Nat → Term → Term
  | 0, t => t
  | n + 1, t => node (nodes n t)

/-- Adds `n` to the `node`s under the outer labels, if there are any. -/
def grow (n : Nat) : Term → Term
  | named s t => named s (grow n t)
  | node t => node (nodes n t)
  | t => t

/-- `iterate` in closed form: it never calls `step` more than three times. -/
def run (sem : Semantics) (t : Term) (n : Nat) : Term :=
  if n ≤ 3 then iterate sem t n else grow (n - 3) (settle sem t)

/-- Reduction in any number of steps. -/
inductive Reduces (sem : Semantics) : Term → Term → Prop where
  | refl {t} : Reduces sem t t
  | head {t u v} : Steps sem t u → Reduces sem u v → Reduces sem t v

/-- However many steps were taken, there is another. -/
def Diverges (sem : Semantics) (t : Term) : Prop := ∀ n, ∃ u, Steps sem (iterate sem t n) u

end GodelMirror
