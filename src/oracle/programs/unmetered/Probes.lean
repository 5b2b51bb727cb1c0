import Lean.Environment

/-! # In place of the meter and its probes, on a Lean where those do not compile. The code runs as it is. -/

open Lean

def Meter.copyOf (name : Name) : Name := name

def Meter.ticks : Name := `GodelMirrorTicks.start

def Meter.metered (env : Environment) (_ : Name) : Environment := env

def Probes.metered (env : Environment) (_ _ : Name) : Environment × Nat := (env, 0)
