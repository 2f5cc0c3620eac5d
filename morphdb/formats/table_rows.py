"""A word to and from the cells of a table's rows."""

import re
from collections.abc import Iterable, Iterator, Mapping

from morphdb.errors import InputError
from morphdb.formats import row_marks, tags
from morphdb.formats.columns import FIELD, OF_DEFINITIONS, OF_WORDS
from morphdb.formats.records import frequency, shown
from morphdb.formats.row_marks import Mark
from morphdb.formats.workbooks import Unreadable
from morphdb.results.dictionary import OVERALL, Definition, Headword, Link
from morphdb.results.fields import Tagging, WordFields

Cells = dict[str, str | int | None]  # by column

_TRUTH = dict.fromkeys(("1", "true", "yes", "y", "x", "是"), True) | dict.fromkeys(
    ("0", "false", "no", "n", "否"), False
)
_SEVERAL = re.compile(r"[^\s,;/|，；、]+")
_PLAIN = frozenset(("word", "frequency", "tag", "category"))
ALWAYS = OF_WORDS[: OF_WORDS.index("apart")]  # the columns of every export


def word(line: int, cells: Mapping[str, str], mark: Mark | None = None) -> WordFields:
    """In a row with a sense's number, the tag, category and class are those of that definition alone."""
    said = {}
    for column, cell in cells.items():
        if isinstance(cell, Unreadable):
            advice = "type its value again" if column == "frequency" else "format the column as text and type it again"
            raise InputError(f"the {column} cell holds {cell}; {advice}")
        if text := cell.strip():
            said[column] = text
    count = frequency(said["frequency"]) if "frequency" in said else None
    row = WordFields(said.get("word", ""), count, *_tags(said.get("tag", ""), said.get("category", "")), line=line)
    if said.keys() <= _PLAIN:
        return row
    if ("type" in said) != ("segs" in said):
        raise InputError("a structure needs both its type and its segs")
    row = row._replace(
        pinyin=said.get("pinyin"),
        gloss=said.get("gloss"),
        variant=said.get("variant"),
        forced=_truth(said, "forced"),
        apart=_truth(said, "apart"),
        classes=tuple(_SEVERAL.findall(said.get("class", ""))),
        structure=(said["type"], said["segs"]) if "type" in said else None,
        relation=said.get("relation"),
    )
    if said.keys() <= set(OF_WORDS):
        return row
    # pandas writes 7.0 for 7 in a column that has empty cells.
    if not re.fullmatch(r"\d{0,10}", own_id := said.get("sense_id", "").removesuffix(".0")):
        raise InputError(f"{shown(own_id)} is not the id of a sense; leave the cell empty for a new one")
    number = said.get("sense", "").removesuffix(".0")
    labels, examples = (_items(column, said.get(column, ""), mark is not None) for column in ("label", "example"))
    fields = {name.removeprefix(FIELD): text for name, text in said.items() if name.startswith(FIELD)}
    sense = Definition(labels=labels, examples=examples, note=said.get("note"), fields=fields)
    use, links = tuple(_SEVERAL.findall(said.get("sense_use", ""))), _links(said.get("headword_link", ""))
    sense = sense._replace(id=int(own_id) if own_id else None, use=use, links=_links(said.get("sense_link", "")))
    if not ("sense" in said or own_id):
        return defined(row, sense, links=links)
    # A row that names its sense may say no more of it than a tag.
    (headword,) = (
        row := defined(row, sense, number=int(number[:9]) if number.isdecimal() else 0, links=links)
    ).headwords
    return row._replace(tags=(), classes=(), headwords=(headword._replace(id=mark and mark.headword),))


def _items(column: str, cell: str, ours: bool) -> tuple[str, ...]:
    """Labels or examples. Only a cell of `ours` shows where one holds a comma or a line end."""
    if not ours:
        return tuple(re.split("[,;，；、\n]", cell) if column == "label" else cell.splitlines())
    if column == "label":
        return tuple(label.replace(";;", ";") for label in re.findall("(?:;;|[^;])+", cell))
    return tuple(example.replace("\n ", "\n") for example in re.split("\n(?! )", cell.replace("\r\n", "\n")))


def _links(cell: str) -> tuple[Link, ...]:
    pairs = [line.partition("=") for line in re.split("[\n;；]", cell) if line.strip()]
    if not all(kind.strip() and target.strip() for kind, _, target in pairs):
        raise InputError(f"write each link as KIND=WORD, such as synonym=高兴, not {shown(cell)}")
    return tuple(Link(kind.strip(), target.strip()) for kind, _, target in pairs)


def _link_cell(links: Iterable[Link]) -> str:
    return "; ".join(f"{link.kind}={link.simplified}" for link in links if link.simplified)


