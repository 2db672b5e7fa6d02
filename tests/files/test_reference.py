import csv
import json
import shutil
import subprocess
import sys
from datetime import date
from decimal import Decimal
from pathlib import Path
from xml.sax.saxutils import quoteattr

import openpyxl
import pytest

from messages_catalog.enums import Basis
from plaza_core import PlazaError, load_reference
from rules.reference import security_nkd

MARKET = Path(__file__).parents[1] / "cases" / "market"
BOND = {
    "SECID": "RU01",
    "BOARDID": "TQCB",
    "LOTSIZE": 1,
    "MINSTEP": 0.01,
    "STATUS": "A",
    "CURRENCYID": "SUR",
    "FACEVALUE": 1000,
    "FACEVALUEONSETTLEDATE": None,
    "FACEUNIT": "SUR",
    "SETTLEDATE": "2024-02-16",
    "NEXTCOUPON": "2024-07-08",
    "COUPONPERIOD": 182,
    "COUPONVALUE": 60,
    "COUPONPERCENT": 10,
    "ACCRUEDINT": 10.68,
}


def rows_of(path):
    with open(path, newline="") as file:
        return list(csv.reader(file))


@pytest.fixture
def market(tmp_path):
    return shutil.copytree(MARKET, tmp_path / "market", copy_function=shutil.copyfile)


def iss(write, *securities):
    blocks = {
        "securities": {"columns": list(BOND), "data": [list((BOND | changes).values()) for changes in securities]},
        "marketdata": {"columns": ["SECID", "BOARDID", "LAST"], "data": [["RU01", "TQCB", 97.5]]},
    }
    return write(json.dumps(blocks), "bonds.json")


def test_a_folder_of_tables():
    reference = load_reference(MARKET)
    assert (reference.issues[4].name, reference.issues[4].lot, reference.rates["UAH"]) == ("OILG", 10, Decimal("7.993"))
    assert not reference.calendar.is_working(date(2026, 3, 9))


def test_a_workbook_gives_the_same(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    for path in MARKET.iterdir():
        sheet = book.create_sheet(path.stem.upper())
        for row in rows_of(path):
            sheet.append([float(cell) if cell.replace(".", "").isdigit() else cell for cell in row])
    book.save(tmp_path / "market.xlsx")
    assert load_reference(tmp_path / "market.xlsx").rows == load_reference(MARKET).rows


def test_tables_saved_by_a_russian_excel_give_the_same(tmp_path):
    for path in MARKET.iterdir():
        lines = [";".join(row).replace(".", ",") for row in rows_of(path)]
        (tmp_path / path.name.lower()).write_text("\r\n".join(["Справочник", *lines]), "cp1251")
    (tmp_path / "README.txt").write_text("")
    loaded, usual = load_reference(tmp_path), load_reference(MARKET)
    assert (loaded.rows, loaded.settings) == (usual.rows, usual.settings)


@pytest.mark.parametrize(
    ("table", "old", "new", "error"),
    [
        ("Issue", "RUR,10,0.01", "RUR,ten,0.01", "Issue.csv, row 5, column lot: ten is not a number"),
        ("Issue", "RUR,10,0.01", "RUR,10,", "row 5, column price_step: a value is required"),
        ("Issue", "2,TELC", "1,TELC", "row 3, column id: 1 repeats"),
        ("Issue", "price_step", "step", "missing: price_step"),
        ("Firm", "3,GAMA,0", "3,GAMA,0,1", "Firm.csv, row 4: the row has 4 cells"),
        ("Coupon", "2026-05-20", "2026-05-32", "row 2, column end: 2026-05-32 is not a date"),
        ("Registry", "30.4717", "0", "row 3, column item_value: 0 must be above zero"),
        ("Registry", "10:00-18:30", "ten to six", "not a range of hours"),
    ],
)
def test_a_broken_table_names_its_file_row_and_column(market, table, old, new, error):
    path = market / f"{table}.csv"
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(PlazaError, match=error):
        load_reference(market)


def test_a_file_that_was_not_read_is_named(market, caplog):
    (market / "Calendar.csv").rename(market / "Calendar (1).csv")
    load_reference(market)
    assert "not read: Calendar (1).csv" in caplog.messages[0]


def test_a_caller_settles_an_ambiguous_date(market):
    (market / "Calendar.csv").write_text("date,working\n03/04/2026,0\n")
    with pytest.raises(PlazaError, match="date-order"):
        load_reference(market)
    assert not load_reference(market, date_order="mdy").calendar.is_working(date(2026, 3, 4))
    assert load_reference(market, date_order="dmy").calendar.is_working(date(2026, 3, 4))


def test_issue_is_required_and_only_once(market):
    shutil.copy(market / "Issue.csv", market / "issue.tsv")
    with pytest.raises(PlazaError, match="given twice"):
        load_reference(market)
    for name in ("Issue.csv", "issue.tsv"):
        (market / name).unlink()
    with pytest.raises(PlazaError, match="no Issue table"):
        load_reference(market)


@pytest.mark.parametrize(
    ("accrued", "basis", "three_days_on"),
    [
        (10.68, Basis.ACT_365, "11.51"),
        (12.86, Basis.PERIOD, "13.85"),
        (10.56, Basis.THIRTY_360, "11.39"),
        (10.555556, Basis.THIRTY_360, "11.39"),
        (5, None, None),
    ],
)
def test_a_bond_accrues_on_the_basis_that_reproduces_the_exchanges_figure(write, accrued, basis, three_days_on):
    bond = load_reference(iss(write, {"ACCRUEDINT": accrued})).securities["TQCB", "RU01"]
    assert (bond.coupon and bond.coupon.basis) == basis
    assert security_nkd(bond, date(2024, 2, 16)) == Decimal(str(accrued))
    assert security_nkd(bond, date(2024, 2, 19)) == (three_days_on and Decimal(three_days_on))


def test_status_face_value_and_last_price(write):
    path = iss(
        write, {"FACEVALUEONSETTLEDATE": 750}, {"SECID": "RU02", "STATUS": "N"}, {"SECID": "RU03", "STATUS": "S"}
    )
    first, second, third = load_reference(path).securities.values()
    assert (first.face_value, first.issued_face_value, first.last_price, first.currency) == (750, 1000, 97.5, "RUR")
    assert [(bond.trading, bond.blocked) for bond in (first, second, third)] == [(1, 0), (0, 0), (0, 1)]


def test_xml_gives_what_json_gives(write):
    cells = " ".join(f"{name}={quoteattr(str(value or ''))}" for name, value in BOND.items())
    blocks = f'<data id="securities"><row {cells}/></data>'
    blocks += '<data id="marketdata"><row SECID="RU01" BOARDID="TQCB" LAST="97.5"/></data>'
    from_xml = load_reference(write(f"<document>{blocks}</document>", "bonds.xml"))
    assert from_xml.securities == load_reference(iss(write, {})).securities


def test_most_of_the_real_rouble_bonds_have_a_basis(real):
    bonds = load_reference(real / "iss-bonds-2024-02-15.json").securities.values()
    accruing = [bond for bond in bonds if bond.accrued and bond.face_currency == "RUR"]
    assert len(bonds) == 2520
    assert sum(bond.coupon is not None for bond in accruing) > 0.93 * len(accruing)


def test_a_folder_of_csv_loads_no_heavy_library():
    heavy = "{'python_calamine', 'duckdb', 'babel', 'sqlalchemy', 'typer', 'defusedxml'}"
    code = f"import sys, plaza_core; plaza_core.load_reference(sys.argv[1]); print({heavy} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code, MARKET], capture_output=True, text=True).stdout == "set()\n"
