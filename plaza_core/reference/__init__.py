"""Reads the reference data: a folder of tables, a workbook, or a Moscow Exchange file."""

import logging
from contextlib import closing
from pathlib import Path
from typing import Literal

from messages_catalog.tables import TABLES, Security
from messages_catalog.texts import files as texts
from plaza_core.errors import PlazaError
from plaza_core.files.config import FileOptions
from plaza_core.files.layout import Note, Sheet, ignore
from plaza_core.files.sheets import read_sheets
from plaza_core.files.source import Source, StrPath
from plaza_core.reference.iss import IssSecurities
from plaza_core.reference.tables import ReferenceTables, header_score, table_named
from rules.reference import Reference

_SUFFIXES = frozenset({".csv", ".tsv", ".tab", ".txt", ".json", ".jsonl", ".ndjson", ".xml", ".xlsx", ".xlsm", ".xls"})


def load_reference(
    path: StrPath, *, decimal: Literal[".", ","] | None = None, date_order: Literal["dmy", "mdy"] | None = None
) -> Reference:
    """Raises PlazaError, with the file, row and column, for data that cannot be used.

    `decimal` and `date_order` settle what a table leaves open. What is odd but usable is logged as a warning.
    """
    if decimal not in (None, ".", ",") or date_order not in (None, "dmy", "mdy"):
        raise ValueError("decimal is '.' or ',', and date_order is 'dmy' or 'mdy'")
    options = FileOptions(hints={"decimal": decimal, "date_order": date_order})
    return read_reference(path, options, lambda note: logging.getLogger("plaza_core").warning("%s", note.say("en")))


def read_reference(path: StrPath, options: FileOptions | None = None, note: Note = ignore) -> Reference:
    """`note` is told of a file that was not read, as `Calendar (1).csv` would not be, and of rows that name nothing."""
    options = options or FileOptions()
    tables, exchange = ReferenceTables(options), IssSecurities(options)
    files = files_in(Path(path))
    unread = []
    for file in files:
        before = tables.count
        if file == Path(path) or table_named(_stem(file)) or file.suffix.lower() != ".txt":
            _read_file(file, options, tables, exchange)
        unread += [file.name] * (tables.count == before and not table_named(_stem(file)))
    securities: list[Security] = exchange.securities()
    if not securities and (not tables.has_issues or any(_stem(file) == "SECURITIES" for file in files)):
        from plaza_core.moex.securities import read_securities

        securities = read_securities(Path(path), options)
    if not securities and not tables.has_issues:
        raise PlazaError(texts.NO_ISSUES(path=str(path)))
    if unread and not securities:
        note(texts.FILES_SKIPPED(path=str(path), files=unread, tables=list(TABLES)))
    reference = tables.reference(securities)
    for remark in tables.remarks_on(reference):
        note(remark)
    return reference


def _read_file(file: Path, options: FileOptions, tables: ReferenceTables, exchange: IssSecurities) -> None:
    with closing(Source(file, options.encoding)) as source:
        for sheet in read_sheets(source, options, header_score(_stem(file))):
            _take(source, sheet, _stem(file), tables, exchange)


def _take(source: Source, sheet: Sheet, stem: str, tables: ReferenceTables, exchange: IssSecurities) -> None:
    if name := table_named(sheet.name):
        tables.read(name, source, sheet, required=True)
    elif (name := table_named(stem)) and sheet.name not in ("securities", "marketdata"):
        tables.read(name, source, sheet, required=not sheet.name)
    else:
        exchange.read(source, sheet)


def _stem(file: Path) -> str:
    return file.name.partition(".")[0]


def files_in(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    return [file for file in sorted(path.iterdir()) if file.is_file() and _may_hold_a_table(file)]


def _may_hold_a_table(file: Path) -> bool:
    """Not a backup, a lock file or a README."""
    suffix = Path(file.name.lower().removesuffix(".gz").removesuffix(".zip")).suffix
    return suffix in _SUFFIXES and not file.name.startswith((".", "~$"))
