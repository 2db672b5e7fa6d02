"""The acceptance cases, through the library: stricter than their runner, in that `check` must agree with `submit`."""

import decimal
from decimal import Decimal

import pytest

from messages_catalog.replies import canonical_text
from messages_catalog.wording import LANGUAGES
from plaza_core import Engine, load_reference
from tests.support import CASES, case_lines, codes, market

FILES = sorted(path for folder in ("trades", "markets", "router") for path in (CASES / folder).glob("*.jsonl"))


def replay(path, reference):
    lines = case_lines(path)
    options = [word for line in lines for word in line.get("options", [])]
    controls = path.parent / options[options.index("--controls") + 1] if "--controls" in options else None
    engine = Engine(reference, controls=controls, router="--router" in options)
    for line in lines:
        if "send" in line:
            foreseen = engine.check(line["send"])
            reply = engine.submit(line["send"])
            assert foreseen == reply, line["why"]
            assert_expected(reply, line["expect"], line["why"])
            assert len({reply.text(lang) for lang in LANGUAGES}) == 3
    return engine, [line for line in lines if "table" in line]


def assert_expected(reply, expect, why):
    assert reply.ok == expect["ok"], (why, reply)
    if reply.ok:
        assert reply.reply_num in expect["reply_num"], why
        assert (reply.id, reply.status) == (expect.get("id", reply.id), expect.get("status", reply.status)), why
    elif "all_of" in expect:
        assert set(codes(reply)) >= set(expect["all_of"]), why
        assert len(set(codes(reply)) - set(expect["all_of"])) <= 1, why
    else:
        assert set(codes(reply)) <= set(expect["any_of"]), (why, reply)


def assert_tables(engine, lines):
    for line in lines:
        found = [
            row
            for row in engine.table(line["table"])
            if all(canonical_text(row[name]) == str(value) for name, value in line["where"].items())
        ]
        assert len(found) == (line["has"] is not None), line
        for name, value in (line["has"] or {}).items():
            got = found[0][name]
            assert got == Decimal(value) if isinstance(got, Decimal) else canonical_text(got) == str(value), line


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_case_file(path):
    assert_tables(*replay(path, market()))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_the_callers_decimal_context_neither_matters_nor_changes(path):
    hostile = decimal.Context(prec=2, rounding=decimal.ROUND_DOWN, traps=[decimal.Rounded, decimal.InvalidOperation])
    with decimal.localcontext(hostile) as context:
        assert_tables(*replay(path, load_reference(CASES / "market")))
        assert (context.prec, [flag for flag, raised in context.flags.items() if raised]) == (2, [])


def test_reports_built_from_real_bond_trades(real):
    engine, _ = replay(real / "reports" / "bonds.jsonl", load_reference(real / "market"))
    assert len(list(engine.table("Trade"))) == 989
