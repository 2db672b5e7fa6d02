"""The words of reconciliation."""

from collections.abc import Iterable

from messages_catalog.wording import Domain, Phrase

_ = Domain("reconcile")

# Errors
BOTH_STDIN = _("Only one of the two files can be standard input")
UNKNOWN_SETTING = _("{key}: “{got}” is unknown. It may be: {options:list}")
BAD_SETTING = _("{key}: “{got}” does not fit. Write it like this: {example}")
NO_NUMBERS = _("{file} has no column of trade numbers to pair by. Name it in --config, or leave out --pair-by id")
NOTHING_TO_PAIR_BY = _(
    "Without common trade numbers, both files need a quantity, and both a price or a volume. Name the columns in "
    "--config"
)
NOTHING_TO_COMPARE = _(
    "The files have no field in common to compare, beyond the trade number. Name the columns in --config"
)
EMPTY_DATABASE = _("{name} holds no trades and no fills")

# Remarks on a whole run
PAIRED_BY_TERMS = _("Rows are paired by their terms, not by a common trade number: {terms:list}.")
SOME_BY_TERMS = _("Rows without a trade number ({count:number}) are paired by their terms: {terms:list}.")
NO_PROPOSALS = _(
    "More than {limit:number} rows have no partner, so no matches are proposed. Are these the right files?"
)
MIRRORED = _(
    "Their file is read as the counterparty's view: their purchase is our sale. The sides are opposite in "
    "{count:number} of {total:number} pairs. If that is wrong, give --view same."
)
SOME_MIRRORED = _(
    "Pairs that name the two firms the other way round ({count:number}) are read as the counterparty's view."
)
TRY_VIEW = _(
    "The sides are opposite in {count:number} of {total:number} pairs. If their file is the counterparty's view, "
    "give --view counterparty."
)
TRY_ACCEPT = _("If {cause} is only how one side writes its file, --accept {cause} counts such pairs as matched.")
TRY_TERMS = _(
    "Most pairs differ. If each side numbers its trades itself, give --pair-by terms; if one field is to blame, "
    "--ignore it."
)
COMPARED = _("Compared: {fields:list}.")
NOT_COMPARED = _("Not compared, being ignored or without a like column on the other side: {fields:list}.")
LOTS_AS_PIECES = _(
    "The quantities {where} are in lots and the other side's in pieces, so they are multiplied by the lot."
)
SIDE_FROM_SIGN = _(
    "There is no side {where}, so a negative quantity is read as a sale and a positive one as a purchase."
)
NKD_AS_TOTAL = _(
    "The accrued interest {where} is for one bond and the other side's for the trade, so it is multiplied by the "
    "quantity."
)
NKD_INTO_VOLUME = _("The volumes {where} are without accrued interest and the other side's include it, so it is added.")
NAME_THE_COLUMN = _(
    "No column was recognised {where} for {fields:list}, so a difference there goes unseen. If it is among "
    "{columns:list}, name it under [{party}.columns] in --config."
)
FEW_NUMBERS_MEET = _(
    "Few trade numbers meet, though the terms do. If each side numbers its trades itself, give --pair-by terms."
)
TOLERATED = _("Tolerances: {limits:list}.")
ACCEPTED = _("Pairs counted as matched despite {cause}: {count:number}.")
NO_CURRENCY_NAMED = _(
    "XXX stands for money whose currency neither file names. Give --ref, or `currency` in the config."
)
UNVALUED = _("Breaks whose money cannot be told from the files, and is in no total: {count:number}.")

# Explanations
IN_FILE = {
    "ours": _("in our file"),
    "theirs": _("in their file"),
}
MISSING = _("The trade is not {where}.")
ROW_AGAIN = _("This row repeats row {row:int} {where}.")
NUMBER_AGAIN = _("Row {row:int} {where} has the same number, with other terms.")
UNREADABLE = _("Row {row:int} {where} cannot be read: {problem}.")
UNREADABLE_CELL = _("Row {row:int} {where}, column “{column}”: {problem}.")
UNEXPLAINED = _("No known cause reproduces the difference in: {fields:list}.")
SUPPORTS = _("The formulas support the figures {where}.")
SEEN_AS_OURS = _("Their row is the counterparty's view, so both firms claim the same side.")
SIDE_FLIPPED = _("One side has a purchase where the other has a sale.")
SIGN_CONVENTION = _("The same figures have a minus sign {where}: {fields:list}.")
LOTS_VS_PIECES = _("The quantity {where} is in lots: {lots:number} × {size:number} = {pieces:number} pieces.")
PRICE_IN_MONEY = _(
    "The price {where} is money for one bond ({money:number}), not {percent:number}% of the nominal of "
    "{nominal:number}."
)
PERCENT_AS_MONEY = _(
    "The volume {where} takes the price of {percent:number} for money, though it is a percentage of the nominal "
    "of {nominal:number}."
)
NKD_TOTAL = _(
    "The accrued interest {where} is the whole trade's ({total:number}): {nkd:number} for each of {qty:number} bonds."
)
NKD_ONCE = _("The volume {where} has the accrued interest of {nkd:number} once, not for each of {qty:number} bonds.")
NKD_OMITTED = _(
    "The volume {where} leaves out the accrued interest: {nkd:number} × {qty:number} comes to {total:number}."
)
NKD_TOTAL_OMITTED = _("The volume {where} leaves out the trade's accrued interest of {total:number}.")
NKD_BLANK = _("The accrued interest of {nkd:number} is not shown {where}.")
COMMISSION_INCLUDED = _("The volume {where} has the commission of {fee:number} counted in.")
CURRENCY_CONVERTED = _("It is one amount at the reference rates, but we pay in {ours} and they in {theirs}.")
ROUNDING = _("The two sides round differently: {fields:list}.")
AMORTISED_NOMINAL = _(
    "The volume {where} rests on the nominal of {issued:number}, and the other on the amortised {left:number}."
)
SHIFTED_BY = _("{field} {days}")
DATE_SHIFT = _("Their date is shifted from ours, in calendar days: {shifts:list}.")
DATE_SHIFT_AND = _(
    "Their date is shifted from ours, in calendar days: {shifts:list}. These follow from it: {fields:list}."
)
REPO_DAY_COUNT = _(
    "The repurchase price {where} counts the term as {days:int}/{year:int} of a year, where the venue counts "
    "{due_days:int}/365."
)
TIME_ZONE = _(
    "Their clock differs from ours by exactly {hours} h. If a file is in another time zone, name it with "
    "--ours-zone or --theirs-zone."
)
STATUS_LAG = _("The trade is still {status} {where}. Missing there: {steps:list}.")
ONLY_NUMBER_DIFFERS = _("All the terms agree; only the trade numbers do not.")
NEAR_MATCH = _("These rows agree in everything but: {fields:list}.")
SPLIT = _("Several fills {where} ({count:int}) add up to the quantity of {qty:number}, at the same price on average.")

