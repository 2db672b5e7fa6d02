"""Cells as people and spreadsheets write them, read exactly. What could mean two things is never guessed."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from datetime import date, datetime, time
from decimal import Decimal
from enum import Enum, auto
from typing import Any

from messages_catalog.texts import files as texts
from messages_catalog.wording import Text
from plaza_core.files import dates
from plaza_core.files.source import is_undecoded

EXCEL_DIGITS = 15
_LONGEST = 100
_MAGNITUDES = range(-30, 30)
"""Powers of ten. Within them, the formulas are exact."""
_PLAIN = re.compile(r"(?:[0-9]{1,29}|(?![1-9][0-9]{0,2}[.,][0-9]{3}$)[0-9]{1,29}([.,])[0-9]{1,29})")
_TWO_READINGS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_UNIT = r"(?:[$€₽₴%]|руб\.?|р\.|грн\.?|шт\.?|pcs\.?|rub|rur|usd|eur|uah)"
_DRESSED = re.compile(
    rf"(?P<sign>[-+(]?) ?{_UNIT}? ?(?P<inner>-?)(?P<figures>[0-9.,](?:[0-9.,' ]*[0-9.,])?)"
    rf"(?P<power>e[-+]?[0-9]{{1,2}})? ?{_UNIT}?(?P<after>[-)]?)"
)
_FIGURES = {
    mark: re.compile(
        rf"([0-9]*|[1-9][0-9]{{0,2}}(?P<gap>[ '{other}])[0-9]{{3}}(?:(?P=gap)[0-9]{{3}})*)(?:[{mark}]([0-9]*))?"
    )
    for mark, other in (".,", ",.")
}
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "’": "'"})
_GROUPED_ID = re.compile(r"[0-9]{1,3}(?:(?:[\s,'’][0-9]{3})+|(?:\.[0-9]{3})+)|[0-9]+(?=[.,]0{1,2}$)")
_NUMBER_SIGN = re.compile(r"^[№#]\s*(?=[0-9])")
NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}
"""For `str.translate`: full-width digits, letters and signs as the usual ones."""
_EXPONENT_ID = re.compile(r"[1-9](?:[.,]([0-9]+))?[eE]\+([0-9]{1,2})")
_AS_TEXT = re.compile(r"""="(.*)"|'([=+\-@'\t\r].*|[0-9]+)""", re.DOTALL)
_NO_VALUE = frozenset({"-", "–", "—", "0000-00-00", "0000-00-00 00:00:00"})


class Kind(Enum):
    TEXT = auto()
    ID = auto()
    """Text that a spreadsheet may have taken for a number."""
    NUMBER = auto()
    NUMBER_OR_TEXT = auto()
    """Returned as text, but its numbers show how the file writes them."""
    DATE = auto()
    """A date, or a datetime where the cell has a clock time."""
    TIME = auto()
    """A time, or a datetime where the cell has a date."""


class Rounded(Decimal):
    """A spreadsheet's number of more digits than the spreadsheet keeps."""


class Misread(ValueError):
    """A cell that is not of its column's kind. `text` takes the cell as `got`."""

    def __init__(self, text: Text) -> None:
        self.text = text


class Undecided(Misread):
    """A cell with two readings, which other cells of the file may settle."""


