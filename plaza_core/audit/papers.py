"""Finds a trade's security: in the reference data, or failing that in what the file itself shows."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import partial
from typing import Any

from messages_catalog.enums import TypeExt
from messages_catalog.replies import Violation
from messages_catalog.tables import Security
from messages_catalog.texts import audit as texts
from plaza_core.files.layout import TableRow, brief
from rules import formulas
from rules.audit.booked import Booked, Paper, Units, worded
from rules.reference import PERCENT, Instrument, Reference, security_nkd
from rules.rule import Unknown

_SCALES = tuple(Decimal(10**power) for power in range(8))
_SECURITIES_KEPT = 100_000
_ROWS_TO_OVERRULE_A_HEADING = 3


class ListedPapers:
    def __init__(self, reference: Reference) -> None:
        self._reference = reference
        self._issues = {code: issue for issue in reference.issues.values() for code in issue.i_codes}
        self._issues |= reference.issues_by_name
        self._securities: defaultdict[str, list[Security]] = defaultdict(list)
        # The main boards, T+ without an addressee, go first.
        for security in sorted(reference.securities.values(), key=lambda security: not security.board.startswith("TQ")):
            for name in {security.code, security.isin} - {""}:
                self._securities[name].append(security)

    def find(self, row: TableRow) -> list[Paper] | Violation:
        """Without a board, a security may be any of its listings. A file that names no security gives none."""
        values = row.values
        names = [values[name] for name in ("issue_name", "i_code") if name in values]
        if values.get("issueID") and self._reference.issues:
            return self._by_id(values["issueID"], values.get("issue_name", ""))
        for name in (*names, *map(str.upper, names)):
            if name in self._issues:
                return [_of_issue(self._issues[name], self._reference)]
            if listings := self._listings(name, row):
                return [self._of_security(security, values) for security in listings]
        if not names:
            named = "issue_name" in row.layout.columns
            return Violation(27, "issue_name", "", variant="missing") if named else []
        text = texts.NOT_ON_BOARD if "board" in values and self._securities else texts.NOT_LISTED
        return worded(159, "issue_name", names[0], None, text(got=brief(names[0]), board=brief(values.get("board"))))

    def _by_id(self, number: int, name: str) -> list[Paper] | Violation:
        issue = self._reference.issues.get(number)
        if issue is None:
            return Violation(159, "issueID", number, None, {"issue": brief(name)})
        if name and name.upper() != issue.name.upper():
            return Violation(160, "issue_name", brief(name), issue.name, {"issue_id": number})
        return [_of_issue(issue, self._reference)]

    def _listings(self, name: str, row: TableRow) -> list[Security]:
        listings, board = self._securities.get(name, []), row.values.get("board", "").upper()
        on_board = [security for security in listings if security.board == board]
        if on_board or (len(board) == len("TQBR") and board.isascii()):
            return on_board
        return [s for s in listings if s.currency == row.values.get("payment_currency")] or listings

    def _of_security(self, security: Security, values: Mapping[str, Any]) -> Paper:
        traded: date | None = values.get("trade_date")
        next_day = traded and self._reference.calendar.after(traded, 1)
        settles = values.get("delivery_date") or next_day
        earlier = settles and security.settle_date and settles < security.settle_date
        return Paper(
            name=security.code,
            is_bond=security.in_percent,
            nominal=(earlier and security.issued_face_value) or security.face_value,
            currency=security.value_currency,
            lot=security.lot,
            price_step=security.price_step,
            nkd_on=partial(security_nkd, security),
            settles_in=security.currency,
            settles_on=security.settle_date if security.settle_date in (traded, next_day) else None,
        )


def _of_issue(issue: Instrument, reference: Reference) -> Paper:
    nkd_on = partial(reference.nkd, issue)
    return Paper(
        issue.name,
        issue.is_bond,
        issue.nominal,
        issue.currency,
        issue.lot,
        issue.price_step,
        nkd_on,
        issue,
    )


class ShownPapers:
    """Without reference data a lot or a nominal is unknown, unless a security's rows agree on a power of ten."""

    def __init__(self) -> None:
        self._scales: dict[object, Counter[Decimal | None]] = {}
        self.inferred = False

    def learn(self, row: TableRow, units: Units) -> None:
        key = _security_key(row)
        if key in self._scales or len(self._scales) < _SECURITIES_KEPT:
            self._scales.setdefault(key, Counter())[_fitting_scale(row, units)] += 1

    def find(self, row: TableRow, units: Units) -> Paper:
        paper = as_stated(row)
        lacks_scale = (paper.is_bond and paper.nominal is None) or (units.qty_in_lots and paper.lot is None)
        if not lacks_scale and row.layout.qty_unit is not None:
            return paper
        if _security_key(row) not in self._scales:
            self.learn(row, units)
        seen = self._scales.get(_security_key(row), Counter())
        scale = max(filter(None, seen), key=seen.__getitem__, default=None)
        if scale is None or 2 * seen[scale] < seen.total():
            return paper
        if not lacks_scale and (scale == 1 or seen[scale] < _ROWS_TO_OVERRULE_A_HEADING):
            return paper
        self.inferred = True
        return _scaled(paper, units, scale)


def as_stated(row: TableRow) -> Paper:
    values, layout = row.values, row.layout
    in_percent = "price" in layout.columns and "%" in layout.headings[layout.columns["price"]]
    priced_in = values.get("price_currency", "")
    is_bond = bool(
        in_percent or priced_in == PERCENT or values.get("nkd_1") or values.get("type_ext") == TypeExt.PSEUDO_REPO
    )
    currency = "" if priced_in == PERCENT else priced_in
    return Paper(
        values.get("issue_name", ""), is_bond, values.get("nominal") or None, currency, values.get("lot") or None
    )


def _security_key(row: TableRow) -> object:
    return tuple(map(row.values.get, ("board", "issue_name", "issueID", "i_code")))


def _scaled(paper: Paper, units: Units, scale: Decimal) -> Paper:
    """`scale` is what one unit of the quantity is worth at a price of 1."""
    if units.qty_in_lots and (not paper.is_bond or paper.nominal):
        return paper._replace(lot=scale, inferred=True)
    lot = paper.lot or (1 if units.qty_in_lots else None)
    return paper._replace(is_bond=True, nominal=formulas.multiply(scale, 100), lot=lot, inferred=True)


def _fitting_scale(row: TableRow, units: Units) -> Decimal | None:
    paper, stated = as_stated(row), row.values.get("volume", formulas.ZERO)
    with suppress(Unknown):
        for scale in _SCALES if stated else ():
            trade = Booked(row.values, row.layout.columns, units, _scaled(paper, units, scale))
            if trade.volume_with(trade.possible_nkd_totals[0] if paper.is_bond else formulas.ZERO) == stated.copy_abs():
                return scale
    return None
