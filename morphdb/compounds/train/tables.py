"""The paper's tables, counted over words whose category is known."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

from morphdb.compounds.grammar import PREFIX, SUFFIX, Parts, rule_name
from morphdb.compounds.knowledge import PRIOR
from morphdb.compounds.paper import combinations

_SMOOTHING = 2.0  # words' worth of the prior that each morpheme's counts start from
_LEAST_WORDS = 3  # for an affix of several characters to get associations of its own


def categorical_rules(words: Iterable[tuple[Sequence[Sequence[str]], str]]) -> list[tuple[str, str, float]]:
    """Section 2.2.1: (category, parts, P(parts | category)) from each word's morpheme categories and its own.

    Every combination that a word's morphemes allow gets an equal fraction of its one count.
    """
    counts: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for (candidates, category), times in Counter((tuple(map(tuple, each)), name) for each, name in words).items():
        rules = combinations(candidates)
        for tags in rules:
            counts[category][rule_name(tags)] += times / len(rules)
    totals = {category: math.fsum(rules.values()) for category, rules in counts.items()}
    return [
        (category, parts, round(count / totals[category], 6))
        for category, rules in counts.items()
        for parts, count in rules.items()
    ]


def associations(
    words: Sequence[tuple[Parts, str]], long_affixes: Collection[str]
) -> Iterator[tuple[str, str, str, float]]:
    """(morpheme, position, category, mutual information) for characters and affixes at both ends; and the prior."""
    prior = {category: count / len(words) for category, count in Counter(name for _, name in words).items()}
    for category, share in prior.items():
        yield *PRIOR, category, round(math.log(share), 4)
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for parts, category in words:
        for position, part, edge in ((PREFIX, parts[0], parts[0][0]), (SUFFIX, parts[-1], parts[-1][-1])):
            counts[edge, position][category] += 1
            if part in long_affixes:
                counts[part, position][category] += 1
    for (morpheme, position), seen in counts.items():
        if (total := seen.total()) >= _LEAST_WORDS or len(morpheme) == 1:
            for category, count in seen.items():
                share = (count + _SMOOTHING * prior[category]) / (total + _SMOOTHING)
                yield morpheme, position, category, round(math.log(share / prior[category]), 4)


def productivity(
    lexicon: Collection[str], corpus: Collection[str], long_affixes: Collection[str]
) -> list[tuple[str, str, int, int]]:
    """(morpheme, position, words of the corpus, words of the lexicon) that are the morpheme and another word.

    The lexicon is large enough to count only the words that can be cut in no other way.
    """
    in_lexicon: Counter[tuple[str, str]] = Counter()
    in_corpus: Counter[tuple[str, str]] = Counter()
    for word in lexicon:
        if len(word) > 2:
            formed = [(word[0], PREFIX)] if word[1:] in lexicon else []
            if word[:-1] in lexicon:
                formed.append((word[-1], SUFFIX))
            for size in (2, 3):
                if size < len(word):
                    if word[:size] in long_affixes and word[size:] in lexicon:
                        formed.append((word[:size], PREFIX))
                    if word[-size:] in long_affixes and word[:-size] in lexicon:
                        formed.append((word[-size:], SUFFIX))
            for place in formed:
                in_lexicon[place] += len(formed) == 1
                if word in corpus:
                    in_corpus[place] += 1
    return [(*place, in_corpus[place], count) for place, count in in_lexicon.items()]
