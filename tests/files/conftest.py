import pytest

from plaza_core.errors import PlazaError
from plaza_core.files.config import FileOptions
from plaza_core.files.trades import TradeFile


@pytest.fixture
def write(tmp_path):
    def write(content, name="trades.csv", encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return write


@pytest.fixture
def notes():
    return []


@pytest.fixture
def read(write, notes):
    """The rows of a trade file, given as its content or its path."""

    def read(content, name="trades.csv", **options):
        path = write(content, name) if isinstance(content, str | bytes) else content
        with TradeFile(path, FileOptions(**options), lambda note: notes.append(note.say("en"))) as file:
            return list(file)

    return read


@pytest.fixture
def refusal(read):
    def refusal(*arguments, **options):
        with pytest.raises(PlazaError) as raised:
            read(*arguments, **options)
        return str(raised.value)

    return refusal
