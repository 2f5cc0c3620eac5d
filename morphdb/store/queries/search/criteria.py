"""The conditions that a search puts on words."""

import fnmatch
import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, NamedTuple

from morphdb.results.dictionary import Definition, Headword
from morphdb.store import compiled, jsons
from morphdb.store.file.handle import Store
from morphdb.store.queries import headwords, lexemes
from morphdb.store.queries.search.listing import keys_holding
from morphdb.text import accents, pinyin
from morphdb.text.classes import has_han

FEW = 4000  # up to this many matches are sorted; for more, the lexicon is read in order until there are enough

_MANY = 12_000  # up to this many rows of a scan are held, so that other keys need no test
_LETTER = "[a-zß-öø-ɏ]"
_ASIDES = re.compile(r"\([^()]*\)")


class Criterion(NamedTuple):
    candidates: Callable[[], list[str] | None]  # keys among which are all that meet it; None for more than a few
    keep: Callable[[list[str]], list[str]]  # those of some keys that meet it, in their order


def _few(keys: list[str] | None) -> list[str] | None:
    return keys if keys is not None and len(keys) <= FEW else None


def column(store: Store, statement: str, **values: object) -> list[str]:
    return [row[0] for row in store.query(statement, values)]


def checked_by(test: Callable[[str], object], candidates: Callable[[], list[str] | None] = lambda: None) -> Criterion:
    return Criterion(lambda: _few(candidates()), lambda keys: list(filter(test, keys)))


def exactly(key: str) -> Criterion:
    return checked_by(key.__eq__, lambda: [key])


def shaped(store: Store, pattern: str) -> Criterion:
    """`*` is any characters and `?` is one."""
    start, *rest = re.split(r"[*?]", pattern)
    glob = pattern.replace("[", "[[]")
    test = re.compile(fnmatch.translate(glob)).match

    def candidates() -> list[str] | None:
        if start or not (fragment := max(rest, key=len)):
            return column(store, compiled.KEYS_LIKE, value=start, other=glob, most=FEW + 1)
        holding = keys_holding(store, fragment, 4 * FEW)
        return holding and list(filter(test, holding))

    return checked_by(test, candidates)


def accented(store: Store, start: str) -> Criterion:
    """Words that begin with a text, whatever accents its plain letters have there."""
    glob = accents.any_accent(start) + "*"

    def candidates() -> list[str]:
        firsts = (first for first in accents.variants(start[0]) if first == first.lower())
        return [key for it in firsts for key in column(store, compiled.KEYS_LIKE, value=it, other=glob, most=FEW + 1)]

    return checked_by(re.compile(fnmatch.translate(glob)).match, candidates)


def of_length(store: Store, low: float, high: float) -> Criterion:
    return checked_by(
        lambda key: low <= len(key) <= high,
        lambda: column(store, compiled.KEYS_OF_LENGTH, value=low, other=high, most=FEW + 1),
    )


class Stored:
    """One of the tests of `statements`. Any source's row may pass it."""

    def __init__(self, store: Store, test: str, value: str, other: str = "") -> None:
        self._store, self._test, self._values = store, test, {"value": value, "other": other}
        self._rows: list[Any] | None = None
        self._possible: set[str] | None = None  # the keys that may pass, once a scan has found them all

    def rows(self) -> list[Any]:
        if self._rows is None:
            self._rows = self._store.query(getattr(compiled, f"FIND_{self._test}"), {**self._values, "most": _MANY})
            self._possible = {row[0] for row in self._rows} if len(self._rows) < _MANY else None
        return self._rows

    def candidates(self) -> list[str] | None:
        self.rows()
        return None if self._possible is None else _few(list(self._possible))

    def keep(self, keys: list[str]) -> list[str]:
        keys = keys if self._possible is None else [key for key in keys if key in self._possible]
        passing = set(
            column(
                self._store, getattr(compiled, f"AMONG_{self._test}"), keys=jsons.array(sorted(keys)), **self._values
            )
        )
        return [key for key in keys if key in passing]


def stored(store: Store, test: str, value: str, other: str = "") -> Criterion:
    found = Stored(store, test, value, other)
    return Criterion(found.candidates, found.keep)


def either(one: Criterion, other: Criterion) -> Criterion:
    def candidates() -> list[str] | None:
        first, second = one.candidates(), other.candidates()
        return None if first is None or second is None else first + second

    def keep(keys: list[str]) -> list[str]:
        passing = {*one.keep(keys), *other.keep(keys)}
        return [key for key in keys if key in passing]

    return Criterion(candidates, keep)


def confirmed(store: Store, rough: Criterion, test: Callable[[list[Headword]], bool]) -> Criterion:
    """Leaves out the words whose headwords, as their sources make them up together, fail a test."""

    def keep(keys: list[str]) -> list[str]:
        found = headwords.many(store, keys := rough.keep(keys))
        return [key for key in keys if key in found and test(found[key])]

    return Criterion(rough.candidates, keep)


def _any_sense(test: Callable[[Definition], object]) -> Callable[[list[Headword]], bool]:
    return lambda found: any(test(sense) for each in found for sense in each.definitions)


