"""A file's words on their way to the writer: checks, repeated rows, and the tags and classes that they bring."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from morphdb.dictionary import checks, writer
from morphdb.editing import tags as own_tags
from morphdb.editing import thesaurus as editing
from morphdb.exchange import general_lists
from morphdb.exchange.destination import Destination
from morphdb.formats import table_rows
from morphdb.formats.records import tidied
from morphdb.results.dictionary import Headword
from morphdb.results.exchange import listed
from morphdb.results.fields import WordFields
from morphdb.semantics.hierarchy import GROUP, MAJOR, MINOR
from morphdb.store import Store, cached, schema
from morphdb.store.edited import removed_keys
from morphdb.store.queries import headwords, lexemes, lexicon, thesaurus
from morphdb.text import pinyin
from morphdb.text.checks import MAX_FREQUENCY, MAX_WORD

# The fields with one value.
_SINGLE = ("frequency", "pinyin", "gloss", "variant", "forced", "apart", "structure", "relation")
_RARE = slice(WordFields._fields.index("unknown_tags"), WordFields._fields.index("line"))  # a plain list has none
_NOTHING_RARE = WordFields("")[_RARE]
_LIKE = "n"  # the built-in tag that a file's own tags behave like
_NO_GLOSS = re.compile(
    r"[-–—_.…?？/]+|#?[Nn]/[Aa]|NaN|NULL|TODO|TBD|待[补補定查]|同上"
)  # what fills a cell that is empty
_codes = cached(thesaurus.codes)


def is_plain(word: WordFields) -> bool:
    """Whether it has only letters, a frequency and known tags, as nearly all the rows of a list, and needs no check."""
    fits = len(word.form) <= MAX_WORD and (word.frequency or 0) <= MAX_FREQUENCY
    return fits and word[_RARE] == _NOTHING_RARE and word.form.isalpha()


def has_ids(word: WordFields) -> bool:
    return any(sense.id is not None for each in word.headwords for sense in each.definitions)


def checked(store: Store, word: WordFields) -> WordFields:
    """Raises `InputError` where `add` or `define` would, except that a file may bring its own tags and classes."""
    for tag in word.unknown_tags:
        own_tags.checked_name(store, tag)

    def tidy(each: Headword) -> Headword:
        senses = (
            it._replace(semantic_class=it.semantic_class and _checked_class(store, it.semantic_class))
            for it in each.definitions
        )
        return each._replace(
            simplified=tidied(each.simplified), traditional=tidied(each.traditional), definitions=tuple(senses)
        )

    tidy_word = word._replace(
        form=(form := tidied(word.form)),
        variant=word.variant and tidied(word.variant),
        apart=word.apart and len(form) > 1,
        toneless=not has_ids(word) and _lacks_tones(word),
        headwords=tuple(map(tidy, word.headwords)),
        classes=tuple(dict.fromkeys(_checked_class(store, code) for code in word.classes)),
    )
    return checks.word(store, tidy_word)


def _lacks_tones(word: WordFields) -> bool:
    readings = (word.pinyin or "") + "".join(each.pinyin or "" for each in word.headwords)
    return bool(re.fullmatch("[A-Za-zü:;'’ -]+", readings))


def _checked_class(store: Store, code: str) -> str:
    """A class that can hold words. It may be new, if it fits under the thesaurus that the file has."""
    majors = _codes(store, MAJOR)
    code = editing.checked_code(code)
    if len(code) < MINOR or (majors and code[0] not in majors):
        return editing.checked_class(store, code)
    return code if len(code) != GROUP - 1 else editing.find(store, code) or f"{code}="


def write_rows(destination: Destination, rows: Sequence[WordFields]) -> None:
    """Stores the checked rows of a dictionary."""
    found = _by_key(destination, _without_poorer_values(destination, _with_own_tags(destination, rows)))
    _remove_non_words(destination, found)
    general_lists.mark(destination, found)
    of_senses = (it.semantic_class for word in found.values() for each in word.headwords for it in each.definitions)
    _add_classes(destination, {*(code for word in found.values() for code in word.classes), *filter(None, of_senses)})
    write(destination, found)


def write(destination: Destination, found: dict[str, WordFields]) -> None:
    """Stores checked words, given by key, and counts them."""
    protected = sorted(destination.protected & found.keys())
    destination.kept += [found.pop(key).form if destination.mine else found[key].form for key in protected]
    added, changed, dropped = writer.write_words(
        destination.edit, found.values(), destination.source, by_hand=False, progress=destination.progress
    )
    counted = {key for key, word in found.items() if word.listed}
    destination.added += len(added)
    destination.updates |= (updated := counted & changed - added)
    destination.updated += len(updated)
    destination.unchanged += len(counted - changed)
    destination.dropped += len(dropped)
    destination.tables |= {table.name for table in writer.TABLES}
    if any(word.parts for word in found.values()):
        destination.tables.add(schema.ties.name)


def _with_own_tags(destination: Destination, rows: Sequence[WordFields]) -> Sequence[WordFields]:
    """Declares the tags that the file made up. One that is declared already may be spelled in another case."""
    uses = Counter(tag for word in rows if word.unknown_tags for tag in word.unknown_tags)
    declared = lexemes.own_tags(destination.store)
    names = {name.lower(): name for name in declared}
    if new := [tag for tag in uses if tag.lower() not in names]:
        for tag in new:
            own_tags.declare(destination.edit, tag, _LIKE)
        described = listed([f"{tag} ({uses[tag]:,})" for tag in new])
        advice = f"morphdb tag add {new[0]} --like TAG"
        destination.notes.append(f"New tags of your own, which behave like {_LIKE} until `{advice}`: {described}.")
    if not (respelled := {tag: names[tag.lower()] for tag in uses if tag not in declared and tag not in new}):
        return rows
    return [with_tags_renamed(word, respelled) if word.unknown_tags else word for word in rows]


def with_tags_renamed(word: WordFields, names: Mapping[str, str]) -> WordFields:
    def renamed(headword: Headword) -> Headword:
        found = (each._replace(tag=names.get(each.tag or "", each.tag)) for each in headword.definitions)
        return headword._replace(definitions=tuple(found))

    tags = tuple((tagset, names.get(tag, tag), count) for tagset, tag, count in word.tags)
    return word._replace(tags=tags, headwords=tuple(map(renamed, word.headwords)))


def _by_key(destination: Destination, rows: Iterable[WordFields]) -> dict[str, WordFields]:
    """One word for each key. Of repeated rows the later values count, and the tags, classes and senses of all."""
    fold, found, repeated = destination.store.fold, dict[str, WordFields](), dict[str, list[WordFields]]()
    for word in rows:
        if (first := found.setdefault(key := fold(word.form), word)) is not word:
            repeated.setdefault(key, [first]).append(word)
    for key, same in repeated.items():
        word, *others = sorted(_told_apart(same), key=lambda row: bool(row.headwords))  # the word's own row spells it
        for later in others:
            later = later._replace(pinyin=None) if later.toneless and word.pinyin else later
            word = word._replace(
                **{name: value for name in _SINGLE if (value := getattr(later, name)) is not None},
                tags=tuple({tag[:2]: tag for tag in (*word.tags, *later.tags)}.values()),
                classes=tuple(dict.fromkeys(word.classes + later.classes)),
                headwords=word.headwords + later.headwords,
                parts=word.parts or later.parts,
            )
        found[key] = word
    merged = [found[key].form for key in repeated if not found[key].headwords]
    destination.note("Listed more than once, and merged", merged)
    return found


def _told_apart(rows: Sequence[WordFields]) -> Sequence[WordFields]:
    """Rows of one word that differ in reading or gloss are its headwords and senses."""
    short = [row for row in rows if row.gloss or (row.pinyin and not row.toneless)]
    readings = {pinyin.identity(row.pinyin) for row in short if row.pinyin}
    glosses = {row.gloss for row in short if row.gloss}
    # One gloss beside exported senses, which have ids, is an overall gloss. Beside others it is one more sense.
    beside = any(sense.id is None for row in rows for each in row.headwords for sense in each.definitions)
    if len(readings) < 2 and len(glosses) < 2 and not (beside and glosses):
        return rows
    return [table_rows.defined(row) if row in short else row for row in rows]


def _without_poorer_values(destination: Destination, rows: Sequence[WordFields]) -> Sequence[WordFields]:
    """A reading without tones is taken only for a word that has none, and so is a gloss that says nothing."""
    store = destination.store
    keys = {at: store.fold(row.form) for at, row in enumerate(rows) if row.toneless or _says_nothing(row)}
    if not keys:
        return rows
    but = None if destination.mine else destination.source
    read = lexicon.keys_in(store, schema.headwords, set(keys.values()), schema.headwords.c.pinyin != "", but=but)
    held = headwords.many(
        store, (key for at, key in keys.items() if key in read and (rows[at].gloss or rows[at].headwords))
    )
    has_tones = any(row.pinyin and not row.toneless for row in rows)
    found, blank = list(rows), []
    for at, key in keys.items():
        row = rows[at]
        if key in read and _says_nothing(row):
            row = row._replace(gloss=None)
            blank.append(row.form)
        if key in read and row.toneless and not (has_tones and len(key) == 1):  # among tones, `ma` has the neutral one
            listed = tuple(each._replace(pinyin=_with_tones(each.pinyin, held.get(key, ()))) for each in row.headwords)
            sound = _with_tones(row.pinyin, held.get(key, ())) if row.gloss else None
            row = row._replace(pinyin=sound, headwords=listed, toneless=False)
        found[at] = row
    destination.note("Their gloss in the file says nothing, and was not taken", blank)
    return found


def _says_nothing(row: WordFields) -> bool:
    return bool(row.gloss and (row.gloss in (row.form, row.pinyin) or _NO_GLOSS.fullmatch(row.gloss)))


def _with_tones(reading: str | None, held: Sequence[Headword]) -> str | None:
    """The stored reading that has these letters, which tells the headword that a gloss is for."""
    stored = sorted((each.pinyin for each in held if each.pinyin), key=lambda each: each != reading)
    return next((each for each in stored if reading and pinyin.search_key(each) == pinyin.search_key(reading)), None)


def _remove_non_words(destination: Destination, found: dict[str, WordFields]) -> None:
    """A row that only says "never a word" must not make an entry. A word that has one keeps it."""
    never = {key: word.form for key, word in found.items() if word.apart and word.says_only("apart")}
    destination.note(
        "Taken as never a word, which frequency 0 means to jieba, and no longer cut whole", [*never.values()]
    )
    if destination.mine and never:
        removed = removed_keys(destination.store)
        for key in never.keys() - lexicon.listed_among(destination.store, never):
            destination.count(key in removed, True)
            if key not in removed:
                destination.edit.remove_word(never[key])
            del found[key]


def _add_classes(destination: Destination, codes: set[str]) -> None:
    if missing := sorted(codes - thesaurus.classes(destination.store, codes).keys()):
        editing.put_groups(destination.edit, [(code, ()) for code in missing], destination.source)
        destination.note("New classes", missing)
    if codes:
        destination.tables.add(schema.classes.name)
