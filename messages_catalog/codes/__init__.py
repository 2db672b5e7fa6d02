"""Reply codes. Each venue numbers its own, so a code is found by venue and number."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from typing import Literal

from messages_catalog.wording import Phrase, Text

Venue = Literal["plaza", "core", "moex", "spb"]
VENUES: tuple[Venue, ...] = ("plaza", "core", "moex", "spb")
"""`core` holds Plaza Core's own codes: 0, and 9001 and up."""


@dataclass(frozen=True, slots=True)
class Code:
    """A reply code. `variants` word the same code for causes that its main text does not fit."""

    venue: Venue
    number: int
    text: Text
    variants: Mapping[str, Text] = field(default_factory=dict)
    mend: Text | None = None
    """How to mend a message that was refused with this code. It takes no arguments."""
    slots: tuple[str, ...] = ()
    """The arguments that fill the printf slots of the venue's own text, in its order."""
    unsent: Phrase | None = None
    """Why the engine never answers with this code, if it never does."""


@cache
def codes_of(venue: Venue) -> Mapping[int, Code]:
    """A venue's codes by number. They are loaded on first use, so that a router that words nothing pays nothing."""
    return {code.number: code for code in import_module(f"{__name__}.{venue}").CODES}
