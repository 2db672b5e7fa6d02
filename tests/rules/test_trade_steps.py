"""What each step of each trade's lifecycle checks and does, beside changing the status."""

import pytest

from messages_catalog.statuses import Status
from plaza_core.lifecycles.trades import T0
from tests.engine.test_order_rules import MONEY, SHARES, STATE_BOND
from tests.support import (
    accept,
    balance,
    codes,
    engine,
    faults,
    limit,
    order,
    outcome,
    quote,
    report,
    step,
    tick,
    trade,
)

QUOTES = {
    "classic": quote(qty=10),
    "nbu": quote(price=99, qty=10, delivery_days=2, **STATE_BOND),
    "free_delivery": quote(price=99, qty=10, delivery_days=2, **STATE_BOND | {"paycond": "Z", "dcc": ""}),
}
BONDS = SHARES | {"settl_pair": "N1", "depo_accounts": "NBU", "name": "UAB1", "i_code": "UA4000000011"}
EDIT = {"new_price": "101", "new_delivery_date": "2026-03-10"}


def after(*messages, **options):
    venue = engine(**options)
    accept(venue, *messages)
    return venue


def quoted(lifecycle, **options):
    return after(limit("ALFA", "BETA"), limit("BETA", "ALFA"), QUOTES[lifecycle], **options)


def by_quote(lifecycle, **fields):
    return report(lifecycle, "BETA", "ALFA", **{"type": "Q", "action": "P", "init_quoteID": 1, "i_code": ""} | fields)


def empty(venue, firm, asset):
    """Withdraws all that is free."""
    free, _ = balance(venue, firm, "RUR" if asset is MONEY else asset["name"], asset["settl_pair"])
    accept(venue, asset | {"f_name": firm, "free": free})


def repurchase(day):
    """ALFA has sold ten pieces to BETA, and buys them back on the 5th for 1001.00."""
    venue = after(report("repo"))
    accept(venue, step(venue, 1, "A", False), tick(day))
    return venue


@pytest.mark.parametrize("lifecycle", ["free_delivery", "nbu", "pseudo_repo_nbu", "pseudo_repo_free", "t_n", "repo"])
def test_a_change_sets_the_terms_and_a_confirmation_records_the_other_pair(lifecycle):
    venue = after(report(lifecycle))
    accept(venue, step(venue, 1, "U", qty=20, volume=2 * trade(venue)["volume"]))
    pair = "G2" if trade(venue)["dcc"] == "GTS" else "N2"
    accept(venue, step(venue, 1, "T" if lifecycle == "t_n" else "A", False, settl_pair=pair))
    assert (trade(venue)["qty"], trade(venue)["conf_pair"]) == (20, pair)


@pytest.mark.parametrize("lifecycle", ["t0", "repo"])
def test_a_same_day_report_blocks_what_it_owes_until_it_goes(lifecycle):
    assert codes(engine().check(report(lifecycle, qty=5010, volume=501_000))) == [244]
    venue = after(report(lifecycle))
    assert balance(venue, "ALFA", "OILG") == (4990, 10)
    assert faults(venue.check(step(venue, 1, "U", qty=5010, volume=501_000))) == [(244, "qty", "5010", "5000")]
    accept(venue, step(venue, 1, "U", qty=5000, volume=500_000))
    assert balance(venue, "ALFA", "OILG") == (0, 5000)
    assert codes(venue.check(step(venue, 1, "A", False, settl_pair="G2"))) == [244]
    accept(venue, step(venue, 1, "D"))
    assert balance(venue, "ALFA", "OILG") == (5000, 0)
    accept(venue, report(lifecycle), tick(4))
    assert balance(venue, "ALFA", "OILG") == (5000, 0)


def test_what_is_blocked_in_one_pair_does_not_cover_a_change_to_another():
    venue = after(report("t0", qty=110, volume=11_000))
    assert faults(venue.check(step(venue, 1, "U", settl_pair="G2"))) == [(244, "qty", "110", "100")]


def test_the_seller_of_a_pseudo_repo_holds_the_bonds_at_each_step_and_the_buyer_needs_no_money():
    venue = after(report("pseudo_repo_nbu"))
    assert codes(venue.check(step(venue, 1, "U", qty=1001, volume=990_990))) == [244]
    accept(venue, step(venue, 1, "A", False))
    empty(venue, "ALFA", BONDS)
    assert faults(venue.check(step(venue, 1, "B"))) == [(244, "qty", "10", "0")]
    assert venue.check(report("pseudo_repo_nbu", action="P", repo_action="6", i_code="", settl_pair="N2"))


def test_each_side_of_a_t_n_trade_needs_its_part_to_execute():
    venue = after(report("t_n"))
    accept(venue, step(venue, 1, "T", False), tick(5))
    empty(venue, "BETA", MONEY)
    assert codes(venue.check(step(venue, 1, "T", False))) == [244]
    assert faults(venue.check(step(venue, 1, "T", qty=5010))) == [(314, "qty", "5010", "10")]
    accept(venue, step(venue, 1, "T"))
    assert codes(venue.check(step(venue, 1, "T", False))) == [244]


