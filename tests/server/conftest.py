from contextlib import ExitStack

import pytest

from plaza_core.server import app
from tests.server.rig import Rig


@pytest.fixture
def start(tmp_path, monkeypatch):
    """Starts a server. Within a test, each start is on the same database."""
    monkeypatch.setattr(app, "TICK_SECONDS", 0.05)
    with ExitStack() as stack:
        yield lambda **options: stack.enter_context(Rig(tmp_path / "venue.db", **options))


@pytest.fixture
def rig(start):
    return start()


@pytest.fixture
def router(start):
    return start(router=True)
