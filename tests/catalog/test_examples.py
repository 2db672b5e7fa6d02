"""Every example goes through the engine, and together they draw out every code and every wording."""

import json
import subprocess
import sys
from functools import cache

import pytest

from messages_catalog.codes import codes_of
from messages_catalog.manual import read_manual
from messages_catalog.overlay import save_overlay, venue_wording
from messages_catalog.texts.catalog import OURS
from messages_catalog.wording import LANGUAGES
from plaza_core.examples import all_examples, examples_of
from plaza_core.examples.sandbox import engine_after
from plaza_core.examples.scene import Setting
from plaza_core.examples.trades import REPORT
from plaza_core.parsing import Unreadable
from rules.rule import RULES
from tests.catalog.emitters import rules_by_code

EXAMPLES = all_examples()
CODES = {**codes_of("plaza"), **codes_of("core")}
# Delivery on the day is off the CCP's term as well.
TWO_FAULTS = {507: [507, 440]}


@cache
def outcome(index):
    return EXAMPLES[index].run()


def replies():
    return [outcome(index).reply for index in range(len(EXAMPLES))]


def replies_to_no_message():
    """Answers that no record sent to `submit` as an object of fields can get."""
    engine = engine_after(Setting())
    return [engine.submit([1, 2]), engine.submit(Unreadable(OURS())), engine.observe(REPORT.message)]


@pytest.mark.parametrize("index", range(len(EXAMPLES)), ids=[str(example.number) for example in EXAMPLES])
def test_example_gets_its_code_and_its_mending_is_accepted(index):
    example, (reply, mended) = EXAMPLES[index], outcome(index)
    assert reply.reply_num == example.number
    assert json.loads(json.dumps(example.message)) == example.message
    assert len({reply.text(lang) for lang in LANGUAGES}) == len(LANGUAGES)
    if example.mended is None:
        assert reply.ok
        return
    assert mended.ok, mended.text()
    assert example.changes or example.remedy
    assert [found.reply_num for found in reply.violations] == TWO_FAULTS.get(example.number, [example.number])
    for found in reply.violations:
        assert found.rule.startswith("own:") or found.reply_num in RULES[found.rule].emits
        assert not [lang for lang in LANGUAGES if "None" in found.text(lang).replace("returned None", "")]


def test_check_answers_each_example_as_submit_does():
    for example, reply in zip(EXAMPLES, replies(), strict=True):
        assert engine_after(example).check(example.message) == reply, example.number


def test_every_code_that_a_rule_lists_is_emitted_and_no_other():
    assert {reply.reply_num for reply in replies() if not reply.ok} == set(rules_by_code())


def test_each_code_is_either_sent_or_says_why_not():
    assert {reply.reply_num for reply in replies()} == {number for number, code in CODES.items() if not code.unsent}


def test_each_refusal_and_nothing_else_says_how_to_mend():
    assert {number for number, code in CODES.items() if code.mend} == set(rules_by_code())


def test_every_variant_is_worded():
    worded = set()
    for reply in replies() + replies_to_no_message():
        variants = CODES[reply.reply_num].variants
        variant = reply.violations[0].variant if reply.violations else reply.variant
        # Where a bad value is a code's only cause, the main text is about that.
        assert variant in ("", "misfit", *variants), reply.reply_num
        assert all(reply.text(lang) for lang in LANGUAGES)
        worded.add(variants.get(variant))
    # The journal and the Moscow Exchange's orders have these two, and their own tests.
    elsewhere = {CODES[0].variants[name] for name in ("controls", "moex_order")}
    assert {text for code in CODES.values() for text in code.variants.values()} - worded == elsewhere


def _arguments(reply):
    if reply.ok:
        return {"id": reply.id, "status": reply.status, **reply.details}
    found = reply.violations[0]
    return {"field": found.field, "got": found.got, "expected": found.expected, **found.details}


def test_the_venues_texts_get_their_values(manual):
    save_overlay(read_manual(manual.read_text(encoding="utf-8")).texts)
    theirs = [reply for reply in replies() if reply.reply_num in codes_of("plaza")]
    filled = set()
    for reply in theirs:
        if exact := venue_wording(CODES[reply.reply_num], "ru", _arguments(reply)):
            assert reply.text("ru") == exact
            assert "%" not in exact
            filled.add(reply.reply_num)
    # They ask for an issue before the fields are read (216), another firm's id (250), a status that the action
    # does not lead to (372), and a field that a repo quote lacks (436).
    assert {reply.reply_num for reply in theirs} - filled == {216, 250, 372, 436}


def test_changes_hold_only_what_the_mending_changes():
    assert examples_of(302)[0].changes == {"volume": ("18518.50", "18518.51")}
    assert examples_of(290)[0].changes == {}
    assert examples_of(7) == ()


def test_looking_an_example_up_loads_no_engine():
    program = "import sys, plaza_core.examples as e; e.examples_of(302); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert "plaza_core.examples.trades" in loaded
    assert not {"pydantic", "plaza_core.engine", "babel"} & set(loaded)
