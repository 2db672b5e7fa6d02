"""The auction against a naive book, over seeded random orders on the T+0 market."""

import random
from collections import Counter
from decimal import Decimal

from tests.engine.naive_book import LOT, NaiveBook, Order
from tests.support import accept, cancel, engine, market_with, order, rows

OWNERS = [(firm, pair) for firm in ("ALFA", "BETA", "GAMA") for pair in ("P1", "P2", "P3")]
KINDS = ("limit",) * 6 + ("iceberg",) * 3 + ("immediate", "market", "all_or_none")


def rich_market():
    assets = ("M,RUR,,1000000000", "I,OILG,RF0000000101,10000000")
    return market_with(
        SettlPair=[f"{firm},{pair},GTS,RUR" for firm, pair in OWNERS],
        Asset=[f"{firm},{pair},{asset}" for firm, pair in OWNERS for asset in assets],
    )


def some_price(rng, shift):
    return Decimal(10000 + rng.randint(-3, 3) + shift) / 100


def some_order(rng, old=None):
    kind, buys = rng.choice(KINDS), old.buys if old else rng.random() < 0.5
    stop = bool(old.trigger) if old else rng.random() < 0.15
    shown, lean = LOT * rng.randint(1, 8), -1 if buys else 1
    price = old.price if old and old.price and rng.random() < 0.6 else some_price(rng, lean)
    return Order(
        id=old.id if old else 0,
        owner=old.owner if old else rng.choice(OWNERS),
        buys=buys,
        price=None if kind == "market" else price,
        shown=shown,
        hidden=LOT * rng.randint(1, 15) * (kind == "iceberg"),
        rests=kind in ("limit", "iceberg"),
        all_or_none=kind == "all_or_none",
        trigger=some_price(rng, -lean) if stop else None,
        budget=Decimal(shown * rng.choice((40, 100, 150))) if kind == "market" and buys else None,
    )


def as_message(naive, number):
    firm, pair = naive.owner
    message = order(firm, "B" if naive.buys else "A", naive.price or 0, naive.shown, res_qty=naive.hidden)
    message |= {"msg_action": "U" if naive.id else "N", "id": naive.id, "settl_pair": pair, "ext_id": number}
    message |= {"order_type": int(naive.price is not None), "all_non": int(naive.all_or_none)}
    message |= {"leave": int(naive.rests or naive.all_or_none or naive.price is None)}
    if naive.trigger:
        message |= {"catalyst": 0, "act_price": naive.trigger}
    if naive.trigger or naive.price is None:
        message["max_asset"] = (naive.budget or naive.left * 101) if naive.buys else naive.left
    return message


def compare_books(venue, book, trades):
    found = [(row["id"], row["qty"], row["res_qty"], row["state"] == "WAITING") for row in venue.table("Quote")]
    assert found == sorted((held.id, held.shown, held.hidden, bool(held.trigger)) for held in book.orders)
    names = ("init_quoteID", "conf_quoteID", "price", "qty")
    assert [tuple(row[name] for name in names) for row in venue.table("Trade")] == trades
    levels = Counter()
    for held in book.orders:
        levels["B" if held.buys else "A", held.price] += 0 if held.trigger else held.shown
    assert {(row["type"], row["price"]): row["qty"] for row in rows(venue, "Aggregate")} == +levels


def run(seed, reference, replies, commands=250):
    rng, venue, book, trades = random.Random(seed), engine(reference=reference), NaiveBook(), []
    for number in range(1, commands + 1):
        old = rng.choice(book.orders) if book.orders and rng.random() < 0.3 else None
        if old and rng.random() < 0.4:
            accept(venue, cancel(old.id, old.owner[0]))
            book.cancel(old.id)
            continue
        naive = some_order(rng, old)
        reply = venue.submit(as_message(naive, number))
        code, made = book.send(naive)
        assert (reply.reply_num, reply.id) == (code, naive.id * reply.ok), (seed, number, reply)
        trades += made
        replies.update([code, *["woken"] * any(incoming != naive.id for incoming, *_ in made)])
        if number % 50 == 0:
            compare_books(venue, book, trades)
    compare_books(venue, book, trades)


def test_the_book_agrees_with_a_naive_one():
    replies, reference = Counter(), rich_market()
    for seed in range(12):
        run(seed, reference, replies)
    assert replies.keys() == {211, 213, 214, 265, 266, 267, 384, 420, "woken"}
