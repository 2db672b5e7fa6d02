"""Builders of valid messages on the cases' market. A test changes only the fields that it is about."""

import json
from decimal import Decimal
from functools import cache
from pathlib import Path

from plaza_core import Engine, load_reference

CASES = Path(__file__).with_name("cases")
TUESDAY = "2026-03-03T11:00:00"
FIRMS = {"ALFA": 1, "BETA": 2, "GAMA": 3}


@cache
def market():
    return load_reference(CASES / "market")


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


def codes(reply):
    return [violation.reply_num for violation in reply.violations]


def rows(engine, table, **where):
    return [row for row in engine.table(table) if all(row[name] == value for name, value in where.items())]


def balance(engine, firm, name, pair="G1"):
    """Free and blocked."""
    found = rows(engine, "Asset", firm_name=firm, settl_pair=pair, name=name)
    return sum(row["free"] for row in found), sum(row["blocked"] for row in found)
