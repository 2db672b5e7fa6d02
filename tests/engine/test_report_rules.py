"""One fault in a trade report gets one violation; several come in the documented order."""

import pytest

from tests.engine.markets import with_issue
from tests.support import accept, balance, codes, engine, faults, limit, outcome, quote, report, step, tick, trade

REGISTRAR, CCP = {"dcc": "", "clear": 1}, {"dcc": "CCP", "clear": 0x800, "delivery_date": "2026-03-10"}
TELC = {"issueID": 2, "issue_name": "TELC"}


def on(day):
    return {"delivery_date": f"2026-03-{day:02}"}


@pytest.mark.parametrize(
    ("lifecycle", "fields", "fault"),
    [
        ("classic", {"issueID": 9}, (159, "issueID", "9", "1")),
        ("classic", {"issue_name": "TELC"}, (160, "issue_name", "TELC", "OILC")),
        ("classic", {"myID": 9}, (339, "myID", "9", None)),
        ("classic", {"my_name": "BETA"}, (339, "my_name", "BETA", "ALFA")),
        ("classic", {"contraID": 9}, (339, "contraID", "9", None)),
        ("classic", {"settl_pair": "X"}, (28, "settl_pair", "X", None)),
        ("classic", {"settl_pair": "STD"}, (32, "settl_pair", "STD", "DCC")),
        ("classic", {"settl_pair": "RUR"}, (29, "settl_pair", "RUR", "USD")),
        ("classic", {"payment_currency": "EUR"}, (310, "payment_currency", "EUR", "USD, RUR, UAH")),
        ("classic", {"price_currency": "EUR"}, (310, "price_currency", "EUR", "USD, RUR, UAH")),
        ("classic", {"price_currency": "PCT"}, (316, "price_currency", "PCT", "USD")),
        ("classic", {"id": 4}, (27, "id", "4", "0")),
        ("classic", {"price": 0}, (299, "price", "0", None)),
        ("classic", {"qty": 0}, (301, "qty", "0", None)),
        ("classic", {"price": "10.000001"}, (281, "price", "10.000001", "5")),
        ("classic", {"type": "A"}, (392, "type", "A", "B")),
        ("classic", {"init_quoteID": 1}, (428, "type", "B", "Q")),
        ("classic", {"clear": 3}, (322, "clear", "3", None)),
        ("classic", {"clear": 8}, (370, "clear", "8", "2")),
        ("classic", {"clear": 0x2000, "dcc": "ECL"}, (324, "clear", "8192", "REESTR, DCC, PVD, CCP")),
        ("classic", {"repo_action": "5"}, (352, "type_ext", "", "R")),
        ("classic", {"type_ext": "N"}, (371, "type_ext", "N", "")),
        ("classic", {"type_ext": "R", "repo_action": "5"}, (355, "type_ext", "R", None)),
        ("classic", on(2), (303, "delivery_date", "2026-03-02", "2026-03-03")),
        ("classic", {"delivery_date": None}, (303, "delivery_date", None, "2026-03-03")),
        ("classic", on(9), (307, "delivery_date", "2026-03-09", "2026-03-10")),
        ("classic", on(5), (440, "delivery_date", "2026-03-05", "2026-03-06")),
        ("classic", on(10), (440, "delivery_date", "2026-03-10", "2026-03-06")),
        ("classic", REGISTRAR | on(18), (304, "delivery_date", "2026-03-18", "2026-03-17")),
        ("classic", CCP | TELC, (284, "dcc", "CCP", None)),
        ("classic", CCP | {"myID": 3, "my_name": "GAMA"}, (285, "dcc", "CCP", None)),
        ("classic", CCP | {"price_currency": "RUR", "price": "304.717"}, (503, "price_currency", "RUR", "USD")),
        ("otc", {"contraID": 2}, (27, "contraID", "2", "0")),
        ("otc", CCP, (498, "clear", "2048", "1")),
        ("otc", {"dcc": "DCC", "clear": 2}, (322, "clear", "2", "1")),
        ("nbu", {"action": "P"}, (388, "i_code", "UA4000000011", "")),
        ("nbu", {"i_code": "X"}, (467, "i_code", "X", "UA4000000011")),
        ("t0", {"i_code": ""}, (391, "i_code", "", "RF0000000101")),
        ("t0", {"contraID": 0}, (369, "contraID", "0", None)),
        ("t0", on(4), (440, "delivery_date", "2026-03-04", "2026-03-03")),
        ("t0", {"clear": 0x400}, (371, "type_ext", "", "N")),
        ("t0", {"type_ext": "P", "repo_action": "5"} | on(5), (530, "type_ext", "P", "R")),
        ("t0", {"qty": 5001, "volume": 500100}, (244, "qty", "5001", "5000")),
        (
            "t0",
            {"action": "P", "price": "100000.001", "volume": "1000000.01"},
            (244, "volume", "1000000.01", "1000000.00"),
        ),
        ("repo", on(3), (303, "delivery_date", "2026-03-03", "2026-03-04")),
        ("repo", {"repo_action": "6"}, (350, "repo_action", "6", "2, 5")),
        ("repo", {"repo_action": "3"}, (350, "repo_action", "3", "2, 5")),
        ("repo", {"repo_action": "", "action": "P"}, (350, "repo_action", "", "1, 6")),
    ],
)
def test_one_fault_in_a_new_report(lifecycle, fields, fault):
    assert faults(engine().check(report(lifecycle, **fields))) == [fault]


