# cython: boundscheck=True, wraparound=True, cpow=True
"""The best method's choice of a word's category, its relation and its morphemes' categories."""

from __future__ import annotations

import math
from operator import itemgetter

import cython

from morphdb.compounds import paper
from morphdb.compounds.grammar import (
    COORDINATE,
    INFIX,
    MODIFIER_HEAD,
    NOUN,
    OTHER,
    PREFIX,
    SUFFIX,
    SUFFIXED,
    VERBS,
    Parse,
    kind,
    note,
    ranked,
    rule_name,
)
from morphdb.compounds.kernels.features import Features, OfMorpheme, category_shape, of_entry, of_whole, relation_shape
from morphdb.compounds.kernels.linear import Classifier
from morphdb.compounds.knowledge import Morphology
from morphdb.compounds.method import MOST_READINGS
from morphdb.compounds.tables import Relation
from morphdb.memo import Memo
from morphdb.semantics.classifier import plausibilities
from morphdb.store.queries.lexemes import Lexeme
from morphdb.trees.shapes import MEASURE

COMPLEMENTS = ("resultative", "directional", "head-suffix")
_LEAST_SHARE = 0.03  # of a category or a relation that is worth a reading
_LEAST_ODDS = 0.002  # of a category against the likeliest, for the associations to be asked about it
_MOST_CATEGORIES = 3
_NEXT_CATEGORY = 0.3  # a listed category against the one ranked before it
_NEXT_TAG = 0.12  # the same for the categories of a morpheme
_ASSOCIATIONS = 0.35  # the paper's guess of the category in a geometric mean with the classifier's
_UNASSOCIATED = 0.005  # added to that guess, which knows only the open categories
_WITHOUT_CATEGORY = 0.5  # the power of the odds that a relation has whatever the category
_PLAUSIBILITY = 0.5  # log-odds of noun against verb for a difference of 1 in plausibility
_MISFIT = 0.02  # morpheme categories that their relation does not admit
_RULE_POWER = 0.3  # estimated rules repeat much of what the classifiers know, so they count for less
_OWN_RULE = 100.0  # the factor of a rule of the user's that has probability 1

_UNSEEN_FACTOR = paper.UNSEEN_RULE**_RULE_POWER

_new = tuple.__new__  # makes a named tuple without a call in Python
_FIRST = itemgetter(0)


@cython.final
@cython.cclass
class _Rule:
    """One category for each morpheme."""

    tags: tuple
    kinds: str  # of the first and the last
    last: str
    factors: dict  # by the word's category
    own: dict  # the same for the rules of the user's

    def __init__(self, known: Morphology, tags: tuple) -> None:
        weights = known.rules.get(rule_name(tags), {}).items()
        self.tags, self.kinds, self.last = tags, f"{kind(tags[0])} {kind(tags[-1])}", kind(tags[-1])
        self.factors = {name: max(rule.probability, paper.UNSEEN_RULE) ** _RULE_POWER for name, rule in weights}
        self.own = {name: rule.probability * _OWN_RULE for name, rule in weights if rule.own}


