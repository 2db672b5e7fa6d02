"""The rules on orders, quotes, withdrawals and single reports, each at its boundary."""

from decimal import Decimal

import pytest

from tests.engine.markets import t4_order, with_issue
from tests.support import accept, balance, cancel, codes, engine, faults, order, outcome, quote, report, rows, tick

MARKET, STOP = {"order_type": 0, "price": 0}, {"catalyst": 0, "act_price": "101"}
STATE_BOND = {"issueID": 6, "issue_name": "UAB1", "settl_pair": "N1", "paycond": "H", "dcc": "NBU"}
WITHDRAWAL = {"msg": "MsgAssetOut", "msg_action": "o", "f_name": "ALFA", "settl_pair": "G1", "depo_accounts": "GTS"}
MONEY = WITHDRAWAL | {"active_type": "M", "name": "RUB", "free": "0.01"}
SHARES = WITHDRAWAL | {"active_type": "I", "name": "OILG", "i_code": "RF0000000101", "free": 1}


@pytest.mark.parametrize(
    ("message", "fault"),
    [
        (order(price="100.005"), (225, "price", "100.005", "100.00, 100.01")),
        (order(price="0.005"), (225, "price", "0.005", "0.01, 0.02")),
        (order(price=0), (225, "price", "0", None)),
        (order(qty=0), (231, "qty", "0", None)),
        (order(qty=15), (239, "qty", "15", "10")),
        (order(res_qty=5), (240, "res_qty", "5", "10")),
        (order(res_qty=10, all_non=1), (470, "res_qty", "10", "0")),
        (order(all_non=1), (211, "qty", "10", None)),
        (order(type=""), (216, "type", "", "A, B")),
        (order(mm=4), (218, "mm", "4", "0–3")),
        (order(leave=65000), (219, "leave", "65000", "0, 1")),
        (order(quote_order=2), (468, "quote_order", "2", "1")),
        (order(paycond="Q"), (227, "paycond", "Q", "B, S, J, H, Z")),
        (order(paycond="S"), (481, "paycond", "S", "B")),
        (order(settl_pair="RUR"), (32, "settl_pair", "DCC", "GTS")),
        (order(i_code="RF0000000101"), (388, "i_code", "RF0000000101", "")),
        (order(type="A", i_code="X"), (467, "i_code", "X", "RF0000000101")),
        (order(settl_pair="G2", e_s=1), (488, "e_s", "1", "0")),
        (order(max_asset=1), (226, "max_asset", "1", "0")),
        (order(**MARKET), (226, "max_asset", "0", "0.01")),
        (order(type="A", max_asset=9, **MARKET), (226, "max_asset", "9", "10")),
        (order(max_asset="999.99", **STOP), (277, "max_asset", "999.99", "1000.00")),
        (order(max_asset=1000, catalyst=0), (223, "act_price", "0", None)),
        (order(qty=10000, res_qty=10), (244, "qty", "1001000.00", "1000000.00")),
        (order(type="A", qty=5010), (244, "qty", "5010", "5000")),
        (order(max_asset="1000000.01", **MARKET), (244, "max_asset", "1000000.01", "1000000.00")),
        (t4_order(order_type=2), (217, "order_type", "2", "0, 1")),
        (t4_order(type="A", i_code="X"), (27, "i_code", "X", "")),
        (quote(issueID=5, issue_name="OILS", settl_pair="STD", dcc="CCP"), (500, "issueID", "5", None)),
        (quote(leave=0), (219, "leave", "0", "1, 65000")),
        (quote(paycond="B"), (29, "settl_pair", "USD", "RUR")),
        (quote(dcc="ECL"), (248, "dcc", "ECL", "REESTR, DCC, PVD, CCP")),
        (quote("GAMA", dcc="CCP"), (285, "dcc", "CCP", None)),
        (quote(dcc="CCP", paycond="B", settl_pair="RUR"), (505, "paycond", "RUR", "USD")),
        (quote(delivery_days=1), (230, "delivery_days", "1", "0")),
        (quote(dcc="", delivery_days=11), (242, "delivery_days", "11", "10")),
        (quote(price="0.00004"), (237, "qty", "100", None)),
        (quote(**STATE_BOND | {"paycond": "Z"}), (515, "dcc", "NBU", "")),
        (quote(**STATE_BOND | {"dcc": ""}), (515, "dcc", "", "NBU")),
        (MONEY | {"free": "1000000.01"}, (244, "free", "1000000.01", "1000000.00")),
        (MONEY | {"free": 0}, (86, "free", "0", None)),
        (MONEY | {"free": -1}, (86, "free", "-1", None)),
        (MONEY | {"settl_pair": "G2"}, (87, "settl_pair", "G2", None)),
        (MONEY | {"name": "USD"}, (29, "settl_pair", "RUR", "USD")),
        (MONEY | {"depo_accounts": "X"}, (97, "depo_accounts", "X", "GTS")),
        (SHARES | {"free": "1.5"}, (86, "free", "1.5", None)),
        (SHARES | {"i_code": ""}, (88, "i_code", "", "RF0000000101")),
        (SHARES | {"name": "X"}, (159, "name", "X", None)),
    ],
)
def test_one_fault(message, fault):
    assert faults(engine().check(message)) == [fault]


