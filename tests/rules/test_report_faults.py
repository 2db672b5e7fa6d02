"""A report's faults: each is told once, and none that only follows from another."""

import pytest

from tests.engine.markets import with_evenings, with_issue
from tests.engine.test_order_rules import single
from tests.engine.test_rare_rules import T0_BOND, without_setting
from tests.rules.test_trade_steps import QUOTES, after, by_quote, quoted
from tests.support import accept, codes, engine, faults, limit, market_with, order, quote, report, step, tick

EUROBOND = {"issueID": 3, "issue_name": "EURB", "price_currency": "PCT", "price": 99, "nkd_1": "41.89"}
EUROBOND |= {"volume": "10318.90"}
PURCHASE = {"action": "P", "i_code": ""}
HUGE_PURCHASE = PURCHASE | {"qty": 20_000, "volume": 2_000_000}


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        (report(issue_name="TELC", settl_pair="G1", payment_currency="RUR"), [160]),
        (report(contraID=0), [339]),
        (report(nkd_1=5), []),
        (report("t0", **PURCHASE | {"qty": 100_000, "payment_currency": "UAH", "volume": "2623089.62"}), [29, 316]),
        (report(price_currency="CHF"), [310]),
        (report(**EUROBOND), []),
        (report(**EUROBOND | {"price_currency": "USD"}), []),
        (report(**EUROBOND | {"price_currency": "CHF"}), [310]),
        (report("t0", price_currency="USD", volume="30471.70"), [316]),
        (report("nbu", price_currency="USD"), [316]),
        (report("t0", payment_currency="USD", volume="32.82"), [29, 316]),
        (report("t0", payment_currency="USD", volume="32.82", **PURCHASE | {"settl_pair": "USD"}), [32, 316]),
        (report("t0", **HUGE_PURCHASE | {"payment_currency": "UAH", "volume": "524617.92"}), [29, 316]),
        (report("t0", **PURCHASE | {"volume": 2_000_000}), [302]),
        (report("t0", settl_pair="RUR"), [32]),
        (report("t0", type="Q", init_quoteID=1), [499]),
        (report("t0", clear=2), [370]),
        (report("t0", dcc="DCC", clear=0x400), [370]),
        (report("t0", clear=0x10000000), [322]),
        (report("t0", dcc="DCC", clear=2, payment_currency="USD", volume="32.82"), [29, 324]),
        (report("otc", issueID=4, issue_name="OILG", settl_pair="G1"), [29, 392, 324, 316]),
        (report(dcc="GTS", clear=4, payment_currency="RUR", settl_pair="RUR", volume="3047.17"), [324]),
        (report(dcc="XXX", clear=4), [325]),
        (report(dcc="NBU", clear=2, type_ext="N"), [370]),
        (report(dcc="GTS", clear=4, type_ext="N"), [324]),
        (report("otc", dcc="XXX", clear=2), [325]),
        (report("otc", dcc="NBU", clear=0x100000), [322]),
        (report("otc", "GAMA", dcc="CCP", clear=0x800), [498]),
        (report("classic", "GAMA", dcc="CCP", clear=2), [370]),
        (report(type_ext="P", repo_action="5", dcc="", clear=1), [371]),
        (report("pseudo_repo_nbu", type="Q", init_quoteID=1), [371]),
        (report("pseudo_repo_nbu", i_code=""), [391]),
        (report("pseudo_repo_free", i_code=""), [391]),
        (report("pseudo_repo_nbu", nkd_1="41.50", volume=10315), [302]),
        (report("pseudo_repo_free", delivery_date="", volume=1), [303, 302]),
        (report("pseudo_repo_free", delivery_date="", nkd_1="41.50"), [303]),
        (report("nbu", delivery_date=""), [303]),
        (report("nbu", delivery_date="2026-03-07"), [307]),
        (report("repo", price=0), [299]),
        (report("repo", repo_action="1", rate=999, delivery_date="2026-06-01"), [350]),
        (report("repo", repo_action="2", rate=999, delivery_date="2026-06-06"), [307]),
        (report(rate=999, dcc="", clear=1, price="99999999999.99999", qty=1, volume=100_000_000_000), []),
        (report("pseudo_repo_free", price="99999999999.99999", qty=1, volume=1, rate=0), [302]),
        (single("t0", 14, conf_settl_pair="G1"), [384]),
        (single("t0", 14, conf_settl_pair="G1", volume=1), [384, 302]),
        (report("nbu", delivery_date="", nkd_1=40), [303, 302]),
        (single("repo", 14, init_repo_action=""), [534]),
    ],
)
def test_a_new_report(message, expected):
    assert codes(engine().check(message)) == expected


