-- Written by `godel-mirror model check --save`, format 1. It is replaced at the next save.
import Fees
import GodelMirrorJs

set_option autoImplicit false
set_option linter.all false
set_option linter.unusedVariables false
set_option Elab.async false
set_option maxRecDepth 4000
set_option maxHeartbeats 400000

namespace GodelMirrorPort

/-! ## The port, translated -/

-- fees.ts:2
def Ts.common (a b : Js.Value) : Js Js.Value := do
  return (← Js.choose (← Js.equal a (.bigint 0)) (pure b) (do Ts.common (← Js.remainder b a) a))
partial_fixpoint

/-! ## The model's values, as the port has them -/

/-! ## What is claimed -/

-- common
def commonAgrees : Prop := ∀ (a : Nat) (b : Nat),
  (Ts.common (.bigint (Nat.cast a)) (.bigint (Nat.cast b))) =
    (pure (.bigint (Nat.cast (_root_.common a b))))

/-! ## What is proved -/

-- common is unproved: no proof was found: a path is left open.
-- A proof by hand goes in a file that imports this one, which `--proofs` then names:
--   theorem common_by_hand : GodelMirrorPort.commonAgrees := by
--     run_port []

end GodelMirrorPort
