"""The seven topics (§3), and the fields that tell one row of each message from another."""

from typing import NamedTuple

from messages_catalog.spb import instruments, participants


class Topic(NamedTuple):
    name: str
    messages: tuple[str, ...]
    logging: bool = False
    """A log can be read on from any number. Any other topic shows only the present."""
    has_snapshot: bool = True


TOPICS = {
    topic.name: topic
    for topic in (
        Topic("Participants", tuple(layout.name for layout in participants.LAYOUTS)),
        Topic("Instruments", tuple(layout.name for layout in instruments.LAYOUTS)),
        Topic("Pos.PositionUpdate", ("PositionUpdate",)),
        Topic("Funds.FundsUpdate", ("FundsUpdate",)),
        Topic("RiskParams", ("RiskParams",)),
        Topic("RiskRates", ("RiskRates",), logging=True, has_snapshot=False),
        Topic("Trades", ("Transfer", "Trade"), logging=True),
    )
}
TOPIC_OF = {name: topic for topic in TOPICS.values() for name in topic.messages}

KEYS: dict[str, tuple[str, ...]] = {
    # A trade or a transfer never changes, so all that it says is its key. `topic_seq` would not do: it may start
    # again on a new day, and a child topic gives the same trade another.
    "Trade": (
        "account",
        "instrument",
        "order_id",
        "match_id",
        "dir",
        "deals",
        "clr_deals",
        "clr_repo_deals",
        "transfers",
    ),
    "Transfer": ("account", "transfer"),
    "PositionUpdate": ("entity", "balance_id", "extra_key"),
    "FundsUpdate": ("entity",),
    "RiskRates": ("balance_id", "currency_id"),
    "RiskParams": ("entity",),
    "User": ("user_id",),
    "OTCCode": ("code", "market_id"),
    "ClearingAccount": ("clearing_member_id", "code"),
    "Member": ("member_id",),
    **dict.fromkeys(("Client", "ClientGroup"), ("trade_member_id", "code")),
    **dict.fromkeys(("Currency", "Issue", "Spot", "Futures", "Bond"), ("balance_id",)),
    "TradeModes": ("trade_mode_id",),
    "Market": ("market_id",),
    **dict.fromkeys(("Instrument", "TradingInstrumentLimits", "BorrowingStatus"), ("instrument_id",)),
    "TradingInstrumentStatus": ("instrument",),
}
