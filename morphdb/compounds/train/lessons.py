"""The examples from which the best method's classifiers learn."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from random import Random
from typing import NamedTuple

from morphdb.compounds.grammar import (
    MODIFIER_HEAD,
    NOUN,
    PARALLEL,
    REDUPLICATION,
    SUFFIX,
    Parse,
    Parts,
    kind,
)
from morphdb.compounds.kernels.features import (
    Features,
    Traits,
    category_morpheme,
    category_shape,
    category_word,
    named,
    of_entry,
    of_whole,
    relation_morpheme,
    relation_morpheme_in,
    relation_shape,
    relation_word_in,
)
from morphdb.compounds.knowledge import Morphology
from morphdb.compounds.train.adagrad import Instance
from morphdb.store.queries.glosses import NO_GLOSS
from morphdb.store.queries.lexemes import Lexeme

_RARE = 2.0  # the weight of a word that few sources list, since those to be guessed are like it
_COINED = 4_000
_COINED_RELATIONS = 600  # they are all modifier-head, which is soon learnt


class Lessons(NamedTuple):
    labelled: Sequence[Parse]
    coined: Sequence[Parse]  # made up from a word and a suffix
    listed: Sequence[tuple[Parts, str]]  # words of the lexicon, with a guessed cut and their category
    foreign: dict[str, str]  # transliterated names, with their category


def coin(known: Morphology, stems: Sequence[str], suffixes: dict[str, int]) -> list[Parse]:
    """New nouns, each a stem and a suffix drawn by its productivity.

    Most words that need analysing are of this kind, and hardly any listed or labelled word is.
    """
    makes = {
        key: use.makes for key in sorted(suffixes) if (use := known.affix(key, SUFFIX)) and kind(use.makes) == NOUN
    }
    if not makes or not stems:
        return []
    random, count = Random(0), min(_COINED, len(stems))
    endings = random.choices(list(makes), [suffixes[key] for key in makes], k=count)
    return [
        Parse(parts, (), makes[parts[1]], MODIFIER_HEAD)
        for parts in zip(random.sample(stems, count), endings, strict=True)
    ]


def category_examples(features: Features, lessons: Lessons) -> Iterator[Instance]:
    """The words to be guessed are mostly unlisted, so few examples come with their entries."""
    words = features.known.words

    def described(parts: Parts) -> list[str]:
        if len(parts) == 1:
            return named(of_whole, parts[0])
        shape, word, first, last = category_shape(parts), words["".join(parts)], *_ends(features, parts)
        return of_morpheme(first, shape) + of_morpheme(last, shape) + named(category_word, first, last, shape, word)

    of_morpheme = cache(partial(named, category_morpheme))
    for parts, _, category, *_ in lessons.labelled:
        if category:
            yield Instance(described(parts), [category], _weight(words["".join(parts)]))
    for parts, _, category, *_ in lessons.coined:
        if category:
            yield Instance(described(parts), [category])
    for key, category in lessons.foreign.items():
        yield Instance(named(of_whole, key), [category])
    for place, (parts, category) in enumerate(lessons.listed):
        word = words["".join(parts)]
        tagged = Lexeme(word.key).changed(tags=word.tags, tag_source=word.tag_source)
        entry = named(of_entry, tagged, *NO_GLOSS) if place % 2 else []
        if entry or category != "Nb":
            yield Instance(described(parts) + entry, [category], 0.7)


def relation_examples(features: Features, lessons: Lessons) -> Iterator[Instance]:
    """Every other word comes without its entry, as an unlisted one will, and every third without its category."""
    readings = (*lessons.labelled, *lessons.coined[:_COINED_RELATIONS])
    learnt = features.known.relations.keys() - {PARALLEL, REDUPLICATION}
    of_morpheme, of_morpheme_in = (cache(partial(named, each)) for each in (relation_morpheme, relation_morpheme_in))
    for place, (parts, _, category, relation, *_) in enumerate(readings):
        if len(parts) > 1 and category and relation and relation in learnt:
            shape, word = relation_shape(parts), features.known.words["".join(parts)]
            first, last = _ends(features, parts)
            found = of_morpheme(first, shape) + of_morpheme(last, shape)
            found += named(features.relation_word, first, last, shape, word)
            if place % 2:
                found += named(features.relation_entry, first, last, word)
            if place % 3:
                found += of_morpheme_in(first, kind(category)) + of_morpheme_in(last, kind(category))
                found += named(relation_word_in, first, last, category)
            yield Instance(found, [relation], _weight(word))


def _ends(features: Features, parts: Parts) -> tuple[Traits, Traits]:
    return features.first(parts[0]), features.last(parts[-1])


def _weight(word: Lexeme) -> float:
    return _RARE if len(word.sources) < 3 else 1.0
