"""Rules on orders and classic quotes."""
