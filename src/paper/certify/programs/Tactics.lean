import Laws

/-! # The tactics that prove the solver's laws, and close its cases by arithmetic -/

namespace GodelMirror

/-- A law that is one of the theorems, as it stands. -/
macro "mirror_cite" : tactic =>
  `(tactic| first
    | exact closed_form_cases _
    | exact labelled_eq_labelled
    | exact not_reduces
    | exact reduces_bounds
    | exact reduces_iff_run.mp
    | exact fun h => reduces_iff_run.mpr ⟨_, h⟩
    | exact fun h => h .refl
    | exact fun h => .head h .refl
    | exact canonical_eq_iff_joinable.symm
    | exact withoutNodes_cases
    | exact paper_of_labelled
    | exact paper_labelled
    | exact classify_cases (by decide)
    | exact Upstream.classify_cases
    | exact Upstream.integrate_shape
    | exact Upstream.reentry_shape
    | exact Upstream.run_succ
    | exact Upstream.contains_of_isParadox
    | exact Upstream.contains_of_paper
    | exact fun h => complete_cases h (¬isNamedSelfRef ·) (by simp [isNamedSelfRef_complete])
    | exact Upstream.complete_cases)

/-- A law that unfolds a function once. -/
macro "mirror_unfold" : tactic =>
  `(tactic| (
    (try (intro h; subst h))
    simp +contextual [↓by_cases_iff, repeat_node, nodes_inj, labelled_inj, run_eq_iterate, Stuck,
      steps_iff_iterate, step_eq_none_iff_iterate, diverges_iff_iterate, canonical_idempotent,
      unlabel, unlabel_labelled, collapse, collapse_labelled, withoutNodes, withoutNodes_nodes,
      withoutNodes_ne_node, withoutNodes_nodes_eq, complete, complete_nodes, complete_named,
      complete_labelled, containsParadox_node, containsParadox_cap, containsParadox_enter,
      containsParadox_nodes, containsParadox_labelled, containsParadox_literal,
      containsParadox_named, Upstream.contains_named, isParadox, Upstream.isParadox,
      Upstream.isParadox_nodes, Upstream.isParadox_labelled, Upstream.classify_integrate,
      Upstream.classify_reentry, classify, Rules.classify, Rules.literal, Rules.intended,
      Rules.isNamedSelfRef_iff, iterate_leaf, iterate_node, iterate_labelled, iterate_cap,
      iterate_enter, iterate_paradox, iterate_under_label, Classical.or_iff_not_imp_left]
    done))

macro "mirror_law" : tactic =>
  `(tactic| first
    | exact id
    | mirror_cite
    | mirror_unfold
    | (simp only [repeat_node]; exact fun h => (nodes_cancel _ _ _ _).imp
        (.imp fun _ => .imp_right (·.mp h)) (.imp fun _ => .imp_right (·.mp h)))
    | (simp only [repeat_node]; exact fun h => (nodes_cancel _ _ _ _).imp
        (.imp fun _ => .imp_right (mt ·.mpr h)) (.imp fun _ => .imp_right (mt ·.mpr h)))
    | exact number_cases _
    | exact labels_cases _
    | exact term_cases _
    | grind)

/-- Derives `False` from a conjunction of facts about sizes and counts. -/
macro "mirror_count " facts:term : tactic =>
  `(tactic| (
    have facts := $facts
    (try simp only [size, repeat_node, size_nodes, size_labelled] at facts) <;> omega))

end GodelMirror
