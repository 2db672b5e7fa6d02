"""The story that `plaza demo` tells, by the line of the example day that each part begins on."""

from messages_catalog.wording import Domain

_ = Domain("demo")

STORY = {
    1: _("The auction. BETA and GAMA offer OILG. ALFA's first bid has two faults; its second takes both offers."),
    5: _("A trade report. ALFA sells OILC to BETA, is a cent short in the volume, and mends it. BETA confirms."),
    8: _("A repo. ALFA borrows money from BETA against shares until tomorrow, then tries to repay a day early."),
    11: _("The next morning. The borrower confirms the repurchase first, and the creditor settles it."),
}
BALANCES = _("ALFA's balances afterwards, free and blocked:")
NEXT = _("Next: plaza explain 302, plaza explain BAC, or plaza demo --save example for these files to work on.")
SAVED = _("The example files are in {folder}.")
EXISTS = _("{file} exists and differs from the example, so nothing was saved. Choose another folder.")
