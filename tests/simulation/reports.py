"""The trade reports that the firms send. Each is valid in form, with figures that the firm worked out itself."""

from decimal import Decimal

from tests.simulation import world
from tests.simulation.orders import limit, pair_for, some_price, some_qty
from tests.simulation.world import EURB, GAZG, ISSUES, OFZG, OILC, OILG, OILS, TELC, UAB1, working_days_after
from tests.support import FIRMS, follow_up

# The issues, `type`, `type_ext` and `dcc` of each kind of report. None is any delivery that the issue allows.
_T0 = (OILG, OILG, GAZG, OFZG)
_KINDS = {
    "classic": ((OILC, TELC, EURB, OILS), "B", "", None),
    "free_delivery": ((UAB1,), "B", "", ""),
    "nbu": ((UAB1,), "B", "", "NBU"),
    "otc": ((OILC, EURB), "C", "", ""),
    "pseudo_repo_nbu": ((UAB1,), "B", "P", "NBU"),
    "pseudo_repo_free": ((UAB1,), "B", "P", ""),
    "t0": (_T0, "B", "", "GTS"),
    "t_n": (_T0, "B", "N", "GTS"),
    "repo": (_T0, "B", "R", "GTS"),
}
_SECOND_PAIRS = {"G1": "G2", "G2": "G1", "N1": "N2", "N2": "N1", "USD": "USD2", "USD2": "USD"}


def _delivery_date(rng, now, ext, dcc):
    if ext or dcc not in (*world.TERMS, "GTS"):
        return working_days_after(now.date(), rng.randint(ext in ("R", "P"), 3))
    return working_days_after(now.date(), world.TERMS.get(dcc, now.time() >= world.EVENING))


def _report(issue, firm, contra, sells, price, qty, dcc, day, paid_in, accrued):
    return {
        "msg": "MsgTrade",
        "msg_action": "N",
        "issueID": issue.id,
        "issue_name": issue.name,
        "price": str(price),
        "qty": qty,
        "volume": str(world.volume(issue, price, qty, accrued, paid_in)),
        "nkd_1": str(accrued),
        "action": "S" if sells else "P",
        "price_currency": issue.price_currency,
        "payment_currency": paid_in,
        "clear": world.CLEAR[dcc],
        "myID": FIRMS[firm],
        "my_name": firm,
        "contraID": FIRMS.get(contra, 0),
        "dcc": dcc,
        "delivery_date": day.isoformat(),
    }


def new_report(rng, books, now, kind=None, issue=None, firms=None):
    issues, trade_type, ext, dcc = _KINDS[kind or rng.choice((*_KINDS, "repo", "repo", "t0", "t_n"))]
    issue = issue or rng.choice(issues)
    dcc = rng.choice(issue.deliveries) if dcc is None else dcc
    allowed = ("ALFA", "BETA") if dcc == "CCP" else world.FIRM_NAMES
    firm, contra = firms or (rng.sample(allowed, 2) if rng.random() < 0.9 else [rng.choice(allowed)] * 2)
    sells, day = rng.random() < 0.5, _delivery_date(rng, now, ext, dcc)
    paid_in = rng.choice(("USD", "RUR")) if issue.currency == "USD" and dcc != "CCP" else issue.currency
    accrued = 0 if ext == "P" else world.nkd(issue, now.date() if ext == "R" else day)
    price, qty = some_price(rng, issue), some_qty(rng, issue)
    report = _report(issue, firm, None if trade_type == "C" else contra, sells, price, qty, dcc, day, paid_in, accrued)
    report |= {"type": trade_type, "type_ext": ext, "settl_pair": pair_for(rng, issue, paid_in)}
    if sells and issue.codes:
        report["i_code"] = rng.choice(issue.codes)
    if trade_type == "C":
        report["memo"] = rng.choice(("OTC-PP", "сделка OTC-AA-2026/03/02", "OTC-PT2026/02/27"))
    if ext in ("R", "P"):
        report |= {"repo_action": rng.choice("25" if sells else "16"), "rate": f"{rng.randint(1, 30)}.125"}
    return report


