"""Words between the records of files and the rows of the store."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from typing import Any

from morphdb.editing import structures
from morphdb.editing import tags as own_tags
from morphdb.editing import thesaurus as editing
from morphdb.errors import InputError
from morphdb.exchange import senses
from morphdb.exchange.destination import Destination
from morphdb.formats.records import WordRow, tidied
from morphdb.formats.tags import TAGSETS, Tagging
from morphdb.progress import Progress
from morphdb.results.dictionary import Headword
from morphdb.results.exchange import listed
from morphdb.semantics.hierarchy import GROUP, MAJOR, MINOR
from morphdb.store import USER, Store, cached, precedence, schema
from morphdb.store.queries import headwords, layers, lexemes, lexicon, thesaurus
from morphdb.text import checks, pinyin

_TAG = schema.categories.c
_STRUCTURE = schema.structures.c
_MEMBER = schema.class_members.c

_E = schema.entries.c
_ENTRY = (
    _E.key,
    _E.form,
    _E.variant,
    _E.pinyin,
    _E.pinyin_key,
    _E.gloss,
    _E.frequency,
    _E.forced,
    _E.apart,
    _E.removed,
)
_FIELDS = ("frequency", "pinyin", "gloss", "variant", "forced", "apart", "structure")  # those with a single value
_BATCH = 5000
_MORE = WordRow._fields.index("unknown_tags")  # where the fields start that a plain list leaves empty
_NO_MORE = WordRow(0, "")[_MORE:]
_LIKE = "n"  # the built-in tag that a file's own tags behave like
_codes = cached(thesaurus.codes)


def is_plain(word: WordRow) -> bool:
    """Whether it has only letters, a frequency and known tags, as nearly all the rows of a list, and needs no check."""
    form = word.form
    fits = len(form) <= checks.MAX_WORD and (word.frequency or 0) <= checks.MAX_FREQUENCY
    return fits and word[_MORE:] == _NO_MORE and form.isalpha()


def checked(store: Store, word: WordRow) -> WordRow:
    """The word as `add` would store it. Raises `InputError` where `add` would."""
    form = checks.checked_word(tidied(word.form))
    if word.frequency is not None:
        checks.checked_frequency(word.frequency)
    for tag in word.unknown_tags:
        own_tags.checked_name(store, tag)
    if word.apart and word.forced:
        raise InputError("a word cannot be both forced and apart")
    return word._replace(
        form=form,
        apart=word.apart and len(form) > 1,
        headwords=tuple(senses.checked(store, each) for each in word.headwords),
        pinyin=word.pinyin and pinyin.with_marks(checks.checked_text(word.pinyin, "pinyin")),
        gloss=word.gloss and checks.checked_text(word.gloss, "gloss"),
        variant=word.variant and checks.checked_word(tidied(word.variant)),
        classes=tuple(dict.fromkeys(_checked_class(store, code) for code in word.classes)),
        structure=word.structure and structures.checked(store, form, *word.structure),
    )


def _checked_class(store: Store, code: str) -> str:
    """A class that can hold words. It may be new, if it fits under the thesaurus that the file has."""
    majors = _codes(store, MAJOR)
    code = editing.checked_code(code)
    if len(code) < MINOR or (majors and code[0] not in majors):
        return editing.checked_class(store, code)
    return code if len(code) != GROUP - 1 else editing.find(store, code) or f"{code}="


def write_rows(destination: Destination, rows: Sequence[WordRow]) -> None:
    """Stores the checked rows of a dictionary."""
    found = _by_key(destination, _with_own_tags(destination, rows))
    _drop_poorer_readings(destination, found)
    _remove_non_words(destination, found)
    senses.placed(destination, found)
    write(destination, found, _only_defined(destination, found))


def _only_defined(destination: Destination, found: Mapping[str, WordRow]) -> set[str]:
    """As with `define`, a definition of a word that a source lists does not make it one of the user's words."""
    nothing = WordRow(0, "")[2:]
    bare = [key for key, word in found.items() if word.headwords and word._replace(headwords=())[2:] == nothing]
    return lexicon.keys_in(destination.store, schema.entries, bare, but=USER) if destination.mine else set()


def _with_own_tags(destination: Destination, rows: Sequence[WordRow]) -> Sequence[WordRow]:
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


def with_tags_renamed(word: WordRow, names: Mapping[str, str]) -> WordRow:
    def renamed(headword: Headword) -> Headword:
        found = (each._replace(tag=names.get(each.tag or "", each.tag)) for each in headword.definitions)
        return headword._replace(definitions=tuple(found))

    tags = tuple((tagset, names.get(tag, tag), count) for tagset, tag, count in word.tags)
    return word._replace(tags=tags, headwords=tuple(map(renamed, word.headwords)))


