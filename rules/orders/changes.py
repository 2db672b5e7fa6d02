"""Rules on changing and cancelling an order or a quote that exists."""

from messages_catalog.enums import Clear, QuoteOrder
from messages_catalog.records import Quote
from messages_catalog.replies import Violation
from messages_catalog.statuses import OPEN_STATES, OrderState
from rules.case import Case
from rules.orders.order import Order
from rules.rule import Check, Stage, Unknown, Verdict, known, rule

_CHANGEABLE = ("price", "qty", "res_qty", "paycond", "settl_pair", "leave", "memo", "ext_id", "e_s", "act_price")


class Change(Case):
    """A `U` or a `D`. A cancel of an auction order needs only its id and its firm's name (§7.2.1)."""

    @property
    def record(self) -> Quote:
        quote = known(self.market.quotes.get(self.message.id))
        if quote.state not in OPEN_STATES:
            raise Unknown
        return quote

    @property
    def own_record(self) -> Quote:
        """Nothing more is said about another firm's order."""
        if sender_owns_the_order(self):
            raise Unknown
        return self.record


@rule("§7.2.1", Stage.REFERENCES, emits=(205,))
def order_is_live(change: Change) -> Verdict:
    quote = change.market.quotes.get(change.message.id)
    return (
        None
        if quote and quote.state in OPEN_STATES
        else Violation(205, "id", change.message.id, None, change.names_as_sent)
    )


@rule("§7.2.1", Stage.STATE, emits=(250,))
def sender_owns_the_order(change: Change) -> Verdict:
    message, owner = change.message, change.record.firm_name
    name = message.firm_name if message.msg == "MsgOrder" else ""
    by_id = change.reference.firms.get(message.firmID)
    details = {"id": message.id}
    if message.firmID and (by_id is None or by_id.name != owner):
        return Violation(250, "firmID", message.firmID, None, details)
    if name != owner and (name or not message.firmID):
        return Violation(250, "firm_name", name, None, details)
    return None


@rule("§7.2.1", Stage.TERMS, emits=(249, 251))
def order_keeps_its_side_and_issue(change: Change) -> Verdict:
    message, quote = change.message, change.own_record
    must_repeat = quote.quote_order == QuoteOrder.CLASSIC and not quote.board
    fields = ((249, "type", quote.type), (251, "issueID", quote.issueID))
    found = [
        Violation(code, field, getattr(message, field), held, {"id": quote.id})
        for code, field, held in fields
        if getattr(message, field) != held and (must_repeat or getattr(message, field))
    ]
    if not found and message.msg_action == "D" and message.issue_name not in ("", quote.issue_name):
        found.append(Violation(251, "issue_name", message.issue_name, quote.issue_name, {"id": quote.id}))
    return found


@rule("§8.5", Stage.TERMS, emits=(442,), documented=False)
def placement_order_is_not_withdrawn(change: Change) -> Verdict:
    issue = change.reference.issues.get(change.own_record.issueID)
    if issue is None or not issue.allows(Clear.IPO):
        return None
    return Violation(442, "msg_action", "D", None, {"issue": issue.name})


@rule("§8.5", Stage.TERMS, emits=(220, 253), documented=False)
def order_keeps_its_kind(order: Order) -> Verdict:
    old, route = known(order.old), order.route
    if order.message.mm != old.mm:
        return Violation(253, "mm", order.message.mm, old.mm, {"id": old.id})
    if route.is_stop != (old.state is OrderState.WAITING):
        return Violation(220, "catalyst", int(not route.is_stop), int(route.is_stop), {"issue": old.issue_name})
    return None


@rule("§8.5", Stage.TERMS, emits=(212,), documented=False)
def change_changes_something(order: Order) -> Verdict:
    old, route = known(order.old), order.route
    sent = {**route.message.__dict__, **order.message.__dict__, "visible": route.visible}
    fields = (*_CHANGEABLE, "visible", "dcc", "delivery_days", "order_type", "all_non", "mm", "type", "issueID")
    if not route.is_limit or route.is_stop != (old.state is OrderState.WAITING) or route.carries_max_asset:
        return None
    if sent.get("i_code") not in ("", old.i_code) or any(sent.get(name, 0) != getattr(old, name) for name in fields):
        return None
    return Violation(212, "id", old.id, None, {"issue": old.issue_name, "firm": old.firm_name})


@rule("§8.5", Stage.TERMS, emits=(443, 444, 514), documented=False)
def placement_order_only_improves(order: Order) -> Verdict:
    old, route = known(order.old), order.route
    if not route.instrument.allows(Clear.IPO):
        return None
    details = {"issue": old.issue_name}
    found = [Violation(444, "qty", order.qty, old.left, details)] * (order.qty < old.left)
    if order.price < old.price if route.buys else order.price > old.price:
        found.append(Violation(443 if route.buys else 514, "price", order.price, old.price, details))
    return found


EXISTING_RULES: tuple[Check, ...] = (order_is_live, sender_owns_the_order, order_keeps_its_side_and_issue)
REPLACEMENT_RULES: tuple[Check, ...] = (order_keeps_its_kind, change_changes_something, placement_order_only_improves)
