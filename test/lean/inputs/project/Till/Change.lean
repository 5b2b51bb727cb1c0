def change (paid price : Nat) : Nat := paid - price