def by_quote(rng, books, now):
    quote = books.some_order(rng, classic=True)
    if quote is None:
        return None
    issue, dcc = ISSUES[quote.issue_name], str(quote.dcc)
    others = [name for name in world.FIRM_NAMES if name != quote.firm_name and (dcc != "CCP" or name != "GAMA")]
    firm = rng.choice(others)
    for firms in ((firm, quote.firm_name), (quote.firm_name, firm)):
        if firms not in books.rows["Limit"] and rng.random() < 0.9:
            return limit(rng, books, now, firms)
    day = working_days_after(now.date(), world.TERMS.get(dcc, quote.delivery_days))
    paid_in = rng.choice({"B": ("RUR",), "J": ("RUR", "USD")}.get(quote.paycond, (issue.currency,)))
    terms = quote.price, rng.choice((quote.qty, rng.randint(1, quote.qty))), dcc, day, paid_in, world.nkd(issue, day)
    report = _report(issue, firm, quote.firm_name, quote.type == "B", *terms)
    return report | {"type": "Q", "init_quoteID": quote.id, "settl_pair": pair_for(rng, issue, paid_in)}


def _turns(rng, trade, today):
    """What may be sent next: each action with its side, True for the initiator."""
    status, borrower = trade.status.name, trade.repo_action in ("3", "7")
    if status in ("NEW", "NEN", "NEI", "NEO"):
        return [("T" if status == "NEO" else "A", False)] * 4 + [("U", True), ("D", True)]
    if status in ("BAC", "BAX") and trade.new_delivery_date:
        return [("A", borrower), ("R", borrower)]
    if status in ("BAC", "BAX"):
        return [("M", not borrower)] + [("A", borrower)] * (2 if trade.delivery_date <= today else 0)
    return {
        "COM": [("D", True), ("D", False)],
        "VXI": [("D", False)],
        "VXC": [("D", True)],
        "NOM": [("B", trade.init_action == "S")],
        "EOM": [("T", True), ("T", False)],
        "EOA": [("T", not trade.init_blocked)],
        # A creditor that dawdles lets the repurchase fall overdue.
        "BAA": [("A", not borrower if rng.random() < 0.3 else borrower)],
        "BAY": [("A", not borrower)],
    }[status]


def _about(rng, trade, action, initiator, now):
    message, issue = follow_up(trade._asdict(), action, initiator), ISSUES[trade.issue_name]
    if message["action"] == "S" and issue.codes and not message["i_code"]:
        message["i_code"] = rng.choice(issue.codes)
    if not trade.conf_pair and not initiator and rng.random() < 0.9:
        own = trade.init_name == trade.conf_name
        pair = pair_for(rng, issue, trade.payment_currency)
        message["settl_pair"] = _SECOND_PAIRS.get(trade.init_pair, pair) if own else pair
    if action == "M":
        message["new_price"] = str(trade.price + Decimal("0.01") * rng.randint(0, 3))
        message["new_delivery_date"] = working_days_after(now.date(), rng.randint(0, 2)).isoformat()
    elif trade.new_delivery_date:
        message |= {"new_price": str(trade.new_price), "new_delivery_date": trade.new_delivery_date.isoformat()}
    return message


def next_step(rng, books, now):
    trade = books.some_trade(rng)
    if trade is None:
        return None
    action, initiator = rng.choice(_turns(rng, trade, now.date()))
    if rng.random() < 0.04:
        action, initiator = rng.choice("ABDRT"), rng.random() < 0.5
    if action != "U":
        return _about(rng, trade, action, initiator, now)
    changed = new_report(rng, books, now, trade.lifecycle, ISSUES[trade.issue_name], (trade.init_name, trade.conf_name))
    return changed | {"msg_action": "U", "id": trade.id, "status": trade.status.name}


def _as_single(report, other_pair):
    renamed = {"action": "init_action", "repo_action": "init_repo_action", "settl_pair": "init_settl_pair"}
    single = {renamed.get(name, name): value for name, value in report.items() if name != "contraID"}
    return single | {"msg": "MsgTradeSingle", "conf_settl_pair": other_pair}


def new_single(rng, books, now):
    kind, firm = rng.choice(("classic", "t0", "t_n", "repo")), rng.choice(("ALFA", "BETA"))
    report = new_report(rng, books, now, kind, firms=(firm, firm))
    issue = ISSUES[report["issue_name"]]
    if report["settl_pair"] not in _SECOND_PAIRS:
        return None
    more = {"status": {"classic": 1, "t_n": 24}.get(kind, 14), "i_code": rng.choice(issue.codes or ("",))}
    return _as_single(report, _SECOND_PAIRS[report["settl_pair"]]) | more


def next_single(rng, books, now):
    trade = books.some_trade(rng, own=True)
    actions = {"COM": "D", "EOM": "T", "BAC": "AU", "BAX": "AU"}.get(trade.status.name) if trade else None
    if not actions or trade.issue_name == "UAB1" or trade.type != "B":
        return None
    action = rng.choice(actions)
    report = _about(rng, trade, "M" if action == "U" else action, True, now)
    return _as_single(report, trade.conf_pair) | {"msg_action": action, "i_code": trade.i_code}
