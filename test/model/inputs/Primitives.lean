/-! The operations that Lean's runtime does in C, where a 32-bit build could go wrong. -/

def naturals (a b : Nat) := [a + b, a - b, a * b, a / b, a % b, a.gcd b, a &&& b, a ||| b, a ^^^ b, a.log2]
def shifts (a : Nat) (by' : Fin 130) := [a <<< by'.val, a >>> by'.val, a ^ (by'.val % 5)]
def integers (a b : Int) := [a + b, a - b, a * b, a / b, a % b, a.tdiv b, a.tmod b, a.fdiv b, a.fmod b, -a]
def shifted (a : Int) (by' : Fin 130) := (a >>> by'.val, a.natAbs, a.toNat)
def ordered (a b : Int) := [decide (a < b), a ≤ b, a == b, a.toNat < b.toNat, a.natAbs == b.natAbs]
def wrapped (n : Nat) (i : Int) := (n.toUInt8, n.toUInt32, n.toUInt64, i.toInt8, i.toInt32, i.toInt64)
def words (a b : UInt64) := [a + b, a - b, a * b, a / b, a % b, a <<< b, a >>> b, a &&& b]
def halves (a b : UInt32) := ([a + b, a * b, a / b, a <<< b, a >>> b], a.toNat, a.toInt32.toInt)
def signedWords (a b : Int64) := ([a * b, a / b, a % b, a >>> b], a.toInt)
def doubles (x y : Float) := ([x + y, x * y, x / y, x.sqrt, x.floor, x.abs], decide (x < y), x == y)
def converted (n : UInt64) (x : Float) := (n.toFloat, x.toUInt32)
def strings (a b : String) := (a ++ b, a.length, a.utf8ByteSize, a == b, decide (a < b), a.toUTF8)
def characters (s : String) := (s.toList, String.ofList s.toList, String.ofList s.toList.tail)
