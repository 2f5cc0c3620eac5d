"""What each column of a table holds: by its header, by the names that the user gives, or by its cells."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import cache
from itertools import zip_longest

from morphdb.errors import InputError
from morphdb.formats import row_marks, seeds, tags
from morphdb.formats.records import is_number, shown
from morphdb.text import pinyin
from morphdb.text.classes import has_han

OF_WORDS = (
    "word",
    "frequency",
    "tag",
    "category",
    "pinyin",
    "gloss",
    "variant",
    "forced",
    "class",
    "type",
    "segs",
    "apart",
    "relation",
)
OF_DEFINITIONS = ("sense", "label", "example", "note", "sense_id", "sense_use", "sense_link", "headword_link")
FIELD = "field:"  # before the name of one of the user's own fields
SKIPPED = "-"

Places = dict[str, int]  # of each column that is read

_SETTING = re.compile(r"[a-z]{2}[-_][A-Z][A-Za-z]+|\w+=\S.*|\w+://\S+|[\W\d]+")  # what a program notes, and no gloss
_CILIN = re.compile(r"[A-Za-z]{2}\d\d")
_WORD_HEAD = "word?"  # in the table of names: those that say too little to make any row a header
LONGEST_WORD = 4  # characters, of nearly all Chinese words


@cache
def _names() -> dict[str, str]:
    return {name: row["column"] for row in seeds.read("column_names") for name in row["names"].split()}


def column_of(cell: str) -> str | None:
    """The column that a header cell names, whatever its case, width, spacing or remark in brackets."""
    plain = unicodedata.normalize("NFKC", cell[:60]).strip().lower()
    if row_marks.revision(plain) is not None:
        return plain
    if plain.startswith(FIELD):
        return FIELD + name if (name := cell.strip()[len(FIELD) :].strip()) else None
    return column if (column := _names().get(re.sub(r"\(.*\)|[\W_]", "", plain))) != _WORD_HEAD else None


def heads_words(cell: str, below: Sequence[str]) -> bool:
    """Whether it ends in a name for words, as 本课生词 and `Chinese words` do, and none of the words below does."""
    # Among English words, item and form are words too.
    return _ends_in_name(cell) and 2 * sum(map(has_han, below)) > len(below) and not any(map(_ends_in_name, below))


def _ends_in_name(cell: str) -> bool:
    text = re.sub(r"\(.*\)", "", unicodedata.normalize("NFKC", cell[:60])).strip().lower()
    ends = [text[-size:] for size in range(2, 5)] if has_han(text[-1:]) else re.split("[ _]", text)[-1:]
    return any(_names().get(end) in ("word", _WORD_HEAD) for end in ends)


def of_header(cells: Sequence[str]) -> Places | None:
    """The places of the known columns, if this row is a header."""
    places: Places = {}
    for place, cell in enumerate(cells):
        if column := column_of(cell):
            places.setdefault(column, place)
    if "word" not in places and "variant" in places:  # only the Traditional form is given
        places["word"] = places.pop("variant")
    if "segs" not in places:  # alone, a column called type is about something else
        places.pop("type", None)
    return places if "word" in places and not any(is_number(cell.strip()) for cell in cells) else None


def given(columns: str | Sequence[str]) -> list[str]:
    """The column that each of the user's names stands for."""
    found = []
    for name in re.split("[,，]", columns) if isinstance(columns, str) else columns:
        column = SKIPPED if name.strip() in ("", SKIPPED) else column_of(name)
        if column is None:
            choices = ", ".join((*OF_WORDS, *OF_DEFINITIONS, f"{FIELD}NAME"))
            raise InputError(f"{shown(name)} is not a column; choose from {choices}, or - to leave one out", "columns")
        if column != SKIPPED and column in found:
            raise InputError(f"`columns` names the column {column} twice", "columns")
        found.append(column)
    if "word" not in found:
        raise InputError("one of `columns` must be word", "columns")
    return found


def places_of(names: Sequence[str]) -> Places:
    return {name: place for place, name in enumerate(names) if name != SKIPPED}


