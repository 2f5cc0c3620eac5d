"""English words with their frequencies: from a word list, or counted in plain text."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from morphdb.errors import InputError

MAX_COUNT = 10**15

_LETTERS = "[A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u024f\u0300-\u036f]+"
_WORD = re.compile(f"{_LETTERS}(?:['’]{_LETTERS})*")
_COUNT = r'"?(?P<count>[0-9]{1,3}(?:,[0-9]{3})+|[0-9]+)(?:\.0+)?"?'
_COUNTED = (
    re.compile(rf"\s*(?P<word>[^\s,;]+)[\s,;]+{_COUNT}[\s,;]*"),
    re.compile(rf"\s*{_COUNT}[\s,;]+(?P<word>[^\s,;]+)[\s,;]*"),
)


def read(lines: Iterable[str]) -> Counter[str]:
    """A line `word count` or `count word` gives that count; in any other line each word counts once."""
    counts: Counter[str] = Counter()
    for number, (line, count) in enumerate(_counted(lines), 1):
        if len(count) >= len(str(MAX_COUNT)):
            raise InputError(f"line {number}: a count must be below {MAX_COUNT:,}")
        for word in _WORD.findall(line):
            counts[word] += int(count)
    return counts


def _counted(lines: Iterable[str]) -> Iterator[tuple[str, str]]:
    for line in lines:
        found = _COUNTED[0].fullmatch(line) or _COUNTED[1].fullmatch(line)
        yield (found["word"], found["count"].replace(",", "")) if found else (line, "1")
