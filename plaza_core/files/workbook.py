"""Excel workbooks, through calamine, with the cells as Excel shows them."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import IO, Any
from xml.etree.ElementTree import ParseError

from defusedxml.ElementTree import fromstring
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from messages_catalog.texts import files as texts
from plaza_core.errors import PlazaError
from plaza_core.files import limits
from plaza_core.files.layout import RawRow, Sheet
from plaza_core.files.source import DAMAGE, ZIP, unpacks_too_far, workbook_too_large
from plaza_core.files.values import EXCEL_DIGITS, Rounded

Errors = dict[int, dict[int, str]]
"""The text of each cell that holds an error such as #N/A, by row and column."""
_CELL = rb'<(?:\w+:)?c [^<>]{0,200}?\br="([A-Z]{%s})([0-9]{1,9})"[^<>]{0,200}(?<!/)>'
_FILLED_CELL = re.compile(_CELL % b"1,3")
_FAR_CELL = re.compile(rb' r="([A-Z]{2,3})[0-9]+"[^<>]{0,200}(?<!/)>')
_ERROR_CELL = re.compile(_CELL % b"1,3" + rb"(?:<[^<>]{1,200}>[^<>]{0,9000}){0,3}?<(?:\w+:)?v>(#[^<>]{1,20})<")
_ALPHABET = 26
_PIECE = 1 << 20


def workbook_sheets(name: str, file: IO[bytes], wanted: str | None) -> Iterator[Sheet]:
    """The visible sheets, and a hidden one that is asked for by name."""
    with _damage_refused(name):
        file.seek(0)
        errors = _inspect(name, zipfile.ZipFile(file)) if file.read(len(ZIP)) == ZIP else {}
        if file.seek(0, io.SEEK_END) > limits.WORKBOOK_SIZE:
            raise workbook_too_large(name)
        file.seek(0)
        book = CalamineWorkbook.from_filelike(file)
    for about in book.sheets_metadata:
        shown = about.visible == SheetVisibleEnum.Visible or about.name.casefold() == (wanted or "").casefold()
        if shown and about.typ == SheetTypeEnum.WorkSheet:
            yield Sheet("workbook", about.name, _rows(name, book, about.name, errors.get(about.name, {})))


@contextmanager
def _damage_refused(name: str) -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        # A panic in calamine is no Exception, and its class cannot be imported.
        if isinstance(error, (CalamineError, ParseError, *DAMAGE)) or type(error).__name__ == "PanicException":
            raise PlazaError(texts.DAMAGED_WORKBOOK(file=name, reason=str(error))) from None
        raise


def _rows(name: str, book: CalamineWorkbook, title: str, errors: Errors) -> Iterator[RawRow]:
    with _damage_refused(name):
        sheet = book.get_sheet_by_name(title)
    if sheet.start is None:
        return
    # calamine keeps the blank rows above the first cell here, but not the blank columns to its left.
    margin: list[Any] = [""] * sheet.start[1]
    for number, row in enumerate(sheet.iter_rows(), 1):
        cells = margin + [_number(cell) if type(cell) is float else cell for cell in row]
        for column, error_text in errors.get(number, {}).items():
            cells[column : column + 1] = [error_text]
        yield number, cells


def _number(cell: float) -> Decimal:
    """Excel works to 15 digits: what a float holds beyond them is noise, such as 1619.8000000000002."""
    shown = f"{cell:.{EXCEL_DIGITS}g}"
    return Rounded(shown) if abs(cell) >= 10**EXCEL_DIGITS else Decimal(shown)


def _inspect(name: str, archive: zipfile.ZipFile) -> dict[str, Errors]:
    """Measures a workbook before calamine holds it all, and finds the error cells that calamine reads as blank."""
    members = archive.infolist()
    unpacked = sum(member.file_size for member in members)
    if limits.unpacks_too_far(unpacked, sum(member.compress_size for member in members)):
        raise unpacks_too_far(name)
    if unpacked > limits.WORKBOOK_SIZE:
        raise workbook_too_large(name)
    errors, area = {}, 0
    titles = _sheet_titles(archive)
    for member in members:
        # Every part is read, since reading is what shows a size to be falsely declared.
        with archive.open(member) as part:
            cells, errors[titles.get(member.filename, "")] = _scan(part)
        area += cells
    if area > limits.WORKBOOK_CELLS:
        raise workbook_too_large(name)
    return errors


def _sheet_titles(archive: zipfile.ZipFile) -> dict[str, str]:
    if "xl/workbook.xml" not in archive.namelist():
        return {}
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    paths = {link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/").removeprefix("xl/") for link in links}
    sheets = fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    return {
        paths[value]: sheet.get("name", "") for sheet in sheets for key, value in sheet.items() if key.endswith("}id")
    }


def _scan(part: IO[bytes]) -> tuple[int, Errors]:
    """The area of a sheet's filled cells, which calamine allocates whole, and its errors."""
    errors: Errors = {}
    height, width, tail = 0, _ALPHABET, b""
    while piece := part.read(_PIECE):
        text = tail + piece
        tail = text[-1000:]
        width = max([width, *(_column(letters) + 1 for letters in set(_FAR_CELL.findall(text)))])
        last = max(text.rfind(b"</c>"), text.rfind(b":c>"), 0)
        height = max([height, *(int(row) for _, row in _FILLED_CELL.findall(text, max(last - 40_000, 0)))])
        if b't="e"' in text:
            for letters, row, error in _ERROR_CELL.findall(text):
                errors.setdefault(int(row), {})[_column(letters)] = error.decode(errors="replace")
    return height * width, errors


def _column(letters: bytes) -> int:
    index = 0
    for letter in letters:
        index = index * _ALPHABET + letter - ord("A") + 1
    return index - 1
