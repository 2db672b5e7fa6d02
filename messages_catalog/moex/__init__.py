"""The Moscow Exchange's Plaza II streams. `layouts` describes them; the rows and the look-up follow from it."""

from messages_catalog.moex.entries import Entry, find, names

__all__ = ["Entry", "find", "names"]
