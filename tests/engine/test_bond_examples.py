"""The message tables of the Ukrainian Exchange's manual (UX §3-7), with every field that they print."""

from decimal import Decimal

import pytest

from tests.support import FIRMS, accept, balance, codes, engine, faults, limit, outcome, rows, tick, trade

BLANKS, CODE = " " * 12, "UA4000000011"
SCHEMES = {"NBU": {"clear": 1048576, "dcc": "NBU"}, "free": {"clear": 1, "dcc": " "}}
OPPOSITE = {"P": "S", "S": "P"}


def printed_quote(scheme, side, **fields):
    return {
        "msg": "MsgQuoteS",
        "msg_action": "N",
        "flag": 0xFFFFFFFF,
        "id": 0,
        "type": side,
        "issueID": 6,
        "issue_name": "UAB1",
        "firmID": 2,
        "type_wks": 1,
        "price": "99.5",
        "qty": 20,
        "res_qty": 0,
        "paycond": "H" if scheme == "NBU" else "Z",
        "dcc": SCHEMES[scheme]["dcc"],
        "delivery_days": 2,
        "memo": "котировка",
        "ext_id": 7,
        "settl_pair": "N1",
        "mm": 0,
        "leave": 1,
        "visible": 1,
        "e_s": 0,
    } | fields


def printed_report(scheme, action, firm="ALFA", **fields):
    """(1000 x 99.5 / 100 + 41.50) x 20."""
    return {
        "msg": "MsgTrade",
        "msg_action": "N",
        "id": 0,
        "type": "B",
        "type_ext": " ",
        "status": 0,
        "issueID": 6,
        "issue_name": "UAB1",
        "i_code": CODE if action == "S" else BLANKS,
        "init_quoteID": " ",
        "conf_quoteID": " ",
        "price": "99.5",
        "qty": 20,
        "volume": "20730.00",
        "repo_action": " ",
        "new_delivery_date": " ",
        "incl_yield": 0,
        "rate": "",
        "new_price": "",
        "nkd_1": "41.50",
        "action": action,
        "price_currency": "UAH",
        "payment_currency": "UAH",
        "myID": FIRMS[firm],
        "my_name": firm,
        "my_type_wks": 1,
        "contraID": 3 - FIRMS[firm],
        "delivery_date": "2026-03-05",
        "memo": firm,
        "ext_id": 9,
        "settl_pair": "N1",
        **SCHEMES[scheme],
    } | fields


def bonds(venue):
    return [balance(venue, firm, "UAB1", "N1")[0] for firm in ("ALFA", "BETA")]


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("side", "AB")
def test_a_quote_is_entered_changed_and_deleted(scheme, side):
    venue = engine()
    assert outcome(venue.submit(printed_quote(scheme, side))) == (213, "ACTIVE")
    assert venue.submit(printed_quote(scheme, side, msg_action="U", id=1, qty=30, delivery_days=10)).reply_num == 214
    assert [(row["qty"], row["delivery_days"]) for row in venue.table("Quote")] == [(30, 10)]
    assert faults(venue.check(printed_quote(scheme, side, delivery_days=11))) == [(242, "delivery_days", "11", "10")]
    assert faults(venue.check(printed_quote(scheme, side, e_s=1))) == [(487, "e_s", "1", "0")]
    assert venue.submit(printed_quote(scheme, side, msg_action="D", id=1)).reply_num == 215
    assert rows(venue, "Quote") == []


