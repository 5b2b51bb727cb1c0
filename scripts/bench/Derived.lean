-- The oracle that one would write by hand for the money example. The benchmark puts Shop.lean first.

open Lean Shop

instance : FromJson (Fin 101) := ⟨fun json => Fin.ofNat 101 <$> json.getNat?⟩

deriving instance FromJson for Tier, Line, Coupon
deriving instance ToJson for Receipt, Except

inductive Request
  | total (lines : List Line)
  | discounted (coupon : Coupon) (cents : Nat)
  | shipping (tier : Tier) (cents : Nat)
  | tax (cents : Int)
  | split (cents people : Nat)
  | format (cents : Int)
  | label (name : String)
  | medianPrice (lines : List Line)
  | checkout (tier : Tier) (coupon : Option Coupon) (lines : List Line)
  deriving FromJson

def answer : Request → Json
  | .total lines => toJson (total lines)
  | .discounted coupon cents => toJson (discounted coupon cents)
  | .shipping tier cents => toJson (shipping tier cents)
  | .tax cents => toJson (tax cents)
  | .split cents people => if h : 0 < people then toJson (split cents people h) else .null
  | .format cents => toJson (Shop.format cents)
  | .label name => toJson (label name)
  | .medianPrice lines => toJson (medianPrice lines)
  | .checkout tier coupon lines => toJson (checkout tier coupon lines)

def main : IO Unit := do
  let input ← IO.getStdin
  let output ← IO.getStdout
  repeat
    let line ← input.getLine
    if line.isEmpty then break
    let reply := match Json.parse line >>= fromJson? with
      | .ok request => (answer request).compress
      | .error message => "!" ++ message
    output.putStr s!"\x1e{reply}\n"
    output.flush
