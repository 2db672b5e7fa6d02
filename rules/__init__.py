"""What is allowed: formulas and small named checks. Nothing here reads a clock or a file, or changes anything."""
