"""Placements of new issues (IPO)."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import common
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(
        201,
        "{issue} is still being placed, and takes no classic quotes until that ends",
        mend="Quote the issue once it has lost its IPO mark.",
    ),
    plaza(
        268,
        "Only the underwriter sells in the placement, and {firm} is not the underwriter of {issue}",
        unsent=why.DATA(what=why.PLACEMENT),
    ),
    plaza(269, "{firm} is not admitted as a buyer in the placement of {issue}", unsent=why.DATA(what=why.PLACEMENT)),
    plaza(
        270,
        "The placement of {issue} took orders from {start:moment} to {end:moment}",
        unsent=why.DATA(what=why.PLACEMENT),
    ),
    plaza(
        271,
        "The placement of {issue} is over: addressed orders can be neither sent nor withdrawn",
        unsent=why.DATA(what=why.PLACEMENT),
    ),
    plaza(
        383,
        "{issue} is still being placed, and takes no trade reports until that ends",
        mend="Bid in the placement with an order, or report the trade once the issue has lost its IPO mark.",
    ),
    plaza(422, "In a placement leave has to be {expected}, not {got:int}", slots="got expected", unsent=why.UNSTATED()),
    plaza(
        442, "An order in the placement of {issue} binds its sender, and cannot be cancelled", mend=common.ONLY_IMPROVE
    ),
    plaza(
        443,
        "In the placement of {issue} a bid cannot fall from {expected:number} to {got:number}",
        mend=common.ONLY_IMPROVE,
        slots="got issue",
    ),
    plaza(
        444,
        "In the placement of {issue} an order cannot shrink from {expected:number} to {got:number}",
        mend=common.ONLY_IMPROVE,
        slots="got issue",
    ),
    plaza(
        514,
        "In the placement of {issue} an ask cannot rise from {expected:number} to {got:number}",
        mend=common.ONLY_IMPROVE,
        slots="got issue",
    ),
    plaza(
        519,
        "An order in the placement of {issue} is final: it can be neither changed nor withdrawn",
        unsent=why.DATA(what=why.PLACEMENT),
    ),
    plaza(
        521,
        "Price {got:number} is on the wrong side ({relation}) of {nominal:number}, the face value of {issue}",
        unsent=why.DATA(what=why.PLACEMENT),
    ),
    plaza(
        522,
        "Price {got:number} outbids by too much: the next step reaches {expected:number}",
        unsent=why.DATA(what=why.PLACEMENT),
    ),
)
