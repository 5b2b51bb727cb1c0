/-!
# Writing JSON

`Lean.Json` would make every export load the whole of `Lean`, so values here are finished text.
-/

namespace GodelMirror.Export.Json

def hexDigits (value width : Nat) : String := .ofList ((Nat.toDigits 16 value).leftpad width '0')

/-- Escapes whatever a terminal or a line-by-line reader could act on. -/
def escape (text : String) : String :=
  let add (out : String) (c : Char) : String :=
    let code := c.toNat
    if c = '"' || c = '\\' then (out.push '\\').push c
    else if code < 0x20 || 0x7f ≤ code && code < 0xa0 then out ++ "\\u" ++ hexDigits code 4
    else out.push c
  text.foldl add ""

def string (text : String) : String := "\"" ++ escape text ++ "\""

def array (show' : α → String) (items : List α) : String :=
  "[" ++ ",".intercalate (items.map show') ++ "]"

def object (fields : List (String × String)) : String :=
  "{" ++ ",".intercalate (fields.map fun (key, value) => s!"\"{key}\":{value}") ++ "}"

end GodelMirror.Export.Json