@pytest.mark.parametrize("day", [5, 6])
def test_each_side_of_a_repurchase_needs_its_part_on_the_day_and_overdue(day):
    venue = repurchase(day)
    empty(venue, "ALFA", MONEY)
    assert faults(venue.check(step(venue, 2, "A"))) == [(244, "volume", "1001.00", "0.00")]
    venue = repurchase(day)
    accept(venue, step(venue, 2, "A"))
    assert balance(venue, "ALFA", "RUR") == (999_999, 1001)
    empty(venue, "BETA", SHARES)
    assert codes(venue.check(step(venue, 2, "A", False))) == [244]


def test_an_overdue_repurchase_can_be_edited():
    venue = repurchase(6)
    assert codes(venue.check(step(venue, 2, "M", False))) == [360]
    accept(venue, step(venue, 2, "M", False, **EDIT))
    assert codes(venue.check(step(venue, 2, "A", **EDIT | {"new_price": 102}))) == [357]
    assert codes(venue.check(step(venue, 2, "M", False, price=101, new_price=102))) == [311]
    accept(venue, step(venue, 2, "R"))
    assert codes(venue.check(step(venue, 2, "R"))) == [372]
    accept(venue, step(venue, 2, "M", False, **EDIT), step(venue, 2, "A", **EDIT))
    assert (trade(venue, 2)["price"], trade(venue, 2)["delivery_date"].day) == (101, 10)


def test_with_no_edit_waiting_only_the_trades_own_terms_are_accepted():
    venue = repurchase(5)
    assert codes(venue.check(step(venue, 2, "A", price=0))) == [311]
    assert codes(venue.check(step(venue, 2, "A", volume=0))) == [313]
    assert [fault.variant for fault in venue.check(step(venue, 2, "R")).violations] == ["no_edit"]


@pytest.mark.parametrize("lifecycle", QUOTES)
def test_a_trade_by_quote_needs_a_live_named_quote_with_its_terms(lifecycle):
    venue, volume = quoted(lifecycle), report(lifecycle)["volume"]
    assert codes(venue.check(by_quote(lifecycle, init_quoteID=2))) == [205]
    assert codes(venue.check(by_quote(lifecycle, action="S"))) == [298]
    assert codes(venue.check(by_quote(lifecycle, qty=100, volume=volume.replace(".0", "0.")))) == [435]
    accept(venue, by_quote(lifecycle))
    assert codes(venue.check(by_quote(lifecycle))) == [205]


@pytest.mark.parametrize("lifecycle", ["classic", "free_delivery"])
@pytest.mark.parametrize("first", [None, True, False])
def test_neither_side_cancels_a_trade_by_quote_after_its_day(lifecycle, first):
    venue = quoted(lifecycle)
    accept(venue, by_quote(lifecycle))
    if first is not None:
        accept(venue, step(venue, 1, "D", first))
    accept(venue, tick(4))
    for side in {True, False} - {first}:
        assert codes(venue.check(step(venue, 1, "D", side))) == [516]


def test_a_bilateral_trade_can_be_cancelled_on_a_later_day():
    venue = after(report())
    accept(venue, step(venue, 1, "A", False), tick(4))
    assert outcome(venue.check(step(venue, 1, "D"))) == (293, "VXI")


@pytest.mark.parametrize(("initiator", "status"), [(True, "VXI"), (False, "VXC")])
def test_a_firm_that_trades_with_itself_acts_for_the_side_that_its_action_names(initiator, status):
    venue = after(report(contra="ALFA"))
    accept(venue, step(venue, 1, "A", False, settl_pair="USD2"))
    assert outcome(venue.check(step(venue, 1, "D", initiator))) == (293, status)


def test_a_change_may_move_to_another_scheme_of_the_same_lifecycle_only():
    venue = after(report())
    assert venue.check(step(venue, 1, "U", dcc="", clear=1))
    venue = after(report("nbu"))
    assert codes(venue.check(step(venue, 1, "U", dcc="", clear=1))) == [319]


def test_a_refusal_lists_only_actions_that_a_firm_can_send():
    venue = after(report("t0"))
    assert faults(venue.check(step(venue, 1, "B"))) == [(372, "msg_action", "B", "U, D, A")]


@pytest.mark.parametrize(("sender", "variant"), [({}, "party"), ({"myID": 3, "my_name": "GAMA"}, "outsider")])
def test_the_buyer_is_told_who_delivers_and_a_third_firm_is_not(sender, variant):
    venue = after(report("nbu"))
    accept(venue, step(venue, 1, "A", False))
    (fault,) = venue.check(step(venue, 1, "B", False, **sender)).violations
    assert (fault.reply_num, fault.variant, fault.expected) == (372, variant, None if sender else "ALFA")


def test_an_auction_trade_settles_as_its_table_says_and_an_evenings_stays_settled_on_its_day():
    assert T0.options(None, "match")[0].effects == ("settle",)
    venue = after(tick(3, "20:00:00"), order(type="A", e_s=1), order("BETA", e_s=1))
    assert balance(venue, "ALFA", "OILG") == (4990, 10)
    accept(venue, tick(4))
    assert (trade(venue)["status"], balance(venue, "BETA", "OILG")) == (Status.COB, (5010, 0))


def test_a_change_of_kind_is_one_fault_though_the_lifecycle_would_differ():
    venue = after(report("t0"))
    assert codes(venue.check(step(venue, 1, "U", type_ext="N"))) == [371]
