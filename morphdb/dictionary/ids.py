"""The ids of new headwords and senses: hashes of what they say, so that two files give one thing one id."""

from collections.abc import Container
from itertools import chain, count
from zlib import crc32

from morphdb.results.dictionary import Definition
from morphdb.text import pinyin


def of_headword(traditional: str, reading: str | None, taken: Container[int | None] = ()) -> int:
    return _free(f"{traditional}\t{pinyin.identity(reading or '')}", taken)


def of_sense(sense: Definition, taken: Container[int | None] = ()) -> int:
    return _free(sense.wording or repr([*sense.examples, sense.note, sense.tag, *sense.fields.items()]), taken)


def _free(text: str, taken: Container[int | None]) -> int:
    """It fits four bytes, and is never that of an overall gloss."""
    texts = chain([text], (f"{text}\t{turn}" for turn in count()))
    numbers = (crc32(each.encode(errors="replace")) >> 1 or 1 for each in texts)
    return next(number for number in numbers if number not in taken)
