"""python -m tests.simulation --messages 1000000 --seed 0"""

import argparse

from tests.simulation.episode import MESSAGES
from tests.simulation.running import simulate, summary

parser = argparse.ArgumentParser(prog="python -m tests.simulation", description="Runs the seeded simulation.")
parser.add_argument("--messages", type=int, default=100_000, help=f"in all; each seed takes {MESSAGES}")
parser.add_argument("--seed", type=int, default=0, help="the first seed")
options = parser.parse_args()
tally = simulate(options.seed, options.messages)
print(f"seeds {options.seed} to {options.seed + (options.messages - 1) // MESSAGES}: every invariant held")
print(summary(tally))
