import Laws.Agreement

/-! # Loops and callbacks, as folds and searches of plain lists -/

namespace GodelMirrorPort.Js

open Value

variable {α β σ τ : Type}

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

/-- What follows a turn. -/
def afterTurn (goOn : τ → Js τ) : ForInStep τ → Js τ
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
          afterTurn (unfinished exits next start xs write body)) excuse := by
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

theorem Agrees.located (callback : Value → Js Value) (p : α → Bool)
    (each : ∀ x ∈ xs, Agrees (tested callback (write x)) (pure (p x)) excuse) :
    Agrees (locate (xs.map write) callback) (pure (xs.findIdx? p)) excuse := by
  induction xs with
  | nil => exact .of_eq rfl
  | cons x rest ih =>
    have unfolded : locate ((x :: rest).map write) callback = tested callback (write x) >>= fun found =>
        if found then pure (some 0) else locate (rest.map write) callback >>= fun place => pure (place.map (· + 1)) := by
      simp [locate, tested]
    refine .rewrite unfolded ((each x List.mem_cons_self).replace ?_)
    cases h : p x <;> simp only [List.findIdx?_cons, h]
    · exact (ih fun x h => each x (.tail _ h)).replace (.of_eq rfl)
    · exact .of_eq rfl

theorem Agrees.ordered (compare : Value → Value → Js Value) (f : α → α → Int)
    (defined : ∀ x, isUndefined (write x) = false)
    (opposite : ∀ x y, f x y < 0 ↔ 0 < f y x) (transitive : ∀ x y z, f x y ≤ 0 → f y z ≤ 0 → f x z ≤ 0)
    (each : ∀ x y, Agrees (compare (write x) (write y)) (pure (number (f x y))) False) :
    Agrees (sorted (xs.map write) compare) (pure (array ((xs.mergeSort fun x y => f x y ≤ 0).map write))) excuse := by
  have sign (x y) : signOf (compare (write x) (write y)) = some (f x y).sign := by rw [(each x y).eq]; rfl
  have first (x y) : goesFirst compare (write x) (write y) = decide (f x y ≤ 0) := by simp [goesFirst, sign]
  have mirrored (x y) : (f y x).sign = -(f x y).sign := by
    have := opposite x y; have := opposite y x
    rcases Int.lt_trichotomy (f x y) 0 with h | h | h
    · rw [Int.sign_eq_neg_one_of_neg h, Int.sign_eq_one_of_pos (by omega)]; rfl
    · rw [h, show f y x = 0 by omega]; rfl
    · rw [Int.sign_eq_one_of_pos h, Int.sign_eq_neg_one_of_neg (by omega)]
  have consistent : isConsistent compare (xs.map write) := by
    simp only [isConsistent, List.all_map, List.all_eq_true, Function.comp, defined]
    intro x _
    simp only [Bool.not_false, Bool.true_and, List.all_eq_true, Function.comp, sign, first]
    intro y _
    have := transitive x y
    simp [mirrored x y]; grind
  rw [sorted, ite_yes consistent, ← List.map_mergeSort (r := fun x y => f x y ≤ 0) fun x _ y _ => (first x y).symm]
  exact .of_eq rfl

/-! ## One turn at a time -/

theorem no_turn (s : σ) (body : Value → σ → Js (ForInStep σ)) : forIn [] s body = pure s := rfl

theorem first_turn (x : Value) (rest : List Value) (s : σ) (body : Value → σ → Js (ForInStep σ)) :
    forIn (x :: rest) s body = body x s >>= afterTurn (forIn rest · body) := by
  rw [List.forIn_cons]; rfl

theorem next_turn (s : σ) (body : Unit → σ → Js (ForInStep σ)) :
    forIn forever s body = body () s >>= afterTurn (forIn forever · body) := by
  simp only [forIn_forever]; rw [endless]; congr

theorem while_eq (s : σ) (body : Unit → σ → Id (ForInStep σ)) : forIn Lean.Loop.mk s body = Lean.Loop.mk.forIn s body := rfl

theorem no_match (test : Value → Js Value) : search [] test = pure none := rfl

theorem first_match (x : Value) (rest : List Value) (test : Value → Js Value) :
    search (x :: rest) test = test x >>= fun found => if truthy found then pure (some x) else search rest test := rfl

theorem no_place (test : Value → Js Value) : locate [] test = pure none := rfl

theorem first_place (x : Value) (rest : List Value) (test : Value → Js Value) :
    locate (x :: rest) test = test x >>= fun found =>
      if truthy found then pure (some 0) else locate rest test >>= fun place => pure (place.map (· + 1)) := rfl

theorem no_image (callback : Value → Js Value) : map [] callback = pure (array []) := rfl

theorem first_image (x : Value) (rest : List Value) (callback : Value → Js Value) :
    map (x :: rest) callback = callback x >>= fun y => map rest callback >>= fun ys => pure (array (y :: itemsIn ys)) := by
  simp [map, itemsIn]

theorem none_kept (test : Value → Js Value) : filter [] test = pure (array []) := rfl

theorem first_kept (x : Value) (rest : List Value) (test : Value → Js Value) :
    filter (x :: rest) test = test x >>= fun keep => filter rest test >>= fun ys =>
      pure (array ((if truthy keep then [x] else []) ++ itemsIn ys)) := by
  simp [filter, itemsIn]

end GodelMirrorPort.Js
