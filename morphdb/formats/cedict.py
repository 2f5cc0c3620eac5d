"""CC-CEDICT: `機器 机器 [ji1 qi4] /machine/`. CC-Canto adds `{gei1 hei3}` after the pinyin."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from morphdb.errors import InputError
from morphdb.formats import cedict_markup
from morphdb.formats.records import READING, TRADITIONAL, CedictLine, each_line, is_comment
from morphdb.results.dictionary import OVERALL, Definition, Headword, Link
from morphdb.results.exchange import BadRow
from morphdb.results.fields import WordFields
from morphdb.text import pinyin

ROW = re.compile(r"(\S+)\s+(\S+)\s+\[\[?([^\]]*)\]\]?\s*(?:\{([^}]*)\}|(?=/))(?:\s*/(.*)/|\s*(?:#|$))")
_BRACED = re.compile(r"\{([^{}\s]+)\}")  # a number or letters that are read as a whole: {21}三体
ABOUT_NEXT = "# The next line has a "
_UNKNOWN = "xx5"  # in place of a reading


def read(lines: Sequence[str]) -> Iterator[CedictLine | BadRow]:
    """What our own export marks as proposed is not taken."""
    for row in each_line(lines, _reading):
        if isinstance(row, CedictLine) and row.line > 1 and (remark := lines[row.line - 2]).startswith(ABOUT_NEXT):
            row = row._replace(traditional="") if TRADITIONAL in remark else row
            row = row._replace(pinyin="") if READING in remark else row
        yield row


def _reading(line: int, text: str) -> CedictLine:
    if not (row := ROW.match(text)):
        raise InputError("a row is: Traditional Simplified [pin1 yin1] /sense/sense/")
    *names, jyutping, senses = row.groups("")
    traditional, simplified, reading = (_BRACED.sub(r"\1", name) if "{" in name else name for name in names)
    return CedictLine(line, traditional, simplified, reading, senses, jyutping.strip())


def headword(line: CedictLine) -> Headword:
    senses, links = list[Definition](), list[Link]()
    for text in filter(None, map(str.strip, line.senses.split("/"))):
        if (sense := cedict_markup.parse(text)).links and cedict_markup.is_about_headword(sense):
            links += sense.links
        else:
            senses.append(sense)
    if not senses and links:  # they are all that it says
        senses, links = [cedict_markup.parse(text) for text in line.senses.split("/") if text], []
    if line.jyutping:
        senses = [sense._replace(fields={"jyutping": line.jyutping}) for sense in senses or [Definition()]]
    return Headword(line.simplified, line.traditional, reading(line.pinyin), tuple(senses), tuple(dict.fromkeys(links)))


def reading(numbered: str) -> str | None:
    return None if _UNKNOWN in numbered else pinyin.with_marks(numbered.strip()) or None


def is_minor(word: Headword) -> tuple[bool, bool]:
    """An order: last those that only point to another word, and before them names."""
    return not any(sense.gloss for sense in word.definitions), word.is_name


def words(readings: Iterable[CedictLine], fold: Callable[[str], str]) -> Iterator[WordFields]:
    """One word for all the readings that share a lookup key."""
    by_key = defaultdict(list)
    for reading in readings:
        by_key[fold(reading.simplified)].append(reading)
    for found in by_key.values():
        listed = tuple(sorted(map(headword, found), key=is_minor))
        yield WordFields(listed[0].simplified, headwords=listed, line=found[0].line)


def write(word: Headword) -> str | None:
    """None if the format cannot spell it."""
    forms = f"{word.traditional} {word.simplified}"
    if is_comment(forms) or len(forms.split()) > 2:
        return None
    senses = [cedict_markup.written(sense).replace("/", "／") for sense in word.definitions]
    if [sense.id for sense in word.definitions] == [OVERALL]:  # a gloss for the whole word is a list of senses
        senses = [cedict_markup.written(word.definitions[0]).replace("; ", "/")]
    senses += cedict_markup.written_links(word.links)
    sound = pinyin.with_numbers((word.pinyin or "").replace("]", ""), word.simplified)
    return f"{forms} [{sound}] /{'/'.join(filter(None, senses))}/"