def sounding(store: Store, typed: pinyin.Typed) -> tuple[Criterion, Criterion]:
    """Words with a reading that is what was typed, and words with one that begins with it."""
    letters, is_exact = pinyin.search_key(typed.letters), typed.tones or typed.ends or "ü" in typed.letters

    @cache
    def rows(end: str) -> list[tuple[str, str, str]]:
        return store.query(compiled.FIND_SOUND, {"value": letters, "other": end, "most": FEW + 1})

    def criterion(whole: bool) -> Criterion:
        end = " " * whole
        rough = stored(store, "SOUND", letters, end)

        def may_agree(key: str, reading: str, sounds: str) -> bool:
            if " " in sounds.strip():  # it has several readings
                return not whole or letters in sounds.split()
            return (not whole or sounds.strip() == letters) and (
                not is_exact or pinyin.agrees(typed, reading, key, whole)
            )

        def candidates() -> list[str] | None:
            found = rows("") if len(rows("")) <= FEW else rows(end)
            keys = (key for key, reading, sounds in found if may_agree(key, reading or "", sounds))
            return [*keys] if len(found) <= FEW else None

        def sounds_so(found: list[Headword]) -> bool:
            return any(pinyin.agrees(typed, sound, each.simplified, whole) for each in found for sound in each.readings)

        return confirmed(store, Criterion(candidates, rough.keep), sounds_so)

    return criterion(whole=True), criterion(whole=False)


def labelled(store: Store, label: str) -> Criterion:
    """The dot of an abbreviation may be left out."""
    label = label.rstrip(".")
    rough = stored(store, "LABEL", _like(jsons.encoded(label)[:-1]))
    return confirmed(
        store, rough, _any_sense(lambda s: label.lower() in [each.rstrip(".").lower() for each in s.labels])
    )


def with_field(store: Store, name: str, value: str) -> Criterion:
    """Without a value, any will do."""
    test = re.compile(fnmatch.translate(value.replace("[", "[[]") or "*"), re.IGNORECASE).match
    rough = stored(store, "FIELD", "%")
    return confirmed(store, rough, _any_sense(lambda sense: name in sense.fields and test(sense.fields[name])))


def in_any_field(store: Store, text: str) -> Criterion:
    """Words with a field of the user's that holds the text; as whole words, unless it is Chinese."""
    whole = "{}" if has_han(text) else "(?<![a-z]){}(?![a-z])"
    holds = re.compile(whole.format(re.escape(text)), re.IGNORECASE).search
    rough = stored(store, "FIELD", _like(jsons.encoded(text)[1:-1]))
    return confirmed(store, rough, _any_sense(lambda sense: any(map(holds, sense.fields.values()))))


def _like(text: str) -> str:
    """A % or _ in the text only lets more through, which the exact test then leaves out."""
    return f"%{text}%"


def _lowered(text: str) -> str:
    """A to Z only, as in SQLite."""
    return text.encode().lower().decode()


def glossed(store: Store, text: str) -> Iterator[Criterion]:
    """Words whose first gloss is the text; then those with any gloss that is; then those with one that holds it.

    Only whole words count, but for Chinese, and at an end that has a `*`. Accents count where they were typed.
    """
    words = _lowered(text.strip("*"))
    before, after = (char != "*" and not has_han(char) for char in (text[0], text[-1]))
    letters = "".join(f"[{accents.variants(char)}]" if "a" <= char <= "z" else re.escape(char) for char in words)
    holds = re.compile(f"(?<!{_LETTER})" * before + letters + f"(?!{_LETTER})" * after, re.IGNORECASE).search
    glob = "*" + "[^a-z]" * before + accents.any_accent(words) + "[^a-z]" * after + "*"
    rough = Stored(store, "GLOSS", _like(words), glob)
    same = {words, *(f"{start} {words}" for start in ("to", "a", "an", "the"))}

    def is_it(gloss: str | None, parts: int = 1000) -> bool:
        plain = _ASIDES.sub("", _lowered(gloss or ""))
        plain = plain if words in plain else accents.without(plain)
        return words in plain and not same.isdisjoint(map(str.strip, plain.split(";")[:parts]))

    @cache
    def closest_keys() -> list[str] | None:
        return _few([key for key, gloss in rough.rows() if is_it(gloss)])

    closest = Criterion(closest_keys, rough.keep)
    yield confirmed(store, closest, lambda found: any(is_it(sense.gloss, 3) for sense in found[0].definitions[:1]))
    yield confirmed(store, closest, _any_sense(lambda sense: is_it(sense.gloss)))
    loose = Criterion(rough.candidates, rough.keep)
    yield confirmed(store, loose, _any_sense(lambda sense: holds(sense.gloss or "")))


def spelled(store: Store, pattern: str) -> Criterion | None:
    """Words that are written with the Traditional characters of a pattern: 髮 is not in 開發. None if it has none."""
    typed = {char for char in pattern if has_han(char) and store.fold(char) != char}
    own = {char: headwords.one(store, store.fold(char)) for char in typed}
    # A character that the dictionary calls a mere variant, such as 裏, stands for the standard one.
    variants = {
        each.traditional
        for found in own.values()
        for each in found
        if each.definitions and not any(sense.gloss for sense in each.definitions)
    }
    variants -= {each.traditional for found in own.values() for each in found if any(s.gloss for s in each.definitions)}
    if not (typed := typed - variants):
        return None

    def pieces(key: str, char: str) -> list[str]:
        """What tells how a word spells a character: its own headwords, else those of a pair in it, else the usual."""
        pairs = (key[start : start + 2] for start in range(len(key) - 1))
        return [key, *(pair for pair in pairs if store.fold(char) in pair), store.fold(char)]

    def keep(keys: list[str]) -> list[str]:
        found = headwords.many(store, (piece for key in keys for char in typed for piece in pieces(key, char)))

        def has(key: str, char: str) -> bool:
            piece = next((piece for piece in pieces(key, char) if piece in found), None)
            listed = found[piece][: None if piece == key else 1] if piece else []
            return not listed or any(char in each.traditional + each.simplified for each in listed)

        forms = lexemes.many(store, keys)
        return [key for key in keys if all(char in forms[key].form or has(key, char) for char in typed)]

    return Criterion(lambda: None, keep)
