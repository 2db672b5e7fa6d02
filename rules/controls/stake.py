"""What an order, a quote or a report puts at stake, in the same words for all of them."""

from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Any

from rules.controls.settings import Limits
from rules.market import Market


@dataclass(slots=True)
class Stake:
    """A user's own rule is given one, and may read every field but the last four, which are the engine's."""

    message: Any
    """The parsed message."""
    at: datetime
    firm_name: str
    issue_name: str
    buys: bool
    price: Decimal | None
    """In the issue's quotation; None for a market order."""
    qty: int
    """In pieces, hidden ones included."""
    value: Decimal | None
    """In `currency`; None for a market order that nothing gives a price."""
    currency: str

    reference_price: Decimal | None
    replaced: tuple[int, Decimal, str] | None
    """The open quantity, value and currency of the record that a change replaces."""
    limits: Limits
    market: Market


def reference_price(market: Market, key: str, limits: Limits) -> Decimal | None:
    last = market.last_prices.get(key)
    return last.price if last else limits.reference_price
