theorem printed : toString 12 = "12" := by decide
