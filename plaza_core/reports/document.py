"""What a report says, whatever its format. Its long tables wait on disk, so memory does not grow with them."""

import pickle
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from tempfile import TemporaryFile
from typing import NamedTuple

from messages_catalog.replies import canonical_text
from messages_catalog.wording import Language

Value = str | int | Decimal | None
"""An int is a count, a code or a row number; a Decimal is money."""

MOST_SOURCE_COLUMNS = 200
_LONGEST_CELL = 2_000


def cell_text(value: object) -> str:
    """A cell of the user's file, which may hold anything: 1e999999999 is not written out."""
    if isinstance(value, list | tuple):
        return ", ".join(map(cell_text, value))[:_LONGEST_CELL]
    vast = isinstance(value, Decimal) and abs(value.adjusted()) > _LONGEST_CELL
    text = str(value) if vast else canonical_text(value)
    return text if len(text) <= _LONGEST_CELL else f"{text[:_LONGEST_CELL]}…"


class SourceRow(NamedTuple):
    """A row of the user's file as it stands there. `marked` holds the positions of the cells at fault."""

    label: str
    headers: Sequence[str]
    cells: Sequence[str]
    marked: Collection[int] = ()

    def columns(self) -> Iterator[tuple[str, str, int]]:
        """Each cell's column: the label, the header, and how many equal headers came before it."""
        seen: dict[str, int] = {}
        for header in self.headers:
            seen[header] = seen.get(header, -1) + 1
            yield self.label, header, seen[header]


class Entry(NamedTuple):
    cells: Sequence[Value]
    sources: Sequence[SourceRow] = ()
    key: str = ""
    """Stays the same from run to run, wherever the row moves: the user's note is tied to it."""
    groups: Sequence[str] = ()
    """The bars of the chart that count this entry."""


class Column(NamedTuple):
    title: str
    width: int = 12
    """In characters."""


class Listing:
    """A table of any length. The `main` one is what the chart counts, and what the user writes notes on."""

    def __init__(self, title: str, columns: Sequence[Column], *, main: bool = False, labels: Sequence[str] = ()):
        self.title = title
        self.columns = columns
        self.main = main
        self.size = 0
        self.source_columns: dict[str, dict[tuple[str, str, int], None]] = {label: {} for label in labels}
        self._spool = TemporaryFile()  # noqa: SIM115 - Document.close closes it

    def add(self, entry: Entry) -> None:
        self.size += 1
        for source in entry.sources:
            known = self.source_columns.setdefault(source.label, {})
            for column in source.columns():
                if len(known) < MOST_SOURCE_COLUMNS:
                    known[column] = None
        pickle.dump(entry, self._spool)

    def __iter__(self) -> Iterator[Entry]:
        self._spool.seek(0)
        return (pickle.load(self._spool) for _ in range(self.size))

    def close(self) -> None:
        self._spool.close()


class Box(NamedTuple):
    """A short table of the summary."""

    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Value]]


class Bar(NamedTuple):
    group: str
    label: str
    size: int


@dataclass
class Document:
    lang: Language
    title: str = ""
    files: list[tuple[str, str]] = field(default_factory=list)
    figures: list[tuple[str, Value]] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    chart_title: str = ""
    bars: list[Bar] = field(default_factory=list)
    boxes: list[Box] = field(default_factory=list)
    listings: list[Listing] = field(default_factory=list)
    appendix: list[Box] = field(default_factory=list)

    def close(self) -> None:
        for listing in self.listings:
            listing.close()
