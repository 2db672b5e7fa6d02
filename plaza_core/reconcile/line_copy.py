"""A copy of a CSV file's data that DuckDB and our reader split alike: UTF-8, and one whole row on every line.

Any other line is kept apart for the reader, and leaves a row of blanks behind, so that rows still count lines.
A file that needs no change is linked, not copied.
"""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, suppress
from itertools import compress
from pathlib import Path
from typing import IO

from plaza_core.files import header, limits
from plaza_core.files.asides import filled_cells
from plaza_core.files.delimited import delimited_sheet
from plaza_core.files.source import CHUNK, Source
from plaza_core.reconcile.inputs import FileInput
from plaza_core.reconcile.recall import Recall
from plaza_core.reconcile.rows import Row
from plaza_core.reconcile.shelf import Shelf

_ODD_CHARACTER = re.compile("[\0\ud800-\udfff]")
_WANTED = re.compile(b"\x01")
_BUFFER = 1 << 20
_NEARBY = 200
"""Lines. One cell of text near a total or a repeated header may be a caption; elsewhere it is an unreadable row."""


class Unsuited(Exception):
    """The file needs the reader from its first row to its last."""


class LineCopy:
    def __init__(self, source: FileInput, path: Path) -> None:
        self.source = source
        self.layout = layout = source.file.layout
        self.path = path
        self.width = len(layout.headings)
        self.size = 0
        self.lines_above = 0
        self._recall = Recall(source.file)
        self.has_rows = False
        self.dates_have_times = False
        self._odd: Shelf[tuple[int, str]] = Shelf()
        self._in_open_quote = 0
        self._asides: set[int] = set()
        self._captions: set[int] = set()
        self._blank_row = layout.delimiter * (self.width - 1) + "\n"
        self._flesh = bytes(set(range(256)) - set(f'{layout.delimiter}"\n'.encode()))
        """Without these bytes, unquoted whole rows are rows of blanks."""
        mark = re.escape(layout.delimiter)
        cell = rf'(?:"[^"]*+(?:""[^"]*+)*+"|[^"{mark}]*+)'
        self._whole_row = re.compile(rf"{cell}(?:{mark}{cell}){{{self.width - 1}}}")

    def write(self) -> None:
        if self._link():
            return
        encoding = self.source.file.options.encoding
        with closing(Source(self.source.side.name, encoding)) as text, self.path.open("wb", _BUFFER) as copy:
            for _ in range(self.layout.header_line):
                text.readline()
            while piece := text.read():
                piece += (end := text.readline())
                if len(end) > csv.field_size_limit() // 2:
                    raise Unsuited
                if not self.size:
                    self.dates_have_times = self._has_times(piece)
                copy.write(self._regular(piece))

    @property
    def spelling(self) -> object:
        """Where two copies have the same, equal lines hold equal figures."""
        return self.source.side.tables[0].columns, self.width, self.layout.delimiter, self.layout.decimal

    def opened(self) -> IO[bytes]:
        """At its first row."""
        file = self.path.open("rb", _BUFFER)
        for _ in range(self.lines_above):
            file.readline()
        return file

    def odd_rows(self) -> Iterator[Row]:
        return self._read(self._odd)

    def rows(self, marks: bytearray) -> Iterator[Row]:
        """Those that are marked. A row of blanks yields nothing."""
        return self._read(self._lines(marks))

    def marks(self, numbers: Iterable[int]) -> bytearray:
        """A byte for each row: 1 if its place in the copy, from 0, is among `numbers`."""
        wanted = bytearray(self.size)
        for number in numbers:
            wanted[number] = 1
        return wanted

    def place(self, row: Row) -> int:
        return row.line - self.layout.header_line - 1

    def close(self) -> None:
        self._odd.close()

    def _link(self) -> bool:
        """Whether the file is ASCII with whole unquoted rows under one line of headings, and now stands as the copy."""
        if self.layout.packed or self.layout.header_line != 1 or self.layout.encoding not in ("ascii", "utf-8"):
            return False
        original, size = Path(self.source.side.name), 0
        flesh = bytes(code for code in self._flesh if 0 < code < 128 and code != ord("\r"))
        with original.open("rb") as file:
            headings = file.readline()
            if b'"' in headings or b"\r" in headings:
                return False
            while piece := file.read(CHUNK):
                piece += file.readline(csv.field_size_limit() // 2)
                if not (piece.endswith(b"\n") and (lines := self._whole_rows(piece, flesh))):
                    return False
                if not size:
                    self.dates_have_times = self._has_times(piece.decode())
                size += lines
        with suppress(OSError):
            self.path.symlink_to(original.resolve())
            self.size, self.lines_above = size, 1
        return bool(self.lines_above)

    def _whole_rows(self, data: bytes, flesh: bytes) -> int:
        """How many lines there are, if all of them are whole rows."""
        skeleton = data.translate(None, flesh)
        lines = len(skeleton) // self.width
        return lines if skeleton == self._blank_row.encode() * lines else 0

    def _lines(self, marks: bytearray) -> Iterator[tuple[int, str]]:
        first = self.layout.header_line + 1
        with self.opened() as copy:
            lines = compress(copy, marks.rstrip(b"\0"))
            numbers = (first + found.start() for found in _WANTED.finditer(marks))
            yield from zip(numbers, map(bytes.decode, lines), strict=False)

    def _has_times(self, piece: str) -> bool:
        index = self.layout.columns.get("trade_date")
        rows = (line.split(self.layout.delimiter) for line in piece.splitlines())
        return index is not None and any(":" in cells[index] for cells in rows if len(cells) > index)

    def _regular(self, piece: str) -> bytes:
        if "\r" in piece:
            piece = piece.replace("\r\n", "\n").replace("\r", "\n")
        piece += "" if piece.endswith("\n") else "\n"
        clean = "\0" not in piece if piece.isascii() else not _ODD_CHARACTER.search(piece)
        if clean and not self._in_open_quote:
            data = piece.encode()
            if lines := self._whole_rows(data, self._flesh):
                self.size += lines
                return data
        return "".join(self._regular_line(line, clean) for line in piece.split("\n")[:-1]).encode()

    def _regular_line(self, line: str, clean: bool) -> str:
        self.size += 1
        delimiter, quoted = self.layout.delimiter, '"' in line
        whole = self._whole_row.fullmatch(line) if quoted else line.count(delimiter) == self.width - 1
        if whole and not self._in_open_quote and (clean or not _ODD_CHARACTER.search(line)):
            return line + "\n"
        # The lines after an open quote may belong to its cell.
        self._in_open_quote = limits.LINES_IN_A_CELL if quoted and not whole else max(self._in_open_quote - 1, 0)
        self._odd.add(0, (self.layout.header_line + self.size, line + "\n"))
        return self._blank_row

    def _read(self, lines: Iterable[tuple[int, str]]) -> Iterator[Row]:
        for number, cells in delimited_sheet(iter(lines), self.layout.delimiter, lambda _: (False, 0)).rows:
            read = self._recall.convert if isinstance(cells, list) else self.source.file.convert
            row = read(number, cells)  # type: ignore[arg-type]
            if row is None:
                self._asides.update([number // _NEARBY] if isinstance(cells, list) and any(cells) else [])
            elif row.problems and self._may_start_section(number, row.cells):
                raise Unsuited
            else:
                self.has_rows = True
                yield self.source.row(row)
        if any(place + step in self._asides for place in self._captions for step in (-1, 0, 1)):
            raise Unsuited

    def _may_start_section(self, number: int, cells: Sequence[object]) -> bool:
        """Whether a row is a header or a caption depends on its neighbours, which only the reader sees."""
        filled = filled_cells(cells)
        if header.has_figures(filled, 1):
            return header.is_numbering(filled)
        if filled:
            self._captions.add(number // _NEARBY)
        return len(filled) > 1