def _by_key(destination: Destination, rows: Iterable[WordRow]) -> dict[str, WordRow]:
    """One word for each key. Of repeated rows the later values count, and the tags, classes and senses of all."""
    fold, found, repeated = destination.store.fold, dict[str, WordRow](), dict[str, list[WordRow]]()
    for word in rows:
        if (first := found.setdefault(key := fold(word.form), word)) is not word:
            repeated.setdefault(key, [first]).append(word)
    for key, same in repeated.items():
        word, *others = senses.told_apart(same)
        for later in others:
            later = later._replace(pinyin=None) if later.toneless and word.pinyin else later
            word = word._replace(
                **_said(later),
                tags=tuple({tag[:2]: tag for tag in (*word.tags, *later.tags)}.values()),
                classes=tuple(dict.fromkeys(word.classes + later.classes)),
                headwords=word.headwords + later.headwords,
            )
        found[key] = word
    destination.note(
        "Listed more than once, and merged", [found[key].form for key in repeated if not found[key].headwords]
    )
    return found


def _drop_poorer_readings(destination: Destination, found: dict[str, WordRow]) -> None:
    """An input method's code has no tones, so it is taken only for a word without a reading."""
    coded = [key for key, word in found.items() if word.toneless]
    but = None if destination.mine else destination.source
    for key in lexicon.keys_in(destination.store, schema.entries, coded, _E.pinyin != "", but=but):
        found[key] = found[key]._replace(pinyin=None)


def _remove_non_words(destination: Destination, found: dict[str, WordRow]) -> None:
    """A row that only says "never a word" must not make an entry. A word that has one keeps it."""
    never = {key: word.form for key, word in found.items() if word.apart and word[2:] == WordRow(0, "", apart=True)[2:]}
    destination.note(
        "Taken as never a word, which frequency 0 means to jieba, and no longer cut whole", [*never.values()]
    )
    if destination.mine:
        removed = lexemes.removed_keys(destination.store) if never else frozenset()
        for key in (
            never.keys() - lexicon.keys_in(destination.store, schema.entries, never, ~_E.removed)
            | removed & never.keys()
        ):
            destination.count(key in removed, True)
            if key not in removed:
                destination.edit.remove_word(never[key])
            del found[key]


def _said(word: WordRow) -> dict[str, Any]:
    return {name: value for name in _FIELDS if (value := getattr(word, name)) is not None}


@lru_cache(maxsize=4096)
def _stored_tags(tags: tuple[Tagging, ...]) -> tuple[Tagging, ...]:
    """With counts, in the store's order. Tags without counts get falling ones, which keep the main one first."""
    counts: Counter[tuple[str, str]] = Counter()
    for tagset in TAGSETS:
        own = [(tag, count) for of, tag, count in tags if of == tagset]
        for place, (tag, count) in enumerate(own):
            counts[tagset, tag] += len(own) - place if count is None else count
    return _ordered((*name, count) for name, count in counts.items())


def _ordered(tags: Iterable[Tagging]) -> tuple[Tagging, ...]:
    return tuple(sorted(tags, key=lambda tag: (TAGSETS.index(tag[0]), -(tag[2] or 0), tag[1])))


def _updated(held: WordRow, word: WordRow) -> WordRow:
    """The user's word with what the file says of it. What the file leaves out stays."""
    tags: list[Tagging] = []
    for tagset in TAGSETS:
        old, new = (tuple(tag for tag in each.tags if tag[0] == tagset) for each in (held, word))
        same = new == tuple((*tag[:2], None) for tag in old)
        tags += old if same or not new else _stored_tags(new)
    said: dict[str, Any] = _said(word) | ({"apart": False} if word.forced else {"forced": False} if word.apart else {})
    return held._replace(**said, form=word.form, tags=tuple(tags), classes=word.classes or held.classes)


def write(destination: Destination, found: Mapping[str, WordRow], unlisted: Collection[str] = ()) -> None:
    """Stores checked words. Those whose keys are `unlisted` get their tags but no entry."""
    held = of_source(destination.store, destination.source)
    changed: dict[str, WordRow] = {}
    same, mine, protected = set(), destination.mine, destination.protected
    for key in sorted(found):  # in key order, so that the pages of the tables fill up
        word, before = found[key], held.get(key)
        if before is None and key not in protected and not word.headwords:  # most words of a long list
            destination.added += key not in unlisted
            changed[key] = word
            continue
        new = _updated(before, word) if mine and before else _as_stored(word)
        if mine and key in protected:
            destination.kept.append(word.form)
            continue
        if key not in unlisted:
            destination.count(before, new, key)
        elif word.headwords:
            destination.unchanged += 1
        if new == before or key in unlisted:
            same.add(key)
        if not mine or new != before:
            changed[key] = new
    if mine:
        _delete_replaced(destination, held, changed)
    else:
        destination.dropped += sum(key not in found or key in unlisted for key in held)
        destination.kept += [word.form for key, word in changed.items() if key in protected]
    _put_rows(destination, changed, unlisted)
    defined = {key: word for key, word in found.items() if word.headwords and (key in changed or key in same)}
    for key in senses.write(destination, defined) & same:
        destination.unchanged -= 1
        destination.count(False, True, key)


