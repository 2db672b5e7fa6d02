"""Where Plaza Core knowingly differs from the documents, or has to choose. Each key is the place that is meant."""

from messages_catalog.wording import Domain

_ = Domain("teaching_guide")

CHOICES = {
    "UX §5.3, UX §6.3": _("A deleted pseudo-repo is kept in the Trade table as DEL, so that no record disappears."),
    "§7.4.2, UX §3.5": _(
        "A trade by quote may take any part of the shown quantity, on every market. The protocol asks for all of "
        "it; the bond manual allows a part."
    ),
    "UX §3.2": _(
        "The delivery days of a state bond quote count working days, as the bond manual's table of fields does."
    ),
    "§7.2 leave": _("A market order and an all-or-none order never stay in the book, whatever their leave."),
    "§7.2 max_asset": _(
        "A T+0 purchase blocks the cost of each lot rounded up to the kopeck. However its fills are split, they "
        "cannot then cost more than was blocked."
    ),
    "§7.2 order_type": _(
        "A closing order meets only other closing orders, and its own price is not read. Code 531 is therefore "
        "never sent."
    ),
    "§7.2.1, UX §3.9": _(
        "An order or quote can be cancelled at any hour, and bonds can be delivered through the NBU on any day."
    ),
    "§7.2.1": _(
        "The cancel of a classic quote repeats only its side and security. The manual asks for every field, but has"
        " no code for another price or quantity, and a trade may just have changed the quantity."
    ),
    "§7.4 price, qty": _(
        "The lot and the price step bind orders and quotes, not negotiated reports. An audit still points them out."
    ),
    "§7.2.3, §8.5": _(
        "A T+4 order does not need the firm's trade_on_off, though the name of code 285 suggests it. Reports and "
        "quotes through the central counterparty do."
    ),
    "§7.5 init_repo_action": _(
        "MsgTradeSingle also takes 4 and 8, which its table omits. Without them a repurchase could not settle where"
        " the initiator was the lender."
    ),
    "§7.4, §7.5 status": _(
        "NSI, COS and NEL are known by name only, and no transition is invented for them. MsgTradeSingle with NEL "
        "is refused with 533."
    ),
    "§7.9 code_page": _("The value 2, for Ukrainian, is added to the protocol's two languages."),
    "§8.1": _(
        "The manual's diagrams of orders are lost, so the names of an order's states, such as ACTIVE and WAITING, "
        "are Plaza Core's."
    ),
}

MISPRINTS = {
    "§7.4 clear": _("It is printed as one byte, but its values go up to 0x100000. It is read as u4."),
    "§7.2 mm, §7.7": _("Three types are garbled: mm is read as u1, wks as c32, and a repo quote's settl_pair as c7."),
    "§7.3 flag": _(
        "A crossed or locked market is answered with 233. The 231 that the text gives is the code of a wrong quantity."
    ),
    "§7.5 incl_yield": _(
        "1 means that income is handed over, as it does everywhere else. This section swaps the two values."
    ),
    "§7.4 status 29": _("The confirmator's name is printed AND, where its neighbours suggest ADN. Both are accepted."),
    "§7.4 status 12": _(
        "The column of the confirmator's names is one short. The gap is taken to be at ONE, which has no confirmator."
    ),
    "UX §4.9-4.10": _(
        "The initiator's cancel is shown with the confirmator's columns. Each side sends its own action and its own id."
    ),
    "§8.5": _(
        "Some reply texts are faulty: 283 and 494 lose an argument in Russian and Ukrainian, 89 has no English, 516"
        " and 529 to 532 have no Ukrainian, and the Ukrainian 297 reverses its meaning. Plaza Core words every code"
        " itself."
    ),
}
