"""A seeded simulation of three firms over several weeks. `python -m tests.simulation --help` runs it long."""
