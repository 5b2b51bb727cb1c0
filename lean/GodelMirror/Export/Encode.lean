import GodelMirror.Model.Fate
import GodelMirror.Model.Meaning
import GodelMirror.Export.Notation

/-! # The model's values as JSON -/

namespace GodelMirror.Export.Encode

/-- Only labels can need escaping, so the rest of the text is not read again. -/
def term (t : Term) : String := "\"" ++ print (fun s => Json.escape (quoteLabel s)) t ++ "\""

def semanticsName : Semantics → String
  | .literal => "literal"
  | .intended => "intended"
  | .upstream => "upstream"

def state : State → String
  | .Normal => "\"Normal\""
  | .Paradox => "\"Paradox\""
  | .Integrate => "\"Integrate\""
  | .Reentry => "\"Reentry\""

def rule : Rule → String
  | .Paradox => "\"Paradox\""
  | .Integrate => "\"Integrate\""
  | .Reentry => "\"Reentry\""
  | .Node => "\"Node\""
  | .Named => "\"Named\""

def obstacle : Obstacle → String
  | .bareSelfRef => "\"bareSelfRef\""
  | .labelledBase => "\"labelledBase\""
  | .blockedReentry => "\"blockedReentry\""

def fate : Fate → String
  | .value => "\"value\""
  | .diverges => "\"diverges\""
  | .stuck after last why =>
    Json.object [("after", Nat.repr after), ("term", term last), ("obstacle", obstacle why)]

def four : Four → String
  | ⟨false, false⟩ => "\"neither\""
  | ⟨true, false⟩ => "\"true\""
  | ⟨false, true⟩ => "\"false\""
  | ⟨true, true⟩ => "\"both\""

def phase : Phase → String
  | .settled => "\"settled\""
  | .contained => "\"contained\""
  | .reentered => "\"reentered\""

def meaning (m : Meaning) : String := "[" ++ four m.value ++ "," ++ Nat.repr m.depth ++ "," ++
  phase m.phase ++ "," ++ four m.observe ++ "]"

end GodelMirror.Export.Encode
