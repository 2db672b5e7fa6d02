"""From the gateway's topics to the router's verdicts and the reconciler's breaks."""

import csv
from decimal import Decimal

import pytest

from plaza_core import PlazaError, load_reference
from plaza_core.files.trades import TradeFile
from plaza_core.spb import Replica, pair_name, short_name
from plaza_core.spb.simulator.example import BOND, CLIENT, SHARE, USD
from tests import support
from tests.spb.rig import NOON, Rig, trade

DAY_MS = 86_400_000


@pytest.fixture
def rig():
    return Rig()


@pytest.fixture(params=["in memory", "saved"])
def router(request, rig, tmp_path):
    def start():
        replica = rig.settle().replica
        if request.param == "in memory":
            return support.engine(reference=replica.reference("USD", note=rig.notes.append), router=True)
        replica.save_reference(tmp_path, "usd", note=rig.notes.append)
        return support.engine(reference=load_reference(tmp_path), router=True)

    return start


def order(**fields):
    route = {"issueID": 101, "issue_name": "ACME", "i_code": "", "paycond": "S", "settl_pair": "C1"}
    return support.order(**route | fields)


def publish_instrument(rig, number, **changes):
    (acme,) = (row for row in rig.store.rows("Instrument") if row["instrument_id"] == 101)
    rig.publish("Instrument", **acme | {"instrument_id": number, "topic_header": {}} | changes)


def said(rig):
    return " ".join(note.say("en") for note in rig.notes)


def test_the_gateways_funds_decide_a_purchase(router):
    engine = router()
    refusal = engine.check(order(qty=100, price="100.01"))
    assert (refusal.reply_num, refusal.violations[0].expected) == (244, 10000)
    assert engine.submit(order(qty=100, price="100.00"))
    assert engine.submit(order(qty=10, price="0.01")).reply_num == 244


def test_the_position_the_lot_and_the_step_decide_a_sale(router):
    engine = router()
    orders = order(type="A", qty=50), order(type="A", qty=60), order(qty=15), order(price="99.995")
    assert [support.codes(engine.check(each)) for each in orders] == [[], [244], [239], [225]]


def test_a_bond_costs_its_percent_and_its_accrued_interest(router):
    engine = router()
    bond = {"issueID": 102, "issue_name": "ACME30", "qty": 10}
    assert [support.codes(engine.check(order(**bond, price=price))) for price in ("98.75", "98.76")] == [[], [244]]


def test_a_debt_and_a_short_position_leave_nothing_to_use(rig, router):
    rig.publish("FundsUpdate", entity=CLIENT, free="-0.01")
    rig.publish("PositionUpdate", entity=CLIENT, balance_id=SHARE, clear_amount=-90)
    engine = router()
    assert [engine.check(order(type=side)).reply_num for side in "BA"] == [244, 244]


def test_a_purchase_that_arrives_too_late_cannot_be_sold(rig, router):
    rig.publish("Spot", balance_id=99, lot=10, underlying_id=SHARE, date_exec=NOON // 10**6 + 9 * DAY_MS)
    rig.publish("PositionUpdate", entity=CLIENT, balance_id=99, amount_buy=7)
    rig.publish("PositionUpdate", entity=CLIENT, balance_id=99, extra_key=1, amount_sell=1)
    rig.publish("PositionUpdate", entity=CLIENT, balance_id=SHARE, extra_key=1, clear_amount=1000)
    assert support.balance(router(), "ALFA", "ACME", "C1") == (40, 0)


def test_one_holding_is_not_sold_through_two_instruments(rig, router):
    publish_instrument(rig, 103, symbol="ACME2")
    assert router().check(order(type="A", issueID=103, issue_name="ACME2")).reply_num == 244
    assert "ACME2 gets no holdings" in said(rig)


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"status": {"trading_status": "HALT"}}, "not trading"),
        ({"status": {"trading_status": 77}}, "not trading"),
        ({"curr_price": "HKD"}, "paid for in 'HKD'"),
        ({"type": "f"}, "its lot"),
        ({"periods": []}, "its lot"),
        ({"periods": [{"underlying": [{"balance_id": BOND, "qty": "0.5"}]}]}, "its lot"),
        ({"price_increment": -1}, "price_step"),
        ({"symbol": "ACME"}, "belongs to another"),
    ],
)
def test_what_is_in_doubt_is_left_out_with_a_note(rig, router, changes, why):
    publish_instrument(rig, 103, **{"symbol": "OTHER"} | changes)
    assert router().check(order(issueID=103, issue_name="OTHER")).reply_num == 159
    assert why in said(rig)


