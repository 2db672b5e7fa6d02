"""Rules on trade reports."""
