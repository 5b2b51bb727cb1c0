import Js.Numbers

/-! # Loops, and the methods that take a callback -/

namespace GodelMirrorPort.Js

open Value

def endless (turn : σ → Js (ForInStep σ)) (state : σ) : Js σ := do
  match ← turn state with
  | .done state => pure state
  | .yield state => endless turn state
partial_fixpoint

/-- It equals `endless`, whatever the count. The kernel can run those first turns, and no fixpoint. -/
def unrolled (turn : σ → Js (ForInStep σ)) : Nat → σ → Js σ
  | 0, state => endless turn state
  | count + 1, state => do
    match ← turn state with
    | .done state => pure state
    | .yield state => unrolled turn count state

/-- `for _ in Js.forever` goes on until its body leaves it. If that never happens, it is `none`. -/
inductive Forever | forever

export Forever (forever)

instance : ForIn Js Forever Unit where
  forIn _ state turn := unrolled (turn ()) 1000000 state

/-- The last integer that is within a limit, for a counter that goes in this direction. -/
def lastWithin (limit : Float) (direction : Int) (reachesLimit : Bool) : Js Int := do
  let some (over, under) := ratioOf limit | stop (.outside .fraction)
  if over.natAbs > maxSafe * under then stop .overflowed
  else pure (direction * ((direction * over - if reachesLimit then 0 else 1) / under))

/-- The values that a loop's counter takes. `step` is not 0. -/
def counting (first limit : Value) (step : Int) (reachesLimit : Bool) : Js (List Value) := do
  let values (make : Int → Value) (first limit : Int) (reachesLimit : Bool) : Js (List Value) :=
    let distance := (limit - first) * step.sign + if reachesLimit then 1 else 0
    pure ((List.range ((distance + step.natAbs - 1) / step.natAbs).toNat).map fun (turn : Nat) => make (first + turn * step))
  match first, limit with
  | number first, number limit => values number first limit reachesLimit
  | bigint first, bigint limit | bigint first, number limit => values bigint first limit reachesLimit
  | number first, float limit => values number first (← lastWithin limit step.sign reachesLimit) true
  | _, _ => stop (.outside .coercion)

/-- What an array's methods go through. -/
def elements : Value → Js (List Value)
  | array items => pure items
  | other => unfit other

/-- What `for…of` and `...` go through. -/
def items : Value → Js (List Value)
  | array items | sparse items _ | .set items | dictionary items => pure items
  | string text => pure (text.toList.map fun c => string (.singleton c))
  | broken units => pure (codePoints units)
  | other => unfit other

/-- Each index with its item, as `entries()` gives them. -/
def entries (items : List Value) : List Value := items.zipIdx.map fun entry => array [number entry.2, entry.1]

abbrev backwards (items : List Value) : List Value := items.reverse

def map (items : List Value) (callback : Value → Js Value) : Js Value := array <$> items.mapM callback

def filter (items : List Value) (test : Value → Js Value) : Js Value :=
  (array ·.flatten) <$> items.mapM fun item => (if truthy · then [item] else []) <$> test item

def search (items : List Value) (test : Value → Js Value) : Js (Option Value) :=
  match items with
  | [] => pure none
  | item :: rest => do if truthy (← test item) then pure (some item) else search rest test

def locate (items : List Value) (test : Value → Js Value) : Js (Option Nat) :=
  match items with
  | [] => pure none
  | item :: rest => do if truthy (← test item) then pure (some 0) else return (← locate rest test).map (· + 1)

def placeValue : Option Nat → Js Value
  | none => pure (number (-1))
  | some place => pure (number place)

def find (items : List Value) (test : Value → Js Value) : Js Value := do pure ((← search items test).getD undefined)

def findIndex (items : List Value) (test : Value → Js Value) : Js Value := do placeValue (← locate items test)

def any (items : List Value) (test : Value → Js Value) : Js Value := do pure (boolean (← search items test).isSome)

def every (items : List Value) (test : Value → Js Value) : Js Value := do
  pure (not (← any items fun item => do pure (not (← test item))))

def reduce (items : List Value) (callback : Value → Value → Js Value) (initial : Value) : Js Value :=
  forIn items initial fun item sofar => do pure (.yield (← callback sofar item))

/-- `reduce` with no initial value. -/
def reduceFromFirst (items : List Value) (callback : Value → Value → Js Value) : Js Value :=
  match items with
  | [] => stop .crashed
  | first :: rest => reduce rest callback first

/-- `Math.min(...all)`. -/
def minOf (all : Value) : Js Value := do
  let first :: rest ← elements all | pure (float infinity)
  reduce rest min (← plus first)

def maxOf (all : Value) : Js Value := do
  let first :: rest ← elements all | pure (float (-infinity))
  reduce rest max (← plus first)

/-!
## Recursion

A recursive function is a `partial_fixpoint`, so that it is `none` where it would never end. Lean has to
know that each operation that takes code is monotone in it.
-/

theorem unrolled_eq (turn : σ → Js (ForInStep σ)) (count state) : unrolled turn count state = endless turn state := by
  induction count generalizing state with
  | zero => rfl
  | succ count ih => rw [unrolled, endless]; simp only [ih]

theorem forIn_forever (state : σ) (turn : Unit → σ → Js (ForInStep σ)) : forIn forever state turn = endless (turn ()) state :=
  unrolled_eq ..