def is_empty(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def read_text(cell: Any) -> str:
    if not isinstance(cell, str):
        if isinstance(cell, dict | list):
            raise Misread(texts.NOT_ONE_VALUE)
        return format(cell, "f") if isinstance(cell, Decimal) and abs(cell.adjusted()) < _LONGEST else str(cell)
    if cell.isascii() and cell.isalnum():
        return cell
    text = cell.rstrip("\0").strip()
    if text.startswith(("=", "'")) and (kept := _AS_TEXT.fullmatch(text)):
        text = kept[1] or kept[2] or ""
    if is_undecoded(text):
        raise Misread(texts.UNDECODED)
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def read_id(cell: Any) -> str:
    if isinstance(cell, Rounded):
        raise Misread(texts.ROUNDED_ID)
    text = read_text(cell)
    if text.isdigit() and text.isascii():
        return text
    if text in _NO_VALUE:
        return ""
    text = _NUMBER_SIGN.sub("", text if text.isascii() else text.translate(NARROW))
    if short := _EXPONENT_ID.fullmatch(text):
        if not len(short[1] or "") == int(short[2]) < EXCEL_DIGITS:
            raise Misread(texts.ROUNDED_ID)
        return text[0] + (short[1] or "")
    grouped = _GROUPED_ID.match(text)
    if grouped and re.fullmatch(r"([.,]0{1,2})?", text[grouped.end() :]):
        return re.sub(r"\D", "", grouped[0])
    return text


class Style:
    """How one table writes numbers and dates: as an option says, or else as its unmistakable cells show."""

    def __init__(self, decimal: str | None = None, date_order: str | None = None) -> None:
        self._given_mark, self._given_order = decimal, date_order
        self._marks: Counter[tuple[str, str]] = Counter()
        self._orders: set[str] = set()
        self.point_by_default = False
        """Whether 1.234 has a decimal point when nothing shows otherwise. 1,234 never has a default."""
        self.hints: Mapping[str, str | None] = {}

    @property
    def decimal(self) -> str | None:
        points, commas = (sum(n for (_, seen), n in self._marks.items() if seen == mark) for mark in ".,")
        return self._given_mark or _prevailing(points, commas) or self.hints.get("decimal")

    @property
    def date_order(self) -> str | None:
        return self._given_order or (
            next(iter(self._orders)) if len(self._orders) == 1 else self.hints.get("date_order")
        )

    def read(self, kind: Kind, cell: Any, column: str) -> Any:
        """None for a cell that holds nothing."""
        if kind is Kind.NUMBER:
            return self._number(cell, column)
        if kind is Kind.DATE or kind is Kind.TIME:
            return self._moment(cell, kind)
        return (read_id(cell) if kind is Kind.ID else read_text(cell)) or None

    def _number(self, cell: Any, column: str) -> Decimal | None:
        if isinstance(cell, str):
            plain = _PLAIN.fullmatch(cell)
            mark = plain and plain[1]
            if not plain or (mark and self._given_mark not in (None, mark)):
                return self._dressed_number(read_text(cell), column)
            if mark:
                self._marks[column, mark] += 1
            return Decimal(cell.replace(",", "."))
        if type(cell) is int or isinstance(cell, Decimal):
            return _in_range(Decimal(cell))
        raise Misread(texts.NOT_NUMBER)

    def _dressed_number(self, text: str, column: str) -> Decimal | None:
        if not text or text in _NO_VALUE:
            return None
        text = unicodedata.normalize("NFKC", text[: _LONGEST + 1]).translate(_TYPOGRAPHY).lower()
        parts = _DRESSED.fullmatch(text) if len(text) <= _LONGEST else None
        signs = "".join(parts.group("sign", "inner", "after")) if parts else "?"
        if not parts or signs not in ("", "+", "-", "()") or not parts["figures"].strip(".,' "):
            raise Misread(texts.NOT_NUMBER)
        mark = self._given_mark or self._mark_of(parts["figures"], bool(parts["power"]), column)
        figures = _FIGURES[mark].fullmatch(parts["figures"])
        if not figures:
            raise Misread(texts.NOT_NUMBER)
        whole, fraction = re.sub(r"\D", "", figures[1]) or "0", f".{figures[3]}" if figures[3] else ""
        number = _in_range(Decimal(f"{'-' * (signs in ('-', '()'))}{whole}{fraction}{parts['power'] or ''}"))
        return Decimal(format(number, "f")) if parts["power"] else number

    def _mark_of(self, figures: str, has_power: bool, column: str) -> str:
        if _TWO_READINGS.fullmatch(figures) and not has_power:
            mark = _prevailing(self._marks[column, "."], self._marks[column, ","]) or self.decimal
            if mark is None and not (self.point_by_default and "." in figures):
                raise Undecided(texts.TWO_NUMBERS)
            return mark or "."
        last = max(figures.rfind("."), figures.rfind(","))
        if last < 0:
            return "."
        mark = figures[last] if figures.count(figures[last]) == 1 else ".,".replace(figures[last], "")
        if _FIGURES[mark].fullmatch(figures):
            self._marks[column, mark] += 1
        return mark

    def _moment(self, cell: Any, kind: Kind) -> date | datetime | time | None:
        if isinstance(cell, str):
            cell = read_text(cell if cell.isascii() else cell.translate(NARROW))
            if not cell or cell in _NO_VALUE:
                return None
        if kind is Kind.TIME and (clock := dates.read_time(cell)) is not None:
            return clock
        readings = dates.read_date(cell)
        if "" in readings:
            return readings[""]
        if len(readings) == 1 and not self._given_order:
            self._orders.update(readings)
            return next(iter(readings.values()))
        if len(readings) > 1 and not self.date_order:
            raise Undecided(texts.TWO_DATES)
        if self.date_order not in readings:
            raise Misread(texts.NOT_DATE if kind is Kind.DATE else texts.NOT_TIME)
        return readings[self.date_order or ""]


def _in_range(number: Decimal) -> Decimal:
    if not number.is_finite() or number.adjusted() not in _MAGNITUDES:
        raise Misread(texts.NOT_NUMBER)
    return number


def _prevailing(points: int, commas: int) -> str | None:
    """A stray cell does not unsettle a file, but a real mixture settles nothing."""
    return "." if points > 3 * commas else "," if commas > 3 * points else None
