"""jieba's dictionaries: `word [frequency] [tag]`, where a word may hold spaces."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from morphdb.errors import InputError
from morphdb.formats import tags
from morphdb.formats.records import Note, Record, frequency, is_number, is_remark, shown
from morphdb.formats.word_lists import each_row, fields, tagged_word
from morphdb.results.exchange import listed
from morphdb.results.fields import WordFields
from morphdb.text.classes import has_han, is_han

_PLAIN = re.compile(r"(\S*[\u3400-\u9fff]) ([1-9][0-9]{0,14})(?: ([a-z]{1,30}))?")  # nearly every row of most files
_SAMPLE = 5000  # lines


class _Habits(NamedTuple):
    """What the rest of the file says about a row that can be read in two ways."""

    tags: Counter[str]  # the last columns of the rows that start with a Chinese word
    counted: bool  # most of these rows have a frequency


def read(lines: Sequence[str]) -> Iterator[Record]:
    habits, doubtful = _habits(lines), list[str]()

    def parse(line: int, text: str) -> WordFields:
        if plain := _PLAIN.fullmatch(text):
            return WordFields(plain[1], int(plain[2]), *tags.sorted_out((plain[3],) if plain[3] else ()), line=line)
        word = _row(line, text, habits)
        if _is_doubtful(word, text, habits):
            taken = "one word" if word.form == text else f"the word {word.form}"
            doubtful.append(f"line {line}, {shown(text)}, as {taken}")
        return word

    yield from each_row(lines, parse)
    if doubtful:
        yield Note(f"Rows that can be read in two ways: {listed(doubtful, '; ')}. A tab after the word settles one.")


def _habits(lines: Sequence[str]) -> _Habits:
    rows = [parts for line in lines[:_SAMPLE] if (parts := fields(line)) and parts[0] and is_han(parts[0][-1])]
    plain = [parts for parts in rows if len(parts) < 3 or not parts[-1][0].isupper()]  # those that leave no doubt
    counted = sum(len(parts) > 1 and is_number(parts[1]) for parts in plain)
    return _Habits(Counter(parts[-1] for parts in rows if len(parts) > 1), 2 * counted >= len(plain))


def _row(line: int, text: str, habits: _Habits) -> WordFields:
    parts, tabbed = fields(text), "\t" in text
    count = None
    tag = parts.pop() if len(parts) > 1 and _ends_in_tag(parts, tabbed, habits) else None
    if len(parts) > 1 and is_number(parts[-1]):
        count = frequency(parts.pop())
    if len(parts) > 1:
        if count is not None and is_han(parts[-2][-1]) and parts[-1].islower() and tags.resolve(parts[-1]):
            raise InputError("the tag stands before the frequency, as in HanLP's format")
        if tabbed or (count is None and not _is_name(parts, tag)):
            rest = shown(" ".join(parts[1:]))
            raise InputError(f"{rest} is not a frequency or a tag; a row is: word [frequency] [tag]")
    form = parts[0] if len(parts) == 1 else text.rsplit(None, (count is not None) + (tag is not None))[0]
    if count == 0 and not tabbed:  # jieba itself takes only spaces; between tabs, 0 is a count
        return WordFields(form, apart=True, line=line)
    return tagged_word(line, form, count, [(tag, None)] if tag else ())


def _ends_in_tag(parts: list[str], tabbed: bool, habits: _Habits) -> bool:
    *word, before, last = parts
    if not tags.could_be(last):
        return False
    after_number = bool(word) and is_number(before)
    if has_han(last):
        return after_number or tabbed or bool(tags.resolve(last)) or habits.tags[last] > 1
    if tabbed or (last.islower() and (after_number or bool(tags.resolve(last)))):  # jieba's tags are small letters
        return True
    if is_han((word[-1] if after_number else before)[-1]):
        return habits.counted or not after_number or habits.tags[last] > 1 or bool(tags.resolve(last))
    return habits.tags[last] > 0  # in `iPhone 15 Pro` and `machine learning` the last word is no tag


def _is_name(parts: list[str], tag: str | None) -> bool:
    """Whether pieces between spaces are one word, such as Galaxy S24 Ultra, and not a row gone wrong."""
    if not any(is_han(part[-1]) or is_number(part) for part in parts[:-1]):
        return True
    capitals = all(part[0].isupper() or part.isdecimal() for part in parts[1:])
    return capitals or (tag is None and not any(map(has_han, parts)) and parts[-1].isalnum())


def _is_doubtful(word: WordFields, text: str, habits: _Habits) -> bool:
    if "\t" in text or (word.frequency is not None and word.tags and not word.unknown_tags):
        return False
    if word.frequency is None:
        return any(map(is_number, word.form.split()[1:]))
    if not word.unknown_tags:  # iPhone 15
        return not has_han(word.form) and not habits.counted
    tag = word.unknown_tags[0]
    return habits.tags[tag] < 2 and not has_han(tag) and not (tag.islower() and has_han(word.form))


def write(word: WordFields) -> str | None:
    """With the main tag only, in small letters. To jieba, frequency 0 means "never a word"."""
    if is_remark(word.form):
        return None
    if word.apart:
        return f"{word.form} 0"
    tag = next((tag.lower() for tagset, tag, _ in word.tags if tagset == tags.PKU), None)
    # Without a frequency after it, the end of `iPhone 15` or `jet lag` would be read as one, or as a tag.
    count = word.frequency or (1 if len(word.form.split()) > 1 else None)
    return " ".join(str(part) for part in (word.form, count, tag) if part)
