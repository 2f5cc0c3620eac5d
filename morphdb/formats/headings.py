"""Titles and the headings of lessons, which stand among the words of a list and are none."""

import re
from collections.abc import Iterator, Sequence

from morphdb.formats.records import Note, is_remark, shown
from morphdb.results.exchange import listed

_NUMBER = "[0-9０-９〇零一二三四五六七八九十百]{1,5}"
_NAME = r"[\u3400-\u9fff《“][^\t,;|/]*(?<![a-z0-9])"  # not the frequency, tag or reading of a word such as 第一课
_HEADING = re.compile(
    rf"第 ?{_NUMBER} ?(?:[课課章节節讲講]|[单單]元)(?:[ \u3000:：、.-]+{_NAME})?"
    rf"|(?:[一二三四五六七八九十]{{1,3}}、|[(（][一二三四五六七八九十]{{1,3}}[)）]) ?{_NAME}"
    r"|(?i:(?:lesson|unit|chapter|section|part|week|day) ?(?:\d+|one|two|three|four|five|six|seven|eight|nine|ten)"
    r"(?:[ :：.-][^\t]*\D)?)"
    r"|【[^】]+】|[^\t,;|:：]*[\u3400-\u9fff][:：]|[-=*_]{3,}|([-=])\1+[^\t,;|=-]+\1{2,}"
)
_TITLE = re.compile(
    r"[^\t,;|/]*(?:(?:[词詞][汇彙语語]?|[术術][语語]|生字)(?:列?表|清[单單])|(?:生|[单單])[词詞]本"
    r"|(?i:vocabulary|word ?list|glossary)|^HSK ?\w{1,8})"
    r"(?: ?[(（][^)）]*[)）])?"
)
_LONGEST = 60


def is_heading(text: str) -> bool:
    return len(text) <= _LONGEST and bool(_HEADING.fullmatch(text))


def is_title(text: str) -> bool:
    """Whether a file's first line calls it a list of words."""
    return len(text) <= _LONGEST and bool(_TITLE.fullmatch(text))


def taken_out(lines: Sequence[str]) -> tuple[list[str], list[str]]:
    """The lines with empty ones in place of the title and the headings, and those."""
    said = ((index, text) for index, line in enumerate(lines) if (text := line.strip()) and not is_remark(text))
    found = {index: text for n, (index, text) in enumerate(said) if is_heading(text) or (n == 0 and is_title(text))}
    return ["" if index in found else line for index, line in enumerate(lines)], list(found.values())


def named(texts: Sequence[str]) -> str:
    return listed([shown(text) for text in texts])


def note(found: Sequence[str]) -> Iterator[Note]:
    if found:
        yield Note(f"Taken for headings, and not read: {named(found)}.")
