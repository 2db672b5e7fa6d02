"""The machines: one table of moves for each kind of trade, order and quote."""
