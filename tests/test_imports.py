import subprocess
import sys

from tests.support import CASES, TUESDAY, order

HEAVY = {"fastapi", "starlette", "uvicorn", "sqlalchemy", "alembic", "sqlite3", "psycopg", "duckdb", "polars"}
HEAVY |= {"python_calamine", "xlsxwriter", "jinja2", "typer", "rich"}


def python(code, folder):
    return subprocess.run([sys.executable, "-c", code], cwd=folder, capture_output=True, text=True)


def test_a_router_loads_no_web_sql_table_or_spreadsheet_library(tmp_path):
    code = f"""
import sys
from plaza_core import *
assert Engine(load_reference({str(CASES / "market")!r}), router=True).submit({order(at=TUESDAY)!r}).text("uk")
print(*sys.modules)"""
    loaded = set(python(code, tmp_path).stdout.split())
    assert "pydantic" in loaded
    assert loaded & HEAVY == set()


def test_another_module_named_rules_is_named_in_plain_words(tmp_path):
    (tmp_path / "rules.py").write_text("")
    last_line = python("import plaza_core", tmp_path).stderr.splitlines()[-1]
    assert last_line.startswith("ImportError: Plaza Core has a package named 'rules'")
    assert "rules.py" in last_line
