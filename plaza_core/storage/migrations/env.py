"""Alembic runs this. It only writes the SQL down: the caller runs it, in a transaction of its own."""

from alembic import context

from plaza_core.storage.format1 import VERSION_TABLE

context.configure(
    dialect_name=context.config.attributes["dialect"],
    version_table=VERSION_TABLE,
    transactional_ddl=False,
    literal_binds=True,
)
context.run_migrations()
