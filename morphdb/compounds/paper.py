"""The method of Tseng and Chen's "Design of Chinese Morphological Analyzer"."""

import math
from collections.abc import Sequence
from functools import cached_property, partial
from itertools import product
from operator import mul

from morphdb.compounds import patterns
from morphdb.compounds.grammar import (
    ACTIVE,
    INFIX,
    MODIFIER_HEAD,
    NOUN,
    PARALLEL,
    PREFIX,
    STATIVE,
    SUFFIX,
    VERBS,
    Notes,
    Parse,
    Parts,
    Tags,
    is_transitive,
    kind,
    note,
    ranked,
    rule_name,
)
from morphdb.compounds.knowledge import Morphology, positions
from morphdb.compounds.method import MOST_READINGS, Method, cuts, pieces
from morphdb.memo import LARGE, Memo
from morphdb.store.queries.lexemes import Lexeme
from morphdb.text.classes import has_han
from morphdb.trees import structure
from morphdb.trees.kernels.constants import LONGEST_COMPOUND
from morphdb.trees.kernels.cuts import longest_match

UNSEEN_RULE = 1e-4  # the probability of a combination that the list of rules lacks
UNSEEN_ASSOCIATION = -3.0  # the strength between a known morpheme and a category that it never had
# The last morpheme is mostly the head, and says more of the category.
_EDGE_WEIGHTS = {PREFIX: 0.75, SUFFIX: 1.0}
_STRONGEST = 100.0  # keeps the exponential finite whatever the table holds
_MOST_AMBIGUOUS = 3  # morphemes; in a longer cut those before the last three take their main category


def segment(known: Morphology, key: str, notes: Notes = None) -> Parts:
    """Section 2.1: an affix if there is one, else the longest matches from left to right."""
    if len(key) == 2:
        return key[0], key[1]
    if len(key) == 3 and known.affix(key[1], INFIX):
        note(notes, f"cut {'+'.join(key)}: {key[1]} is an infix")
        return tuple(key)
    if found := affix_cut(known, key):
        parts, position = found
        note(notes, f"cut {'+'.join(parts)}: {parts[position == SUFFIX]} is a {position}")
        return parts
    parts = longest_match(key, lambda part: known.words[part].sources)
    note(notes, f"cut {'+'.join(parts)}: longest match from left to right")
    return parts


def affix_cut(known: Morphology, key: str) -> tuple[Parts, str] | None:
    """The cut at an affix, and its position.

    Preferred: the user's, a listed stem, a long affix, a suffix that marks a relation (成, 化), a productive affix.
    """
    found = []
    for parts in cuts(key):
        for position, (affix, stem) in ((PREFIX, parts), (SUFFIX, parts[::-1])):
            if known.affix(affix, position):
                forced = known.forces_cut(affix, position)
                listed = len(stem) == 1 or len(known.words[stem].sources) > 0
                words = known.productivity[affix].get(position, (0, 0))
                if forced or listed or len(stem) == 2:
                    marks = position == SUFFIX and _marks_relation(known, stem, affix)
                    found.append(((forced, listed, len(affix), marks, words), parts, position))
    return max(found)[1:] if found else None


def _marks_relation(known: Morphology, stem: str, suffix: str) -> bool:
    """Section 2.2.3 names the suffixes that follow a verb."""
    named = any(suffix in relation.endings for relation in known.relations.values())
    return named and any(kind(name) in VERBS for name in known.word_categories(stem)[:1])


class Associations:
    """P(category | word), from the mutual information of each category with the first and the last morpheme."""

    def __init__(self, known: Morphology) -> None:
        self._known = known
        self.factors = {end: Memo(partial(self._factors_of, end), LARGE) for end in _EDGE_WEIGHTS}
        self._unseen: Memo[tuple[str, float], list[float]] = Memo(lambda asked: self._alike(*asked))

    @cached_property
    def places(self) -> dict[str, int]:
        """Those of the categories in `odds`."""
        return {name: place for place, name in enumerate(self._known.priors)}

    def _alike(self, position: str, strength: float) -> list[float]:
        """The factors of a morpheme that has one strength with every category. The first one's include the prior."""
        score, priors = _EDGE_WEIGHTS[position] * strength, self._known.priors.values()
        return [math.exp(min(score + prior * (position == PREFIX), _STRONGEST)) for prior in priors]

    def _factors_of(self, position: str, part: str) -> list[float]:
        if not (strengths := self._known.associations(part, position)):
            return self.factors[position][part[-(position == SUFFIX)]] if len(part) > 1 else self._unseen[position, 0]
        factors, priors = self._unseen[position, UNSEEN_ASSOCIATION].copy(), self._known.priors
        weight, places, is_first = _EDGE_WEIGHTS[position], self.places, position == PREFIX
        for name, strength in strengths.items():
            if name in priors:
                factors[places[name]] = math.exp(min(weight * strength + priors[name] * is_first, _STRONGEST))
        return factors

    def odds(self, parts: Parts) -> list[float]:
        return list(map(mul, self.factors[PREFIX][parts[0]], self.factors[SUFFIX][parts[-1]]))

    def category_probabilities(self, parts: Parts) -> dict[str, float]:
        total = sum(odds := self.odds(parts)) or 1.0
        return dict(zip(self.places, [each / total for each in odds], strict=True))


