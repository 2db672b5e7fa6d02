"""For every code that the engine answers with: a message that gets it and, for a refusal, the mended one.

`files/` holds the market that they run on, and the rest of what `plaza demo --save` copies.
"""

from plaza_core.examples import confirmations, controls, fields, orders, quotes, repo, trades
from plaza_core.examples.scene import Example, Outcome

__all__ = ["Example", "Outcome", "all_examples", "examples_of"]


def all_examples() -> tuple[Example, ...]:
    """By code. A code's first example is its plainest; the others show its other causes."""
    subjects = (trades, confirmations, orders, quotes, repo, controls, fields)
    return tuple(sorted((found for subject in subjects for found in subject.EXAMPLES), key=lambda found: found.number))


def examples_of(number: int) -> tuple[Example, ...]:
    """Of a Plaza code or one of our own. None for a code that the engine never sends."""
    return tuple(example for example in all_examples() if example.number == number)
