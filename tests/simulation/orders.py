"""What the firms send about orders, quotes, limits and assets. Each message is valid in form."""

from decimal import Decimal

from tests.simulation import world
from tests.simulation.world import EURB, GAZG, ISSUES, OFZG, OILC, OILG, OILS, TELC, UAB1
from tests.support import FIRMS

_KINDS = ("limit",) * 8 + ("iceberg", "iceberg", "immediate", "market", "all_or_none", "stop", "stop", "stop_market")


def some_price(rng, issue, shift=0):
    return issue.usual_price + issue.step * (rng.randint(-4, 4) + shift)


def some_qty(rng, issue):
    return issue.lot * rng.randint(1, issue.most_lots)


def pair_for(rng, issue, currency=None):
    if issue.quote_order:
        return "STD" if issue is OILS else rng.choice(("G1", "G1", "G1", "G2"))
    return rng.choice(("N1", "N1", "N1", "N2") if issue is UAB1 else ("RUR",) if currency == "RUR" else ("USD", "USD2"))


def _head(name, firm, issue, side):
    return {
        "msg": name,
        "msg_action": "N",
        "type": side,
        "issueID": issue.id,
        "issue_name": issue.name,
        "firmID": FIRMS[firm],
    }


def new_order(rng, books, now, issue=None, firm=None, side=None, kind=None):
    issue = issue or rng.choice((OILG, OILG, GAZG, OFZG, OILS, OILS, OILS))
    firm, side = firm or rng.choice(world.FIRM_NAMES), side or rng.choice("AB")
    closing = issue.quote_order == 1 and world.CLOSING <= now.time() < world.GAP
    kind = kind or ("closing" if closing else rng.choice(_KINDS))
    pair = pair_for(rng, issue)
    order = _head("MsgOrder", firm, issue, side) | {
        "firm_name": firm,
        "i_code": rng.choice(("", *issue.codes)) if side == "A" else " " * 12,
        "price": str(some_price(rng, issue, 1 if side == "A" else -1)),
        "qty": some_qty(rng, issue),
        "res_qty": some_qty(rng, issue) * 2 if kind == "iceberg" else 0,
        "paycond": "S" if issue is OILS else "B",
        "settl_pair": pair,
        "quote_order": issue.quote_order,
        "order_type": 0 if kind.endswith("market") else 2 if kind == "closing" else 1,
        "catalyst": int(not kind.startswith("stop")),
        "all_non": int(kind == "all_or_none"),
        "leave": 0 if kind == "immediate" else rng.choice((1, 65000, 65000)) if issue is OILS else 1,
        "visible": rng.randint(0, 1),
        "e_s": int(pair != "G2" and not closing and rng.random() < 0.25),
    }
    if kind.startswith("stop"):
        order["act_price"] = str(some_price(rng, issue, -4 if side == "A" else 4))
    if issue.quote_order == 1 and kind in ("market", "stop", "stop_market"):
        share = Decimal(rng.choice(("0.5", "1.2")) if kind.endswith("market") else "1.2")
        money = world.volume(issue, issue.usual_price * share, order["qty"])
        order["max_asset"] = order["qty"] if side == "A" else str(money)
    return order


def new_quote(rng, books, now, issue=None, firm=None, side=None):
    issue = issue or rng.choice((OILC, TELC, EURB, UAB1, UAB1))
    firm, side = firm or rng.choice(world.FIRM_NAMES), side or rng.choice("AB")
    dcc = rng.choice([name for name in issue.deliveries if name != "CCP" or firm != "GAMA"])
    paycond = ("H" if dcc else "Z") if issue is UAB1 else "S" if dcc == "CCP" else rng.choice("SBJ")
    return _head("MsgQuoteS", firm, issue, side) | {
        "flag": rng.choice((0, 0xFFFFFFFF)),
        "price": str(some_price(rng, issue, 3 if side == "A" else -3)),
        "qty": some_qty(rng, issue),
        "res_qty": rng.choice((0, 0, some_qty(rng, issue))),
        "paycond": paycond,
        "dcc": dcc,
        "delivery_days": 0 if dcc in world.TERMS else rng.randint(0, 5),
        "settl_pair": pair_for(rng, issue, "RUR" if paycond == "B" else "USD"),
        "leave": rng.choice((1, 65000)),
        "visible": 1,
        "e_s": int(issue is not UAB1 and rng.random() < 0.2),
    }


def change(rng, books, now):
    old = books.some_order(rng)
    if old is None or old.board:
        return None
    same = rng, books, now, ISSUES[old.issue_name], old.firm_name, str(old.type)
    if not old.quote_order:
        return new_quote(*same) | {"msg_action": "U", "id": old.id, "mm": old.mm}
    order = new_order(*same, "stop" if old.act_price else None)
    order |= {"msg_action": "U", "id": old.id, "mm": old.mm, "catalyst": int(not old.act_price)}
    if not old.act_price and order["order_type"] == 1:
        order.pop("max_asset", None)
    on_the_step = old.order_type == 1 and not old.act_price
    return order | ({"price": str(old.price)} if on_the_step and rng.random() < 0.4 else {})


