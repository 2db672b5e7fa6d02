"""The 41 messages of the SPB risk gateway, interface version 36. The codec and the models are derived from these."""

from messages_catalog.spb import clearing, dialogue, instruments, participants
from messages_catalog.spb.layout import Layout

MESSAGES: dict[str, Layout] = {
    layout.name: layout for module in (clearing, participants, instruments, dialogue) for layout in module.LAYOUTS
}
MESSAGES_BY_ID = {layout.msgid: layout for layout in MESSAGES.values()}