@pytest.mark.parametrize(
    ("lifecycle", "fields"),
    [
        *[("classic", REGISTRAR | on(day)) for day in (3, 14, 17)],
        ("classic", CCP),
        ("classic", {"clear": "PVD", "dcc": "PVD"} | on(10)),
        ("classic", {"i_code": "IGNORED", "contraID": 1}),
        ("t0", {"qty": 5000, "volume": 500000, "payment_currency": "SUR", "price_currency": "RUB"}),
        ("t0", {"action": "P", "price": "100000", "volume": "1000000", "i_code": "IGNORED"}),
        ("t_n", {"clear": 0x400, "qty": 9000, "volume": 900000}),
        ("repo", {"delivery_date": "2027-03-03"}),
    ],
)
def test_the_last_value_that_passes(lifecycle, fields):
    assert engine().check(report(lifecycle, **fields)).reply_num == 290


def test_a_repo_needs_the_property():
    venue = engine(reference=with_issue("4,OILG,SHS,268436484,GTS,RUR,1,RUR,10,0.01,30,GTS,0,"))
    assert faults(venue.check(report("repo"))) == [(353, "type_ext", "R", None)]


@pytest.mark.parametrize(
    ("fields", "fault"),
    [
        ({"price": "10.00001"}, (311, "price", "10.00001", "10")),
        ({"qty": 11, "volume": 110}, (314, "qty", "11", "10")),
        ({"volume": "100.01"}, (313, "volume", "100.01", "100.00")),
        ({"payment_currency": "RUR", "volume": 1}, (315, "payment_currency", "RUR", "USD")),
        ({"price_currency": "RUR"}, (315, "price_currency", "RUR", "USD")),
        ({"clear": 8}, (319, "clear", "8", "2")),
        ({"dcc": "PVD"}, (320, "dcc", "PVD", "DCC")),
        (on(5), (326, "delivery_date", "2026-03-05", "2026-03-06")),
        ({"action": "S"}, (330, "action", "S", "P")),
        (TELC, (332, "issueID", "2", "1")),
        ({"type": "Q"}, (289, "type", "Q", "B")),
        ({"type_ext": "N"}, (371, "type_ext", "N", "")),
        ({"repo_action": "6"}, (351, "repo_action", "6", "")),
        ({"settl_pair": "RUR"}, (29, "settl_pair", "RUR", "USD")),
    ],
)
def test_one_difference_in_a_confirmation(fields, fault):
    venue = engine()
    accept(venue, report())
    assert faults(venue.submit(step(venue, 1, "A", False, **fields))) == [fault]
    # Numbers compare by value, and the date is not judged again.
    assert accept(venue, tick(10), step(venue, 1, "A", False, price="10.000", volume=100)).status == "COM"


def test_a_report_that_mirrors_an_unconfirmed_one_is_refused_until_that_one_goes():
    venue, mirror = engine(), report("classic", "BETA", "ALFA", action="P")
    accept(venue, report())
    assert faults(venue.check(mirror)) == [(368, "msg_action", "N", "A")]
    assert venue.check(mirror | {"action": "S"}) and venue.check(mirror | {"qty": 1, "volume": 10})
    assert accept(venue, step(venue, 1, "D"), mirror).id == 2


def test_a_firm_trades_with_itself_through_two_pairs():
    venue = engine()
    accept(venue, report("t0", contra="ALFA"))
    assert faults(venue.check(step(venue, 1, "A", False))) == [(384, "settl_pair", "G1", None)]
    assert accept(venue, step(venue, 1, "A", False, settl_pair="G2")).status == "COB"
    assert [balance(venue, "ALFA", name, "G2") for name in ("RUR", "OILG")] == [(49000, 0), (110, 0)]


def test_a_change_may_use_what_the_report_has_blocked_and_keeps_its_lifecycle():
    venue = engine()
    accept(venue, report("t0"), report("nbu"))
    assert faults(venue.check(step(venue, 1, "U", qty=5001, volume=500100))) == [(244, "qty", "5001", "5000")]
    accept(venue, step(venue, 1, "U", qty=5000, volume=500000))
    assert balance(venue, "ALFA", "OILG") == (0, 5000)
    accept(venue, step(venue, 1, "U", action="P"))
    assert (balance(venue, "ALFA", "OILG"), balance(venue, "ALFA", "RUR")) == ((5000, 0), (500000, 500000))
    assert faults(venue.check(step(venue, 1, "D", settl_pair="G2"))) == [(378, "settl_pair", "G2", "G1")]
    assert faults(venue.check(step(venue, 2, "U", **REGISTRAR))) == [(319, "clear", "1", "1048576")]


