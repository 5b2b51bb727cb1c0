/-! # Version numbers, after semver.org -/

namespace Semver

structure Version where
  major : Nat
  minor : Nat
  patch : Nat
  pre : List String

inductive Part | major | minor | patch

/-- Digits, with no zero in front. -/
def number? (text : String) : Option Nat :=
  if text.all Char.isDigit && (text == "0" || !text.startsWith "0") then text.toNat? else none

private def isIdentifier (text : String) : Bool :=
  text.all (fun c => c.isAlphanum || c == '-') && (!text.all Char.isDigit || (number? text).isSome)

/-- A `v` in front is allowed, and build metadata after `+` is dropped. -/
def parse (text : String) : Option Version := do
  let bare := if text.startsWith "v" then String.ofList text.toList.tail else text
  let core :: rest := ((bare.splitOn "+").headD "").splitOn "-" | none
  let [major, minor, patch] ← (core.splitOn ".").mapM number? | none
  let pre := if rest.isEmpty then [] else ("-".intercalate rest).splitOn "."
  if pre.all isIdentifier then some { major, minor, patch, pre } else none

def render (v : Version) : String :=
  s!"{v.major}.{v.minor}.{v.patch}" ++ if v.pre.isEmpty then "" else "-" ++ ".".intercalate v.pre

private def compareIdentifiers : List String → List String → Ordering
  | [], [] => .eq
  | [], _ => .lt
  | _, [] => .gt
  | a :: as, b :: bs =>
    let first := match number? a, number? b with
      | some m, some n => compare m n
      | some _, none => .lt
      | none, some _ => .gt
      | none, none => compare a b
    first.then (compareIdentifiers as bs)

/-- A pre-release comes before its release. -/
def precedence (a b : Version) : Ordering :=
  let pre := match a.pre, b.pre with
    | [], _ :: _ => .gt
    | _ :: _, [] => .lt
    | as, bs => compareIdentifiers as bs
  (compare a.major b.major).then <| (compare a.minor b.minor).then <| (compare a.patch b.patch).then pre

def bump (part : Part) (v : Version) : Version :=
  match part with
  | .major => ⟨v.major + 1, 0, 0, []⟩
  | .minor => ⟨v.major, v.minor + 1, 0, []⟩
  | .patch => ⟨v.major, v.minor, v.patch + 1, []⟩

/-- Whether `v` is in the range `^base`: the first part that is not zero stays. -/
def compatible (base v : Version) : Bool :=
  precedence base v != .gt && v.major == base.major &&
    (base.major > 0 || v.minor == base.minor && (base.minor > 0 || v.patch == base.patch))

#guard (parse "v1.20.3-rc.1+build.5").map render == some "1.20.3-rc.1"
#guard (parse "0.1.0").isSome && (parse "1.2").isNone
#guard precedence ⟨1, 0, 0, ["beta", "2"]⟩ ⟨1, 0, 0, ["beta", "11"]⟩ == .lt

theorem lt_bump (part : Part) (v : Version) : precedence v (bump part v) = .lt := by
  cases part <;> simp [precedence, bump, Ordering.then_eq_lt, Nat.compare_eq_lt]

theorem bump_pre (part : Part) (v : Version) : (bump part v).pre = [] := by
  cases part <;> rfl

theorem compatible_major (base v : Version) (h : compatible base v) : v.major = base.major := by
  simp_all [compatible]

end Semver