@pytest.mark.parametrize(
    ("message", "code"),
    [
        *[(order(qty=10000, mm=3), 213), (order(type="A", qty=5000, i_code=" " * 12), 213), (order(leave=0), 420)],
        *[(order(max_asset="0.01", **MARKET), 420), (order(max_asset=1000, **STOP), 213), (t4_order(qty=10**9), 213)],
        *[(quote(dcc="", delivery_days=10), 213), (quote(price="0.00005"), 213), (quote(paycond="J"), 213)],
        *[(MONEY | {"free": 1000000}, 0), (SHARES | {"settl_pair": "G2", "msg_action": "f", "free": 100}, 0)],
    ],
)
def test_the_last_value_that_passes(message, code):
    reply = engine().submit(message)
    assert (reply.ok, reply.reply_num, reply.id) == (True, code, 1)


def test_several_faults_in_an_order():
    sent = order(price="100.005", qty=10005, mm=9, paycond="Q", at=tick(3, "18:50")["at"])
    venue = engine(controls={"limits": {"restricted": ["OILG"]}})
    assert codes(venue.check(sent)) == [218, 227, 100, 225, 239, 244, 9009]
    assert codes(venue.check(sent | {"firm_name": "BETA"})) == [218, 339, 227, 100, 225, 239]


@pytest.mark.parametrize(("side", "best", "clear"), [("B", "10", "9.99999"), ("A", "9", "9.00001")])
def test_a_quote_may_not_lock_the_market_unless_its_flag_is_0(side, best, clear):
    venue = engine()
    accept(venue, quote(), quote(price="11"), quote(type="B", price="9"), quote(type="B", price="8"))
    assert faults(venue.check(quote("BETA", side, best))) == [(233, "price", best, best)]
    assert venue.check(quote("BETA", side, clear))
    assert outcome(venue.submit(quote("BETA", side, best, flag=0))) == (213, "ACTIVE")
    assert rows(venue, "Trade") == []


def test_a_purchase_blocks_each_lot_rounded_up_and_gets_back_what_it_does_not_spend():
    venue = engine(reference=with_issue("4,OILG,SHS,268436484,GTS,RUR,1,RUR,1,0,30,GTS,0,"))
    accept(venue, order(price="1.005", qty=3))
    assert balance(venue, "ALFA", "RUR")[1] == Decimal("3.03")
    accept(venue, order("BETA", "A", "1.00001", 1), order("BETA", "A", "1", 1))
    assert balance(venue, "ALFA", "RUR") == (Decimal("999996.97"), Decimal("1.01"))
    accept(venue, cancel(1))
    assert balance(venue, "ALFA", "RUR") == (Decimal("999997.98"), 0)


def test_an_auction_trade_is_settled_on_t0_and_confirmed_on_t4():
    venue = engine()
    accept(venue, order("BETA", "A", "99"), t4_order("BETA", "A"), t4_order())
    reply = accept(venue, order(qty=30))
    assert (reply.reply_num, *(reply.details[name] for name in ("count", "volume", "left"))) == (266, 1, 990, 20)
    names = ("type", "status_name", "init_name", "dcc", "delivery_date", "volume")
    assert [[str(row[name]) for name in names] for row in venue.table("Trade")] == [
        ["A", "COM", "ALFA", "CCP", "2026-03-10", "50.00"],
        ["A", "COB", "ALFA", "GTS", "2026-03-03", "990.00"],
    ]
    assert balance(venue, "ALFA", "RUR") == (997010, 2000)


def single(lifecycle, status, **fields):
    sent = report(lifecycle, status=status)
    del sent["contraID"]
    sides = {"init_action": sent.pop("action"), "init_repo_action": sent.pop("repo_action", "")}
    pairs = {"init_settl_pair": sent.pop("settl_pair"), "conf_settl_pair": "USD2" if lifecycle == "classic" else "G2"}
    return sent | sides | pairs | {"msg": "MsgTradeSingle"} | fields


def test_a_single_report_takes_both_steps_or_neither():
    venue, before = engine(), rows(engine(), "Asset")
    assert faults(venue.submit(single("t0", 14, qty=510, volume=51000))) == [(244, "volume", "51000", "50000.00")]
    assert (rows(venue, "Trade"), rows(venue, "Asset")) == ([], before)
    assert faults(venue.check(single("t0", 14, conf_settl_pair="X"))) == [(28, "conf_settl_pair", "X", None)]
    assert faults(venue.check(single("t0", 1))) == [(533, "status", "1", "14")]
    assert faults(venue.check(single("classic", 1, id=1))) == [(533, "id", "1", None)]
    assert faults(venue.check(single("repo", 14, init_repo_action="7"))) == [
        (534, "init_repo_action", "7", "1, 2, 5, 6")
    ]


def test_each_action_of_a_single_report():
    venue, leg = engine(), {"id": 4, "init_action": "P", "init_repo_action": "7", "price": "100.1", "volume": 1001}
    steps = [
        (single("classic", 1), (290, "COM")),
        (single("t_n", 24), (290, "EOM")),
        (single("repo", 14), (290, "COB")),
        (single("classic", 2, msg_action="D", id=1), (293, "CXL")),
        (single("t_n", 25, msg_action="T", id=2), [354]),
        (single("repo", 19, msg_action="U", new_price=101, **leg), (292, "BAC")),
        (single("t_n", 25, msg_action="T", id=2, at=tick(5)["at"]), (373, "COB")),
        (single("repo", 22, msg_action="A", at=tick(6)["at"], **leg | {"price": 101, "volume": 1010}), (291, "COB")),
    ]
    assert [outcome(venue.submit(message)) for message, _ in steps] == [expected for _, expected in steps]
    assert [balance(venue, "ALFA", name, "G2") for name in ("RUR", "OILG")] == [(49010, 0), (110, 0)]
