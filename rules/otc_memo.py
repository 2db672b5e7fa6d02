"""The grammar of an OTC report's memo (§7.4.5): `OTC-`, a capacity, and perhaps the day of the trade."""

import re
from datetime import date
from typing import NamedTuple

CAPACITIES = ("PP", "PT", "PA", "AA")
"""In whose name and on whose account: P the firm's own, T in trust, A a client's."""
_MARK = re.compile(r"OTC-(.{0,2}?(?=OTC-)|.{0,2})(?:-?([0-9]{4})/([0-9]{2})/([0-9]{2})(?![0-9]))?", re.DOTALL)


class OtcMemo(NamedTuple):
    """`problem` is blank, `no_mark`, `capacity`, `impossible_date` or `future_date`."""

    mark: str
    capacity: str
    trade_date: date | None
    problem: str


def parse_otc_memo(memo: str, today: date) -> OtcMemo:
    marks = list(_MARK.finditer(memo))
    if not marks:
        return OtcMemo("", "", None, "no_mark")
    mark = next((mark for mark in marks if mark[1] in CAPACITIES), marks[0])
    if mark[1] not in CAPACITIES:
        return OtcMemo(mark[0], mark[1], None, "capacity")
    try:
        day = date(int(mark[2]), int(mark[3]), int(mark[4])) if mark[2] else today
    except ValueError:
        return OtcMemo(mark[0], mark[1], None, "impossible_date")
    return OtcMemo(mark[0], mark[1], day, "future_date" if day > today else "")
