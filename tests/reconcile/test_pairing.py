"""Who pairs with whom, whose view a file takes, and what is only proposed."""

import json

import pytest

from plaza_core import PlazaError
from plaza_core.reconcile import shelf
from tests.reconcile.helpers import SHARE, compare, market, outline, shares, without

SOLD = {"init_action": "S"}
FIRMS, CROSSED = {"init_name": "ALFA", "conf_name": "BETA"}, {"init_name": "BETA", "conf_name": "ALFA"}


def test_each_kind_of_break_with_the_editors_row_numbers(tmp_path):
    rows = shares(6)
    theirs = [rows[5], rows[0], rows[1] | {"qty": "2"}, rows[0], rows[3] | {"price": "n/a"}, rows[4]]
    result = compare(tmp_path, rows[:5], theirs)
    assert (result["ours"], result["theirs"], result["matched"]) == (5, 6, 2)
    assert outline(result) == [
        ("differs", 3, 4, "lots_vs_pieces"),
        ("only_ours", 4, None, None),
        ("unreadable", 5, 6, None),
        ("only_theirs", None, 2, None),
        ("duplicate", None, 5, None),
    ]
    assert (result["breaks"][0]["id"], result["breaks"][0]["fields"]) == ("2", {"qty": ["20", "2"]})
    assert "Row 6 in their file, column “price”" in result["breaks"][2]["msg"]


def test_long_numbers_stay_exact_and_leading_zeros_do_not_count(tmp_path):
    ours = [SHARE | {"id": number} for number in ("9007199254740993001", "0042")]
    theirs = [SHARE | {"id": number} for number in ("9007199254740993002", "42")]
    assert [found["id"] for found in compare(tmp_path, ours, theirs)["breaks"]] == [ours[0]["id"], theirs[0]["id"]]


def test_spellings_make_no_break(tmp_path):
    changed = {"price": "101.5", "nkd_1": "0", "payment_currency": "RUB", "status": "18", "issue_name": "oilg"}
    assert compare(tmp_path, [SHARE], [SHARE | changed | {"init_action": "B"}])["matched"] == 1


def test_a_row_doubled_in_both_files_is_still_a_duplicate(tmp_path):
    assert [found[0] for found in outline(compare(tmp_path, [SHARE, SHARE], [SHARE, SHARE]))] == ["duplicate"] * 2


@pytest.mark.parametrize("other", [{"qty": "30"}, {"issue_name": "OILC", "init_action": "S"}])
def test_a_number_used_again_is_a_duplicate_and_the_true_row_matches(tmp_path, other):
    assert outline(compare(tmp_path, [SHARE], [SHARE | other, SHARE])) == [("duplicate", None, 2, None)]


@pytest.mark.parametrize(
    "second",
    [SOLD, SOLD | {"delivery_date": "2026-03-13", "price": "101.8337"}, {"trade_date": "2026-03-04"}, {"leg": "2"}],
)
def test_sides_legs_and_days_that_share_a_number_stay_apart(tmp_path, second):
    first, second = SHARE | {"leg": "1" * ("leg" in second)}, SHARE | second
    assert compare(tmp_path, [first, second], [second, first])["matched"] == 2
    assert outline(compare(tmp_path, [first, second], [second])) == [("only_ours", 2, None, None)]
    wrong = second | {"volume": "1"}
    assert outline(compare(tmp_path, [first, second], [wrong, first])) == [("differs", 3, 2, None)]


def test_a_first_leg_never_pairs_with_a_second(tmp_path):
    result = compare(tmp_path, [SHARE | {"repo_action": "6"}], [SHARE | {"repo_action": "8"}])
    assert [found[0] for found in outline(result)] == ["only_ours", "only_theirs"]


def test_a_key_left_out_of_one_json_record_is_a_blank(tmp_path):
    rows = shares(2)
    (tmp_path / "theirs.jsonl").write_text("\n".join(map(json.dumps, [rows[0], *without(rows[1:], "volume")])))
    (found,) = compare(tmp_path, rows, tmp_path / "theirs.jsonl")["breaks"]
    assert found["fields"] == {"volume": ["2030.00", ""]}


