"""The clock, the sessions, the evening and the next morning."""

from datetime import UTC, datetime
from decimal import Decimal

import pytest

from plaza_core import Engine
from tests.engine.markets import t4_order, with_evenings
from tests.support import (
    accept,
    balance,
    cancel,
    codes,
    engine,
    faults,
    market,
    market_with,
    order,
    outcome,
    quote,
    report,
    rows,
    step,
    tick,
    trade,
)

CLOSING = {"order_type": 2, "price": 0}
KEPT = {"leave": 65000}


def at(day, clock="11:00:00"):
    return {"at": tick(day, clock)["at"]}


def prints(venue):
    return [(row["init_quoteID"], row["conf_quoteID"], str(row["price"]), row["qty"]) for row in venue.table("Trade")]


@pytest.mark.parametrize(
    ("clock", "plain", "closing"),
    [
        *[("09:59:59.999", 100, 100), ("10:00", 213, 537), ("18:29:59.999", 213, 537), ("18:30", 532, 280)],
        *[("18:44:59.999", 532, 280), ("18:45", 100, 100), ("18:59:59.999", 100, 100), ("19:00", 213, 101)],
        *[("23:49:59.999", 213, 101), ("23:50", 100, 100)],
    ],
)
def test_each_session_starts_and_ends_on_its_minute(clock, plain, closing):
    venue = engine()
    assert [venue.check(order(**at(4, clock), **kind)).reply_num for kind in ({}, CLOSING)] == [plain, closing]
    first = venue.check(report("t_n", **at(4, clock))).reply_num
    assert first == (102 if plain == 100 else 489 if closing == 101 else 290)


@pytest.mark.parametrize(("day", "working"), [(7, False), (8, False), (9, False), (10, True), (14, True), (15, False)])
def test_the_calendar_decides_which_days_work(day, working):
    venue, registrar = engine(), {"dcc": "", "clear": 1, "delivery_date": "2026-03-17"}
    sent = (order(), quote(), report(**registrar))
    assert [venue.check(message | at(day)).reply_num for message in sent] == (
        [213, 213, 290] if working else [100, 98, 419]
    )


def test_time_comes_from_the_record_and_never_goes_back():
    venue = engine()
    times = ("2026-03-03T09:30:00Z", "2026-03-03T12:00:00", None, "2026-03-03T15:00:01+05:00", "noon")
    found = [venue.submit({"msg": "Tick", "at": time}).time.isoformat()[11:] for time in times]
    assert found == ["12:30:00", "12:30:00", "12:30:00", "13:00:01", "13:00:01"]


def test_a_clock_is_read_in_the_venues_zone():
    reference = market_with(Registry=["venue,timezone,Europe/Kyiv"])
    venue = Engine(reference, clock=lambda: datetime(2026, 3, 3, 8, tzinfo=UTC))
    assert accept(venue, order()).time == datetime(2026, 3, 3, 10)


@pytest.mark.parametrize("broken", ["junk", {}, {"msg": "MsgOrdre"}, order(at="noon")])
def test_a_broken_first_record_does_not_set_the_clock(broken):
    venue = Engine(market())
    assert not venue.submit(broken)
    assert accept(venue, order(at="2020-03-03T11:00:00")).time == datetime(2020, 3, 3, 11)


def test_check_sees_the_future_and_moves_no_clock_but_a_refusal_does():
    venue = engine()
    accept(venue, order(qty=10000))
    assert codes(venue.check(order())) == [244]
    assert venue.check(order(**at(4))).id == 2
    assert codes(venue.check(cancel(1, **at(4)))) == [205]
    assert balance(venue, "ALFA", "RUR") == (0, 1000000) and venue.check(cancel(1)).time == datetime(2026, 3, 3, 11)
    assert codes(venue.submit(order(qty=1, **at(4)))) == [239]
    assert balance(venue, "ALFA", "RUR") == (1000000, 0)


def test_before_the_evening_reports_and_orders_without_its_flag_go():
    venue = engine()
    accept(venue, order(), order(price="99", e_s=1), report("t0"), report("repo"), report("t_n"), report())
    accept(venue, tick(3, "19:00"))
    assert [row["status_name"] for row in venue.table("Trade")] == ["DEL", "DEL", "NEO", "NEW"]
    assert (balance(venue, "ALFA", "RUR"), balance(venue, "ALFA", "OILG")) == ((999010, 990), (5000, 0))
    accept(venue, order(price="98"), report("t0", delivery_date="2026-03-04"))
    assert [(row["id"], row["e_s"]) for row in venue.table("Quote")] == [(2, 1), (3, 1)]
    assert faults(venue.check(report("t0"))) == [(440, "delivery_date", "2026-03-03", "2026-03-04")]
    assert faults(venue.check(order(settl_pair="G2"))) == [(488, "e_s", "1", "0")]
    assert codes(venue.check(report("repo"))) == codes(venue.check(step(venue, 3, "T", False))) == [489]
    assert venue.check(step(venue, 3, "D"))
    accept(venue, tick(4, "00:00"))
    assert (rows(venue, "Quote"), trade(venue, 5)["status_name"]) == ([], "DEL")
    assert {row["blocked"] for row in venue.table("Asset")} == {0}