def test_a_creditors_edit():
    venue, edit = engine(), {"new_price": "101", "new_delivery_date": "2026-03-10"}
    accept(venue, report("repo"))
    accept(venue, step(venue, 1, "A", False))
    assert codes(venue.check(step(venue, 2, "M", False))) == [360]
    assert codes(venue.check(step(venue, 2, "M", False, new_delivery_date="2026-03-02"))) == [303]
    assert codes(venue.check(step(venue, 2, "M", False, new_delivery_date="2026-03-09"))) == [307]
    accept(venue, step(venue, 2, "M", False, **edit))
    assert codes(venue.check(step(venue, 2, "M", False, **edit))) == [360]
    assert faults(venue.check(step(venue, 2, "A"))) == [
        (357, "new_price", "100.10000", "101"),
        (358, "new_delivery_date", "2026-03-05", "2026-03-10"),
    ]
    assert venue.check(step(venue, 2, "A", price=101, volume=1010, **on(10))).reply_num == 361
    assert outcome(accept(venue, step(venue, 2, "A", **edit))) == (361, "BAC")
    accept(venue, tick(10))
    assert [str(trade(venue, 2)[name]) for name in ("status_name", "price", "volume")] == ["BAC", "101", "1010.00"]


@pytest.mark.parametrize(
    ("fields", "fault"),
    [
        ({"init_quoteID": 2}, (205, "init_quoteID", "2", None)),
        ({"action": "S"}, (298, "action", "S", "P")),
        ({"price": 9, "volume": 90}, (298, "price", "9", "10")),
        ({"contraID": 3}, (298, "contraID", "3", "1")),
        ({"dcc": "", "clear": 1}, (298, "dcc", "", "DCC")),
        (
            {"payment_currency": "RUR", "settl_pair": "RUR", "volume": "3047.17"},
            (298, "payment_currency", "RUR", "USD"),
        ),
        ({"qty": 11, "volume": 110}, (435, "qty", "11", "10")),
    ],
)
def test_a_trade_by_quote_has_the_quotes_terms(fields, fault):
    venue, sent = engine(), report("classic", "BETA", "ALFA", type="Q", action="P", init_quoteID=1)
    accept(venue, quote(qty=10, res_qty=50), limit("ALFA", "BETA"), limit("BETA", "ALFA"))
    assert faults(venue.check(sent | fields)) == [fault]
    assert accept(venue, sent).status == "COM"
    assert venue.check(step(venue, 1, "D", at=tick(3, "23:59:59")["at"]))
    assert faults(venue.check(step(venue, 1, "D", at=tick(4)["at"]))) == [(516, "at", "2026-03-04", "2026-03-03")]


@pytest.mark.parametrize(
    ("firms", "switch", "closed"),
    [(("BETA", "ALFA"), "shs_bid", True), (("BETA", "ALFA"), "shs_ask", False)]
    + [(("ALFA", "BETA"), switch, switch == "shs_ask") for switch in ("shs_ask", "shs_bid", "shs_dvp")],
)
def test_a_limit_closes_one_side_at_a_time(firms, switch, closed):
    venue = engine()
    accept(venue, quote(), limit(*firms[::-1]), limit(*firms, **{switch: 0}))
    assert codes(venue.check(report("classic", "BETA", "ALFA", type="Q", action="P", init_quoteID=1))) == [365] * closed


def test_several_faults_come_as_types_references_state_terms_assets_and_controls():
    venue = engine(controls={"limits": {"max_order_qty": 5000}})
    spoils = [
        ({"memo": "x" * 32}, 27, 128),
        ({"contraID": 9}, 339, 128),
        ({"status": 2}, 323, 64),
        (on(2), 303, 64),
        ({}, 244, 64),
    ]
    while spoils:
        fields = {name: value for spoil, _, _ in spoils for name, value in spoil.items()}
        reply = venue.submit(report("t0", qty=5001, volume=500100, **fields))
        assert codes(reply) == [*(code for _, code, _ in spoils), 9001]
        assert (reply.reply_num, reply.severity, reply.id) == (*spoils.pop(0)[1:], 0)
    assert accept(venue, report("t0")).id == 1


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"price": "dear", "volume": 1}, [27]),
        ({"issueID": 9, "volume": 1, "settl_pair": "G1", "clear": 0x2000, "dcc": "ECL"}, [159, 29]),
        ({"myID": 9, "settl_pair": "X"}, [339]),
        ({"dcc": "XYZ", "delivery_date": "2026-03-05"}, [325]),
        ({"msg_action": "X", "type": "X", "qty": "1.5"}, [289, 281, 5]),
        ({"settl_pair": "X", "volume": 1, "delivery_date": "2026-03-05"}, [28, 440, 302]),
    ],
)
def test_a_fault_that_only_follows_from_another_is_not_reported(fields, expected):
    assert codes(engine().check(report(**fields))) == expected
