import FeesPort

theorem common_by_hand : GodelMirrorPort.commonAgrees := by
  intro a b
  induction a, b using Nat.gcd.induction <;> run_port []
  rw [common, common, ← Nat.gcd_rec]
