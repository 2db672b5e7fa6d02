"""Records a walk-through: every position that its buttons can reach, and what the engine answers in each.

The page only follows this recording, so it holds no rule of its own.
"""

from collections.abc import Iterator
from datetime import datetime
from functools import cache
from typing import Any, NamedTuple

from messages_catalog.formats import FORMATS
from messages_catalog.replies import Reply
from messages_catalog.texts.teaching import guide as texts
from messages_catalog.wording import Language
from plaza_core.examples import market
from plaza_core.examples.sandbox import engine_after
from plaza_core.examples.scene import Record, Setting
from plaza_core.teaching import moves
from plaza_core.teaching.scenes import FIRMS, WALKS, Walk, messages_about

Row = dict[str, Any]


class Choice(NamedTuple):
    """`firm` is blank for the passing of time. `then` is the number of the position that follows."""

    firm: str
    message: Record
    reply: Reply
    then: int


class Position(NamedTuple):
    sent: tuple[Record, ...]
    """The shortest way here."""
    moment: str
    trades: list[Row]
    balances: list[Row]
    choices: list[Choice]


@cache
def record(name: str) -> list[Position]:
    walk = WALKS[name]
    positions = [_position((_tick(market.MORNING), *walk.setup))]
    numbers = {_key(positions[0]): 0}
    for here, position in enumerate(positions):
        engine = engine_after(Setting(setup=position.sent))
        for firm, message in _offers(position, walk):
            reply, then = engine.check(message), here
            if reply.ok:
                reached = _position((*position.sent, message))
                then = numbers.setdefault(_key(reached), len(positions))
                positions += [reached] * (then == len(positions))
            position.choices.append(Choice(firm, message, reply, then))
    return positions


def _tick(moment: str) -> Record:
    return {"msg": "Tick", "at": moment}


def _position(sent: tuple[Record, ...]) -> Position:
    engine = engine_after(Setting(setup=sent))
    moment = max(message.get("at", "") for message in sent)
    return Position(sent, moment, list(engine.table("Trade")), list(engine.table("Asset")), [])


def _key(position: Position) -> str:
    return repr((position.moment, position.trades, position.balances))


def _offers(position: Position, walk: Walk) -> Iterator[tuple[str, Record]]:
    if not position.trades:
        yield from (("ALFA", opening.message) for opening in walk.openings)
        return
    open_trades = [trade for trade in position.trades if _is_open(trade)]
    for trade in open_trades or position.trades[-1:]:
        yield from messages_about(trade, walk)
    if open_trades:
        yield from [("", _tick(moment)) for moment in walk.later if moment > position.moment][:1]


def _is_open(trade: Row) -> bool:
    return any(move.reply_num for move in moves.LIFECYCLES[trade["lifecycle"]].moves_from(trade["status"]))


def lifecycles_in(name: str) -> list[str]:
    return list(dict.fromkeys(trade["lifecycle"] for position in record(name) for trade in position.trades))


def script(name: str, lang: Language) -> dict[str, Any]:
    """The recording as the page reads it. Each distinct message and reply is written once, in `steps`."""
    positions = record(name)
    accounts = zip(*(position.balances for position in positions), strict=True)
    touched = [place for place, rows in enumerate(accounts) if any(row != rows[0] for row in rows)]
    steps: dict[str, tuple[int, Row]] = {}

    def number(step: Row) -> int:
        return steps.setdefault(repr(step), (len(steps), step))[0]

    shown = [
        {
            "moment": _when(position.moment, lang),
            "trades": [_trade(trade) for trade in position.trades],
            "balances": [_balance(position.balances[place], lang) for place in touched],
            "choices": [(number(_step(position, choice, lang)), choice.then) for choice in position.choices],
        }
        for position in positions
    ]
    return {"firms": list(FIRMS), "positions": shown, "steps": [step for _, step in steps.values()]}


def _when(moment: str, lang: Language) -> str:
    from babel.dates import format_datetime

    return format_datetime(datetime.fromisoformat(moment), "EEE d MMM, HH:mm", locale=lang)


def _trade(trade: Row) -> Row:
    status = trade["status"]
    seen = (status.for_initiator, status.for_confirmator or "—")
    return {"id": trade["id"], "lifecycle": trade["lifecycle"], "status": status.name, "seen": seen}


def _balance(row: Row, lang: Language) -> list[str]:
    return [row["firm_name"], row["name"], *(FORMATS["number"](row[name], lang) for name in ("free", "blocked"))]


def _step(position: Position, choice: Choice, lang: Language) -> Row:
    message = choice.message
    if choice.firm:
        about = next((trade for trade in position.trades if trade["id"] == message.get("id")), None)
        action = "Q" if "init_quoteID" in message else message["msg_action"]
        title = moves.action_title(action, lang, about and about["status"].name, choice.reply.reply_num)
        several = len({other.message.get("id") for other in position.choices if other.firm}) > 1
        title += f" #{message['id']}" if several else ""
    else:
        title = texts.WAIT.say(lang, moment=_when(message["at"], lang))
    return {"firm": choice.firm, "title": title, "message": message, "reply": choice.reply.as_dict(lang)}
