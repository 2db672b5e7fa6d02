import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
settings.load_profile("seeded")

# No test, and no command that a test starts, may see the texts that this machine's user has imported.
os.environ["PLAZA_DATA_DIR"] = str(Path(__file__).with_name("no-user-data"))

SHARED = Path(__file__).parents[2] / "shared"


def _outside(name):
    if not (SHARED / name).is_dir():
        pytest.skip(f"../shared/{name} is not ours to distribute, and is absent here")
    return SHARED / name


@pytest.fixture(scope="session")
def real():
    """The folder of files downloaded from the Moscow Exchange."""
    return _outside("real")


@pytest.fixture(scope="session")
def spec():
    """The folder of the venues' own documents."""
    return _outside("spec")