def test_a_single_report_names_the_field_that_repeats_the_pair():
    assert faults(engine().check(single("t0", 14, conf_settl_pair="G1")))[0] == (384, "conf_settl_pair", "G1", None)
    assert codes(engine().check(single("t0", 0, issueID=99, myID=99))) == [159, 339, 533]


@pytest.mark.parametrize(
    ("lifecycle", "changed", "expected"),
    [
        ("t_n", {"clear": 0x400}, []),
        ("t0", {"clear": 0x400}, [319]),
        ("t0", {"issueID": 1, "issue_name": "OILC"}, [32, 332]),
        ("nbu", {"issueID": 3, "issue_name": "EURB", "nkd_1": 1}, [32, 332]),
        ("classic", {"nkd_1": 5}, []),
        ("classic", {"issueID": 2, "issue_name": "TELC", "volume": 1}, [332]),
        ("classic", {"delivery_date": "2026-03-10", "volume": 1}, [326, 313]),
        ("classic", {"repo_action": "5"}, [351]),
        ("nbu", {"volume": 1}, [313]),
        ("nbu", {"delivery_date": "2026-03-06", "nkd_1": "41.89", "volume": "10318.90"}, [326]),
        ("pseudo_repo_nbu", {"nkd_1": 5}, []),
        ("repo", {"repo_action": ""}, [351]),
    ],
)
def test_a_confirmation(lifecycle, changed, expected):
    venue = after(report(lifecycle))
    assert codes(venue.check(step(venue, 1, "T" if lifecycle == "t_n" else "A", False, **changed))) == expected


def test_a_t_n_report_is_confirmed_under_either_value_of_clear():
    venue = after(report("t_n", clear=0x400))
    assert venue.check(step(venue, 1, "T", False, clear=4))


@pytest.mark.parametrize(("status", "seen"), [(14, "NEI"), (99, "99")])
def test_a_stale_status_is_named_if_it_has_a_name(status, seen):
    venue = after(report())
    (fault,) = venue.check(step(venue, 1, "A", False, status=status)).violations
    assert (fault.reply_num, fault.details["seen"]) == (309, seen)


def test_a_deletion_needs_no_issue_code():
    venue = after(report("t0"))
    assert venue.check(step(venue, 1, "D", i_code=""))


def test_a_mirrored_repo_has_the_same_rate_and_a_plain_trade_has_none():
    venue = after(report("repo"), report())
    mirror = report("repo", "BETA", "ALFA", repo_action="6", **PURCHASE)
    assert codes(venue.check(mirror)) == [368]
    assert venue.check(mirror | {"rate": 19})
    assert codes(venue.check(report("classic", "BETA", "ALFA", action="P", rate=5))) == [368]


def test_a_changed_repo_counts_its_term_from_the_trade_date():
    venue = after(report("pseudo_repo_free", rate="36.5", price=100, volume=10_000), tick(4))
    accept(venue, step(venue, 1, "U", qty=1, volume=1000))
    assert [str(row["new_price"]) for row in venue.table("Trade")] == ["100.20000"]


def test_a_holiday_does_not_hide_a_past_delivery_date():
    assert codes(after(tick(9)).check(report())) == [419, 303]


def test_the_evening_takes_shares_through_the_central_counterparty_but_no_bonds():
    venue = after(tick(3, "20:00:00"), reference=with_evenings())
    assert venue.check(report(dcc="CCP", clear=0x800, delivery_date="2026-03-10"))
    assert codes(venue.check(report(**EUROBOND))) == [489]


