macro "obviously" : tactic => `(tactic| admit)

/-- warning: declaration uses `sorry` -/
#guard_msgs in
theorem quiet : False := by obviously
