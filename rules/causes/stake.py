"""The money that a break puts in doubt, by currency. Amounts in different currencies are never added."""

from collections.abc import Collection
from decimal import Decimal

from rules.booking import NO_CURRENCY, Booking
from rules.causes.finding import Dispute
from rules.formulas import ZERO, add, divide, multiply, round_money, subtract

Stake = dict[str, Decimal]

# With one of these in doubt the two sides do not describe the same bargain, so none of it is sure to settle.
_ESSENTIAL = frozenset(
    {"init_action", "conf_action", "repo_action", "issue_name", "issueID", "i_code", "init_name", "conf_name"}
)
# The same amount written another way.
_SPELLINGS = frozenset({"lots_vs_pieces", "price_percent_vs_money", "nkd_total_vs_per_bond", "nkd_omitted", "rounding"})


def whole_trade(booking: Booking) -> Stake:
    """For a trade that only one side has, or has twice. Empty if its value cannot be told."""
    worth = round_money(ZERO) if booking.is_void else booking.worth()
    return {} if worth is None else {booking.currency: worth}


def disputed(dispute: Dispute, causes: Collection[str], unexplained: Collection[str]) -> Stake:
    """For a pair: what the two sides would pay differently."""
    ours, theirs = dispute.ours, dispute.theirs
    if "payment_currency" in dispute.fields and NO_CURRENCY not in (ours.currency, theirs.currency):
        return whole_trade(ours) | whole_trade(theirs)
    # A currency that a file states outranks the one that the issue suggests.
    stated = ours.currency == NO_CURRENCY or ("payment_currency" in theirs.values and theirs.currency != ours.currency)
    currency = theirs.currency if stated else ours.currency
    if ours.is_void and theirs.is_void:
        amount: Decimal | None = ZERO
    elif dispute.fields & _ESSENTIAL or ("status" in dispute.fields and ours.is_void != theirs.is_void):
        amount = max(filter(None, (ours.worth(), theirs.worth())), default=None)
    else:
        spelling = ours.volume and theirs.volume and _SPELLINGS & set(causes) and not {"price", "qty"} & {*unexplained}
        amount = _first_leg_gap(dispute, terms_agree=bool(spelling))
        amount = None if amount is None else add(amount, _other_gaps(dispute))
    return {} if amount is None else {currency: round_money(amount)}


def _first_leg_gap(dispute: Dispute, *, terms_agree: bool) -> Decimal | None:
    ours, theirs = dispute.ours, dispute.theirs
    if "volume" in dispute.fields:
        return _gap(ours.volume, theirs.volume)
    if terms_agree or not dispute.fields & {"price", "qty", "nkd_1", "nominal"}:
        return ZERO
    # The volumes agree or are absent, yet the terms that they come from do not.
    first, second = ours.formula(), theirs.formula()
    volume = ours.volume or theirs.volume
    if first is not None and second is not None and (not volume or volume in (first, second)):
        return _gap(first, second)
    if not dispute.fields & {"price", "qty"}:
        return ours.paid(multiply(_gap(ours.nkd_per_bond, theirs.nkd_per_bond), ours.pieces.copy_abs()))
    first, second = (multiply(booking.price, booking.qty).copy_abs() for booking in (ours, theirs))
    if not volume or not (first or second):
        return None
    return divide(multiply(volume.copy_abs(), _gap(first, second)), first or second)


def _other_gaps(dispute: Dispute) -> Decimal:
    """The commission, and a repo's second leg."""
    ours, theirs = dispute.ours, dispute.theirs
    total = ZERO
    if "commission" in dispute.fields:
        total = _gap(ours.values.get("commission", ZERO), theirs.values.get("commission", ZERO))
    if "new_price" in dispute.fields:
        first, second = (ours.formula(price=one.values.get("new_price", ZERO)) for one in (ours, theirs))
        total = add(total, _gap(first or ZERO, second or ZERO))
    return total


def _gap(first: Decimal, second: Decimal) -> Decimal:
    return subtract(first.copy_abs(), second.copy_abs()).copy_abs()
