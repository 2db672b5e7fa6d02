"""What every file that we write has in common: it is replaced whole, and a user's text in it stays text."""

import csv
import shutil
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from messages_catalog.replies import canonical_text
from messages_catalog.texts.reports import CANNOT_WRITE
from plaza_core.errors import PlazaError

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A draft to write, which takes the place of `path` if the block ends well."""
    target = path.resolve()
    try:
        with TemporaryDirectory(prefix=".plaza-", dir=target.parent) as folder:
            draft = Path(folder, target.name)
            yield draft
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
    except OSError as error:
        raise PlazaError(CANNOT_WRITE(path=path, reason=error.strerror or error)) from None


def write_csv(path: Path, columns: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    # Without the mark, Excel reads UTF-8 as the system's code page.
    with replacing(path) as draft, draft.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(columns)
        writer.writerows(map(_cell, row) for row in rows)


def _cell(value: object) -> str:
    """An apostrophe keeps a user's text from being a formula. The reader takes it off again."""
    text = canonical_text(int(value) if isinstance(value, bool) else value)
    return f"'{text}" if isinstance(value, str) and text.startswith(_FORMULA_STARTS) else text
