"""Causes of a difference in quantity, price, accrued interest or volume."""

from decimal import ROUND_DOWN, ROUND_HALF_EVEN, ROUND_HALF_UP, Decimal

from messages_catalog.texts import reconcile as texts
from rules.booking import Booking
from rules.causes.finding import Dispute, Finding, place
from rules.formulas import (
    CENT,
    EXACT,
    ONE,
    ZERO,
    add,
    convert,
    divide,
    multiply,
    piece_value,
    remainder,
    round_money,
    round_price,
    subtract,
)


def sign_convention(dispute: Dispute) -> Finding | None:
    ours, theirs = dispute.ours.values, dispute.theirs.values
    figures = dispute.fields & {"qty", "volume", "nkd_1", "commission"}
    fields = {name for name in figures if not add(ours.get(name, ZERO), theirs.get(name, ZERO))}
    if not fields:
        return None
    negative = dispute.ours if ours[min(fields)] < 0 else dispute.theirs
    return Finding(fields, texts.SIGN_CONVENTION(where=place(negative), fields=texts.titles_of(sorted(fields))))


def lots_vs_pieces(dispute: Dispute) -> Finding | None:
    if "qty" not in dispute.fields:
        return None
    lots, pieces = sorted((dispute.ours, dispute.theirs), key=lambda booking: booking.qty)
    if lots.qty <= 0 or remainder(pieces.qty, lots.qty):
        return None
    size = Decimal(int(divide(pieces.qty, lots.qty)))
    known = pieces.lot or lots.lot
    if size != known and (known or not _looks_like_a_lot(size, lots, pieces)):
        return None
    # Each side may also have worked its volume out from its own number.
    scaled = lots.volume == lots.formula(qty=lots.qty) and pieces.volume == pieces.formula(qty=pieces.qty)
    fields = {"qty", "volume"} if scaled and lots.price == pieces.price else {"qty"}
    return Finding(fields, texts.LOTS_VS_PIECES(where=place(lots), lots=lots.qty, size=size, pieces=pieces.qty))


def _looks_like_a_lot(size: Decimal, lots: Booking, pieces: Booking) -> bool:
    """With no lot size to go by: a usual size, and no volume that shows the smaller number to be pieces."""
    if lots.volume and pieces.volume and lots.volume == lots.formula(qty=lots.qty) and lots.volume != pieces.volume:
        return False
    if pieces.volume and pieces.volume == pieces.formula(qty=lots.qty):
        return False
    if lots.units.qty == "lots" != pieces.units.qty and lots.volume and lots.volume == lots.formula(qty=pieces.qty):
        return True
    return _is_power_of_ten(size) and (lots.volume == pieces.volume or not (lots.volume and pieces.volume))


def price_percent_vs_money(dispute: Dispute) -> Finding | None:
    for percent, money in dispute.both_ways() if dispute.ours.is_bond or dispute.theirs.is_bond else ():
        if "price" in dispute.fields and (nominal := percent.nominal or money.nominal or _implied_nominal(percent)):
            prices = (piece_value(percent.price, nominal, nkd) for nkd in (ZERO, percent.nkd_per_bond))
            if any(money.price in (price, round_price(price), round_money(price)) for price in prices):
                said = texts.PRICE_IN_MONEY(
                    where=place(money), percent=percent.price, nominal=nominal, money=money.price
                )
                return Finding({"price", "price_currency"}, said, percent.party)
        if dispute.fields & {"price", "volume"} == {"volume"} and percent.nominal and percent.holds():
            as_money = (money.formula(nominal=Decimal(100), nkd=nkd) for nkd in (ZERO, percent.nkd_per_bond))
            if money.volume in as_money:
                said = texts.PERCENT_AS_MONEY(where=place(money), percent=percent.price, nominal=percent.nominal)
                return Finding({"volume"}, said, percent.party)
    return None


