import Laws.Agreement

/-! # From units to characters, and from characters to numbers -/

namespace GodelMirrorPort.Js

open Value

/-! ## Text that is its own units -/

theorem utf16_narrow {text : List Char} (h : ∀ c ∈ text, c.toNat < 65536) : utf16 text = text := by
  induction text <;> simp_all [utf16, unitsOfChar]

theorem ofUnits_narrow {text : List Char} (h : ∀ c ∈ text, c.toNat < 65536) : ofUnits text = string (.ofList text) := by
  suffices decoded text = some text by simp [ofUnits, this]
  induction text with
  | nil => rfl
  | cons c rest ih => unfold decoded; simp_all

theorem each_narrow {α : Type} (f : α → Char) (xs : List α) (h : ∀ x ∈ xs, (f x).toNat < 65536) :
    xs.map (fun x => ofUnits [f x]) = xs.map fun x => string (.ofList [f x]) :=
  List.map_congr_left fun x member => ofUnits_narrow (by simpa using h x member)

theorem codeOf_narrow {c : Char} (h : c.toNat < 65536) : codeOf c = c.toNat := ite_yes h

theorem unitOf_low {code : Nat} (h : code < 55296) : unitOf code = .ofNat code := by
  simp [unitOf, isSurrogate, show ¬55296 ≤ code by omega]

theorem toNat_ofNat {code : Nat} (h : code < 55296 ∨ 57343 < code ∧ code < 1114112) : (Char.ofNat code).toNat = code := by
  simp only [Char.ofNat, h, ↓reduceDIte]; rfl

theorem toNat_valid (c : Char) : c.toNat < 55296 ∨ 57343 < c.toNat ∧ c.toNat < 1114112 := c.valid

/-! ## Any text -/

/-- A character is one unit, or two that are surrogates and join to it. -/
theorem unitsOfChar_cases (c : Char) : c.toNat < 65536 ∧ unitsOfChar c = [c] ∨ 65536 ≤ c.toNat ∧ ∃ high low,
    unitsOfChar c = [high, low] ∧ 0x10D800 ≤ high.toNat ∧ 0x10D800 ≤ low.toNat ∧ joinedPair high low = some c := by
  by_cases h : c.toNat < 65536
  · exact .inl ⟨h, ite_yes h⟩
  · have := toNat_valid c
    refine .inr ⟨by omega, _, _, ite_no h, ?_⟩
    rw [joinedPair, toNat_ofNat (by omega), toNat_ofNat (by omega), ite_yes (by omega)]
    exact ⟨by omega, by omega, congrArg some ((congrArg Char.ofNat (by omega)).trans (Char.ofNat_toNat c))⟩

theorem utf16_cons (c : Char) (text : List Char) : utf16 (c :: text) = unitsOfChar c ++ utf16 text := rfl

theorem ofUnits_utf16 (text : List Char) : ofUnits (utf16 text) = string (.ofList text) := by
  suffices decoded (utf16 text) = some text by simp [ofUnits, this]
  induction text with
  | nil => rfl
  | cons c rest ih =>
    rcases unitsOfChar_cases c with ⟨h, units⟩ | ⟨_, high, low, units, h, _, joins⟩ <;> rw [utf16_cons, units]
    · unfold decoded; simp [h, ih]
    · unfold decoded; simp [show ¬high.toNat < 65536 by omega, joins, ih]

theorem utf16_eq_nil (text : List Char) : utf16 text = [] ↔ text = [] := by
  cases text with
  | nil => exact .rfl
  | cons c rest => rcases unitsOfChar_cases c with ⟨_, units⟩ | ⟨_, _, _, units, _⟩ <;> simp [utf16_cons, units]

theorem utf16_length_pos (text : List Char) : 0 < (utf16 text).length ↔ text ≠ [] := by
  rw [List.length_pos_iff, Ne, utf16_eq_nil]

theorem utf16_length_one (text : List Char) : 1 ≤ (utf16 text).length ↔ text ≠ [] := utf16_length_pos text

/-- Such a class has no surrogate, and no character that takes two. -/
def isLow (ranges : List (Nat × Nat)) : Bool := ranges.all (·.2 < 65536)

theorem outside_low {ranges} (h : isLow ranges) {c : Char} (high : 65536 ≤ c.toNat) : inRanges ranges c = false := by
  simp only [isLow, List.all_eq_true, decide_eq_true_eq] at h
  simp only [inRanges, List.any_eq_false]; grind