def defined(
    row: WordFields, sense: Definition | None = None, number: int = 0, links: tuple[Link, ...] = ()
) -> WordFields:
    """The row with its reading and gloss as a headword and one of its senses, and no longer an overall gloss."""
    sense = (sense or Definition())._replace(gloss=row.gloss)
    senses: tuple[Definition, ...] = ()
    if (
        sense.gloss
        or sense.note
        or sense.fields
        or any((*sense.labels, *sense.examples, *sense.use, *sense.links))
        or sense.id is not None
    ):
        tag, category = (next((tag for of, tag, _ in row.tags if of == tagset), None) for tagset in tags.TAGSETS)
        code = next(iter(row.classes), None)
        senses = (sense._replace(number=number, tag=tag, category=category, semantic_class=code),)
    headword = Headword(row.form, row.variant or "", row.pinyin, senses, links)
    return row._replace(pinyin=None, gloss=None, variant=None, headwords=(headword,))


def _truth(said: Mapping[str, str], column: str) -> bool | None:
    if (text := said.get(column)) and text.lower() not in _TRUTH:
        raise InputError(f"{column} is yes or no, not {shown(text)}")
    return _TRUTH[text.lower()] if text else None


def _tags(tag_cell: str, category_cell: str) -> tuple[tuple[Tagging, ...], tuple[str, ...]]:
    found, own = tags.sorted_out(tags.in_cell(tag_cell))
    for spelling in tags.in_cell(category_cell):
        category = tags.in_tagset(tags.CKIP, spelling)
        if (resolved := (tags.CKIP, category) if category else tags.resolve(spelling)) is None:
            raise InputError(f"{shown(spelling)} is not a category of the CKIP tag set")
        found += ((*resolved, None),) if resolved[1] else ()
    return found, own


def rows(word: WordFields) -> Iterator[tuple[Cells, int | None]]:
    """A row for the word, and one for each sense, each with the id of its headword. Empty cells are left out."""
    short = word.headwords[0] if len(word.headwords) == 1 and _is_short(word.form, word.headwords[0]) else None
    cells = of_word(word, short)
    if len(cells) > 1 or short or not word.headwords:
        yield cells, short and short.id
    for headword in () if short else word.headwords:
        for number, sense in enumerate(headword.definitions or (Definition(),), 1):
            yield of_sense(headword, sense._replace(number=sense.number or number)), headword.id


def _is_short(form: str, headword: Headword) -> bool:
    """Whether the word's own row has room for all of a headword."""
    bare = all(
        each == Definition(1, each.gloss, source=each.source, id=OVERALL, own=each.own) for each in headword.definitions
    )
    return bare and not _made_by_hand(headword.links) and form in (headword.simplified, headword.traditional)


def _made_by_hand(links: Iterable[Link]) -> list[Link]:
    """A source's links also have a Traditional form or a reading, for which a cell has no room."""
    return [link for link in links if not (link.traditional or link.pinyin)]


def of_word(word: WordFields, headword: Headword | None) -> Cells:
    """Given a headword, the reading, gloss and variant are its."""
    if headword:
        variant = next((form for form in (headword.traditional, headword.simplified) if form != word.form), None)
        gloss = next((sense.gloss for sense in headword.definitions if sense.id == OVERALL), None)
        word = word._replace(pinyin=headword.pinyin, gloss=gloss, variant=variant)
    pku, ckip = (",".join(tag for of, tag, _ in word.tags if of == tagset) for tagset in tags.TAGSETS)
    flags = ["yes" if flag else None for flag in (word.forced, word.apart)]
    texts = [pku, ckip, word.pinyin, word.gloss, word.variant, flags[0], ",".join(word.classes)]
    whole = [word.form, word.frequency, *texts, *(word.structure or (None, None)), flags[1], word.relation]
    return _filled(dict(zip(OF_WORDS, whole, strict=True)))


def of_sense(headword: Headword, sense: Definition) -> Cells:
    return _filled(
        {
            "word": headword.simplified,
            "variant": headword.traditional if headword.traditional != headword.simplified else None,
            "pinyin": headword.pinyin,
            "sense": sense.number,
            "gloss": sense.gloss or (sense.text if sense.links and "links" not in sense.own else None),
            "tag": sense.tag,
            "category": sense.category,
            "class": sense.semantic_class,
            "label": "; ".join(label.replace(";", ";;") for label in sense.labels),
            "example": "\n".join(example.replace("\n", "\n ") for example in sense.examples),
            "note": sense.note,
            "sense_id": sense.id,
            "sense_use": " ".join(sense.use),
            "sense_link": _link_cell(sense.links if "links" in sense.own else ()),
            "headword_link": _link_cell(_made_by_hand(headword.links) if sense.number == 1 else ()),
            **{FIELD + name: text for name, text in sense.fields.items()},
        }
    )


def _filled(cells: Cells) -> Cells:
    return {column: cell for column, cell in cells.items() if cell not in (None, "")}


def table(words: Iterable[WordFields], revision: int) -> Iterator[list[str | int | None]]:
    """A header and the rows. It has the columns of definitions only where some row needs them."""
    found = [row for word in words for row in rows(word)]
    used = {column for cells, _ in found for column in cells}
    known = (*OF_WORDS, *OF_DEFINITIONS)
    header = [*(name for name in known if name in ALWAYS or name in used), *sorted(used.difference(known))]
    yield [*header, row_marks.header(revision)]
    for cells, headword in found:
        yield [*map(cells.get, header), row_marks.written(cells, headword)]