@pytest.mark.parametrize("flipped", [1, 2, 5, 7])
def test_some_flipped_sides_are_never_mirrored_away(tmp_path, flipped):
    theirs = shares(flipped, **SOLD) + shares(10)[flipped:]
    result = compare(tmp_path, shares(10), theirs)
    assert (result["view"], outline(result)) == (
        "same",
        [("differs", n, n, "side_flipped") for n in range(2, flipped + 2)],
    )


def test_the_counterpartys_file_is_mirrored_and_its_one_unflipped_row_is_the_break(tmp_path):
    theirs = shares(9, **SOLD) + shares(10)[9:]
    result = compare(tmp_path, shares(10), theirs)
    assert (result["view"], outline(result)) == ("counterparty", [("differs", 11, 11, "side_flipped")])
    assert "opposite in 9 of 10 pairs" in result["notes"][0]
    assert len(compare(tmp_path, shares(10), theirs, view="same")["breaks"]) == 9


def test_status_names_or_the_option_show_the_view_of_a_short_file(tmp_path):
    assert compare(tmp_path, shares(2), shares(2, **SOLD))["matched"] == 0
    assert compare(tmp_path, shares(2), shares(2, **SOLD), view="counterparty")["matched"] == 2
    assert compare(tmp_path, shares(1, status="UNC"), shares(1, status="ADV", **SOLD))["matched"] == 1


def test_firms_named_alike_mean_the_same_view_however_many_sides_differ(tmp_path):
    result = compare(tmp_path, shares(5, **FIRMS), shares(5, **FIRMS, **SOLD))
    assert result["matched"] == 0
    assert "--view counterparty" in result["notes"][0]


def test_firms_named_the_other_way_round_turn_only_their_own_row(tmp_path):
    theirs = [shares(3, **changed)[n] for n, changed in enumerate((FIRMS, CROSSED | SOLD, CROSSED))]
    assert outline(compare(tmp_path, shares(3, **FIRMS), theirs)) == [("differs", 4, 4, "side_flipped")]


def test_each_firm_may_name_only_the_other(tmp_path):
    assert compare(tmp_path, shares(3, conf_name="BETA"), shares(3, conf_name="ALFA", **SOLD))["matched"] == 3


@pytest.mark.parametrize("numbers", ["absent", "their own"])
def test_without_common_numbers_rows_pair_by_terms_and_it_is_said(tmp_path, numbers):
    ours = [*shares(3), shares(3)[2] | {"id": "4"}]
    theirs = [row | {"id": f"B-{row['id']}"} for row in reversed(shares(3))]
    theirs[1] |= {"status": "NEI"}
    result = compare(tmp_path, ours, without(theirs, "id") if numbers == "absent" else theirs)
    assert (result["paired_by"], result["matched"]) == ("terms", 2)
    assert outline(result) == [("differs", 3, 3, "status_lag"), ("only_ours", 5, None, None)]
    assert "paired by their terms" in result["notes"][0]


def test_terms_pair_a_counterpartys_file_and_heed_tolerances(tmp_path):
    theirs = without(shares(4, price="101.51", **SOLD), "id")
    assert compare(tmp_path, shares(4), theirs)["matched"] == 0
    assert compare(tmp_path, shares(4), theirs, tolerance=["price=0.01"])["matched"] == 4


def test_many_equal_trades_all_find_a_partner(tmp_path):
    ours = without([SHARE] * 200, "id")
    result = compare(tmp_path, ours, [row | {"status": "NEI"} for row in ours])
    assert [found[3] for found in outline(result)] == ["status_lag"] * 200


def test_near_matches_and_fills_are_proposed_but_stay_breaks(tmp_path):
    ours = [*shares(3), SHARE | {"id": "4", "issue_name": "OILS"}]
    fill = ours[3] | {"qty": "100", "price": "101.40", "volume": "10140.00"}
    fills = [fill | {"id": "41"}, fill | {"id": "42", "price": "101.60", "volume": "10160.00"}]
    result = compare(tmp_path, ours, [ours[0], ours[1] | {"id": "22"}, ours[2] | {"id": "33", "qty": "3"}, *fills])
    assert (result["matched"], len(result["breaks"])) == (1, 7)
    assert [(one["kind"], one["ours_rows"], one["theirs_rows"], one["cause"]) for one in result["proposals"]] == [
        ("near_match", [3], [3], None),
        ("near_match", [4], [4], "lots_vs_pieces"),
        ("split", [5], [5, 6], None),
    ]


