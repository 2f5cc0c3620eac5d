"""Index terms: what a search engine should find a text by."""

from collections.abc import Callable, Container

from morphdb.memo import WORDS, Memo
from morphdb.results.tokens import Term
from morphdb.store import USER, Store
from morphdb.store.edited import stated_keys
from morphdb.store.queries import lexemes
from morphdb.tagging.kernels.tagger import Tagger
from morphdb.tagging.kernels.terms import TermFinder
from morphdb.tagging.spans import pieces
from morphdb.text.classes import is_han
from morphdb.text.folding import ALSO_SIMPLIFIED, SIMPLIFIED_ALONE
from morphdb.trees import segmenter, structure, word_lists
from morphdb.trees.cut_table import CutTable

_PARTICLE, _VERBS = "著", frozenset(("v", "a", "p"))  # after a word with such a tag, Traditional 著 is 着
_USUALLY_ITSELF = "著覆"  # in Traditional text too


class Indexer:
    def __init__(self, store: Store, tagger: Tagger) -> None:
        self._store, self._fold = store, store.fold
        self._stop_words = frozenset(key for name, key, _ in lexemes.word_lists(store) if name == word_lists.STOP)
        self._tagger, self._segmenter = tagger, segmenter.Segmenter(tagger, segmenter.builder(store), ())
        cuts = Memo(CutTable(store, structure.load(store)).cuts, WORDS)
        self._finder = TermFinder(tagger.cutter, tagger.overlay, cuts, stated_keys(store))

    def terms(self, text: str, words_of: Callable[[str], list[str]] | None, skip_stop_words: bool) -> list[Term]:
        """`words_of` cuts a text another way, whose words are terms too."""
        tagger, found = self._tagger, []
        for start, end in pieces(text):
            piece = text[start:end]
            more = _spans(piece, words_of(piece)) if words_of else []
            line = tagger.decode(piece)
            more += self._segmenter.joined(line)
            found += self._finder.terms(line, start, more)
            tagger.release(line)
        if ALSO_SIMPLIFIED.search(text):
            found = respelled(self._store, text, found)
        return [term for term in found if self._fold(term.text) not in self._stop_words] if skip_stop_words else found


def respelled(store: Store, text: str, terms: list[Term]) -> list[Term]:
    """Gives folded terms back the characters that Simplified text has too: 著名 keeps its 著, and 看著 becomes 看着."""
    places = {found.start() for found in ALSO_SIMPLIFIED.finditer(text)}
    if not places:
        return terms
    words, kept = lexemes.current(store), dict[int, bool]()
    touched = [at for at, term in enumerate(terms) if not places.isdisjoint(range(term.start, term.end))]
    for key, start, end in sorted((terms[at] for at in touched), key=lambda term: -len(term.text)):
        if len(key) > 1 and (word := words[key]).sources:  # the longest listed word decides for all terms
            simplified = [form for form in word.spellings if _is_simplified(form, key)]
            for place in places.intersection(range(start, end)):
                votes = sum(form[place - start] == text[place] for form in simplified)
                # A tie keeps the character, unless the user has a say: their word may be Traditional.
                kept.setdefault(place, 2 * votes >= len(word.sources) + (USER in word.sources))
    alone = {place for place in places - kept.keys() if text[place] in SIMPLIFIED_ALONE}
    lean = _lean_to_traditional(store, text) if alone else 0
    after_verbs = {end for key, _, end in terms if end in alone and not _VERBS.isdisjoint(words[key].tags)}
    kept |= {place: not (text[place] == _PARTICLE and lean >= 0 and place in after_verbs) for place in alone}
    either = {place for place in alone if text[place] not in _USUALLY_ITSELF and lean >= 0}

    def written(term: Term, but: Container[int] = ()) -> Term:
        chars = (text[at] if kept.get(at) and at not in but else char for at, char in enumerate(term.text, term.start))
        return term._replace(text="".join(chars))

    found = [[term] for term in terms]
    for at in touched:
        found[at] = [written(term := terms[at])]
        # Traditional 乾 is also 干. Without a sign of the script, that is believed only of the character by itself.
        if not either.isdisjoint(range(term.start, term.end)) and (lean > 0 or len(term.text) == 1):
            found[at].append(written(term, but=either))
    return [term for spellings in found for term in spellings]


def _lean_to_traditional(store: Store, text: str) -> int:
    """How many more of a text's characters only Traditional text has than only Simplified."""
    chars = [char for char in set(text) if is_han(char) and not ALSO_SIMPLIFIED.match(char)]
    return sum(1 if store.fold(char) != char else -(not char.encode("big5", "ignore")) for char in chars)


def spelled(store: Store, word: str) -> str:
    """A whole word as a term."""
    word = store.fold.visible(word)
    return respelled(store, word, [Term(store.fold(word), 0, len(word))])[0].text


def _is_simplified(form: str, key: str) -> bool:
    pairs = zip(form, key, strict=False)
    return len(form) == len(key) and all(a == b or not is_han(a) or ALSO_SIMPLIFIED.match(a) for a, b in pairs)


def _spans(text: str, words: list[str]) -> list[tuple[int, int]]:
    end = 0
    return [(start := text.index(word, end), end := start + len(word)) for word in words]
