"""The workbook, read back by another library, and the page, in a real browser."""

from contextlib import closing

import openpyxl
import pytest

from plaza_core import PlazaError
from plaza_core.reconcile.run import Given, reconcile
from plaza_core.reconcile.settings import Settings
from plaza_core.reports import open_reply_report, workbook
from plaza_core.reports import page as page_module
from plaza_core.reports.breaks import fill_document
from plaza_core.reports.saving import open_report
from tests.browser import browser, page  # noqa: F401
from tests.reconcile.helpers import EXAMPLE, SHARE, shares, write
from tests.support import engine, order

TRICKY = ["=1+1", "<script>alert(1)</script>", "<r><t>x</r>", "{=A1}", "http://example.invalid", '"><img src=x>']


def report(path, ours=EXAMPLE / "ours.csv", theirs=EXAMPLE / "theirs.csv", lang="en"):
    names = [str(write(path.with_name(name), rows)) for name, rows in (("ours.csv", ours), ("theirs.csv", theirs))]
    with open_report(path, lang, names) as document, closing(reconcile(*map(Given, names), Settings())) as outcome:
        fill_document(document, outcome)
    return path


def table(sheet):
    headers, *rows = sheet.iter_rows()
    return [{header.value: cell for header, cell in zip(headers, row, strict=True)} for row in rows]


def tricky_rows():
    return [SHARE | {"id": str(n), "issue_name": text, text: text} for n, text in enumerate(TRICKY, 1)]


def test_workbook_has_a_summary_then_breaks_with_both_rows_and_marked_cells(tmp_path):
    book = openpyxl.load_workbook(report(tmp_path / "r.xlsx"))
    assert book.sheetnames == ["Summary", "Breaks"]
    summary = {row[0]: row[1] for row in book["Summary"].iter_rows(values_only=True)}
    assert (summary["Matched pairs"], summary["Money at stake, RUR"], summary["Money at stake, USD"]) == (
        9,
        45900,
        1675.61,
    )
    sheet = book["Breaks"]
    assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("B2", sheet.dimensions)
    first = table(sheet)[0]
    marked = {name: cell.value for name, cell in first.items() if cell.fill.fgColor.rgb == "FFFFC7CE"}
    assert marked == {"Ours: qty": "500", "Theirs: Количество": "50"}
    assert (first["Trade"].value, first["Theirs: Цена"].value) == ("4702", "101,62")


def test_notes_follow_their_breaks_through_reruns_in_any_language(tmp_path):
    def notes(sheet, number, column):
        return {row[number].value: row[column].value for row in table(sheet) if row[column].value}

    path = report(tmp_path / "r.xlsx", shares(4), shares(4, status="NEI"))
    book = openpyxl.load_workbook(path)
    table(book["Breaks"])[1]["Notes"].value = "called Ivan"
    table(book["Breaks"])[2]["Notes"].value = 1234
    book.save(path)

    report(path, shares(4)[::-1], [*shares(2, status="NEI"), shares(3)[2]], "ru")
    book = openpyxl.load_workbook(path)
    assert notes(book["Расхождения"], "Сделка", "Заметки") == {"2": "called Ivan"}
    assert [row["Заметки"].value for row in table(book["Прежние заметки"])] == ["1234"]

    book = openpyxl.load_workbook(report(path, shares(4), shares(4, qty="1")))
    assert notes(book["Breaks"], "Trade", "Notes") == {"2": "called Ivan", "3": "1234"}
    assert "Earlier notes" not in book


def test_text_stays_text_in_a_workbook(tmp_path):
    book = openpyxl.load_workbook(report(tmp_path / "r.xlsx", shares(6), tricky_rows()))
    assert [row["Theirs: issue_name"].value for row in table(book["Breaks"])] == TRICKY
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]


def test_breaks_beyond_a_sheets_last_row_go_on_in_the_next(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "ROWS_ON_A_SHEET", 4)
    book = openpyxl.load_workbook(report(tmp_path / "r.xlsx"))
    assert [len(table(book[name])) for name in ("Breaks", "Breaks 2")] == [4, 3]


