/-! # The meter's way into machine code, for `src/oracle/machine-code.ts` -/

/-- From now on the code calls `charge` with the work that it has done. -/
@[extern "godel_mirror_start"] opaque GodelMirrorTicks.start (charge : Nat → Nat) : Bool
