"""Known-right segmentations and analyses: making them, and running them again."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Final, Protocol

from morphdb.errors import InputError, NotFoundError
from morphdb.results.analysis import Analysis
from morphdb.results.pins import BrokenPin, Pin
from morphdb.store import Store, schema
from morphdb.store.queries import curation
from morphdb.text import checks

if TYPE_CHECKING:
    from morphdb.store.history.edits import Edit

SEGMENTATION: Final = "segmentation"
ANALYSIS: Final = "analysis"

_BETWEEN_LATIN = re.compile(r"(?<=[A-Za-z0-9]) (?=[A-Za-z0-9])|( )")


class Analyzers(Protocol):
    """The part of a knowledge base that pins are run through."""

    def cut(self, text: str, profile: str | None = None) -> list[str]: ...

    def analyze(self, word: str) -> Analysis: ...


def stored(store: Store, containing: str = "", limit: int = -1, offset: int = 0, kind: str | None = None) -> list[Pin]:
    """The pins whose text holds another, in either script and whatever the spaces."""
    return curation.pins(store, key_of(store, containing), limit, offset, kind)


def put(edit: "Edit", pin: Pin) -> None:
    edit.put(schema.pins, **pin._replace(profile=pin.profile or "")._asdict(), key=key_of(edit.store, pin.text))


def remove(edit: "Edit", text: str, kind: str | None, profile: str | None) -> int:
    """Deletes the pins of a text, which may be written with its cuts. Returns how many there were."""
    narrowed = {name: value for name, value in dict(kind=kind, profile=profile).items() if value}
    keys = {key_of(edit.store, text), key_of(edit.store, text.replace("+", ""))}
    return sum(edit.delete(schema.pins, key=key, **narrowed) for key in sorted(keys))


def key_of(store: Store, text: str) -> str:
    return store.fold(text).replace(" ", "")


def of_segmentation(analyzers: Analyzers, text: str, cut: Sequence[str] | None, profile: str | None) -> Pin:
    """A pin of the given words; else of those between the text's spaces; else of today's cut."""
    text = checks.checked_text(text, "text")
    if not text:
        raise InputError("there is no text to pin", "text")
    if cut is None and len(spaced := text.split()) > 1:
        # A space between Latin words is part of the text; any other only marks a cut.
        cut, text = spaced, _BETWEEN_LATIN.sub(lambda found: "" if found[1] else " ", " ".join(spaced))
    today = analyzers.cut(text, profile)  # also refuses an unknown profile
    expected = _joined(today if cut is None else cut)
    if "".join(expected.split()) != "".join(text.split()):
        raise InputError(f"the words {expected} do not spell {text}", "words")
    return Pin(text, SEGMENTATION, profile or None, expected)


def of_analysis(analyzers: Analyzers, word: str, morphemes: Sequence[str] | None) -> Pin:
    """A pin of the given morphemes; else of those between the word's plus signs; else of today's analysis."""
    word = checks.checked_word(word)
    if morphemes is None and len(parts := word.split("+")) > 1 and all(parts):
        morphemes, word = parts, "".join(parts)
    if morphemes is None:
        today = analyzers.analyze(word)
        expected = "+".join(morpheme.text for morpheme in today.morphemes)
        return Pin(word, ANALYSIS, None, expected, today.category, today.relation, today.semantic_class)
    if "".join(morphemes) != word or not all(morphemes):
        raise InputError(f"the morphemes {'+'.join(morphemes)} do not spell {word}", "morphemes")
    return Pin(word, ANALYSIS, None, "+".join(morphemes))


def outcome(analyzers: Analyzers, pin: Pin) -> str:
    """What comes out today, in the form of `pin.answer`."""
    try:
        if pin.kind == SEGMENTATION:
            return _joined(analyzers.cut(pin.text, pin.profile))
        analysis = analyzers.analyze(pin.text)
    except (InputError, NotFoundError) as error:  # its profile may be gone
        return f"an error: {error}"
    code = analysis.semantic_class
    if code and pin.semantic_class and code.startswith(pin.semantic_class):
        code = pin.semantic_class  # a class below the pinned one is right too
    fields = ((pin.category, analysis.category), (pin.relation, analysis.relation), (pin.semantic_class, code))
    morphemes = "+".join(morpheme.text for morpheme in analysis.morphemes)
    return " ".join([morphemes, *(found or "-" for pinned, found in fields if pinned)])


def broken(analyzers: Analyzers, pins: Iterable[Pin]) -> Iterator[BrokenPin]:
    for pin in pins:
        if (found := outcome(analyzers, pin)) != pin.answer:
            yield BrokenPin(pin, found)


def _joined(cut: Sequence[str]) -> str:
    """Words between spaces. A space inside a word becomes a no-break one."""
    return " ".join("\xa0".join(word.split()) for word in cut if word.strip())
