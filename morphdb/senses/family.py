"""The words that a Chinese morpheme builds, and how it is used."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from sys import maxsize
from typing import NamedTuple

from morphdb.memo import uncollected
from morphdb.results import morphemes
from morphdb.results.analysis import Analysis, Morpheme
from morphdb.results.choices import PartPosition
from morphdb.results.dictionary import FREE, Definition, Headword, summary
from morphdb.results.morphemes import MorphemeUse, Part, Relative, SenseFamily
from morphdb.senses import membership
from morphdb.senses.guessing import Place
from morphdb.senses.pieces import Piece
from morphdb.senses.ties import Ties, families
from morphdb.store import Store
from morphdb.store.queries import compounds, headwords, lexemes, ties
from morphdb.store.queries.lexemes import Lexeme
from morphdb.store.queries.search import orders
from morphdb.store.queries.search.listing import keys_holding
from morphdb.text.checks import MAX_WORD

Analyze = Callable[[list[str]], Iterable[Analysis]]

_BOUND_LABELS = ("bound form", "prefix", "suffix")


class Member(NamedTuple):
    relative: Relative  # without its relation, which takes an analysis
    part: Part  # the morpheme in it


def members(store: Store, key: str, wanted: Collection[int | None] | None, position: str | None) -> Iterator[Member]:
    """The commonest first. With `wanted`, only the words in which the morpheme is a headword with one of those ids."""
    if "*" in key or "?" in key or " " in key or len(key) > MAX_WORD - 2:
        return
    tied = {word for word, _, _ in ties.of_part(store, key)}
    keys = orders.in_order(store, set(keys_holding(store, key, maxsize - 1) or ()) - {key}, "frequency", False)
    at_place = {"first": str.startswith, "last": str.endswith}.get(position or "", str.__contains__)
    for batch in orders.batches(other for other in keys if at_place(other, key)):
        words, defined = lexemes.without_summaries(store, batch), headwords.many(store, batch)
        listed = (word for word in words.values() if word.sources)
        likely = [it for it in listed if it.key in tied or membership.may_be_word(it, defined.get(it.key, ()))]
        found = Ties(store, [word.key for word in likely], key, defined)
        others = membership.phrases_and_persons(store, likely, found.pieces, defined)
        for word in likely:
            pieces, is_word = found.pieces[word.key], word.key not in others
            own = [it for it in pieces if it.key == key and position in (None, _position(word, it))]
            if member := _member(found, word, own, wanted, is_word):
                yield member


def _position(word: Lexeme, piece: Piece) -> PartPosition:
    return morphemes.position(piece.start, piece.end, len(word.key))


def _member(
    found: Ties, word: Lexeme, own: list[Piece], wanted: Collection[int | None] | None, is_word: bool
) -> Member | None:
    """By the first of the word's headwords in which the morpheme is as wanted."""
    listed: list[Headword | None] = [*found.headwords.get(word.key, [])]
    for headword in listed or [None]:
        for piece in (piece for piece in own if _belongs(found, word, headword, piece, is_word)):
            part = found.tie(word.key, headword, piece)
            if wanted is None or (part.headword and part.headword.id in wanted):
                relative = Relative(
                    word.form,
                    _position(word, piece),
                    None,
                    headword and headword.pinyin,
                    summary([headword._replace(links=())]).gloss if headword else None,
                    part.headword.pinyin if part.headword else None,
                    part.definition.number if part.definition else None,
                    part.guessed,
                    part.confidence,
                    part.own,
                )
                return Member(relative, part)
    return None


def _belongs(found: Ties, word: Lexeme, headword: Headword | None, piece: Piece, is_word: bool) -> bool:
    """A tie of the word itself settles it."""
    row = found.stored(word.key, piece)
    if row and (row.removed or row.key == word.key):
        return not row.removed
    if not is_word:
        return False
    if piece.within and row is None:  # a name or a loan inside it hides the morpheme too
        outer, length = found.headwords.get(piece.within.key, [])[:1], piece.end - piece.within.start
        if any(it.is_name or membership.is_transliteration(it, length) for it in outer):
            return False
    return not (headword and (headword.is_name or membership.is_transliteration(headword, piece.end)))


def with_relations(found: Sequence[Member], analyze: Analyze | None) -> list[Relative]:
    if analyze is None:
        return [each.relative for each in found]
    analyses = analyze([each.relative.word for each in found])
    return [
        relative._replace(relation=_relation(whole.morphemes, whole.relation, part.start, len(part.text)))
        for (relative, part), whole in zip(found, analyses, strict=True)
    ]


def _relation(parts: Sequence[Morpheme], relation: str | None, start: int, size: int) -> str | None:
    """Between the part at a place and those beside it."""
    for each in parts:
        if start < len(each.text):
            return relation if len(each.text) == size else _relation(each.children, each.relation, start, size)
        start -= len(each.text)
    return None


@uncollected()
def by_sense(
    listed: Iterable[Headword], found: Iterable[Member], limit: int | None, analyze: Analyze | None
) -> list[SenseFamily]:
    """A group for each sense of these headwords, and then one for the words that have none."""
    places: dict[Place, list[Member]] = defaultdict(list)
    for member in found:
        headword, sense = member.part.headword, member.part.definition
        places[headword and headword.id, sense and sense.id].append(member)

    def group(headword: Headword | None, sense: Definition | None, words: list[Member]) -> SenseFamily:
        return SenseFamily(headword, sense, tuple(with_relations(words[:limit], analyze)), len(words))

    groups = []
    for each in listed:
        for sense in (*each.definitions, None):
            words = places.pop((each.id, sense and sense.id), [])
            if words or (sense and sense.gloss and not each.is_name):
                groups.append(group(each, sense, words))
    rest = [word for words in places.values() for word in words]
    return [*groups, group(None, None, rest)] if rest else groups


def commonest(store: Store, key: str, limit: int) -> dict[Place, list[str]]:
    """The commonest words that are tied to each sense. The user's come first."""
    examples = families(store).examples(key)
    order = {
        word: place
        for place, word in enumerate(orders.in_order(store, (it.word for it in examples), "frequency", False))
    }
    found: dict[Place, dict[str, None]] = defaultdict(dict)
    for each in sorted(examples, key=lambda each: (not each.own, order.get(each.word, len(order)))):
        found[each.sense][each.word] = None
    return {place: list(words)[:limit] for place, words in found.items()}


def use(store: Store, key: str) -> MorphemeUse | None:
    """None for a longer word that forms no others and has no sense with a use."""
    senses = [sense for each in headwords.one(store, key) for sense in each.definitions]
    stated = [sense for sense in senses if sense.use]
    formed = {position: words for position, _, words in compounds.productivity(store, key)}
    if len(key) > 1 and not (stated or any(formed.values())):
        return None
    bound, reason = None, "no sense has a use yet"
    if stated:
        bound, free = FREE not in stated[0].use, sum(FREE in sense.use for sense in stated)
        reason = (
            "in every sense" + " that has a use" * any(sense.own and not sense.use for sense in senses)
            if free in (0, len(stated))
            else f"in its main sense; {free} of {len(stated)} senses stand alone"
        )
    elif labels := [label for sense in senses[:1] for label in sense.labels if label in _BOUND_LABELS]:
        bound, reason = True, f"its first sense is labelled {labels[0]}"
    return MorphemeUse(bound, reason, formed.get("prefix", 0), formed.get("suffix", 0))
