import shutil
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from plaza_core.errors import PlazaError
from plaza_core.moex import Replica
from plaza_core.reference import load_reference
from rules.reference import security_nkd
from tests.moex.dumps import FIGURES, FX_INFO, INFO, OFZ, SBER, as_plaza_rows, iss_block, line, write_dump, write_lines

SBER_KEY = {"SECBOARD": "TQBR", "SECCODE": "SBER"}
OFZ_KEY = {"SECBOARD": "TQOB", "SECCODE": "SU00001"}


def only_security(folder, **tables):
    for name, rows in tables.items():
        write_dump(folder / f"{name}.csv", rows)
    (security,) = load_reference(folder).securities.values()
    return security


def test_four_columns_under_any_name_are_enough(tmp_path):
    row = SBER_KEY | {"LOTSIZE": 10, "MINSTEP": "0,005", "SECNAME": "Сбербанк"}
    dump = write_dump(tmp_path / "common stocks.csv", [row], delimiter=";", encoding="cp1251")
    security = load_reference(dump).securities["TQBR", "SBER"]
    assert security[:6] == ("TQBR", "SBER", 10, Decimal("0.005"), "RUR", False)
    assert security.trading


def test_a_row_stream_gives_the_last_state_of_both_markets(tmp_path):
    rows = [
        line(INFO, "SECURITIES", 1, 3, **SBER | {"MINSTEP": "0.05"}),
        line(INFO, "SECURITIES", 1, 1, **SBER),
        line(INFO, "SECURITIES", 2, 2, **OFZ),
        line(INFO, "SECURITIES", 2, 4, 1),
        line(INFO, "INDEXES", 1, 1, CURRENTVALUE="no rule reads this table"),
        line(FX_INFO, "SECURITIES", 1, 1, SECBOARD="CETS", SECCODE="CNYRUB_TOM", LOTSIZE=1000, MINSTEP="0.0005"),
    ]
    securities = load_reference(write_lines(tmp_path / "day.jsonl", rows)).securities
    assert {key: found.price_step for key, found in securities.items()} == {
        ("TQBR", "SBER"): Decimal("0.05"),
        ("CETS", "CNYRUB_TOM"): Decimal("0.0005"),
    }


def test_a_replicas_reference_is_a_snapshot():
    replica = Replica()
    replica.apply(line(INFO, "SECURITIES", 1, 1, **SBER))
    before = replica.reference()
    replica.apply(line(INFO, "SECURITIES", 1, 2, **SBER | {"STATUS": "S"}))
    assert [found.securities["TQBR", "SBER"].blocked for found in (before, replica.reference())] == [False, True]


def test_the_last_auction_with_bounds_sets_them(tmp_path):
    bounds = [("250", "290"), ("260", "280"), ("0", "0")]
    auctions = [SBER_KEY | {"PRICEBOUNDDOWN": low, "PRICEBOUNDUP": high} for low, high in bounds]
    security = only_security(tmp_path, SECURITIES=[SBER], DPAUCTIONS=auctions, COMMON=[SBER_KEY | {"LAST": "271.35"}])
    assert (security.min_price, security.max_price, security.last_price) == (260, 280, Decimal("271.35"))


def test_a_bonds_interest_is_dated_by_its_settlement_code(tmp_path):
    bond = only_security(
        tmp_path,
        SECURITIES=[OFZ | {"ACCRUEDINT": "1.7500000000000002"}],
        COMMON=[OFZ_KEY | {"SETTLECODE": "Y1"}],
        SETTLECODES=[
            {"SETTLECODE": "Y0", "SETTLEDATE": "15.02.2024"},
            {"SETTLECODE": "Y1", "SETTLEDATE": "16.02.2024"},
        ],
    )
    assert (bond.in_percent, bond.face_value) == (True, 1000)
    assert [str(security_nkd(bond, date(2024, 2, day))) for day in (16, 19, 6)] == ["1.75", "2.33", "None"]


