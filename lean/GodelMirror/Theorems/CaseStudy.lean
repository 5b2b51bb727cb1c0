import GodelMirror.Model.Fate

/-! # The paper's case study (§7), under each reading -/

namespace GodelMirror.CaseStudy

def liar : Term := named "Liar" self_ref

example : classify .intended liar = .Paradox := rfl
example : step .intended liar = some (.Paradox, cap liar) := rfl
example : step .intended (cap liar) = some (.Integrate, enter liar) := rfl
example : step .intended (enter liar) = some (.Reentry, node liar) := rfl
example : classify .intended (node liar) = .Normal := rfl

example : fate .literal liar = .stuck 2 (enter liar) .blockedReentry := rfl

example : run .upstream liar 3 = node (enter (cap liar)) := rfl

end GodelMirror.CaseStudy
