import GodelMirror.Model.Semantics
import GodelMirror.Export.Enumeration

/-!
# A 64-bit digest of the answers for one block of terms

Each term gives one word for itself and one for each of up to five steps. A word holds the whole
term, its state and the rule that it steps by. The digest catches faults, not forgeries.
-/

namespace GodelMirror.Export

/-- The position in the enumeration. Any other label, which only a fault can make, counts as 7. -/
def rank : Term → UInt64
  | base => 0
  | self_ref => 1
  | node t => rank t * 5 + 2
  | cap t => rank t * 5 + 3
  | enter t => rank t * 5 + 4
  | named s t => rank t * 5 + if s = "a" then 5 else if s = "b" then 6 else 7

def stateCode : State → UInt64
  | .Normal => 0
  | .Paradox => 8
  | .Integrate => 16
  | .Reentry => 24

def ruleCode : Rule → UInt64
  | .Paradox => 1
  | .Integrate => 2
  | .Reentry => 3
  | .Node => 4
  | .Named => 5

/-- One-to-one in each argument, so a single wrong word always changes the digest. -/
def absorb (digest word : UInt64) : UInt64 :=
  let mixed := (digest ^^^ word) * 0x9E3779B900007C15
  mixed ^^^ (mixed >>> 32)

def absorbTrace (sem : Semantics) (digest : UInt64) (t : Term) (steps : Nat) : UInt64 :=
  let word := rank t * 32 + stateCode (classify sem t)
  match steps with
  | 0 => absorb digest word
  | steps + 1 => match step sem t with
    | some (rule, u) => absorbTrace sem (absorb digest (word + ruleCode rule)) u steps
    | none => absorb digest word

def blockDigest (sem : Semantics) (block : Nat) : UInt64 :=
  foldBlock (fun digest t => absorbTrace sem digest t 5) 1 block

end GodelMirror.Export
