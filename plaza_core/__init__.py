"""Plaza Core: what the venue would answer to an order, a quote or a trade report."""
