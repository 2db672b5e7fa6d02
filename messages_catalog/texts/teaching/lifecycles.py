"""What each status, lifecycle, party, action and effect means."""

from messages_catalog.wording import Domain

_ = Domain("teaching")

STATUS_TITLES = {
    "NEW": _("Unconfirmed"),
    "COM": _("Confirmed"),
    "VXI": _("Initiator asks to cancel"),
    "VXC": _("Confirmator asks to cancel"),
    "CXL": _("Cancelled"),
    "DEL": _("Deleted"),
    "ONE": _("Registered"),
    "NEI": _("Unconfirmed"),
    "COB": _("Settled"),
    "BAC": _("Awaits repurchase"),
    "BAA": _("Borrower has confirmed"),
    "BAX": _("Overdue"),
    "BAY": _("Overdue, borrower confirmed"),
    "NEO": _("Unconfirmed"),
    "EOM": _("Awaits delivery"),
    "EOA": _("One side has executed"),
    "NSI": _("Known by name only"),
    "COS": _("Known by name only"),
    "NEN": _("Unconfirmed"),
    "NOM": _("Awaits delivery"),
    "CON": _("Delivered"),
    "NEL": _("Known by name only"),
    "ACTIVE": _("In the book"),
    "WAITING": _("Sleeping stop"),
    "SUSPENDED": _("Out for the evening"),
    "CANCELLING": _("Cancel sent"),
    "FILLED": _("Filled"),
    "DROPPED": _("Rest dropped"),
    "CANCELLED": _("Withdrawn"),
    "EXPIRED": _("Expired"),
    "ENDED": _("Ended by the venue"),
}

STATUSES = {
    "NEW": _(
        "One firm has reported a trade that settles outside the venue. It binds nobody until the other firm "
        "confirms the same terms."
    ),
    "COM": _(
        "Both sides have agreed, and the trade binds them. Money and securities move outside the venue, so no "
        "balance changes here."
    ),
    "VXI": _(
        "The initiator has asked to cancel a confirmed trade. The trade still stands until the confirmator agrees."
    ),
    "VXC": _(
        "The confirmator has asked to cancel a confirmed trade. The trade still stands until the initiator agrees."
    ),
    "CXL": _("Both sides have agreed to cancel a trade that was confirmed. Nobody owes anything for it."),
    "DEL": _(
        "The report was withdrawn before anyone confirmed it: by its initiator or, on T+0, by the end of the "
        "session. There never was a trade."
    ),
    "ONE": _("A trade made over the counter is on record. Only one firm reports it, so there is nobody to confirm it."),
    "NEI": _(
        "One firm has reported a T+0 trade, or the first leg of a repo, and what it owes is already blocked. The "
        "other firm must confirm within the session."
    ),
    "COB": _(
        "The trade is settled on the venue's own accounts: money and securities have changed hands. An evening "
        "trade bears this status at once, and its assets move on the next working day."
    ),
    "BAC": _(
        "The second leg of a repo exists and waits for its date. On that day the borrower confirms first. Until "
        "then the creditor may propose another price or date."
    ),
    "BAA": _(
        "The borrower has confirmed the repurchase, and what it must return is blocked. The creditor's confirmation"
        " settles it."
    ),
    "BAX": _(
        "The day of the repurchase has passed without the borrower's confirmation. It can still settle for five "
        "working days, the borrower first."
    ),
    "BAY": _(
        "The repurchase is overdue, and only the borrower has confirmed it. The creditor can settle it up to five "
        "working days after its date."
    ),
    "NEO": _(
        "One firm has reported a T+N trade, which settles at the venue on a later day. It waits for the other firm "
        "to confirm, with T and not with A."
    ),
    "EOM": _("A T+N trade is confirmed and waits for its delivery date. On that day either side may execute first."),
    "EOA": _(
        "One side of a T+N trade has executed, and what it owes is blocked. The trade settles when the other side "
        "does the same."
    ),
    "NSI": _(
        "The manual lists this status, with names that follow the pattern of an unconfirmed report. It gives no "
        "transitions, so the engine never sets it."
    ),
    "COS": _(
        "The manual lists this status, with names that follow the pattern of a confirmed trade. It gives no "
        "transitions, so the engine never sets it."
    ),
    "NEN": _(
        "One firm has reported a trade in state bonds that are delivered through the National Bank of Ukraine. It "
        "waits for the other firm to confirm."
    ),
    "NOM": _(
        "A trade through the National Bank of Ukraine is confirmed. It waits for the seller to deliver the bonds; "
        "the money is paid outside the venue."
    ),
    "CON": _("The seller has delivered: the bonds are on the buyer's account. The venue has nothing more to do."),
    "NEL": _(
        "The manual names this status only among those of MsgTradeSingle. It gives no transitions, so the engine "
        "never sets it, and refuses it with 533."
    ),
    "ACTIVE": _(
        "The order or quote is in the book and can trade. A part fill leaves it in this state, with what is left."
    ),
    "WAITING": _(
        "A stop order that nobody else sees. It enters the book when a later trade prints at or through its act_price."
    ),
    "SUSPENDED": _(
        "An order good until withdrawn, but without e_s, is out of the book for the evening. It returns the next "
        "morning."
    ),
    "CANCELLING": _(
        "A router has asked the real venue to cancel. The order can still be filled, so it keeps its reserve until "
        "the venue reports its end."
    ),
    "FILLED": _("The whole quantity has traded, the hidden part too."),
    "DROPPED": _(
        "The order took what it could, and the rest was not allowed to stay: it was a market order, or had leave 0."
    ),
    "CANCELLED": _("Its owner or the kill switch took it out of the book. Whatever it had blocked is free again."),
    "EXPIRED": _(
        "Its time ran out: at the day's end, or before the evening if it had no e_s. Whatever it had blocked is "
        "free again."
    ),
    "ENDED": _(
        "The real venue has told the router that the order is no more. Its reserve is released; a fill that arrives"
        " late still counts."
    ),
}
"""By the name in the Trade table, or by the order state's."""