def borne_out(places: Places, header: Sequence[str], rows: Sequence[Sequence[str]]) -> Places:
    """The places by the header, corrected where the cells show that a name means something else here."""
    places = dict(places)

    def fits(place: int, test: Callable[[str], object]) -> bool:
        texts = [text for row in rows if place < len(row) and (text := row[place].strip())]
        return 2 * sum(bool(test(text)) for text in texts) >= len(texts)

    # A topic or a lesson. The name of a tag set or of the thesaurus leaves no such doubt.
    for column, test in (("category", _holds_categories), ("class", _CILIN.match)):
        name = header[places[column]].strip() if column in places else ""
        if name and not re.search("ckip|cilin|[词詞]林", name.lower()) and not fits(places[column], test):
            places[FIELD + name] = places.pop(column)
    if "sense" in places and not fits(places["sense"], lambda text: text.removesuffix(".0").isdecimal()):
        places.setdefault("gloss", places.pop("sense"))
    rivals = [place for place, name in enumerate(header) if column_of(name) == "tag"]
    if len(rivals) > 1:  # such as Tags and POS
        places["tag"] = next((place for place in rivals if fits(place, tags.are_known)), rivals[0])
    return places


def _holds_categories(cell: str) -> bool:
    return tags.are_known(cell) or any(tags.in_tagset(tags.CKIP, each) for each in tags.in_cell(cell))


def inferred(rows: Sequence[Sequence[str]]) -> Places | None:
    """The columns of a table without a header, if their cells leave no doubt."""
    cells = [[cell.strip() for cell in column] for column in zip_longest(*rows, fillvalue="")]
    filled = [place for place, column in enumerate(cells) if any(column)]
    if len(rows) > 2 and len(filled) > 1 and _counts_up(cells[filled[0]]):
        del filled[0]
    if not filled or _most(cells[filled[0]], is_number):
        return None
    # A card may start in English. A long text after an English term is rather its definition.
    first = next(
        (place for place in filled if 2 * sum(map(has_han, cells[place])) > sum(map(bool, cells[place]))), filled[0]
    )
    if first != filled[0] and _most(cells[first], lambda cell: len(cell) > LONGEST_WORD + 1):
        return None
    words, places = cells[first], {"word": first}
    # From the word outwards: once the reading is found, any other text is a gloss.
    others = sorted(
        (place for place in filled if place != first), key=lambda place: (place < first, abs(place - first))
    )
    for place in others:
        if cells[place] == words:  # a copy, which a card shows in colour, or the same in both scripts
            continue
        if (name := _column(cells[place], words, places)) is None or name in places:
            return None
        places[name] = place
    return places


def _column(cells: list[str], words: list[str], before: Places) -> str | None:
    pairs = [(word, cell) for word, cell in zip(words, cells, strict=True) if cell]
    if _most(cells, is_number):
        return "frequency"
    if _most(cells, tags.are_known):
        return "tag"
    if not _most(words, has_han):
        return None
    if 2 * sum(is_reading(cell, word) for word, cell in pairs) > len(pairs):
        return "pinyin"
    if _most(cells, has_han):
        if 3 * sum(are_variants(word, cell) for word, cell in pairs) > 2 * len(pairs):
            return "variant"
        # Other Chinese may be a topic, a synonym or an example. A definition is a phrase, and seldom holds its word.
        phrases = {cell for word, cell in pairs if len(cell) > max(len(word), LONGEST_WORD) and word not in cell}
        return "gloss" if "pinyin" in before or 2 * len(phrases) > len(pairs) else None
    if _most(cells, _SETTING.fullmatch) or 3 * len(set(cells) - {""}) <= len(pairs):  # few glosses repeat
        return None
    if "pinyin" in before:
        return "gloss"
    # One English word may as well be a tag, and some numbers or tags show the ragged rows of a list.
    ragged = 4 * sum(is_number(cell.split()[0]) or tags.are_known(cell) for _, cell in pairs) > len(pairs)
    return None if ragged or all(tags.could_be(cell) for _, cell in pairs) else "gloss"


@cache
def _converter() -> Callable[[str], str]:
    import opencc

    convert: Callable[[str], str] = opencc.OpenCC("tw2s").convert
    return convert


def are_variants(*texts: str) -> bool:
    """Whether they differ only in their script."""
    return len({_converter()(text[:100].replace("\0", "")) for text in texts}) == 1


def is_reading(text: str, word: str) -> bool:
    """Whether a text is pinyin, with or without tones, that can be this word's."""
    first = re.split("[;,/]", text.replace("//", ""))[0]
    count = sum(map(has_han, word.partition("[")[0]))
    return count > 0 and max(count - word.count("儿"), 1) <= len(pinyin.syllables(first[:200]) or ()) <= count


def _most(cells: Sequence[str], test: Callable[[str], object]) -> bool:
    texts = [cell for cell in cells if cell]
    return 3 * sum(bool(test(text)) for text in texts) > 2 * len(texts)


def _counts_up(cells: Sequence[str]) -> bool:
    """Whether a column only numbers the rows."""
    numbers = [cell for cell in cells if cell]
    return numbers == [str(number) for number in range(1, len(numbers) + 1)]
