"""The report as one web page that needs no other file and no network."""

from base64 import b64encode
from decimal import Decimal
from hashlib import sha256
from itertools import islice
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from messages_catalog.formats import FORMATS
from messages_catalog.texts import reports as texts
from plaza_core.reports.document import Document, Value

# A browser is slow to open much more than this.
MOST_MAIN_ROWS = 10_000
MOST_OTHER_ROWS = 2_000
_TEMPLATES = Path(__file__).with_name("templates")


def write_page(document: Document, path: Path) -> None:
    def shown(value: Value) -> str:
        return FORMATS["number"](value, document.lang) if isinstance(value, Decimal) else str(value)

    pages = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    pages.filters.update(shown=shown, first_rows=islice)
    script = (_TEMPLATES / "report.js").read_text(encoding="utf-8")
    parts = pages.get_template("report.html").generate(
        document=document,
        lang=document.lang,
        texts=texts,
        script=script,
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
        most_rows={True: MOST_MAIN_ROWS, False: MOST_OTHER_ROWS},
    )
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        file.writelines(parts)
