"""Builders of valid messages on the cases' market. A test changes only the fields that it is about."""

import csv
import json
from decimal import Decimal
from functools import cache
from pathlib import Path

from messages_catalog.replies import canonical_text
from messages_catalog.tables import TABLES
from plaza_core import Engine, load_reference
from rules.reference import Reference

CASES = Path(__file__).with_name("cases")
TUESDAY = "2026-03-03T11:00:00"
FIRMS = {"ALFA": 1, "BETA": 2, "GAMA": 3}
ISSUE_CODES = {"OILG": "RF0000000101", "UAB1": "UA4000000011"}
OTHER_SIDES_REPO_ACTION = dict(zip("12345678", "21436587", strict=True)) | {"": ""}
_REPEATED = (
    *("id", "type", "type_ext", "status", "issueID", "issue_name", "price", "qty", "volume", "nkd_1", "rate"),
    *("incl_yield", "price_currency", "payment_currency", "clear", "dcc", "delivery_date"),
)


@cache
def market():
    return load_reference(CASES / "market")


def market_with(securities=(), without=lambda row: False, **more):
    """The cases' market with more rows, each given as a dict or as a line of its table's CSV file."""

    def row_of(model, row):
        cells = row if isinstance(row, dict) else dict(zip(model.model_fields, next(csv.reader([row])), strict=False))
        return model.model_validate(cells)

    kept = {name: [row for row in rows if not without(row)] for name, rows in market().rows.items()}
    added = {name: [*kept[name], *(row_of(TABLES[name], row) for row in rows)] for name, rows in more.items()}
    return Reference(kept | added, securities)


def engine(**options):
    """An engine whose time stands at Tuesday's main session."""
    started = Engine(options.pop("reference", None) or market(), **options)
    started.submit({"msg": "Tick", "at": TUESDAY})
    return started


def case_lines(path):
    return [json.loads(line, parse_float=Decimal) for line in path.read_text(encoding="utf-8").splitlines()]


def order(firm="ALFA", type="B", price="100.00", qty=10, **fields):
    """A T+0 limit order for OILG."""
    return {
        "msg": "MsgOrder",
        "msg_action": "N",
        "type": type,
        "issueID": 4,
        "issue_name": "OILG",
        "i_code": "RF0000000101" if type == "A" else "",
        "firmID": FIRMS[firm],
        "firm_name": firm,
        "price": price,
        "qty": qty,
        "paycond": "B",
        "settl_pair": "G1",
        "quote_order": 1,
        "order_type": 1,
        "catalyst": 1,
        "leave": 1,
        "visible": 1,
    } | fields


def cancel(order_id, firm="ALFA", **fields):
    return {"msg": "MsgOrder", "msg_action": "D", "id": order_id, "firm_name": firm} | fields


def quote(firm="ALFA", type="A", price="10", qty=100, **fields):
    """A classic quote for OILC, through DCC."""
    head = {"msg": "MsgQuoteS", "msg_action": "N", "flag": 0xFFFFFFFF, "type": type, "firmID": FIRMS[firm]}
    terms = {"issueID": 1, "issue_name": "OILC", "price": price, "qty": qty, "paycond": "S", "dcc": "DCC"}
    return head | terms | {"settl_pair": "USD", "leave": 1, "visible": 1} | fields


def limit(firm, contra, **fields):
    """Unlimited, and open on every side."""
    switches = ("total_unlimited", "shs_unlimited", "bon_unlimited", "shs_bid", "shs_ask", "shs_dvp")
    return {"msg": "MsgLimit", "my_firm": firm, "contra_firm": contra} | dict.fromkeys(switches, 1) | fields


def _terms(issue_id, name, currency, pair, clear, dcc, price, volume, day, **more):
    head = {"issueID": issue_id, "issue_name": name, "price_currency": currency, "payment_currency": currency}
    terms = {"settl_pair": pair, "clear": clear, "dcc": dcc, "price": price, "volume": volume}
    return head | terms | {"i_code": ISSUE_CODES.get(name, ""), "delivery_date": f"2026-03-{day:02}"} | more