def _as_stored(w: WordRow) -> WordRow:
    """As `of_source` would read it back."""
    texts = w.pinyin, w.gloss, w.variant
    return WordRow(
        0, w.form, w.frequency, _stored_tags(w.tags), (), *texts, bool(w.forced), w.classes, w.structure, bool(w.apart)
    )


def _delete_replaced(destination: Destination, held: Mapping[str, WordRow], changed: Mapping[str, WordRow]) -> None:
    for key in held.keys() & changed.keys():
        for tagset, tag in {tag[:2] for tag in held[key].tags} - {tag[:2] for tag in changed[key].tags}:
            destination.edit.delete(schema.categories, key=key, tagset=tagset, source=USER, tag=tag)
        for code in set(held[key].classes) - set(changed[key].classes):
            destination.edit.delete(schema.class_members, key=key, code=code, source=USER)


def _put_rows(destination: Destination, found: Mapping[str, WordRow], unlisted: Collection[str]) -> None:
    entries = [
        (
            key,
            w.form,
            w.variant,
            w.pinyin,
            _sound(w.pinyin) if w.pinyin else None,
            w.gloss,
            w.frequency,
            w.forced or False,
            w.apart or False,
            False,
        )
        for key, w in found.items()
        if key not in unlisted
    ]
    destination.put(_ENTRY, entries)
    tags = [(key, *tag) for key, word in found.items() for tag in _stored_tags(word.tags)]
    destination.put((_TAG.key, _TAG.tagset, _TAG.tag, _TAG.frequency), tags)
    if built := [(key, *word.structure) for key, word in found.items() if word.structure]:
        destination.put((_STRUCTURE.key, _STRUCTURE.type, _STRUCTURE.segs), built)
    if places := [(key, code, w.form, rank) for key, w in found.items() for rank, code in enumerate(w.classes)]:
        codes = {code for _, code, _, _ in places}
        if missing := sorted(codes - thesaurus.classes(destination.store, codes).keys()):
            editing.put_groups(destination.edit, [(code, ()) for code in missing], destination.source)
            destination.note("New classes", missing)
        destination.put((_MEMBER.key, _MEMBER.code, _MEMBER.form, _MEMBER.rank), places)
        destination.tables.add(schema.classes.name)


def _sound(reading: str) -> str | None:
    return pinyin.search_key(reading) or None


def of_source(store: Store, source: str) -> dict[str, WordRow]:
    """A source's entries with what it alone says of them, by key."""
    rows = partial(layers.of_source, store, source)
    tags, classes = defaultdict(list), defaultdict(list)
    for row in rows((_TAG.key, _TAG.tagset, _TAG.tag, _TAG.frequency)):
        tags[row[0]].append(row[1:])
    for _, code, key in sorted(rows((_MEMBER.rank, _MEMBER.code, _MEMBER.key))):
        classes[key].append(code)
    built = {key: (rule, segs) for key, rule, segs in rows((_STRUCTURE.key, _STRUCTURE.type, _STRUCTURE.segs))}
    found = {}
    for key, form, variant, sound, _, gloss, count, forced, apart, _ in rows(_ENTRY):
        own, codes = _ordered(tags.get(key, ())), tuple(classes.get(key, ()))
        found[key] = WordRow(
            0, form, count, own, (), sound, gloss, variant, bool(forced), codes, built.get(key), bool(apart)
        )
    return found


def with_headwords(store: Store, found: Mapping[str, WordRow], source: str | None) -> dict[str, WordRow]:
    """Adds the headwords that one source has or, without one, those of the words that the user or an import defines."""
    column = schema.headwords.c.source
    chosen = column == source if source else precedence.is_edited(column)
    keys = {key for (key,) in layers.stored(store, [schema.headwords.c.key], chosen)}
    found = dict(found)
    for key, held in headwords.many(store, keys, source).items():
        word = found.get(key) or _as_stored(WordRow(0, held[0].simplified))
        if source != USER:  # its flat fields only sum them up
            word = word._replace(pinyin=None, gloss=None, variant=None)
        found[key] = word._replace(headwords=tuple(held))
    return found


def in_force(store: Store, progress: Progress, keys: list[str] | None = None) -> Iterator[WordRow]:
    """Every entry as its sources make it up together, in key order; or those of some keys."""
    keys = sorted(lexicon.keys(store)) if keys is None else keys
    for start in range(0, len(keys), _BATCH):
        progress("Reading the entries", start, len(keys))
        for word in lexemes.many(store, keys[start : start + _BATCH]).values():
            named = zip(TAGSETS, (word.stated_tags, word.categories), strict=True)
            yield WordRow(
                0,
                word.form,
                word.frequency,
                _stored_tags(tuple((tagset, tag, None) for tagset, tags in named for tag in tags)),
                pinyin=word.pinyin or None,
                gloss=word.gloss or None,
                variant=word.variant,
                forced=word.forced,
                apart=word.apart,
                classes=tuple(word.classes),
                structure=word.structure[:2] if word.structure and not word.structure.removed else None,
            )
