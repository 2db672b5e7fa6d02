"""The Moscow Exchange's return codes. Only those that Plaza Core itself answers with have arguments."""

from messages_catalog.codes import Code
from messages_catalog.codes.moex import accounts, auctions, clearing, negotiated, orders, ours, repo
from messages_catalog.wording import Domain

_ = Domain("moex_codes")
_TEXTS = orders.TEXTS | negotiated.TEXTS | auctions.TEXTS | repo.TEXTS | clearing.TEXTS | accounts.TEXTS


def _code(number: int) -> Code:
    variants = {name: _(text) for name, text in ours.VARIANTS.get(number, {}).items()}
    mend = _(ours.MENDS[number]) if number in ours.MENDS else None
    return Code("moex", number, _(_TEXTS[number]), variants, mend)


CODES = tuple(map(_code, sorted(_TEXTS)))
