def chosen : Nat := Classical.choice ⟨1⟩