def nkd_total_vs_per_bond(dispute: Dispute) -> Finding | None:
    if not dispute.fields & {"nkd_1", "volume"} or not (dispute.ours.is_bond or dispute.theirs.is_bond):
        return None
    for each, other in dispute.both_ways():
        qty, nkd = max(each.pieces, other.pieces), each.nkd
        if qty <= 1 or not nkd:
            continue
        gap = subtract(other.volume, each.volume)
        total = round_money(multiply(nkd, qty))
        # An exchange works the total out from the unrounded figure.
        if "nkd_1" in dispute.fields and (other.nkd == total or round_money(divide(other.nkd, qty)) == nkd):
            per_bond = each.paid(multiply(subtract(other.nkd, nkd), qty))
            fields = {"nkd_1", "volume"} if is_gap(gap, per_bond) else {"nkd_1"}
            return Finding(fields, texts.NKD_TOTAL(where=place(other), nkd=nkd, qty=qty, total=other.nkd), each.party)
        if nkd == other.nkd and is_gap(gap, each.paid(multiply(nkd, subtract(ONE, qty)))):
            return Finding({"volume"}, texts.NKD_ONCE(where=place(other), nkd=nkd, qty=qty), each.party)
    return None


def nkd_omitted(dispute: Dispute) -> Finding | None:
    if not dispute.fields & {"nkd_1", "volume"} or not (dispute.ours.is_bond or dispute.theirs.is_bond):
        return None
    for full, bare in dispute.both_ways():
        qty, gap = max(full.pieces, bare.pieces), subtract(full.volume, bare.volume)
        blank = {"nkd_1"} if full.nkd and not bare.nkd else set()
        for nkd in (full.nkd_per_bond, bare.nkd_per_bond) if bare.volume and qty else ():
            total = full.paid(multiply(nkd, qty))
            if total and is_gap(gap, total):
                said = texts.NKD_OMITTED(where=place(bare), nkd=round_money(nkd), qty=qty, total=gap)
                right = bare if full.is_pseudo_repo or bare.is_pseudo_repo else full
                return Finding({"volume", *blank}, said, right.party)
        # A heading such as NKD does not say whether the figure is the whole trade's.
        if bare.volume and gap > 0 and gap in (full.nkd, bare.nkd) and full.holds() is not True:
            return Finding({"volume", *blank}, texts.NKD_TOTAL_OMITTED(where=place(bare), total=gap), full.party)
        if blank and "volume" not in dispute.fields:
            return Finding(blank, texts.NKD_BLANK(where=place(bare), nkd=full.nkd), full.party)
    return None


def commission_included(dispute: Dispute) -> Finding | None:
    for gross, net in dispute.both_ways() if "volume" in dispute.fields else ():
        fee = gross.values.get("commission", ZERO).copy_abs()
        if fee and subtract(gross.volume, net.volume).copy_abs() == fee and not gross.holds():
            return Finding({"volume"}, texts.COMMISSION_INCLUDED(where=place(gross), fee=fee))
    return None


def currency_converted(dispute: Dispute) -> Finding | None:
    ours, theirs = dispute.ours, dispute.theirs
    rates = ours.issue.rates
    if "payment_currency" not in dispute.fields or ours.currency not in rates or theirs.currency not in rates:
        return None
    converted = any(
        one.volume and other.volume == round_money(convert(one.volume, rates[one.currency], rates[other.currency]))
        for one, other in dispute.both_ways()
    )
    if not converted and not (ours.holds() and theirs.holds() and not dispute.fields & {"price", "qty", "nkd_1"}):
        return None
    return Finding({"payment_currency", "volume"}, texts.CURRENCY_CONVERTED(ours=ours.currency, theirs=theirs.currency))


