import Till.Change

theorem change_le (paid price : Nat) : change paid price ≤ paid := Nat.sub_le ..
