import Laws.Agreement

/-! # A claim about few inputs, in a form that the kernel can work out -/

namespace GodelMirrorPort.Js

open Value

mutual
/-- `false` may also mean that they are of a kind that is not compared here. -/
def isSame : Value → Value → Bool
  | array a, b => if let array b := b then areSame a b else false
  | .set a, b => if let .set b := b then areSame a b else false
  | dictionary a, b => if let dictionary b := b then areSame a b else false
  | table a, b => if let table b := b then areSame a b else false
  | object a, b => if let object b := b then haveSame a b else false
  | number a, b => if let number b := b then a = b else false
  | float _, _ => false
  | a, b => same a b

def areSame : List Value → List Value → Bool
  | [], b => b.isEmpty
  | x :: a, b => if let y :: b := b then isSame x y && areSame a b else false

def haveSame : List (String × Value) → List (String × Value) → Bool
  | [], b => b.isEmpty
  | (key, x) :: a, b => if let y :: b := b then key = y.1 && isSame x y.2 && haveSame a b else false
end

mutual
theorem isSame_sound (a b : Value) (h : isSame a b) : a = b := by
  cases a with
  | array a | set a | dictionary a | table a =>
    unfold isSame at h; split at h
    · rw [areSame_sound a _ h]
    · cases h
  | object a =>
    unfold isSame at h; split at h
    · rw [haveSame_sound a _ h]
    · cases h
  | undefined | null => cases b <;> first | rfl | cases h
  | number a => unfold isSame at h; split at h <;> simp_all
  | boolean a | bigint a | string a | broken a => simp only [isSame, same] at h; split at h <;> simp_all
  | _ => cases h

theorem areSame_sound : (a b : List Value) → areSame a b → a = b
  | [], [], _ => rfl
  | x :: a, y :: b, h => by
    simp only [areSame, Bool.and_eq_true] at h
    rw [isSame_sound x y h.1, areSame_sound a b h.2]

theorem haveSame_sound : (a b : List (String × Value)) → haveSame a b → a = b
  | [], [], _ => rfl
  | (key, x) :: a, y :: b, h => by
    simp only [haveSame, Bool.and_eq_true, decide_eq_true_eq] at h
    rw [isSame_sound x y.2 h.1.2, haveSame_sound a b h.2, h.1.1]
end

def endsAlike (port model : Js Value) : Bool :=
  match port.run, model.run with
  | some (.ok a), some (.ok b) => isSame a b
  | some (.error .threw), some (.error .threw) => true
  | _, _ => false

theorem Agrees.evaluated {port model : Js Value} {excuse : Prop} (h : endsAlike port model = true) : Agrees port model excuse := by
  refine .of_eq (ExceptT.ext ?_)
  unfold endsAlike at h; split at h
  · simp only [*, isSame_sound _ _ h]
  · simp only [*]
  · cases h

/-- One of the `count` integers from `first` on. -/
def Among (first : Int) (count : Nat) (n : Int) : Prop := first ≤ n ∧ n < first + count

theorem Among.split {α : Type} (value : α → Int) (p : α → Prop) (first : Int) (few others : Nat)
    (low : ∀ x, Among first few (value x) → p x) (high : ∀ x, Among (first + few) others (value x) → p x) :
    ∀ x, Among first (few + others) (value x) → p x := fun x h => by
  unfold Among at *
  by_cases value x < first + few
  · exact low x (by omega)
  · exact high x (by omega)

/-- By halves, so that the kernel's stack stays shallow. -/
def allAmong (p : Int → Bool) : (depth : Nat) → (first : Int) → (count : Nat) → Bool
  | 0, first, count => (List.range count).all fun (place : Nat) => p (first + place)
  | depth + 1, first, count =>
    allAmong p depth first (count / 2) && allAmong p depth (first + (count / 2 : Nat)) (count - count / 2)

theorem allAmong_iff (p depth first count) : allAmong p depth first count ↔ ∀ n, Among first count n → p n := by
  unfold Among
  induction depth generalizing first count with
  | zero =>
    simp only [allAmong, List.all_eq_true, List.mem_range]
    exact ⟨fun h n _ => (show first + (n - first).toNat = n by omega) ▸ h _ (by omega), fun h _ _ => h _ (by omega)⟩
  | succ depth ih =>
    simp only [allAmong, Bool.and_eq_true, ih]
    refine ⟨fun h n _ => ?_, fun h => ⟨fun n _ => h n (by omega), fun n _ => h n (by omega)⟩⟩
    by_cases n < first + (count / 2 : Nat)
    · exact h.1 n (by omega)
    · exact h.2 n (by omega)

instance (first count) (p : Int → Prop) [DecidablePred p] : Decidable (∀ n, Among first count n → p n) :=
  decidable_of_iff (allAmong (p ·) (count.log2 - 3) first count) (by simp [allAmong_iff])

instance (first count) (p : Nat → Prop) [DecidablePred p] : Decidable (∀ n : Nat, Among first count n → p n) :=
  decidable_of_iff (∀ n : Int, Among first count n → 0 ≤ n → p n.toNat)
    ⟨fun h n among => h n among (by omega), fun h n among _ => h _ (by rwa [Int.toNat_of_nonneg ‹_›])⟩

/-- So the characters that meet a test can be listed, once they are known to be ASCII. -/
theorem among_ascii (p : Char → Bool) (listed : List Nat) (h : (List.range 128).all fun code => !p (.ofNat code) || listed.contains code)
    (c : Char) (ascii : c.toNat < 128) (holds : p c) : ∃ code ∈ listed, c = .ofNat code := by
  have := List.all_eq_true.mp h c.toNat (List.mem_range.mpr ascii)
  exact ⟨c.toNat, by simpa [holds] using this, (Char.ofNat_toNat c).symm⟩

theorem both_true {a b : Bool} (left : a = true) (right : b = true) : (a && b) = true := by rw [left, right]; rfl

end GodelMirrorPort.Js
