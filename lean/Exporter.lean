import GodelMirror.Export.Digest
import GodelMirror.Export.Fixtures

/-! # The program behind `lake run export` -/

open GodelMirror GodelMirror.Export

def usage : String := "usage: lake run export [FOLDER | serve | answer REQUESTS ANSWERS]"

def readNat (word : String) : IO Nat :=
  match word.toNat? with
  | some n => pure n
  | none => throw (.userError ("not a number: " ++ word))

def readSemantics : String → IO Semantics
  | "literal" => pure .literal
  | "intended" => pure .intended
  | "upstream" => pure .upstream
  | word => throw (.userError ("not a semantics: " ++ word))

/-- The leaf first, then its wrappers. A label is `named` and its code points, joined by commas. -/
def readTerm (words : List String) : IO Term := do
  let mut t := base
  for word in words do
    match word.splitOn "," with
    | ["base"] => t := base
    | ["self_ref"] => t := self_ref
    | ["node"] => t := node t
    | ["cap"] => t := cap t
    | ["enter"] => t := enter t
    | "named" :: codes => t := named (.ofList ((← codes.mapM readNat).map Char.ofNat)) t
    | _ => throw (.userError ("not a constructor: " ++ word))
  pure t

/-- Answers one request with one line. -/
def answer (request : String) : IO String := do
  match request.splitOn " " with
  | ["digest", sem, block] =>
    let digest := blockDigest (← readSemantics sem) (← readNat block)
    pure (Json.string (Json.hexDigits digest.toNat 16))
  | "trace" :: sem :: words => pure (traceCase (← readSemantics sem) 5 (← readTerm words))
  | "term" :: words => pure (termCase (← readTerm words))
  | _ => throw (.userError ("not a request: " ++ request))

/-- Answers until the input ends, as `src/lean/live.ts` expects. An empty line is a greeting. -/
def serve : IO Unit := do
  let output ← IO.getStdout
  repeat
    let request :: _ :: _ := (← (← IO.getStdin).getLine).splitOn "\n" | break
    output.putStr s!"\x1e{← if request.isEmpty then pure "null" else answer request}\n"
    output.flush

def perform : List String → IO Unit
  | [] => writeFixtures "fixtures"
  | ["serve"] => serve
  | [folder] => writeFixtures folder
  | ["answer", requests, answers] => do
    writeLines answers (← (← IO.FS.lines requests).toList.mapM answer)
  | _ => throw (.userError usage)

/-- Exits by itself because the WebAssembly build garbles the status that `main` returns. -/
def main (args : List String) : IO Unit := do
  try perform args catch error =>
    IO.eprintln error.toString
    IO.Process.exit 1
  IO.Process.exit 0
