/-! # An order, from an empty basket to a refund -/

namespace Orders

inductive Stage | draft | placed | paid | shipped | delivered | closed
  deriving DecidableEq

structure Order where
  stage : Stage
  items : Nat
  /-- What the customer has paid and not got back, in cents. -/
  held : Nat

inductive Action | add | remove | place | pay | ship | deliver | cancel | giveBack

def start : Order := { stage := .draft, items := 0, held := 0 }

/-- A cancelled order is refunded in full, and a returned one without its postage. -/
def step (order : Order) (action : Action) : Option Order :=
  match order.stage, action with
  | .draft, .add => if order.items < 5 then some { order with items := order.items + 1 } else none
  | .draft, .remove => some { order with items := order.items - 1 }
  | .draft, .place => if order.items > 0 then some { order with stage := .placed } else none
  | .placed, .pay => some { order with stage := .paid, held := 1200 * order.items + 499 }
  | .paid, .ship => some { order with stage := .shipped }
  | .shipped, .deliver => some { order with stage := .delivered }
  | .placed, .cancel | .paid, .cancel => some { order with stage := .closed, held := 0 }
  | .delivered, .giveBack => some { order with stage := .closed, held := 499 }
  | _, _ => none

end Orders
