"""The replica as the router's reference data.

A member is a firm; each of its clients, groups and accounts is a pair; each share or bond that trades is a T+0 issue,
since that is the market on which the engine reserves money and securities. What is in doubt is left out, so that an
order for it is refused.
"""

import re
from collections import Counter, defaultdict
from decimal import Decimal
from pathlib import Path

from pydantic import ValidationError

from messages_catalog.enums import ActiveType, Clear, Dcc, IssueType, Paycond
from messages_catalog.field_types import ROUBLE, canonical_currency, misfits
from messages_catalog.spb.values import TradingStatus
from messages_catalog.tables import TABLES
from messages_catalog.texts import spb as texts
from messages_catalog.wording import Phrase
from plaza_core.errors import PlazaError
from plaza_core.spb.decoder import Note
from plaza_core.spb.export.instruments import Claim, Instruments, venue_time
from plaza_core.spb.export.names import pair_name, short_name
from plaza_core.spb.export.saving import save_table
from plaza_core.spb.frames import Fields
from plaza_core.spb.replica import Replica
from rules.formulas import ZERO, add, multiply, subtract
from rules.reference import PERCENT, Reference

NEEDED_TOPICS = ("Participants", "Instruments", "Pos.PositionUpdate", "Funds.FundsUpdate")
_LISTING = "SPB"
_TRADING = set(TradingStatus) - {TradingStatus.HALT, TradingStatus.NO_TRADING}
# The last columns of Issue, Firm and SettlPair are for people: they show the gateway's own names.
_COLUMNS = {
    "Issue": "id name issue_type type lstg price_currency nominal nominal_currency"
    " lot price_step depo_accounts spb_symbol",
    "Firm": "id name spb_member_code",
    "SettlPair": "firm_name settl_pair depo_accounts curr_code spb_entity_id spb_entity_type",
    "Asset": "firm_name settl_pair active_type name i_code free",
    "Bond": "issueID date nkd_1",
    "Registry": "section item_name item_value",
}
_Holder = tuple[int, str, int]


def reference_of(replica: Replica, currency: str, now_ns: int, note: Note) -> Reference:
    tables = _Tables(replica, currency, now_ns, note).rows
    return Reference({name: [TABLES[name].model_validate(row) for row in rows] for name, rows in tables.items()})


def save_reference(replica: Replica, folder: Path, currency: str, now_ns: int, note: Note) -> None:
    for name, rows in _Tables(replica, currency, now_ns, note).rows.items():
        save_table(folder / f"{name}.csv", _COLUMNS[name].split(), rows)


def currency_code(text: str) -> str:
    if not re.fullmatch("[A-Za-z]{3}", text):
        raise PlazaError(texts.BAD_CURRENCY(got=repr(text)))
    return canonical_currency(text.upper())


