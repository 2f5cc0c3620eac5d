"""Headwords and definitions between the records of files and the store."""

from collections.abc import Mapping, Sequence

from morphdb.editing import definitions
from morphdb.exchange.destination import Destination
from morphdb.formats import table_rows
from morphdb.formats.records import WordRow, tidied
from morphdb.results.dictionary import Definition, Headword, summary
from morphdb.store import Store, schema
from morphdb.store.queries import headwords
from morphdb.store.rows import SAID
from morphdb.text import checks, pinyin


def checked(store: Store, headword: Headword) -> Headword:
    """The headword as `define` would store it. Its tags are checked with the word's, since they may be new."""

    def sense(each: Definition) -> Definition:
        said = {name: value for name in SAID if name not in ("tag", "category") and (value := getattr(each, name))}
        return each._replace(**definitions.checked(store, said))

    return headword._replace(
        simplified=checks.checked_word(tidied(headword.simplified)),
        traditional=headword.traditional and checks.checked_word(tidied(headword.traditional)),
        pinyin=headword.pinyin and pinyin.with_marks(checks.checked_text(headword.pinyin, "pinyin")),
        definitions=tuple(map(sense, headword.definitions)),
    )


def told_apart(rows: Sequence[WordRow]) -> Sequence[WordRow]:
    """Rows of one word that differ in reading or gloss are its headwords and definitions."""
    flat = [row for row in rows if (row.pinyin or row.gloss) and not row.toneless]
    readings, glosses = (
        {pinyin.identity(row.pinyin) for row in flat if row.pinyin},
        {row.gloss for row in flat} - {None},
    )
    # One row beside definitions speaks for the whole word if it was exported so, and else is one more definition.
    beside = any(sense.id is None for row in rows for each in row.headwords for sense in each.definitions)
    if len(readings) < 2 and len(glosses) < 2 and not (beside and glosses):
        return rows
    return [table_rows.defined(row) if row in flat else row for row in rows]


def placed(destination: Destination, found: dict[str, WordRow]) -> None:
    """Ties the file's headwords to those that the words have. A source's entries get their summaries."""
    store = destination.store
    keys = [key for key, word in found.items() if word.headwords]
    held = headwords.many(store, keys)
    for key in keys:
        word, joined = found[key], dict[tuple[str, str], Headword]()
        for each in word.headwords:
            each = _known(each, held.get(key, ()), key)
            name = each.traditional, pinyin.identity(each.pinyin or "")
            earlier = joined.get(name, each._replace(definitions=()))
            new = tuple(sense for sense in each.definitions if sense not in earlier.definitions)
            joined[name] = earlier._replace(definitions=earlier.definitions + new)
        word = word._replace(headwords=tuple(joined.values()))
        if not destination.mine:
            if word.gloss:  # such a source's entry is only a summary
                first, *others = word.headwords
                first = first._replace(definitions=(Definition(gloss=word.gloss), *first.definitions))
                word = word._replace(headwords=(first, *others))
            word = word._replace(**summary(word.headwords)._asdict())
        found[key] = word


def _known(headword: Headword, held: Sequence[Headword], key: str) -> Headword:
    """A table often gives one script only, or no reading: it then means the likeliest headword that fits."""
    form = headword.simplified
    traditional = headword.traditional or (form if form.lower() != key else None)
    typed = pinyin.typed(headword.pinyin or "")
    fitting = [each for each in held if traditional in (None, each.traditional)]
    if headword.pinyin:
        exact = [each for each in fitting if pinyin.identity(each.pinyin or "") == pinyin.identity(headword.pinyin)]
        alike = [each for each in fitting if typed and each.pinyin and pinyin.agrees(typed, each.pinyin)]
        fitting = exact or ([] if headword.traditional and typed and typed.tones else alike)
    if fitting:
        return fitting[0]._replace(definitions=headword.definitions, links=headword.links, source="")
    return headword._replace(
        simplified=form if headword.traditional or not traditional else key, traditional=traditional or form
    )


def write(destination: Destination, found: Mapping[str, WordRow]) -> set[str]:
    """Returns the keys of the words whose headwords or definitions changed."""
    listed = {key: word.headwords for key, word in found.items() if word.headwords}
    if not listed:
        return set()
    before = headwords.many(destination.store, listed, destination.source)
    destination.tables |= {schema.headwords.name, schema.definitions.name}
    definitions.write(destination.edit, destination.source, listed)
    after = headwords.many(destination.store, before, destination.source)
    return {key for key in listed if key not in before or before[key] != after.get(key)}
