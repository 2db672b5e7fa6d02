"""The Moscow Exchange's Plaza II streams: a replica of their tables, and the tables' typed rows."""

from plaza_core.moex.replica import Replica, row_type

__all__ = ["Replica", "row_type"]
