"""What a file may hold. Anything past these is refused before it costs time or memory."""

RECORD_SIZE = 1 << 20
"""Characters in one line or one record."""
NESTING = 32
"""Levels of JSON or XML."""
COLUMNS = 1000
LINES_IN_A_CELL = 100
ROWS_ABOVE_HEADER = 200
FREE_UNPACKED_SIZE = 32 << 20
"""Bytes that any archive may unpack to. Beyond them, `PACKING_RATIO` holds."""
PACKING_RATIO = 200
WORKBOOK_SIZE = 1 << 30
"""Bytes, unpacked. A workbook is held in memory, which no other format is."""
WORKBOOK_CELLS = 40_000_000
SAMPLE_ROWS = 1000
"""Rows that are looked at, for the way that numbers and dates are written, before the first is answered."""


def unpacks_too_far(unpacked: int, packed: int) -> bool:
    return unpacked > FREE_UNPACKED_SIZE and unpacked > packed * PACKING_RATIO
