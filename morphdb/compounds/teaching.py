"""The examples from which the best method's classifiers learn."""

from collections.abc import Iterator, Sequence

from morphdb.compounds.best import NO, YES, cuts
from morphdb.compounds.features import Features, of_entry
from morphdb.compounds.fitting import Example
from morphdb.compounds.grammar import PARALLEL, REDUPLICATION, UNSPLIT, Parts, Reading, relations
from morphdb.store.compounds import Lexeme


def cut_examples(features: Features, labelled: Sequence[Reading]) -> Iterator[Example]:
    for reading in labelled:
        if len(reading.parts) == 2 and len(key := "".join(reading.parts)) > 2:
            for parts in cuts(key):
                yield Example(features.of_cut(*parts), [YES if parts == reading.parts else NO])


def category_examples(
    features: Features, labelled: Sequence[Reading], listed: Sequence[tuple[Parts, str]]
) -> Iterator[Example]:
    """The words to be guessed are mostly unlisted, so labelled words come without their entries."""
    for reading in labelled:
        if len(reading.parts) > 1 and reading.category:
            yield Example(features.of_category(reading.parts), [reading.category])
    for place, (parts, category) in enumerate(listed):
        word = features.known.words["".join(parts)]
        entry = of_entry(Lexeme(word.key, tag=word.tag, tag_source=word.tag_source)) if place % 2 else []
        yield Example(features.of_category(parts) + entry, [category], 0.5)


def relation_examples(features: Features, labelled: Sequence[Reading]) -> Iterator[Example]:
    """Each word with its entry and without it."""
    for parts, _, category, relation, _ in labelled:
        if len(parts) > 1 and category and relation in relations() and relation not in (PARALLEL, REDUPLICATION):
            key, given = "".join(parts), features.of_relation_in(parts, category)
            for word in (features.known.words[key], Lexeme(key)):
                yield Example(features.of_relation(parts, word) + given, [relation], 0.5)


def loan_examples(features: Features, labelled: Sequence[Reading], foreign: Sequence[str]) -> Iterator[Example]:
    words = features.known.words
    for reading in labelled:
        if len(key := "".join(reading.parts)) > 1:
            yield Example(features.of_loan(words[key]), [YES if reading.relation == UNSPLIT else NO])
    for place, key in enumerate(foreign):
        yield Example(features.of_loan(words[key] if place % 2 else Lexeme(key)), [YES])
