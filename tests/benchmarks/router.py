"""The pre-trade gate beside openpit, both given the same orders as text fields, in alternating rounds."""

from datetime import datetime, timedelta
from statistics import median, quantiles
from time import perf_counter_ns

from messages_catalog.tables import Asset, Calendar
from plaza_core import Engine
from rules.reference import Reference
from tests.benchmarks.figures import Figure
from tests.support import market, order

PLENTY = 10**15
CONTROLS = {
    "limits": {
        "currency": "RUB",
        "max_order_qty": 10**7,
        "max_order_value": 10**10,
        "price_collar_pct": 5,
        "max_position": PLENTY,
        "max_open_value": PLENTY,
        "max_orders_per_second": 10**7,
        "duplicate_window_s": 2,
        "max_loss": PLENTY,
        "restricted": ["TELC"],
    },
    "issue": {"OILG": {"reference_price": "100.00"}},
}
ROUND = 500


def rich_market():
    """The cases' market with deep pockets, open every day and all day, so that the wall clock can drive it."""
    rows = dict(market().rows)
    rows["Asset"] = [Asset(**{**row.__dict__, "free": PLENTY}) for row in rows["Asset"]]
    rows["Registry"] = [row for row in rows["Registry"] if not row.item_name.endswith("_session")]
    today = datetime.now(market().timezone).date()
    rows["Calendar"] = [Calendar(date=today + timedelta(days=days), working=True) for days in (0, 1)]
    return Reference(rows)


def distinct_orders(count):
    return [order(price=f"{98 + n % 400 / 100:.2f}", qty=10 + 10 * (n // 400)) for n in range(count)]


def _openpit():
    import openpit
    from openpit import account_adjustment as adjust
    from openpit import param
    from openpit.pretrade import policies

    size = policies.OrderSizeLimit(max_quantity=param.Quantity(str(10**7)), max_notional=param.Volume(str(10**10)))
    rate = policies.RateLimit(max_orders=10**7, window=timedelta(seconds=1))
    gate = (
        openpit.Engine.builder()
        .full_sync()
        .builtin(policies.build_order_validation())
        .builtin(policies.build_order_size_limit().broker_barrier(policies.OrderSizeBrokerBarrier(limit=size)))
        .builtin(policies.build_rate_limit().broker_barrier(policies.RateLimitBrokerBarrier(limit=rate)))
        .builtin(policies.build_spot_funds())
        .build()
    )
    funds = adjust.Amount(balance=param.AdjustmentAmount.absolute(param.PositionSize(str(PLENTY))))
    deposit = adjust.Adjustment(operation=adjust.BalanceOperation(asset="RUB"), amount=funds)
    gate.apply_account_adjustment(param.AccountId.from_int(1), [deposit])

    def build(fields):
        return openpit.Order(
            operation=openpit.OrderOperation(
                instrument=openpit.Instrument(fields["issue_name"], "RUB"),
                account_id=param.AccountId.from_int(fields["firmID"]),
                side=param.Side.BUY if fields["type"] == "B" else param.Side.SELL,
                trade_amount=param.TradeAmount.quantity(str(fields["qty"])),
                price=param.Price(fields["price"]),
            )
        )

    def check(fields):
        return gate.execute_pre_trade_dry_run(build(fields)).is_pass

    def reserve(fields):
        result = gate.execute_pre_trade(build(fields))
        result.reservation.commit()
        return result.ok

    return check, reserve


def microseconds(work, records):
    times = []
    for record in records:
        start = perf_counter_ns()
        accepted = work(record)
        times.append((perf_counter_ns() - start) / 1000)
        assert accepted, accepted
    return times


def measure(scale=1.0):
    records = distinct_orders(max(int(40_000 * scale), 2 * ROUND))
    engine = Engine(rich_market(), controls=CONTROLS, router=True)
    their_check, their_reserve = _openpit()
    times = {work: [] for work in (engine.check, their_check, engine.submit, their_reserve)}
    for start in range(0, len(records), ROUND):
        for work, taken in times.items():
            taken += microseconds(work, records[start : start + ROUND])
    check, checked, submit, reserved = (taken[ROUND:] for taken in times.values())
    return [
        Figure("check(dict), all controls", median(check), "openpit: build, check", median(checked), "µs", 2),
        Figure("submit, router", median(submit), "openpit: build, check, reserve", median(reserved), "µs", 4),
        Figure("check, p99", quantiles(check, n=100)[-1], "its p50", median(check), "µs", 3),
        Figure("submit, p99", quantiles(submit, n=100)[-1], "its p50", median(submit), "µs", 3),
    ]
