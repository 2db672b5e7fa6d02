"""Where each cause of a difference in side, dates and times begins and ends."""

from datetime import datetime, time, timedelta

import pytest

from rules.causes import terms
from tests.rules.bookings import A_BOND, BOND, SHARE, dispute, explained, march, said

DATED = {"trade_date": march(3), "delivery_date": march(6)}
REPO = {"price": 100, "rate": "36.5", "repo_action": "5", "new_price": 101} | DATED | {"delivery_date": march(13)}
LATER = {"delivery_date": march(10), "nkd_1": "43.45", "volume": 41238}
NOON = datetime(2026, 3, 3, 12)


@pytest.mark.parametrize(
    ("row", "changed", "answer"),
    [
        ({"init_action": "P"}, {"init_action": "S"}, "init_action"),
        ({"init_action": "P"}, {"init_action": None}, ""),
        (REPO, {"repo_action": "6"}, "repo_action"),
        (REPO, {"repo_action": "1"}, ""),
        (REPO, {"repo_action": None}, ""),
    ],
)
def test_the_other_sides_view(row, changed, answer):
    assert explained(terms.side_flipped, row, changed) == answer


@pytest.mark.parametrize(
    ("row", "changed", "answer"),
    [
        (DATED, {"delivery_date": march(6) + timedelta(31)}, "delivery_date"),
        (DATED, {"delivery_date": march(6) + timedelta(32)}, ""),
        (DATED, {"delivery_date": None}, ""),
        (BOND | DATED, LATER, "delivery_date nkd_1 volume"),
        (BOND | DATED, LATER | {"delivery_date": march(7)}, "delivery_date nkd_1 volume"),
        (BOND | DATED, LATER | {"nkd_1": "42.29", "volume": 41000}, "delivery_date nkd_1"),
        (BOND | DATED, LATER | {"delivery_date": march(5)}, "delivery_date"),
        (BOND | DATED, LATER | {"nkd_1": None}, "delivery_date"),
        (BOND | DATED, LATER | {"delivery_date": march(6), "trade_date": march(4)}, "trade_date"),
        (BOND | DATED | {"issue": A_BOND}, LATER, "delivery_date nkd_1 volume"),
        (BOND | DATED | {"issue": A_BOND}, LATER | {"nkd_1": "43.46"}, "delivery_date"),
        (BOND | DATED | {"issue": A_BOND}, LATER | {"delivery_date": march(11)}, "delivery_date nkd_1 volume"),
        (BOND | DATED | {"issue": A_BOND, "nkd_1": None}, LATER | {"nkd_1": None}, "delivery_date volume"),
        (REPO, {"delivery_date": march(16), "new_price": "101.3"}, "delivery_date new_price"),
        (REPO, {"delivery_date": march(16), "new_price": "101.4"}, "delivery_date"),
        (REPO | {"trade_date": None}, {"delivery_date": march(16), "new_price": "101.3"}, "delivery_date"),
    ],
)
def test_a_shifted_date_and_what_follows_from_it(row, changed, answer):
    assert explained(terms.date_shift, row, changed) == answer


def test_a_few_days_do_not_double_the_accrued_interest():
    row = BOND | DATED
    assert terms.date_shift(dispute(row, row | LATER | {"nkd_1": "83.78"})).fields == {"delivery_date"}


def test_a_shift_is_told_with_its_sign_and_with_what_follows():
    assert said(terms.date_shift, DATED, {"delivery_date": march(4)}).endswith(" -2.")
    assert " +4. These follow from it: " in said(terms.date_shift, BOND | DATED, LATER)


def test_a_time_zone_moves_the_trade_date_but_not_the_delivery():
    row = DATED | {"trade_moment": NOON}
    east = {"trade_moment": NOON + timedelta(hours=13), "trade_date": march(4)}
    assert explained(terms.date_shift, row, east) == ""
    assert explained(terms.date_shift, row, east | {"trade_moment": NOON + timedelta(1)}) == "trade_date"
    assert explained(terms.date_shift, row, east | {"delivery_date": march(7)}) == "delivery_date trade_date"