_PSEUDO_REPO = {"type_ext": "P", "repo_action": "5", "rate": "18.25"}
REPORT_TERMS = {
    "classic": _terms(1, "OILC", "USD", "USD", 2, "DCC", "10", "100.00", 6),
    "otc": _terms(1, "OILC", "USD", "USD", 1, "", "10", "100.00", 6, type="C", contraID=0, memo="OTC-PP"),
    "nbu": _terms(6, "UAB1", "UAH", "N1", 0x100000, "NBU", "99", "10315.00", 5, nkd_1="41.50"),
    "free_delivery": _terms(6, "UAB1", "UAH", "N1", 1, "", "99", "10315.00", 5, nkd_1="41.50"),
    "pseudo_repo_nbu": _terms(6, "UAB1", "UAH", "N1", 0x100000, "NBU", "99", "9900.00", 5, **_PSEUDO_REPO),
    "pseudo_repo_free": _terms(6, "UAB1", "UAH", "N1", 1, "", "99", "9900.00", 5, **_PSEUDO_REPO),
    "t0": _terms(4, "OILG", "RUR", "G1", 4, "GTS", "100", "1000.00", 3),
    "t_n": _terms(4, "OILG", "RUR", "G1", 4, "GTS", "100", "1000.00", 5, type_ext="N"),
    "repo": _terms(4, "OILG", "RUR", "G1", 4, "GTS", "100", "1000.00", 5, **_PSEUDO_REPO | {"type_ext": "R"}),
}


def report(lifecycle="classic", firm="ALFA", contra="BETA", **fields):
    """On Tuesday the firm sells ten pieces."""
    head = {"msg": "MsgTrade", "msg_action": "N", "type": "B", "action": "S", "qty": 10}
    return head | {"myID": FIRMS[firm], "my_name": firm, "contraID": FIRMS[contra]} | REPORT_TERMS[lifecycle] | fields


def follow_up(trade, action, initiator=True, /, **fields):
    """One side's message about a row of the Trade table, which repeats its terms."""
    side, other = ("init", "conf") if initiator else ("conf", "init")
    repo_action, sells = str(trade["repo_action"]), trade[f"{side}_action"] == "S"
    return {
        "msg": "MsgTrade",
        "msg_action": action,
        **{name: canonical_text(trade[name]) for name in _REPEATED},
        "i_code": trade["i_code"] or ISSUE_CODES.get(trade["issue_name"], "") if sells else "",
        "action": "S" if sells else "P",
        "repo_action": repo_action if initiator else OTHER_SIDES_REPO_ACTION[repo_action],
        "myID": FIRMS.get(trade[f"{side}_name"], 0),
        "my_name": trade[f"{side}_name"],
        "contraID": FIRMS.get(trade[f"{other}_name"], 0),
        "settl_pair": trade[f"{side}_pair"] or trade["init_pair"],
    } | fields


def codes(reply):
    return [violation.reply_num for violation in reply.violations]


def faults(reply):
    """Each violation's code, field, got and expected, as JSON has them."""
    names = ("reply_num", "field", "got", "expected")
    return [tuple(violation.as_dict()[name] for name in names) for violation in reply.violations]


def outcome(reply):
    """An acceptance's code and status, or a refusal's codes."""
    return (reply.reply_num, reply.status) if reply.ok else codes(reply)


def accept(engine, *messages):
    """Submits messages that must pass, and returns the last reply."""
    for message in messages:
        reply = engine.submit(message)
        assert reply.ok, (message, faults(reply))
    return reply


def tick(day, clock="11:00:00"):
    """On a day of March 2026."""
    return {"msg": "Tick", "at": f"2026-03-{day:02}T{clock}"}


def trade(engine, trade_id=1):
    (row,) = rows(engine, "Trade", id=trade_id)
    return row


def step(engine, trade_id, action, initiator=True, /, **fields):
    """`follow_up` of the trade as it stands."""
    return follow_up(trade(engine, trade_id), action, initiator, **fields)


def rows(engine, table, **where):
    return [row for row in engine.table(table) if all(row[name] == value for name, value in where.items())]


def balance(engine, firm, name, pair="G1"):
    """Free and blocked."""
    found = rows(engine, "Asset", firm_name=firm, settl_pair=pair, name=name)
    return sum(row["free"] for row in found), sum(row["blocked"] for row in found)
