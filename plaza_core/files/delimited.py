"""CSV and its kin. A line with a stray quote spoils no other line."""

import csv
import re
from collections.abc import Callable, Iterator
from itertools import islice, tee

from messages_catalog.texts import files as texts
from plaza_core.files import limits
from plaza_core.files.layout import Problem, RawRow, Sheet
from plaza_core.files.lookahead import Lookahead

Line = tuple[int, str | Problem]
Score = Callable[[list[str]], tuple[bool, int]]
"""Whether these cells are a header, and how many of them are known headings."""
DELIMITERS = ",;\t|"
_EXCEL_HINT = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)


def delimited_sheet(lines: Iterator[Line], delimiter: str | None, score: Score) -> Sheet:
    if delimiter is None:
        lines, *trials = tee(lines, len(DELIMITERS) + 2)
        hint = _EXCEL_HINT.fullmatch(str(next(trials.pop())[1]))
        delimiter = hint[1] if hint else _best_delimiter(trials, score)
    return Sheet("csv", "", _rows(lines, delimiter), delimiter=delimiter)


def _best_delimiter(trials: list[Iterator[Line]], score: Score) -> str:
    """The one that splits a line into known headings: decimal commas make mere counting unreliable."""
    best, chosen = (False, 0, 0), DELIMITERS[0]
    for rows in islice(zip(*map(_rows, trials, DELIMITERS), strict=False), limits.ROWS_ABOVE_HEADER):
        for delimiter, (_, cells) in zip(DELIMITERS, rows, strict=True):
            if isinstance(cells, list) and len(cells) <= limits.COLUMNS and (*score(cells), len(cells)) > best:
                best, chosen = (*score(cells), len(cells)), delimiter
        if best[0]:
            break
    return chosen


def _rows(source: Iterator[Line], delimiter: str) -> Iterator[RawRow]:
    lines = Lookahead(source)
    for number, line in lines:
        if not isinstance(line, str):
            yield number, line
        elif '"' not in line:
            yield number, line.rstrip("\r\n").split(delimiter)
        else:
            yield number, _quoted_row(line, lines, delimiter)


def _quoted_row(line: str, lines: Lookahead[Line], delimiter: str) -> list[str] | Problem:
    try:
        cells = _split(line.rstrip("\r\n") + "\n", delimiter, strict=False)
    except csv.Error:
        return Problem(None, None, texts.CELL_TOO_LONG(size=csv.field_size_limit()))
    return _row_over_lines(line, lines, delimiter) if cells[-1].endswith("\n") else cells


def _row_over_lines(text: str, lines: Lookahead[Line], delimiter: str) -> list[str] | Problem:
    """A quote that is still open at the line's end must close properly within a few lines."""
    for count, (_, line) in enumerate(islice(lines.ahead(), limits.LINES_IN_A_CELL), 1):
        if not isinstance(line, str) or len(text := text + line) > limits.RECORD_SIZE:
            break
        try:
            cells = _split(text, delimiter, strict=True) if '"' in line else None
        except csv.Error as error:
            if "end of data" in str(error):
                continue
            break
        if cells is not None:
            for _ in range(count):
                next(lines)
            return cells
    return Problem(None, None, texts.OPEN_QUOTE())


def _split(text: str, delimiter: str, *, strict: bool) -> list[str]:
    return next(csv.reader([text], delimiter=delimiter, skipinitialspace=True, strict=strict))
