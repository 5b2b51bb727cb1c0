/-! # A shop's prices, in cents -/

namespace Shop

inductive Tier | guest | member | staff

structure Line where
  name : String
  cents : Nat
  quantity : Nat

inductive Coupon
  | percent (rate : Fin 101)
  | amount (cents : Nat)

structure Receipt where
  goods : Nat
  shipping : Nat
  tax : Int

def total (lines : List Line) : Nat := (lines.map fun line => line.cents * line.quantity).sum

def discounted (coupon : Coupon) (cents : Nat) : Nat :=
  match coupon with
  | .percent rate => cents - cents * rate.val / 100
  | .amount off => cents - off

def shipping (tier : Tier) (cents : Nat) : Nat :=
  match tier with
  | .staff => 0
  | .member => if cents ≥ 2500 then 0 else 299
  | .guest => if cents ≥ 5000 then 0 else 499

/-- 8.25%, with halves rounded up. A refund is negative. -/
def tax (cents : Int) : Int := (cents * 825 + 5000) / 10000

/-- Equal shares. The first people pay the cents that are left over. -/
def split (cents people : Nat) (_ : 0 < people) : List Nat :=
  (List.range people).map fun index => cents / people + if index < cents % people then 1 else 0

def format (cents : Int) : String :=
  let rest := cents.natAbs % 100
  s!"{if cents < 0 then "-" else ""}${cents.natAbs / 100}.{rest / 10}{rest % 10}"

/-- A name in the 12 columns that a till has for it. -/
def label (name : String) : String :=
  if name.length ≤ 12 then name.pushn ' ' (12 - name.length)
  else .ofList (name.toList.take 11 ++ ['…'])

def medianPrice (lines : List Line) : Option Nat :=
  (lines.map (·.cents)).mergeSort[lines.length / 2]?

def checkout (tier : Tier) (coupon : Option Coupon) (lines : List Line) : Except String Receipt := do
  if lines.isEmpty then throw "the basket is empty"
  if lines.any (·.quantity > 99) then throw "at most 99 of each"
  let goods := coupon.elim (total lines) (discounted · (total lines))
  return { goods, shipping := shipping tier goods, tax := tax goods }

#guard format (-1205) == "-$12.05"

theorem total_append (xs ys : List Line) : total (xs ++ ys) = total xs + total ys := by
  simp [total]

theorem discounted_le (coupon : Coupon) (cents : Nat) : discounted coupon cents ≤ cents := by
  cases coupon <;> simp [discounted]

theorem shipping_free (tier : Tier) (cents : Nat) (h : 5000 ≤ cents) : shipping tier cents = 0 := by
  cases tier <;> simp [shipping] <;> omega

theorem tax_close (cents : Int) : (tax cents * 10000 - cents * 825).natAbs ≤ 5000 := by
  unfold tax; omega

theorem length_split (cents people : Nat) (h : 0 < people) : (split cents people h).length = people := by
  simp [split]

theorem medianPrice_isSome (lines : List Line) (h : lines ≠ []) : (medianPrice lines).isSome := by
  have := List.length_pos_iff.mpr h
  simp [medianPrice]; omega

end Shop
