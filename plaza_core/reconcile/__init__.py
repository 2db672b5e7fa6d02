"""Compares two files of trades: every difference, its cause, and the money at stake."""
