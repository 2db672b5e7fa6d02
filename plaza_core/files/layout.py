"""What the reader says about a table and its rows."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from messages_catalog.texts import files as texts
from messages_catalog.wording import Phrase

Format = Literal["csv", "workbook", "jsonl", "json", "xml"]
Note = Callable[[Phrase], None]
"""Takes what the user should know but that stops nothing: the columns chosen, the rows skipped."""
_SHOWN = 60


def ignore(note: Phrase) -> None:
    """The `Note` of a caller that has nobody to tell."""


def brief(value: object) -> str:
    """A user's value, short enough for a message."""
    text = str(value)[: _SHOWN + 1].encode("utf-8", "replace").decode()
    return text if len(text) <= _SHOWN else f"{text[:_SHOWN]}…"


class Problem(NamedTuple):
    """Why a cell, or with no `field` a whole row, cannot be read."""

    field: str | None
    got: object
    phrase: Phrase


RawRow = tuple[int, list[Any] | dict[str, Any] | Problem]
"""A row's number, and its cells, or its keys and values, or the reason that it has neither."""


@dataclass(slots=True)
class Sheet:
    """A run of raw rows: a text file, a worksheet, or one table of a JSON or XML document."""

    format: Format
    name: str
    rows: Iterator[RawRow]
    headings: Sequence[Any] | None = None
    """Given where the format itself names the columns."""
    keyed: bool = False
    """Whether each row brings its own keys."""
    delimiter: str = ""


@dataclass(frozen=True, slots=True)
class Layout:
    """Where a table's fields are and how its values are written. None means that the file does not say."""

    name: str
    format: Format
    sheet: str = ""
    packed: bool = False
    encoding: str = ""
    delimiter: str = ""
    header_line: int = 0
    """The header's last line."""
    headings: tuple[str, ...] = ()
    columns: Mapping[str, int] = field(default_factory=dict)
    decimal: str | None = None
    date_order: str | None = None
    qty_unit: str | None = None
    """`lots` or `pieces`."""
    nkd_unit: str | None = None
    """`total` for the whole trade, or `bond` for one."""
    volume_nkd: str | None = None
    """`included` or `excluded`."""
    currency: str | None = None
    """The one that the volume's heading names."""
    exchange: bool = False
    """Whether the columns are the Moscow Exchange's own."""

    @property
    def place(self) -> Phrase | str:
        return texts.IN_SHEET(file=self.name, sheet=self.sheet) if self.sheet else self.name

    @property
    def unused(self) -> list[str]:
        used = set(self.columns.values())
        return [heading for index, heading in enumerate(self.headings) if heading and index not in used]

    def describe(self) -> Phrase:
        pairs = [(self.headings[index], name) for name, index in self.columns.items()]
        chosen = [name if heading == name else f"{brief(heading)} → {name}" for heading, name in pairs]
        text = texts.COLUMNS_AND_UNUSED if self.unused else texts.COLUMNS
        return text(place=self.place, columns=chosen, unused=[brief(heading) for heading in self.unused])


class TableRow(NamedTuple):
    """`values` has each filled cell by field, and `cells` has them all as written, parallel to the headings."""

    line: int
    layout: Layout
    cells: Sequence[Any]
    values: dict[str, Any]
    problems: tuple[Problem, ...] = ()