def test_a_halt_counts_until_trading_resumes(rig, router):
    for status, code in (("HALT", 159), ("TRADING", 213)):
        rig.publish("TradingInstrumentStatus", instrument={"market_id": 1000, "instrument_id": 101}, status=status)
        assert router().check(order()).reply_num == code


def test_long_names_and_equal_codes_get_names_that_orders_can_hold(rig, router):
    publish_instrument(rig, 103, symbol="=VERY_LONG_SYMBOL")
    rig.publish("FundsUpdate", entity=CLIENT | {"entity_id": "LONGCLIENTCODE"}, free="1000.125")
    rig.publish("FundsUpdate", entity=CLIENT | {"entity_type": "CLIENT_GROUP"}, free=1)
    engine = router()
    assert engine.check(
        order(issueID=103, issue_name=short_name("=VERY_LONG_SYMBOL"), settl_pair=pair_name("LONGCLIENTCODE"))
    )
    assert support.balance(engine, "ALFA", "USD", pair_name("LONGCLIENTCODE"))[0] == Decimal("1000.125")
    assert [engine.check(order(settl_pair=pair_name("C1", kind))).ok for kind in (0, 1)] == [True, False]


def test_half_a_replica_gives_no_reference_and_no_trades(tmp_path):
    with pytest.raises(PlazaError, match=r"no complete copy of Participants, Pos\.PositionUpdate, Funds\.FundsUpdate"):
        Rig(topics=["Instruments"]).settle().replica.reference("USD")
    with pytest.raises(PlazaError, match="no complete copy of Trades"):
        Replica().save_trades(tmp_path / "trades.csv")
    assert not list(tmp_path.iterdir())


def test_the_reader_takes_the_saved_trades_as_they_are(rig, tmp_path):
    repo = {"deal_id": 5, "dir": "Sell", "price": 90, "amount": 7, "volume": 630, "repo_rate": 4, "buyback_price": 91}
    delivery = {"deal_id": 6, "dir": "Buy", "clr_deal_price": 8, "amount": 3, "volume": 24}
    assets = {"traded_balance_id": SHARE, "measuring_balance_id": USD}
    rig.publish("Trade", **trade(2**63 - 1, lots=4), comment="=1+1")
    rig.publish("Trade", **trade(5), clr_repo_deals=[repo], clr_deals=[delivery | assets])
    rig.publish("Trade", **trade(8) | {"instrument": {"instrument_id": 555}})
    path = tmp_path / "trades.csv"
    assert rig.settle().replica.save_trades(path, note=rig.notes.append) == 6
    with TradeFile(path) as file:
        rows = list(file)
    assert not any(row.problems for row in rows)
    fields = "id", "issue_name", "init_action", "price", "qty", "volume"
    assert [tuple(row.values.get(name) for name in fields) for row in rows] == [
        ("7001", "ACME", "P", Decimal("99.5"), 30, 2985),
        ("7002", "ACME", "S", Decimal("100.25"), 20, 2005),
        (str(2**63 - 1), "ACME", "P", 100, 40, None),
        ("5", "ACME", "S", 90, 7, 630),
        ("6", "ACME", "P", 8, 3, 24),
        ("8", "555", "P", 100, None, None),
    ]
    assert [str(rows[0].values[name]) for name in ("trade_moment", "delivery_date", "payment_currency")] == [
        *("2026-03-03 12:00:00", "2026-03-05", "USD")
    ]
    assert "instrument 555 is unknown" in said(rig)
    assert list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))[2]["memo"] == "'=1+1"
