"""An explanation, in a form that the terminal, the guide and JSON can each show."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from messages_catalog.texts.teaching import labels
from messages_catalog.wording import Language


class Name(NamedTuple):
    """Text that the protocol spells. With a `kind`, the guide links it to the article of that kind and `target`."""

    text: str
    kind: str = ""
    target: str = ""


class Basis(NamedTuple):
    """What a rule or a move rests on."""

    text: str
    documented: bool


Line = Sequence[str | Name | Basis]


class Heading(NamedTuple):
    line: Line


class Row(NamedTuple):
    """`documented` is None for a row that is neither a move nor a rule."""

    term: Line
    lines: Sequence[Line]
    documented: bool | None = None


class Listing(NamedTuple):
    record: Mapping[str, Any]
    marked: Sequence[str] = ()


class Figure(NamedTuple):
    """A lifecycle's diagram, where pictures can be shown."""

    lifecycle: str
    lit: str


Block = Heading | Row | Listing | Figure


class Article(NamedTuple):
    """`facts` are for programs, and `blocks` say the same to people."""

    kind: str
    name: str
    about: str
    facts: Mapping[str, Any]
    blocks: Sequence[Block]
    aside: str = ""
    venue: str = "plaza"

    def as_dict(self) -> dict[str, Any]:
        return {"kind": self.kind, "venue": self.venue, "name": self.name, "about": self.about, **self.facts}


def row(term: str | Name, *line: str | Name | Basis) -> Row:
    return Row([term], [line])


def listed(names: Sequence[str | Name]) -> list[str | Name]:
    return [part for name in names for part in (", ", name)][1:]


def code_name(number: int, venue: str = "plaza") -> Name:
    """A rule for Plaza's messages may also answer with a code of ours, which is 0 or from 9001."""
    own = venue == "plaza" and (not number or number > 9000)
    return Name(str(number), "code", f"{'core' if own else venue}-{number}")


def basis(source: str, documented: bool, lang: Language) -> Basis:
    worded = {"The lifecycle's table": labels.OWN_TABLE, "Plaza II return codes": labels.MOEX_CODES}
    source = worded[source].say(lang) if source in worded else source
    source = source.replace("Appendix", "appendix").replace("appendix", labels.APPENDIX.say(lang))
    return Basis(f"{(labels.DOCUMENTED if documented else labels.INFERRED).say(lang)}: {source}", documented)
