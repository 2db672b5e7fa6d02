"""Replies on standard output, as they come, and notes and progress on standard error."""

import io
import json
import re
import shutil
import sys
import textwrap
from collections import Counter
from collections.abc import Callable, Sequence
from time import monotonic

import typer

from messages_catalog.replies import Reply, canonical_text
from messages_catalog.texts import cli as texts
from messages_catalog.wording import Phrase, Text, language

# Control characters, line separators and the marks that reverse the direction of text.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_WIDTHS = (-6, -5, 14, 14, 14)
"""Of the columns before the text. A negative one is aligned to the right."""
_SUMMARY_WIDTHS = (-6, -9)
_NARROWEST_TEXT = 40
_LONGEST_VALUE = 80


def harmless(text: str) -> str:
    """A user's text can neither move the cursor nor forge a line. The escapes are also JSON's."""
    return _UNSAFE.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


class Notes:
    """Called with a Phrase, prints it. `progress` rewrites one line on a terminal, and is rare in a log."""

    def __init__(self, lang: str) -> None:
        self._lang = language(lang)
        self._on_terminal = sys.stderr.isatty()
        self._pause = 0.3 if self._on_terminal else 5
        self._due = monotonic() + max(self._pause, 1)
        self._showing = False

    def __call__(self, note: Phrase) -> None:
        self.clear()
        print(harmless(note.say(self._lang)), file=sys.stderr)

    def progress(self, count: int, share: Callable[[], float | None]) -> None:
        if monotonic() < self._due:
            return
        self._due, done = monotonic() + self._pause, share()
        text = texts.PROGRESS if done is None else texts.PROGRESS_OF
        self.clear()
        self._showing = self._on_terminal
        line = text.say(self._lang, count=count, percent=100 * (done or 0))
        print(line, end="" if self._showing else "\n", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._showing:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
        self._showing = False


class Printer:
    """JSON Lines, or a table of refusals with a summary by code. `every_reply` puts acceptances in the table too."""

    def __init__(self, lang: str, *, as_json: bool = False, every_reply: bool = False) -> None:
        self._lang, self._as_json, self._every_reply = language(lang), as_json, every_reply
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        self._encode = json.JSONEncoder(ensure_ascii="utf" not in (sys.stdout.encoding or "").lower()).encode
        self.on_terminal = sys.stdout.isatty()
        self._screen = shutil.get_terminal_size().columns if self.on_terminal else None
        self._codes: Counter[tuple[bool, int]] = Counter()
        self._examples: dict[tuple[bool, int], str] = {}
        self._has_heading = False
        self.records = self.refused = 0

    def add(self, line: int, reply: Reply, sheet: str = "") -> None:
        """`sheet` is given where a file has more than one."""
        self.records += 1
        self.refused += not reply.ok
        if self._as_json:
            place = {"line": line, "sheet": sheet} if sheet else {"line": line}
            sys.stdout.write(harmless(self._encode(place | reply.as_dict(self._lang))) + "\n")
            return
        shown = f"{sheet}!{line}" if sheet else str(line)
        if reply.ok:
            self._count(True, reply.reply_num, reply.text)
            if self._every_reply:
                self._reply_row([shown, str(reply.reply_num), "", "", ""], reply.text(self._lang), "green")
        for violation in reply.violations:
            self._count(False, violation.reply_num, violation.text)
            values = [canonical_text(value)[:_LONGEST_VALUE] for value in (violation.got, violation.expected)]
            cells = [shown, str(violation.reply_num), violation.field or "", *values]
            self._reply_row(cells, violation.text(self._lang), "red")
            shown = ""

    def sum_up(self, totals: Text = texts.TOTALS) -> None:
        if self._as_json:
            return
        if self._has_heading:
            print()
        self._heading((texts.CODE, texts.COUNT, texts.FIRST_REPLY), _SUMMARY_WIDTHS)
        for key in sorted(self._codes, key=lambda key: (key[0], -self._codes[key], key[1])):
            self._row([str(key[1]), str(self._codes[key])], _SUMMARY_WIDTHS, self._examples[key], None)
        accepted = self.records - self.refused
        print("\n" + totals.say(self._lang, records=self.records, accepted=accepted, refused=self.refused), flush=True)

    def _count(self, ok: bool, code: int, text: Callable[[str], str]) -> None:
        self._codes[ok, code] += 1
        if (ok, code) not in self._examples:
            self._examples[ok, code] = text(self._lang)

    def _reply_row(self, cells: list[str], text: str, colour: str) -> None:
        if not self._has_heading:
            self._has_heading = True
            self._heading((texts.LINE, texts.CODE, texts.FIELD, texts.SENT, texts.EXPECTED, texts.REPLY), _WIDTHS)
        self._row(cells, _WIDTHS, text, colour)

    def _heading(self, titles: Sequence[Text], widths: Sequence[int]) -> None:
        *cells, last = (title.say(self._lang) for title in titles)
        line = _aligned(cells, widths)
        line = line + last if self._fits_beside(line) else line.rstrip()
        print(typer.style(line, bold=True) if self.on_terminal else line)

    def _row(self, cells: list[str], widths: Sequence[int], text: str, colour: str | None) -> None:
        start, text = _aligned(cells, widths), harmless(text)
        if self._screen is None:
            print(start + text)
            return
        beside = self._fits_beside(start) or not any(cells[2:])
        start = start if self._fits_beside(start) else start.rstrip() + "  "
        indent = len(start) if beside else len(_aligned(cells[:2], widths))
        lines = textwrap.wrap(text, max(self._screen - indent, _NARROWEST_TEXT // 2))
        print(
            (typer.style(start, fg=colour) if colour else start)
            + f"\n{' ' * indent}".join(lines if beside else ["", *lines])
        )

    def _fits_beside(self, start: str) -> bool:
        return self._screen is None or self._screen - len(start) >= _NARROWEST_TEXT


def _aligned(cells: Sequence[str], widths: Sequence[int]) -> str:
    padded = zip(map(harmless, cells), widths, strict=False)
    return "".join((cell.ljust(width) if width > 0 else cell.rjust(-width)) + "  " for cell, width in padded)
