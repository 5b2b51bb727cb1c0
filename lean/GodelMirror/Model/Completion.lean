import GodelMirror.Model.Semantics

/-! # Mirror-Completion, as §6 prints it -/

namespace GodelMirror

/-- Replaces the subterm `p = named s self_ref`, where there is one, by `node p`. -/
def complete : Term → Term
  | named s self_ref => node (named s self_ref)
  | named s t => named s (complete t)
  | node t => node (complete t)
  | cap t => cap (complete t)
  | enter t => enter (complete t)
  | t => t

/-- Some subterm, perhaps the whole, is a paradox. -/
def containsParadox (sem : Semantics) (term : Term) : Bool :=
  isParadox sem term || match term with
    | base | self_ref => false
    | node t | cap t | enter t | named _ t => containsParadox sem t

end GodelMirror
