"""Which fields are compared, and how."""

FIGURES = ("price", "qty", "volume", "nkd_1", "nominal", "rate", "new_price", "commission")
"""A blank one is zero."""
DATES = ("trade_date", "delivery_date")
NAMES = ("init_name", "conf_name")
SIDES = ("init_action", "conf_action")
DIRECTION = frozenset({*SIDES, "repo_action"})
ISSUE = ("issue_name", "issueID", "i_code")
CURRENCIES = ("price_currency", "payment_currency")
OWN = ("type", "type_ext", "clear", "dcc", "board", "init_pair", "trade_ref", "order_id", "commission")
"""Each system fills these in its own way, so they are compared only under equal headings."""
PRIVATE = frozenset({"init_pair", "order_id", "commission"})
"""The counterparty has its own."""

COMPARED = tuple(dict.fromkeys((*ISSUE, *SIDES, "repo_action", *FIGURES, *CURRENCIES, *DATES, "status", *NAMES, *OWN)))
CLOCK = "trade_moment"
"""Stands for the time of day, wherever a file keeps it."""
CLOCK_COLUMNS = ("trade_time", "trade_moment", "trade_date")
TOLERANT = (*FIGURES, *DATES, CLOCK)
SWAPPED_NAMES = {"init_name": "conf_name", "conf_name": "init_name"}

PARTY = "party"
# Words and dates have few distinct values. SQL only groups them; the rules judge one real pair of each group.
BLOCKS = {
    PARTY: (*SIDES, *NAMES, "status", "repo_action", "leg", "type"),
    "issue": (*ISSUE, *CURRENCIES, "issue_title", "board", "type_ext", "clear", "dcc", "contraID"),
    "dates": (*CLOCK_COLUMNS, "delivery_date"),
}
REFERENCES = ("trade_ref", "order_id")
VERBATIM = (*REFERENCES, "init_pair")
"""Too many distinct values to group: equal text is enough, and other text is left to the rules."""
