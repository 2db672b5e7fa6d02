"""How the simulated venue answers a LimitRequest."""

from decimal import Decimal

from messages_catalog.spb.values import Direction, LimitFlags, LimitMode, TransferType
from plaza_core.errors import PlazaError
from plaza_core.spb.encoder import encode
from plaza_core.spb.frames import Fields
from plaza_core.spb.limits import flattened
from plaza_core.spb.simulator.store import Store
from rules.formulas import EXACT, ZERO, add
from rules.spb import check_limit_request

_SHORT_OF_MONEY = 2700
"""From here the codes go in pairs, money then assets, in the order of `EntityType`."""
_BAD_AMOUNT = 1103
_FORCED = LimitFlags.FORCED_UPDATE | LimitFlags.FORCED_ASSET_UPDATE


class Clearing:
    """A currency's limit is the holder's free funds; any other asset's is its position."""

    def __init__(self, store: Store, login: str) -> None:
        self._store, self._login = store, login
        self._used_ids: set[str] = set()

    def change_limit(self, request: Fields) -> tuple[str, Fields]:
        """The answer's name and fields, without its header."""
        flat = flattened(request)
        if violations := check_limit_request(flat, self._store, self._used_ids):
            return "RejectReport", {"reason": violations[0].reply_num, "message": violations[0].field}
        self._used_ids.add(flat["clorder_id"])
        change = request["amount"] if request["mode"] == LimitMode.Enrolment else EXACT.minus(request["amount"])
        is_money = self._store.find("Currency", request) is not None
        msg, row, rest = self._funds(request, change) if is_money else self._position(request, change)
        if rest < 0 and change < 0 and not request["flags"] & _FORCED:
            return "RejectReport", {"reason": _SHORT_OF_MONEY + 2 * flat["entity_type"] + (not is_money)}
        try:
            encode(msg, row)
        except PlazaError:
            return "RejectReport", {"reason": _BAD_AMOUNT, "message": "amount"}
        self._store.publish(msg, row | {"topic_header": {}})
        self._store.publish("Transfer", self._transfer(request))
        terms = {name: value for name, value in request.items() if name != "user_header"}
        return "LimitReport", terms | {"amount_rest": rest}

    def _funds(self, request: Fields, change: Decimal) -> tuple[str, Fields, Decimal]:
        key = {"entity": request["entity"]}
        row = self._store.find("FundsUpdate", key) or key
        row = row | {name: add(row.get(name, ZERO), change) for name in ("free", "current")}
        return "FundsUpdate", row, row["free"]

    def _position(self, request: Fields, change: Decimal) -> tuple[str, Fields, Decimal]:
        key = {"entity": request["entity"], "balance_id": request["balance_id"], "extra_key": 0}
        row = self._store.find("PositionUpdate", key) or key
        row = row | {"clear_amount": add(row.get("clear_amount", ZERO), change)}
        return "PositionUpdate", row, row["clear_amount"]

    def _transfer(self, request: Fields) -> Fields:
        entity = request["entity"]
        holder = "account" if entity["entity_type"] > 1 else "client_id"
        transfer = {
            "transfer_id": self._store.last_seq["Trades"] + 1,
            "balance_id": request["balance_id"],
            "dir": Direction.Buy if request["mode"] == LimitMode.Enrolment else Direction.Sell,
            "transfer_type": TransferType.LimitChange,
            "amount": request["amount"],
        }
        account = {"member_id": entity["member_id"], holder: entity["entity_id"]}
        return {"user_id": self._login, "account": account, "transfer": transfer}
