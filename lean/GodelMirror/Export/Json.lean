/-!
# Writing JSON

`Lean.Json` would make every export load the whole of `Lean`, so values here are finished text.
-/

namespace GodelMirror.Export.Json

def hexDigits (value : Nat) : (width : Nat) → String
  | 0 => ""
  | width + 1 => (hexDigits (value / 16) width).push (Nat.digitChar (value % 16))

/-- Escapes whatever a terminal or a line-by-line reader could act on. -/
def escape (text : String) : String :=
  let add (out : String) (c : Char) : String :=
    let code := c.toNat
    if c = '"' || c = '\\' then (out.push '\\').push c
    else if code < 0x20 || 0x7f ≤ code && code < 0xa0 then out ++ "\\u" ++ hexDigits code 4
    else out.push c
  text.foldl add ""

def string (text : String) : String := "\"" ++ escape text ++ "\""

def bool (value : Bool) : String := if value then "true" else "false"

def separated (show' : α → String) : List α → String
  | [] => ""
  | [last] => show' last
  | item :: rest => show' item ++ "," ++ separated show' rest

def array (show' : α → String) (items : List α) : String := "[" ++ separated show' items ++ "]"

def object (fields : List (String × String)) : String :=
  "{" ++ separated (fun (key, value) => "\"" ++ key ++ "\":" ++ value) fields ++ "}"

end GodelMirror.Export.Json
