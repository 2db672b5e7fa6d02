"""docs/codes.md is generated. PLAZA_WRITE_DOCS=1 makes this test write it anew."""

import os
from pathlib import Path

from messages_catalog.codes import codes_of
from plaza_core.examples import examples_of
from tests.catalog.emitters import rules_by_code

PAGE = Path(__file__).parents[2] / "docs" / "codes.md"
HEAD = """\
# Reply codes

The RTS Plaza protocol has {total} reply codes. The engine answers with {sent} of them: {refusals} refusals and
{acceptances} acceptances. For each of the other {unsent} the last table says why it does not.
`plaza explain CODE` shows a message that gets a code, and the same message mended.

The texts are [Plaza Core's own](languages.md); ‹name› stands for a value. A code may have further wordings for its
other causes. Each rule is followed by its source: § is a section of the RTS Plaza Online API manual, and UX § of the
Ukrainian Exchange's manual on bond trades. A rule is *inferred* where the documents leave the matter open, or only
the text of a reply hints at it. Rules named `booked_…` belong to `plaza audit`.

This page is generated: `PLAZA_WRITE_DOCS=1 pytest tests/catalog/test_codes_page.py`.
"""


def _emitters(code):
    if code.unsent:
        return code.unsent.say("en")
    if code.number not in rules_by_code():
        names = dict.fromkeys(example.message["msg"] for example in examples_of(code.number))
        return f"An acceptance, as of {', '.join(f'`{name}`' for name in names)}"
    return "<br>".join(f"`{rule.name}`{_source(rule)}" for rule in rules_by_code()[code.number])


def _source(rule):
    return "" if rule.source == "Plaza Core" else f" ({rule.source}{'' if rule.documented else '; inferred'})"


def _table(title, last_column, codes):
    rows = "".join(f"| {code.number} | {code.text.outline('en')} | {_emitters(code)} |\n" for code in codes)
    return f"\n## {title}\n\n| Code | Text | {last_column} |\n|---:|---|---|\n{rows}"


def page():
    venues = list(codes_of("plaza").values())
    sent, unsent = [code for code in venues if not code.unsent], [code for code in venues if code.unsent]
    refusals = sum(code.number in rules_by_code() for code in sent)
    counts = {"total": len(venues), "sent": len(sent), "unsent": len(unsent)}
    return (
        HEAD.format(**counts, refusals=refusals, acceptances=len(sent) - refusals)
        + _table("The venue's codes that the engine sends", "Emitted by", sent)
        + _table("Plaza Core's own codes", "Emitted by", codes_of("core").values())
        + _table("The venue's codes that the engine never sends", "Why not", unsent)
    )


def test_the_page_is_current():
    if os.environ.get("PLAZA_WRITE_DOCS"):
        PAGE.write_text(page(), encoding="utf-8")
    assert PAGE.read_text(encoding="utf-8") == page(), "run this test with PLAZA_WRITE_DOCS=1"
