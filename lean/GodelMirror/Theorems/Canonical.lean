import GodelMirror.Model.Canonical
import GodelMirror.Theorems.Fate

/-! # `canonical` decides whether two terms reduce to a common term -/

namespace GodelMirror

variable {sem : Semantics} {t u v : Term} {m n : Nat}

theorem withoutNodes_nodes : withoutNodes (nodes n t) = withoutNodes t := by
  induction n <;> simp_all [nodes, withoutNodes]

theorem exists_nodes_withoutNodes (t : Term) : ∃ n, nodes n (withoutNodes t) = t := by
  induction t with
  | node t ih => exact ih.elim fun n h => ⟨n + 1, congrArg node h⟩
  | _ => exact ⟨0, rfl⟩

theorem collapse_grow : collapse (grow n t) = collapse t := by
  induction t with
  | named s t ih => exact congrArg (named s) ih
  | node t => exact congrArg node withoutNodes_nodes
  | _ => rfl

theorem exists_grow_collapse (t : Term) : ∃ n, grow n (collapse t) = t := by
  induction t with
  | named s t ih => simpa [collapse, grow] using ih
  | node t => simpa [collapse, grow] using exists_nodes_withoutNodes t
  | _ => exact ⟨0, rfl⟩

theorem collapse_of_stuck (h : step sem t = none) : collapse t = t := by
  replace h := not_node_of_stuck h
  induction t with
  | named s t ih => exact congrArg (named s) (ih h)
  | node t => exact absurd rfl (h t)
  | _ => rfl

theorem Growing.of_grow (h : Growing sem (GodelMirror.grow n t)) : Growing sem t := by
  obtain ⟨⟨_, inner⟩, outer⟩ := h
  refine ⟨?_, fun upstream => ?_⟩
  · rw [unlabel_grow] at inner
    generalize unlabel t = core at inner
    cases core with
    | node body => exact ⟨body, rfl⟩
    | _ => cases inner
  · obtain ⟨_, grown, plain⟩ := outer upstream
    cases t <;> cases grown
    exact ⟨_, rfl, Upstream.isParadox_nodes.symm.trans plain⟩

theorem canonical_iterate : canonical sem (iterate sem t n) = canonical sem t := by
  rw [canonical, settle, iterate_comm, ← iterate_add, closed_form, collapse_grow, canonical]

/-- The canonical form reduces to where three steps lead. -/
theorem canonical_reaches_settle (sem : Semantics) (t : Term) :
    ∃ n, iterate sem (canonical sem t) n = settle sem t := by
  rcases settle_stops_or_grows sem t with stuck | growing
  · exact ⟨0, collapse_of_stuck stuck⟩
  · obtain ⟨n, regrown⟩ := exists_grow_collapse (settle sem t)
    exact ⟨n, (Growing.of_grow (regrown ▸ growing)).iterate.trans regrown⟩

theorem canonical_idempotent : canonical sem (canonical sem t) = canonical sem t := by
  obtain ⟨n, h⟩ := canonical_reaches_settle sem t
  rw [← canonical_iterate (n := n), h, settle, canonical_iterate]

/-- Of two terms with one canonical form, one settles on the other's path. -/
theorem settles_on_path (h : canonical sem t = canonical sem u) :
    (∃ n, iterate sem u n = settle sem t) ∨ ∃ n, iterate sem t n = settle sem u := by
  obtain ⟨m, left⟩ := canonical_reaches_settle sem t
  obtain ⟨n, right⟩ := canonical_reaches_settle sem u
  rcases Nat.le_total n m with le | le <;> obtain ⟨k, rfl⟩ := Nat.exists_eq_add_of_le le
  · exact .inl ⟨3 + k, by rw [← left, h, iterate_add, iterate_add, right, settle]⟩
  · exact .inr ⟨3 + k, by rw [← right, ← h, iterate_add, iterate_add, left, settle]⟩

/-- Two terms have the same canonical form exactly when they reduce to a common term. -/
theorem canonical_eq_iff_joinable : canonical sem t = canonical sem u ↔ Joinable sem t u := by
  simp only [Joinable, reduces_iff_iterate]
  constructor
  · intro h
    rcases settles_on_path h with path | path
    · exact ⟨_, ⟨3, rfl⟩, path⟩
    · exact ⟨_, path, ⟨3, rfl⟩⟩
  · rintro ⟨_, ⟨m, rfl⟩, ⟨n, same⟩⟩
    rw [← canonical_iterate (n := m), ← same, canonical_iterate]

theorem equivalent_iff_joinable : equivalent sem t u ↔ Joinable sem t u := by
  simp [equivalent, canonical_eq_iff_joinable]

/-- Why no canonical form can be irreducible: nothing that meets a divergent term ever stops. -/
theorem steps_of_joinable_diverges (joinable : Joinable sem t u) (diverges : Diverges sem t) :
    ∃ v, Steps sem u v := by
  simp only [Joinable, reduces_iff_iterate] at joinable
  obtain ⟨_, ⟨m, rfl⟩, ⟨n, same⟩⟩ := joinable
  refine Classical.byContradiction fun stops => stops ?_
  rw [← iterate_of_stuck (n := n) (step_eq_none_iff.mpr stops), same]
  exact diverges m

/-! ## The meeting term -/

theorem reaches_iff : reaches sem t u ↔ Reduces sem t u := by
  simp only [reaches, run_eq_iterate, reduces_iff_iterate, Bool.or_eq_true, decide_eq_true_eq]
  refine ⟨by grind, ?_⟩
  rintro ⟨_ | _ | _ | n, rfl⟩
  iterate 3 simp
  refine .inr ?_
  rw [show n + 1 + 1 + 1 = 3 + n by omega, closed_form, closed_form]
  rcases settle_stops_or_grows sem t with stuck | growing
  · simp only [grow_of_stuck stuck]
  · simp [growing.size_grow]

instance : Decidable (Reduces sem t u) := decidable_of_iff _ reaches_iff

theorem firstShared_sound {count} (h : firstShared sem t u n count = some v) :
    Reduces sem t v ∧ Reduces sem u v := by
  obtain ⟨steps, -, rfl⟩ := List.mem_map.mp (List.mem_of_find?_eq_some h)
  exact ⟨reduces_iff_iterate.mpr ⟨steps, run_eq_iterate.symm⟩, reaches_iff.mp (List.find?_some h)⟩

theorem meet_sound (h : meet sem t u = some v) : Reduces sem t v ∧ Reduces sem u v := by
  rcases Option.or_eq_some_iff.mp h with early | ⟨-, late⟩
  · exact firstShared_sound early
  · exact (firstShared_sound late).symm

/-- `meet` finds a common term whenever there is one. -/
theorem meet_complete (h : Joinable sem t u) : (meet sem t u).isSome := by
  have found {a b} (path : ∃ n, iterate sem b n = settle sem a) :
      (firstShared sem a b 0 4).isSome := by
    have : reaches sem b (run sem a 3) := reaches_iff.mpr (reduces_iff_iterate.mpr path)
    exact List.find?_isSome.mpr ⟨_, List.mem_map_of_mem (by decide), this⟩
  have := (settles_on_path (canonical_eq_iff_joinable.mpr h)).imp found found
  simpa [meet] using this

end GodelMirror
