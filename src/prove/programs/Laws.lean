import GodelMirrorJs

/-! # What the tactics know of `Agrees`, of loops and of integers -/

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

open Classical in
theorem ite_test {a b : Prop} [Decidable a] (yes no : α) (h : a = b) : ite a yes no = ite b yes no := by subst h; congr

theorem then_pure (first : Js α) : first = first >>= pure := (bind_pure _).symm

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

/-! ## Loops -/

/-- The state when a loop ends, and the item at which it was left early, if it was. -/
def scan (exits : σ → α → Bool) (next : σ → α → σ) (state : σ) : List α → σ × Option α
  | [] => (state, none)
  | x :: rest => if exits state x then (state, some x) else scan exits next (next state x) rest

@[simp] theorem scan_never (next : σ → α → σ) (s : σ) (xs : List α) :
    scan (fun _ _ => false) next s xs = (xs.foldl next s, none) := by
  induction xs generalizing s <;> simp_all [scan]

@[simp] theorem scan_item (p : α → Bool) (next : σ → α → σ) (s : σ) (xs : List α) :
    (scan (fun _ x => p x) next s xs).2 = xs.find? p := by
  induction xs generalizing s <;> grind [scan]

@[simp low] theorem scan_until (p : α → Bool) (next : σ → α → σ) (s : σ) (xs : List α) :
    (scan (fun _ x => p x) next s xs).1 = (xs.takeWhile (!p ·)).foldl next s := by
  induction xs generalizing s with
  | nil => rfl
  | cons x rest ih => cases h : p x <;> simp [scan, h, ih]

@[simp] theorem scan_unchanged (exits : σ → α → Bool) (s : σ) (xs : List α) : (scan exits (fun s _ => s) s xs).1 = s := by
  induction xs <;> grind [scan]

theorem scan_exits {exits : σ → α → Bool} {next s xs x} (h : (scan exits next s xs).2 = some x) :
    exits (scan exits next s xs).1 x := by
  induction xs generalizing s <;> grind [scan]

/-- What follows the turn that was expected to leave a loop. -/
def lastTurn (goOn : τ → Js τ) : ForInStep τ → Js τ
  | .done state => pure state
  | .yield state => goOn state

/-- The rest of a loop after that turn. No proof gets here, unless the guess of `exits` was wrong. -/
def unfinished (exits : σ → α → Bool) (next : σ → α → σ) (state : σ) (xs : List α) (write : α → Value)
    (body : Value → τ → Js (ForInStep τ)) (now : τ) : Js τ :=
  match xs with
  | [] => pure now
  | x :: rest => if exits state x then forIn (rest.map write) now body else unfinished exits next (next state x) rest write body now

variable (excuse : Prop) (write : α → Value) (xs : List α)

/-- A loop is its turns up to the one that leaves it. The last of these is still to be run. -/
theorem Agrees.loop (represent : σ → τ) (exits : σ → α → Bool) (next : σ → α → σ) (start : σ)
    (body : Value → τ → Js (ForInStep τ))
    (turns : ∀ s, ∀ x ∈ xs, exits s x = false →
      Agrees (body (write x) (represent s)) (pure (.yield (represent (next s x)))) excuse) :
    Agrees (forIn (xs.map write) (represent start) body)
      (match (scan exits next start xs).2 with
        | none => pure (represent (scan exits next start xs).1)
        | some x => body (write x) (represent (scan exits next start xs).1) >>=
          lastTurn (unfinished exits next start xs write body)) excuse := by
  induction xs generalizing start with
  | nil => exact .of_eq rfl
  | cons x rest ih =>
    rw [List.map_cons, List.forIn_cons]
    cases h : exits start x <;> simp only [scan, unfinished, h, Bool.false_eq_true, reduceIte]
    · exact (turns _ _ List.mem_cons_self h).replace (ih _ fun s x h => turns s x (.tail _ h))
    · exact .of_eq (congrArg _ (funext fun turn => by cases turn <;> rfl))