def cancel(rng, books, now):
    old = books.some_order(rng)
    if old is None:
        return None
    if old.quote_order:
        return {"msg": "MsgOrder", "msg_action": "D", "id": old.id, "firm_name": old.firm_name}
    return _head("MsgQuoteS", old.firm_name, ISSUES[old.issue_name], str(old.type)) | {"msg_action": "D", "id": old.id}


def moscow_order(rng, books, now):
    order = {"msg": "MoexOrder", "SECBOARD": "TQBR", "SECCODE": "SBER", "BUYSELL": rng.choice("BS")}
    price = f"270.{rng.randrange(100):02}"
    return order | {"PRICE": price, "QUANTITY": rng.randint(1, 9), "firm_name": rng.choice(world.FIRM_NAMES)}


def venue_report(rng, books, now):
    """Mostly about an open order, but also late, twice, or ahead of the order itself."""
    late = rng.random() < 0.15 and books.last_id("Quote")
    order = books.rows["Quote"][rng.randint(1, late)] if late else books.some_order(rng)
    if order is None or rng.random() < 0.02:
        return {"msg": "OrderEnd", "id": books.last_id("Quote") + 1}
    if rng.random() < 0.3:
        return {"msg": "OrderEnd", "id": order.id}
    issue, left = ISSUES.get(order.issue_name), order.qty + order.res_qty
    lot, usual = (issue.lot, issue.usual_price) if issue else (10, Decimal(270))
    qty = left if left and rng.random() < 0.5 else lot * rng.randint(1, max(left // lot, 1))
    price = (order.price or usual) + Decimal("0.01") * rng.randint(0, 2) * (1 if order.type == "A" else -1)
    price = max(price, Decimal("0.01"))
    return {"msg": "Fill", "id": order.id, "trade_id": str(rng.randrange(10**20)), "price": str(price), "qty": qty}


def repo_quote(rng, books, now):
    live = [quote for quote in books.rows["RepoQuotes"].values() if quote.state == "ACTIVE"]
    old = rng.choice(live) if live and rng.random() < 0.5 else None
    firm = old.firm_name if old else rng.choice(world.FIRM_NAMES)
    return {
        "msg": "MsgRepoQuotes",
        "msg_action": rng.choice("UD") if old else "N",
        "id": old.id if old else 0,
        "repo_action": rng.choice("1256"),
        **rng.choice(({"issue_name": "OILG"}, {"list_issues": "OILG, GAZG"})),
        "firmID": FIRMS[firm],
        "firm_name": firm,
        "qty": some_qty(rng, OILG),
        "payment_currency": rng.choice(("RUR", "RUB")),
        "rate": f"{rng.randint(5, 20)}.25",
        "repo_days": rng.randint(1, 30),
        "settl_pair": "G1",
        "dcc": "GTS",
        "leave": rng.choice((1, 65000)),
    }


def limit(rng, books, now, firms=None):
    firm, contra = firms or rng.sample(world.FIRM_NAMES, 2)
    amounts = {f"{kind}_vol": rng.choice((3000, 20000, 90000)) for kind in ("total", "shs", "bon")}
    unlimited = {f"{kind}_unlimited": rng.randint(0, 1) for kind in ("total", "shs", "bon")}
    switches = {f"shs_{kind}": int(rng.random() < 0.95) for kind in ("bid", "ask", "dvp")}
    return {"msg": "MsgLimit", "my_firm": firm, "contra_firm": contra} | amounts | unlimited | switches


def withdrawal(rng, books, now):
    issue = rng.choice((None, None, OILG, GAZG))
    asset = (
        {"active_type": "I", "name": issue.name, "i_code": rng.choice(issue.codes), "free": rng.randint(1, 90)}
        if issue
        else {"active_type": "M", "name": rng.choice(("RUR", "RUB")), "free": f"{rng.randrange(60000)}.37"}
    )
    sender = {"f_name": rng.choice(world.FIRM_NAMES), "settl_pair": pair_for(rng, OILG), "depo_accounts": "GTS"}
    return {"msg": "MsgAssetOut", "msg_action": rng.choice("of")} | sender | asset


def halt(rng, books, now):
    return {"msg": "Halt", "firm_name": rng.choice(("", *world.FIRM_NAMES * 3))}


def resume(rng, books, now):
    halted = [switch.firm_name for switch in books.rows["KillSwitch"].values() if switch.halted]
    return {"msg": "Resume", "firm_name": rng.choice(halted)} if halted else None


def tick(rng, books, now):
    return {"msg": "Tick"}
