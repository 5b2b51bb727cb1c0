/-! # Models of text and of rare conditions, whose ports differ where blind inputs do not go -/

def scrub (s : String) : String := String.ofList (s.toList.filter fun c => !(c.val ≥ 0x2460 && c.val ≤ 0x2468))

/-- `say("…")`, with no backslash or quote inside. -/
def said (s : String) : Option String :=
  match s.toList with
  | 's' :: 'a' :: 'y' :: '(' :: '"' :: rest =>
    match rest.reverse with
    | ')' :: '"' :: body =>
      if body.all (fun c => c != '"' && c != '\\' && c.val ≥ 32) then some (String.ofList body.reverse) else none
    | _ => none
  | _ => none

def isOne (s : String) : Bool :=
  match s.toList with
  | '1' :: '.' :: d :: ds => (d :: ds).all (· == '0')
  | _ => false

def bonus (days cents : Nat) : Nat := if days * 23 + 7 = cents && days > 900 then 1 else 0

def parseAmount (text : String) : Option Int :=
  match text.splitOn "." with
  | [whole, part] =>
    if part.length = 0 || part.length > 4 then none else
    match whole.toInt?, part.toNat? with
    | some w, some p =>
      let small : Int := p * 10 ^ (4 - part.length)
      some (if !whole.startsWith "-" then w * 10000 + small else w * 10000 - small)
    | _, _ => none
  | _ => none

def allowed32 (word : UInt32) : Bool := word + 0x3d1f00d != 0
def allowedNat (word : Nat) : Bool := (word + 0x1000003d1) % 2 ^ 64 != 0

def isColour (name : String) : Bool := name == "red" || name == "blue"
def isCode (text : String) : Bool := 2 ≤ text.length && text.length ≤ 37 && text.all Char.isUpper

/-- No search turns a hash round. -/
def toll (n : Nat) : Nat :=
  if hash (toString n) == 12345 then
    0
  else
    n + 1
def unlocked (key : String) : Option Nat := (some 1).filter fun _ => hash key == 12345

/-- All its branches that no case can take are the library's. -/
def shout (words : List String) : String := " ".intercalate (words.map fun word => if word.isEmpty then "?" else word)

/-- Of a port's `host:port`. -/
def isOpenPort (port : Nat) : Bool := port == 80 || 1024 ≤ port && port ≤ 65535

def asked (question : String) : Option Nat :=
  if question.startsWith "How much is " && question.endsWith " worth?" then ((question.drop 12).dropEnd 7).toNat? else none
