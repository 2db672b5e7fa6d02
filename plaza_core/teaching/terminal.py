"""Articles as text for a terminal. It does without Rich, whose import would cost more than the answer."""

import json
import shutil
import textwrap
from collections.abc import Iterator

import typer

from messages_catalog.texts.teaching import labels
from messages_catalog.wording import Language
from plaza_core.cli.printing import harmless
from plaza_core.teaching.article import Article, Heading, Line, Listing, Row

_WIDEST, _WIDEST_TERM = 110, 26
_COLOURS = {None: None, True: "green", False: "yellow"}


def lines_of(article: Article, lang: Language) -> Iterator[str]:
    width = max(min(shutil.get_terminal_size((_WIDEST, 0)).columns, _WIDEST), 2 * _WIDEST_TERM)
    title = harmless(f"{labels.KINDS[article.kind].say(lang)} {article.name}".rstrip())
    yield typer.style(title, bold=True, fg="cyan") + (f" · {article.aside}" if article.aside else "")
    yield from _wrapped(article.about, width)
    terms = [len(_plain(block.term)) for block in article.blocks if isinstance(block, Row)]
    indent = max((size for size in terms if size <= _WIDEST_TERM), default=0) + 4
    for block in article.blocks:
        if isinstance(block, Heading):
            yield "\n" + typer.style(_plain(block.line), bold=True)
        elif isinstance(block, Listing):
            # One line, so that it can be pasted into a file.
            yield "  " + harmless(json.dumps(block.record, ensure_ascii=False))
        elif isinstance(block, Row):
            yield from _row(block, indent, width)


def _row(row: Row, indent: int, width: int) -> Iterator[str]:
    term = f"  {_plain(row.term)}  ".ljust(indent)
    rest = [piece for line in row.lines for piece in _wrapped(_plain(line), width - indent)]
    beside = rest.pop(0) if rest and len(term) == indent else ""
    yield typer.style(term if beside else term.rstrip(), fg=_COLOURS[row.documented]) + beside
    yield from (" " * indent + piece for piece in rest)


def _plain(line: Line) -> str:
    return harmless("".join(part if isinstance(part, str) else part.text for part in line))


def _wrapped(text: str, width: int) -> list[str]:
    return textwrap.wrap(harmless(text), width, break_long_words=False, break_on_hyphens=False)
