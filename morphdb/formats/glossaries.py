"""Glossaries as people type them: `杀青：用高温停止发酵` on each line, or a table in Markdown."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from morphdb.formats import columns, headings, tables, tags
from morphdb.formats.records import Note, Record, is_number, is_remark
from morphdb.formats.workbooks import Row
from morphdb.text import pinyin
from morphdb.text.classes import has_han

_BULLET = re.compile(r"^(?:[-*+·]\s+|[•●▪①-⑳]\s*|[(（]?\d{1,4}(?:[.)]\s+|[、．）]\s*|[.)](?=[\u3400-\u9fff])))")
_EMPHASIS = re.compile(r"\*\*|__|`")
# Not the colon of an address or of lu:4, the hyphen inside a name, or Solr's arrow.
_SEPARATOR = re.compile(r" *(?:：|:(?!//|[1-5]|e[1-5])|[=＝](?!>)|[—–]+|→|-+>|－+|-{2,}|(?<= )-|-(?= )) *")
# A word may look like this too, so it is cut only where the user has named the columns.
_ATTACHED = re.compile(r"([^\s(（-]+) ?(?:[(（](.+)[)）]|-(.+))")
_BRACKETED = re.compile(r"【([^】]+)】[ :：]*(.+)")
_TERM = re.compile(r"[^\t,;|/\[\]{}<>\"，。；！？]{1,40}")
_READ_TERM = re.compile(r"(.*?[\u3400-\u9fff]) *[(（\[]?([^\u3400-\u9fff()（）\[\]]+)[)）\]]?")
_RULE = re.compile(r"(?=.*\|)\|?(?: *:?-+:? *\|)* *:?-+:? *\|?")
_BAR = re.compile(r"(?<!\\)\|")


def format_of(lines: Sequence[str], any_terms: bool = False) -> str | None:
    """Unless `any_terms`, they must be Chinese: of `tea: 茶`, either half could be the word."""
    texts = [text for line in lines[: tables.SAMPLE] if (text := line.strip()[:2000]) and not is_remark(text)]
    if any(map(_RULE.fullmatch, texts)):
        return "markdown"
    entries = [cells for text in texts if (cells := _entry(text, any_terms)) and (any_terms or has_han(cells[0]))]
    glossed = [cells for cells in entries if not (is_number(cells[2]) or tags.are_known(cells[2]))]
    return "glossary" if 2 * len(glossed) > len(texts) else None


def without_bullets(lines: list[str]) -> list[str]:
    """The lines of a list, without the bullets or the numbers that count them, if most have one."""
    texts = [text for line in lines[: tables.SAMPLE] if (text := line.strip()) and not is_remark(text)]
    if 3 * sum(bool(_BULLET.match(text)) for text in texts) <= 2 * len(texts):
        return lines
    return [_BULLET.sub("", line.lstrip()) for line in lines]


def read_lines(lines: Sequence[str], names: Sequence[str] | None = None) -> Iterator[Record]:
    """A term, perhaps its reading, and its meaning. `names` are those of what stands between the separators."""
    rows: list[Row] = []
    others: list[str] = []
    for number, line in enumerate(lines, 1):
        if (text := line.strip()) and not is_remark(text):
            if cells := _cells(text, len(names), True) if names else _entry(text):
                rows.append((number, cells))
            elif line[0].isspace() and rows and lines[number - 2].strip() and not others:  # the meaning goes on
                *start, meaning = rows[-1][1]
                rows[-1] = rows[-1][0], [*start, meaning + " " * meaning[-1:].isascii() + text]
            else:
                others.append(text)
    if others:
        yield Note(f"Lines without a term and its meaning were not read: {headings.named(others)}.")
    yield from tables.read_rows(rows, names or ("word", "pinyin", "gloss"))


def _cells(text: str, most: int, attached: bool) -> list[str]:
    """Empty if the line has no separator."""
    text = _EMPHASIS.sub("", _BULLET.sub("", re.sub("[\xa0\u3000]", " ", text), count=1))
    cells = list(found.groups()) if (found := _BRACKETED.fullmatch(text)) else _SEPARATOR.split(text, max(most - 1, 1))
    if attached and len(cells) == 1 and (found := _ATTACHED.fullmatch(text)):
        cells = [found[1], found[2] or found[3]]
    return cells if len(cells) > 1 and all(cells) else []


def _entry(text: str, attached: bool = False) -> list[str]:
    """Term, reading and meaning."""
    if not (cells := _cells(text, 2, attached)):
        return []
    term, sound, meaning = cells[0], "", cells[1]
    first, *rest = _SEPARATOR.split(meaning, 1)
    if (found := _READ_TERM.fullmatch(term[:200])) and _is_reading(found[2], found[1]):
        term, sound = found.groups()
    elif _is_reading(first, term):
        sound, meaning = first, "".join(rest)
    return [term, sound, meaning] if _TERM.fullmatch(term) else []


def _is_reading(text: str, term: str) -> bool:
    """One syllable without a tone may as well be English, or the last letter of a name."""
    return columns.is_reading(text, term) and any(
        place or each.tone for place, each in enumerate(pinyin.syllables(text) or ())
    )


def read_markdown(lines: Sequence[str], names: Sequence[str] | None = None) -> Iterator[Record]:
    for (_, header), *rows in markdown_tables(lines):
        if not names and columns.of_header(header):
            yield from tables.under_header(header, rows)
        elif rows:
            yield from tables.read_rows(rows, names)


def markdown_tables(lines: Sequence[str]) -> Iterator[list[Row]]:
    """The rows of each table, its header first. The text around them is no part of any."""
    for rule, line in enumerate(lines):
        if rule and _RULE.fullmatch(line.strip()[:2000]):
            body = takewhile(lambda index: "|" in lines[index], range(rule + 1, len(lines)))
            yield [(index + 1, _markdown_cells(lines[index])) for index in (rule - 1, *body)]


def _markdown_cells(line: str) -> list[str]:
    cells = _BAR.split(_EMPHASIS.sub("", line).strip().removeprefix("|"))
    return [re.sub(r"<br ?/?>", "\n", cell).replace("\\|", "|").strip() for cell in cells]
