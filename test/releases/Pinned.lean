inductive Tree (α : Type) where
  | leaf
  | node (left : Tree α) (key : α) (right : Tree α)

def Tree.size : Tree α → Nat
  | .leaf => 0
  | .node left _ right => left.size + 1 + right.size

structure Limit where
  most : Nat := 10
  positive : 0 < most := by decide

private def halvings (n : Nat) : Nat := if _h : n = 0 then 0 else halvings (n / 2) + 1
decreasing_by omega

def doubled (xs : List Nat) : List Nat := xs.map (· * 2)
def «a b» : Nat := 1
instance : Inhabited Limit := ⟨{}⟩

theorem size_leaf : (Tree.leaf : Tree α).size = 0 := rfl
theorem halvings_zero : halvings 0 = 0 := by simp [halvings]
theorem length_doubled (xs : List Nat) : (doubled xs).length = xs.length := by simp [doubled]
theorem «odd name» : «a b» ≤ (default : Limit).most := by decide
