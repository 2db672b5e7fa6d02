"""Runs seed after seed, and says what they reached."""

import tempfile
from pathlib import Path

from tests.simulation.episode import MESSAGES, Episode, Tally
from tests.simulation.moves import TRANSITIONS


class SeedFailed(AssertionError):
    """Its text says how to run the seed alone."""


def uses_a_database(seed):
    """Four seeds in a row, one of each mode, out of every sixty."""
    return seed % 60 < 4


def run_seed(seed, tally, messages=MESSAGES):
    with tempfile.TemporaryDirectory() as folder:
        episode = Episode(seed, tally, Path(folder, "plaza.db") if uses_a_database(seed) else None)
        try:
            episode.run(messages)
        except Exception as error:
            again = f"python -m tests.simulation --seed {seed} --messages {episode.step + 1}"
            raise SeedFailed(f"seed {seed} fails at message {episode.step}, {episode.record!r}\n{again}") from error


def simulate(first_seed, messages):
    """Each seed is a fresh engine and at most `MESSAGES` messages."""
    tally = Tally()
    for number, start in enumerate(range(0, messages, MESSAGES)):
        run_seed(first_seed + number, tally, min(MESSAGES, messages - start))
    return tally


def unreached(tally):
    return sorted(TRANSITIONS - tally.transitions.keys(), key=str)


def summary(tally):
    missed = unreached(tally)
    return "\n".join(
        [
            ", ".join(f"{count:,} {name}" for name, count in sorted(tally.events.items())),
            f"{tally.accepted.total():,} accepted, of {len(tally.accepted)} kinds",
            f"{len(tally.refusals)} codes of refusal",
            f"{len(TRANSITIONS) - len(missed)} of {len(TRANSITIONS)} transitions reached",
            *(f"not reached: {name}: {source} -{action}-> {dest}" for name, source, action, dest in missed),
        ]
    )