class _Tables:
    def __init__(self, replica: Replica, currency: str, now_ns: int, note: Note) -> None:
        if missing := [topic for topic in NEEDED_TOPICS if not replica.is_complete(topic)]:
            raise PlazaError(texts.INCOMPLETE(topics=missing))
        self._replica, self._currency, self._now, self._note = replica, currency_code(currency), now_ns, note
        self._instruments = Instruments(replica)
        self._issue_names: set[str] = set()
        self._sold_as: dict[int, tuple[str, int]] = {}
        """By security: the issue that gets its holdings, and that issue's day of delivery."""
        self.rows: dict[str, list[Fields]] = {name: [] for name in _COLUMNS}
        self._add_registry()
        negotiated = self._instruments.negotiated_modes
        for _, row in sorted(
            self._instruments.by_id.items(), key=lambda item: (item[1]["trade_mode_id"] in negotiated, item[0])
        ):
            if cause := self._add_issue(row):
                note(texts.LEFT_OUT(name=repr(row["symbol"]), cause=cause))
        pairs = self._add_pairs()
        self._add_funds(pairs)
        self._add_holdings(pairs)

    def _add(self, table: str, **row: object) -> Phrase | None:
        """Why the row cannot stand in the table, if it cannot."""
        try:
            TABLES[table].model_validate(row)
        except ValidationError as error:
            return texts.UNFIT_COLUMN(field=next(iter(misfits(error))), table=table)
        self.rows[table].append(row)
        return None

    def _add_registry(self) -> None:
        paycond = (Paycond.ROUBLE if self._currency == ROUBLE else Paycond.DOLLAR).value
        self._add("Registry", section="bl_currency", item_name=self._currency, item_value="1")
        self._add("Registry", section="bl_pay_condition", item_name=paycond, item_value=self._currency)
        self._add("Registry", section=f"list-{_LISTING}", item_name="allowed_pay_condition", item_value=paycond)

    def _add_issue(self, instrument: Fields) -> Phrase | None:
        number, name = instrument["instrument_id"], short_name(instrument["symbol"])
        lot = self._instruments.lot(instrument, self._now)
        if lot is None or instrument["type"] not in ("t", "dvp") or number <= 0:
            return texts.NOT_A_SECURITY()
        if cause := self._obstacle(instrument, lot) or (
            texts.NAME_TAKEN(name=name) if name in self._issue_names else None
        ):
            return cause
        terms: Fields = {"issue_type": IssueType.SHARE.value, "price_currency": self._currency}
        if lot.is_bond:
            terms = {"issue_type": IssueType.BOND.value, "price_currency": PERCENT}
            terms |= {"nominal": lot.security["face_value"], "nominal_currency": self._currency}
        terms |= {"type": int(Clear.AUCTION | Clear.GTS), "lstg": _LISTING, "depo_accounts": Dcc.GTS.value}
        terms |= {"lot": int(lot.pieces), "price_step": instrument["price_increment"]}
        if cause := self._add("Issue", id=number, name=name, spb_symbol=instrument["symbol"], **terms):
            return cause
        self._issue_names.add(name)
        if lot.is_bond and lot.accrued is not None:
            self._add("Bond", issueID=number, date=venue_time(self._now).date(), nkd_1=lot.accrued)
        # If two issues both had the holdings, each could sell them.
        seller, _ = self._sold_as.setdefault(lot.security["balance_id"], (name, lot.due))
        if seller != name:
            self._note(texts.SHARED_HOLDING(name=name, other=seller))
        return None

    def _obstacle(self, instrument: Fields, lot: Claim) -> Phrase | None:
        if self._instruments.statuses[instrument["instrument_id"]] not in _TRADING:
            return texts.NOT_TRADING()
        currencies = {self._instruments.currency(instrument, self._now)}
        currencies.add(
            canonical_currency(lot.security["face_value_currency"] if lot.is_bond else instrument["curr_price"])
        )
        if others := currencies - {self._currency}:
            return texts.OTHER_CURRENCY(got=repr(min(others)), expected=self._currency)
        if lot.is_bond and lot.security["face_value"] <= 0:
            return texts.UNFIT_COLUMN(field="nominal", table="Issue")
        return None

    def _add_pairs(self) -> dict[_Holder, Fields]:
        """The columns that name each holder's pair. Holders whose names would be the same get none."""
        holders = sorted({_holder(row) for msg in ("FundsUpdate", "PositionUpdate") for row in self._replica.rows(msg)})
        firms = self._add_firms({member for member, _, _ in holders})
        uses = Counter((member, pair_name(code, kind)) for member, code, kind in holders)
        pairs = {}
        for member, code, kind in holders:
            name = pair_name(code, kind)
            if uses[member, name] > 1:
                self._note(texts.LEFT_OUT(name=repr(code), cause=texts.NAME_TAKEN(name=name)))
            elif member in firms:
                pair = pairs[member, code, kind] = {"firm_name": firms[member], "settl_pair": name}
                kept_in = {"depo_accounts": Dcc.GTS.value, "curr_code": self._currency}
                self._add("SettlPair", **pair, **kept_in, spb_entity_id=code, spb_entity_type=kind)
        return pairs

    def _add_firms(self, members: set[int]) -> dict[int, str]:
        codes = {row["member_id"]: row["member_code"] for row in self._replica.rows("Member")}
        names: dict[int, str] = {}
        for member in sorted(members):
            code = codes.get(member) or str(member)
            name = short_name(code)
            taken = texts.NAME_TAKEN(name=name) if name in names.values() else None
            if cause := taken or self._add("Firm", id=member, name=name, spb_member_code=code):
                self._note(texts.LEFT_OUT(name=repr(code), cause=cause))
            else:
                names[member] = name
        return names

    def _add_funds(self, pairs: dict[_Holder, Fields]) -> None:
        for row in self._replica.rows("FundsUpdate"):
            if pair := pairs.get(_holder(row)):
                self._add_asset(pair, ActiveType.MONEY, self._currency, row["free"])

    def _add_holdings(self, pairs: dict[_Holder, Fields]) -> None:
        """Every sale counts against a holding; a purchase counts only if it arrives in time to be delivered."""
        held: dict[tuple[_Holder, str], Decimal] = defaultdict(Decimal)
        for row in self._replica.rows("PositionUpdate"):
            claim = self._instruments.claims.get(row["balance_id"])
            if claim is None or claim.security["balance_id"] not in self._sold_as or _holder(row) not in pairs:
                continue
            name, due = self._sold_as[claim.security["balance_id"]]
            pieces = multiply(subtract(add(row["clear_amount"], row["amount_buy"]), row["amount_sell"]), claim.pieces)
            if pieces < 0 or (claim.due <= due and not row["extra_key"]):
                held[_holder(row), name] = add(held[_holder(row), name], pieces)
        for (holder, name), pieces in held.items():
            self._add_asset(pairs[holder], ActiveType.INSTRUMENT, name, Decimal(int(pieces)))

    def _add_asset(self, pair: Fields, kind: ActiveType, name: str, free: Decimal) -> None:
        if cause := self._add("Asset", **pair, active_type=kind.value, name=name, free=max(free, ZERO)):
            self._note(texts.LEFT_OUT(name=f"{pair['settl_pair']} {name}", cause=cause))


def _holder(row: Fields) -> _Holder:
    entity = row["entity"]
    return entity["member_id"], entity["entity_id"], entity["entity_type"]