section
open Lean.Order
variable {γ : Type} [PartialOrder γ] (a : Value) (all : List Value)
variable {x y : γ → Js Value} {f : γ → Value → Js Value} {g : γ → Value → Value → Js Value}

@[partial_fixpoint_monotone] theorem forever_monotone {σ : Type} {turn : γ → Unit → σ → Js (ForInStep σ)} (state : σ)
    (h : monotone turn) : monotone fun c => forIn forever state (turn c) := by
  intro c d below
  simp only [forIn_forever]
  revert state
  apply endless.fixpoint_induct (turn c ()) (motive := fun loop => ∀ state, loop state ⊑ endless (turn d ()) state)
  · refine admissible_pi_apply (fun state (run : Js σ) => run ⊑ endless (turn d ()) state) fun state => ?_
    exact admissible_flatOrder (b := (none : Option (Except Stop σ))) (FlatOrder.rel · (endless (turn d ()) state)) .bot
  · intro loop ih state
    rw [endless]
    refine PartialOrder.rel_trans (MonoBind.bind_mono_left (h c d below () state)) (MonoBind.bind_mono_right fun step => ?_)
    cases step with
    | done => exact PartialOrder.rel_refl
    | yield next => exact ih next

@[partial_fixpoint_monotone] theorem choose_monotone (hx : monotone x) (hy : monotone y) :
    monotone fun c => choose a (x c) (y c) := monotone_ite _ _ _ hx hy
@[partial_fixpoint_monotone] theorem and_monotone (h : monotone x) : monotone fun c => and a (x c) :=
  monotone_ite _ _ _ h (monotone_const _)
@[partial_fixpoint_monotone] theorem or_monotone (h : monotone x) : monotone fun c => or a (x c) :=
  monotone_ite _ _ _ (monotone_const _) h
@[partial_fixpoint_monotone] theorem orElse_monotone (h : monotone x) : monotone fun c => orElse a (x c) :=
  monotone_ite _ _ _ h (monotone_const _)
@[partial_fixpoint_monotone] theorem orDefault_monotone (h : monotone x) : monotone fun c => orDefault a (x c) :=
  monotone_ite _ _ _ h (monotone_const _)
@[partial_fixpoint_monotone] theorem optional_monotone (h : monotone f) : monotone fun c => optional a (f c) :=
  monotone_ite _ _ _ (monotone_const _) (monotone_apply _ _ h)

theorem mapped_monotone (k : Value → Value → β) (h : monotone f) : monotone fun c item => k item <$> f c item :=
  monotone_of_monotone_apply _ fun _ => Functor.monotone_map _ _ (monotone_apply _ _ h)

theorem search_monotone (h : monotone f) : monotone fun c => search all (f c) := by
  induction all with
  | nil => exact monotone_const _
  | cons item rest ih =>
    exact monotone_bind _ _ _ (monotone_apply _ _ h) <| monotone_of_monotone_apply _ fun _ =>
      monotone_ite _ _ _ (monotone_const _) ih

@[partial_fixpoint_monotone] theorem map_monotone (h : monotone f) : monotone fun c => map all (f c) :=
  Functor.monotone_map _ _ (List.monotone_mapM _ _ h)
@[partial_fixpoint_monotone] theorem filter_monotone (h : monotone f) : monotone fun c => filter all (f c) :=
  Functor.monotone_map _ _ (List.monotone_mapM _ _ (mapped_monotone _ h))
@[partial_fixpoint_monotone] theorem find_monotone (h : monotone f) : monotone fun c => find all (f c) :=
  monotone_bind _ _ _ (search_monotone _ h) (monotone_const _)
@[partial_fixpoint_monotone] theorem any_monotone (h : monotone f) : monotone fun c => any all (f c) :=
  monotone_bind _ _ _ (search_monotone _ h) (monotone_const _)
@[partial_fixpoint_monotone] theorem every_monotone (h : monotone f) : monotone fun c => every all (f c) :=
  monotone_bind _ _ _ (any_monotone _ <| monotone_of_monotone_apply _ fun _ =>
    monotone_bind _ _ _ (monotone_apply _ _ h) (monotone_const _)) (monotone_const _)
@[partial_fixpoint_monotone] theorem reduce_monotone (h : monotone g) : monotone fun c => reduce all (g c) a :=
  List.monotone_forIn _ _ _ <| monotone_of_monotone_apply _ fun _ => monotone_of_monotone_apply _ fun _ =>
    monotone_bind _ _ _ (monotone_apply _ _ (monotone_apply _ _ h)) (monotone_const _)
@[partial_fixpoint_monotone] theorem reduceFromFirst_monotone (h : monotone g) :
    monotone fun c => reduceFromFirst all (g c) :=
  match all with
  | [] => monotone_const _
  | first :: rest => reduce_monotone first rest h
@[partial_fixpoint_monotone] theorem findIndex_monotone (h : monotone f) : monotone fun c => findIndex all (f c) := by
  refine monotone_bind _ _ _ ?_ (monotone_const _)
  induction all with
  | nil => exact monotone_const _
  | cons item rest ih =>
    exact monotone_bind _ _ _ (monotone_apply _ _ h) <| monotone_of_monotone_apply _ fun _ =>
      monotone_ite _ _ _ (monotone_const _) (monotone_bind _ _ _ ih (monotone_const _))
end

end GodelMirrorPort.Js
