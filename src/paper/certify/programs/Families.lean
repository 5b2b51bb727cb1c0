import GodelMirror.Theorems.Automation

/-! # Terms under any labels, and under any number of `node`s: the cases that `check` splits into -/

namespace GodelMirror

variable {sem : Semantics} {s : String} {ls ms : List String} {t u : Term} {m n : Nat}

def labelled : List String → Term → Term
  | [], t => t
  | s :: ls, t => named s (labelled ls t)

theorem repeat_node : Nat.repeat node n t = nodes n t := by
  induction n <;> simp_all [Nat.repeat, nodes]

theorem size_labelled : size (labelled ls t) = size t + ls.length := by
  induction ls <;> simp_all [labelled, size, Nat.add_assoc]

theorem labelled_inj : labelled ls t = labelled ls u ↔ t = u := by
  induction ls <;> simp_all [labelled]

theorem labelled_ne_self_ref (inner : t ≠ self_ref) : labelled ls t ≠ self_ref := by
  cases ls <;> simp [labelled, inner]

theorem unlabel_labelled : unlabel (labelled ls t) = unlabel t := by
  induction ls <;> simp_all [labelled, unlabel]

theorem collapse_labelled : collapse (labelled ls t) = labelled ls (collapse t) := by
  induction ls <;> simp_all [labelled, collapse]

theorem complete_nodes : complete (nodes n t) = nodes n (complete t) := by
  induction n <;> simp_all [nodes, complete]

theorem complete_labelled (inner : t ≠ self_ref) :
    complete (labelled ls t) = labelled ls (complete t) := by
  induction ls with
  | nil => rfl
  | cons s ls ih => simp only [labelled, complete_named (labelled_ne_self_ref inner), ih]

theorem Upstream.isParadox_labelled : isParadox (labelled ls t) = isParadox t := by
  induction ls <;> simp_all [labelled, isParadox]

theorem Upstream.contains_of_isParadox : isParadox t → containsParadox .upstream t := by
  unfold containsParadox
  simp +contextual [GodelMirror.isParadox]

theorem containsParadox_node : containsParadox sem (node t) = containsParadox sem t := by
  cases sem <;> simp +contextual [containsParadox, isParadox, isNamedSelfRef, Upstream.isParadox,
    Upstream.contains_of_isParadox]

theorem containsParadox_enter : containsParadox sem (enter t) = containsParadox sem t := by
  cases sem <;> simp +contextual [containsParadox, isParadox, isNamedSelfRef, Upstream.isParadox,
    Upstream.contains_of_isParadox]

theorem containsParadox_cap : containsParadox sem (cap t) = containsParadox sem t := by
  cases sem <;> rfl

theorem Upstream.contains_named :
    containsParadox .upstream (named s t) = containsParadox .upstream t :=
  containsParadox_node (sem := .upstream) (t := t)

theorem containsParadox_nodes : containsParadox sem (nodes n t) = containsParadox sem t := by
  induction n <;> simp_all [nodes, containsParadox_node]

theorem containsParadox_labelled (inner : sem = .upstream ∨ t ≠ self_ref) :
    containsParadox sem (labelled ls t) = containsParadox sem t := by
  induction ls with
  | nil => rfl
  | cons s ls ih =>
    by_cases paper : sem = .upstream
    · subst paper; exact Upstream.contains_named.trans ih
    · rw [Bool.eq_iff_iff, labelled, containsParadox_named paper, ih]
      simp [labelled_ne_self_ref (inner.resolve_left paper)]

theorem containsParadox_literal : containsParadox .literal t = containsParadox .intended t := by
  induction t <;> simp_all [containsParadox, isParadox]

theorem Upstream.contains_of_paper : containsParadox .intended t → containsParadox .upstream t := by
  induction t with
  | named s t ih =>
    rw [containsParadox_named (by decide), contains_named]
    exact (·.elim (· ▸ rfl) ih)
  | base | self_ref => decide
  | _ => simpa only [containsParadox_node, containsParadox_cap, containsParadox_enter]

theorem closed_form_cases (t : Term) : t = self_ref ∨ ∃ ls, t = labelled ls base ∨
    (∃ s, t = labelled ls (named s self_ref)) ∨ (∃ u, t = labelled ls (node u)) ∨
    (∃ u, t = labelled ls (cap u)) ∨ ∃ u, t = labelled ls (enter u) := by
  induction t with
  | self_ref => exact .inl rfl
  | named s t ih =>
    obtain rfl | ⟨ls, shape⟩ := ih
    · exact .inr ⟨[], .inr (.inl ⟨s, rfl⟩)⟩
    · exact .inr ⟨s :: ls, by simpa [labelled] using shape⟩
  | _ => exact .inr ⟨[], by simp [labelled]⟩

theorem labelled_eq_labelled (h : labelled ls t = labelled ms u) : ls = ms ∧ t = u ∨
    (∃ s rest, t = named s (labelled rest u)) ∨ ∃ s rest, u = named s (labelled rest t) := by
  induction ls generalizing ms <;> cases ms
  · exact .inl ⟨rfl, h⟩
  · exact .inr (.inl ⟨_, _, h⟩)
  · exact .inr (.inr ⟨_, _, h.symm⟩)
  · rename_i ih _ _
    obtain ⟨rfl, inner⟩ := Term.named.inj h
    simpa using ih inner

theorem nodes_inj : nodes n t = nodes n u ↔ t = u := by
  induction n <;> simp_all [nodes]

/-- Of two terms under `node`s, the one with fewer can lose them all. -/
theorem nodes_cancel (m n : Nat) (t u : Term) :
    (∃ d, m = n + d ∧ (nodes m t = nodes n u ↔ nodes d t = u)) ∨
      ∃ d, n = m + d + 1 ∧ (nodes m t = nodes n u ↔ t = nodes (d + 1) u) := by
  rcases Nat.lt_or_ge m n with less | more
  · obtain ⟨d, rfl⟩ := Nat.exists_eq_add_of_lt less
    exact .inr ⟨d, rfl, by rw [Nat.add_assoc, Nat.add_comm, ← nodes_nodes, nodes_inj]⟩
  · obtain ⟨d, rfl⟩ := Nat.exists_eq_add_of_le more
    exact .inl ⟨d, rfl, by rw [Nat.add_comm, ← nodes_nodes, nodes_inj]⟩

theorem withoutNodes_ne_node : withoutNodes t ≠ node u := by
  induction t <;> simp_all [withoutNodes]

theorem withoutNodes_withoutNodes : withoutNodes (withoutNodes t) = withoutNodes t := by
  induction t <;> simp_all [withoutNodes]

theorem iterate_labelled (paper : sem ≠ .upstream) (inner : t ≠ self_ref) :
    iterate sem (labelled ls t) n = labelled ls (iterate sem t n) := by
  induction ls with
  | nil => rfl
  | cons s ls ih => simp only [labelled, iterate_named paper (labelled_ne_self_ref inner), ih]

theorem iterate_node (plain : sem = .upstream → Upstream.isParadox t = false) :
    iterate sem (node t) n = node (nodes n t) :=
  Growing.iterate ⟨⟨t, rfl⟩, fun upstream => ⟨t, rfl, plain upstream⟩⟩

theorem exists_labelled_unlabel (t : Term) : ∃ ls, t = labelled ls (unlabel t) := by
  induction t with
  | named s t ih => exact ih.elim fun ls h => ⟨s :: ls, congrArg (named s) h⟩
  | _ => exact ⟨[], rfl⟩

end GodelMirror
