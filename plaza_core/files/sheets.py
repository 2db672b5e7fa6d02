"""Tells a file's format by its content, and hands it to that format's reader."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, groupby

from messages_catalog.texts import files as texts
from plaza_core.errors import PlazaError
from plaza_core.files import limits
from plaza_core.files.config import FileOptions
from plaza_core.files.delimited import Line, Score, delimited_sheet
from plaza_core.files.json_document import JsonDocument, holds_tables
from plaza_core.files.json_records import decode, read_record, too_long
from plaza_core.files.layout import Problem, RawRow, Sheet
from plaza_core.files.source import Source

_COMMENTS = ("#", "//", "```")
_LINES_SUFFIXES = (".jsonl", ".ndjson")
_ARRAY = re.compile(r'\[\s*($|[\[\]{"0-9])')
_ARRAY_OF_RECORDS = re.compile(r"\[\s*($|\{)")
_ISS_BLOCK = re.compile(r"(securities|marketdata|trades|history|dataversion)(_yields|\.cursor)?")
_LINE_ENDS = ("\n", "\r")


def read_sheets(source: Source, options: FileOptions, score: Score) -> Iterator[Sheet]:
    """A workbook's sheets may be read in any order; those of any other format only as they come."""
    if source.workbook:
        from plaza_core.files.workbook import workbook_sheets

        return workbook_sheets(source.name, source.workbook, options.sheet)
    number, first = _first_content(source, 0)
    if not first:
        raise PlazaError(texts.EMPTY(file=source.name))
    start = first.lstrip()
    if start.startswith("<") and source.suffix not in _LINES_SUFFIXES:
        from plaza_core.files.iss_xml import xml_sheets

        return xml_sheets(source.name, start, source.read)
    if start.startswith("{") or _ARRAY.match(start) or _mostly_records(source):
        return _json_sheets(source, number, first)
    sheet = delimited_sheet(_lines(source, number, [first]), options.delimiter, score)
    return _iss_blocks(sheet) if _ISS_BLOCK.fullmatch(start.rstrip()) else iter([sheet])


def _iss_blocks(sheet: Sheet) -> Iterator[Sheet]:
    """ISS's CSV holds several tables, each under a line with its name."""
    name = ""

    def block_of(row: RawRow) -> str:
        nonlocal name
        if isinstance(row[1], list) and len(row[1]) == 1 and _ISS_BLOCK.fullmatch(row[1][0]):
            name = row[1][0]
        return name

    return (replace(sheet, name=block, rows=rows) for block, rows in groupby(sheet.rows, block_of))


def _first_content(source: Source, number: int) -> tuple[int, str]:
    """The next line that is neither blank nor a comment. A table's header may start with `#`, for "number"."""
    while line := source.readline():
        number += 1
        start = line.lstrip()
        if start and (not start.startswith(_COMMENTS) or start.startswith(("#,", "#;", "#\t", "#|"))):
            break
    return number, line


def _mostly_records(source: Source) -> bool:
    """JSON Lines whose first line is broken."""
    lines = source.head.splitlines()
    records = sum(line.startswith('{"') for line in lines)
    return 2 * records >= len(lines) or (source.suffix in _LINES_SUFFIXES and records > 0)


def _json_sheets(source: Source, number: int, first: str) -> Iterator[Sheet]:
    held = [first]
    if _is_document(source, held):
        pieces = iter(source.read, "")
        return JsonDocument(source.name, "".join(held), lambda: _unfenced(next(pieces, "")), number).sheets()
    return iter([Sheet("jsonl", "", _records(_lines(source, number, held)), keyed=True)])


def _unfenced(text: str) -> str:
    return re.sub(r"(?m)^```\s*\Z", "\n", text) if "```" in text else text


def _is_document(source: Source, held: list[str]) -> bool:
    """One document, or a record on each line? A line that is read to settle it is added to `held`."""
    start = held[0].strip()
    if not start.startswith(("{", "[")):
        return False
    if _ARRAY_OF_RECORDS.match(start):
        return True
    if source.suffix in _LINES_SUFFIXES and start != "{":
        return False
    if len(held[0]) > limits.RECORD_SIZE:
        return not start.startswith('{"msg"')
    try:
        return holds_tables(decode(start)[0])
    except RecursionError:
        return False
    except json.JSONDecodeError as error:
        if error.pos < len(start):
            return source.suffix == ".json" and not _mostly_records(source)
    following = ""
    while not following and len(held) < limits.ROWS_ABOVE_HEADER and (line := source.readline()):
        held.append(line)
        following = line.strip()
    if start.endswith(("[", ":")) or not following.startswith("{"):
        return bool(following) or source.suffix == ".json"
    return following.endswith(",") or isinstance(read_record(following), Problem)


def _lines(source: Source, number: int, held: list[str]) -> Iterator[Line]:
    lines = filter(None, chain(held, iter(source.readline, "")))
    for count, line in enumerate(lines, number):
        if len(line) <= limits.RECORD_SIZE:
            yield count, line
            continue
        yield count, too_long()
        while not line.endswith(_LINE_ENDS):
            line = next(lines, "\n")


def _records(lines: Iterator[Line]) -> Iterator[RawRow]:
    for number, line in lines:
        if not isinstance(line, str):
            yield number, line
        elif (start := line.lstrip()) and not start.startswith(_COMMENTS):
            yield number, read_record(start)
