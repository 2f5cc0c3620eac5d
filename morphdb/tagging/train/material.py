"""What the models are trained on."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from morphdb.store import PKU, Store, schema
from morphdb.store.file.arrays import Parts
from morphdb.store.file.characters import CHARACTERS
from morphdb.store.names import ENGLISH_SEEDS, PRESENT_DAY, STARTER
from morphdb.store.queries import corpus, layers, lexemes, lexicon
from morphdb.store.queries.corpus import Sentence
from morphdb.tagging.kernels.line import Line, unit_table

FOLDS = 10  # a word that only one fold has counts as unseen while that fold is trained on
WIDE_SOURCE = "jieba"  # large and noisy, so its words are evidence of another kind than the curated lists'


def code_points(text: str) -> NDArray[np.int64]:
    return np.frombuffer(text.encode("utf-32-le"), np.uint32).astype(np.int64)


@dataclass
class Material:
    """All words are spelled in the models' units: folded, with 0 for any digit and `a` for any letter."""

    folds: list[list[Sentence]]
    everyday: set[str]  # the texts of the present-day sentences that have no tags: short messages, and two-way pairs
    present_day: set[str]  # the texts of all of them
    wide: dict[str, int]  # with their frequencies
    curated_lists: list[set[str]]
    listed_tags: dict[str, str]  # the tag that the wide list gives a word
    stated_tags: dict[tuple[str, str], int]  # word and tag, with their count in the present-day source
    definitions: dict[str, tuple[str, str]]  # pinyin and gloss
    classes: dict[str, str]  # the code of a word's first class in the thesaurus
    tags: list[str]
    text_tables: Parts

    @classmethod
    def from_store(cls, store: Store) -> "Material":
        tables = store.model(CHARACTERS).tables
        units = unit_table(tables["fold"], tables["classes"])
        units[ord(" ")] = ord(" ")

        def words(source: str) -> dict[str, int]:
            rows = layers.of_source(store, source, (schema.entries.c.key, schema.entries.c.frequency))
            return {key.translate(units): count or 0 for key, count in rows if " " not in key}

        # A fold has a run of each source's sentences, so that an article's rare words stay in one fold.
        texts = corpus.by_source(store, PKU, lambda words: words.translate(units))
        folds = [
            [
                sentence
                for text in texts.values()
                for sentence in text[fold * len(text) // FOLDS : (fold + 1) * len(text) // FOLDS]
            ]
            for fold in range(FOLDS)
        ]
        # Words of the user and of imported sources are not compiled in: the overlay applies them.
        curated = sorted(set(corpus.sources_without_sentences(store, STARTER)) - {WIDE_SOURCE, ENGLISH_SEEDS})
        tagged, member = schema.categories.c, schema.class_members.c
        listed = layers.of_source(store, WIDE_SOURCE, (tagged.key, tagged.tag), tagset=PKU)
        stated = layers.of_source(store, PRESENT_DAY, (tagged.key, tagged.tag, tagged.frequency), tagset=PKU)
        glossed = [row for name in curated for row in lexicon.descriptions(store, name)]
        members = [
            row for name in curated for row in layers.of_source(store, name, (member.rank, member.code, member.key))
        ]
        uses = Counter(chain.from_iterable(tags or () for fold in folds for _, tags in fold))
        return cls(
            folds=folds,
            everyday={"".join(words) for words, tags in texts.get(PRESENT_DAY, ()) if not tags},
            present_day={"".join(words) for words, _ in texts.get(PRESENT_DAY, ())},
            wide=words(WIDE_SOURCE),
            curated_lists=[set(words(name)) for name in curated],
            listed_tags={key.translate(units): tag for key, tag in listed},
            stated_tags={(key.translate(units), tag): count for key, tag, count in stated},
            definitions={key.translate(units): (pinyin or "", gloss) for key, pinyin, gloss in glossed},
            classes={key.translate(units): code for _, code, key in sorted(members, reverse=True)},
            # The commonest first, so that the weights most often read share a cache line.
            tags=sorted(lexemes.tagset(store, PKU).keys() - lexemes.own_tags(store), key=lambda tag: (-uses[tag], tag)),
            text_tables=tables,
        )

    @cached_property
    def sentences(self) -> list[Sentence]:
        return list(chain.from_iterable(self.folds))

    @cached_property
    def word_lengths(self) -> NDArray[np.int64]:
        return np.fromiter(map(len, chain.from_iterable(words for words, _ in self.sentences)), np.int64)

    @cached_property
    def curated(self) -> set[str]:
        return set().union(*self.curated_lists)

    @cached_property
    def known(self) -> set[str]:
        """The words of the curated lists and of the tagged sentences."""
        return self.curated.union(*({word for word, _ in counts} for counts in self.tag_counts))

    @cached_property
    def idioms(self) -> list[str]:
        """Those of four characters that a dictionary marks. Longer ones are sayings, which the standard cuts."""
        return [word for word, (_, gloss) in self.definitions.items() if len(word) == 4 and "idiom" in gloss]

    @cached_property
    def tag_counts(self) -> list[Counter[tuple[str, str]]]:
        """For each fold, how often each word has each tag."""
        return [
            Counter(pair for words, tags in fold if tags for pair in zip(words, tags, strict=True))
            for fold in self.folds
        ]

    @cached_property
    def labelled(self) -> Counter[tuple[str, str]]:
        """The tags that words were given one by one, beyond those that they have in sentences."""
        left = Counter(self.stated_tags)
        for counts in self.tag_counts:
            left.subtract({pair: count for pair, count in counts.items() if pair in left})
        return +left

    @cached_property
    def surnames(self) -> set[str]:
        """PKU writes a Chinese name as two words, so a run of names starts with a surname."""
        found: set[str] = set()
        for words, tags in self.sentences:
            names = {place for place, tag in enumerate(tags or ()) if tag == "nr"}
            starts = (place for place in names if place + 1 in names and place - 1 not in names)
            found.update(words[place] for place in starts if len(words[place]) <= 2)
        return found

    def with_added(self, sentences: list[list[Sentence]]) -> "Material":
        """A copy with more sentences in each fold."""
        return replace(self, folds=[fold + more for fold, more in zip(self.folds, sentences, strict=True)])

    def new_line(self) -> Line:
        longest = max((sum(map(len, sentence.words)) for sentence in self.sentences), default=0)
        return Line(longest, self.text_tables["fold"], self.text_tables["classes"])