LIFECYCLE_TITLES = {
    "classic": _("Classic trade"),
    "free_delivery": _("State bonds, free delivery"),
    "nbu": _("State bonds through the NBU"),
    "otc": _("OTC report"),
    "pseudo_repo_nbu": _("Pseudo-repo through the NBU"),
    "pseudo_repo_free": _("Pseudo-repo, free delivery"),
    "t0": _("T+0 trade"),
    "t_n": _("T+N trade"),
    "repo": _("Repo, first leg"),
    "repurchase": _("Repo, repurchase"),
    "order": _("Auction order"),
    "quote": _("Classic quote"),
    "repo_quote": _("Repo quote"),
    "routed_order": _("Order in a router"),
}

LIFECYCLES = {
    "classic": _(
        "One firm reports, the other confirms, and they settle outside the venue. To cancel afterwards takes both."
    ),
    "free_delivery": _(
        "Ukrainian state bonds that the parties deliver by themselves (clear 1). The steps are those of a classic "
        "trade."
    ),
    "nbu": _(
        "After the confirmation the seller takes one more step, which moves the bonds. The money is paid outside."
    ),
    "otc": _("One firm puts a trade made elsewhere on record (type C). Its memo says in what capacity it acted."),
    "pseudo_repo_nbu": _(
        "A loan written as two opposite trades in state bonds (type_ext P). Each leg's seller delivers, the first "
        "leg first."
    ),
    "pseudo_repo_free": _(
        "Two opposite trades in state bonds that the parties deliver by themselves. Once confirmed, neither can be "
        "cancelled."
    ),
    "t0": _("A prefunded trade: the report blocks the initiator's side, and the confirmation settles both at once."),
    "t_n": _("Agreed today and settled at the venue on a later day (type_ext N). Every step after the report is a T."),
    "repo": _(
        "A loan against securities (type_ext R). The first leg settles like a T+0 trade, and creates the repurchase."
    ),
    "repurchase": _(
        "The loan is paid back: on its date the borrower confirms, then the creditor. Five working days of grace "
        "follow."
    ),
    "order": _("A T+0 or T+4 order meets others by price, then by time, at the price of the one that was resting."),
    "quote": _(
        "An offer on the classic market. It never matches by itself: another firm takes it with a report of type Q."
    ),
    "repo_quote": _("A notice that a firm wants to borrow or lend. It binds nobody and blocks nothing."),
    "routed_order": _(
        "The real venue does the matching. A cancel is only a request, and the venue's reports have the last word."
    ),
}

