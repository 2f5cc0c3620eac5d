"""Index terms: what a search engine should find a text by."""

from collections.abc import Callable, Container
from functools import partial

from morphdb.memo import WORDS, Memo
from morphdb.results.tokens import Term
from morphdb.store import USER, Store, cached
from morphdb.store.edited import stated_keys
from morphdb.store.queries import lexemes
from morphdb.tagging.kernels.tagger import Tagger
from morphdb.tagging.kernels.terms import TermFinder
from morphdb.tagging.spans import pieces
from morphdb.text.classes import is_han
from morphdb.text.folding import ALSO_SIMPLIFIED, SIMPLIFIED_ALONE
from morphdb.trees import segmenter, structure, vocabulary, word_lists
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
    words, kept = vocabulary.load(store), dict[int, bool]()
    touched = sorted({at for place in places for at, (_, start, end) in enumerate(terms) if start <= place < end})
    for key, start, end in sorted([terms[at] for at in touched], key=lambda term: -len(term.text)):
        # The longest listed word decides for all terms.
        undecided = places.intersection(range(start, end)).difference(kept)
        if len(key) > 1 and undecided and words.is_listed(key) and (forms := _forms(store)[key]):
            simplified = [form for form in forms.values() if form != key and _is_simplified(form, key)]
            for place in undecided:
                votes = sum([form[place - start] == text[place] for form in simplified])
                # A tie keeps the character, unless the user has a say: their word may be Traditional.
                kept[place] = 2 * votes >= len(forms) + (USER in forms)
    alone = {place for place in places - kept.keys() if text[place] in SIMPLIFIED_ALONE}
    lean = sum(map(_leanings(store).__getitem__, set(text))) if alone else 0
    after_verbs = {end for key, _, end in terms if end in alone and not _VERBS.isdisjoint(words.tags(key))}
    kept |= {place: not (text[place] == _PARTICLE and lean >= 0 and place in after_verbs) for place in alone}
    either = {place for place in alone if text[place] not in _USUALLY_ITSELF and lean >= 0}

    if not any(kept.values()):
        return terms

    def written(term: Term, but: Container[int] = ()) -> Term:
        chars = [text[at] if kept.get(at) and at not in but else char for at, char in enumerate(term.text, term.start)]
        return Term("".join(chars), term.start, term.end)

    found, done = [], 0
    for at in touched:
        found += [*terms[done:at], written(term := terms[at])]
        # Traditional 乾 is also 干. Without a sign of the script, that is believed only of the character by itself.
        if not either.isdisjoint(range(term.start, term.end)) and (lean > 0 or len(term.text) == 1):
            found.append(written(term, but=either))
        done = at + 1
    return found + terms[done:]


@cached
def _forms(store: Store) -> Memo[str, dict[str, str]]:
    return Memo(partial(lexemes.forms, store))


@cached
def _leanings(store: Store) -> Memo[str, int]:
    """By character: 1 if only Traditional text has it, and -1 if only Simplified text does."""
    fold = store.fold

    def leaning(char: str) -> int:
        if not is_han(char) or ALSO_SIMPLIFIED.match(char):
            return 0
        return 1 if fold(char) != char else -(not char.encode("big5", "ignore"))

    return Memo(leaning)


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
