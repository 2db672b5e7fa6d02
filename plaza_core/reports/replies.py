"""The report of `check`, `run` and `audit`: every refusal with its record, then what was accepted."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from hashlib import blake2b
from pathlib import Path

from messages_catalog.replies import Reply
from messages_catalog.texts import reports as texts
from messages_catalog.wording import Text
from plaza_core.reports.document import MOST_SOURCE_COLUMNS, Bar, Column, Document, Entry, Listing, SourceRow, cell_text
from plaza_core.reports.saving import open_report

_LONGEST_LABEL = 110


class ReplyReport:
    def __init__(self, document: Document) -> None:
        def columns(*titles: tuple[Text, int]) -> list[Column]:
            return [Column(title.say(document.lang), width) for title, width in titles]

        self._document = document
        self._lang = lang = document.lang
        first = ((texts.LINE, 9), (texts.MESSAGE, 16), (texts.RECORD_ID, 14), (texts.CODE, 8), (texts.REPLY, 70))
        faults = ((texts.FIELD, 16), (texts.GOT, 16), (texts.EXPECTED, 16))
        self._refused = Listing(texts.REFUSED.say(lang), columns(*first, *faults), main=True)
        self._accepted = Listing(texts.ACCEPTED.say(lang), columns(*first, (texts.STATUS, 12)))
        document.listings += [self._refused, self._accepted]
        self._refusals = 0
        self._counts: Counter[int] = Counter()
        self._examples: dict[int, str] = {}

    def add(self, line: int, record: object, reply: Reply) -> None:
        """A refusal takes one row for each of its faults. A `record` that is no mapping is shown as blank."""
        fields = record if isinstance(record, Mapping) else {}
        first = (line, cell_text(fields.get("msg")), cell_text(reply.id or fields.get("id") or None))
        if reply.ok:
            self._accepted.add(Entry((*first, reply.reply_num, reply.text(self._lang), reply.status)))
            return
        self._refusals += 1
        names = [str(name) for name in fields][:MOST_SOURCE_COLUMNS]
        cells = [cell_text(value) for value in fields.values()][:MOST_SOURCE_COLUMNS]
        content = repr(sorted(zip(names, cells, strict=True)) or line)
        fingerprint = blake2b(content.encode(), digest_size=8).hexdigest()
        for violation in reply.violations:
            code, field, text = violation.reply_num, violation.field, violation.text(self._lang)
            self._counts[code] += 1
            self._examples.setdefault(code, text)
            marked = [position for position, name in enumerate(names) if name == field]
            sources = [SourceRow(texts.RECORD.say(self._lang), names, cells, marked)] if names else []
            shown = (*first, code, text, field, cell_text(violation.got), cell_text(violation.expected))
            self._refused.add(Entry(shown, sources, f"{fingerprint} {code} {field or ''}".strip(), [str(code)]))

    def sum_up(self) -> None:
        accepted = self._accepted.size
        figures = {texts.RECORDS: accepted + self._refusals, texts.ACCEPTED: accepted, texts.REFUSED: self._refusals}
        self._document.figures += [(title.say(self._lang), count) for title, count in figures.items()]
        self._document.chart_title = texts.REFUSALS_BY_CODE.say(self._lang)
        self._document.bars += [Bar(str(code), self._label(code), size) for code, size in self._counts.most_common()]

    def _label(self, code: int) -> str:
        example = self._examples[code]
        example = example if len(example) <= _LONGEST_LABEL else f"{example[:_LONGEST_LABEL]}…"
        return (
            f"{code}: {example}" if self._counts[code] == 1 else texts.SUCH_AS.say(self._lang, code=code, text=example)
        )


@contextmanager
def open_reply_report(
    path: Path, lang: str | None, *, command: str, source: str, inputs: Iterable[object] = ()
) -> Iterator[ReplyReport]:
    """`inputs` are the other files that the command reads, which the report must not replace."""
    with open_report(Path(path), lang, [source, *inputs]) as document:
        document.title = texts.TITLES[command].say(document.lang)
        document.files.append((texts.FILE.say(document.lang), source))
        report = ReplyReport(document)
        yield report
        report.sum_up()
