import re

import pytest

from messages_catalog.codes import codes_of
from messages_catalog.spb import MESSAGES, MESSAGES_BY_ID
from messages_catalog.spb.errors import explain_code
from messages_catalog.spb.glossary import describe, entries
from messages_catalog.spb.layout import Layout
from messages_catalog.spb.topics import KEYS, TOPIC_OF, TOPICS


@pytest.fixture(scope="module")
def document(spec):
    text = (spec / "spb-risk-gateway.txt").read_text(encoding="utf-8")
    return re.sub(r"</?code>|`", "", text[text.index("\n3. Topics\n") :])


def layouts(layout):
    yield layout
    for field in layout.fields:
        if isinstance(field.type, Layout):
            yield from layouts(field.type)


def wire_rows(layout):
    for offset, field in layout.placed():
        if field.repeats:
            yield from [(offset, f"{field.name}_offset", "int2"), (offset + 2, f"{field.name}_count", "int2")]
        else:
            yield offset, field.name, field.type.name


def test_the_counts():
    assert (len(MESSAGES), len(MESSAGES_BY_ID), len(TOPICS), len(codes_of("spb"))) == (41, 41, 7, 183)
    assert KEYS.keys() == TOPIC_OF.keys()


def test_every_layout_is_the_documents(document):
    ours = {layout.name: layout for message in MESSAGES.values() for layout in layouts(message)}
    tables = re.findall(r"\nTable \d+\. Format of \w+ (\w+):([^\n]*)(.*?)(?=\nTable \d+\.)", document, re.DOTALL)
    assert {name for name, _, _ in tables} == {*ours, "frame"}
    for name, title, body in (table for table in tables if table[0] != "frame"):
        layout = ours[name]
        if layout.msgid:
            rows = re.findall(r"^(\d+)\t\[?(\w+)\]?\t\[?([\w+]+)", body, re.MULTILINE)
            assert list(wire_rows(layout)) == [(int(offset), *rest) for offset, *rest in rows], name
            assert f"msgid={layout.msgid}," in title
        else:
            rows = re.findall(r"^([a-z]\w+)\t\[?([\w+]+)", body, re.MULTILINE)
            assert [row[1:] for row in wire_rows(layout)] == rows, name
        groups = re.findall(r"^\t?> \[?(\w+)\]?\t\[?([\w+]+)", body, re.MULTILINE)
        assert [(field.name, field.type.name) for field in layout.fields if field.repeats] == groups, name
        assert re.findall(r"(?:size|length)[= ](\d+)", title) in ([], [str(layout.size)]), name


def test_the_codes_are_the_documents(document):
    table = document[document.index("Table 66.") : document.index("Appendix B")]
    assert [int(number) for number in re.findall(r"^(\d+)\t", table, re.MULTILINE)] == list(codes_of("spb"))


def test_a_code_outside_the_list_is_still_worded():
    assert "167" in explain_code(11167).say("ru") and "11167" not in explain_code(11167).say("ru")
    assert "4242" in explain_code(4242).say("uk")


def test_messages_and_fields_are_found_by_name():
    assert [entry.path for entry in describe(" logon ")] == ["", "last_seq", "expected_seq", "system_id"]
    assert [entry.path for entry in describe("Trade.fee")] == ["clr_deals.fee", "clr_repo_deals.fee"]
    assert describe("LimitRequest.mode")[0].values == {1: "Enrolment", 2: "Withdrawal"}
    assert describe("") == describe("ee") == []
    assert all(entry.about.say("ru") != entry.about.say("en") != entry.about.say("uk") for entry in entries())
