"""A file of trades, under the Trade table's names. Values stay as written: the layout says in what units."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime, time
from decimal import Decimal
from functools import lru_cache
from typing import Any

from messages_catalog.enums import RepoAction, Side
from messages_catalog.texts import files as texts
from plaza_core.files.config import FileOptions
from plaza_core.files.headings import LOT_WORDS, PIECE_WORDS, Vocabulary, fold, words
from plaza_core.files.layout import Layout, Note, Problem, Sheet, TableRow, brief, ignore
from plaza_core.files.phrases import field_named_by
from plaza_core.files.reader import TableFile
from plaza_core.files.source import StrPath
from plaza_core.files.table import Table
from plaza_core.files.values import EXCEL_DIGITS, Misread
from plaza_core.files.vocabulary import CURRENCY_WORDS, SIDE_WORDS, TRADE_KINDS, TRADE_SYNONYMS

TradeRow = TableRow
_FIGURES = frozenset({"price", "qty", "volume"})
_STAND_INS = {"qty": "lots", "issue_name": "issue_title"}
_TRADE_REF = ("trade", "ref")
_TWO_QUANTITIES = {"bought": Side.PURCHASE, "sold": Side.SELL}
_PER_BOND = re.compile(r"nkd1|per(bond|unit)|(нкд|доход|дохід)(на|за)(?!сделк|угод)")
_TOTAL_NKD = re.compile(r"total|сум|объем|сделк|всего")
_WITH_NKD = re.compile(r"(with|incl|including)(accrued|aci|nkd)|([сз]|включая|учетом|урахуванням)нкд")
_WITHOUT_NKD = re.compile(r"clean|(without|ex|excl|excluding)(accrued|aci|nkd)|без(учета|урахування)?нкд")
_OF_TRADES = re.compile(r"trade|deal|сделк|угод|правочин|репо|repo")
_OF_PRICES = re.compile(r"price|цена|ціна|курс")
_OF_HOLDINGS_OR_CASH = re.compile(
    r"balance|debit|credit|description|остат|залиш|сальдо|зачисл|списан|зарахов|приход|расход|описание|опис|назначение"
)
_LEGS = {"1": "1", "i": "1", "fi": "1", "пе": "1", "2": "2", "ii": "2", "se": "2", "вт": "2", "др": "2"}
# Under a bare №, the numbers 1, 2, 3 count the rows: pairing by them would pair strangers.
_ROWS_COUNTED = 10
_COUNTING = [str(number) for number in range(1, _ROWS_COUNTED + 1)]
_VAGUE = frozenset(
    map(fold, ("вид сделки", "вид угоди", "сторона", "вид операции", "тип операции", "operation", "вид правочину"))
)
_SIDE_WORD = re.compile("|".join(word if len(word) > 2 else rf"\b{word}\b" for word in SIDE_WORDS))
_ZEROED_ID = re.compile(rf"[0-9]{{{EXCEL_DIGITS}}}0{{2,}}")


def _is_header(fields: Collection[str]) -> bool:
    has_qty = "qty" in fields or "lots" in fields or all(name in fields for name in _TWO_QUANTITIES)
    has_figure = has_qty or any(name in fields for name in ("price", "volume", "status"))
    return ("price" in fields and has_qty) or ("id" in fields and has_figure and len(fields) > 2 - has_qty)


def _is_other_table(headings: Sequence[Any], fields: Collection[str]) -> bool:
    """A statement also lists holdings, which have no number, day or side, and cash, which has no price."""
    text = " ".join(map(fold, headings))
    if not fields or _OF_TRADES.search(text):
        return False
    if _OF_PRICES.search(text):
        marks = ("id", "order_id", "init_action", "type", "trade_date", "trade_time", "trade_moment", "delivery_date")
        named = "issue_name" in fields or "issue_title" in fields or "i_code" in fields
        return named and not any(name in fields for name in (*marks, *_TWO_QUANTITIES))
    if "id" in fields and "qty" in fields:
        return False
    return bool(_OF_HOLDINGS_OR_CASH.search(text)) or (len(fields) > 1 and not _is_header(fields))


def _with_units(layout: Layout) -> Layout:
    columns = dict(layout.columns)
    if "qty" in columns or "lots" in columns or not _TWO_QUANTITIES.keys() <= columns.keys():
        columns = {name: index for name, index in columns.items() if name not in _TWO_QUANTITIES}
    # Only under its own spelling is `trade_ref` the Trade table's link. People's `Trade Ref` is the trade's number.
    if "id" not in columns and "trade_ref" in columns and words(layout.headings[columns["trade_ref"]]) == _TRADE_REF:
        own = layout.headings[columns["trade_ref"]].lower() == "trade_ref"
        columns = {"id" if name == "trade_ref" and not own else name: index for name, index in columns.items()}
    for name, stand_in in _STAND_INS.items():
        if name not in columns and stand_in in columns:
            columns = {name if key == stand_in else key: index for key, index in columns.items()}
    heading = {name: layout.headings[index] for name, index in columns.items()}
    folded = {name: fold(text) for name, text in heading.items()}
    exchange = folded.get("issue_name") in ("secid", "seccode") or (
        folded.get("id") == "tradeno" and folded.get("board") in ("boardid", "secboard")
    )
    # Our own names bring our own units, unless a board shows that the rows are the exchange's.
    ours = "board" not in columns and not exchange
    qty, nkd, volume = (folded.get(name, "") for name in ("qty", "nkd_1", "volume"))
    qty_words = set(words(heading.get("qty") or heading.get("bought")))
    return replace(
        layout,
        columns=columns,
        exchange=exchange,
        currency=_currency_in(heading.get("volume", "")),
        qty_unit=_first(
            lots=qty_words & LOT_WORDS or (exchange and qty == "quantity" and "lots" not in columns),
            pieces=qty_words & PIECE_WORDS or "lots" in columns or (ours and qty == "qty"),
        ),
        nkd_unit=_first(bond=_PER_BOND.search(nkd), total=_TOTAL_NKD.search(nkd) or (exchange and nkd)),
        volume_nkd=_first(
            excluded=_WITHOUT_NKD.search(volume) or (exchange and volume == "value"),
            included=_WITH_NKD.search(volume) or (ours and heading.get("volume") == "volume"),
        ),
    )


def _currency_in(heading: str) -> str | None:
    named = {read_currency(word) for word in (*words(heading)[1:], *re.findall("[$€₽₴]", heading))}
    named &= {*CURRENCY_WORDS.values(), "CNY"}
    return named.pop() if len(named) == 1 else None


def _first(**signs: object) -> str | None:
    return next((name for name, sign in signs.items() if sign), None)


TRADES = Vocabulary(
    texts.WHAT_TRADES(),
    TRADE_KINDS,
    _is_header,
    TRADE_SYNONYMS,
    key_fields=("id", "price", "init_action"),
    may_repeat=TRADE_KINDS.keys() - _FIGURES - {"id"},
    refine=_with_units,
    read_words=field_named_by,
    is_other_table=_is_other_table,
)


class TradeFile(TableFile):
    def __init__(self, path: StrPath, options: FileOptions | None = None, note: Note = ignore) -> None:
        self._sides: dict[str, Side] = {}
        super().__init__(path, TRADES, options, note)

    def __iter__(self) -> Iterator[TradeRow]:
        return map(self._as_trade, super().__iter__())

    def convert(self, line: int, cells: Sequence[Any]) -> TradeRow | None:
        row = super().convert(line, cells)
        return row and self._as_trade(row)

    def preview(self) -> list[TradeRow]:
        """The readable among the first rows, without taking them."""
        return [row for row in map(self._as_trade, self._table.preview()) if not row.problems]

    def _sheets(self) -> Iterator[Sheet]:
        from plaza_core.moex.trades import with_replication

        return (with_replication(sheet, self.source.name, self._note) for sheet in super()._sheets())

    def _start(self, table: Table) -> None:
        layout = table.layout
        heading = {name: fold(layout.headings[index]) for name, index in layout.columns.items()}
        ids, sides = list(map(str, table.sample("id"))), set(map(fold, table.sample("init_action")))
        belied = {
            "id": heading.get("id") == "no" and ids and ids[:_ROWS_COUNTED] == _COUNTING[: len(ids)],
            "init_action": heading.get("init_action") in _VAGUE and sides and not _SIDE_WORD.search(" ".join(sides)),
        }
        for name in belied.keys() - self.options.columns.keys():
            if belied[name]:
                table.leave_out(name)
        if "init_action" not in table.layout.columns and "init_action" not in self.options.columns:
            _find_sides(table)
        self._sides = {"п": Side.SELL} if "к" in sides or heading.get("init_action") == "кп" else {}
        super()._start(table)
        long = [text for text in ids if len(text) > EXCEL_DIGITS]
        if len(long) > 1 and all(map(_ZEROED_ID.fullmatch, long)):
            self._note(texts.IN_FILE(place=layout.place, problem=texts.ROUNDED_ID(got=long[0])))

    def _as_trade(self, row: TableRow) -> TradeRow:
        if self._sides and (side := self._sides.get(fold(row.values.get("init_action")))):
            row.values["init_action"] = side.value
        return _refined(row)


def _find_sides(table: Table) -> None:
    """A column of `Покупка` and `Продажа` is the side, whatever it is headed."""
    layout = table.layout
    taken = {index for name, index in layout.columns.items() if name != "type"}
    for index in sorted({*range(len(layout.headings))} - taken):
        cells = [fold(cell) for cell in table.sample(index)[:_ROWS_COUNTED]]
        if 2 * sum(len(cell) > 2 and cell in SIDE_WORDS for cell in cells) > len(cells):
            table.take("init_action", index)
            return


@lru_cache(maxsize=256)
def read_side(text: str) -> Side:
    side = SIDE_WORDS.get(fold(text))
    if side is None:
        # "Покупка РЕПО", "Sell short"
        named = {SIDE_WORDS[word] for word in words(text) if len(word) > 2 and word in SIDE_WORDS}
        if len(named) != 1:
            raise Misread(texts.NOT_SIDE)
        side = named.pop()
    return side


def read_currency(text: str) -> str:
    code = unicodedata.normalize("NFKC", text).upper().rstrip(".")
    return CURRENCY_WORDS.get(code, code)


def _whole(number: Decimal) -> int:
    if number != int(number):
        raise Misread(texts.NOT_WHOLE)
    return int(number)


_REPO_NUMBERS = {action.name: action.value for action in RepoAction}
_REFINED: dict[str, Callable[[Any], Any]] = {
    "init_action": read_side,
    "conf_action": read_side,
    "price_currency": read_currency,
    "payment_currency": read_currency,
    "issueID": _whole,
    "contraID": _whole,
    "status": lambda text: text.upper().removesuffix(".0"),
    "repo_action": lambda text: _REPO_NUMBERS.get(text.upper(), text.removesuffix(".0")),
    "leg": lambda text: _LEGS.get(text[0] if text[0].isdigit() else fold(text)[:2], text),
}


def _refined(row: TableRow) -> TradeRow:
    values, problems = row.values, list(row.problems)
    for name in values.keys() & _REFINED.keys():
        try:
            values[name] = _REFINED[name](values[name])
        except Misread as misread:
            got = values.pop(name)
            problems.append(Problem(name, got, misread.text(got=brief(got))))
    if "init_action" not in row.layout.columns and len(kind := values.get("type", "")) > 1 and fold(kind) in SIDE_WORDS:
        values["init_action"] = read_side(values.pop("type"))
    if "bought" in row.layout.columns:
        filled = {name: qty for name in _TWO_QUANTITIES if (qty := values.pop(name, None))}
        for name, qty in filled.items():
            values["qty"] = qty.copy_abs()
            values.setdefault("init_action", _TWO_QUANTITIES[name])
        if len(filled) > 1:
            problems.append(Problem(None, None, texts.BOUGHT_AND_SOLD()))
    _complete_times(values)
    if not problems and "msg" not in values and values.keys().isdisjoint({*_FIGURES, "status"}):
        problems.append(Problem(None, None, texts.NOT_TRADE()))
    return row._replace(problems=tuple(problems)) if problems else row


def _complete_times(values: dict[str, Any]) -> None:
    """Files split a trade's moment over one, two or three columns."""
    day, clock, moment = values.get("trade_date"), values.get("trade_time"), values.pop("trade_moment", None)
    if isinstance(clock, date):
        moment, clock = values.pop("trade_time"), None
    if isinstance(day, datetime) and clock is None and day.time() != time.min:
        moment = moment or day
    day = day or moment
    if day and clock is not None:
        moment = datetime.combine(day, clock)
    if isinstance(moment, datetime):
        values["trade_moment"] = moment
    for name, value in (("trade_date", day), ("delivery_date", values.get("delivery_date"))):
        if value:
            values[name] = value.date() if isinstance(value, datetime) else value
