"""The sense that each part has in a word.

It comes from the first of these that has one: the user; a tied word inside this one; the seeds; a guess.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from morphdb.memo import LARGE, Memo
from morphdb.results.analysis import Analysis, Morpheme, PartSense
from morphdb.results.dictionary import Headword
from morphdb.results.morphemes import Part
from morphdb.semantics.hierarchy import MINOR, NOUNS
from morphdb.senses import guessing
from morphdb.senses.guessing import Example, Guesser, Question
from morphdb.senses.pieces import Piece, aligned, pieces
from morphdb.store import USER, Store, cached
from morphdb.store.names import WORD_PARTS
from morphdb.store.queries import headwords, lexemes, thesaurus, ties
from morphdb.store.rows import TieRow
from morphdb.trees import structure


class Families:
    """What is known of each morpheme's tied words, read when it is first needed."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self.classes: dict[str, list[str]] = {}
        self.guessers: Memo[str, Guesser] = Memo(self._guesser, LARGE)

    def examples(self, key: str) -> list[Example]:
        """The user's examples of a head's class count as ties to the sense that has the class."""
        rows = ties.of_part(self._store, key)
        found = {
            place[:2]: Example(row.key, row.start, (row.headword, row.definition), row.source == USER)
            for place, row in rows.items()
            if row.definition is not None and not row.removed
        }
        given = ties.own_examples(self._store, key)
        senses = guessing.senses_of(headwords.one(self._store, key)) if given else {}
        for word, code in given:
            start = 0 if word.startswith(key) and code[0] not in NOUNS else len(word) - len(key)
            places = [place for place, it in senses.items() if (it.semantic_class or "")[:MINOR] == code[:MINOR]]
            if places and not (
                (word, start) in found and (found[word, start].own or found[word, start].sense in places)
            ):
                found[word, start] = Example(word, start, places[0], True)
        return list(found.values())

    def _guesser(self, key: str) -> Guesser:
        examples = self.examples(key)
        self.fetch_classes((each.word, each.start, each.start + len(key)) for each in examples)
        return Guesser(key, examples, self.classes)

    def fetch_classes(self, places: Iterable[tuple[str, int, int]]) -> None:
        """Of some words, and of what stands beside a morpheme in each."""
        pairs = ((word, guessing.rest_of(word, start, end)) for word, start, end in places)
        wanted = {text for word, rest in pairs for text in (word, rest, rest[-1:])}
        for key, rows in thesaurus.memberships(self._store, wanted - self.classes.keys()).items():
            self.classes[key] = [row.code for row in [row for row in rows if row.source == USER] or rows]


@cached
def families(store: Store) -> Families:
    return Families(store)


