"""The rows of table dumps and row streams: in a file, a workbook or a folder."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from messages_catalog.moex.schema import NAMESAKES, STREAMS, TABLES, Column, Table
from messages_catalog.texts import files as texts
from plaza_core.files import limits
from plaza_core.files.config import FileOptions
from plaza_core.files.headings import Vocabulary
from plaza_core.files.layout import Problem, Sheet, brief
from plaza_core.files.lookahead import Lookahead
from plaza_core.files.sheets import read_sheets
from plaza_core.files.source import Source
from plaza_core.files.table import Table as SheetReader
from plaza_core.files.values import Kind
from plaza_core.moex.cells import NAMING_FIELDS, BadCell, Origin, best_fit, find_table, known_cells
from plaza_core.reference import files_in

_IDS = frozenset({"replID", "replRev", "TRADENO"})
_SECURITY_KEY = ("SECBOARD", "SECCODE")
_TELLING_COLUMNS = {"SECURITIES": {"SECCODE", "MINSTEP"}, "ALL_TRADES": {"SECCODE", "TRADENO"}}
_STREAM_NAME = re.compile("|".join(STREAMS))
_TABLE_NAME = re.compile(rf"(?<![A-Z])(?:{'|'.join(NAMESAKES)})(?![A-Z])")


def _kind(column: Column) -> Kind:
    if column.type == "t":
        return Kind.TIME if "TIME" in column.name else Kind.DATE
    return Kind.ID if column.name in _IDS else Kind.TEXT if column.type[0] == "c" else Kind.NUMBER


_VOCABULARY = Vocabulary(
    texts.WHAT_COLUMNS(columns=_SECURITY_KEY),
    {name: _kind(column) for table in TABLES for name, column in table.columns.items()}
    | dict.fromkeys(NAMING_FIELDS, Kind.TEXT),
    lambda found: len(found) > 1,
)


class Arrival(NamedTuple):
    table: Table
    cells: Mapping[str, Any]
    origin: Origin
    unreadable: Sequence[BadCell] = ()


def read_rows(path: Path, options: FileOptions, wanted: Collection[str] = NAMESAKES) -> Iterator[Arrival]:
    """The rows of the tables with the wanted names. A folder may have a folder for each stream."""
    folders = [path / name for name in STREAMS if (path / name).is_dir()]
    for file in (file for folder in (path, *folders) for file in files_in(folder)):
        if file.is_file() and not file.stat().st_size:
            continue
        source = Source(file, options.encoding)
        try:
            for sheet in read_sheets(source, options, _VOCABULARY.score):
                yield from _Dump(source, sheet, _named_tables(file, sheet), wanted, alone=file == path).rows(options)
        finally:
            source.close()


def _named_tables(file: Path, sheet: Sheet) -> list[Table]:
    """The tables that the sheet's name, or else the file's, may mean. A stream's name beside it narrows them."""
    labels = [label.upper() for label in (sheet.name, file.name, file.parent.name)]
    stream = next((found[0] for label in labels if (found := _STREAM_NAME.search(label))), "")
    names = _TABLE_NAME.findall(labels[0]) or _TABLE_NAME.findall(labels[1])
    tables = [table for name in names for table in NAMESAKES[name]]
    market = stream.partition("_")[0]
    return [table for table in tables if table.market == market] or tables


class _Dump:
    """One sheet. Its rows name their tables, or its own name does; given `alone`, its columns may."""

    def __init__(
        self, source: Source, sheet: Sheet, named: list[Table], wanted: Collection[str], *, alone: bool
    ) -> None:
        self._source, self._sheet, self._named, self._wanted, self._alone = source, sheet, named, wanted, alone
        self._place = texts.IN_SHEET(file=source.name, sheet=sheet.name) if sheet.name else source.name

    def rows(self, options: FileOptions) -> Iterator[Arrival]:
        rows = self._records() if self._sheet.keyed else self._lines(options)
        return (row for row in rows if row.table.name in self._wanted)

    def _records(self) -> Iterator[Arrival]:
        records = Lookahead(self._sheet.rows)
        ahead = (record for _, record in islice(records.ahead(), limits.ROWS_ABOVE_HEADER))
        first = next((record for record in ahead if isinstance(record, dict)), {})
        columns = known_cells(first).keys()
        table = self._table_with(columns, list(first))
        if table is None and "table" not in columns:
            return
        for line, record in records:
            origin = Origin(self._place, line)
            if isinstance(record, Problem):
                raise origin.error(record.phrase)
            yield self._arrival(table, known_cells(dict(record)), origin)

    def _lines(self, options: FileOptions) -> Iterator[Arrival]:
        reader = SheetReader(self._source, self._sheet, _VOCABULARY, options)
        columns = reader.layout.columns.keys()
        table = self._table_with(columns, reader.nearest)
        if not reader.found or (table is None and "table" not in columns):
            return
        reader.start()
        for row in reader:
            origin = Origin(self._place, row.line)
            for problem in row.problems:
                if problem.field is None:
                    raise origin.error(problem.phrase)
            unreadable = [BadCell(problem.field or "", problem.phrase) for problem in row.problems]
            yield self._arrival(table, row.values, origin)._replace(unreadable=unreadable)

    def _table_with(self, columns: Collection[str], headings: Sequence[str]) -> Table | None:
        """None for a row stream, for a table that is not wanted, and for a sheet that is something else."""
        if "table" in columns:
            return None
        told = [name for name, telling in _TELLING_COLUMNS.items() if self._alone and telling <= set(columns)]
        tables = [*self._named, *(table for name in told for table in NAMESAKES[name])]
        is_iss = "SECID" in headings and "SECCODE" not in columns
        if not tables or is_iss or not headings or (self._source.workbook and not columns):
            return None
        table = best_fit(tables, columns)
        if table.name not in self._wanted:
            return None
        missing = [name for name in _SECURITY_KEY if name not in columns]
        if "SECBOARD" in table.columns and missing:
            found = [brief(heading) for heading in headings[:20]]
            raise Origin(self._place).error(texts.NO_COLUMNS(columns=missing, found=found))
        return table

    @staticmethod
    def _arrival(table: Table | None, cells: Mapping[str, Any], origin: Origin) -> Arrival:
        if table is None or cells.get("stream"):
            with origin.blamed():
                table = find_table(cells.get("stream"), table.name if table else cells.get("table"))
        return Arrival(table, cells, origin)