section
variable {ranges : List (Nat × Nat)} (isInside : Bool) (text : List Char)

theorem any_utf16 (h : isLow ranges) : (utf16 text).any (inRanges ranges · == isInside) = text.any (inRanges ranges · == isInside) := by
  induction text with
  | nil => rfl
  | cons c rest ih =>
    rw [utf16_cons, List.any_append, ih]
    rcases unitsOfChar_cases c with ⟨_, units⟩ | ⟨wide, high, low, units, _, _, _⟩
    · simp [units]
    · simp [units, outside_low h wide, outside_low h (c := high) (by omega), outside_low h (c := low) (by omega)]

theorem all_utf16 (h : isLow ranges) : (utf16 text).all (inRanges ranges · == isInside) = text.all (inRanges ranges · == isInside) := by
  have flipped (a : Bool) : (!(a == isInside)) = (a == !isInside) := by cases a <;> cases isInside <;> rfl
  simp only [List.all_eq_not_any_not, flipped, any_utf16 _ _ h]

/-! ## A regular expression that is one class -/

theorem run_unit (here : Cursor) (next : Sequel) : (Pattern.unit isInside ranges).run here next =
    if here.rest.head?.any (inRanges ranges · == isInside) then next (here.past 1) else none := by rw [Pattern.run]

theorem occurs_unit (before) : (Pattern.unit isInside ranges).occurs before text = text.any (inRanges ranges · == isInside) := by
  induction text generalizing before with
  | nil => simp [Pattern.occurs, run_unit]
  | cons c rest ih => by_cases h : inRanges ranges c = isInside <;> simp [Pattern.occurs, run_unit, ih, h]

theorem occurs_start (pattern : Pattern) (before) :
    (Pattern.both .start pattern).occurs before text = (before.isEmpty && (pattern.run { before, rest := text } some).isSome) := by
  induction text generalizing before <;> cases before <;> simp [Pattern.occurs, Pattern.run, *]

theorem repeats_to_finish (isGreedy : Bool) (most least : Nat) (here : Cursor) (h : least ≤ most) :
    (repeating (fun here => (Pattern.unit isInside ranges).run { here with groups := here.groups.filter fun _ => true }) isGreedy
      (Pattern.finish.run · some) most least here).isSome =
      (here.rest.all (inRanges ranges · == isInside) && least ≤ here.rest.length && here.rest.length ≤ most) := by
  induction most generalizing least here with
  | zero => cases rest : here.rest <;> simp_all [repeating, Pattern.run]
  | succ most ih =>
    obtain ⟨before, rest, groups⟩ := here
    cases least <;> cases rest <;> rw [repeating]
    · cases isGreedy <;> simp [Pattern.run]
    · rename_i c rest
      have := ih 0 ⟨c :: before, rest, groups.filter fun _ => true⟩ (by omega)
      by_cases found : inRanges ranges c = isInside <;> cases isGreedy <;> simp_all [Pattern.run, Cursor.past]
    · simp [Pattern.run]
    · rename_i least c rest
      have := ih least ⟨c :: before, rest, groups.filter fun _ => true⟩ (by omega)
      by_cases found : inRanges ranges c = isInside <;> simp_all [Pattern.run, Cursor.past]

/-- As in `/^[a-z]+$/`. -/
theorem occurs_whole (least : Nat) (most : Option Nat) (isGreedy : Bool) (h : most.all (least ≤ ·)) :
    (Pattern.both .start (.both (.repeated (.unit isInside ranges) least most isGreedy) .finish)).occurs [] text =
      (text.all (inRanges ranges · == isInside) && least ≤ text.length && most.all (text.length ≤ ·)) := by
  have := repeats_to_finish (ranges := ranges) isInside isGreedy (most.getD (least + text.length)) least ⟨[], text, []⟩
    (by cases most <;> simp_all)
  rw [occurs_start, Pattern.run, Pattern.run]
  cases most <;> simpa [Pattern.groups] using this

theorem pieces_unit (before) : (Search.mk (.unit isInside ranges) true).pieces before 0 text =
    text.map fun c => if inRanges ranges c == isInside then .found [c] [] else .kept c := by
  induction text generalizing before with
  | nil => simp [Search.pieces, Pattern.matchAt, run_unit]
  | cons c rest ih =>
    by_cases h : inRanges ranges c = isInside <;>
      simp [Search.pieces, Pattern.matchAt, run_unit, ih, h, Cursor.past, Cursor.upTo, Pattern.groups]

