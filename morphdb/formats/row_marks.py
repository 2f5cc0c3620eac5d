"""The last column of a sheet that morphdb writes, by which it later tells the cells that someone has edited.

Its header has the revision of the file. Each of its cells has the id of the row's headword, and a short hash of each
other cell of the row.
"""

import re
from base64 import urlsafe_b64encode
from collections.abc import Mapping
from typing import NamedTuple
from zlib import crc32

COLUMN = "morphdb:"  # before the revision, in hexadecimal

_HEADER = re.compile(COLUMN + "([0-9a-f]{1,15})")
_CELL = re.compile(r"(?:w|h(\d{1,10})):((?:[\w-]{4})+)", re.ASCII)
_NUMBERS = ("frequency", "sense", "sense_id")


class Mark(NamedTuple):
    headword: int | None  # None where the row speaks of no headword, or sums up several
    edited: frozenset[str]  # the columns of the filled cells that are not as they were written


def header(revision: int) -> str:
    return f"{COLUMN}{revision:x}"


def revision(column: str) -> int | None:
    """None for any other column."""
    return int(found[1], 16) if (found := _HEADER.fullmatch(column)) else None


def written(cells: Mapping[str, object], headword: int | None) -> str:
    return ("w:" if headword is None else f"h{headword}:") + "".join(_hashes(cells).values())


def read(text: str, cells: Mapping[str, object]) -> Mark | None:
    """None unless it is this row's. A row that was copied for another word or a new sense is a new one."""
    if not (found := _CELL.fullmatch(text.strip())):
        return None
    before = {found[2][start : start + 4] for start in range(0, len(found[2]), 4)}
    edited = frozenset(column for column, now in _hashes(cells).items() if now not in before)
    return None if "word" in edited else Mark(int(found[1]) if found[1] else None, edited)


def plain(column: str, cell: object) -> str:
    """Without what a spreadsheet program changes unasked."""
    text = "" if cell is None else str(cell).strip().replace("\r\n", "\n").replace("\r", "\n")
    return text.removesuffix(".0") if column in _NUMBERS else text


def _hashes(cells: Mapping[str, object]) -> dict[str, str]:
    row = crc32(plain("sense_id", cells.get("sense_id")).encode(errors="replace"))
    return {
        column: urlsafe_b64encode(crc32(f"{column}\t{text}".encode(errors="replace"), row).to_bytes(4)[1:]).decode()
        for column, cell in cells.items()
        if (text := plain(column, cell))
    }
