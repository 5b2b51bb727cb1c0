import GodelMirror.Model.Term

/-!
# Every term over the labels `"a"` and `"b"`, in order of size

The leaves have ranks 0 and 1, and the five terms that wrap the term of rank `r` have ranks
`5r + 2` to `5r + 6`.
-/

namespace GodelMirror.Export

/-- Folds over every way to put `depth` more wrappers on `core`, in order of rank. -/
def foldWrappings (visit : α → Term → α) (acc : α) (core : Term) : (depth : Nat) → α
  | 0 => visit acc core
  | depth + 1 =>
    let acc := foldWrappings visit acc (node core) depth
    let acc := foldWrappings visit acc (cap core) depth
    let acc := foldWrappings visit acc (enter core) depth
    let acc := foldWrappings visit acc (named "a" core) depth
    foldWrappings visit acc (named "b" core) depth

def foldTerms (visit : α → Term → α) (acc : α) : (maxSize : Nat) → α
  | 0 => acc
  | depth + 1 =>
    foldWrappings visit (foldWrappings visit (foldTerms visit acc depth) base depth) self_ref depth

def termAt (rank : Nat) : Term :=
  if rank = 0 then base else if rank = 1 then self_ref else
  let body := termAt ((rank - 2) / 5)
  match (rank - 2) % 5 with
  | 0 => node body
  | 1 => cap body
  | 2 => enter body
  | 3 => named "a" body
  | _ => named "b" body

/-- Block 0 is every term to size 5; block `k + 1` is five more wrappers on the term of rank `k`. -/
def foldBlock (visit : α → Term → α) (acc : α) : (block : Nat) → α
  | 0 => foldTerms visit acc 5
  | rank + 1 => foldWrappings visit acc (termAt rank) 5

end GodelMirror.Export
