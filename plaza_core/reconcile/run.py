"""A reconciliation from start to end."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager, suppress
from itertools import chain
from typing import NamedTuple
from zoneinfo import ZoneInfo

from messages_catalog.texts import reconcile as texts
from plaza_core.errors import PlazaError
from plaza_core.files.config import FileOptions
from plaza_core.files.layout import Note, ignore
from plaza_core.reconcile.compare import Comparer
from plaza_core.reconcile.conventions import align
from plaza_core.reconcile.inputs import FileInput, Input, open_input
from plaza_core.reconcile.matching import Matcher
from plaza_core.reconcile.outcome import Outcome
from plaza_core.reconcile.remarks import compared_fields, remarks_on
from plaza_core.reconcile.rows import Row, Side
from plaza_core.reconcile.settings import Settings
from plaza_core.reconcile.sieve import Sieve, Unsuited, suits
from plaza_core.reconcile.view import choose_view
from rules.booking import Issues, Party
from rules.reference import Reference
from rules.registry import DEFAULT_ZONE

Progress = Callable[[int, Callable[[], float | None]], None]
"""Takes the number of rows read, and a way to ask what share of all that is."""


class Given(NamedTuple):
    """A file's path, or a database's path or URL, with what the user says about it."""

    name: str
    options: FileOptions = FileOptions()


def reconcile(
    ours: Given,
    theirs: Given,
    settings: Settings,
    reference: Reference | None = None,
    note: Note = ignore,
    progress: Progress | None = None,
) -> Outcome:
    """The caller closes the outcome, whose breaks may be on disk."""
    if ours.name == theirs.name == "-":
        raise PlazaError(texts.BOTH_STDIN())
    given: dict[Party, Given] = {"ours": ours, "theirs": theirs}
    with suppress(Unsuited), _opened(given, settings, reference, note) as (first, second):
        if not (isinstance(first, FileInput) and isinstance(second, FileInput) and suits(first, second, settings)):
            return _match(first, second, settings, _counted(chain(first, second), progress))
        with closing(Sieve(first, second, settings)) as sieve:
            return _match(first, second, settings, sieve.doubtful_rows(), sieve)
    with _opened(given, settings, reference, note) as (first, second):
        return _match(first, second, settings, _counted(chain(first, second), progress))


@contextmanager
def _opened(
    given: Mapping[Party, Given], settings: Settings, reference: Reference | None, note: Note
) -> Iterator[list[Input]]:
    issues = Issues(reference)
    venue_zone = reference.timezone if reference else ZoneInfo(DEFAULT_ZONE)
    with ExitStack() as stack:
        inputs = []
        for party, (name, options) in given.items():
            zone = ZoneInfo(options.timezone) if options.timezone else None
            side = Side(party, name, settings, issues, zone, venue_zone)
            inputs.append(stack.enter_context(closing(open_input(side, options, note))))
        align(*inputs)
        for one, other in (inputs, reversed(inputs)):
            one.side.counts_in_lots = other.counts_only_lots
            one.start()
        yield inputs


def _match(ours: Input, theirs: Input, settings: Settings, rows: Iterable[Row], sieve: Sieve | None = None) -> Outcome:
    """`rows` are all of both sides, but for the pairs that `sieve` holds."""
    outcome = Outcome(ours.side, theirs.side)
    outcome.layouts = {one.side.party: one.layout for one in (ours, theirs) if one.layout}
    with closing(Matcher(outcome, settings)) as matcher:
        if sieve:
            matcher.add(sieve.first_rows())
            matcher.think_ahead(Comparer(ours.side, theirs.side, settings, choose_view(settings.view, Counter())))
        matcher.add(rows)
        matcher.choose_keys(numbers_meet=bool(sieve and sieve.size))
        votes = matcher.votes() + sieve.votes() if sieve else matcher.votes()
        comparer = Comparer(ours.side, theirs.side, settings, choose_view(settings.view, votes))
        if not compared_fields(comparer):
            raise PlazaError(texts.NOTHING_TO_COMPARE())
        if sieve:
            matcher.add(sieve.rows_that_differ_in(comparer))
            outcome.matched += sieve.size
            outcome.rows.update({"ours": sieve.size, "theirs": sieve.size})
        matcher.settle(comparer)
    outcome.mirrored = comparer.view.mirrored
    outcome.remarks += [*ours.side.remarks, *theirs.side.remarks]
    outcome.remarks += remarks_on(outcome, comparer, votes)
    return outcome


def _counted(rows: Iterable[Row], progress: Progress | None) -> Iterator[Row]:
    for count, row in enumerate(rows, 1):
        if progress and not count % 1000:
            progress(count, lambda: None)
        yield row