def test_an_evenings_trade_stays_blocked_until_the_next_working_day():
    venue = engine()
    accept(venue, tick(6, "20:00"), order("BETA", "A", "99"), order(), tick(9, "23:59:59"))
    assert (trade(venue)["status_name"], str(trade(venue)["delivery_date"])) == ("COB", "2026-03-10")
    assert (balance(venue, "ALFA", "RUR"), balance(venue, "BETA", "OILG")) == ((999010, 990), (4990, 10))
    assert (balance(venue, "BETA", "RUR"), balance(venue, "ALFA", "OILG")) == ((1000000, 0), (5000, 0))
    accept(venue, tick(10, "00:00"))
    assert (balance(venue, "ALFA", "RUR"), balance(venue, "BETA", "OILG")) == ((999010, 0), (4990, 0))
    assert (balance(venue, "BETA", "RUR"), balance(venue, "ALFA", "OILG")) == ((1000990, 0), (5010, 0))


def after_two_trades():
    """10 at 100.00 and 20 at 100.01, which average 100.00667."""
    venue = engine()
    accept(venue, order("BETA", "A"), order("BETA", "A", "100.01", 20), order(price="101", qty=30))
    return venue


def test_closing_orders_meet_only_each_other_at_the_days_average():
    venue = after_two_trades()
    accept(venue, order("GAMA", "A", "90"), tick(3, "18:30"))
    assert outcome(venue.submit(order(qty=30, **CLOSING))) == (213, "ACTIVE")
    assert balance(venue, "ALFA", "RUR")[1] == Decimal("3000.21")
    assert outcome(venue.submit(order("BETA", "A", **CLOSING))) == (265, "FILLED")
    assert prints(venue)[2:] == [(6, 5, "100.00667", 10)]
    assert faults(venue.check(order(e_s=1, **CLOSING))) == [(532, "e_s", "1", "0")]
    accept(venue, tick(3, "18:45"))
    assert balance(venue, "ALFA", "RUR")[1] == 0
    assert codes(venue.check(order(**CLOSING, **at(4, "18:30")))) == [280]


def test_a_stop_that_wakes_in_the_closing_session_leaves_the_average_alone():
    venue, stop = after_two_trades(), {"catalyst": 0, "act_price": "100", "max_asset": 1100}
    accept(venue, order("BETA", "A", "110"), order("GAMA", price="110", **stop), tick(3, "18:30"))
    accept(venue, order(qty=20, **CLOSING), order("BETA", "A", **CLOSING), order("BETA", "A", **CLOSING))
    assert prints(venue)[2:] == [(7, 6, "100.00667", 10), (5, 4, "110", 10), (8, 6, "100.00667", 10)]


def test_suspended_orders_return_to_their_places():
    venue = engine(reference=with_evenings())
    accept(venue, t4_order(**KEPT), t4_order("GAMA", e_s=1, **KEPT), tick(6, "19:00"))
    assert [[row["id"] for row in venue.table(name)] for name in ("Quote", "SaveOrder")] == [[2], [1]]
    accept(venue, t4_order("BETA", "A", qty=1), tick(9))
    assert len(rows(venue, "SaveOrder")) == 1
    accept(venue, tick(10, "10:00"), t4_order("BETA", "A", qty=1))
    assert prints(venue) == [(3, 2, "5.00", 1), (4, 1, "5.00", 1)]


@pytest.mark.parametrize(("side", "other", "prices"), [("A", "B", "5.02 5.01 5.03"), ("B", "A", "5.02 5.03 5.01")])
def test_orders_that_return_meet_the_evenings_by_price_and_wake_the_stops(side, other, prices):
    venue, (worse, better, evenings) = engine(reference=with_evenings()), prices.split()
    accept(venue, t4_order("ALFA", side, worse, **KEPT), t4_order("GAMA", side, better, **KEPT))
    accept(venue, t4_order("BETA", side, "9" if side == "A" else "1", catalyst=0, act_price=evenings, **KEPT))
    accept(venue, tick(3, "20:00"), t4_order("BETA", other, evenings, **KEPT), tick(4))
    assert prints(venue) == [(2, 4, evenings, 10)]
    assert [(row["id"], row["state"]) for row in venue.table("Quote")] == [(1, "ACTIVE"), (3, "ACTIVE")]


@pytest.mark.parametrize(
    ("moment", "table"),
    [("2999-12-31T11:00", "Quote"), ("2999-12-31T09:00", "SaveOrder"), ("2999-12-29T11:00", "SaveOrder")],
)
def test_a_leap_of_centuries_takes_an_order_out_and_back_once(moment, table):
    venue, writes = engine(reference=with_evenings()), []
    accept(venue, t4_order(**KEPT))
    venue._state.quotes._watchers += (lambda before, after: writes.append(after.state),)
    accept(venue, {"msg": "Tick", "at": moment})
    assert writes == ["SUSPENDED", *["ACTIVE"] * (table == "Quote")]
    assert [row["id"] for row in venue.table(table)] == [1]


def test_a_repurchase_falls_overdue_at_midnight_and_keeps_its_block():
    venue = engine()
    for trade_id in (1, 3):
        accept(venue, report("repo"))
        accept(venue, step(venue, trade_id, "A", False))
    accept(venue, tick(5), step(venue, 2, "A"), tick(5, "23:59:59.999"))
    assert [trade(venue, leg)["status_name"] for leg in (2, 4)] == ["BAA", "BAC"]
    assert faults(venue.check(step(venue, 2, "A", False, **at(6)))) == [(309, "status", "21", "23")]
    accept(venue, tick(6, "00:00"))
    assert [trade(venue, leg)["status_name"] for leg in (2, 4)] == ["BAY", "BAX"]
    assert balance(venue, "ALFA", "RUR") == (1000999, 1001)
    assert faults(venue.check(step(venue, 2, "A", False, **at(14)))) == [(354, "at", "2026-03-14", "2026-03-13")]
    accept(venue, step(venue, 2, "A", False, **at(13)))
    assert (balance(venue, "ALFA", "RUR"), balance(venue, "ALFA", "OILG")) == ((1000999, 0), (4990, 0))