class Ties:
    """For some Chinese words, whose headwords and stored ties are fetched together."""

    def __init__(
        self,
        store: Store,
        keys: Collection[str],
        only: str | None = None,
        known: Mapping[str, list[Headword]] | None = None,
    ) -> None:
        """With `only`, just that morpheme can be asked about. `known` has the words' headwords, if they are at hand."""
        self._store, self._families = store, families(store)
        structures = structure.load(store)
        self.pieces = {key: list(pieces(structures, key)) for key in keys}
        wholes = {*keys, *(it.key for each in self.pieces.values() for it in each if (only or "") in it.key)}
        self._stored = ties.of_words(store, (key for key in wholes if len(key) > 1))
        for key, found in self.pieces.items():
            found[:] = self._with_tied_characters(key, found)
        wanted = wholes | {row.part for row in self._stored.values() if only in (None, row.part)}
        self.headwords = headwords.many(store, wanted if known is None else wanted - {*keys}) | dict(known or {})
        asked = ((key, it) for key, each in self.pieces.items() for it in each if only in (None, it.key))
        self._families.fetch_classes(_innermost(key, piece) for key, piece in asked)

    def _with_tied_characters(self, key: str, found: list[Piece]) -> Iterator[Piece]:
        """A word of two characters that was left whole as a guess has parts if they are tied."""
        split = {piece.within for piece in found}
        for whole in (None, *found):
            if whole:
                yield whole
            text, start = (whole.key, whole.start) if whole else (key, 0)
            rows = [self._stored.get((text, at, char)) for at, char in enumerate(text)] if len(text) == 2 else []
            if whole not in split and any(row and not row.removed for row in rows) and self._may_split(text):
                yield from (Piece(char, start + at, whole) for at, char in enumerate(text))

    def _may_split(self, key: str) -> bool:
        stated = lexemes.current(self._store)[key].structure
        return not (stated and stated.removed)

    def stored(self, key: str, piece: Piece) -> TieRow | None:
        """The row that decides, if any. It may say that the piece is no morpheme there."""
        own = self._stored.get((key, piece.start, piece.key))
        if (own and own.source == USER) or not (outer := piece.within):
            return own
        inner = self.stored(outer.key, _inside(piece, outer))
        return inner or own

    def tie(self, key: str, word: Headword | None, piece: Piece) -> Part:
        """`word` is the headword of the whole, if it has one."""
        candidates, row = self.headwords.get(piece.key, []), self.stored(key, piece)
        own = row is not None and row.source == USER
        if row and row.removed:
            return Part(piece.key, piece.start, next(iter(aligned(word, piece, candidates)), None), own=own)
        stated = [each for each in candidates if row and each.id == row.headword]
        # The seeds speak of a word's usual reading.
        if stated and not own and word and word.id != self.headwords.get(key, [word])[0].id:
            stated = [each for each in aligned(word, piece, candidates) if each in stated]
        for sense in (sense for each in stated for sense in each.definitions if row and sense.id == row.definition):
            return Part(piece.key, piece.start, stated[0], sense, own, guessed=bool(row and row.source == WORD_PARTS))
        return self._guess(key, piece, stated or self._fitting(key, word, piece))._replace(own=own and bool(stated))

    def _fitting(self, key: str, word: Headword | None, piece: Piece) -> list[Headword]:
        """Where the whole has no reading, a larger part of it may tell."""
        candidates = self.headwords.get(piece.key, [])
        if (outer := piece.within) and not (word and word.pinyin):
            return aligned(next(iter(self.headwords.get(outer.key, ())), None), _inside(piece, outer), candidates)
        return aligned(word, piece, candidates)

    def _guess(self, key: str, piece: Piece, fitting: list[Headword]) -> Part:
        if not (senses := guessing.senses_of(fitting)):
            return Part(piece.key, piece.start, fitting[0] if len(fitting) == 1 else None)
        word, start, _ = _innermost(key, piece)
        if len(senses) == 1:
            (place,), confidence = senses, 1.0
        else:
            gloss = " ".join(it.gloss or "" for each in self.headwords.get(word, ())[:1] for it in each.definitions[:3])
            question = Question(word, start, gloss)
            place, confidence = self._families.guessers[piece.key].guess(question, fitting, self._families.classes)
        headword = next(each for each in fitting if each.id == place[0])
        # With one sense in all, there was nothing to guess.
        guessed = (
            len(guessing.senses_of([it for it in self.headwords[piece.key] if it is headword or not it.is_name])) > 1
        )
        return Part(
            piece.key, piece.start, headword, senses[place], guessed=guessed, confidence=confidence if guessed else None
        )


def _inside(piece: Piece, outer: Piece) -> Piece:
    return piece._replace(start=piece.start - outer.start, within=None)


def _innermost(key: str, piece: Piece) -> tuple[str, int, int]:
    """The word of which a piece is a direct part, and its start and end there."""
    inside = _inside(piece, piece.within) if piece.within else piece
    return piece.within.key if piece.within else key, inside.start, inside.end


def parts(store: Store, text: str, word: Headword | None) -> list[Part]:
    found = Ties(store, [key := store.fold(text)])
    text = store.fold.visible(text)
    return [found.tie(key, word, it)._replace(text=text[it.start : it.end]) for it in found.pieces[key]]


def with_senses(store: Store, analyses: Sequence[Analysis]) -> list[Analysis]:
    """The analyses with the sense of each Chinese morpheme."""
    found = Ties(store, {store.fold(each.word) for each in analyses if each.language == "zh"})

    def described(analysis: Analysis) -> Analysis:
        key = store.fold(analysis.word)
        word = next(iter(found.headwords.get(key, ())), None)
        tied = {(piece.start, piece.end): found.tie(key, word, piece) for piece in found.pieces[key]}

        def below(morphemes: Sequence[Morpheme], start: int) -> Iterator[Morpheme]:
            for each in morphemes:
                part = tied.get((start, end := start + len(each.text)))
                sense = PartSense(it.number, it.wording, part.guessed) if part and (it := part.definition) else None
                yield each._replace(sense=sense, children=tuple(below(each.children, start)))
                start = end

        return analysis._replace(morphemes=tuple(below(analysis.morphemes, 0)))

    return [described(each) if each.language == "zh" else each for each in analyses]
