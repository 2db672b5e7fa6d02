"""The same trades come out of every format, encoding and wrapping."""

import gzip
import io
import json
import zipfile
from datetime import date, datetime
from decimal import Decimal

import openpyxl
import pytest
import xlwt

from plaza_core.files import limits

HEADINGS = ["Номер сделки", "Цена", "Кол-во", "Дата расчётов"]
ROWS = [
    ["9007199254740993001", Decimal("161.98"), 10, date(2026, 3, 6)],
    ["9007199254740993002", Decimal("0.1"), 1500, date(2026, 3, 16)],
]
TRADES = [dict(zip(("id", "price", "qty", "delivery_date"), row, strict=True)) for row in ROWS]
TEXTS = [[str(cell) for cell in row] for row in ROWS]
OBJECTS = [dict(zip(HEADINGS, row, strict=True)) for row in TEXTS]
ISS = {"metadata": {"x": {"type": "double"}}, "columns": HEADINGS, "data": TEXTS}
XML_ROWS = "".join('<row TRADENO="{}" PRICE="{}" QUANTITY="{}" SETTLEDATE="{}"/>\n'.format(*row) for row in TEXTS)
XML = (
    f'<document><data id="trades"><metadata/><rows>{XML_ROWS}</rows></data><data id="v"><row a="1"/></data></document>'
)


def table(separator=",", end="\n"):
    return "".join(separator.join(row) + end for row in [HEADINGS, *TEXTS])