@pytest.mark.parametrize(("scheme", "printed", "status"), [("NBU", 30, "NOM"), ("free", 0, "COM")])
@pytest.mark.parametrize(("side", "action"), [("A", "P"), ("B", "S")])
def test_a_trade_by_quote_uses_up_the_quote_and_both_limits(scheme, printed, status, side, action):
    venue, sent = engine(), printed_report(scheme, action, type="Q", status=printed, init_quoteID=1)
    accept(venue, printed_quote(scheme, side, qty=25))
    assert codes(venue.check(sent)) == [365, 365]
    # 20,730 hryvnias at 7.993 to the dollar.
    accept(venue, limit("ALFA", "BETA", total_unlimited=0, total_vol="2593.52"))
    accept(venue, limit("BETA", "ALFA", bon_unlimited=0, bon_vol="2593.51"))
    assert faults(venue.check(sent)) == [(433, "volume", "2593.52", "2593.51")]
    assert venue.submit(limit("BETA", "ALFA", bon_unlimited=0, bon_vol=3000)).reply_num == 129
    assert outcome(venue.submit(sent)) == (290, status)
    assert [(row["total_vol"], row["bon_vol"]) for row in venue.table("Limit")] == [(0, 0), (0, Decimal("406.48"))]
    assert [row["qty"] for row in venue.table("Quote")] == [5]
    assert (trade(venue)["conf_pair"], trade(venue)["conf_memo"], trade(venue)["conf_ext_id"]) == ("N1", "котировка", 7)


@pytest.mark.parametrize("action", "PS")
@pytest.mark.parametrize("seller_code", [CODE, BLANKS])
def test_an_nbu_trade_is_confirmed_and_executed_by_its_seller(action, seller_code):
    venue, codes_sent = engine(), {"S": seller_code, "P": BLANKS}
    assert outcome(venue.submit(printed_report("NBU", action, status=29, i_code=codes_sent[action]))) == (290, "NEN")
    other = OPPOSITE[action]
    confirmation = printed_report("NBU", other, "BETA", msg_action="A", id=1, status=29, i_code=codes_sent[other])
    assert outcome(venue.submit(confirmation)) == (291, "NOM")
    assert bonds(venue) == [1000, 1000]
    execution = printed_report("NBU", "S", "ALFA" if action == "S" else "BETA", msg_action="B", id=1, status=30)
    assert faults(venue.check(execution | {"i_code": BLANKS})) == [(391, "i_code", "", CODE)]
    accept(venue, tick(7))  # a Saturday, after the delivery date
    assert outcome(venue.submit(execution)) == (373, "CON")
    assert bonds(venue) == ([980, 1020] if action == "S" else [1020, 980])
    assert balance(venue, "ALFA", "UAH", "N1") == (5_000_000, 0)


@pytest.mark.parametrize(("scheme", "status"), [("NBU", 29), ("free", 1)])
@pytest.mark.parametrize("action", "PS")
def test_an_unconfirmed_trade_is_deleted(scheme, status, action):
    venue, sent = engine(), printed_report(scheme, action, status=status)
    assert outcome(accept(venue, sent, sent | {"msg_action": "D", "id": 1})) == (293, "DEL")


@pytest.mark.parametrize(("first", "status", "number"), [(0, "VXI", 3), (1, "VXC", 4)])
def test_a_free_delivery_is_cancelled_by_both_sides(first, status, number):
    venue, sides = engine(), [printed_report("free", "P"), printed_report("free", "S", "BETA")]
    accept(venue, sides[0] | {"status": 1})
    assert outcome(venue.submit(sides[1] | {"msg_action": "A", "id": 1, "status": 1})) == (291, "COM")
    assert outcome(venue.submit(sides[first] | {"msg_action": "D", "id": 1, "status": 2})) == (293, status)
    assert outcome(venue.submit(sides[1 - first] | {"msg_action": "D", "id": 1, "status": number})) == (293, "CXL")


def pseudo_repo(scheme, action, repo_action, firm="ALFA", **fields):
    """No accrued interest, and a `new_price` that the venue ignores. The 13th is ten days ahead."""
    terms = {"type_ext": "P", "status": 1, "volume": "19900.00", "nkd_1": "", "repo_action": repo_action}
    loan = {"rate": "12.5", "new_price": "1", "incl_yield": 1, "delivery_date": "2026-03-13"}
    return printed_report(scheme, action, firm, **terms | loan | fields)