# Headings
TITLE = _("Reconciliation of trades")
PARTIES = {
    "ours": _("Ours"),
    "theirs": _("Theirs"),
}
ROWS = {
    "ours": _("Our rows"),
    "theirs": _("Their rows"),
}
ROW = {
    "ours": _("Our row"),
    "theirs": _("Their row"),
}
MATCHED = _("Matched pairs")
BREAKS = _("Breaks")
BY_CAUSE = _("Breaks by cause")
AT_STAKE = _("Money at stake")
AT_STAKE_BY_CAUSE = _("Money at stake by cause")
CURRENCY = _("Currency")
TRADE = _("Trade")
CAUSE = _("Cause")
DIFFERENCES = _("Ours ≠ theirs")
EXPLANATION = _("Explanation")
SUPPORTED = _("Formulas support")
PROPOSALS = _("Proposals")
PROPOSAL = _("Proposal")
PROPOSED = {
    "near_match": _("Proposed near match"),
    "split": _("Proposed one-to-many match"),
}
PROPOSALS_ARE_GUESSES = _("Proposals are guesses: their rows still count as breaks.")
MAPPING = _("How the columns were read")
FILE = _("File")
COLUMN = _("Column")
FIELD = _("Field")
AT_ROW = {
    "ours": _("our row {rows:list}"),
    "theirs": _("their row {rows:list}"),
}
MORE_BREAKS = _("Breaks not shown here: {count:number}. --report and --json hold them all.")
TOTALS = _(
    "Our rows: {ours:number}. Their rows: {theirs:number}. Matched pairs: {matched:number}. Breaks: {breaks:number}."
)
GROUPS = {
    "differs": _("Differs, cause unknown"),
    "only_ours": _("Only in our file"),
    "only_theirs": _("Only in their file"),
    "duplicate": _("Duplicate"),
    "unreadable": _("Unreadable row"),
    "side_flipped": _("Side flipped"),
    "sign_convention": _("Opposite sign"),
    "lots_vs_pieces": _("Lots against pieces"),
    "price_percent_vs_money": _("Price in percent against money"),
    "date_shift": _("Date shifted"),
    "nkd_total_vs_per_bond": _("Accrued interest: total against per bond"),
    "nkd_omitted": _("Accrued interest left out"),
    "commission_included": _("Commission inside the volume"),
    "currency_converted": _("Another payment currency"),
    "repo_day_count": _("Repo day count"),
    "rounding": _("Rounding"),
    "amortised_nominal": _("Amortised nominal"),
    "time_zone": _("Time zone"),
    "status_lag": _("Status lags behind"),
}
SIDE_WORDS = {
    "P": _("purchase"),
    "S": _("sale"),
}
FIELDS = {
    "issue_name": _("issue"),
    "i_code": _("issue code"),
    "init_action": _("side"),
    "conf_action": _("counterparty's side"),
    "price": _("price"),
    "qty": _("quantity"),
    "volume": _("volume"),
    "nkd_1": _("accrued interest"),
    "nominal": _("nominal"),
    "rate": _("repo rate"),
    "new_price": _("repurchase price"),
    "commission": _("commission"),
    "price_currency": _("price currency"),
    "payment_currency": _("payment currency"),
    "trade_date": _("trade date"),
    "trade_moment": _("time"),
    "delivery_date": _("delivery date"),
    "status": _("status"),
    "init_name": _("firm"),
    "conf_name": _("counterparty"),
    "init_pair": _("account"),
}

# The steps of a lifecycle
STEP = _("{action} by {party}, to {status}")
STEP_BY_CLOCK = _("the passing of its time, to {status}")
PARTY_NAMED = _("{party} {firm}")
ACTIONS = {
    "A": _("the confirmation (A)"),
    "B": _("the delivery (B)"),
    "D": _("the cancellation (D)"),
    "T": _("the next step (T)"),
}
ACTORS = {
    "initiator": _("the initiator"),
    "confirmator": _("the confirmator"),
    "either": _("either side"),
    "seller": _("the seller"),
    "borrower": _("the borrower"),
    "creditor": _("the creditor"),
    "other": _("the side that has not executed yet"),
}


def title_of(field: str) -> Phrase | str:
    """A field that has no everyday name goes by its name in the Trade table."""
    return FIELDS[field]() if field in FIELDS else field


def titles_of(fields: Iterable[str]) -> list[Phrase | str]:
    return [title_of(field) for field in fields]
