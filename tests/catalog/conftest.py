import pytest

from messages_catalog.overlay import FOLDER_VARIABLE


@pytest.fixture(autouse=True)
def data_folder(tmp_path, monkeypatch):
    """Each test has a user's data folder of its own."""
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path / "data"))
    return tmp_path / "data"


@pytest.fixture(scope="session")
def manual(spec):
    return spec / "plaza-online-api.txt"
