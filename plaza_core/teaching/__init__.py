"""`plaza explain`, the guide and the playground. All three are made from the tables and rules that the engine runs."""
