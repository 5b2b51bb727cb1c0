/-!
Thirty small jobs, with `errands.ts` for their port. Both were written before the prover could read
most of them, and neither has been changed to suit it.
-/

structure Line where
  sku : String
  price : Nat
  quantity : Nat

inductive Level | debug | info | warn | error

-- Text

def fullName (first last : String) : String := if last.isEmpty then first else first ++ " " ++ last

def countVowels (text : String) : Nat := (text.toList.filter fun c => c ∈ ['a', 'e', 'i', 'o', 'u']).length

def isDigits (text : String) : Bool := !text.isEmpty && text.toList.all Char.isDigit

def withoutSpaces (text : String) : String := String.ofList (text.toList.filter (· != ' '))

def isPalindrome (text : String) : Bool := text.toList == text.toList.reverse

def isSecure (url : String) : Bool := url.startsWith "https://"

def csvRow (cells : List String) : String := ",".intercalate cells

def plural (count : Nat) (noun : String) : String := s!"{count} {noun}{if count = 1 then "" else "s"}"

def shout (text : String) : String := text.toUpper ++ "!"

def clock (minutes : Fin 1440) : String :=
  let two (n : Nat) := if n < 10 then s!"0{n}" else toString n
  s!"{two (minutes.val / 60)}:{two (minutes.val % 60)}"

-- Integers

def gcdOf (a b : Nat) : Nat := if _ : b = 0 then a else gcdOf b (a % b)
termination_by b
decreasing_by exact Nat.mod_lt _ (by omega)

def digitCount (n : Nat) : Nat := if n < 10 then 1 else 1 + digitCount (n / 10)

def power (base exponent : Nat) : Nat := base ^ exponent

def fibonacci (n : Nat) : Nat := go n 0 1
where go : Nat → Nat → Nat → Nat
  | 0, a, _ => a
  | n + 1, a, b => go n b (a + b)

def highByte (word : UInt16) : UInt16 := word >>> 8

def canWrite (mode : UInt8) : Bool := mode &&& 2 != 0

def checksum (bytes : List UInt8) : UInt8 := bytes.foldl (· + ·) 0

def isLoud (least level : Level) : Bool :=
  let rank : Level → Nat | .debug => 0 | .info => 1 | .warn => 2 | .error => 3
  rank least ≤ rank level

-- Lists

def subtotal (lines : List Line) : Nat := lines.foldl (fun sum line => sum + line.price * line.quantity) 0

def dot (xs ys : List Int) : Int := (List.zipWith (· * ·) xs ys).sum

def ascending (xs : List Int) : List Int := xs.mergeSort (· ≤ ·)

def newestFirst (names : List String) : List String := names.reverse

def replaceAt (xs : List Int) (place : Nat) (value : Int) : List Int := xs.set place value

def squares (count : Nat) : List Nat := (List.range count).map fun i => i * i

def unique (names : List String) : List String := names.eraseDups

def isBalanced (text : String) : Bool := go text.toList 0
where go : List Char → Nat → Bool
  | [], depth => depth == 0
  | '(' :: rest, depth => go rest (depth + 1)
  | ')' :: rest, depth => depth != 0 && go rest (depth - 1)
  | _ :: rest, depth => go rest depth

def longestRun (flags : List Bool) : Nat := Id.run do
  let mut best := 0
  let mut run := 0
  for flag in flags do
    run := if flag then run + 1 else 0
    best := max best run
  return best

def priceOf (lines : List Line) (sku : String) : Option Nat := (lines.find? (·.sku == sku)).map (·.price)

-- Floats

def toFahrenheit (celsius : Float) : Float := celsius * 9 / 5 + 32

def distance (x y : Float) : Float := (x * x + y * y).sqrt
