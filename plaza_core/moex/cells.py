"""A row as it arrives: which table it is for, what it changes, and whether its cells fit their types."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

from pydantic import ValidationError

from messages_catalog.field_types import Misfit, misfits
from messages_catalog.moex.rows import cell_reader, row_model
from messages_catalog.moex.schema import STREAMS, TABLES, Table
from messages_catalog.tables import Row
from messages_catalog.texts import files as file_texts
from messages_catalog.texts import moex as texts
from messages_catalog.wording import Phrase
from plaza_core.errors import PlazaError
from plaza_core.files.layout import brief
from plaza_core.moex.revisions import Change

REPLICATION_FIELDS = ("replID", "replRev", "replAct")
NAMING_FIELDS = ("stream", "table")
_SPELLINGS = {name.lower(): name for table in TABLES for name in (*table.columns, *NAMING_FIELDS)}
_MISFITS = file_texts.MISFITS | {"not_integer": texts.NOT_INTEGER, "float": texts.INEXACT}
_read_counter = cell_reader(TABLES[0].columns["replID"])


class BadCell(Exception):
    """What is wrong with a cell, before it is known where the row stands."""

    def __init__(self, column: str, problem: Phrase) -> None:
        self.column, self.problem = column, problem

    @classmethod
    def of(cls, column: str, got: object, misfit: Misfit) -> "BadCell":
        text = _MISFITS.get(misfit.problem, _MISFITS["not_text"])
        return cls(column, text(got=brief(got), limit=misfit.limit))

    @property
    def phrase(self) -> Phrase:
        return file_texts.IN_COLUMN(column=self.column, problem=self.problem)


class Origin(NamedTuple):
    """Where a row came from: a file and a line, or for a callback's row its table."""

    place: Phrase | str
    line: int | None = None

    def error(self, problem: Phrase) -> PlazaError:
        if self.line is None:
            return PlazaError(file_texts.IN_FILE(place=self.place, problem=problem))
        return PlazaError(file_texts.AT_ROW(place=self.place, row=self.line, problem=problem))

    @contextmanager
    def blamed(self) -> Iterator[None]:
        try:
            yield
        except BadCell as bad:
            raise self.error(bad.phrase) from None


def column_name(heading: object) -> str | None:
    """The document's spelling of a column, given in any letter case."""
    return _SPELLINGS.get(heading.strip().lower()) if isinstance(heading, str) else None


def known_cells(record: Mapping[Any, Any]) -> dict[str, Any]:
    return {name: value for key, value in record.items() if (name := column_name(key))}


def tables_of(stream: object) -> Mapping[str, Table]:
    tables = STREAMS.get(str(stream).strip().upper())
    if tables is None:
        raise BadCell("stream", texts.UNKNOWN_STREAM(got=brief(stream or ""), known=list(STREAMS)))
    return tables


def find_table(stream: object, name: object) -> Table:
    tables = tables_of(stream)
    table = tables.get(str(name).strip().upper())
    if table is None:
        raise BadCell("table", texts.UNKNOWN_TABLE(stream=stream, got=brief(name or ""), known=list(tables)))
    return table


def change_of(cells: Mapping[str, Any]) -> Change:
    counters = []
    for name in REPLICATION_FIELDS:
        try:
            counters.append(_read_counter(cells.get(name)))
        except Misfit as misfit:
            raise BadCell.of(name, cells[name], misfit) from None
    row_id, revision, action = counters
    return Change(row_id, revision, bool(action))


def typed_row(table: Table, cells: Mapping[str, Any]) -> Row:
    try:
        return row_model(table).model_validate(cells)
    except ValidationError as error:
        column, misfit = next(iter(misfits(error).items()))
        raise BadCell.of(column, cells[column], misfit) from None


def best_fit(tables: Collection[Table], columns: Collection[str]) -> Table:
    """The table that has the most of these columns; of equals, the first."""
    return max(tables, key=lambda table: len(table.columns.keys() & columns))