theorem Agrees.all (callback : Value → Js β) (f : α → β)
    (each : ∀ x ∈ xs, Agrees (callback (write x)) (pure (f x)) excuse) :
    Agrees ((xs.map write).mapM callback) (pure (xs.map f)) excuse := by
  induction xs with
  | nil => exact .of_eq rfl
  | cons x rest ih =>
    rw [List.map_cons, List.mapM_cons]
    exact (each x List.mem_cons_self).replace ((ih fun x h => each x (.tail _ h)).replace (.of_eq rfl))

theorem Agrees.mapped (callback : Value → Js Value) (f : α → Value)
    (each : ∀ x ∈ xs, Agrees (callback (write x)) (pure (f x)) excuse) :
    Agrees (map (xs.map write) callback) (pure (array (xs.map f))) excuse := by
  rw [map, map_eq_pure_bind]
  exact (all excuse write xs callback f each).replace (.of_eq rfl)

/-- A callback as a test. -/
def tested (callback : Value → Js Value) (item : Value) : Js Bool := do pure (truthy (← callback item))

theorem Agrees.filtered (callback : Value → Js Value) (p : α → Bool)
    (each : ∀ x ∈ xs, Agrees (tested callback (write x)) (pure (p x)) excuse) :
    Agrees (filter (xs.map write) callback) (pure (array ((xs.filter p).map write))) excuse := by
  rw [filter, map_eq_pure_bind]
  refine (all excuse write xs _ (fun x => if p x then [write x] else []) fun x h => ?_).replace (.of_eq ?_)
  · have := (each x h).replace (rest := fun keep => pure (if keep then [write x] else [])) (.of_eq rfl)
    simpa [tested] using this
  · have : (xs.map fun x => if p x then [write x] else []).flatten = (xs.filter p).map write := by
      clear each; induction xs <;> grind
    simp [this]

theorem Agrees.searched (callback : Value → Js Value) (p : α → Bool)
    (each : ∀ x ∈ xs, Agrees (tested callback (write x)) (pure (p x)) excuse) :
    Agrees (search (xs.map write) callback) (pure ((xs.find? p).map write)) excuse := by
  induction xs with
  | nil => exact .of_eq rfl
  | cons x rest ih =>
    have unfolded : search ((x :: rest).map write) callback =
        tested callback (write x) >>= fun found => if found then pure (some (write x)) else search (rest.map write) callback := by
      simp [search, tested]
    refine .rewrite unfolded ((each x List.mem_cons_self).replace ?_)
    cases h : p x <;> simp only [List.find?, h]
    · exact ih fun x h => each x (.tail _ h)
    · exact .of_eq rfl

/-! ## Lists -/

theorem isSome_find (p : α → Bool) : (xs.find? p).isSome = xs.any p := by induction xs <;> grind

