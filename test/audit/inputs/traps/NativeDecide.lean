theorem big : 123456 * 1000 = 123456000 := by native_decide