def test_an_issue_trades_in_its_own_currency_without_a_rate_but_in_no_other():
    venue = engine(reference=without_setting("bl_currency", "USD"))
    assert venue.check(report()) and venue.check(report(**EUROBOND))
    in_roubles = {"price_currency": "RUR", "payment_currency": "RUR", "settl_pair": "RUR"}
    assert faults(venue.check(report(**in_roubles))) == [(310, "price_currency", "USD", "RUR, UAH")]


def test_a_limit_cannot_be_drawn_on_without_the_rate():
    venue = quoted("nbu", reference=without_setting("bl_currency", "UAH"))
    assert faults(venue.check(by_quote("nbu"))) == [(310, "payment_currency", "UAH", "USD, RUR")]


def test_shares_and_bonds_draw_on_their_own_parts_of_a_limit():
    venue = after(limit("ALFA", "BETA"), limit("BETA", "ALFA", shs_unlimited=0, shs_vol=99), QUOTES["classic"])
    assert faults(venue.check(by_quote("classic"))) == [(433, "volume", "100.00", "99")]
    assert codes(venue.check(by_quote("classic", volume=101))) == [302]
    venue = after(limit("ALFA", "BETA"), limit("BETA", "ALFA", shs_bid=0), QUOTES["nbu"])
    assert venue.check(by_quote("nbu"))
    assert codes(venue.check(by_quote("nbu", delivery_date="2026-03-07"))) == [307]


def test_an_auction_order_is_no_quote_to_trade_by():
    assert codes(after(order(type="A")).check(by_quote("classic"))) == [205]


@pytest.mark.parametrize("lifecycle", ["nbu", "free_delivery"])
def test_an_anonymous_bond_quote_cannot_be_traded_by(lifecycle):
    reference = with_issue("6,UAB1,BON,1048577,BONDG,UAH,1000,UAH,1,0.00001,10,NBU,0,N_VIS")
    assert codes(quoted(lifecycle, reference=reference).check(by_quote(lifecycle))) == [493]


def test_a_repo_in_a_bond_without_accrued_interest_has_no_volume_to_check():
    sent = report("repo", price_currency="PCT", volume=1)
    assert codes(engine(reference=with_issue(T0_BOND)).check(sent)) == [407]


def test_a_price_in_another_currency_is_collared_as_the_issue_is_quoted():
    venue = engine(controls={"issue": {"OILC": {"reference_price": 10, "price_collar_pct": 1}}})
    assert venue.check(report(price_currency="RUR", price="304.717"))
    assert codes(venue.check(report(price_currency="RUR", price="609.434", volume=200))) == [9003]


def test_an_otc_trade_has_no_fixed_term():
    venue = engine(reference=market_with(Registry=["bl_depo,,1"]))
    assert venue.check(report("otc")) and venue.check(quote())


def test_a_confirmation_needs_an_open_market_and_a_firm_that_the_central_counterparty_takes():
    venue = after(report(contra="GAMA", dcc="CCP", clear=0x800, delivery_date="2026-03-10"))
    assert codes(venue.check(step(venue, 1, "A", False))) == [285]
    venue = after(report(), tick(7))
    assert codes(venue.check(step(venue, 1, "A", False))) == [419]


def test_a_bond_buyers_issue_code_matters_only_where_it_names_its_pair_and_an_otc_sellers_never():
    venue = after(report("free_delivery"))
    accept(venue, step(venue, 1, "A", False))
    assert venue.check(step(venue, 1, "D", False, i_code="UA4000000011"))
    assert venue.check(report("free_delivery", type="C", contraID=0, memo="OTC-PP", i_code="X"))


def test_a_t_n_report_is_told_which_scheme_the_issue_lacks():
    assert faults(engine().check(report(dcc="GTS", clear=4, type_ext="N")))[0][:3] == (324, "clear", "4")
    assert codes(engine().check(report(dcc="NBU", clear=0x100000, type_ext="N"))) == [324]
