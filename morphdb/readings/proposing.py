"""Proposes the reading and the Traditional form that a headword lacks. Nothing is stored."""

from morphdb.readings import words
from morphdb.readings.words import Character
from morphdb.results.dictionary import Headword
from morphdb.store import USER, Store
from morphdb.store.queries import headwords, lexemes
from morphdb.text.classes import has_han
from morphdb.trees import structure


def proposed(store: Store, word: str, held: list[Headword]) -> Headword | None:
    """The first of a word's headwords that lacks something, completed; a new one if it has none."""
    key = store.fold(word)
    form = word if word.lower() != key else lexemes.current(store)[key].form or word
    found = (completed(store, each) for each in held or [unsaid(store, form)])
    return next(filter(None, found), None)


def with_reading(store: Store, word: str, held: list[Headword]) -> Headword | None:
    """A word's first headword, with a proposed reading if it has none."""
    first = next(iter(held), None)
    return first if first and first.pinyin else proposed(store, word, held[:1]) or first


def completed(store: Store, headword: Headword) -> Headword | None:
    """None if it lacks nothing that its parts can tell."""
    if not has_han(headword.simplified):
        return None
    key, reader = store.fold(headword.simplified), words.load(store)
    is_spelled = _is_spelled(store, reader, key, headword)
    is_read = headword.pinyin and not words.lacks_tones(headword)
    if is_spelled and is_read:
        return None
    tag = structure.load(store).tag_of(key) or "n"  # as most new words are
    text = headword.traditional if is_spelled and len(headword.traditional) == len(key) else headword.simplified
    found = reader.composed(store.fold.visible(text), tag, headword.pinyin or "", spelling_matters=True)
    whole = headword._replace(
        traditional=headword.traditional if is_spelled else "".join(each.traditional for each in found),
        pinyin=headword.pinyin if is_read else _reading(key, found, tag) or headword.pinyin,
    )
    return None if whole == headword else whole


def unsaid(store: Store, form: str) -> Headword:
    """What a word's spelling alone says."""
    key = store.fold(form := store.fold.visible(form))
    return Headword("".join(folded if has_han(char) else char for char, folded in zip(form, key, strict=True)), form)


def _is_spelled(store: Store, reader: words.Reader, key: str, headword: Headword) -> bool:
    """Where the two forms are the same, that may only mean that nobody has given the Traditional one."""
    if headword.traditional != headword.simplified:
        return True
    rows = [row for each in headwords.rows(store, [key]).values() for row in each.headwords if row.id == headword.id]
    if any(row.traditional or row.source in lexemes.starter_sources(store) for row in rows):
        return True
    # An imported source is believed, unless it has a character that Traditional text never has.
    return any(row.source != USER for row in rows) and not any(map(reader.is_only_simplified, key))


def _reading(key: str, found: list[Character], tag: str) -> str | None:
    """None if a character has no known reading. A letter is read by its name, and a name begins with a capital."""
    sounds = []
    for char, each in zip(key, found, strict=True):
        if char.isascii() and char.isalpha():
            sounds.append(char.upper())
        elif each.sound:
            sounds.append(each.sound)
        elif char.isalnum():
            return None
    reading = " ".join(sounds)
    return reading[0].upper() + reading[1:] if tag in ("nr", "ns") else reading
