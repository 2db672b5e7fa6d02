"""The firm's own limits on what it sends. Their codes are ours, not the venue's."""
