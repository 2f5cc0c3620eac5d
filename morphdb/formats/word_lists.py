"""Lists with a word on each line: plain ones, HanLP's and LAC's dictionaries, stop words and English frequencies."""

import re
from collections.abc import Callable, Iterable, Iterator

from morphdb.errors import InputError
from morphdb.formats import tags
from morphdb.formats.records import (
    EnglishWord,
    Note,
    Record,
    StopWord,
    each_line,
    frequency,
    is_number,
    is_remark,
    shown,
)
from morphdb.results.exchange import BadRow, listed
from morphdb.results.fields import Tagging, WordFields

LAC_ITEM = re.compile(r"(.+)/([A-Za-z]\w{0,29})")

_HASHED_ROW = re.compile(r"#[A-Za-z]\S*\s+\d+(\s+[a-z]+)?")  # #include 500


def each_row(lines: Iterable[str], parse: Callable[[int, str], WordFields]) -> Iterator[Record]:
    """Parses the lines that are no remarks, and names the remarks that may have been meant as words."""
    unsure = []
    for number, line in enumerate(lines, 1):
        if not (text := line.strip()):
            continue
        if text[0] in "#/" and is_remark(text) and not _HASHED_ROW.fullmatch(text):
            unsure += [shown(text)] if re.match(r"#\w", text) else []
            continue
        try:
            yield parse(number, text)
        except InputError as error:
            yield BadRow(number, str(error))
    if unsure:
        yield Note(f"Taken for comments: {listed(unsure)}.")


def fields(text: str) -> list[str]:
    """A line's columns. Before a tab, spaces belong to the word."""
    word, tab, rest = text.partition("\t")
    return [word.strip(), *rest.split()] if tab else text.split()


def tagged_word(line: int, form: str, count: int | None, spellings: Iterable[tuple[str, int | None]]) -> WordFields:
    known, own = list[Tagging](), list[str]()
    for spelling, tag_count in spellings:
        found, unknown = tags.sorted_out((spelling,))
        known += [(tagset, tag, tag_count) for tagset, tag, _ in found]
        own += unknown
    return WordFields(form, count, tuple(known), tuple(own), line=line)


def read_words(lines: Iterable[str]) -> Iterator[Record]:
    return each_row(lines, lambda line, text: WordFields(text, line=line))


def write_word(word: WordFields) -> str | None:
    return None if is_remark(word.form) else word.form


def read_stop_words(lines: Iterable[str]) -> Iterator[StopWord]:
    """Such lists hold punctuation, so only `# ` starts a remark. `profile words` prints a source after each word."""
    for number, line in enumerate(lines, 1):
        if (text := line.strip()) and not text.startswith("# "):
            yield StopWord(number, re.split(r"\t| {2,}", text)[0])


def read_lac(lines: Iterable[str]) -> Iterator[Record]:
    """`word` or `word/TAG`. Several on a line say how that phrase is cut, and its parts of speech hold only there."""
    phrases = []
    for row in read_words(lines):
        if not isinstance(row, WordFields):
            yield row
            continue
        items = row.form.split()
        phrases += [shown(row.form)] if len(items) > 1 else []
        for item in items:
            form, tag = found.groups() if (found := LAC_ITEM.fullmatch(item)) else (item, None)
            spellings = [(tag, None)] if tag and (len(items) == 1 or not tags.resolve(tag)) else []
            yield tagged_word(row.line, form, None, spellings)
    if phrases:
        yield Note(f"Phrases, whose words were taken without their parts of speech: {listed(phrases)}.")


def read_hanlp(lines: Iterable[str]) -> Iterator[Record]:
    return each_row(lines, _hanlp)


def _hanlp(line: int, text: str) -> WordFields:
    form, *rest = fields(text)
    if strange := [tag for tag in rest[::2] if not tags.could_be(tag)]:
        raise InputError(f"{shown(strange[0])} is not a tag; a row is: word tag frequency ...")
    if len(rest) < 2:
        return tagged_word(line, form, None, [(tag, None) for tag in rest])
    if len(rest) % 2:
        raise InputError(f"the tag {rest[-1]} has no frequency")
    counts = [frequency(count) for count in rest[1::2]]
    return tagged_word(line, form, sum(counts), zip(rest[::2], counts, strict=True))


def write_hanlp(word: WordFields) -> str | None:
    """Tags' counts that do not add up to the word's frequency are scaled to it."""
    if is_remark(word.form) or len(word.form.split()) > 1:
        return None
    counts = {tag: count or 0 for tagset, tag, count in word.tags if tagset == tags.PKU}
    if counts and word.frequency is not None:
        total, main = sum(counts.values()) or 1, next(iter(counts))
        counts = {tag: count * word.frequency // total for tag, count in counts.items()}
        counts[main] += word.frequency - sum(counts.values())
    return " ".join([word.form, *(f"{tag} {count}" for tag, count in counts.items())])


def read_english(lines: Iterable[str]) -> Iterator[EnglishWord | BadRow]:
    return each_line(lines, _english)


def _english(line: int, text: str) -> EnglishWord:
    parts = fields(text)
    if len(parts) > 2:
        raise InputError("a row is one word and its frequency, in either order")
    if len(parts) == 1:
        return EnglishWord(line, text, 1)
    form, count = reversed(parts) if is_number(parts[0]) and not is_number(parts[1]) else parts
    return EnglishWord(line, form, frequency(count))