/-- A loop over the places of a list is one over its entries. -/
theorem map_places (f : Nat → β) : (List.range xs.length).map f = xs.zipIdx.map fun entry => f entry.2 := by
  rw [List.range_eq_range', ← List.zipIdx_map_snd 0 xs, List.map_map]; rfl

theorem entry_at {xs : List α} {entry : α × Nat} (h : entry ∈ xs.zipIdx) : xs[entry.2]? = some entry.1 :=
  List.mem_zipIdx_iff_getElem?.mp h

@[simp] theorem foldl_entries (next : σ → α × Nat → σ) (s : σ) (h : ∀ s x i, next s (x, i) = next s (x, 0)) :
    xs.zipIdx.foldl next s = xs.foldl (fun s x => next s (x, 0)) s := by
  conv => rhs; rw [← List.zipIdx_map_fst 0 xs, List.foldl_map]
  exact congrArg (List.foldl · _ _) (funext fun s => funext fun _ => h s _ _)

theorem foldl_adding (next : Int → α → Int) (s : Int) (h : ∀ s x, next s x = s + next 0 x) :
    xs.foldl next s = s + (xs.map (next 0)).sum := by
  induction xs generalizing s with
  | nil => simp
  | cons x rest ih => rw [List.foldl_cons, ih, h]; simp [Int.add_assoc]

theorem foldl_appending (next : List β → α → List β) (s : List β) (h : ∀ s x, next s x = s ++ next [] x) :
    xs.foldl next s = s ++ xs.flatMap (next []) := by
  induction xs generalizing s with
  | nil => simp
  | cons x rest ih => rw [List.foldl_cons, ih, h]; simp

theorem from_the_end {motive : List α → Prop} (nil : motive []) (snoc : ∀ xs x, motive xs → motive (xs ++ [x]))
    (xs : List α) : motive xs := by
  rw [← xs.reverse_reverse]
  induction xs.reverse <;> simp_all

@[simp] theorem allWithin_map (bound : Int) : AllWithin bound (xs.map write) ↔ ∀ x ∈ xs, Within bound (write x) := by
  induction xs <;> simp_all [AllWithin]

theorem none_found {p : α → Bool} {xs : List α} (h : xs.find? p = none) : xs.takeWhile (!p ·) = xs := by
  induction xs with
  | nil => rfl
  | cons x rest ih => cases found : p x <;> simp_all

theorem sum_append_int (a b : List Int) : (a ++ b).sum = a.sum + b.sum := by induction a <;> simp_all [Int.add_assoc]

/-! ## A model's `do` blocks -/

theorem except_pure (a : α) : (pure a : Except σ α) = .ok a := rfl
theorem except_throw (error : σ) : (throw error : Except σ α) = .error error := rfl
theorem except_ok_bind (a : α) (rest : α → Except σ β) : Except.ok a >>= rest = rest a := rfl
theorem except_error_bind (error : σ) (rest : α → Except σ β) : Except.error error >>= rest = .error error := rfl
theorem except_ok_map (a : α) (f : α → β) : f <$> (.ok a : Except σ α) = .ok (f a) := rfl
theorem except_error_map (error : σ) (f : α → β) : f <$> (.error error : Except σ α) = .error error := rfl

/-! ## Integers, as `omega` knows them -/

@[simp] theorem natCast_not_neg (n : Nat) : ¬(n : Int) < 0 := by omega

theorem tdiv_eq (a b : Int) : a.tdiv b = if 0 ≤ a then a / b else -(-a / b) := by
  split
  · exact Int.tdiv_eq_ediv_of_nonneg ‹_›
  · rw [← Int.tdiv_eq_ediv_of_nonneg (by omega), Int.neg_tdiv, Int.neg_neg]

theorem tmod_eq (a b : Int) : a.tmod b = if 0 ≤ a then a % b else -(-a % b) := by
  split
  · exact Int.tmod_eq_emod_of_nonneg ‹_›
  · rw [← Int.tmod_eq_emod_of_nonneg (by omega), Int.neg_tmod, Int.neg_neg]

theorem fdiv_eq (a b : Int) : a.fdiv b = if 0 ≤ b then a / b else -a / -b := by
  split
  · exact Int.fdiv_eq_ediv_of_nonneg _ ‹_›
  · rw [← Int.fdiv_eq_ediv_of_nonneg _ (by omega), Int.neg_fdiv_neg]

theorem product_between (a b low high : Int) (h : low ≤ b ∧ b ≤ high) :
    a * b = b * a ∧
      (0 ≤ a ∧ a * low ≤ a * b ∧ a * b ≤ a * high ∨ a < 0 ∧ a * high ≤ a * b ∧ a * b ≤ a * low) := by
  refine ⟨Int.mul_comm .., (Int.lt_or_le a 0).symm.imp (fun ha => ?_) fun ha => ?_⟩
  · exact ⟨ha, Int.mul_le_mul_of_nonneg_left h.1 ha, Int.mul_le_mul_of_nonneg_left h.2 ha⟩
  · exact ⟨ha, Int.mul_le_mul_of_nonpos_left (by omega) h.2, Int.mul_le_mul_of_nonpos_left (by omega) h.1⟩

theorem product_in_parts (a divisor b : Int) : a * b = divisor * (a / divisor * b) + a % divisor * b := by
  rw [← Int.mul_assoc, ← Int.add_mul, Int.mul_ediv_add_emod]

end GodelMirrorPort.Js
