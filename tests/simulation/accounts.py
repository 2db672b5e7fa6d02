"""What every account must hold and have blocked, worked out from the records alone."""

from collections import defaultdict
from decimal import ROUND_CEILING, Decimal

from tests.simulation import world
from tests.simulation.books import OPEN
from tests.simulation.world import ISSUES

_KOPECK = Decimal("0.01")


def _money(firm, pair, currency):
    return firm, pair, "M", currency, ""


def _owed(trade, side):
    firm, pair = getattr(trade, f"{side}_name"), getattr(trade, f"{side}_pair")
    if getattr(trade, f"{side}_action") == "S":
        return (firm, pair, "I", trade.issue_name, trade.i_code), trade.qty
    return _money(firm, pair, trade.payment_currency), trade.volume


def _handed_over(trade, side):
    account, amount = _owed(trade, side)
    other = "conf" if side == "init" else "init"
    receiver = getattr(trade, f"{other}_name"), getattr(trade, f"{other}_pair"), *account[2:]
    return [(account, -amount, 0), (receiver, amount, 0)]


def _blocked(trade, side):
    account, amount = _owed(trade, side)
    return [(account, 0, amount)]


class Accounts:
    """Each record has its entries: (account, what it added to the holding, what it keeps blocked).

    A trade's entries cancel out, so an account that matches them also proves that nothing was made or lost.
    """

    def __init__(self, books, router):
        self._books, self._router = books, router
        self._held = defaultdict(int, {key: row.free for key, row in books.rows["Asset"].items()})
        self._blocked = defaultdict(int)
        self._entries = {}
        self._awaiting_delivery = set()
        self._executed_by = {}
        self._max_assets = {}
        self._odd_lots = set()

    def audit(self, changes, message, now):
        """`message` is the accepted one, parsed, or None."""
        touched = {key for table, key, _, _ in changes if table == "Asset"}
        records = {(table, key) for table, key, _, _ in changes if table in ("Trade", "Quote", "AssetIO", "Fill")}
        self._note(changes, message)
        for table, key in records | self._awaiting_delivery:
            entries = getattr(self, f"_of_{table.lower()}")(self._books.rows[table][key], now)
            for sign, lines in ((-1, self._entries.get((table, key), ())), (1, entries)):
                for account, held, blocked in lines:
                    self._held[account] += sign * held
                    self._blocked[account] += sign * blocked
                    touched.add(account)
            self._entries[table, key] = entries
        for account in touched:
            row = self._books.rows["Asset"].get(account)
            found = (row.free + row.blocked, row.blocked) if row else (0, 0)
            expected = self._held[account], self._blocked[account]
            assert found == expected, f"{account} has (held, blocked) {found}, and its records give {expected}"
        self._audit_signs(changes, message)

    def _note(self, changes, message):
        """What only the message tells."""
        name = message and message.msg
        if name == "MsgTrade" and message.msg_action == "T":
            trade = self._books.rows["Trade"][message.id]
            self._executed_by[trade.id] = "init" if message.action == trade.init_action else "conf"
        elif name == "MsgOrder" and message.msg_action != "D":
            self._max_assets[message.id or self._books.last_id("Quote")] = message.max_asset
        elif name == "Fill" and message.qty % 10:
            self._odd_lots.add(message.id)

    def _audit_signs(self, changes, message):
        opening = {key: before for table, key, before, _ in reversed(changes) if table == "Asset"}
        for account, before in opening.items():
            after = self._books.rows["Asset"][account]
            assert after.blocked >= 0, after
            if after.free < min(before.free if before else 0, 0):
                assert message and message.msg == "Fill" and not self._is_covered(changes, message), after

    def _is_covered(self, changes, fill):
        """Whether the order's reserve was still there, and was meant for such a fill."""
        order = next(
            (before for table, key, before, _ in reversed(changes) if (table, key) == ("Quote", fill.id)), None
        )
        if order is None or self._books.rows["Quote"][fill.id].state == "EXPIRED" or self._is_inexact(order):
            return False
        return fill.qty <= order.qty + order.res_qty and (order.type == "A" or fill.price <= order.price)

    def _is_inexact(self, order):
        """A router learns neither when a stop woke nor how the venue rounds the pieces of a lot."""
        odd = order.id in self._odd_lots and order.issue_name == "OILG"
        return self._router and order.type == "B" and bool(self._max_assets.get(order.id) or odd)

    def _of_trade(self, trade, now):
        status = trade.status.name
        self._awaiting_delivery.discard(("Trade", trade.id))
        if status == "COB" and trade.delivery_date > now.date() and not trade.repo_action:
            self._awaiting_delivery.add(("Trade", trade.id))
            return _blocked(trade, "init") + _blocked(trade, "conf")
        if status == "COB":
            return _handed_over(trade, "init") + _handed_over(trade, "conf")
        if status == "CON":
            return _handed_over(trade, "init" if trade.init_action == "S" else "conf")
        if status in ("BAA", "BAY"):
            return _blocked(trade, "init" if trade.repo_action in ("3", "7") else "conf")
        if status == "EOA":
            return _blocked(trade, self._executed_by[trade.id])
        return _blocked(trade, "init") if status == "NEI" else []

    def _of_quote(self, order, now):
        if order.state not in OPEN or order.quote_order != 1:
            return []
        issue, left = ISSUES[order.issue_name], order.qty + order.res_qty
        if order.type == "A":
            return [((order.firm_name, order.settl_pair, "I", issue.name, order.i_code), 0, left)]
        lot = world.cost(issue, order.price, issue.lot, self._nkd(order)).quantize(_KOPECK, ROUND_CEILING)
        needed = self._max_assets[order.id] if order.state == "WAITING" else lot * left / issue.lot
        if self._is_inexact(order):
            assert 0 <= order.blocked <= max(self._max_assets[order.id], needed + 1), order
            needed = order.blocked
        return [(_money(order.firm_name, order.settl_pair, "RUR"), 0, needed)]

    def _of_assetio(self, row, now):
        return [((row.firm_name, row.settl_pair, row.active_type, row.name, row.i_code), -row.free, 0)]

    def _of_fill(self, fill, now):
        order = self._books.rows["Quote"][fill.order_id]
        if order.quote_order != 1:
            return []
        issue, sign = ISSUES[order.issue_name], 1 if order.type == "B" else -1
        paid = world.volume(issue, fill.price, fill.qty, self._nkd(order))
        securities = order.firm_name, order.settl_pair, "I", issue.name, order.i_code or issue.codes[0]
        return [(securities, sign * fill.qty, 0), (_money(order.firm_name, order.settl_pair, "RUR"), -sign * paid, 0)]

    @staticmethod
    def _nkd(order):
        return world.nkd(ISSUES[order.issue_name], order.moment.date())
