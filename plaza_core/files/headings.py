"""Matches a table's headings to fields, whatever their language, case, punctuation and units."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from messages_catalog.wording import Phrase
from plaza_core.files.layout import Layout
from plaza_core.files.values import Kind

LOT_WORDS = frozenset({"lot", "lots", "лот", "лоты", "лотов", "лотах", "лоти", "лотів"})
PIECE_WORDS = frozenset({"pcs", "pieces", "shares", "units", "шт", "штук", "штуки", "штуках"})
UNIT_WORDS = (
    LOT_WORDS
    | PIECE_WORDS
    | {"rub", "rur", "usd", "eur", "uah", "cny", "руб", "р", "рублях", "рублей", "грн", "msk", "мск", "utc"}
    | {
        "pct",
        "percent",
        "days",
        "дней",
        "днів",
        "годовых",
        "річних",
        "номинала",
        "номіналу",
        "in",
        "в",
        "у",
        "от",
        "від",
    }
)
_WORD = re.compile(r"[^\W_]+")
_SAME_LETTERS = str.maketrans({"ё": "е", "'": "", "’": "", "ʼ": "", "`": "", "#": " no "})
_LONGEST = 200
_WITHOUT_UNIT = 0.5
_UNLISTED = 100


@lru_cache(maxsize=4096)
def _words(text: str) -> tuple[str, ...]:
    return tuple(_WORD.findall(unicodedata.normalize("NFKC", text).casefold().translate(_SAME_LETTERS)))


def words(heading: Any) -> tuple[str, ...]:
    return _words(heading[:_LONGEST]) if isinstance(heading, str) else ()


def fold(heading: Any) -> str:
    """`Issue Name`, `issue_name` and `ISSUENAME` are one heading."""
    return "".join(words(heading))


class Match(NamedTuple):
    """`rivals` has, for a field, another column whose claim on it is as good."""

    columns: dict[str, int]
    rivals: dict[str, int]


@dataclass(frozen=True)
class Vocabulary:
    """One kind of table: its fields, the headings that they go by, and which of them make a header."""

    what: Phrase
    """What the header must hold, for the message about a file that has none."""
    kinds: Mapping[str, Kind]
    is_header: Callable[[Collection[str]], bool]
    synonyms: Mapping[str, Iterable[str]] = field(default_factory=dict)
    """For each field, the better names first. Its own name is the best of all."""
    key_fields: Collection[str] = ()
    """A sheet that lacks one of these, where another sheet has it, is some other table."""
    may_repeat: Collection[str] = ()
    """Fields for which the first of two equal headings will do."""
    refine: Callable[[Layout], Layout] = lambda layout: layout
    read_words: Callable[[tuple[str, ...]], str | None] = lambda words: None
    """The field of a heading that is not listed. Any listed heading goes before it, and a shorter before a longer."""
    is_other_table: Callable[[Sequence[Any], Collection[str]], bool] = lambda headings, fields: False
    """Whether a header, with these fields known in it, is surely that of something else in the same file."""
    takes_any_line: bool = False
    """Whether JSON Lines are taken as they come, with no look ahead for their keys."""
    _known: dict[str, tuple[str, float]] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        for name in self.kinds:
            self._known.setdefault(fold(name), (name, 0))
        for name, synonyms in self.synonyms.items():
            for rank, synonym in enumerate(synonyms, 1):
                self._known.setdefault(fold(synonym), (name, rank))

    def find(self, heading: Any) -> tuple[str, float] | None:
        """A heading's field, and how far down that field's names it stands."""
        if isinstance(heading, str) and heading in self.kinds:
            return heading, 0
        parts, penalty = words(heading), 0.0
        while parts and "".join(parts) not in self._known and parts[-1] in UNIT_WORDS:
            parts, penalty = parts[:-1], _WITHOUT_UNIT
        found = self._known.get("".join(parts))
        if found is None and (name := self.read_words(words(heading))):
            return name, _UNLISTED + len(words(heading))
        return found and (found[0], found[1] + penalty)

    def score(self, headings: Sequence[Any], chosen: Mapping[str, str | int] | None = None) -> tuple[bool, int]:
        """Whether these are a header, and how many of them are known."""
        columns = self.match(headings, chosen or {}).columns
        return self.is_header(columns), len(columns)

    def match(self, headings: Sequence[Any], chosen: Mapping[str, str | int]) -> Match:
        """`chosen` is the user's own mapping, which goes first."""
        columns = _chosen_columns(headings, chosen)
        taken = set(columns.values())
        found = ((self.find(heading), index) for index, heading in enumerate(headings) if index not in taken)
        ranks: dict[str, float] = {}
        rivals: dict[str, int] = {}
        for (name, rank), index in sorted((claim, index) for claim, index in found if claim):
            if name not in columns and chosen.get(name) != "":
                columns[name], ranks[name] = index, rank
            elif ranks.get(name) == rank and name not in self.may_repeat:
                rivals.setdefault(name, index)
        return Match(dict(sorted(columns.items(), key=lambda item: item[1])), rivals)


def _chosen_columns(headings: Sequence[Any], chosen: Mapping[str, str | int]) -> dict[str, int]:
    columns = {}
    for name, place in chosen.items():
        if isinstance(place, int):
            if 0 < place <= len(headings) and fold(headings[place - 1]):
                columns[name] = place - 1
        elif place in headings and place:
            columns[name] = headings.index(place)
        elif fold(place) and fold(place) in (folded := [fold(heading) for heading in headings]):
            columns[name] = folded.index(fold(place))
    return columns