theorem replace_unit (replacement : List Char) (h : isLow ranges) (fits : isInside ∧ utf16 replacement = replacement ∨ replacement = []) :
    ((Search.mk (.unit isInside ranges) true).pieces [] 0 (utf16 text)).flatMap (Piece.replacedBy replacement) =
      utf16 (text.flatMap fun c => if inRanges ranges c == isInside then replacement else [c]) := by
  rw [pieces_unit, List.flatMap_map, utf16, utf16, List.flatMap_assoc, List.flatMap_assoc]
  congr; funext c
  have same : replacement.flatMap unitsOfChar = replacement := by rcases fits with ⟨_, h⟩ | rfl <;> trivial
  rcases unitsOfChar_cases c with ⟨_, units⟩ | ⟨wide, high, low, units, _, _, _⟩
  · by_cases found : inRanges ranges c = isInside <;> simp [units, found, Piece.replacedBy, same]
  · cases isInside <;> simp_all [Piece.replacedBy, outside_low h wide, outside_low h (c := high) (by omega), outside_low h (c := low) (by omega)]

theorem replace_narrow (replacement : List Char) :
    ((Search.mk (.unit isInside ranges) true).pieces [] 0 text).flatMap (Piece.replacedBy replacement) =
      text.flatMap fun c => if inRanges ranges c == isInside then replacement else [c] := by
  rw [pieces_unit, List.flatMap_map]
  congr; funext c; split <;> rfl
end

theorem flatMap_dropping {α : Type} (p : α → Prop) [DecidablePred p] (xs : List α) :
    xs.flatMap (fun x => if p x then [] else [x]) = xs.filter (¬p ·) := by
  induction xs <;> grind

theorem flatMap_changing {α : Type} (p : α → Prop) [DecidablePred p] (y : α) (xs : List α) :
    xs.flatMap (fun x => if p x then [y] else [x]) = xs.map fun x => if p x then y else x := by
  induction xs <;> grind

theorem inRanges_nil (c : Char) : inRanges [] c = false := rfl

theorem inRanges_cons (low high : Nat) (rest) (c : Char) :
    inRanges ((low, high) :: rest) c = (low ≤ c.toNat && c.toNat ≤ high || inRanges rest c) := rfl

/-! ## Methods -/

theorem isWithin_one (c : Char) (text : List Char) : isWithin [c] text = decide (c ∈ text) := by
  induction text <;> simp_all [isWithin, List.isPrefixOf]; rfl

theorem isWithin_iff (wanted text : List Char) : isWithin wanted text ↔ wanted <:+: text := by
  induction text <;> simp_all [isWithin, List.infix_cons_iff]

theorem precedes_one {c d : Char} (h : c.toNat < 55296 ∨ d.toNat < 55296) : precedes (utf16 [c]) (utf16 [d]) = decide (c.toNat < d.toNat) := by
  have first (c : Char) : ∃ code rest, (utf16 [c]).map codeOf = code :: rest ∧
      (c.toNat = code ∧ rest = [] ∨ 55296 ≤ c.toNat ∧ 55296 ≤ code) := by
    rcases unitsOfChar_cases c with ⟨h, units⟩ | ⟨_, high, low, units, _, _, _⟩ <;> rw [utf16_cons, units]
    · exact ⟨_, _, rfl, .inl ⟨(codeOf_narrow h).symm, rfl⟩⟩
    · exact ⟨_, _, rfl, .inr ⟨by omega, by unfold codeOf; split <;> omega⟩⟩
  obtain ⟨a, as, left, _⟩ := first c
  obtain ⟨b, bs, right, _⟩ := first d
  simp only [precedes, left, right, List.cons_lt_cons_iff, decide_eq_decide]
  have := List.not_lt_nil (α := Nat) []
  grind

theorem precedes_left {c d : Char} (h : d.toNat < 55296) : precedes (utf16 [c]) [d] = decide (c.toNat < d.toNat) := by
  rw [← precedes_one (.inr h), utf16_narrow (text := [d]) (by grind)]

theorem precedes_right {c d : Char} (h : c.toNat < 55296) : precedes [c] (utf16 [d]) = decide (c.toNat < d.toNat) := by
  rw [← precedes_one (.inl h), utf16_narrow (text := [c]) (by grind)]