def categorical_rule(known: Morphology, tags: Tags, category: str) -> float:
    """P(rule | category)."""
    rule = known.rules.get(rule_name(tags), {}).get(category)
    return rule.probability if rule else UNSEEN_RULE


def combinations(candidates: Sequence[Sequence[str | None]]) -> list[Tags]:
    if (fixed := len(candidates) - _MOST_AMBIGUOUS) > 0:
        candidates = [*[each[:1] for each in candidates[:fixed]], *candidates[fixed:]]
    return list(product(*candidates))


def relation_of(known: Morphology, parts: Parts, tags: Tags, category: str) -> str:
    """Section 2.2.3. A noun is modifier-head; a verb or an adjective goes by its morphemes."""
    first, last = kind(tags[0]), kind(tags[-1])
    if kind(category) in VERBS:
        for name, relation in known.relations.items():
            if parts[-1] in relation.endings:
                return name
        if first in VERBS and last in VERBS and (len(parts) == 3 or (first, last) == (ACTIVE, STATIVE)):
            return "resultative"
    if (kind(category) in VERBS or category == "A") and is_transitive(tags[0]) and last == NOUN:
        return "verb-object"
    return MODIFIER_HEAD


class PaperMethod(Method):
    def __init__(self, known: Morphology, structures: structure.Structures | None = None) -> None:
        """Without `structures` it cuts as the paper does, wherever the user's Segs do not say."""
        super().__init__(known)
        self._structures, self._associations = structures, Associations(known)

    def readings(self, key: str, category: str | None = None, notes: Notes = None) -> list[Parse]:
        if len(key) == 1:
            return [self.whole(key, category)]
        self.known.words.fetch(pieces(key), summaries=False)
        if stated := structure.stated_parts(word := self.known.words[key]):
            note(notes, f"cut {'+'.join(stated)}: {structure.SEGS}")
            return self.of_cut(word, stated, category, notes)
        parts = self._structures.of(key).top if self._structures else None
        if (reading := self.by_pattern(key, category, notes)) and parts in (None, reading.parts):
            return [reading]
        label = word.label
        if (
            parts
            and len(parts) > 1
            and label
            and label.parts == "+".join(parts)
            and label.relation in self.known.relations
        ):
            return self.weigh(word, parts, category, label.relation, notes)
        return self.of_cut(word, parts or self._cut(key, notes), category, notes)

    def _cut(self, key: str, notes: Notes) -> Parts:
        if not has_han(key) or not cuts(key):
            return (key,)
        if len(key) > LONGEST_COMPOUND:
            note(notes, "cut by longest match: it is too long for a compound")
            return longest_match(key, lambda part: self.known.words[part].sources)
        if words := patterns.parallel(self.known, key):
            note(notes, f"cut {key[0]}+{key[1:]}: {' and '.join(words)} share their head")
            return key[0], key[1:]
        return segment(self.known, key, notes)

    def weigh(
        self, word: Lexeme, parts: Parts, category: str | None, relation: str | None, notes: Notes
    ) -> list[Parse]:
        """Section 2.2.2: maximises P(category | word) x P(rule | category)."""
        if relation is None and len(parts[0]) == 1 and patterns.parallel(self.known, word.key):
            relation = PARALLEL
        categories = {category: 1.0} if category else self._categories(word, parts, relation, notes)
        rules = combinations([self.candidates(*place) for place in zip(parts, positions(parts), strict=True)])
        products = [
            (share * categorical_rule(self.known, tags, name), share, name, tags)
            for name, share in list(categories.items())[:MOST_READINGS]
            for tags in rules
        ]
        products = sorted(products, key=lambda item: -item[0])[:MOST_READINGS]
        if notes is not None:
            notes += [
                f"P({name}|{'+'.join(parts)}) × P({rule_name(tags)}|{name}) = "
                f"{share:.4f} × {categorical_rule(self.known, tags, name):.4f} = {value:.4f}"
                for value, share, name, tags in products
            ]
        return [
            Parse(parts, tags, name, relation or relation_of(self.known, parts, tags, name), value)
            for value, _, name, tags in products
        ] or [Parse(parts, rules[0], None, relation)]

    def _categories(self, word: Lexeme, parts: Parts, relation: str | None, notes: Notes) -> dict[str, float]:
        if listed := self.known.settled_categories(word, parts, notes):
            return {listed[0]: 1.0}
        guessed = dict(ranked(self._associations.category_probabilities(parts)))
        nouns = [name for name in guessed if kind(name) == NOUN] if relation == PARALLEL else []
        if allowed := self.known.allowed_categories(word) or nouns:
            return dict(ranked({name: guessed.get(name, UNSEEN_RULE) for name in allowed}))
        return guessed
