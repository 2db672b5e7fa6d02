"""`plaza audit`: each row of a trade file, recomputed."""
