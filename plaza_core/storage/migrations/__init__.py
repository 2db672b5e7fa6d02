"""The stored formats, as Alembic revisions. A revision's id is its format's number."""

import re
from io import StringIO
from pathlib import Path

from alembic import command
from alembic.config import Config

from plaza_core.storage.database import Database


def statements(dialect: str, start: str = "base") -> list[str]:
    """The SQL that takes a database from one format to the latest, without its transaction."""
    output = StringIO()
    config = Config(output_buffer=output, attributes={"dialect": dialect})
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    command.upgrade(config, f"{start}:head", sql=True)
    script = re.sub(r"^--.*\n+| +$| RETURNING .*(?=;$)", "", output.getvalue(), flags=re.MULTILINE).replace(
        "\t", "    "
    )
    return [statement.strip() for statement in script.split(";\n\n") if statement.strip()]


def upgrade(db: Database) -> None:
    """On the connection that holds the writer's lock."""
    for statement in ("BEGIN", *statements(db.dialect), "COMMIT"):
        db.query(statement)
