"""The venue's reference tables, each row validated, and each fault traced to its cell."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from functools import cache
from itertools import islice
from typing import Any

from pydantic import ValidationError

from messages_catalog.field_types import Misfit, misfits
from messages_catalog.tables import TABLES, Row, Security
from messages_catalog.texts import files as texts
from messages_catalog.wording import Phrase
from plaza_core.errors import PlazaError
from plaza_core.files.config import FileOptions
from plaza_core.files.headings import Vocabulary, fold
from plaza_core.files.layout import Sheet, TableRow, brief
from plaza_core.files.source import Source
from plaza_core.files.table import Table
from plaza_core.files.typed_fields import canonical_cells, kinds_of
from plaza_core.files.values import Kind, Misread
from plaza_core.reference.strays import strays
from rules.reference import Reference
from rules.registry import BadRow

_BY_FOLDED_NAME = {fold(name): name for name in TABLES} | {fold(name) + "s": name for name in TABLES if name != "Bond"}
"""A file called `bonds` is more likely the exchange's."""
# Where a blank is as good as a value: no listing, no depository, no item.
_MAY_BE_BLANK = frozenset({"lstg", "depo_accounts", "item_name", "item_value"})
_UPPER_CASE = frozenset(
    {"issue_type", "active_type", "price_currency", "nominal_currency", "curr_code", "depo_accounts"}
)
_STRAYS_SHOWN = 5
_CODE_SECTIONS = ("bl_currency", "bl_pay_condition", "bl_depo")


def table_named(name: str) -> str | None:
    return _BY_FOLDED_NAME.get(fold(name))


def header_score(stem: str) -> Callable[[list[str]], tuple[bool, int]]:
    from plaza_core.reference.iss import SECURITIES

    name = table_named(stem)
    return (_vocabulary(name) if name else SECURITIES).score


def _required(name: str) -> list[str]:
    return [column for column, about in TABLES[name].model_fields.items() if about.is_required()]


@cache
def _vocabulary(name: str) -> Vocabulary:
    kinds = kinds_of(TABLES[name]) | ({"item_value": Kind.NUMBER_OR_TEXT} if name == "Registry" else {})
    required = set(_required(name))
    return Vocabulary(texts.WHAT_COLUMNS(columns=_required(name)), kinds, lambda found: required <= set(found))


def cell_error(row: TableRow, name: str | None, problem: Phrase) -> PlazaError:
    return PlazaError(_at_cell(row, name, problem))


def _at_cell(row: TableRow, name: str | None, problem: Phrase) -> Phrase:
    place = row.layout.place
    if name is None:
        return texts.AT_ROW(place=place, row=row.line, problem=problem)
    column = row.layout.headings[row.layout.columns[name]] if name in row.layout.columns else name
    return texts.AT_CELL(place=place, row=row.line, column=column, problem=problem)


def _explained(misfit: Misfit, got: object) -> Phrase:
    return texts.MISFITS.get(misfit.problem, texts.MISFITS["not_text"])(got=brief(got), limit=misfit.limit)


class ReferenceTables:
    def __init__(self, options: FileOptions) -> None:
        self._options = options
        self._rows: dict[str, list[Row]] = {}
        self._origins: dict[str, list[TableRow]] = {}
        self._places: dict[str, Phrase | str] = {}

    @property
    def count(self) -> int:
        return len(self._rows)

    @property
    def has_issues(self) -> bool:
        return bool(self._rows.get("Issue"))

    def read(self, name: str, source: Source, sheet: Sheet, *, required: bool) -> None:
        """`required` is false for one of several sheets in a file that is named after the table."""
        table = Table(source, sheet, _vocabulary(name), self._options)
        place = table.layout.place
        if not table.found:
            absent = set(_required(name)) - _vocabulary(name).match(table.nearest, {}).columns.keys()
            if (required and (table.nearest or not sheet.name)) or len(absent) < len(_required(name)) - 1:
                problem = texts.NO_COLUMNS(columns=sorted(absent), found=[brief(text) for text in table.nearest[:20]])
                raise PlazaError(texts.IN_FILE(place=place, problem=problem))
            return
        if name in self._places:
            raise PlazaError(texts.TABLE_TWICE(table=name, places=[self._places[name], place]))
        self._places[name], self._rows[name], self._origins[name] = place, [], []
        table.start()
        for row in table:
            self._rows[name].append(_validated(name, table, row))
            self._origins[name].append(row._replace(cells=(), values={}))

    def reference(self, securities: list[Security]) -> Reference:
        try:
            return Reference(self._rows, securities)
        except BadRow as bad:
            raise cell_error(
                self._origins[bad.table][bad.index], bad.column, _explained(bad.misfit, bad.value)
            ) from None

    def remarks_on(self, reference: Reference) -> Iterator[Phrase]:
        found = strays(reference)
        for table, position, column, missing_from in islice(found, _STRAYS_SHOWN):
            problem = texts.UNKNOWN_IN_ROW(got=brief(getattr(self._rows[table][position], column)), table=missing_from)
            yield _at_cell(self._origins[table][position], column, problem)
        if more := sum(1 for _ in found):
            yield texts.MORE_UNKNOWN(count=more)


def _validated(name: str, table: Table, row: TableRow) -> Row:
    for problem in row.problems:
        if problem.field is None or problem.phrase.text is not texts.NOT_NUMBER:
            raise cell_error(row, problem.field, problem.phrase)
    cells: dict[str, Any] = dict.fromkeys(_MAY_BE_BLANK, "") | canonical_cells(row)
    cells |= {column: cells[column].upper() for column in _UPPER_CASE & cells.keys()}
    if cells.get("section", "").lower() in _CODE_SECTIONS:
        cells = {column: text.lower() if column == "section" else text.upper() for column, text in cells.items()}
    if name == "Registry" and cells.get("section") == "bl_currency" and cells["item_value"]:
        try:
            cells["item_value"] = format(table.read(row, "item_value", Kind.NUMBER) or Decimal(0), "f")
        except Misread as misread:
            raise cell_error(row, "item_value", misread.text(got=brief(cells["item_value"]))) from None
    try:
        return TABLES[name].model_validate(cells)
    except ValidationError as error:
        column, misfit = next(iter(misfits(error).items()))
        raise cell_error(row, column, _explained(misfit, cells.get(column, ""))) from None
