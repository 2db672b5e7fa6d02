"""The guide as a set of files, each made when it is asked for. Every link in it is relative."""

import json
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from messages_catalog.statuses import OrderState, Status
from messages_catalog.texts.teaching import departures, guide, labels, lifecycles
from messages_catalog.wording import LANGUAGES, Language
from plaza_core.errors import PlazaError
from plaza_core.teaching import contents, diagram, moves, recording
from plaza_core.teaching.article import Article, Block, Heading, Name
from plaza_core.teaching.scenes import FIRMS, WALKS
from plaza_core.teaching.topics.statuses import lifecycle_article, status_article

Files = dict[str, Callable[[], str]]
_HERE = Path(__file__).parent
_STATES: tuple[Status | OrderState, ...] = (*Status, *OrderState)
_SIGNATURE = '<meta name="generator" content="plaza guide">'
_PLAYGROUND_ONLY = "playground.js"


def files(front: Language = "en", *, playground: bool = False) -> Files:
    """By path. The front page is in `front`; each language has a folder with all the pages."""
    assets = (path for path in sorted((_HERE / "assets").iterdir()) if playground or path.name != _PLAYGROUND_ONLY)
    found: Files = {f"assets/{path.name}": partial(path.read_text, encoding="utf-8") for path in assets}
    for lang in LANGUAGES:
        pages = _Pages(lang, playground)
        found |= {f"{lang}/{name}": make for name, make in pages.files().items()}
        if lang == front:
            found["index.html"] = partial(pages.render, "index", "index", root="", here=f"{lang}/")
    return found


def write_guide(folder: Path, front: Language) -> Path:
    """Returns the front page. An earlier guide is written over; anything else of the same name is not."""
    wanted, index = files(front), folder / "index.html"
    if not (index.is_file() and _SIGNATURE.encode() in index.read_bytes()):
        for name in wanted:
            if (folder / name).exists():
                raise PlazaError(guide.NOT_OURS(path=folder / name))
    # The front page goes first, so that a run that is cut short can be repeated.
    for name in dict.fromkeys((index.name, *wanted)):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(wanted[name](), encoding="utf-8")
    return index


def _data(variable: str, make: Callable[[], object]) -> str:
    """Data goes in a script, since a page on disk may not fetch a file."""
    return f"const {variable} = {json.dumps(make(), ensure_ascii=False, separators=(',', ':'))};\n"


def href(name: Name) -> str:
    target = name.target or name.text
    if name.kind in ("status", "lifecycle"):
        return f"{name.kind}-{target}.html"
    return f"{'fields' if name.kind == 'message' else f'{name.kind}s'}.html#{name.kind}-{target}"


def _sections(article: Article) -> list[list[Block]]:
    sections: list[list[Block]] = [[]]
    for block in article.blocks:
        sections += [[]] if isinstance(block, Heading) else []
        sections[-1].append(block)
    return sections


class _Pages:
    def __init__(self, lang: Language, playground: bool) -> None:
        self._lang, self._playground = lang, playground
        self._templates = Environment(
            loader=FileSystemLoader(_HERE / "templates"),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        self._templates.filters.update(say=lambda text: text.say(lang), href=href, kind=lambda x: type(x).__name__)
        self._templates.globals.update(
            lang=lang,
            languages={code: guide.LANGUAGE.say(code) for code in LANGUAGES},
            playground=playground,
            guide=guide,
            labels=labels,
            texts=lifecycles,
            departures=departures,
            lifecycles=moves.LIFECYCLES,
            is_trade=moves.is_trade,
            states=_STATES,
            diagram=lambda name: diagram.diagram(name, lang),
            line_height=diagram.LINE_HEIGHT,
            anchor=contents.anchor,
            sections=_sections,
            firms=FIRMS,
        )

    def files(self) -> Files:
        found: Files = {f"{page}.html": partial(self.render, page, page) for page in ("index", "statuses")}
        found |= {f"{page}.html": partial(self._list, page) for page in contents.LISTS}
        found |= {f"status-{state.name}.html": partial(self._status, state) for state in _STATES}
        found |= {f"lifecycle-{name}.html": partial(self._lifecycle, name) for name in moves.LIFECYCLES}
        found |= {
            f"walk-{name}.js": partial(_data, "WALK", partial(recording.script, name, self._lang)) for name in WALKS
        }
        found["departures.html"] = self._departures
        found["names.js"] = partial(_data, "NAMES", self._names)
        if self._playground:
            found["playground.html"] = partial(self.render, "playground", "playground")
            found["starters.js"] = partial(_data, "STARTERS", partial(contents.starters, self._lang))
        return found

    def render(self, template: str, page: str, root: str = "../", here: str = "", **context: Any) -> str:
        return self._templates.get_template(f"{template}.html").render(page=page, root=root, here=here, **context)

    def _list(self, page: str) -> str:
        return self.render("list", page, groups=contents.LISTS[page](self._lang), playable=contents.playable())

    def _status(self, state: Status | OrderState) -> str:
        return self.render("status", f"status-{state.name}", article=status_article(state, self._lang))

    def _lifecycle(self, name: str) -> str:
        walk = next((walk for walk in WALKS if name in recording.lifecycles_in(walk)), None)
        shown = recording.lifecycles_in(walk) if walk else [name]
        article = lifecycle_article(name, self._lang)
        return self.render("lifecycle", f"lifecycle-{name}", article=article, walk=walk, shown=shown)

    def _departures(self) -> str:
        return self.render("departures", "departures", inferred=contents.inferred_moves(self._lang))

    def _names(self) -> Iterable[tuple[str, str, str]]:
        return [(words, about, href(name)) for words, about, name in contents.index(self._lang)]