@pytest.mark.parametrize(
    ("name", "said"),
    [("r.pdf", "must end in"), ("no/r.html", "folder"), ("input.xlsx", "being read"), ("other.xlsx", "would be lost")],
)
def test_a_path_that_cannot_serve_is_refused_before_any_work(tmp_path, name, said):
    kept = [write(tmp_path / file, "precious") for file in ("input.xlsx", "other.xlsx")]
    with pytest.raises(PlazaError, match=said), open_report(tmp_path / name, "en", kept[:1]):
        pytest.fail("the work began")
    assert {path.read_text() for path in kept} == {"precious"}


def test_a_run_that_fails_leaves_the_last_report(tmp_path):
    before = report(tmp_path / "r.xlsx").read_bytes()
    with pytest.raises(PlazaError):
        report(tmp_path / "r.xlsx", theirs="")
    assert (tmp_path / "r.xlsx").read_bytes() == before


def replies_report(path, lang):
    with engine() as venue, open_reply_report(path, lang, command="run", source="day.jsonl") as written:
        for line, record in enumerate([order(), order(price="100.005", qty=7, memo="=1+1"), "no record"], 1):
            written.add(line, record, venue.submit(record))
    return path


def test_report_of_replies_has_a_row_for_each_fault_with_its_cell_marked(tmp_path):
    book = openpyxl.load_workbook(replies_report(tmp_path / "r.xlsx", "en"))
    refused = table(book["Refused"])
    assert sorted((row["Line"].value, row["Code"].value) for row in refused) == [(2, 225), (2, 239), (3, 6)]
    assert all(row[f"Record: {row['Field'].value}"].font.bold for row in refused[:2])
    assert [(row["Line"].value, row["Code"].value) for row in table(book["Accepted"])] == [(1, 213)]


def shown(page):  # noqa: F811
    return page.locator(".main tbody tr:visible td:first-child").all_inner_texts()


def test_page_filters_by_chart_and_text_and_sorts_by_amount(tmp_path, page):  # noqa: F811
    page.goto(report(tmp_path / "r.html", lang="ru").as_uri())
    assert (len(shown(page)), page.locator(".chart rect").count()) == (7, 7)
    page.locator(".chart button", has_text="Округление").click()
    assert shown(page) == ["4703"]
    page.select_option("select", "")
    page.fill("input", "не учтен")
    assert (shown(page), page.inner_text("output")) == (["4704"], "Показано: 1 из 1")
    page.locator("tr:visible summary").click()
    assert page.locator("mark:visible").all_inner_texts() == ["volume 41175.60", "Сумма сделки 39 500,00"]
    page.fill("input", "")
    for _ in range(2):
        page.locator(".main th", has_text="Сумма под вопросом").click()
    assert shown(page)[:4] == ["4712", "4716", "4704", "4703"]


def test_text_stays_text_on_a_page(tmp_path, page):  # noqa: F811
    page.goto(report(tmp_path / "r.html", shares(6), tricky_rows()).as_uri())
    assert (page.locator("script").count(), page.locator("img, a").count()) == (1, 0)
    assert all(text in page.inner_text(".main tbody") for text in TRICKY)


def test_a_long_page_shows_more_on_request_and_says_where_it_ends(tmp_path, page, monkeypatch):  # noqa: F811
    monkeypatch.setattr(page_module, "MOST_MAIN_ROWS", 250)
    page.goto(report(tmp_path / "r.html", shares(301), shares(1)).as_uri())
    assert len(shown(page)) == 200
    page.click(".more")
    assert len(shown(page)) == 250
    assert "the first 250 of 300" in page.inner_text(".main")


def test_page_of_replies_filters_by_code(tmp_path, page):  # noqa: F811
    page.goto(replies_report(tmp_path / "r.html", "uk").as_uri())
    page.select_option("select", "6")
    assert (page.title(), shown(page)) == ("Обробка повідомлень", ["3"])