PARTY_TITLES = {
    "initiator": _("initiator"),
    "confirmator": _("confirmator"),
    "either": _("either side"),
    "seller": _("seller"),
    "borrower": _("borrower"),
    "creditor": _("creditor"),
    "other": _("the other side"),
    "owner": _("owner"),
    "venue": _("venue"),
    "clock": _("time"),
}

PARTIES = {
    "initiator": _("The firm that sent the first report of the trade, whether it buys or sells."),
    "confirmator": _("The firm that the report names in contraID, and that must confirm it."),
    "either": _("The initiator or the confirmator, whichever comes first."),
    "seller": _("The side whose action is S in this trade or leg."),
    "borrower": _("The side of a repo that took the loan: its repo_action on the first leg was 1 or 5."),
    "creditor": _("The side of a repo that gave the loan: its repo_action on the first leg was 2 or 6."),
    "other": _("The side that has not executed the trade yet."),
    "owner": _("The firm that entered the order or quote."),
    "venue": _("The trading system itself, as a result of some other message."),
    "clock": _("Nobody sends anything: a session or a day ends or begins."),
}

ACTIONS = {
    "N": _("report"),
    "N owner": _("enter"),
    "Q": _("take a quote"),
    "U": _("change"),
    "A": _("confirm"),
    "A 361": _("accept the edit"),
    "B": _("deliver"),
    "D": _("delete"),
    "D COM": _("ask to cancel"),
    "D VXI": _("agree to cancel"),
    "D VXC": _("agree to cancel"),
    "D owner": _("cancel"),
    "M": _("propose an edit"),
    "R": _("reject the edit"),
    "T": _("execute"),
    "T NEO": _("confirm"),
    "match": _("orders meet"),
    "second_leg": _("second leg is made"),
    "session_end": _("the session ends"),
    "date_passed": _("its date passes"),
    "delivery_day": _("an evening trade's day comes"),
    "stop": _("enter a stop"),
    "wake": _("stop price is reached"),
    "fill": _("last piece trades"),
    "drop": _("rest may not stay"),
    "halt": _("kill switch"),
    "end": _("end is reported"),
    "expire": _("its term ends"),
    "suspend": _("evening comes"),
    "restore": _("morning comes"),
    "restore_stop": _("morning, for a stop"),
}
"""By action. A key that adds the source, the reply code or the party words it for that case."""

EFFECTS = {
    "set_terms": _("The report's terms become the trade's."),
    "take_quote": _("The quote and both firms' limits fall by the trade."),
    "confirm": _("The confirmator's settlement pair and memo are recorded."),
    "block": _("What the sender owes is blocked."),
    "release": _("What was blocked is freed."),
    "settle": _("Money and securities change hands."),
    "deliver": _("The securities go to the buyer; no money moves."),
    "second_leg": _("The second leg is created, with the next id and the sides swapped."),
    "propose_edit": _("The new price and date wait for the borrower's answer."),
    "accept_edit": _("The proposed price and date replace the old ones."),
    "drop_edit": _("The proposal is dropped, and the old terms stand."),
}