def rounding(dispute: Dispute) -> Finding | None:
    ours, theirs = dispute.ours, dispute.theirs
    fields = {
        name
        for name in dispute.fields & {"price", "nkd_1", "new_price", "rate", "commission"}
        for one, other in dispute.both_ways()
        if _is_rounded(one.values.get(name, ZERO), other.values.get(name, ZERO))
    }
    if "volume" in dispute.fields and ours.volume and theirs.volume:
        terms = dispute.fields & {"price", "nkd_1", "qty"}
        follows = terms and terms <= fields and ours.formula() == ours.volume and theirs.formula() == theirs.volume
        if follows or (terms <= fields and any(_volume_is_rounded(*pair) for pair in dispute.both_ways())):
            fields.add("volume")
    return Finding(fields, texts.ROUNDING(fields=texts.titles_of(sorted(fields)))) if fields else None


def _is_rounded(coarse: Decimal, fine: Decimal) -> bool:
    """To two places or more: a spreadsheet drops final zeros, so 101.5 is no proof of rounding to one."""
    unit = min(CENT, ONE.scaleb(int(coarse.normalize(EXACT).as_tuple().exponent), EXACT))
    modes = (ROUND_HALF_UP, ROUND_HALF_EVEN, ROUND_DOWN)
    return bool(coarse) and any(fine.quantize(unit, mode, EXACT) == coarse for mode in modes)


def _volume_is_rounded(coarse: Booking, fine: Booking) -> bool:
    """The last kopeck went the other way, the kopecks are gone, or each piece was rounded before it was multiplied."""
    if subtract(coarse.volume, fine.volume).copy_abs() <= CENT:
        return True
    if coarse.volume == fine.volume.quantize(ONE, ROUND_HALF_UP, EXACT):
        return True
    piece = fine.paid(piece_value(fine.price, fine.nominal, fine.nkd_in_volume))
    return piece is not None and bool(fine.holds()) and coarse.volume == multiply(round_money(piece), fine.pieces)


def amortised_nominal(dispute: Dispute) -> Finding | None:
    if not dispute.fields & {"volume", "nominal"} or dispute.fields & {"price", "qty"}:
        return None
    for whole, reduced in dispute.both_ways():
        issued, left = (_implied_nominal(booking) for booking in (whole, reduced))
        if not issued or not left or left >= issued:
            continue
        stated = [whole.values.get("nominal"), reduced.values.get("nominal")] == [issued, left]
        current = whole.issue.nominal
        if stated or (_is_power_of_ten(issued) and _is_plausible_remainder(left, issued, reduced)):
            said = texts.AMORTISED_NOMINAL(where=place(whole), issued=issued, left=left)
            right = whole.party if current == issued else reduced.party if current == left else None
            return Finding({"volume", "nominal"}, said, right)
    return None


def _is_plausible_remainder(left: Decimal, issued: Decimal, reduced: Booking) -> bool:
    """A known nominal, or else one so round that a slip in the volume would hardly land on it."""
    return left == reduced.nominal or not remainder(left, divide(issued, 40))


def _implied_nominal(booking: Booking) -> Decimal | None:
    """The nominal with which the formula gives this bond's volume, if one does."""
    unit = booking.paid(booking.pieces)
    if not (booking.is_bond and booking.price and booking.volume and unit):
        return None
    clean = subtract(divide(booking.volume, unit), booking.nkd_in_volume)
    implied = divide(multiply(clean, 100), booking.price)
    for nominal in (booking.nominal, implied.quantize(ONE, ROUND_HALF_UP, EXACT)):
        if nominal and nominal > 0 and booking.formula(nominal=nominal) == booking.volume:
            return nominal
    return None


def is_gap(gap: Decimal, amount: Decimal | None) -> bool:
    """Each volume was rounded on its own, so a part that is not whole kopecks may show rounded either way."""
    return amount is not None and bool(gap) and subtract(gap, amount).copy_abs() < CENT


def _is_power_of_ten(number: Decimal) -> bool:
    return number > 1 and number.normalize(EXACT).as_tuple().digits == (1,)
