"""How large an imported file may be. Each limit is far above real use, and is checked while reading."""

MAX_ROW = 100_000  # characters in a line or a spreadsheet row
MAX_ROWS = 5_000_000
MAX_COLUMNS = 1_000
MAX_UNPACKED = 1_000_000_000  # bytes of a workbook, characters of a text file
MAX_DUMP_ROW = 200_000_000  # a dump holds a whole model array in one line
# Real workbooks unpack to 5 to 30 times their size. Small ones may do as they like.
MAX_RATIO, ANY_RATIO_BELOW = 100, 30_000_000
