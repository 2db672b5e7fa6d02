"""Statuses, order states and lifecycles."""

from typing import Any

from messages_catalog.statuses import OPEN_STATES, STATUS_BY_NAME, OrderState, Status
from messages_catalog.texts.teaching import labels
from messages_catalog.texts.teaching import lifecycles as texts
from messages_catalog.texts.teaching.rules import demand
from messages_catalog.wording import Language
from plaza_core.lifecycles import orders, trades
from plaza_core.lifecycles.machine import Lifecycle, Move, Party
from plaza_core.teaching import moves
from plaza_core.teaching.article import Article, Block, Figure, Heading, Line, Name, Row, basis, code_name, listed, row

State = Status | OrderState


def status_article(state: State, lang: Language) -> Article:
    homes = [lifecycle for lifecycle in moves.LIFECYCLES.values() if state in lifecycle.states]
    places = [_place(lifecycle, state, lang) for lifecycle in homes]
    facts: dict[str, Any] = {"title": texts.STATUS_TITLES[state.name].say(lang)}
    blocks: list[Block] = []
    if isinstance(state, Status):
        names = state.for_initiator, state.for_confirmator
        others = [name for name, named in STATUS_BY_NAME.items() if named is state and name not in (state.name, *names)]
        facts |= {"number": state.value, "initiator_sees": names[0], "confirmator_sees": names[1]}
        blocks += [
            row(labels.INITIATOR_SEES.say(lang), Name(names[0])),
            row(labels.CONFIRMATOR_SEES.say(lang), Name(names[1]) if names[1] else labels.NO_CONFIRMATOR.say(lang)),
            *(row(labels.ALSO_SPELT.say(lang), Name(name)) for name in others),
        ]
    for lifecycle, place in zip(homes, places, strict=True):
        blocks += _place_blocks(lifecycle, state, place, lang)
    kind, aside = ("status", f"{state.value} · ") if isinstance(state, Status) else ("order_state", "")
    about = texts.STATUSES[state.name].say(lang)
    return Article(kind, state.name, about, facts | {"lifecycles": places}, blocks, aside + facts["title"])


def lifecycle_article(name: str, lang: Language) -> Article:
    lifecycle, title = moves.LIFECYCLES[name], texts.LIFECYCLE_TITLES[name].say(lang)
    facts = {"title": title, "moves": [_move_facts(lifecycle, move, lang) for move in lifecycle.moves]}
    rows = [move_row(lifecycle, move, lang) for move in lifecycle.moves]
    return Article("lifecycle", name, texts.LIFECYCLES[name].say(lang), facts, rows, title)


def party_article(name: str, lang: Language) -> Article:
    return Article("party", name, texts.PARTIES[name].say(lang), {}, [])


def _is_aside(move: Move[Any]) -> bool:
    """Nobody waits for such a move: it only changes the record, or takes it back."""
    return move.dest in (move.source, Status.DEL)


def _moves_from(lifecycle: Lifecycle[Any], state: State) -> list[Move[Any]]:
    return sorted(lifecycle.moves_from(state), key=lambda move: (move.party is Party.CLOCK, _is_aside(move)))


def _place(lifecycle: Lifecycle[Any], state: State, lang: Language) -> dict[str, Any]:
    """A state's facts within one lifecycle."""
    onward = _moves_from(lifecycle, state)
    timed = [move for move in onward if move.party is Party.CLOCK]
    asked = [move for move in onward if move not in timed]
    return {
        "name": lifecycle.name,
        "acts_next": list(dict.fromkeys(move.party.value for move in asked if not _is_aside(move))),
        "blocked": _blocked(lifecycle, state, lang),
        "moves": [_move_facts(lifecycle, move, lang) for move in asked],
        "time": [_move_facts(lifecycle, move, lang) for move in timed],
        "refused": moves.refused_actions(lifecycle, state),
    }


def _blocked(lifecycle: Lifecycle[Any], state: State, lang: Language) -> str | None:
    if not moves.is_trade(lifecycle):
        reserves = lifecycle in (orders.ORDER, orders.ROUTED) and state in OPEN_STATES
        return labels.ORDER_RESERVE.say(lang) if reserves else None
    if lifecycle.options(state, trades.DELIVERY_DAY):
        return labels.OWED_UNTIL_DELIVERY.say(lang)
    party = moves.blocked_party(lifecycle, state)
    if party is Party.EITHER:
        return labels.OWED_BY_EXECUTOR.say(lang)
    return labels.OWED_BY.say(lang, party=texts.PARTY_TITLES[party]()) if party else None


def _place_blocks(lifecycle: Lifecycle[Any], state: State, place: dict[str, Any], lang: Language) -> list[Block]:
    parties = [texts.PARTY_TITLES[party].say(lang) for party in place["acts_next"]]
    refused = [
        part for action, code in place["refused"].items() for part in (", ", Name(action), " → ", code_name(code))
    ]
    timed = [f"{move['title']} → {move['to']}" for move in place["time"]]
    return [
        Heading([Name(texts.LIFECYCLE_TITLES[lifecycle.name].say(lang), "lifecycle", lifecycle.name)]),
        Figure(lifecycle.name, state.name),
        row(labels.ACTS_NEXT.say(lang), *listed(parties) or [labels.NOBODY.say(lang)]),
        row(labels.BLOCKED.say(lang), place["blocked"] or labels.NOTHING.say(lang)),
        row(labels.TIME_ALONE.say(lang), "; ".join(timed) or labels.TIME_DOES_NOTHING.say(lang)),
        *(move_row(lifecycle, move, lang) for move in _moves_from(lifecycle, state)),
        *([row(labels.REFUSED_HERE.say(lang), "msg_action ", *refused[1:])] if refused else []),
    ]


def _move_facts(lifecycle: Lifecycle[Any], move: Move[Any], lang: Language) -> dict[str, Any]:
    return {
        "from": move.source and move.source.name,
        "to": move.dest.name,
        "party": move.party.value,
        "title": moves.move_title(move, lang),
        "message": moves.message_of(lifecycle, move),
        "reply_num": move.reply_num,
        "effects": [effect.value for effect in move.effects],
        "rules": [guard.__name__ for guard in move.guards],
        "documented": move.documented,
        "source": move.section,
    }


def move_row(lifecycle: Lifecycle[Any], move: Move[Any], lang: Language) -> Row:
    start = Name(move.source.name, "status") if move.source else labels.START.say(lang)
    who = f"{texts.PARTY_TITLES[move.party].say(lang).capitalize()}: {moves.move_title(move, lang)}  "
    lines: list[Line] = [[who, basis(move.section, move.documented, lang)]]
    if message := moves.message_of(lifecycle, move):
        fields = " ".join(str(value) if name == "msg" else f"{name}={value}" for name, value in message.items())
        reply: Line = [] if move.reply_num is None else [f" → {labels.REPLY.say(lang)} ", code_name(move.reply_num)]
        lines.append([Name(fields), *reply])
    conditions = [demand(guard.__name__) for guard in move.guards]
    if move.edit_pending is not None:
        conditions.append(labels.EDIT_WAITS if move.edit_pending else labels.NO_EDIT_WAITS)
    if move.effects:
        lines.append([" ".join(texts.EFFECTS[effect].say(lang) for effect in move.effects)])
    if conditions:
        lines.append([" ".join(text.say(lang) for text in (labels.ONLY_IF, *conditions))])
    return Row([start, " ──▶ " if move.documented else " ╌╌▶ ", Name(move.dest.name, "status")], lines, move.documented)
