"""Reads the reference data: a folder of tables, a workbook, or a Moscow Exchange file."""

from pathlib import Path

from messages_catalog.tables import Security
from messages_catalog.texts import files as texts
from plaza_core.errors import PlazaError
from plaza_core.files.config import FileOptions
from plaza_core.files.layout import Sheet
from plaza_core.files.sheets import read_sheets
from plaza_core.files.source import Source, StrPath
from plaza_core.reference.iss import IssSecurities
from plaza_core.reference.tables import ReferenceTables, header_score, table_named
from rules.reference import Reference

_SUFFIXES = frozenset({".csv", ".tsv", ".tab", ".txt", ".json", ".jsonl", ".ndjson", ".xml", ".xlsx", ".xlsm", ".xls"})


def load_reference(path: StrPath, options: FileOptions | None = None) -> Reference:
    """Raises PlazaError, with the file, row and column, for data that cannot be used."""
    options = options or FileOptions()
    tables, exchange = ReferenceTables(options), IssSecurities(options)
    files = files_in(Path(path))
    for file in files:
        source = Source(file, options.encoding)
        try:
            for sheet in read_sheets(source, options, header_score(_stem(file))):
                _take(source, sheet, _stem(file), tables, exchange)
        finally:
            source.close()
    securities: list[Security] = exchange.securities()
    if not securities and (not tables.has_issues or any(_stem(file) == "SECURITIES" for file in files)):
        from plaza_core.moex.securities import read_securities

        securities = read_securities(Path(path), options)
    if not securities and not tables.has_issues:
        raise PlazaError(texts.NO_ISSUES(path=str(path)))
    return tables.reference(securities)


def _take(source: Source, sheet: Sheet, stem: str, tables: ReferenceTables, exchange: IssSecurities) -> None:
    if name := table_named(sheet.name):
        tables.read(name, source, sheet, required=True)
    elif name := table_named(stem):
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
