"""The Moscow Exchange's return codes. Only those that Plaza Core itself answers with have arguments."""

from messages_catalog.codes import Code
from messages_catalog.codes.moex import accounts, auctions, clearing, negotiated, orders, repo
from messages_catalog.wording import Domain

_ = Domain("moex_codes")
_TEXTS = orders.TEXTS | negotiated.TEXTS | auctions.TEXTS | repo.TEXTS | clearing.TEXTS | accounts.TEXTS

CODES = tuple(Code("moex", number, _(text)) for number, text in sorted(_TEXTS.items()))
