/-! # A search tree that keeps itself balanced -/

inductive Tree
  | leaf
  | node (left : Tree) (key : Int) (right : Tree)

namespace Tree

def toList : Tree → List Int
  | leaf => []
  | node left key right => left.toList ++ key :: right.toList

def height : Tree → Nat
  | leaf => 0
  | node left _ right => max left.height right.height + 1

def Sorted (tree : Tree) : Prop := tree.toList.Pairwise (· < ·)

def contains (tree : Tree) (x : Int) : Bool :=
  match tree with
  | leaf => false
  | node left key right => if x < key then left.contains x else key = x || right.contains x

private def rotateRight : Tree → Tree
  | node (node a x b) y c => node a x (node b y c)
  | tree => tree

private def rotateLeft : Tree → Tree
  | node a x (node b y c) => node (node a x b) y c
  | tree => tree

private def lean : Tree → Int
  | leaf => 0
  | node left _ right => right.height - left.height

private def balance (left : Tree) (key : Int) (right : Tree) : Tree :=
  if left.height > right.height + 1 then
    rotateRight (node (if left.lean > 0 then rotateLeft left else left) key right)
  else if right.height > left.height + 1 then
    rotateLeft (node left key (if right.lean < 0 then rotateRight right else right))
  else node left key right

def insert (tree : Tree) (x : Int) : Tree :=
  match tree with
  | leaf => node leaf x leaf
  | node left key right =>
    if x < key then balance (left.insert x) key right
    else if key < x then balance left key (right.insert x)
    else tree

def ofList (keys : List Int) : Tree := keys.foldl insert leaf

/-- The largest key that is at most `x`. -/
def floor? (tree : Tree) (x : Int) : Option Int :=
  match tree with
  | leaf => none
  | node left key right => if x < key then left.floor? x else (right.floor? x).or key

/-- The keys from `low` up to, but not including, `high`. -/
def between (tree : Tree) (low high : Int) (_ : tree.Sorted) : List Int :=
  tree.toList.filter fun key => low ≤ key && key < high

private theorem toList_balance : (balance left key right).toList = left.toList ++ key :: right.toList := by
  have toRight tree : (rotateRight tree).toList = tree.toList := by
    unfold rotateRight; split <;> simp [toList]
  have toLeft tree : (rotateLeft tree).toList = tree.toList := by
    unfold rotateLeft; split <;> simp [toList]
  simp [balance, apply_ite toList, toRight, toLeft, toList]

theorem mem_insert (tree : Tree) (x y : Int) : y ∈ (tree.insert x).toList ↔ y = x ∨ y ∈ tree.toList := by
  induction tree <;> grind [insert, toList, toList_balance]

theorem sorted_insert (tree : Tree) (x : Int) (h : tree.Sorted) : (tree.insert x).Sorted := by
  induction tree with
  | leaf => simp [insert, Sorted, toList]
  | node left key right =>
    simp only [insert, Sorted, apply_ite toList, toList_balance, toList] at *
    repeat' split
    all_goals simp only [List.pairwise_append, List.pairwise_cons, List.mem_cons, mem_insert] at *
    · grind
    · exact ⟨h.1, ⟨by grind, by grind⟩, fun a ha b hb => by have := h.2.2 a ha key; grind⟩
    · exact h

theorem contains_iff (tree : Tree) (x : Int) (h : tree.Sorted) : tree.contains x ↔ x ∈ tree.toList := by
  induction tree with
  | leaf => simp [contains, toList]
  | node left key right =>
    simp only [Sorted, toList, contains, List.pairwise_append, List.pairwise_cons, List.mem_cons] at *
    have := h.2.2 x
    grind

theorem floor?_le (tree : Tree) (x y : Int) (h : tree.floor? x = some y) : y ≤ x := by
  induction tree <;> simp only [floor?] at h <;> grind [Option.or_eq_some_iff, cases Option]

end Tree
