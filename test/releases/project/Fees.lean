structure Plan where
  seats : Nat
  coupon : Option Nat

def fee (cents : Nat) : Nat := cents * 29 / 1000 + 30
def common (a b : Nat) : Nat := Nat.gcd a b
def quarter (month : Nat) : Nat := (month + 2) / 3
def price (plan : Plan) : Nat := plan.seats * 500 - plan.coupon.getD 0

theorem fee_pos (cents : Nat) : 0 < fee cents := by unfold fee; omega
theorem common_self (a : Nat) : common a a = a := Nat.gcd_self a
