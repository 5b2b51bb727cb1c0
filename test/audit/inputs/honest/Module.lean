module

def hidden : Nat := 1
theorem hidden_eq : hidden = 1 := rfl
public theorem shown : 2 = 2 := rfl
