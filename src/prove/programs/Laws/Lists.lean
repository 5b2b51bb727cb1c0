import Laws.Loops

/-! # From what the port does with an array to what a model does with a list -/

namespace GodelMirrorPort.Js

open Value

variable {α β σ : Type} (write : α → Value) (xs : List α)

theorem isSome_find (p : α → Bool) : (xs.find? p).isSome = xs.any p := by induction xs <;> grind

/-- A loop over the places of a list is one over its entries. -/
theorem map_places (f : Nat → β) : (List.range xs.length).map f = xs.zipIdx.map fun entry => f entry.2 := by
  rw [List.range_eq_range', ← List.zipIdx_map_snd 0 xs, List.map_map]; rfl

theorem entry_at {xs : List α} {entry : α × Nat} (h : entry ∈ xs.zipIdx) : xs[entry.2]? = some entry.1 :=
  List.mem_zipIdx_iff_getElem?.mp h

theorem place_below {place count : Nat} (h : place ∈ List.range count) : place < count := List.mem_range.mp h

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

/-- Two folds whose states stand for one another. -/
theorem foldl_alike {τ : Type} (stands : τ → σ) (port : σ → α → σ) (model : τ → α → τ) (s : τ)
    (h : ∀ s, ∀ x ∈ xs, port (stands s) x = stands (model s x)) : xs.foldl port (stands s) = stands (xs.foldl model s) := by
  induction xs generalizing s <;> simp_all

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

theorem found_at {p : α → Bool} {xs : List α} {place : Nat} (h : xs.findIdx? p = some place) :
    place < xs.length ∧ xs.find? p = xs[place]? := by
  induction xs generalizing place with
  | nil => cases h
  | cons x rest ih =>
    cases found : p x <;> simp [List.findIdx?_cons, found] at h
    · obtain ⟨later, h, rfl⟩ := h; simpa [found] using ih h
    · subst h; simp [found]

theorem found_nowhere {p : α → Bool} {xs : List α} (h : xs.findIdx? p = none) : xs.find? p = none := by simp_all

theorem zipIdx_replicate (count : Nat) (a : α) : (List.replicate count a).zipIdx = (List.range count).map fun place => (a, place) := by
  apply List.ext_getElem <;> simp

/-- A list, as a loop over its places reads it. -/
theorem by_places [Inhabited α] (count : Nat) (h : count = xs.length) : xs = (List.range count).map fun place => xs[place]?.getD default := by
  subst h; apply List.ext_getElem <;> simp +contextual

theorem zipWith_by_places [Inhabited α] [Inhabited β] (f : α → β → σ) (ys : List β) : List.zipWith f xs ys =
    (List.range (Min.min xs.length ys.length)).map fun place => f (xs[place]?.getD default) (ys[place]?.getD default) := by
  apply List.ext_getElem <;> simp; grind

theorem by_entries : xs = xs.zipIdx.map (·.1) := (List.zipIdx_map_fst 0 xs).symm

theorem by_turns (count : Nat) : count = (List.range count).length := List.length_range.symm

theorem foldl_distinct [BEq α] [LawfulBEq α] (next : List α → α → List α)
    (h : ∀ seen x, next seen x = if x ∈ seen then seen else seen ++ [x]) : xs.foldl next [] = xs.eraseDups := by
  suffices ∀ seen, xs.foldl next seen = List.eraseDupsBy.loop (· == ·) xs seen.reverse from this []
  induction xs with
  | nil => simp [List.eraseDupsBy.loop]
  | cons x rest ih =>
    intro seen
    have : seen.reverse.any (x == ·) = decide (x ∈ seen) := by rw [Bool.eq_iff_iff]; simp
    by_cases found : x ∈ seen <;> simp only [List.foldl_cons, List.eraseDupsBy.loop, ih, h, this, found] <;> simp

end GodelMirrorPort.Js
