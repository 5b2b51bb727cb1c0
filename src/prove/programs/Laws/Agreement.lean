import GodelMirrorJs

/-! # What the tactics know of `Agrees`, and of optional properties -/

namespace GodelMirrorPort.Js

open Value

variable {α β σ τ : Type} {excuse other : Prop}

@[simp] theorem stop_bind (why : Stop) (rest : α → Js β) : stop why >>= rest = stop why := rfl

@[simp] theorem pure_eq_pure (a b : α) : (pure a : Js α) = pure b ↔ a = b :=
  ⟨fun h => Except.ok.inj (Option.some.inj h), congrArg _⟩

@[simp] theorem stop_eq_stop (a b : Stop) : (stop a : Js α) = stop b ↔ a = b :=
  ⟨fun h => Except.error.inj (Option.some.inj h), congrArg _⟩

@[simp] theorem pure_ne_stop (a : α) (why : Stop) : (pure a : Js α) ≠ stop why := fun h => nomatch Option.some.inj h

@[simp] theorem stop_ne_pure (a : α) (why : Stop) : stop why ≠ (pure a : Js α) := (pure_ne_stop a why).symm

theorem pure_then (a : α) (rest : α → Js β) : pure a >>= rest = rest a := rfl

theorem then_then (first : Js α) (second : α → Js β) (third : β → Js σ) :
    first >>= second >>= third = first >>= fun a => second a >>= third := bind_assoc ..

-- The library's names for these four differ between releases.
theorem ite_yes {c : Prop} {_ : Decidable c} (h : c) {α : Sort u} {yes no : α} : ite c yes no = yes := by
  simp only [h, ↓reduceIte]

theorem ite_no {c : Prop} {_ : Decidable c} (h : ¬c) {α : Sort u} {yes no : α} : ite c yes no = no := by
  simp only [h, ↓reduceIte]

theorem ite_of_eq_true {α : Sort u} {c : Prop} {_ : Decidable c} (yes no : α) (h : c = True) : ite c yes no = yes :=
  ite_yes (of_eq_true h)

theorem ite_of_eq_false {α : Sort u} {c : Prop} {_ : Decidable c} (yes no : α) (h : c = False) : ite c yes no = no :=
  ite_no (of_eq_false h)

open Classical in
theorem ite_test {a b : Prop} [Decidable a] (yes no : α) (h : a = b) : ite a yes no = ite b yes no := by subst h; congr

theorem then_pure (first : Js α) : first = first >>= pure := (bind_pure _).symm

/-- A law's hypothesis that is worth a call of `omega` or `grind`. -/
def Side (condition : Prop) : Prop := condition

namespace Agrees

variable {port model : Js α}

theorem of_eq (h : port = model) : Agrees port model excuse := .inl h

theorem eq (h : Agrees port model False) : port = model := h.resolve_right (·.2)

theorem excused (h : excuse) : Agrees (stop .overflowed) model excuse := .inr ⟨rfl, h⟩

theorem weaken (h : Agrees port model other) (implies : other → excuse) : Agrees port model excuse :=
  h.imp_right (.imp_right implies)

theorem rewrite {port' : Js α} (h : port = port') (rest : Agrees port' model excuse) : Agrees port model excuse := h ▸ rest

/-- A call or a loop may be replaced by what it is known to do. -/
theorem replace {first known : Js β} {rest : β → Js α} (h : Agrees first known excuse)
    (after : Agrees (known >>= rest) model excuse) : Agrees (first >>= rest) model excuse := by
  rcases h with rfl | ⟨rfl, h⟩
  · exact after
  · exact excused h

theorem admitted {admits port model : Js Value} (h : Agrees (given admits port model) model excuse)
    (holds : Agrees admits (pure (boolean true)) False) : Agrees port model excuse := by
  rw [holds.eq] at h; exact h

theorem refused {model : Js Value} : Agrees (unlessRefused (stop .threw) model) model excuse := .inl rfl

/-- A port that agrees outright needs no allowance for its refusals. -/
theorem unrefused {port model : Js Value} (h : Agrees port model excuse) : Agrees (unlessRefused port model) model excuse := by
  rcases h with rfl | ⟨rfl, h⟩
  · exact .inl (by rcases port with _ | (_ | _ | _ | _) | _ <;> rfl)
  · exact .inr ⟨rfl, h⟩

/-- What is known of all the rest of a run ends it. -/
theorem finish {known : Js α} (h : Agrees port known excuse) (after : known = model) : Agrees port model excuse := after ▸ h

theorem conversion (excuse : Prop) (convert : Value → Js Value) (given result : Value)
    (h : Agrees (convert given) (pure result) excuse) : Agrees (converted convert given) (pure result) excuse :=
  h.imp (fun h => by rw [converted, h]; rfl) (.imp_left fun h => by rw [converted, h]; rfl)

end Agrees

/-! ## Optional properties, which need no case split until one is looked at -/

/-- What `lookup` finds at an optional property. -/
def definedOr (value : Value) (further : Option Value) : Option Value := if isUndefined value then further else some value

@[simp] theorem lookup_optional (key other : String) (value : Value) (rest : List (String × Value)) :
    lookup key (unlessUndefined other value ++ rest) =
      if key = other then definedOr value (lookup key rest) else lookup key rest := by
  unfold unlessUndefined definedOr; split <;> simp [lookup]

@[simp] theorem lookup_last (key other : String) (value : Value) :
    lookup key (unlessUndefined other value) = if key = other then definedOr value none else none := by
  simpa [lookup] using lookup_optional key other value []

@[simp] theorem getD_definedOr (value : Value) : (definedOr value none).getD undefined = value := by cases value <;> rfl

@[simp] theorem definedOr_eq {value : Value} (further) (h : isUndefined value = false) : definedOr value further = some value := by
  simp [definedOr, h]

@[simp] theorem definedOr_undefined (further) : definedOr undefined further = further := rfl

@[simp] theorem unlessUndefined_eq {value : Value} (key) (h : isUndefined value = false) :
    unlessUndefined key value = [(key, value)] := by
  simp [unlessUndefined, h]

@[simp] theorem unlessUndefined_undefined (key) : unlessUndefined key undefined = [] := rfl

/-! ## A model's `do` blocks -/

theorem except_pure (a : α) : (pure a : Except σ α) = .ok a := rfl
theorem except_throw (error : σ) : (throw error : Except σ α) = .error error := rfl
theorem except_ok_bind (a : α) (rest : α → Except σ β) : Except.ok a >>= rest = rest a := rfl
theorem except_error_bind (error : σ) (rest : α → Except σ β) : Except.error error >>= rest = .error error := rfl
theorem except_ok_map (a : α) (f : α → β) : f <$> (.ok a : Except σ α) = .ok (f a) := rfl
theorem except_error_map (error : σ) (f : α → β) : f <$> (.error error : Except σ α) = .error error := rfl

theorem elim_eq (option : Option α) (a : β) (f : α → β) : option.elim a f = (option.map f).getD a := by cases option <;> rfl

end GodelMirrorPort.Js
