import decimal
import random
import tracemalloc
from decimal import Decimal

import pytest

from messages_catalog.spb import MESSAGES
from plaza_core.errors import PlazaError
from plaza_core.spb import Decoder, Frame, decode, encode
from tests.spb.samples import DECODED, FRAMES, as_json, patched, random_value, resized, unknown_frame


def fields_of(data):
    (frame,) = decode(data)
    return frame.fields


def test_the_given_frames_decode_and_encode_exactly():
    assert [as_json(frame) for frame in decode(FRAMES)] == DECODED
    assert b"".join(encode(line["msg"], line["fields"], line["seq"]) for line in DECODED) == FRAMES


@pytest.mark.parametrize("msg", MESSAGES)
def test_every_message_round_trips(msg):
    rng = random.Random(msg)
    for _ in range(40):
        frame = Frame(msg, rng.getrandbits(63), random_value(MESSAGES[msg], rng))
        assert list(decode(encode(msg, frame.fields, frame.seq))) == [frame]


@pytest.mark.parametrize("piece", [1, 2, 11, 12, 13, 997])
def test_frames_may_be_split_at_any_byte(piece):
    decoder = Decoder()
    frames = [frame for at in range(0, len(FRAMES), piece) for frame in decoder.feed(FRAMES[at : at + piece])]
    decoder.close()
    assert list(map(as_json, frames)) == DECODED


def test_the_callers_decimal_context_is_not_used():
    with decimal.localcontext(prec=3, traps=[decimal.Inexact, decimal.Rounded]):
        frames = list(decode(FRAMES))
        assert b"".join(encode(frame.msg, frame.fields, frame.seq) for frame in frames) == FRAMES


def test_an_unknown_message_is_skipped_with_a_note():
    notes, beat = [], encode("HeartBeat")
    assert len(list(decode(beat + unknown_frame() + beat, note=notes.append))) == 2
    assert [note.say("en") for note in notes] == ["byte 12: skipped a message with the unknown id 9999"]


def test_groups_are_found_by_their_offsets_in_any_order():
    # User points to its accounts at 113 and its codes at 117; its fixed part ends at 137.
    frame = (
        encode("User") + b"\xee" * 3 + b"CODE".ljust(16, b"\0") + b"\xe8\x03" + b"\xee" + b"ACCOUNT".ljust(16, b"\0")
    )
    fields = fields_of(patched(resized(frame), 113, "hhhh", 159 - 113, 1, 140 - 117, 1))
    assert (fields["clearing_account"], fields["otccodes"]) == (["ACCOUNT"], [{"code": "CODE", "market_id": 1000}])


@pytest.mark.parametrize("offset", [0, 4, -7, 30000])
def test_an_empty_group_may_have_any_offset(offset):
    assert fields_of(patched(encode("Report"), 130, "h", offset))["addresses"] == []


def test_a_string_ends_at_its_first_zero_byte():
    assert fields_of(patched(encode("Logout"), 0, "6s", b"AB\0\xff\xfeZ"))["login"] == "AB"


def test_a_letter_cut_in_half_keeps_its_byte():
    assert fields_of(patched(encode("Reject"), 12, "3s", "ЖЖ".encode()[:3]))["message"] == "Ж\\xd0"


def test_only_a_fee_has_ten_places():
    fee = Decimal("0.0000000001")
    assert fields_of(encode("Trade", {"clr_deals": [{"fee": fee}]}))["clr_deals"][0]["fee"] == fee
    with pytest.raises(PlazaError, match=r"clr_deals\.0\.volume.* 8 decimal places"):
        encode("Trade", {"clr_deals": [{"volume": fee}]})


@pytest.mark.parametrize("given", ["1.5000000000000", "9000000000000000000.00", "1E+3"])
def test_zeros_that_do_not_fit_are_no_reason_to_refuse(given):
    assert fields_of(encode("FundsUpdate", {"free": given}))["free"] == Decimal(given)


@pytest.mark.parametrize(
    ("msg", "fields", "named"),
    [
        ("RiskRates", {"price": "0.000000001"}, "price"),
        ("RiskRates", {"price": "92233720368.54775808"}, "price"),
        ("RiskRates", {"price": "NaN"}, "price"),
        ("RiskRates", {"price": Decimal("1e999999999")}, "price"),
        ("FundsUpdate", {"free": 2**63}, "free"),
        ("FundsUpdate", {"free": 0.1 + 0.2}, "free"),
        ("FundsUpdate", {"entity": {"entity_type": 128}}, "entity.entity_type"),
        ("FundsUpdate", {"entity": {"member_id": True}}, "entity.member_id"),
        ("FundsUpdate", {"entity": 5}, "entity"),
        ("FundsUpdate", {"fre": 1}, "fre"),
        ("Logout", {"login": "x" * 17}, "login"),
        ("Logout", {"login": "Ж"}, "login"),
        ("Logout", {"login": "a\0b"}, "login"),
        ("Reject", {"message": "Ж" * 17}, "message"),
        ("Reject", {"message": "\ud800"}, "message"),
        ("Client", {"tag": "one"}, "tag"),
    ],
)
def test_a_value_that_does_not_fit_is_refused_by_name(msg, fields, named):
    with pytest.raises(PlazaError, match=f"^{msg}, field {named}: "):
        encode(msg, fields)


def test_a_message_past_the_size_field_is_refused():
    assert len(encode("Trade", {"deals": [{}] * 1626})) == 12 + 32756
    with pytest.raises(PlazaError, match="32767"):
        encode("Trade", {"deals": [{}] * 1627})


def test_no_password_in_a_repr_or_an_error():
    (frame,) = decode(encode("Login", {"password": "s3cret"}))
    assert frame.fields["password"] == "s3cret" and "s3cret" not in repr(frame)
    with pytest.raises(PlazaError) as raised:
        encode("Login", {"password": "s3cret" * 3})
    assert "s3cret" not in f"{raised.value} {raised.value!r}" and raised.value.__context__ is None


def test_memory_does_not_grow_with_the_stream():
    def peak(repeats):
        decoder = Decoder()
        tracemalloc.start()
        for _ in range(repeats):
            assert sum(1 for _ in decoder.feed(FRAMES)) == 41
        used = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return used

    peak(1)
    assert peak(100) < 2 * peak(10)
