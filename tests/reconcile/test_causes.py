"""Each cause is named where it reproduces the other side's figure, and nowhere else."""

from decimal import localcontext

import pytest
from hypothesis import given
from hypothesis import strategies as st

from messages_catalog.statuses import Status
from messages_catalog.texts import reconcile as texts
from plaza_core.reconcile.steps import steps_between
from rules.causes import CAUSES
from tests.reconcile.helpers import BOND, SHARE, compare, market, shares, without

CLASSIC = SHARE | {"issue_name": "OILC", "price": "12.34567", "qty": "1500", "volume": "18518.51"}
CLASSIC |= {"payment_currency": "USD"}
REPO = SHARE | {"repo_action": "6", "rate": "12", "delivery_date": "2026-03-13", "new_price": "101.83370"}
TIMED = SHARE | {"trade_time": "01:30:15"}

# The cause, our row, what their row changes, and the money at stake.
PLANTED = [
    ("lots_vs_pieces", SHARE, {"qty": "20"}, "0.00"),
    ("lots_vs_pieces", SHARE | {"volume": ""}, {"qty": "20"}, "18270.00"),
    ("nkd_omitted", BOND, {"volume": "39500.00"}, "1675.60"),
    ("nkd_omitted", BOND, {"volume": "39500.00", "nkd_1": "0"}, "1675.60"),
    ("nkd_omitted", BOND, {"nkd_1": ""}, "0.00"),
    ("nkd_total_vs_per_bond", BOND, {"nkd_1": "1675.60"}, "0.00"),
    ("nkd_total_vs_per_bond", BOND, {"nkd_1": "1675.55"}, "0.00"),
    ("nkd_total_vs_per_bond", BOND, {"nkd_1": "1675.60", "volume": "106524.00"}, "65348.40"),
    ("nkd_total_vs_per_bond", BOND, {"volume": "39541.89"}, "1633.71"),
    ("rounding", CLASSIC, {"volume": "18518.50"}, "0.01"),
    ("rounding", CLASSIC, {"volume": "18519"}, "0.49"),
    ("rounding", CLASSIC, {"volume": "18525.00"}, "6.49"),
    ("rounding", CLASSIC, {"price": "12.35", "volume": "18525.00"}, "6.49"),
    ("rounding", CLASSIC, {"price": "12.3457"}, "0.00"),
    ("side_flipped", SHARE, {"init_action": "S"}, "20300.00"),
    ("side_flipped", REPO, {"init_action": "S", "repo_action": "5"}, "20300.00"),
    ("date_shift", SHARE, {"delivery_date": "2026-03-04"}, "0.00"),
    ("date_shift", SHARE, {"trade_date": "2026-03-02", "delivery_date": "2026-03-02"}, "0.00"),
    ("date_shift", BOND, {"delivery_date": "2026-03-10", "nkd_1": "43.45", "volume": "41238.00"}, "62.40"),
    ("date_shift", REPO, {"delivery_date": "2026-03-16", "new_price": "101.93381"}, "20.02"),
    ("date_shift", TIMED, {"trade_date": "2026-03-04"}, "0.00"),
    ("status_lag", BOND, {"status": "NEW"}, "0.00"),
    ("status_lag", BOND, {"status": "5"}, "41175.60"),
    ("amortised_nominal", BOND, {"volume": "31300.60"}, "9875.00"),
    ("price_percent_vs_money", BOND, {"price": "987.50"}, "0.00"),
    ("price_percent_vs_money", BOND, {"price": "1029.39"}, "0.00"),
    ("repo_day_count", REPO, {"new_price": "101.83833"}, "0.93"),
    ("repo_day_count", REPO, {"new_price": "101.86707"}, "6.67"),
    ("commission_included", SHARE | {"commission": "10.15"}, {"volume": "20310.15"}, "10.15"),
    ("sign_convention", SHARE, {"volume": "-20300.00"}, "0.00"),
    ("time_zone", TIMED, {"trade_date": "2026-03-02", "trade_time": "22:30:15"}, "0.00"),
]
NEEDING_REFERENCE = [
    ("lots_vs_pieces", SHARE, {"qty": "20", "volume": "2030.00"}),
    ("nkd_omitted", BOND | {"nkd_1": ""}, {"volume": "39500.00"}),
    ("price_percent_vs_money", BOND, {"volume": "3950.00"}),
    ("currency_converted", CLASSIC, {"payment_currency": "RUB", "volume": "564290.33"}),
]
NEAR_MISSES = [
    (SHARE, {"qty": "21"}),
    (SHARE, {"qty": "100"}),
    (SHARE, {"qty": "20", "price": "101.70"}),
    (CLASSIC, {"qty": "15000"}),
    (BOND, {"volume": "39500.02"}),
    (BOND, {"nkd_1": "1676.60"}),
    (CLASSIC, {"volume": "18518.54"}),
    (SHARE, {"price": "101.54"}),
    (SHARE, {"price": "101.51", "volume": "20302.00"}),
    (SHARE, {"delivery_date": "2025-03-03"}),
    (BOND, {"delivery_date": "2026-03-10", "volume": "41300.00"}),
    (BOND, {"status": "DEL"}),
    (BOND, {"status": "COB"}),
    (REPO, {"new_price": "101.84"}),
    (TIMED, {"trade_time": "04:30:16"}),
    (SHARE, {"payment_currency": "USD"}),
]


def only_break(folder, ours, changed, reference=None):
    (found,) = compare(folder, [ours], [ours | changed], reference)["breaks"]
    return found


