"""The report as a workbook: a summary, then a sheet for each listing. Text is only ever written as text."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from messages_catalog.texts import reports as texts
from plaza_core.reports.document import Box, Column, Document, Entry, Listing, Value
from plaza_core.reports.notes import Notes

ROWS_ON_A_SHEET = 1_048_575
_EXCEL_DIGITS = 15
_LONGEST_CELL = 32_000
_WRAPPED_FROM = 24
_STYLES: dict[str, dict[str, object]] = {
    "plain": {},
    "wrapped": {"text_wrap": True},
    "title": {"bold": True, "font_size": 15},
    "heading": {"bold": True},
    "header": {"bold": True, "text_wrap": True, "bg_color": "#1F3A5F", "font_color": "#FFFFFF"},
    "whole": {"num_format": "0"},
    "money": {"num_format": "#,##0.00"},
    "marked": {"bg_color": "#FFC7CE", "font_color": "#9C0006", "bold": True},
    "note": {"bg_color": "#FFF9DB", "text_wrap": True, "num_format": "@"},
}


def write_workbook(document: Document, path: Path, notes: Notes) -> None:
    book = Workbook(path, {"constant_memory": True, "tmpdir": path.parent})
    book.use_zip64()
    writer = _Writer(book, document, notes)
    try:
        writer.summary()
        for listing in document.listings:
            if listing.size or listing.main:
                writer.listing(listing)
        writer.earlier_notes()
        book.close()
    except FileCreateError as error:
        raise error.args[0] from None


class _Writer:
    def __init__(self, book: Any, document: Document, notes: Notes) -> None:
        self._book = book
        self._document = document
        self._lang = document.lang
        self._notes = notes
        self._styles = {name: book.add_format({"valign": "top", **style}) for name, style in _STYLES.items()}

    def summary(self) -> None:
        document = self._document
        sheet = self._book.add_worksheet(texts.SUMMARY.say(self._lang))
        sheet.hide_gridlines(2)
        sheet.set_column(0, 0, 46)
        sheet.set_column(1, 3, 22)
        self._put(sheet, 0, 0, document.title, "title")
        row = self._put_rows(sheet, 2, [*document.files, *document.figures]) + 1
        if document.remarks:
            row = self._put_rows(sheet, row, ([remark] for remark in document.remarks)) + 1
        for box in document.boxes:
            row = self._box(sheet, row, box)
        if document.bars:
            counts = [(bar.label, bar.size) for bar in document.bars]
            first = row + 1
            row = self._box(sheet, row, Box("", (document.chart_title, texts.COUNT.say(self._lang)), counts))
            row = self._chart(sheet, first, row)
        for box in document.appendix:
            row = self._box(sheet, row, box)

    def listing(self, listing: Listing) -> None:
        lang = self._lang
        columns = list(listing.columns)
        if listing.main:
            columns += [Column(texts.NOTES.say(lang), 30), Column(texts.KEY.say(lang), 0)]
        places: dict[tuple[str, str, int], int] = {}
        for label, known in listing.source_columns.items():
            for column in known:
                places[column] = len(columns)
                columns.append(Column(f"{label}: {column[1]}", 15))
        entries: Iterator[Entry] = iter(listing)
        for part, start in enumerate(range(0, listing.size or 1, ROWS_ON_A_SHEET), 1):
            title = listing.title if part == 1 else f"{listing.title} {part}"
            sheet = self._table_sheet(title, columns, min(ROWS_ON_A_SHEET, listing.size - start))
            for row, entry in enumerate(islice(entries, ROWS_ON_A_SHEET), 1):
                self._entry(sheet, row, listing, entry, places)

    def earlier_notes(self) -> None:
        """A note outlives its break, and returns to its place if the break comes back."""
        if left := self._notes.left():
            titles = ((texts.ABOUT, 90), (texts.NOTES, 40), (texts.KEY, 0))
            columns = [Column(title.say(self._lang), width) for title, width in titles]
            sheet = self._table_sheet(texts.EARLIER_NOTES.say(self._lang), columns, len(left))
            self._put_rows(sheet, 1, ((note.about, note.text, note.key) for note in left), "wrapped")

    def _entry(self, sheet: Any, row: int, listing: Listing, entry: Entry, places: dict[Any, int]) -> None:
        for place, (value, column) in enumerate(zip(entry.cells, listing.columns, strict=True)):
            self._put(sheet, row, place, value, "wrapped" if column.width >= _WRAPPED_FROM else "plain")
        if listing.main:
            self._put(sheet, row, len(entry.cells), self._notes.take(entry.key), "note")
            self._put(sheet, row, len(entry.cells) + 1, entry.key)
        for source in entry.sources:
            for position, (name, cell) in enumerate(zip(source.columns(), source.cells, strict=False)):
                if name in places:
                    self._put(sheet, row, places[name], cell, "marked" if position in source.marked else "plain")

    def _table_sheet(self, title: str, columns: Sequence[Column], rows: int) -> Any:
        sheet = self._book.add_worksheet(title)
        for place, column in enumerate(columns):
            sheet.set_column(place, place, column.width or 12, None, {"hidden": not column.width})
        sheet.set_row(0, 32)
        self._put_rows(sheet, 0, [[column.title for column in columns]], "header")
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, rows, len(columns) - 1)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        return sheet

    def _box(self, sheet: Any, row: int, box: Box) -> int:
        if box.title:
            row = self._put_rows(sheet, row, [[box.title]], "heading")
        row = self._put_rows(sheet, row, [box.headers], "header")
        return self._put_rows(sheet, row, box.rows, "wrapped") + 1

    def _chart(self, sheet: Any, first: int, row: int) -> int:
        """Draws the counts that start at row `first`, at `row`."""
        bars = len(self._document.bars)
        labels, sizes = ([sheet.name, first, column, first + bars - 1, column] for column in (0, 1))
        chart = self._book.add_chart({"type": "bar"})
        chart.add_series({"categories": labels, "values": sizes, "data_labels": {"value": True}, "gap": 40})
        chart.set_title({"none": True})
        chart.set_legend({"none": True})
        chart.set_y_axis({"reverse": True})
        chart.set_x_axis({"visible": False, "major_gridlines": {"visible": False}})
        chart.set_size({"width": 760, "height": 40 * (bars + 1)})
        sheet.insert_chart(row, 0, chart)
        return row + 2 * (bars + 1) + 1

    def _put_rows(self, sheet: Any, row: int, rows: Iterable[Sequence[Value]], style: str = "plain") -> int:
        for cells in rows:
            for column, value in enumerate(cells):
                self._put(sheet, row, column, value, style)
            row += 1
        return row

    def _put(self, sheet: Any, row: int, column: int, value: Value, style: str = "plain") -> None:
        if isinstance(value, int | Decimal) and len(Decimal(value).as_tuple().digits) <= _EXCEL_DIGITS:
            sheet.write_number(row, column, value, self._styles["whole" if isinstance(value, int) else "money"])
        elif value is None or value == "":
            if style in ("note", "marked", "header"):
                sheet.write_blank(row, column, None, self._styles[style])
        else:
            text = str(value)[:_LONGEST_CELL].encode(errors="replace").decode()
            if text.startswith("<r>") and text.endswith("</r>"):
                # XlsxWriter would take such a string for its own markup, and write it unescaped.
                sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], self._styles[style])
            else:
                sheet.write_string(row, column, text, self._styles[style])
