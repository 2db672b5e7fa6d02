"""A stand-in for the gateway, as we read its document."""
