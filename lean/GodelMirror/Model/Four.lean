/-! # Belnap and Dunn's four values -/

namespace GodelMirror

/-- What we have been told of a sentence: that it is true, that it is false, both or neither. -/
structure Four where
  toldTrue : Bool
  toldFalse : Bool
  deriving DecidableEq

namespace Four

def neither : Four := ⟨false, false⟩
def onlyTrue : Four := ⟨true, false⟩
def onlyFalse : Four := ⟨false, true⟩
def both : Four := ⟨true, true⟩

def negation (a : Four) : Four := ⟨a.toldFalse, a.toldTrue⟩

def conjunction (a b : Four) : Four := ⟨a.toldTrue && b.toldTrue, a.toldFalse || b.toldFalse⟩

def disjunction (a b : Four) : Four := ⟨a.toldTrue || b.toldTrue, a.toldFalse && b.toldFalse⟩

/-- The truth order, from `onlyFalse` up to `onlyTrue`. -/
def truthLe (a b : Four) : Bool := (!a.toldTrue || b.toldTrue) && (!b.toldFalse || a.toldFalse)

/-- The information order, from `neither` up to `both`. -/
def informationLe (a b : Four) : Bool :=
  (!a.toldTrue || b.toldTrue) && (!a.toldFalse || b.toldFalse)

end Four

end GodelMirror