@cython.final
@cython.cclass
class Weigher:
    """Shares are pairs of a name and its probability, the likeliest first."""

    _features: Features
    _known: Morphology
    _category_model: Classifier
    _relation_model: Classifier
    _associations: paper.Associations
    _admitted: Memo  # by relation: the values of `_Rule.kinds` that can stand in it
    _rules: Memo  # by the morphemes' categories

    def __init__(self, features: Features, category_model: Classifier, relation_model: Classifier) -> None:
        self._features, self._known = features, features.known
        self._category_model, self._relation_model = category_model, relation_model
        self._associations = paper.Associations(self._known)
        self._rules = Memo(lambda tags: _Rule(features.known, tags))
        self._admitted = Memo(lambda name: _admitted(features.known.relation(name)))

    def readings(
        self, parts: tuple, candidates: tuple, category: str | None, relation: str | None, notes: list | None
    ) -> list:
        """Maximises P(category | word) x P(relation | word, category) x P(rule | morphemes, category, relation).

        `candidates` are the categories of each morpheme, the likeliest first.
        """
        categories: list = [(category, 1.0)] if category else self.categories(parts, notes)
        # Section 2.2.3 decides the commonest case: a noun that is a word and one more character.
        stated, derived = relation is not None, len(parts) == 2 and len(parts[0]) > 1 and len(parts[1]) == 1
        if derived and parts[1] not in self._known.mere_suffixes and {kind(name) for name, _ in categories} == {NOUN}:
            relation = relation or MODIFIER_HEAD
        if relation:
            pairs = [(name, share, relation, 1.0) for name, share in categories]
        else:
            pairs = self._with_relations(parts, categories)
        rules: list = self._combined(candidates)
        products = [
            (share * link_share * rule_share, share, link_share, rule_share, name, link, tags)
            for name, share, link, link_share in pairs
            for tags, rule_share in self._rule_shares(rules, name, link, stated)
        ]
        products.sort(key=_FIRST, reverse=True)
        del products[MOST_READINGS:]
        if notes is not None:
            notes += [
                f"P({name}|{'+'.join(parts)}) × P({link}|{name}) × P({rule_name(tags)}|{name}) = "
                f"{share:.4f} × {link_share:.4f} × {rule_share:.4f} = {value:.4f}"
                + (", raised by your rule" if rule_share > 1 else "")
                for value, share, link_share, rule_share, name, link, tags in products
            ]
        total: cython.double = max(1.0, _sum([each[0] for each in products]))
        return [
            _new(Parse, (parts, tags, name, link, value / total, None)) for value, _, _, _, name, link, tags in products
        ]

    @cython.ccall
    def categories(self, parts: tuple, notes: list | None) -> list:
        """P(category | word) for the categories that are worth a reading."""
        if listed := self._known.settled_categories(parts, notes):
            if len(listed) == 1:
                return [(listed[0], 1.0)]
            return ranked({name: _NEXT_CATEGORY**rank for rank, name in enumerate(listed[:_MOST_CATEGORIES])})
        key = "".join(parts)
        return self.guessed(parts, self._known.words[key], self._known.allowed_categories(key), notes)

    @cython.ccall
    def guessed(self, parts: tuple, word: Lexeme, allowed: tuple, notes: list | None) -> list:
        """The same from the classifier, by a word's parts and this record of it; among `allowed`, if there are any."""
        model = self._category_model
        if len(parts) == 1:
            evidence = model.evidence(of_whole(word.key) + of_entry(word))
        else:
            shape = category_shape(parts)
            evidence = self._of_ends(model, self._features.category_morpheme, parts, shape)
            evidence += model.evidence(self._features.category_word(parts, shape, word) + of_entry(word))
        guessed = model.probabilities(evidence, 0.0 if allowed else _LEAST_ODDS)
        if allowed:
            guessed = [item for item in guessed if item[1] in allowed] or [(1.0, allowed[0])]
        shares = self._with_associations(parts, guessed[: 2 * _MOST_CATEGORIES])
        return self._with_plausibility(parts, _worthwhile(shares, _MOST_CATEGORIES), notes)

    @cython.cfunc
    def _of_ends(self, model: Classifier, of_morpheme: OfMorpheme, parts: tuple, fact: str) -> tuple:
        """The evidence from the first and the last morpheme. Each kind of `of_morpheme` has facts of its own."""
        first: dict = self._features.firsts[parts[0]].evidence
        last: dict = self._features.lasts[parts[-1]].evidence
        if fact not in first:
            first[fact] = model.evidence(of_morpheme(parts[0], PREFIX, fact))
        if fact not in last:
            last[fact] = model.evidence(of_morpheme(parts[-1], SUFFIX, fact))
        return first[fact] + last[fact]

    @cython.cfunc
    def _with_associations(self, parts: tuple, guessed: list) -> list:
        if len(parts) == 1 or guessed[0][0] > 1 - _LEAST_SHARE:
            return [(name, share) for share, name in guessed]
        odds: list = self._associations.odds(parts)
        places: dict = self._associations.places
        total: cython.double = _sum(odds) or 1.0
        power: cython.double = _ASSOCIATIONS
        share: cython.double
        associated: cython.double
        scores = {}
        for share, name in guessed:
            associated = (odds[places[name]] / total if name in places else 0.0) + _UNASSOCIATED
            scores[name] = share ** (1 - power) * associated**power
        return ranked(scores)

    @cython.cfunc
    def _with_plausibility(self, parts: tuple, shares: list, notes: list | None) -> list:
        """Where a noun and a verb are close enough for it to matter, the one whose meaning composes better gains."""
        if len(parts) < 2 or len(shares) < 2 or shares[0][1] > math.exp(_PLAUSIBILITY) * shares[1][1]:
            return shares
        if (kind(shares[0][0]) in VERBS) == (kind(shares[1][0]) in VERBS):
            return shares
        noun, verb = plausibilities(self._known.store, parts)
        note(notes, f"plausibility as a noun {noun:.2f}, as a verb {verb:.2f}")
        scores = {
            name: share * math.exp(_PLAUSIBILITY * (verb if kind(name) in VERBS else noun)) for name, share in shares
        }
        total = sum(share for _, share in shares)
        return [(name, share * total) for name, share in ranked(scores)]

    def relation_shares(self, parts: tuple, category: str) -> dict[str, float]:
        """P(relation | word, category)."""
        odds = self._relation_odds(parts, category, self._relation_evidence(parts))
        return dict(ranked(dict(zip(self._relation_model.labels, odds, strict=True))))

    @cython.cfunc
    def _relation_evidence(self, parts: tuple) -> tuple:
        """The evidence for the relation that does not depend on the word's category."""
        features, word, shape = self._features, self._known.words["".join(parts)], relation_shape(parts)
        found = features.relation_word(parts, shape, word)
        if word.sources:
            found += features.relation_entry(parts, word)
        model = self._relation_model
        return self._of_ends(model, features.relation_morpheme, parts, shape) + model.evidence(found)

    @cython.cfunc
    def _relation_odds(self, parts: tuple, category: str, evidence: tuple) -> list:
        evidence += self._of_ends(self._relation_model, self._features.relation_morpheme_in, parts, kind(category))
        evidence += self._relation_model.evidence(self._features.relation_word_in(parts, category))
        return self._relation_model.odds(evidence)

    @cython.cfunc
    def _with_relations(self, parts: tuple, categories: list) -> list:
        """Category, its share, relation, and its share within that category.

        A category may be a wrong guess, so a relation is also weighed by its odds without one. A category then loses
        if its relations are unlikely: 抓蝦 looks like a noun, but far more like a verb and its object.
        """
        evidence: tuple = self._relation_evidence(parts)
        labels: list = self._relation_model.labels
        # Older classifiers, which came without families, have not learnt to do without the category.
        power: cython.double = _WITHOUT_CATEGORY if self._features.families else 0.0
        value: cython.double
        weights: list = [value**power for value in self._relation_model.odds(evidence)]
        for place in self._ruled_out(parts):
            weights[place] = 0.0
        found = []
        total: cython.double = 0.0
        share: cython.double
        for name, share in categories:
            odds: list = self._relation_odds(parts, name, evidence)
            weighed: list = [odds[at] * weights[at] for at in range(len(odds))]
            mass: cython.double = _sum(weighed)
            if not mass:
                found.append((name, 0.0, labels[_highest(odds)], 1.0))
                continue
            share *= mass / _sum(odds)
            total += share
            for _ in range(2):
                place = _highest(weighed)
                value, weighed[place] = weighed[place], 0.0
                if value >= _LEAST_SHARE * mass:
                    found.append((name, share, labels[place], value / mass))
        scale: cython.double = _sum([each[1] for each in categories]) / (total or 1.0)
        return [(name, share * scale, link, link_share) for name, share, link, link_share in found]

    @cython.cfunc
    def _ruled_out(self, parts: tuple) -> list:
        """The places of the relations that these parts cannot have."""
        labels = self._relation_model.labels
        if len(parts) == 3 and self._known.affix(parts[1], INFIX):
            return [place for place, name in enumerate(labels) if name not in COMPLEMENTS]
        return [labels.index(SUFFIXED)] if SUFFIXED in labels and parts[-1] not in self._known.mere_suffixes else []

    @cython.cfunc
    def _combined(self, candidates: tuple) -> list:
        """Each rule that the morphemes allow, with its prior."""
        found = []
        tags: tuple
        for tags in paper.combinations(candidates):
            ranks: cython.int = 0
            for at in range(len(tags)):
                ranks += candidates[at].index(tags[at])
            found.append((self._rules[tags], _NEXT_TAG**ranks))
        return found

    @cython.cfunc
    def _rule_shares(self, rules: list, category: str, relation: str, stated: cython.bint) -> list:
        """The two likeliest rules, as shares of all. A rule of the user's has a factor of its own instead."""
        admitted: frozenset = self._admitted[relation]
        # The head is of the word's kind: 展 is a noun in 攝影展, but not in the verb 外展.
        # Only a new noun, whose relation nobody has stated, may end in a verb, as 資格考 does.
        heads: tuple = ()
        if relation in (MODIFIER_HEAD, COORDINATE):
            heads = VERBS if kind(category) in VERBS else (NOUN,) if stated and kind(category) == NOUN else ()
        scores = []
        total: cython.double = 0.0
        score: cython.double
        rule: _Rule
        for rule, score in rules:
            if rule.kinds not in admitted:
                score *= _MISFIT
            if heads and (rule.last not in heads or rule.tags[-1] == MEASURE != category):
                score *= _MISFIT
            score *= rule.factors.get(category, _UNSEEN_FACTOR)
            total += 0.0 if category in rule.own else score
            scores.append(score)
        for at in range(len(rules)):
            rule, score = rules[at][0], scores[at]
            scores[at] = rule.own[category] if category in rule.own else score / total
        found = []
        for _ in range(min(len(rules), 2)):
            at = _highest(scores)
            rule = rules[at][0]
            found.append((rule.tags, scores[at]))
            scores[at] = -math.inf
        return found


def _admitted(relation: Relation) -> frozenset:
    kinds = NOUN, *VERBS, OTHER
    return frozenset([f"{first} {last}" for first in kinds for last in kinds if relation.admits(first, last)])


@cython.cfunc
def _sum(values: list) -> cython.double:
    total: cython.double = 0.0
    value: cython.double
    for value in values:
        total += value
    return total


@cython.cfunc
def _highest(values: list) -> cython.Py_ssize_t:
    """The index of the highest value; of equals, the first."""
    best: cython.Py_ssize_t = 0
    highest: cython.double = values[0]
    value: cython.double
    for at, value in enumerate(values):
        if value > highest:
            best, highest = at, value
    return best


@cython.cfunc
def _worthwhile(shares: list, most: int) -> list:
    return shares[:1] + [item for item in shares[1:most] if item[1] >= _LEAST_SHARE]
