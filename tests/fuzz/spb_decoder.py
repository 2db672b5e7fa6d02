"""Any bytes give frames and at most one FrameError, however they are split; what is decoded can be written back."""

from tests.fuzz.harness import fuzz


def _decoded(data, piece):
    from plaza_core.spb import Decoder, FrameError

    decoder, frames = Decoder(), []
    try:
        for start in range(0, len(data), piece):
            frames.extend(decoder.feed(data[start : start + piece]))
        decoder.close()
    except FrameError as error:
        assert 0 <= error.position < len(data)
        return frames, str(error)
    return frames, None


def check(data):
    """Whether the bytes were whole frames."""
    from plaza_core.errors import PlazaError
    from plaza_core.spb import Frame, Replica, decode, encode

    frames, error = _decoded(data, len(data) + 1)
    assert (frames, error) == _decoded(data, 5 + len(data) % 61)
    replica = Replica()
    for frame in (frame for frame in frames if isinstance(frame, Frame)):
        replica.apply(frame)
        try:
            again = encode(frame.msg, frame.fields, frame.seq)
        except PlazaError as refusal:
            # Reading is the more lenient: it takes a text without its end byte, and escapes what is not UTF-8.
            assert "bytes in UTF-8" in str(refusal)
        else:
            assert list(decode(again)) == [frame]
    return error is None


if __name__ == "__main__":
    fuzz("plaza_core.spb.replica", check)
