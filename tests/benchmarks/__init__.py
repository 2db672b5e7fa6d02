"""Benchmarks: `python -m tests.benchmarks` prints every ratio from one run."""