@pytest.mark.parametrize(
    ("row", "new_price", "count", "due"),
    [
        (REPO, "101.01389", "10/360", 10),
        (REPO, "100.99727", "10/366", 10),
        (REPO, "101.1", "11/365", 10),
        (REPO, "100.9", "9/365", 10),
        (REPO, "100.8", "8/365", 10),
        (REPO | {"delivery_date": march(16), "new_price": "101.3"}, "100.9", "9/365", 13),
        (REPO | {"delivery_date": march(15), "new_price": "101.2"}, "100.8", "8/365", 12),
        (REPO | {"trade_date": march(6), "delivery_date": march(16)}, "100.6", "6/365", 10),
        (REPO | {"delivery_date": march(17), "new_price": "101.4"}, "101", "10/365", 14),
        (REPO | {"repo_action": "1", "new_price": 99}, "98.9", "11/365", 10),
        (REPO | {"repo_action": None, "new_price": 99}, "98.9", "11/365", 10),
        (REPO | {"repo_action": None}, "101.1", "11/365", 10),
    ],
)
def test_the_day_count_that_gives_a_repurchase_price(row, new_price, count, due):
    assert explained(terms.repo_day_count, row, {"new_price": new_price}) == "new_price: ours"
    words = said(terms.repo_day_count, row, {"new_price": new_price})
    assert words.endswith(f"in their file counts the term as {count} of a year, where the venue counts {due}/365.")


@pytest.mark.parametrize(
    ("row", "changed"),
    [
        (REPO, {"new_price": "101.2"}),
        (REPO, {"new_price": "98.9"}),
        (REPO | {"new_price": "100.9"}, {"new_price": "101.1"}),
        (REPO, {"new_price": "101.3", "delivery_date": march(16)}),
        (REPO, {"new_price": "101.1", "rate": None}),
        (REPO, {"new_price": "101.1", "trade_date": None}),
        (REPO, {"new_price": "101.1", "delivery_date": None}),
        (REPO, {"delivery_date": march(12)}),
    ],
)
def test_no_day_count_is_blamed_unless_one_side_has_the_venues_and_the_other_a_known_one(row, changed):
    assert explained(terms.repo_day_count, row, changed) == ""


@pytest.mark.parametrize(("minutes", "hours"), [(30, "+0.5"), (-180, "-3"), (840, "+14"), (870, ""), (31, "")])
def test_a_time_zone_is_whole_half_hours_up_to_fourteen(minutes, hours):
    found = terms.time_zone(dispute({"trade_moment": NOON}, {"trade_moment": NOON + timedelta(minutes=minutes)}))
    assert f"exactly {hours} h" in found.phrase.say("en") if hours else found is None


def test_a_missing_time_is_no_time_zone():
    assert explained(terms.time_zone, SHARE | {"trade_moment": NOON}, {"trade_moment": None}) == ""


@pytest.mark.parametrize(
    ("ours", "theirs", "seconds"),
    [
        ({"trade_time": time(12, 0, 1, 250_000)}, {"trade_time": time(12, 0, 2, 750_000)}, 1.5),
        ({"trade_time": time(12, 0, 1, 250_000)}, {"trade_time": time(12, 0, 2)}, 1),
        ({"trade_time": time(12, 0, 45)}, {"trade_time": time(12, 1), terms.TO_THE_MINUTE: True}, 60),
        ({"trade_time": time(12), "trade_moment": NOON}, {"trade_time": time(13)}, 3600),
        ({"trade_time": time(12)}, {}, None),
    ],
)
def test_clocks_are_compared_to_the_precision_that_both_have(ours, theirs, seconds):
    gap = seconds and timedelta(seconds=seconds)
    assert (terms.clock_gap(ours, theirs), terms.clock_gap(theirs, ours)) == (gap, gap and -gap)


def test_of_two_ways_between_statuses_the_shorter_is_the_lag_and_an_unknown_status_is_none():
    def steps(start, end):
        return ["step"] * (1 if start.name == "COM" else 2)

    found = terms.status_lag(dispute({"status": "NEW"}, {"status": "COM"})._replace(steps_between=steps))
    assert found.phrase.arguments["status"] == "COM"
    assert terms.status_lag(dispute({"status": "NEW"}, {"status": "?"})._replace(steps_between=steps)) is None