@pytest.mark.parametrize("with_reference", [False, True])
@pytest.mark.parametrize(("cause", "ours", "changed", "stake"), PLANTED)
def test_planted_break_is_named_from_either_side(tmp_path, cause, ours, changed, stake, with_reference):
    reference = market() if with_reference else None
    found = only_break(tmp_path, ours, changed, reference)
    assert (found["kind"], found["cause"]) == ("differs", cause)
    assert found["at_stake"] == {ours["payment_currency"]: stake}
    assert only_break(tmp_path, ours | changed, ours, reference)["cause"] == cause


@pytest.mark.parametrize(("cause", "ours", "changed"), NEEDING_REFERENCE)
def test_some_causes_are_not_guessed_without_reference_data(tmp_path, cause, ours, changed):
    assert only_break(tmp_path, ours, changed, market())["cause"] == cause
    assert only_break(tmp_path, ours, changed)["cause"] is None


def test_every_cause_is_planted_and_has_a_title():
    names = {cause.__name__ for cause in CAUSES}
    assert names == {case[0] for case in (*PLANTED, *NEEDING_REFERENCE)}
    assert names < texts.GROUPS.keys()


@pytest.mark.parametrize("with_reference", [False, True])
@pytest.mark.parametrize(("ours", "changed"), NEAR_MISSES)
def test_a_figure_that_is_not_reproduced_has_no_cause(tmp_path, ours, changed, with_reference):
    assert only_break(tmp_path, ours, changed, market() if with_reference else None)["cause"] is None


def test_the_reference_lot_outranks_a_round_ratio(tmp_path):
    assert only_break(tmp_path, CLASSIC, {"qty": "150"})["cause"] == "lots_vs_pieces"
    assert only_break(tmp_path, CLASSIC, {"qty": "150"}, market())["cause"] is None


def test_two_causes_in_one_pair_are_both_named(tmp_path):
    found = only_break(tmp_path, BOND, {"volume": "39500.00", "status": "NEW"})
    assert found["causes"] == ["nkd_omitted", "status_lag"]


@pytest.mark.parametrize(
    ("ours", "changed", "supports", "stake"),
    [
        (SHARE, {"volume": "20800.00"}, "ours", "500.00"),
        (SHARE | {"price": "105.10"}, {"price": "101.50"}, "theirs", "720.00"),
        (SHARE, {"price": "102", "volume": "20400"}, None, "100.00"),
        (BOND | {"nkd_1": "50", "volume": "41500"}, BOND, "theirs", "324.40"),
        (BOND | {"type_ext": "P"}, {"volume": "39500.00"}, "theirs", "1675.60"),
    ],
)
def test_says_which_side_the_formulas_support(tmp_path, ours, changed, supports, stake):
    found = only_break(tmp_path, ours, changed, market())
    assert (found["supports"], *found["at_stake"].values()) == (supports, stake)


def test_status_lag_names_the_missing_steps_and_whose_they_are(tmp_path):
    ours = BOND | {"init_name": "ALFA", "conf_name": "BETA", "status": "CON"}
    assert only_break(tmp_path, ours, {"status": "UNN"})["msg"] == (
        "The trade is still NEN in their file. Missing there: "
        "the confirmation (A) by the confirmator BETA, to NOM, the delivery (B) by the seller, to CON."
    )


def test_every_path_between_statuses_can_be_worded():
    steps = [step for start in Status for end in Status for step in steps_between(start, end, {})]
    assert len(steps) > 30
    assert all(step.say(lang) for step in steps for lang in ("en", "ru", "uk"))


def test_money_is_totalled_for_each_currency_alone(tmp_path):
    ours = [*shares(3), BOND | {"id": "4"}, BOND | {"id": "5", "status": "DEL"}]
    result = compare(tmp_path, ours, shares(2, payment_currency="SUR")[:1] + shares(2, payment_currency="UAH")[1:])
    assert result["breaks"][0]["at_stake"] == {"RUR": "2030.00", "UAH": "2030.00"}
    assert result["at_stake"] == {"RUR": "5075.00", "UAH": "2030.00", "USD": "41175.60"}


def test_a_currency_that_no_file_names_is_not_assumed(tmp_path):
    rows = without([SHARE, BOND | {"id": "2"}, SHARE | {"id": "3"}], "payment_currency")
    assert compare(tmp_path, rows[::2], rows[:1])["at_stake"] == {"XXX": "20300.00"}
    assert compare(tmp_path, rows, rows[:1], market())["at_stake"] == {"RUR": "20300.00", "USD": "41175.60"}


def test_the_callers_decimal_context_changes_nothing(tmp_path):
    ours = [row | {"id": str(n)} for n, (_, row, _, _) in enumerate(PLANTED, 1)]
    theirs = [row | case[2] for row, case in zip(ours, PLANTED, strict=True)]
    expected = compare(tmp_path, ours, theirs, market())
    with localcontext(prec=2):
        assert compare(tmp_path, ours, theirs, market()) == expected


ODD_FIGURES = st.sampled_from(["", "0", "-1", "1", "10", "0.0000001", "41.89", "1000", "9e98", "1e-99", "?"])
ODD_ROWS = st.fixed_dictionaries(
    dict.fromkeys(("price", "qty", "volume", "nkd_1", "nominal", "lots", "rate", "new_price"), ODD_FIGURES)
    | {"id": st.sampled_from(["1", "2", ""]), "payment_currency": st.sampled_from(["", "USD", "RUR", "CHF"])}
)


@given(st.lists(ODD_ROWS, min_size=2, max_size=5), st.lists(ODD_ROWS, min_size=2, max_size=5), st.booleans())
def test_no_figures_make_a_row_vanish_or_the_rules_fail(tmp_path_factory, ours, theirs, with_reference):
    sides = ([BOND | row for row in rows] for rows in (ours, theirs))
    result = compare(tmp_path_factory.mktemp("odd"), *sides, market() if with_reference else None)
    assert (result["ours"], result["theirs"]) == (len(ours), len(theirs))
