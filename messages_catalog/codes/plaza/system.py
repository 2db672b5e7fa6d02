"""The venue's server: commands, workstations and signed instructions."""

from messages_catalog.codes.declare import plaza
from messages_catalog.codes.plaza import unsent as why

CODES = (
    plaza(7, "The server has no command called {command}", unsent=why.TRANSPORT()),
    plaza(10, "A standard server command failed: {reason}", unsent=why.TRANSPORT()),
    plaza(110, "Registry row {id:int} was expected to describe the task {task}", unsent=why.OPERATOR()),
    plaza(111, "Registry row {id:int} ({name}) lies outside the day_volume section", unsent=why.OPERATOR()),
    plaza(112, "Registry row {id:int} ({name}) describes no listing", unsent=why.OPERATOR()),
    plaza(
        206,
        "The quote came from {workstation}@{firm}, a workstation that the venue does not know",
        unsent=why.TRANSPORT(),
    ),
    plaza(
        295,
        "The report came from {workstation}@{firm}, a workstation that the venue does not know",
        unsent=why.TRANSPORT(),
    ),
    plaza(312, "The signed instruction is out of date: the trade is {expected} now, not {got}", unsent=why.SIGNATURE()),
    plaza(363, "The command needs the name of a listing", unsent=why.OPERATOR()),
    plaza(367, "The {kind} backup of the trading system is saved as {name}", unsent=why.OPERATOR()),
    plaza(375, "{address} is not the mail address registered for {firm}", unsent=why.SIGNATURE()),
    plaza(376, "The signed instruction must come from {expected}, but names {got}", unsent=why.SIGNATURE()),
    plaza(
        377, "The signed instruction was sent from {got}; the service's address is {expected}", unsent=why.SIGNATURE()
    ),
    plaza(
        379,
        "The clearing centre could not carry out the instruction for trade {id:int}: {reason}",
        unsent=why.SIGNATURE(),
    ),
    plaza(421, "The sender's address {address} belongs to a firm other than {firm}", unsent=why.SIGNATURE()),
    plaza(
        510,
        "Workstation {workstation} of {firm} now gets its replies in English (code page {code_page:int})",
        unsent=why.TRANSPORT(),
    ),
)
