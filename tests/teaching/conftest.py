import pytest

from plaza_core.teaching.site import write_guide


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    return write_guide(tmp_path_factory.mktemp("guide"), "en").parent
