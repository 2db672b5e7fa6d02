"""Where a report goes. The file is replaced whole or not at all, since the old one may hold the user's notes."""

import os
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from messages_catalog.texts import reports as texts
from messages_catalog.wording import language
from plaza_core.errors import PlazaError
from plaza_core.files.writing import replacing
from plaza_core.reports.document import Document

_WORKBOOK, _PAGES = ".xlsx", (".html", ".htm")


@contextmanager
def open_report(path: Path, lang: str | None, inputs: Iterable[object] = ()) -> Iterator[Document]:
    """A document to fill, saved when the block ends well. A path that cannot serve is refused before any work."""
    _check_target(path, inputs)
    with closing(Document(language(lang or None))) as document:
        if path.suffix.lower() == _WORKBOOK:
            from plaza_core.reports.notes import read_notes
            from plaza_core.reports.workbook import write_workbook

            read_notes(path)
            yield document
            # Read again, as the user may have saved more notes during a long run.
            with replacing(path) as draft:
                write_workbook(document, draft, read_notes(path))
        else:
            from plaza_core.reports.page import write_page

            yield document
            with replacing(path) as draft:
                write_page(document, draft)


def _check_target(path: Path, inputs: Iterable[object]) -> None:
    if path.suffix.lower() not in (_WORKBOOK, *_PAGES) or path.is_dir():
        raise PlazaError(texts.UNKNOWN_FORMAT(path=path))
    if not path.parent.is_dir():
        raise PlazaError(texts.NO_FOLDER(path=path))
    read = (str(name) for name in inputs if name)
    if path.exists() and any(os.path.exists(name) and path.samefile(name) for name in read):
        raise PlazaError(texts.IS_AN_INPUT(path=path))
