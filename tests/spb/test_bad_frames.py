import random
import struct

import pytest

from plaza_core.spb import Decoder, FrameError, decode, encode
from tests.fuzz.spb_decoder import check
from tests.spb.samples import FRAMES, patched, resized, unknown_frame

GOOD = encode("Logout", {"login": "first"})
TRADE = encode("Trade", {"deals": [{"deal_id": 1}, {"deal_id": 2}], "transfers": [{"transfer_id": 3}]})
DEALS, TRANSFERS = 220, 232


def error_after_a_good_frame(data):
    frames = []
    with pytest.raises(FrameError) as raised:
        frames.extend(decode(GOOD + data))
    assert [frame.fields for frame in frames] == [{"login": "first"}]
    assert raised.value.position == len(GOOD)
    assert all(raised.value.text(lang).split()[1] == f"{len(GOOD)}:" for lang in ("en", "ru", "uk"))
    return str(raised.value)


def test_a_frame_cut_at_any_byte():
    for length in range(1, len(TRADE)):
        assert "cut short" in error_after_a_good_frame(TRADE[:length])
    assert "cut short" in error_after_a_good_frame(unknown_frame()[:-1])


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (resized(GOOD, 15), "says 15, but the message takes 16"),
        (resized(GOOD, 17) + GOOD, "says 17"),
        (resized(GOOD, -1), "says -1"),
        (resized(unknown_frame(), -12), "-12 is below zero"),
        (resized(TRADE, 235), "at least 236"),
        (resized(TRADE[:-1]), "field transfers at byte 272"),
        (resized(TRADE + GOOD), "says 347, but the message takes 319"),
        (patched(TRADE, DEALS, "h", 3), "offset 3"),
        (patched(TRADE, DEALS, "h", 15), "offset 15"),
        (patched(TRADE, DEALS, "h", -100), "offset -100"),
        (patched(TRADE, DEALS, "h", 32767), "offset 32767"),
        (patched(TRADE, DEALS + 2, "h", -1), "count -1"),
        (patched(TRADE, DEALS + 2, "h", 32767), "count 32767"),
        (patched(TRADE, DEALS + 2, "h", 3), "another group"),
        (patched(TRADE, TRANSFERS + 2, "h", 0), "field size"),
        (patched(encode("FundsUpdate"), 51, "B", 9), "field free at byte 83: 9 decimal places"),
        (patched(encode("FundsUpdate"), 51, "B", 255), "255 decimal places"),
        (patched(encode("FundsUpdate"), 26, "B", 200), "field entity.entity_id at byte 66"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_lie_is_named_with_its_position(data, says):
    assert says in error_after_a_good_frame(data)


def test_an_impossible_size_is_refused_before_its_bytes_come():
    with pytest.raises(FrameError):
        list(Decoder().feed(resized(GOOD, 30000)[:12]))


def test_nested_groups_cannot_share_bytes_to_multiply_the_work():
    frame = bytearray(encode("Instrument", {"periods": [{}] * 499 + [{"markets": [1] * 8000}]}))
    markets = 12 + 335 + 500 * 30
    for pointer in range(12 + 335 + 26, markets, 30):
        struct.pack_into("<hh", frame, pointer, markets - pointer, 8000)
    assert "periods.markets" in error_after_a_good_frame(bytes(frame))


def test_the_position_counts_from_the_start_of_a_long_stream():
    with pytest.raises(FrameError) as raised:
        list(decode(FRAMES * 20 + TRADE[:-1]))
    assert raised.value.position == 20 * len(FRAMES)


def test_damaged_frames_keep_the_fuzzers_invariants():
    rng = random.Random(7)
    frames = [encode(frame.msg, frame.fields) for frame in decode(FRAMES)]
    outcomes = set()
    for _ in range(1500):
        data = bytearray(rng.choice(frames))
        for _ in range(rng.randint(1, 4)):
            data[rng.randrange(len(data))] = rng.choice((0, 1, 4, 0x7F, 0xFF, rng.randrange(256)))
        outcomes.add(check(bytes(data)))
    assert outcomes == {True, False}
