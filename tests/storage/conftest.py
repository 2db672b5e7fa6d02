import os
import uuid

import pytest

from plaza_core.storage.database import connect

POSTGRES = os.environ.get("PLAZA_TEST_POSTGRES")


@pytest.fixture
def postgres():
    """The URL of an empty schema."""
    if not POSTGRES:
        pytest.skip("no PostgreSQL: set PLAZA_TEST_POSTGRES to its URL, such as `.ci/postgres start` prints")
    schema = f"test_{uuid.uuid4().hex}"
    with connect(POSTGRES, "write") as server:
        server.query(f"CREATE SCHEMA {schema}")
        yield f"{POSTGRES}{'&' if '?' in POSTGRES else '?'}options=-csearch_path%3D{schema}"
        server.query("SET lock_timeout = '5s'")
        server.query(f"DROP SCHEMA {schema} CASCADE")


@pytest.fixture
def sqlite(tmp_path):
    return str(tmp_path / "plaza.db")


@pytest.fixture(params=["sqlite", "postgres"])
def db(request):
    """The address of a database that does not exist yet."""
    return request.getfixturevalue(request.param)
