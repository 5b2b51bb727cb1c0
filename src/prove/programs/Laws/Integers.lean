import Laws.Agreement

/-! # Integers and bits, as `omega` knows them -/

namespace GodelMirrorPort.Js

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

theorem ceiling_eq (a b : Int) (h : 0 < b) : -(-a / b) = (a + b - 1) / b := by
  have := Int.mul_ediv_add_emod (-a) b
  have := Int.emod_nonneg (-a) (Int.ne_of_gt h)
  have := Int.emod_lt_of_pos (-a) h
  exact ((Int.ediv_emod_unique (r := b - 1 - -a % b) h).2 ⟨by rw [Int.mul_neg]; omega, by omega, by omega⟩).1.symm

theorem difference_nonpos (a b : Int) : a - b ≤ 0 ↔ a ≤ b := by omega

theorem toNat_sum (a b : Nat) : ((a : Int) + b).toNat = a + b := by omega

theorem toNat_remainder (a b : Nat) : ((a : Int) % b).toNat = a % b := by rw [← Int.natCast_emod, Int.toNat_natCast]

theorem toNat_min (a b : Nat) : (Min.min (a : Int) b).toNat = Min.min a b := by omega

theorem int32_eq {n : Int} (h : -2147483648 ≤ n ∧ n < 2147483648) : int32 n = n := by unfold int32; omega

theorem uint32_eq {n : Int} (h : 0 ≤ n ∧ n < 4294967296) : uint32 n = n.toNat := by unfold uint32; omega

theorem and_mask (a mask width : Nat) (h : mask = 2 ^ width - 1) : a &&& mask = a % 2 ^ width :=
  h ▸ Nat.and_two_pow_sub_one_eq_mod a width

theorem and_bounds (a b : Nat) : a &&& b ≤ a ∧ a &&& b ≤ b := ⟨Nat.and_le_left, Nat.and_le_right⟩

theorem or_bounds (a b : Nat) : (a < 2 ^ 31 → b < 2 ^ 31 → a ||| b < 2 ^ 31) ∧ (a < 2 ^ 32 → b < 2 ^ 32 → a ||| b < 2 ^ 32) :=
  ⟨Nat.or_lt_two_pow, Nat.or_lt_two_pow⟩

theorem xor_bounds (a b : Nat) : (a < 2 ^ 31 → b < 2 ^ 31 → a ^^^ b < 2 ^ 31) ∧ (a < 2 ^ 32 → b < 2 ^ 32 → a ^^^ b < 2 ^ 32) :=
  ⟨Nat.xor_lt_two_pow, Nat.xor_lt_two_pow⟩

end GodelMirrorPort.Js
