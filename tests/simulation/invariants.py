"""What must hold of the tables as a whole, beside the accounts."""

from collections import Counter

from tests.simulation import world

_WITH_AN_EVENING = {*world.ISSUES} - {"UAB1"}
_OPENING = world.time(10)


def time_has_done_its_work(books, now):
    today = now.date()
    evening = world.is_working(today) and now.time() >= world.EVENING
    daytime = world.is_working(today) and _OPENING <= now.time() < world.EVENING
    for order in books.open_orders.values():
        assert order.leave == 65000 or order.moment.date() == today, f"it outlived its day: {order}"
        assert order.order_type != 2 or now.time() < world.GAP, f"it outlived the closing session: {order}"
        stays = order.e_s or order.issue_name not in _WITH_AN_EVENING
        if order.state == "SUSPENDED":
            assert not daytime and not stays and order.leave == 65000, f"it should be in the book: {order}"
        elif order.state != "CANCELLING":
            assert stays or daytime, f"it should be out of the book: {order}"
    for trade in books.rows["Trade"].values():
        if trade.status.name == "NEI":
            entered = trade.trade_moment
            assert entered.date() == today and (entered.time() >= world.EVENING) == evening, trade
        elif trade.status.name in ("BAC", "BAA"):
            # An edit to a date that has passed since falls overdue with the next message.
            assert trade.delivery_date >= today or trade.due == now, f"it is overdue: {trade}"


def no_book_is_crossed(books, issue_names):
    for name in issue_names:
        resting = [
            order for order in books.open_orders.values() if order.issue_name == name and order.state == "ACTIVE"
        ]
        for order_type in (1, 2):
            bids, asks = (
                [order.price for order in resting if (order.type, order.order_type) == (side, order_type)]
                for side in "BA"
            )
            assert not (bids and asks) or max(bids) < min(asks), f"{name} is crossed: {max(bids)}, {min(asks)}"
        assert all(order.order_type and order.leave and not order.all_non and order.qty for order in resting), resting


def is_halted(books, firm):
    switches = books.rows["KillSwitch"]
    switch = switches.get(firm) or switches.get("")
    return bool(switch and switch.halted)


def halted_firms_have_no_orders(books):
    for order in books.open_orders.values():
        assert not is_halted(books, order.firm_name), order


def positions_are_the_trades(books):
    expected = Counter()
    for trade in books.rows["Trade"].values():
        if not trade.repo_action and trade.status.name not in ("NEW", "NEN", "NEI", "NEO", "DEL", "CXL"):
            for firm, action in ((trade.init_name, trade.init_action), (trade.conf_name, trade.conf_action)):
                expected[firm, trade.issue_name] += trade.qty * bool(firm) * (1 if action == "P" else -1)
    for fill in books.rows["Fill"].values():
        expected[fill.firm_name, fill.issue_name] += fill.qty if fill.action == "P" else -fill.qty
    assert Counter({key: row.net for key, row in books.rows["Position"].items()}) == expected


def limits_are_not_overdrawn(books):
    for limit in books.rows["Limit"].values():
        assert min(limit.total_vol, limit.shs_vol, limit.bon_vol) >= 0, limit