theorem precedes_units {c d : Char} (h : c.toNat < 65536 ∧ d.toNat < 65536) : precedes [c] [d] = decide (c.toNat < d.toNat) := by
  simp [precedes, codeOf_narrow h.1, codeOf_narrow h.2, List.cons_lt_cons_iff]

theorem joined_eq (separator : String) (texts : List String) :
    joined (string separator) (texts.map string) = pure (string (.ofList (separator.toList.intercalate (texts.map String.toList)))) := by
  have : (texts.map string).mapM wholeText = some texts := by induction texts <;> simp_all [wholeText]
  simp only [joined, this, wholeText]

theorem intercalate_nil {α : Type} (all : List (List α)) : [].intercalate all = all.flatten := by
  induction all with
  | nil => rfl
  | cons first rest ih => cases rest <;> simp_all [List.intercalate]

theorem flatten_singletons {α β : Type} (f : α → β) (xs : List α) : (xs.map fun x => [f x]).flatten = xs.map f := by
  induction xs <;> simp_all

theorem flatten_backwards {α β : Type} (f : α → β) (xs : List α) : (xs.map fun x => [f x]).reverse.flatten = (xs.map f).reverse := by
  rw [← List.map_reverse, flatten_singletons, List.map_reverse]

theorem toString_natCast (n : Nat) : toString (n : Int) = toString n := rfl

theorem toString_text (text : String) : toString text = text := rfl

/-! ## A string as its characters -/

theorem text_eq (a b : String) : a = b ↔ a.toList = b.toList := String.toList_inj.symm

theorem ofList_one (c : Char) : String.ofList [c] = .singleton c := String.toList_inj.mp (by simp)

theorem singleton_eq (c : Char) (text : String) : String.singleton c = text ↔ [c] = text.toList := by simp [text_eq]

theorem eq_singleton (c : Char) (text : String) : text = String.singleton c ↔ text.toList = [c] := by simp [text_eq]

theorem ofList_eq (all : List Char) (text : String) : String.ofList all = text ↔ all = text.toList := by simp [text_eq]

theorem eq_ofList (all : List Char) (text : String) : text = String.ofList all ↔ text.toList = all := by simp [text_eq]

/-! ## A character as its code -/

theorem char_eq (c d : Char) : c = d ↔ c.toNat = d.toNat :=
  ⟨congrArg _, fun h => by rw [← Char.ofNat_toNat c, h, Char.ofNat_toNat]⟩

theorem char_le (c d : Char) : c ≤ d ↔ c.toNat ≤ d.toNat := .rfl
theorem char_lt (c d : Char) : c < d ↔ c.toNat < d.toNat := .rfl
theorem toNat_val (c : Char) : c.val.toNat = c.toNat := rfl

theorem isDigit_eq (c : Char) : c.isDigit = (48 ≤ c.toNat && c.toNat ≤ 57) := rfl

theorem isLower_eq (c : Char) : c.isLower = (97 ≤ c.toNat && c.toNat ≤ 122) := rfl

theorem isUpper_eq (c : Char) : c.isUpper = (65 ≤ c.toNat && c.toNat ≤ 90) := by
  rw [Bool.eq_iff_iff]; simp only [Char.isUpper, Bool.and_eq_true, decide_eq_true_eq]; rfl

theorem toNat_cased (c : Char) : c.toUpper.toNat = (if 97 ≤ c.toNat ∧ c.toNat ≤ 122 then c.toNat - 32 else c.toNat) ∧
    c.toLower.toNat = if 65 ≤ c.toNat ∧ c.toNat ≤ 90 then c.toNat + 32 else c.toNat := by
  by_cases ascii : c.toNat < 128
  · rw [← Char.ofNat_toNat c]
    generalize c.toNat = code at ascii
    revert code; decide +kernel
  · have upper : ¬c.val ≤ 'z'.val := fun h : c.toNat ≤ 122 => by omega
    have lower : ¬c.val ≤ 'Z'.val := fun h : c.toNat ≤ 90 => by omega
    have : ¬c.toNat ≤ 122 ∧ ¬c.toNat ≤ 90 := by omega
    simp only [Char.toUpper, Char.toLower, upper, lower, this, and_false, reduceDIte, reduceIte, and_self]

grind_pattern toNat_cased => c.toUpper
grind_pattern toNat_cased => c.toLower

end GodelMirrorPort.Js