def test_interest_without_a_date_is_put_on_none(tmp_path):
    bond = only_security(tmp_path, SECURITIES=[OFZ])
    assert (bond.accrued, security_nkd(bond, date(2024, 2, 16))) == (Decimal("1.75"), None)


def test_a_coupon_that_two_rates_would_pay_gives_no_other_date(tmp_path):
    # 14.99% and 15.00% both pay 1.23 on 100 over 30 days.
    terms = {"FACEVALUE": "100", "COUPONVALUE": "1.23", "COUPONPERIOD": 30, "NEXTCOUPON": "2024-03-07"}
    listed = [OFZ_KEY | {"SETTLEDATE": "2024-02-16", "ACCRUEDINT": "0.41"}]
    bond = only_security(tmp_path, SECURITIES=[OFZ | terms | {"ACCRUEDINT": "0.41"}], SEC_SETTLECODE=listed)
    assert [security_nkd(bond, date(2024, 2, day)) for day in (16, 19)] == [Decimal("0.41"), None]


@pytest.mark.parametrize(
    ("cells", "bond"),
    [
        ({"SECTYPE": "8"}, True),
        ({"MATDATE": "2030-01-01"}, True),
        ({"SECTYPE": "B", "MATDATE": "2030-01-01"}, False),
        ({"ACCRUEDINT": "0", "COUPONVALUE": "0.00", "MATDATE": "0000-00-00", "NEXTCOUPON": "1900-01-01"}, False),
    ],
)
def test_only_a_bond_is_priced_in_percent(cells, bond, tmp_path):
    assert only_security(tmp_path, SECURITIES=[SBER | {"FACEVALUE": "3"} | cells]).in_percent is bond


def test_dumps_may_stand_beside_the_other_tables(tmp_path):
    shutil.copytree(Path(__file__).parents[1] / "cases" / "market", tmp_path / "market")
    write_dump(tmp_path / "market" / "SECURITIES.csv", [SBER])
    reference = load_reference(tmp_path / "market")
    assert reference.issues
    assert list(reference.securities) == [("TQBR", "SBER")]


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([SBER, OFZ | {"MINSTEP": ""}], "row 3: column MINSTEP: a value is required"),
        ([SBER | {"MINSTEP": "-1"}], "row 2: column MINSTEP: -1 must not be negative"),
        ([SBER | {"LOTSIZE": 0}], "row 2: column LOTSIZE: 0 must be above zero"),
        ([SBER | {"LOTSIZE": "ten"}], "row 2: column LOTSIZE: ten is not a number"),
        ([SBER, SBER | {"LOTSIZE": 1}], "row 3: SBER on board TQBR is given twice"),
        ([{"SECCODE": "SBER", "LOTSIZE": 1, "MINSTEP": 1}], "required columns are missing: SECBOARD"),
    ],
)
def test_a_security_that_cannot_be_checked_is_named(rows, said, tmp_path):
    with pytest.raises(PlazaError, match=f"SECURITIES.csv.*{said}"):
        only_security(tmp_path, SECURITIES=rows)


@pytest.mark.parametrize("market", ["shares", "bonds"])
def test_the_exchanges_own_data_reads_the_same_as_dumps(market, real, tmp_path):
    file = real / f"iss-{market}-2024-02-15.json"
    rows = iss_block(file, "securities")
    for table in ("SECURITIES", "SEC_SETTLECODE"):
        write_dump(tmp_path / f"{table}.csv", as_plaza_rows(rows, INFO, table))
    write_dump(tmp_path / "COMMON.csv", as_plaza_rows(iss_block(file, "marketdata"), FIGURES, "COMMON"))

    def terms(path):
        kept = ("lot", "price_step", "currency", "in_percent", "trading", "last_price", "accrued", "isin")
        return {key: [getattr(found, name) for name in kept] for key, found in load_reference(path).securities.items()}

    assert terms(tmp_path) == terms(file)
