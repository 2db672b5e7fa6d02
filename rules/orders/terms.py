"""Rules on an order's or a quote's time, numbers and funds."""

from collections.abc import Callable

from messages_catalog.enums import OrderType
from messages_catalog.replies import Violation
from rules.calendar import CLOSING, EVENING, MAIN, Hours
from rules.case import closed, shortage
from rules.formulas import CENT, multiply, nearest_steps, piece_value, round_money
from rules.orders.order import Order, auction_nkd, same_day_delivery
from rules.orders.route import Route
from rules.rule import Check, Stage, Unknown, Verdict, rule


def _session(hours: Hours | None) -> dict[str, object]:
    return {"hours": str(hours), **hours._asdict()} if hours else {"hours": "—"}


@rule("§7.2, §8.5", Stage.STATE, emits=(98, 100, 101, 532, 537), documented=False)
def session_takes_the_order(order: Order) -> Verdict:
    route, session = order.route, order.phase.session
    if session == MAIN and not route.is_closing:
        return None
    issue = route.instrument
    if session is None:
        return closed(98 if route.is_classic else 100, issue, order.now)
    if route.is_classic or (route.is_closing and not route.blocks):
        return None
    hours = issue.sessions.hours.get(CLOSING)
    if session == MAIN:
        return Violation(537, "order_type", OrderType.CLOSING, None, _session(hours))
    if session == EVENING:
        return Violation(101, "order_type", OrderType.CLOSING, None, _session(hours)) if route.is_closing else None
    if not route.is_closing:
        return Violation(532, "order_type", route.message.order_type, OrderType.CLOSING, _session(hours))
    return Violation(532, "e_s", 1, 0, _session(hours)) if route.message.e_s else None


@rule("§7.2.5, §8.5", Stage.TERMS, emits=(488, 490), documented=False)
def evening_is_allowed(order: Order) -> Verdict:
    route, in_evening = order.route, order.phase.session == EVENING
    if not (in_evening or route.message.e_s):
        return None
    issue = route.instrument
    if in_evening and issue.is_bond and route.blocks:
        hours = issue.sessions.hours.get(MAIN)
        return Violation(490, "at", order.now, None, {"issue": issue.name, **_session(hours)})
    return None if route.pair.night_allowed else Violation(488, "e_s", 1, 0, {"pair": route.pair.settl_pair})


@rule("§8.5", Stage.TERMS, emits=(225,), documented=False)
def price_is_on_the_step(order: Order) -> Verdict:
    price = order.message.price
    if not price:
        return Violation(225, "price", price, None, variant="zero")
    step = order.route.instrument.price_step
    if nearest := nearest_steps(price, step):
        return Violation(225, "price", price, nearest, {"step": step, "below": nearest[0], "above": nearest[1]})
    return None


@rule("§8.5", Stage.TERMS, emits=(231, 239, 240), documented=False)
def quantity_is_whole_lots(order: Order) -> Verdict:
    qty, hidden = order.message.qty, order.message.res_qty
    found = [] if qty else [Violation(231, "qty", qty)]
    lot = order.route.instrument.lot
    if qty % lot:
        found.append(Violation(239, "qty", qty, lot))
    if hidden % lot:
        found.append(Violation(240, "res_qty", hidden, lot))
    return found


@rule("§8.5", Stage.TERMS, emits=(470,), documented=False)
def nothing_is_hidden(order: Order) -> Verdict:
    """A market or all-or-none order never rests, so it has no queue to hide in."""
    return Violation(470, "res_qty", order.message.res_qty, 0) if order.message.res_qty else None


@rule("§8.5", Stage.TERMS, emits=(237,), documented=False)
def order_is_worth_a_kopeck(order: Order) -> Verdict:
    issue, price, qty = order.route.instrument, order.message.price, order.message.qty
    piece = piece_value(price, issue.nominal)
    if piece >= CENT or not price or not qty or round_money(multiply(piece, qty)):
        return None
    return Violation(237, "qty", qty, None, {"currency": issue.currency})