def test_fills_at_another_average_price_are_not_proposed(tmp_path):
    fills = [SHARE | {"id": number, "qty": "100", "price": "111"} for number in "23"]
    assert compare(tmp_path, [SHARE], fills)["proposals"] == []


@pytest.mark.parametrize(
    ("tolerance", "within", "beyond"),
    [
        ("volume=0.05", {"volume": "20300.05"}, {"volume": "20299.94"}),
        ("price=1%", {"price": "102.515"}, {"price": "102.5151"}),
        ("delivery_date=1", {"delivery_date": "2026-03-04"}, {"delivery_date": "2026-03-05"}),
        ("trade_moment=5", {"trade_date": "2026-03-04", "trade_time": "00:00:03"}, {"trade_time": "23:59:52"}),
    ],
)
def test_a_tolerance_holds_up_to_its_limit(tmp_path, tolerance, within, beyond):
    ours = SHARE | {"trade_time": "23:59:58"}
    assert compare(tmp_path, [ours], [ours | within], tolerance=[tolerance])["matched"] == 1
    assert compare(tmp_path, [ours], [ours | beyond], tolerance=[tolerance])["matched"] == 0


def test_times_are_compared_in_the_venues_zone_and_to_the_precision_of_both(tmp_path):
    ours = [SHARE | {"trade_time": "01:30:15"}]
    for moment, zone, matched in (
        ("2026-03-02T22:30:15Z", None, 1),
        ("2026-03-02 22:30:15.250", "UTC", 1),
        ("2026-03-03 01:30", None, 1),
        ("2026-03-03 01:30:00", None, 0),
    ):
        theirs = without([SHARE | {"trade_moment": moment}], "trade_date")
        assert compare(tmp_path, ours, theirs, their_zone=zone)["matched"] == matched, moment


def test_ignored_fields_accepted_causes_and_aliases(tmp_path):
    theirs = [SHARE | {"qty": "20", "status": "done", "issue_name": "Нефть «Г»"}]
    tables = {"reconcile": {"ignore": ["status"]}, "aliases": {'нефть "г"': "OILG"}}
    assert outline(compare(tmp_path, [SHARE], theirs, tables=tables)) == [("differs", 2, 2, "lots_vs_pieces")]
    assert compare(tmp_path, [SHARE], theirs, tables=tables, accept=["lots_vs_pieces"])["matched"] == 1


def test_the_reference_names_an_issue_that_a_file_gives_by_id(tmp_path):
    theirs = without([SHARE | {"issueID": "4"}, SHARE | {"id": "2", "issueID": "1"}], "issue_name")
    (found,) = compare(tmp_path, [SHARE, SHARE | {"id": "2"}], theirs, market())["breaks"]
    assert found["fields"] == {"issue_name": ["OILG", "OILC"]}


def test_lots_are_compared_with_lots_where_a_file_has_both(tmp_path):
    ours = "TRADENO,SECID,PRICE,QUANTITY\n1,GAZP,161.98,2\n"
    assert compare(tmp_path, ours, "id,issue_name,price,qty,lots\n1,GAZP,161.98,20,2\n")["matched"] == 1


@pytest.mark.parametrize(
    ("ours", "theirs", "flags", "said"),
    [
        ("id,qty\n1,5\n", "id,price,volume\n1,5,25\n", {}, "no field in common"),
        ("id,qty\n1,5\n", "price,qty\n1,5\n", {}, "both files need a quantity"),
        ("id,price,qty\n1,1,5\n", "price,qty\n1,5\n", {"pair_by": "id"}, "no column of trade numbers"),
    ],
)
def test_files_with_too_little_in_common_are_refused(tmp_path, ours, theirs, flags, said):
    with pytest.raises(PlazaError, match=said):
        compare(tmp_path, ours, theirs, **flags)


def test_rows_that_wait_on_disk_give_the_same_answer(tmp_path, monkeypatch):
    ours, theirs = shares(60)[5:], [*shares(30, status="NEI"), *shares(50)[25:], SHARE | {"id": "7", "qty": "?"}]
    expected = compare(tmp_path, ours, theirs)
    monkeypatch.setattr(shelf, "ITEMS_IN_MEMORY", 7)
    assert compare(tmp_path, ours, theirs) == expected
