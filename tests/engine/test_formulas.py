"""§7.4's formulas and the OTC memo, through the engine. Every figure here was worked out apart from it."""

from decimal import Decimal

import pytest

from tests.support import accept, engine, faults, market_with, outcome, report, trade

EUROBOND = {"issueID": 3, "issue_name": "EURB", "price_currency": "PCT", "price": "98.7654", "qty": 7}
IN_ROUBLES = {"payment_currency": "RUR", "settl_pair": "RUR"}
REGISTRAR = {"dcc": "", "clear": 1}


@pytest.mark.parametrize(
    ("terms", "volume"),
    [
        ({"price": "0.00125", "qty": 100}, "0.13"),  # 0.125: half goes up, not to even
        ({"price": "0.00124", "qty": 100}, "0.12"),
        ({"price": "1.23456", "qty": 7} | IN_ROUBLES, "263.33"),  # 8.64192 x 30.4717, rounded once
        ({"price": "304.717", "qty": 3, "price_currency": "RUR"}, "30.00"),
        ({"price": "99999999999.99999", "qty": 999999999999}, "99999999999899990000000.00"),
        (EUROBOND | {"nkd_1": "41.89"}, "7206.81"),  # (987.654 + 41.89) x 7
        (EUROBOND | {"nkd_1": "41.89"} | IN_ROUBLES, "219603.69"),  # 7206.808 x 30.4717
    ],
)
def test_the_volume_must_match_to_the_kopeck(terms, volume):
    venue = engine()
    assert outcome(venue.check(report(volume=volume, **terms))) == (290, "NEW")
    for wrong in (Decimal(volume) + Decimal("0.01"), Decimal(volume) - Decimal("0.01")):
        assert faults(venue.check(report(volume=wrong, **terms))) == [(302, "volume", str(wrong), volume)]


def with_coupons(*coupons):
    return engine(reference=market_with(without=lambda row: type(row).__name__ == "Coupon", Coupon=coupons))


@pytest.mark.parametrize(
    ("coupons", "day", "nkd"),
    [
        (["3,2025-11-19,2026-05-20,71.25,0,period"], 6, "41.89"),  # 71.25 x 107 / 182
        (["3,2025-11-19,2026-05-20,71.25,0,"], 6, "41.89"),
        (["3,2025-11-19,2026-05-20,0,14.3,act/365"], 6, "41.92"),  # 143 x 107 / 365
        (["3,2025-11-19,2026-05-20,0,14.3,30/360"], 6, "42.50"),  # 143 x 107 / 360
        (["3,2026-01-31,2026-07-31,0,9,30/360"], 6, "9.00"),  # 36 days on 30-day months, though 34 have passed
        (["3,2026-03-05,2026-03-13,0.20,0,period"], 6, "0.03"),  # 0.025
        (["3,2026-03-06,2026-09-06,50,0,period"], 6, "0.00"),
        (["3,2025-09-06,2026-03-06,50,0,period"], 6, "0.00"),
        (["3,2025-09-05,2026-03-05,50,0,period", "3,2026-03-05,2026-03-15,50,0,period"], 6, "5.00"),
    ],
)
def test_accrued_interest_is_the_delivery_dates(coupons, day, nkd):
    venue, terms = with_coupons(*coupons), EUROBOND | REGISTRAR | {"price": 100, "delivery_date": f"2026-03-{day:02}"}
    right, wrong = Decimal(nkd), Decimal(nkd) + Decimal("0.01")
    assert venue.check(report(nkd_1=right, volume=(1000 + right) * 7, **terms))
    for volume in ((1000 + right) * 7, (1000 + wrong) * 7):
        assert faults(venue.check(report(nkd_1=wrong, volume=volume, **terms))) == [(408, "nkd_1", str(wrong), nkd)]


@pytest.mark.parametrize("coupon", ["3,2026-03-07,2026-09-07,50", "3,2025-09-05,2026-03-05,50"])
def test_a_day_outside_every_period_has_no_accrued_interest(coupon):
    assert faults(with_coupons(coupon).check(report(volume="6913.58", **EUROBOND))) == [(407, "nkd_1", "0", None)]


def test_the_bond_table_comes_before_the_coupon_table():
    assert with_coupons("6,2026-01-01,2026-07-01,1").check(report("nbu"))


@pytest.mark.parametrize(
    ("repo_action", "rate", "day", "new_price"),
    [("5", "18.25", 5, "100.10000"), ("2", "18.25", 5, "99.90000"), ("5", "7", 10, "100.13425"), ("5", "0", 4, "100")],
)
def test_the_repurchase_price_counts_calendar_days(repo_action, rate, day, new_price):
    venue = engine()
    accept(venue, report("repo", repo_action=repo_action, rate=rate, delivery_date=f"2026-03-{day:02}", new_price=7))
    assert trade(venue)["new_price"] == Decimal(new_price)


def test_a_rate_that_leaves_no_repurchase_price_is_refused():
    venue = engine()
    assert faults(venue.check(report("repo", repo_action="2", rate=18250))) == [(527, "rate", "18250", None)]
    assert venue.check(report("repo", repo_action="2", rate=18249))


@pytest.mark.parametrize(
    ("memo", "trade_date"),
    [
        *[(f"OTC-{capacity}", "2026-03-03") for capacity in ("PP", "PT", "PA", "AA")],
        ("OTC-PP-2026/02/27", "2026-02-27"),
        ("OTC-AA2026/02/27", "2026-02-27"),
        ("клиент 7 OTC-PT-2026/03/03 x", "2026-03-03"),
        ("OTC-PA-2024/02/29", "2024-02-29"),
        ("OTC-PP-2026-02-27", "2026-03-03"),
        ("OTC-PP 2026/02/27", "2026-03-03"),
        ("OTC-PP-27/02/2026", "2026-03-03"),
        ("OTC-PP-2026/2/27", "2026-03-03"),
        ("OTC-OTC-PP", "2026-03-03"),
    ],
)
def test_an_otc_memo_gives_the_trade_date(memo, trade_date):
    venue = engine()
    assert outcome(venue.submit(report("otc", memo=memo))) == (290, "ONE")
    assert (str(trade(venue)["trade_date"]), trade(venue)["conf_name"]) == (trade_date, "")


MARKS = "OTC-PP, OTC-PT, OTC-PA, OTC-AA"


@pytest.mark.parametrize(
    ("memo", "code", "expected"),
    [
        *[(memo, 471, MARKS) for memo in ("", "PP", "otc-pp", "OTC PP")],
        *[(memo, 472, MARKS) for memo in ("OTC-XX", "OTC-", "OTC-pp", "OTC-AP")],
        *[(f"OTC-PP-{day}", 472, "2026-03-03") for day in ("2026/02/29", "2026/13/01", "0000/01/01", "2026/03/04")],
    ],
)
def test_a_bad_otc_memo(memo, code, expected):
    assert faults(engine().check(report("otc", memo=memo))) == [(code, "memo", memo, expected)]
