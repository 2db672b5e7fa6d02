"""§7.1's types. Pydantic's shortcut for a usual spelling must take nothing that the reading function would not."""

from datetime import date
from decimal import Decimal
from enum import Enum

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic_core import SchemaValidator, ValidationError

from messages_catalog import enums
from messages_catalog.field_types import Misfit, WireType
from messages_catalog.messages import MESSAGES
from plaza_core import InvalidMessage, parse_message
from tests.support import faults, report

WIRE_TYPES = {
    wire_type: f"{model.__name__}.{name}"
    for model in MESSAGES.values()
    for name, field in model.model_fields.items()
    for wire_type in field.metadata
    if isinstance(wire_type, WireType)
}
SHORTCUTS = [
    (place, wire_type, SchemaValidator(schema)) for wire_type, place in WIRE_TYPES.items() for schema in wire_type.usual
]
MEMBERS = [
    member for kind in vars(enums).values() if isinstance(kind, type) and issubclass(kind, Enum) for member in kind
]
EDGES = [limit + offset for limit in (0, 3, 255, 65535, 2**32 - 1, 10**16 - 1) for offset in (-1, 0, 1)]
PADDING = ("", " ", "\n", "\t", "\x1c", "\x85", "\xa0", "\u2003", "\x00", "0", "+", "-", "_")
CORES = st.one_of(
    st.sampled_from([str(value) for value in (*EDGES, *(member.value for member in MEMBERS))]),
    st.builds("{}.{}".format, st.text("0189", max_size=26), st.text("0189", max_size=8)),
    st.text("0123456789٣.eE_x", max_size=18),
    st.text(st.characters(max_codepoint=0x7F), max_size=14),
    st.text(max_size=4),
)
VALUES = st.one_of(
    st.builds("{}{}{}".format, st.sampled_from(PADDING), CORES, st.sampled_from(PADDING)),
    CORES,
    st.integers() | st.floats() | st.decimals() | st.binary(max_size=3),
)


def assert_both_agree(value):
    for place, wire_type, shortcut in SHORTCUTS:
        try:
            taken = shortcut.validate_python(value)
        except ValidationError:
            continue
        try:
            read = wire_type.read(value)
        except Misfit as misfit:
            pytest.fail(f"{place} takes {value!r}, which its reading function calls {misfit}")
        assert (taken, type(taken)) == (read, type(read)), (place, value)


@settings(max_examples=500)
@given(VALUES)
def test_the_shortcut_and_the_reading_function_agree(value):
    assert_both_agree(value)


def test_they_agree_on_every_edge_and_every_member():
    plain = [*EDGES, *(member.value for member in MEMBERS), *(member.name for member in MEMBERS)]
    decimals = [f"{'9' * whole}.{'9' * places}" for whole in (4, 5, 10, 11, 12, 24, 25) for places in range(8)]
    padded = [
        form.format(pad, value) for pad in PADDING for value in ("1", "B", "1.5") for form in ("{0}{1}", "{1}{0}")
    ]
    for value in (None, True, False, "x" * 7, "x" * 8, *MEMBERS, *plain, *map(str, plain), *decimals, *padded):
        assert_both_agree(value)
    assert len(SHORTCUTS) > 40


@pytest.mark.parametrize(
    ("field", "sent", "read"),
    [
        *[("price", sent, Decimal("1.5")) for sent in ("1.5", " 1.500000000 ", 1.5, "15e-1", "+1.5", Decimal("1.5"))],
        *[("price", blank, 0) for blank in (None, "", " ", "-0")],
        ("price", "99999999999.99999", Decimal("99999999999.99999")),
        ("volume", "-0.01", Decimal("-0.01")),
        *[("qty", sent, 10) for sent in ("10", "10.0", 10.0, Decimal("1E+1"))],
        ("qty", 10**16 - 1, 10**16 - 1),
        ("ext_id", "0xFFFFFFFF", 2**32 - 1),
        *[("clear", sent, 10) for sent in (10, "0xA", "DCC|PVD", "pvd + dcc", ["DCC", "PVD"])],
        *[("status", sent, 29) for sent in (29, "29", "NEN", "unn", "AND", "ADN")],
        *[("i_code", " " * 12, ""), ("settl_pair", 123, "123"), ("memo", "я" * 31, "я" * 31), ("action", "SELL", "S")],
        *[("price_currency", sent, "RUR") for sent in ("RUB", "SUR")],
        *[
            ("delivery_date", sent, date(2026, 3, 6))
            for sent in ("2026-03-06", "2026-03-06 00:00:00", date(2026, 3, 6))
        ],
    ],
)
def test_what_a_field_takes(field, sent, read):
    assert getattr(parse_message(report(**{field: sent})), field) == read


@pytest.mark.parametrize(
    ("field", "sent", "code"),
    [
        *[("price", sent, 27) for sent in (True, "1_000", "1,5", "-1", "100000000000", "NaN", float("inf"), "٣", [1])],
        *[("price", "1.000001", 281), ("volume", "1.001", 281), ("rate", "1.0000001", 281), ("qty", "1.5", 281)],
        *[("qty", 10**16, 27), ("ext_id", 2**32, 27), ("ext_id", -1, 27), ("incl_yield", 2, 27), ("status", 256, 27)],
        *[("volume", 12345678901234567.0, 27), ("clear", "DCC|XYZ", 27), ("action", "B", 27)],
        *[("issue_name", "OILCOILC", 27), ("issue_name", "ОЙЛ", 27), ("memo", "x" * 32, 27), ("memo", "\x00", 27)],
        *[("delivery_date", sent, 27) for sent in (0, "0", "20260306", "06.03.2026", "2026-02-30", "1899-12-31")],
        *[("msg_action", "X", 5), ("type", "X", 289), ("type_ext", "X", 371), ("pricee", 1, 27)],
    ],
)
def test_what_a_field_refuses(field, sent, code):
    with pytest.raises(InvalidMessage) as error:
        parse_message(report(**{field: sent}))
    assert [fault[:2] for fault in faults(error.value.reply)] == [(code, field)]
    assert error.value.reply.severity == 128