@pytest.mark.parametrize(("scheme", "entered", "confirmed"), [("NBU", "NEN", "NOM"), ("free", "NEW", "COM")])
@pytest.mark.parametrize(
    ("action", "own", "other", "second", "new_price", "volume"),
    [
        ("P", "1", "2", "3", "99.15925", "19831.85"),
        ("S", "2", "1", "4", "99.15925", "19831.85"),
        ("S", "5", "6", "7", "99.84075", "19968.15"),
        ("P", "6", "5", "8", "99.84075", "19968.15"),
    ],
)
def test_a_pseudo_repo_makes_its_second_leg(scheme, entered, confirmed, action, own, other, second, new_price, volume):
    venue = engine()
    assert codes(venue.check(pseudo_repo(scheme, OPPOSITE[action], own))) == [350]
    assert outcome(venue.submit(pseudo_repo(scheme, action, own))) == (290, entered)
    confirmation = pseudo_repo(scheme, OPPOSITE[action], other, "BETA", msg_action="A", id=1, status=entered, nkd_1=0)
    assert faults(venue.check(confirmation | {"rate": "12.6", "incl_yield": 0})) == [
        (426, "rate", "12.6", "12.5"),
        (427, "incl_yield", "0", "1"),
    ]
    assert codes(venue.check(confirmation | {"repo_action": {"1": "6", "2": "5", "5": "2", "6": "1"}[other]})) == [351]
    assert faults(venue.check(confirmation | {"at": tick(14)["at"]})) == [(523, "at", "2026-03-14", "2026-03-13")]
    assert outcome(venue.submit(confirmation | {"at": tick(13)["at"]})) == (291, confirmed)
    names = ("trade_ref", "status_name", "init_name", "init_action", "repo_action", "price", "new_price", "volume")
    assert [tuple(row[name] for name in names) for row in venue.table("Trade")] == [
        (2, confirmed, "ALFA", action, own, Decimal("99.5"), Decimal(new_price), 19900),
        (1, confirmed, "ALFA", OPPOSITE[action], second, Decimal(new_price), 0, Decimal(volume)),
    ]


def test_the_legs_of_an_nbu_pseudo_repo_are_executed_in_turn():
    venue, first = engine(), pseudo_repo("NBU", "S", "5")
    accept(venue, first, pseudo_repo("NBU", "P", "6", "BETA", msg_action="A", id=1, status=29))
    execution = {"msg_action": "B", "status": 30, "new_price": ""}
    second = pseudo_repo("NBU", "S", "8", "BETA", id=2, price="99.84075", volume="19968.15", rate=0, **execution)
    assert faults(venue.check(second)) == [(517, "id", "2", "1")]
    assert accept(venue, first | execution | {"id": 1}).status == "CON"
    assert bonds(venue) == [980, 1020]
    assert accept(venue, second).status == "CON"
    assert bonds(venue) == [1000, 1000]


@pytest.mark.parametrize(("scheme", "status"), [("NBU", 29), ("free", 1)])
def test_a_deleted_pseudo_repo_stays_in_the_table(scheme, status):
    venue, sent = engine(), pseudo_repo(scheme, "P", "1")
    accept(venue, sent, sent | {"msg_action": "D", "id": 1, "status": status, "nkd_1": 0})
    assert trade(venue)["status_name"] == "DEL"


def test_only_under_nbu_must_a_pseudo_repos_seller_hold_the_bonds_at_entry():
    venue, more = engine(), {"qty": 1001, "volume": "995995"}
    assert faults(venue.check(pseudo_repo("NBU", "S", "2", **more))) == [(244, "qty", "1001", "1000")]
    assert venue.check(pseudo_repo("NBU", "S", "2", qty=1000, volume="995000"))
    assert venue.check(pseudo_repo("NBU", "P", "1", **more))
    assert venue.check(pseudo_repo("free", "S", "2", **more))


def test_a_refill_shows_what_the_quote_showed_before_the_trade():
    venue = engine()
    accept(venue, printed_quote("NBU", "A", res_qty=40), limit("ALFA", "BETA"), limit("BETA", "ALFA"))
    left = []
    for qty in (20, 5, 15, 15, 5):
        accept(venue, printed_report("NBU", "P", type="Q", init_quoteID=1, qty=qty, volume=Decimal("1036.5") * qty))
        left.append([(row["qty"], row["res_qty"]) for row in venue.table("Quote")])
    assert left == [[(20, 20)], [(15, 20)], [(15, 5)], [(5, 0)], []]
