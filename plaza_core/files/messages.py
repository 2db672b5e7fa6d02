"""A file of messages, as records for the engine.

JSON is the programs' format and goes to the engine untouched. A table's cells are put in canonical form first.
"""

from collections.abc import Collection, Iterator
from difflib import get_close_matches
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from messages_catalog.enums import Side
from messages_catalog.messages import MESSAGES
from messages_catalog.texts import files as texts
from plaza_core.errors import PlazaError
from plaza_core.files.config import FileOptions
from plaza_core.files.headings import Vocabulary, fold
from plaza_core.files.layout import Layout, Note, Problem, TableRow, brief, ignore
from plaza_core.files.reader import TableFile
from plaza_core.files.source import StrPath
from plaza_core.files.table import Table
from plaza_core.files.typed_fields import canonical_cells, kinds_of
from plaza_core.files.values import is_empty
from plaza_core.files.vocabulary import SIDE_WORDS, TRADE_SYNONYMS

Record = dict[str, Any] | Problem
_KINDS = {name: kind for model in MESSAGES.values() for name, kind in kinds_of(model).items()}
_BY_FOLDED_NAME = {fold(name): name for name in MESSAGES}
_SHARED_WITH_TRADES = (
    *("issue_name", "i_code", "price", "qty", "volume", "nkd_1", "rate", "new_price"),
    *("price_currency", "payment_currency", "delivery_date"),
)
_SYNONYMS = {name: TRADE_SYNONYMS[name] for name in _SHARED_WITH_TRADES} | {
    "action": TRADE_SYNONYMS["init_action"],
    "msg": ["message", "сообщение", "повідомлення"],
    "msg_action": ["действие", "дія"],
    "at": ["дата и время", "дата і час", "дата та час"],
}
# Without these, a table is not taken for a message whose own fields are all optional.
_SIGNATURES = {
    "MsgLimit": {"my_firm", "contra_firm"},
    "Fill": {"id", "trade_id"},
    "MoexOrder": {"SECBOARD", "SECCODE", "BUYSELL"},
}
_SIDE_LETTERS = {
    "action": {Side.PURCHASE: "P", Side.SELL: "S"},
    "init_action": {Side.PURCHASE: "P", Side.SELL: "S"},
    "BUYSELL": {Side.PURCHASE: "B", Side.SELL: "S"},
}
_QUOTE_SIDES = {Side.PURCHASE: "B", Side.SELL: "A"}
_AMBIGUOUS_OR_LOST = (texts.ROUNDED_ID, texts.UNDECODED)
_LIKENESS = 0.7


@cache
def _fields(message: str) -> dict[str, str]:
    """A message's own name for each column that it can take."""
    own = {fold(name): name for name in MESSAGES[message].model_fields}
    if "qty" in own:
        own["quantity"] = "qty"
    return {name: own[fold(name)] for name in _KINDS if fold(name) in own}


def _likeliest_messages(columns: Collection[str]) -> list[str]:
    covered = {}
    for message, model in MESSAGES.items():
        fields = {_fields(message)[name] for name in columns if name in _fields(message)}
        needed = _SIGNATURES.get(message) or {name for name, about in model.model_fields.items() if about.is_required()}
        if needed and needed <= fields and len(fields) > 1:
            covered[message] = len(fields)
    return [message for message, count in covered.items() if count == max(covered.values())]


@cache
def _vocabulary(named: bool) -> Vocabulary:
    def is_header(columns: Collection[str]) -> bool:
        return "msg" in columns or (len(columns) > 1 if named else bool(_likeliest_messages(columns)))

    return Vocabulary(texts.WHAT_MESSAGES(), _KINDS, is_header, _SYNONYMS, takes_any_line=True)


class MessageFile(TableFile):
    def __init__(self, path: StrPath, options: FileOptions | None = None, note: Note = ignore) -> None:
        named = options.msg if options else None
        if named and named not in MESSAGES:
            raise PlazaError(texts.BAD_SETTING(key="msg", got=brief(named), expected=" | ".join(MESSAGES)))
        self._message: str | None = None
        super().__init__(path, _vocabulary(bool(named)), options, note)

    def records(self) -> Iterator[tuple[int, str, Record]]:
        """Each with its line and its sheet."""
        empty = True
        for table in self.tables():
            rows: Any = table.raw_rows() if _is_raw(table) else ((row.line, self._record(row)) for row in table)
            for line, record in rows:
                empty = False
                yield line, table.sheet.name, record
        if empty:
            raise self.no_rows()

    def _accepts(self, table: Table) -> bool:
        # The exchange's tape has the columns of an order, but holds trades.
        return table.found and "tradeno" not in map(fold, table.layout.headings)

    def _start(self, table: Table) -> None:
        if _is_raw(table):
            return
        self._message = None if "msg" in table.layout.columns else self.options.msg or _recognised(table.layout)
        super()._start(table)
        if self._message:
            self._note(texts.READ_AS(place=table.layout.place, message=self._message))

    def _record(self, row: TableRow) -> Record:
        for problem in row.problems:
            if problem.field is None:
                return problem
            if problem.phrase.text in _AMBIGUOUS_OR_LOST:
                return problem._replace(phrase=texts.IN_COLUMN(column=problem.field, problem=problem.phrase))
        cells = canonical_cells(row)
        written = cells.pop("msg", self._message)
        message = _BY_FOLDED_NAME.get(fold(written))
        if message is None:
            return cells | ({"msg": written} if written else {})
        record = {"msg": message}
        for name, text in cells.items():
            own = _fields(message).get(name, name)
            record[name if own in cells else own] = _side_letter(message, own, text)
        for index in _misspelt(row.layout.headings, tuple(row.layout.columns.items()), message):
            if index < len(row.cells) and not is_empty(row.cells[index]):
                record[row.layout.headings[index]] = str(row.cells[index])
        return record


def _is_raw(table: Table) -> bool:
    return table.sheet.format == "jsonl" or (
        table.sheet.format == "json" and table.sheet.keyed and "msg" in table.layout.headings
    )


def _recognised(layout: Layout) -> str:
    likeliest = _likeliest_messages(layout.columns)
    named = [name for name in likeliest if fold(name) in fold(layout.sheet or Path(layout.name).name)]
    if len(likeliest) > 1 and not named:
        raise PlazaError(texts.IN_FILE(place=layout.place, problem=texts.WHICH_MESSAGE(messages=likeliest)))
    return max(named or likeliest, key=len)


def _side_letter(message: str, name: str, text: str) -> str:
    """Only whole words: the letter B is a bid in an order, and no side at all in a report."""
    letters = _QUOTE_SIDES if name == "type" and message in ("MsgOrder", "MsgQuoteS") else _SIDE_LETTERS.get(name)
    return letters[SIDE_WORDS[fold(text)]] if letters and len(text) > 1 and fold(text) in SIDE_WORDS else text


@lru_cache(maxsize=64)
def _misspelt(headings: tuple[str, ...], columns: tuple[tuple[str, int], ...], message: str) -> list[int]:
    """Unknown columns that resemble a field which the table lacks, to be refused. Others are the user's own."""
    present, used = {fold(name) for name, _ in columns}, {index for _, index in columns}
    absent = {fold(name) for name in MESSAGES[message].model_fields} - present
    return [
        index
        for index, heading in enumerate(headings)
        if index not in used and get_close_matches(fold(heading), absent, 1, _LIKENESS)
    ]
