"""The lossless dump: JSON Lines with a row of a table on each line, sorted so that an edit is a small diff."""

import base64
import json
import zlib
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from morphdb.errors import InputError
from morphdb.formats.limits import MAX_DUMP_ROW
from morphdb.formats.records import StoredRow, each_line
from morphdb.results.exchange import BadRow

NAME = "morphdb-dump"
VERSION = 2

# Valid in JSON as they are, but some readers end a line at them.
_LINE_ENDS = {point: f"\\u{point:04x}" for point in (0x85, 0x2028, 0x2029)}


def read(lines: Iterable[str]) -> Iterator[StoredRow | BadRow]:
    """The header is a row of the table `NAME`."""
    for row in each_line(lines, _row):
        if isinstance(row, StoredRow) and row.table == NAME and row.values.get("version") not in (1, VERSION):
            if not isinstance(row.values.get("version"), int):
                raise InputError(f"line {row.line}: the dump's version must be a whole number")
            raise InputError("the dump is from a newer morphdb; upgrade morphdb to import it")
        yield row


def _row(line: int, text: str) -> StoredRow:
    try:
        values = json.loads(text)
    except (ValueError, RecursionError):
        values = None
    if isinstance(values, dict) and values.get("format") == NAME:
        return StoredRow(line, NAME, values)
    if not isinstance(values, dict) or not isinstance(table := values.pop("table", None), str):
        raise InputError('a row is a JSON object that names its "table"')
    return StoredRow(line, table, values)


def decoded(text: str) -> bytes:
    """The bytes that the dump spells as this text."""
    try:
        unpacker = zlib.decompressobj()
        data = unpacker.decompress(base64.b64decode(text, validate=True), MAX_DUMP_ROW)
    except (ValueError, zlib.error):
        raise InputError("the data is not zlib in base64") from None
    if not unpacker.eof:
        raise InputError(f"the data is cut short, or unpacks to more than {MAX_DUMP_ROW:,} bytes")
    return data


def header() -> str:
    return json.dumps({"format": NAME, "version": VERSION})


def lines(table: str, rows: Iterable[Mapping[str, Any]]) -> list[str]:
    encode = json.JSONEncoder(ensure_ascii=False, default=_encoded).encode
    texts = (encode({"table": table, **row}) for row in rows)
    return sorted(text if text.isprintable() else text.translate(_LINE_ENDS) for text in texts)


def _encoded(data: bytes) -> str:
    return base64.b64encode(zlib.compress(data)).decode()
