import Lean.Data.Json
import Lean.Util.Path

/-! # Answering requests, one JSON line each, for `src/lean/live.ts` -/

open Lean

/-- Answers until the input ends. An empty line asks only whether we are listening. -/
def serve (answer : Json → IO Json) : IO Unit := do
  let input ← IO.getStdin
  let output ← IO.getStdout
  repeat
    let line ← input.getLine
    if line.isEmpty then break
    let reply ← if line == "\n" then pure Json.null else answer (← IO.ofExcept (Json.parse line))
    output.putStr s!"\x1e{reply.compress}\n"
    output.flush

def Lean.Json.field [FromJson α] (request : Json) (key : String) : IO α :=
  IO.ofExcept (request.getObjValAs? α key)

/-- A module's name travels as its parts, since a part may hold a dot. -/
def moduleOf (parts : Array String) : Name := parts.foldl .str .anonymous

/-- Searches `folder` first, so that what Lake once built does not stand for what is in it. -/
def searchFirst (folder : String) : IO Unit := searchPathRef.modify (⟨folder⟩ :: ·)
