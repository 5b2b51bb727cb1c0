import GodelMirror.Theorems.Iterate

/-! # The closed form: within three steps a term has stopped or only grows `node`s -/

namespace GodelMirror

variable {sem : Semantics} {t : Term} {m n : Nat}

/-- A `node` under the outer labels. Under `upstream` it is outermost, and no paradox. -/
def Growing (sem : Semantics) (t : Term) : Prop :=
  (∃ body, unlabel t = node body) ∧
    (sem = .upstream → ∃ body, t = node body ∧ Upstream.isParadox body = false)

theorem nodes_nodes : nodes n (nodes m t) = nodes (m + n) t := by
  induction n <;> simp_all [nodes]

theorem size_nodes : size (nodes n t) = size t + n := by
  induction n <;> simp_all [nodes, size, Nat.add_assoc]

theorem Upstream.isParadox_nodes : isParadox (nodes n t) = isParadox t := by
  induction n <;> simp_all [nodes, isParadox]

@[simp] theorem grow_zero : grow 0 t = t := by
  induction t with
  | named s t ih => exact congrArg (named s) ih
  | _ => rfl

theorem grow_grow : grow n (grow m t) = grow (m + n) t := by
  induction t with
  | named s t ih => exact congrArg (named s) ih
  | node t => exact congrArg node nodes_nodes
  | _ => rfl

theorem unlabel_grow : unlabel (grow n t) = grow n (unlabel t) := by
  induction t with
  | named s t ih => exact ih
  | _ => rfl

theorem Growing.size_grow (h : Growing sem t) : size (grow n t) = size t + n := by
  obtain ⟨⟨body, inner⟩, -⟩ := h
  induction t with
  | named s t ih => simp only [grow, size, ih inner, Nat.add_right_comm]
  | node t => simp only [grow, size, size_nodes, Nat.add_right_comm]
  | _ => cases inner

theorem Growing.grow (h : Growing sem t) : Growing sem (grow n t) := by
  obtain ⟨⟨body, inner⟩, outer⟩ := h
  refine ⟨by simp [unlabel_grow, inner, GodelMirror.grow], fun upstream => ?_⟩
  obtain ⟨body, rfl, plain⟩ := outer upstream
  exact ⟨_, rfl, Upstream.isParadox_nodes.trans plain⟩

theorem Growing.steps (h : Growing sem t) : Steps sem t (GodelMirror.grow 1 t) := by
  by_cases paper : sem = .upstream
  · obtain ⟨body, rfl, plain⟩ := h.2 paper
    simp [paper, Steps, Upstream.step_node plain, GodelMirror.grow, nodes]
  · obtain ⟨body, inner⟩ := h.1
    clear h
    rw [steps_iff_step]
    induction t with
    | named s t ih =>
      obtain ⟨rule, next⟩ := ih inner
      have : t ≠ self_ref := by rintro rfl; cases inner
      simp [paper, this, next, GodelMirror.grow]
    | _ => simp_all [unlabel, GodelMirror.grow, nodes]

theorem Growing.iterate (h : Growing sem t) : iterate sem t n = GodelMirror.grow n t := by
  induction n generalizing t with
  | zero => exact grow_zero.symm
  | succ n ih => rw [iterate_of_steps h.steps, ih h.grow, grow_grow, Nat.add_comm]

theorem settle_paper (paper : sem ≠ .upstream) (t : Term) :
    step sem (settle sem t) = none ∨ ∃ body, unlabel (settle sem t) = node body := by
  unfold settle
  induction t with
  | named s t ih =>
    by_cases inner : t = self_ref
    · by_cases sem = .literal <;> simp_all [iterate, unlabel, isNamedSelfRef]
    · obtain ⟨kept, still⟩ := iterate_named (s := s) (n := 3) paper inner
      simpa [kept, still, paper, unlabel] using ih
  | cap t | enter t =>
    by_cases blocked : sem = .literal ∧ isNamedSelfRef t
    · simp [iterate, blocked]
    · simp [iterate, unlabel, paper, blocked]
  | _ => simp [iterate, unlabel, paper]

theorem settle_upstream (t : Term) :
    ∃ body, settle .upstream t = node body ∧ Upstream.isParadox body = false := by
  simp only [settle, iterate, step_upstream]
  cases paradox : Upstream.isParadox t
  · rcases Upstream.step_of_not_paradox paradox with next | next <;>
      simp [next, paradox, Upstream.step_enter, Upstream.step_node, Upstream.isParadox]
  · rw [Upstream.step_paradox paradox]
    simp only [Upstream.step_cap paradox]
    exact ⟨_, Upstream.step_enter rfl, rfl⟩

theorem settle_stops_or_grows (sem : Semantics) (t : Term) :
    step sem (settle sem t) = none ∨ Growing sem (settle sem t) := by
  by_cases paper : sem = .upstream
  · obtain ⟨body, settled, plain⟩ := settle_upstream t
    exact .inr (by simp [Growing, paper, settled, plain, unlabel])
  · simpa [Growing, paper] using settle_paper paper t

theorem not_node_of_stuck (h : step sem t = none) (body : Term) : unlabel t ≠ node body := by
  have paper : sem ≠ .upstream := by rintro rfl; cases h
  exact fun inner => step_eq_none_iff.mp h ⟨_, Growing.steps ⟨⟨_, inner⟩, (absurd · paper)⟩⟩

theorem grow_of_stuck (h : step sem t = none) : grow n t = t := by
  replace h := not_node_of_stuck h
  induction t with
  | named s t ih => exact congrArg (named s) (ih h)
  | node t => exact absurd rfl (h t)
  | _ => rfl

/-- After three steps, every further step is `grow`. On a term that has stopped, that is nothing. -/
theorem closed_form : iterate sem t (3 + n) = grow n (settle sem t) := by
  rw [iterate_add]
  rcases settle_stops_or_grows sem t with stuck | growing
  · exact (iterate_of_stuck stuck).trans (grow_of_stuck stuck).symm
  · exact growing.iterate

/-- The closed form is plain iteration, for every term and every number of steps. -/
theorem run_eq_iterate : run sem t n = iterate sem t n := by
  unfold run
  split
  · rfl
  · rw [← closed_form]
    congr 1
    omega

end GodelMirror
