"""The market that the simulator starts with. Every name and figure is made up."""

from datetime import date, timedelta
from typing import Any

from messages_catalog.spb.values import Pool
from plaza_core.spb.frames import Fields, Frame
from rules.calendar import WorkingDays

MEMBER, USD, SHARE, BOND = 1, 1, 10, 20
CLIENT = {"member_id": MEMBER, "entity_id": "C1", "entity_type": "CLIENT"}
_DAY_MS = 86_400_000
_EPOCH = date(1970, 1, 1)


def _row(msg: str, **fields: Any) -> Frame:
    return Frame(msg, 0, fields)


def example_rows(login: str, now_ns: int) -> list[Frame]:
    """One firm whose client has 10,000 dollars, 50 shares of ACME and 5 bonds, and has traded twice."""
    today = now_ns // 10**6 // _DAY_MS * _DAY_MS
    owned = {"trade_member_id": MEMBER}
    return [
        _row("Member", member_id=MEMBER, member_code="ALFA", member_type="Trade", name="Alfa Brokers"),
        _row("User", user_id=login, type="Wildcard", member_id=MEMBER, login_flags="IS_ACTIVE"),
        _row("ClearingAccount", code="A1", clearing_member_id=MEMBER, is_principal="Yes", **owned),
        _row("ClientGroup", code="G1", **owned),
        _row("Client", code="C1", has_client_group="Yes", client_group_id="G1", **owned),
        _row("OTCCode", code="ALFA", market_id=Pool.SPB, member_id=MEMBER),
        _row("Market", market_id=Pool.SPB, desc="SPB"),
        _row("TradeModes", trade_mode_id=1, name="Main"),
        _row("Currency", balance_id=USD, code="USD", min_volume="0.01"),
        _row("Issue", balance_id=SHARE, code="ACME", isin="XS0000000017", security_type="OrdinaryShare"),
        _row("Bond", balance_id=BOND, code="ACME30", isin="XS0000000025", face_value=1000, face_value_currency="USD"),
        *_traded(101, "ACME", SHARE, today, lot=10, accrued="0"),
        *_traded(102, "ACME30", BOND, today, lot=1, accrued="12.50"),
        _row("FundsUpdate", entity=CLIENT, free="10000.00", current="10000.00"),
        _row("PositionUpdate", entity=CLIENT, balance_id=SHARE, clear_amount=40),
        _row("PositionUpdate", entity=CLIENT, balance_id=SHARE + 1, **_DAYS_TRADING),
        _row("PositionUpdate", entity=CLIENT, balance_id=BOND, clear_amount=5),
        _row("RiskParams", entity=CLIENT, params=[{"type": "CheckFunds", "result": 1}]),
        _row("RiskRates", balance_id=SHARE, currency_id=USD, price=100, rate_down="0.2", rate_up="0.25"),
        _trade(login, 7001, "Buy", lots=3, price="99.50", volume="2985.00"),
        _trade(login, 7002, "Sell", lots=2, price="100.25", volume="2005.00"),
    ]


_DAYS_TRADING = {"amount_buy": 30, "value_buy": "2985.00", "amount_sell": 20, "value_sell": "2005.00"}


def _traded(number: int, symbol: str, asset: int, today: int, lot: int, accrued: str) -> list[Frame]:
    """An asset's T+2 obligation, and the instrument that trades it."""
    underlying = [{"balance_id": asset + 1, "qty": lot, "flags": "PRINCIPAL_OBLIGATION"}]
    period = {"start": today, "finish": today + _DAY_MS, "mode": "TimePriority", "currency_id": USD}
    day = _EPOCH + timedelta(milliseconds=today)
    shift = (WorkingDays({}).after(day, 2) - day).days
    delivery = {"date_exec": today + shift * _DAY_MS, "shift": shift, "accrued_interest": accrued}
    terms: Fields = {"type": "t", "price_increment": "0.01", "legs_count": 1, "trade_mode_id": 1, "curr_price": "USD"}
    terms["periods"] = [period | {"underlying": underlying, "markets": [Pool.SPB]}]
    return [
        _row("Spot", balance_id=asset + 1, code=f"{symbol}_T2", lot=1, underlying_id=asset, **delivery),
        _row("Instrument", instrument_id=number, symbol=symbol, status={"trading_status": "TRADING"}, **terms),
    ]


def _trade(login: str, number: int, side: str, lots: int, price: str, volume: str) -> Frame:
    assets = {"traded_balance_id": SHARE + 1, "measuring_balance_id": USD}
    cleared = {"deal_id": number, "clr_deal_id": number, "clr_deal_price": price, "amount": lots * 10, **assets}
    return _row(
        "Trade",
        user_id=login,
        account={"member_id": MEMBER, "account": "A1", "client_id": "C1"},
        instrument={"market_id": Pool.SPB, "instrument_id": 101},
        price=price,
        match_id=number,
        order_id=number,
        exec_market=Pool.SPB,
        dir=side,
        deals=[{"deal_price": price, "deal_id": number, "amount": lots}],
        clr_deals=[cleared | {"volume": volume, "dir": side}],
    )
