/-!
# Terms

The syntax of Jhet Chan, *Gödel Mirror: A Formal System for Contradiction-Driven Recursion*
(arXiv:2509.16239), §3.1 and §3.2.
-/

namespace GodelMirror

/-- The paper's `MirrorSystem`. -/
inductive Term where
  | base
  | self_ref
  | node (body : Term)
  | cap (body : Term)
  | enter (body : Term)
  | named (label : String) (body : Term)
  deriving DecidableEq

/-- The paper's `MirrorState`. -/
inductive State where
  | Normal | Paradox | Integrate | Reentry
  deriving DecidableEq

/-- The names of the rules in §3.3. -/
inductive Rule where
  | Paradox | Integrate | Reentry | Node | Named
  deriving DecidableEq

export Term (base self_ref node cap enter named)

/-- The number of constructors. -/
def size : Term → Nat
  | base | self_ref => 1
  | node t | cap t | enter t | named _ t => size t + 1

/-- What lies under a term's outer labels. -/
def unlabel : Term → Term
  | named _ t => unlabel t
  | t => t

end GodelMirror