def workbook(sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def old_workbook():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Сделки")
    for row, cells in enumerate([HEADINGS, *ROWS]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell, xlwt.easyxf(num_format_str="DD.MM.YYYY" if column == 3 else "General"))
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def zipped(**files):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


FORMS = {
    **{f"separator {mark!r}": table(mark) for mark in ",;\t|"},
    **{f"line end {end!r}": table(end=end) for end in ("\r\n", "\r")},
    **{name: table(";").encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251")},
    "excel's hint": "sep=;\n" + table(";"),
    "gzip": gzip.compress(table().encode("cp1251")),
    "zip": zipped(trades=table()),
    "xlsx": workbook({"Notes": [["Read me"]], "Trades": [HEADINGS, *ROWS]}),
    "gzipped xlsx": gzip.compress(workbook({"Trades": [HEADINGS, *ROWS]})),
    "xls": old_workbook(),
    "lines": "".join(json.dumps(item) + "\n" for item in OBJECTS),
    "array": json.dumps(OBJECTS, indent=2),
    "array on one line": json.dumps(OBJECTS),
    "objects in a row": "".join(json.dumps(item, indent=1) for item in OBJECTS),
    "array of arrays": json.dumps([HEADINGS, *TEXTS]),
    "wrapped array": json.dumps({"ok": True, "tags": [1, 2], "result": {"items": OBJECTS}}),
    "iss": json.dumps({"trades": ISS, "dataversion": {"columns": ["seqnum"], "data": [[1]]}}, indent=1),
    "iss wrapped": json.dumps({"response": {"trades": ISS}}),
    "iss with data first": json.dumps({"trades": dict(reversed(ISS.items()))}),
    "iss extended": json.dumps([{"charsetinfo": {"name": "utf-8"}}, {"trades": OBJECTS}]),
    "iss extended with metadata": json.dumps([{"charsetinfo": {}}, {"trades": [{"metadata": {}}, OBJECTS]}]),
    "iss csv": f"trades\n\n{table(';')}\n\ndataversion\n\ndata_version;seqnum\n8029;20240216170355\n",
    "iss xml": '<?xml version="1.0" encoding="UTF-8"?>\n' + XML,
    "iss xml in cp1251": f'<?xml version="1.0" encoding="windows-1251"?><!-- Сделки -->{XML}'.encode("cp1251"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_trades_whatever_its_name(read, form):
    rows = read(FORMS[form], "download")
    assert [(row.values, row.problems) for row in rows] == [(trade, ()) for trade in TRADES]


def test_cp1251_is_recognised_however_late_its_first_letter_comes(read):
    rows = read(("id,price,qty,memo\n" + "1,2,3,plain\n" * 8000 + "2,2,3,Привет\n").encode("cp1251"))
    assert rows[-1].values["init_memo"] == "Привет"


def test_a_damaged_letter_spoils_only_its_row(read):
    rows = read("id,price,qty,Примечание\n1,2,3,".encode() + b"\xd0\n" + "2,2,3,ещё\n".encode())
    assert [len(row.problems) for row in rows] == [1, 0]


def test_json_numbers_keep_every_digit(read):
    (row,) = read('[{"id": 9007199254740993001, "price": 0.1234567890123456789012, "qty": 1e2}]')
    assert row.values == {"id": "9007199254740993001", "price": Decimal("0.1234567890123456789012"), "qty": 100}


def test_a_document_is_read_across_the_pieces_that_it_arrives_in(read):
    rows = read(json.dumps([{"id": n, "price": n + 0.25, "qty": 1, "memo": "я" * (n % 50)} for n in range(4000)]))
    assert [(row.line, row.values["price"]) for row in rows] == [(n + 1, n + Decimal("0.25")) for n in range(4000)]


def test_a_workbook_reads_as_excel_shows_it(read):
    rows = [[], [], [None, "id", "price", "qty", "date"], [None, 123, 1619.8000000000002, 3, datetime(2026, 3, 6)]]
    good, broken = read(workbook({"a": [*rows, [None, 9007199254740993001, "#N/A", 1]]}))
    assert (good.line, broken.line) == (4, 5)
    assert good.values == {"id": "123", "price": Decimal("1619.8"), "qty": 3, "trade_date": date(2026, 3, 6)}
    assert "rounded" in broken.problems[0].phrase.say("en")
    assert broken.problems[1][:2] == ("price", "#N/A")


def test_every_sheet_of_trades_is_read_and_no_other(read, notes, refusal):
    positions = [["Цена", "Кол-во"], [1, 2]]
    book = workbook({"Остатки": positions, "Март": [HEADINGS, ROWS[0]], "Апрель": [HEADINGS[::-1], ROWS[1][::-1]]})
    assert [(row.layout.sheet, row.values) for row in read(book)] == list(zip(("Март", "Апрель"), TRADES, strict=True))
    assert "Остатки" in notes[-1]
    assert [row.values for row in read(book, sheet="апрель")] == TRADES[1:]
    assert "no sheet Май" in refusal(book, sheet="Май")


BAD_FILES = {
    "is empty": b"\n \n",
    "no header": "name,age\nAnn,7\n",
    "no rows": "id,price,qty\n",
    "neither text": b"%PDF-1.7",
    "web page": "<html><table></table></html>",
    "cannot be unpacked": gzip.compress(table().encode())[:-12],
    "unpacked:": zipped(a=table())[:40] + zipped(a=table())[45:],
    "just one table": zipped(a="1", b="2"),
    "as a workbook": b"\xd0\xcf\x11\xe0 and no more",
    "ends in the middle": json.dumps(OBJECTS, indent=1)[:-3],
    "row 3: not valid JSON": '[\n{"price": 1, "qty": 1},\n{"price": oops}]',
    "not valid XML": XML[:-5],
    "DOCTYPE": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>',
    "nesting": '{\n"a":' * 100 + "[{}]" + "}" * 100,
    "nesting is deeper": "<a>" * 100,
}


@pytest.mark.parametrize("cause", BAD_FILES)
def test_a_wrong_file_is_refused_with_its_cause(refusal, cause):
    assert cause in refusal(BAD_FILES[cause], "wrong")


@pytest.mark.parametrize(
    "pack", [gzip.compress, lambda data: zipped(a=data), lambda data: zipped(**{"xl/workbook.xml": data})]
)
def test_an_archive_that_unpacks_too_far_is_refused(refusal, monkeypatch, pack):
    monkeypatch.setattr(limits, "FREE_UNPACKED_SIZE", 1 << 20)
    assert "unpacks past the limit" in refusal(pack(b"id,price,qty\n" + b"1,1,1\n" * 1_000_000))


def test_a_workbook_with_one_far_cell_is_refused_before_it_is_allocated(refusal):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "id", 1
    book.save(buffer := io.BytesIO())
    assert "limit for a workbook" in refusal(buffer.getvalue())