@rule("§7.2", Stage.TERMS, emits=(223,))
def stop_has_its_price(order: Order) -> Verdict:
    price = order.message.act_price
    return None if price else Violation(223, "act_price", price, None, {"issue": order.route.instrument.name})


@rule("§7.2", Stage.TERMS, emits=(280,))
def day_has_an_average_price(order: Order) -> Verdict:
    if order.average_price or order.phase.session != CLOSING:
        return None
    return Violation(280, "order_type", OrderType.CLOSING, None, {"issue": order.route.instrument.name, "traded": 0})


@rule("§7.4", Stage.TERMS, emits=(407,))
def bond_has_its_nkd(order: Order) -> Verdict:
    reference, issue = order.market.reference, order.route.instrument
    if auction_nkd(reference, issue, order.phase) is not None:
        return None
    details = {"issue": issue.name, "issue_id": issue.id, "day": same_day_delivery(reference, order.phase)}
    return Violation(407, "issueID", issue.id, None, details)


@rule("§7.2", Stage.TERMS, emits=(226,))
def limit_order_has_no_max_asset(order: Order) -> Verdict:
    sent = order.message.max_asset
    return Violation(226, "max_asset", sent, 0, variant="limit") if sent else None


@rule("§7.2", Stage.TERMS, emits=(226, 277))
def max_asset_covers_the_order(order: Order) -> Verdict:
    sent = order.message.max_asset
    if not order.route.buys:
        return None if sent == order.qty else Violation(226, "max_asset", sent, order.qty, variant="sale")
    if sent < CENT:
        return Violation(226, "max_asset", sent, CENT)
    return Violation(277, "max_asset", sent, order.cost()) if order.route.is_limit and sent < order.cost() else None


@rule("§7.3", Stage.TERMS, emits=(233,))
def quote_does_not_cross(order: Order) -> Verdict:
    route, price = order.route, order.message.price
    best = next(order.market.queue(route.instrument.name, not route.buys), None)
    if (
        not order.message.flag
        or not price
        or best is None
        or (price < best.price if route.buys else price > best.price)
    ):
        return None
    return Violation(233, "price", price, best.price)


@rule("§7.2", Stage.ASSETS, emits=(244,))
def pair_can_cover_the_order(order: Order) -> Verdict:
    account = order.source()
    field = "max_asset" if order.route.carries_max_asset else "qty"
    return shortage(account, field, order.reserve, order.available(account))


_WHEN: tuple[tuple[Check, Callable[[Route], object]], ...] = (
    (session_takes_the_order, lambda route: True),
    (day_has_an_average_price, lambda route: route.is_closing and route.blocks),
    (bond_has_its_nkd, lambda route: route.blocks and route.instrument.is_bond),
    (price_is_on_the_step, lambda route: route.is_limit),
    (quantity_is_whole_lots, lambda route: True),
    (nothing_is_hidden, lambda route: route.is_market or route.message.all_non),
    # Only a step below a kopeck lets a price be one.
    (
        order_is_worth_a_kopeck,
        lambda route: route.is_limit and piece_value(route.issue.price_step, route.issue.nominal) < CENT,
    ),
    (stop_has_its_price, lambda route: route.is_stop and not route.is_classic and not route.is_closing),
    (
        limit_order_has_no_max_asset,
        lambda route: route.message.msg == "MsgOrder" and route.is_limit and not route.is_stop,
    ),
    (max_asset_covers_the_order, lambda route: route.carries_max_asset),
    (evening_is_allowed, lambda route: not route.pair.night_allowed or route.instrument.is_bond),
    (quote_does_not_cross, lambda route: route.message.msg == "MsgQuoteS" and route.is_classic),
    (pair_can_cover_the_order, lambda route: route.blocks),
)


def rules_for(route: Route) -> tuple[Check, ...]:
    """The rules that can find a fault in an order on this route."""
    checks: list[Check] = []
    for check, applies in _WHEN:
        try:
            checks += [check] * bool(applies(route))
        except Unknown:
            continue  # The route is refused already.
    return tuple(checks)
