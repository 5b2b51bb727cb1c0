import GodelMirror.Model.Term

/-! # The paper's five rules, as a relation and as a function -/

namespace GodelMirror

/-- The two choices that the rules of §3.3 depend on. -/
structure Rules where
  isParadox : Term → Bool
  /-- Whether Reentry keeps its printed condition, that the term under `enter` is no paradox. -/
  guarded : Bool

/-- The paper's `is_paradox`. -/
def isNamedSelfRef : Term → Bool
  | named _ self_ref => true
  | _ => false

/-- The rules as printed. -/
def Rules.literal : Rules := { isParadox := isNamedSelfRef, guarded := true }

/-- The rules that the case study and the proof of Theorem 5.3 assume. -/
def Rules.intended : Rules := { isParadox := isNamedSelfRef, guarded := false }

/-- `rules.Step rule t u`: `t ⟶ u` has a derivation that ends in `rule`. -/
inductive Rules.Step (rules : Rules) : Rule → Term → Term → Prop where
  | paradox {t} : rules.isParadox t → Step rules .Paradox t (cap t)
  | integrate {t} : Step rules .Integrate (cap t) (enter t)
  | reentry {t} : (rules.guarded → ¬rules.isParadox t) → Step rules .Reentry (enter t) (node t)
  | node {t} : Step rules .Node (node t) (node (node t))
  | named {rule s t u} : Step rules rule t u → Step rules .Named (named s t) (named s u)

/-- The next term and the rule that leads there. -/
def Rules.step (rules : Rules) (term : Term) : Option (Rule × Term) :=
  if rules.isParadox term then some (.Paradox, cap term) else
  match term with
  | cap t => some (.Integrate, enter t)
  | enter t => if rules.guarded && rules.isParadox t then none else some (.Reentry, node t)
  | node t => some (.Node, node (node t))
  | named s t => match rules.step t with
    | some (_, u) => some (.Named, named s u)
    | none => none
  | base | self_ref => none

def Rules.classify (rules : Rules) (term : Term) : State :=
  if rules.isParadox term then .Paradox else
  match term with
  | cap _ => .Integrate
  | enter _ => .Reentry
  | _ => .Normal

end GodelMirror
