"""Takes a trade file's rows through the audit's checks, one at a time."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, islice, product
from typing import Any

from messages_catalog.replies import Reply, Violation
from messages_catalog.texts import audit as texts
from messages_catalog.texts.files import IN_COLUMN, IN_FILE
from messages_catalog.wording import language
from plaza_core.audit.papers import ListedPapers, ShownPapers
from plaza_core.files.layout import Layout, Note, Problem, TableRow, brief
from rules.audit import Findings, audit
from rules.audit.booked import Booked, Units, worded
from rules.formulas import ZERO
from rules.reference import Reference

_SAMPLE = 200
_FEWEST_VOTES = 3
_TRADE_MESSAGES = ("msgtrade", "msgtradesingle")
# In a message, a field that is left out is blank or zero.
_MESSAGE_FIELDS = frozenset({"price", "qty", "volume", "nkd_1", "type_ext", "dcc", "delivery_date"})
_ZEROS = dict.fromkeys(("price", "qty", "volume"), ZERO)
_UNIT_NOTES = (texts.TAKEN_AS_LOTS, texts.TAKEN_AS_TOTAL_NKD, texts.TAKEN_AS_WITHOUT_NKD)


@dataclass(slots=True)
class Audited(Reply):
    """An audit's answer. A pass says what it could not check."""

    trade_id: str | None = None
    unchecked: tuple[str, ...] = ()

    def text(self, lang: str | None = "en") -> str:
        if self.violations:
            return self.violations[0].text(lang)
        names = [texts.CHECKS[name]() for name in self.unchecked]
        return (texts.PASSED_IN_PART if names else texts.PASSED).say(language(lang), checks=names)

    def as_dict(self, lang: str | None = "en") -> dict[str, Any]:
        return Reply.as_dict(self, lang) | {"id": self.trade_id, "unchecked": list(self.unchecked)}


class Auditor:
    """`checked` and `unchecked` count the rows by check."""

    def __init__(self, reference: Reference | None, note: Note) -> None:
        self._reference, self._note = reference, note
        self._listed = ListedPapers(reference) if reference else None
        self._zone = (reference or Reference({})).timezone
        self._shown = ShownPapers()
        self._guessed = Units()
        self._last_day: object = None
        self.checked: Counter[str] = Counter()
        self.unchecked: Counter[str] = Counter()

    def audit(self, rows: Iterable[TableRow], *, live: bool = False) -> Iterator[tuple[TableRow, Audited]]:
        """The first rows are read ahead where they must show what the headings leave open."""
        rest = map(self._completed, rows)
        sample = list(islice(rest, 1))
        if not live or (sample and self._leaves_open(sample[0])):
            sample += islice(rest, _SAMPLE)
        self._learn([row for row in sample if not row.problems and _is_trade(row)])
        for row in chain(sample, rest):
            found = self._findings(row, self._units(row.layout))
            self.checked.update(found.checked)
            self.unchecked.update(found.unchecked)
            violations = tuple(found.violations)
            code = violations[0].reply_num if violations else 0
            trade_id, unchecked = row.values.get("id"), tuple(found.unchecked)
            yield row, Audited(not violations, code, 0, None, None, {}, violations, "", trade_id, unchecked)
        if self._shown.inferred:
            self._note(texts.SCALE_INFERRED())

    def _leaves_open(self, row: TableRow) -> bool:
        layout = row.layout
        return "msg" not in row.values and (layout.qty_unit is None or (layout.exchange and not self._listed))

    def _completed(self, row: TableRow) -> TableRow:
        """In the venue's time. A message has zeros for what it leaves out, and the previous one's day."""
        values = row.values
        moment = values.get("trade_moment")
        if moment and moment.tzinfo:
            values["trade_moment"] = moment.astimezone(self._zone)
            if values["trade_date"] == moment.date():
                values["trade_date"] = values["trade_moment"].date()
        if "msg" not in values and "msg_action" not in values:
            return row
        self._last_day = values.get("trade_date", self._last_day)
        zeros = {name: zero for name, zero in _ZEROS.items() if name not in (problem.field for problem in row.problems)}
        return row._replace(values={"msg": "MsgTrade", **zeros, "trade_date": self._last_day} | values)

    def _units(self, layout: Layout, guessed: Units | None = None) -> Units:
        lots, total, included = guessed or self._guessed
        return Units(
            layout.qty_unit == "lots" if layout.qty_unit else lots,
            layout.nkd_unit == "total" if layout.nkd_unit else total,
            layout.volume_nkd == "included" if layout.volume_nkd else included,
        )

    def _learn(self, sample: list[TableRow]) -> None:
        """Where a heading names no unit, another than the Trade table's is taken only if the rows speak for it."""
        if not sample:
            return
        layout = sample[0].layout
        choices = product((False, True) if self._listed else (False,), (False, True), (True, False))
        candidates = list(dict.fromkeys(self._units(layout, Units(*choice)) for choice in choices))
        usual = best = candidates[0]
        if len(candidates) > 1:
            passes = {units: self._passes(sample, units) for units in candidates}
            best = max(candidates, key=lambda units: len(passes[units]))
            gained, lost = len(passes[best] - passes[usual]), len(passes[usual] - passes[best])
            best = best if gained >= min(_FEWEST_VOTES, len(sample)) and gained > 2 * lost else usual
        self._guessed = Units(
            *(new if new != old else default for new, old, default in zip(best, usual, Units(), strict=True))
        )
        for text, new, old in zip(_UNIT_NOTES, best, usual, strict=True):
            if new != old:
                self._note(IN_FILE(place=layout.place, problem=text()))
        self._relearn(sample, None)

    def _relearn(self, sample: list[TableRow], guessed: Units | None) -> None:
        self._shown = ShownPapers()
        for row in () if self._listed else sample:
            self._shown.learn(row, self._units(row.layout, guessed))

    def _passes(self, sample: list[TableRow], units: Units) -> set[int]:
        self._relearn(sample, units)
        found = (self._findings(row, self._units(row.layout, units)) for row in sample)
        return {index for index, each in enumerate(found) if "volume" in each.checked and not each.violations}

    def _findings(self, row: TableRow, units: Units) -> Findings:
        if not _is_trade(row):
            return Findings([], [], ["not_trade"])
        faults = [_violation(problem, row.layout) for problem in row.problems]
        if any(problem.field is None for problem in row.problems):
            return Findings(faults, [], [])
        papers = self._listed.find(row) if self._listed else []
        if isinstance(papers, Violation):
            return Findings([*faults, replace(papers, rule="booked_security_is_listed")], [], ["volume"])
        fields = _MESSAGE_FIELDS if "msg" in row.values else row.layout.columns
        results = (
            audit(Booked(row.values, fields, units, paper, self._reference, row.layout.exchange), faults)
            for paper in papers or [self._shown.find(row, units)]
        )
        return min(results, key=lambda found: len(found.violations))


def _is_trade(row: TableRow) -> bool:
    return "msg" not in row.values or row.values["msg"].lower() in _TRADE_MESSAGES


def _violation(problem: Problem, layout: Layout) -> Violation:
    if problem.field is None:
        return replace(worded(6, None, None, None, problem.phrase), rule="row_is_readable")
    heading = layout.headings[layout.columns[problem.field]] if problem.field in layout.columns else problem.field
    phrase = IN_COLUMN(column=heading, problem=problem.phrase)
    return replace(worded(27, problem.field, brief(problem.got), None, phrase), rule="row_is_readable")
