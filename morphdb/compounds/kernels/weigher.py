# cython: boundscheck=True, wraparound=True, cpow=True
"""The best method's choice of a word's category, its relation and its morphemes' categories."""

from __future__ import annotations

import math
from itertools import product
from operator import itemgetter
from sys import intern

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
from morphdb.compounds.knowledge import Morphology
from morphdb.compounds.method import MOST_READINGS
from morphdb.compounds.tables import Relation
from morphdb.memo import Memo
from morphdb.semantics.classifier import plausibilities
from morphdb.store.queries.lexemes import Lexeme
from morphdb.trees.shapes import MEASURE

if not cython.compiled:  # else the .pxd file has brought these in
    from morphdb.compounds.kernels.features import (
        Features,
        Traits,
        category_morpheme,
        category_shape,
        category_word,
        of_whole,
        relation_morpheme,
        relation_morpheme_in,
        relation_shape,
        relation_word_in,
    )
    from morphdb.compounds.kernels.linear import MOST_LABELS, Classifier, Evidence

    new_record = tuple.__new__

COMPLEMENTS = ("resultative", "directional", "head-suffix")
_LEAST_SHARE = cython.declare(cython.double, 0.03)  # of a category or a relation that is worth a reading
_LEAST_ODDS = cython.declare(
    cython.double, 0.002
)  # of a category against the likeliest, for the associations to be asked about it
_MOST_CATEGORIES = 3
_NEXT_CATEGORY = 0.3  # a listed category against the one ranked before it
_NEXT_TAG = cython.declare(cython.double, 0.12)  # the same for the categories of a morpheme
_ASSOCIATIONS = cython.declare(cython.double, 0.35)  # the paper's guess, in a geometric mean with the classifier's
_UNASSOCIATED = cython.declare(cython.double, 0.005)  # added to that guess, which knows only the open categories
_PLAUSIBILITY = 0.5  # log-odds of noun against verb for a difference of 1 in plausibility
_MISFIT = cython.declare(cython.double, 0.02)  # morpheme categories that their relation does not admit
_RULE_POWER = 0.3  # estimated rules repeat much of what the classifiers know, so they count for less
_OWN_RULE = 100.0  # the factor of a rule of the user's that has probability 1

_UNSEEN_FACTOR = paper.UNSEEN_RULE**_RULE_POWER

_KINDS = NOUN, *VERBS, OTHER
_TAKEN = cython.declare(cython.double, -math.inf)
_FIRST, _SECOND = itemgetter(0), itemgetter(1)
# What a morpheme's evidence is for.
_CATEGORY = cython.declare(cython.int, 0)
_RELATION = cython.declare(cython.int, 1)
_RELATION_IN = cython.declare(cython.int, 2)


@cython.final
@cython.no_gc
@cython.cclass
class _Rule:
    """One category for each morpheme."""

    tags: tuple
    kinds: cython.int  # a bit, for the kinds of the first and the last
    last: str  # the kind of the last
    ends_in_measure: cython.bint
    factors: dict  # by the word's category
    own: dict  # the same for the rules of the user's; None without any

    def __init__(self, known: Morphology, tags: tuple) -> None:
        weights = known.rules.get(rule_name(tags), {}).items()
        self.tags, self.last, self.ends_in_measure = tags, kind(tags[-1]), tags[-1] == MEASURE
        self.kinds = _bit(kind(tags[0]), self.last)
        self.factors = {intern(name): max(rule.probability, paper.UNSEEN_RULE) ** _RULE_POWER for name, rule in weights}
        self.own = {name: rule.probability * _OWN_RULE for name, rule in weights if rule.own} or None


@cython.final
@cython.no_gc
@cython.freelist(32)
@cython.cclass
class _Choice:
    """A rule that the morphemes of one word allow."""

    rule: _Rule
    prior: cython.double
    share: cython.double  # within the category and the relation that were last weighed


@cython.final
@cython.cclass
class Weigher:
    """Shares are pairs of a name and its probability, the likeliest first."""

    _features: Features
    _known: Morphology
    _category_model: Classifier
    _relation_model: Classifier
    _associations: paper.Associations
    _admitted: Memo  # by relation: the bits of `_Rule.kinds` that can stand in it
    _suffixed: list  # the place of that relation, if the classifier has it
    _rules: Memo  # by the morphemes' categories

    def __init__(self, features: Features, category_model: Classifier, relation_model: Classifier) -> None:
        self._features, self._known = features, features.known
        self._category_model, self._relation_model = category_model, relation_model
        self._associations = paper.Associations(self._known)
        self._rules = Memo(lambda tags: _Rule(features.known, tags))
        self._suffixed = [at for at, name in enumerate(relation_model.labels) if name == SUFFIXED]
        self._admitted = Memo(lambda name: _admitted(features.known.relation(name)))

    def readings(
        self,
        word: Lexeme,
        parts: tuple,
        candidates: tuple,
        category: str | None,
        relation: str | None,
        notes: list | None,
    ) -> list:
        """Maximises P(category | word) x P(relation | word, category) x P(rule | morphemes, category, relation).

        `candidates` are the categories of each morpheme, the likeliest first.
        """
        categories: list = [(category, 1.0)] if category else self.categories(word, parts, notes)
        # Section 2.2.3 decides the commonest case: a noun that is a word and one more character.
        stated, derived = relation is not None, len(parts) == 2 and len(parts[0]) > 1 and len(parts[1]) == 1
        if derived and parts[1] not in self._known.mere_suffixes and {kind(name) for name, _ in categories} == {NOUN}:
            relation = relation or MODIFIER_HEAD
        if relation:
            pairs = [(name, share, relation, 1.0) for name, share in categories]
        else:
            pairs = self._with_relations(word, parts, categories)
        choices: list = self._combined(candidates)
        products: list = []
        share: cython.double
        link_share: cython.double
        for name, share, link, link_share in pairs:
            self._weigh_rules(choices, name, link, stated)
            for _ in range(min(len(choices), 2)):
                choice: _Choice = _likeliest_rule(choices)
                weight = share * link_share * choice.share
                products.append((weight, share, link_share, choice.share, name, link, choice.rule.tags))
                choice.share = _TAKEN
        if len(products) > 1:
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
            new_record(Parse, (parts, tags, name, link, value / total, None))
            for value, _, _, _, name, link, tags in products
        ]

    @cython.ccall
    def categories(self, word: Lexeme, parts: tuple, notes: list | None) -> list:
        """P(category | word) for the categories that are worth a reading."""
        if listed := self._known.settled_categories(word, parts, notes):
            if len(listed) == 1:
                return [(listed[0], 1.0)]
            return _ranked([(name, _NEXT_CATEGORY**rank) for rank, name in enumerate(listed[:_MOST_CATEGORIES])])
        return self.guessed(word, parts, self._known.allowed_categories(word), notes)

    @cython.ccall
    def guessed(self, word: Lexeme, parts: tuple, allowed: tuple, notes: list | None) -> list:
        """The same from the classifier, by a word's parts and this record of it; among `allowed`, if there are any."""
        evidence: Evidence = self._category_model.evidence()
        if len(parts) == 1:
            of_whole(evidence, word.key)
        else:
            first, last, shape = self._features.first(parts[0]), self._features.last(parts[-1]), category_shape(parts)
            evidence.join(self._of_end(_CATEGORY, first, shape))
            evidence.join(self._of_end(_CATEGORY, last, shape))
            category_word(evidence, first, last, shape, word)
        self._features.entry(evidence, word)
        guessed: list = evidence.probabilities(0.0 if allowed else _LEAST_ODDS)
        if allowed:
            guessed = [item for item in guessed if item[1] in allowed] or [(1.0, allowed[0])]
        shares = self._with_associations(parts, guessed[: 2 * _MOST_CATEGORIES])
        return self._with_plausibility(parts, _worthwhile(shares, _MOST_CATEGORIES), notes)

    @cython.cfunc
    def _of_end(self, purpose: cython.int, morpheme: Traits, fact: str) -> Evidence:
        """The evidence from one morpheme, given a fact about the whole word. Each purpose has facts of its own."""
        found: Evidence = morpheme.evidence.get(fact)
        if found is None:
            if purpose == _CATEGORY:
                category_morpheme(found := self._category_model.evidence(), morpheme, fact)
            elif purpose == _RELATION:
                relation_morpheme(found := self._relation_model.evidence(), morpheme, fact)
            else:
                relation_morpheme_in(found := self._relation_model.evidence(), morpheme, fact)
            found.look_up()  # before other threads see it
            morpheme.evidence[fact] = found
        return found

    @cython.cfunc
    def _with_associations(self, parts: tuple, guessed: list) -> list:
        if len(parts) == 1 or guessed[0][0] > 1 - _LEAST_SHARE:
            return [(name, share) for share, name in guessed]
        firsts: list = self._associations.factors[PREFIX][parts[0]]
        lasts: list = self._associations.factors[SUFFIX][parts[-1]]
        places: dict = self._associations.places
        power: cython.double = _ASSOCIATIONS
        total: cython.double = 0.0
        share: cython.double
        associated: cython.double
        at: cython.Py_ssize_t
        for at in range(len(firsts)):
            total += _product(firsts, lasts, at)
        scores = []
        for share, name in guessed:
            associated = _product(firsts, lasts, places[name]) / (total or 1.0) if name in places else 0.0
            associated += _UNASSOCIATED
            scores.append((name, share ** (1 - power) * associated**power))
        return _ranked(scores)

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
        odds: cython.double[256]
        if not cython.compiled:
            odds = [0.0] * MOST_LABELS
        first, last = self._features.first(parts[0]), self._features.last(parts[-1])
        evidence = self._relation_evidence(self._known.words["".join(parts)], parts, first, last)
        self._in_category(first, last, category, evidence).odds(odds)
        return dict(ranked({name: odds[at] for at, name in enumerate(self._relation_model.labels)}))

    @cython.cfunc
    def _relation_evidence(self, word: Lexeme, parts: tuple, first: Traits, last: Traits) -> Evidence:
        """The evidence for the relation that does not depend on the word's category."""
        shape = relation_shape(parts)
        found: Evidence = self._relation_model.evidence()
        found.join(self._of_end(_RELATION, first, shape))
        found.join(self._of_end(_RELATION, last, shape))
        self._features.relation_word(found, first, last, shape, word)
        if word.sources:
            self._features.relation_entry(found, first, last, word)
        return found

    @cython.cfunc
    def _in_category(self, first: Traits, last: Traits, category: str, evidence: Evidence) -> Evidence:
        """That evidence, and what the category adds."""
        found: Evidence = self._relation_model.evidence()
        found.join(evidence)
        found.join(self._of_end(_RELATION_IN, first, group := kind(category)))
        found.join(self._of_end(_RELATION_IN, last, group))
        relation_word_in(found, first, last, category)
        return found

    @cython.cfunc
    def _with_relations(self, word: Lexeme, parts: tuple, categories: list) -> list:
        """Category, its share, relation, and its share within that category.

        A category may be a wrong guess, so a relation is also weighed by the square root of its odds without one.
        A category then loses if its relations are unlikely: 抓蝦 looks like a noun, but far more like a verb and its
        object.
        """
        weights: cython.double[256]
        odds: cython.double[256]
        weighed: cython.double[256]
        if not cython.compiled:
            weights, odds, weighed = ([0.0] * MOST_LABELS for _ in range(3))
        first, last = self._features.first(parts[0]), self._features.last(parts[-1])
        evidence: Evidence = self._relation_evidence(word, parts, first, last)
        labels: list = self._relation_model.labels
        at: cython.Py_ssize_t
        evidence.odds(weights, True)
        # Older classifiers, which came without families, have not learnt to do without the category.
        for at in range(len(labels) if self._features.families is None else 0):
            weights[at] = 1.0
        for at in self._ruled_out(parts):
            weights[at] = 0.0
        found = []
        total: cython.double = 0.0
        share: cython.double
        for name, share in categories:
            all_odds: cython.double = self._in_category(first, last, name, evidence).odds(odds)
            mass: cython.double = 0.0
            for at in range(len(labels)):
                weighed[at] = odds[at] * weights[at]
                mass += weighed[at]
            if not mass:
                found.append((name, 0.0, labels[_likeliest(odds, len(labels))], 1.0))
                continue
            share *= mass / all_odds
            total += share
            for _ in range(2):
                at = _likeliest(weighed, len(labels))
                if weighed[at] >= _LEAST_SHARE * mass:
                    found.append((name, share, labels[at], weighed[at] / mass))
                weighed[at] = 0.0
        scale: cython.double = _sum([each[1] for each in categories]) / (total or 1.0)
        return [(name, share * scale, link, link_share) for name, share, link, link_share in found]

    @cython.cfunc
    def _ruled_out(self, parts: tuple) -> list:
        """The places of the relations that these parts cannot have."""
        labels = self._relation_model.labels
        if len(parts) == 3 and self._known.affix(parts[1], INFIX):
            return [place for place, name in enumerate(labels) if name not in COMPLEMENTS]
        return [] if parts[-1] in self._known.mere_suffixes else self._suffixed

    @cython.cfunc
    def _combined(self, candidates: tuple) -> list:
        found = []
        tags: tuple
        at: cython.Py_ssize_t
        for tags in product(*candidates) if len(candidates) == 2 else paper.combinations(candidates):
            ranks: cython.double = 0
            for at in range(len(tags)):
                ranks += _place(candidates[at], tags[at])
            choice: _Choice = _Choice.__new__(_Choice)
            choice.rule, choice.prior = self._rules[tags], _NEXT_TAG**ranks
            found.append(choice)
        return found

    @cython.cfunc
    def _weigh_rules(self, choices: list, category: str, relation: str, stated: cython.bint) -> cython.int:
        """Gives each its share of all. A rule of the user's has a factor of its own instead."""
        admitted: cython.int = self._admitted[relation]
        # The head is of the word's kind: 展 is a noun in 攝影展, but not in the verb 外展.
        # Only a new noun, whose relation nobody has stated, may end in a verb, as 資格考 does.
        heads: tuple = ()
        if len(choices) > 1 and relation in (MODIFIER_HEAD, COORDINATE):
            heads = VERBS if (group := kind(category)) in VERBS else (NOUN,) if stated and group == NOUN else ()
        total: cython.double = 0.0
        choice: _Choice
        for choice in choices:
            rule: _Rule = choice.rule
            choice.share = choice.prior
            if not rule.kinds & admitted:
                choice.share *= _MISFIT
            if heads and (rule.last not in heads or (rule.ends_in_measure and category != MEASURE)):
                choice.share *= _MISFIT
            factor: cython.double = rule.factors.get(category, _UNSEEN_FACTOR)
            choice.share *= factor
            if rule.own is None or category not in rule.own:
                total += choice.share
        for choice in choices:
            if choice.rule.own is None or category not in choice.rule.own:
                choice.share /= total
            else:
                choice.share = choice.rule.own[category]
        return 0


def _admitted(relation: Relation) -> int:
    return sum([_bit(first, last) for first in _KINDS for last in _KINDS if relation.admits(first, last)])


def _bit(first: str, last: str) -> int:
    return 1 << _KINDS.index(first) * len(_KINDS) + _KINDS.index(last)


@cython.cfunc
def _place(tags: tuple, tag: str | None) -> cython.Py_ssize_t:
    at: cython.Py_ssize_t = 0
    while tags[at] is not tag:
        at += 1
    return at


@cython.cfunc
def _likeliest_rule(choices: list) -> _Choice:
    """Of equals, the first."""
    best: _Choice = choices[0]
    choice: _Choice
    for choice in choices:
        if choice.share > best.share:
            best = choice
    return best


@cython.cfunc
def _sum(values: list) -> cython.double:
    total: cython.double = 0.0
    value: cython.double
    for value in values:
        total += value
    return total


@cython.cfunc
def _ranked(scores: list) -> list:
    """As `grammar.ranked`, for pairs."""
    total: cython.double = _sum([score for _, score in scores]) or 1.0
    found = [(name, score / total) for name, score in scores]
    found.sort(key=_SECOND, reverse=True)
    return found


@cython.cfunc
def _likeliest(odds: cython.p_double, count: cython.Py_ssize_t) -> cython.Py_ssize_t:
    """The index of the highest; of equals, the first."""
    best: cython.Py_ssize_t = 0
    at: cython.Py_ssize_t
    for at in range(count):
        if odds[at] > odds[best]:
            best = at
    return best


@cython.cfunc
def _product(firsts: list, lasts: list, at: cython.Py_ssize_t) -> cython.double:
    first: cython.double = firsts[at]
    last: cython.double = lasts[at]
    return first * last


@cython.cfunc
def _worthwhile(shares: list, most: int) -> list:
    return shares[:1] + [item for item in shares[1:most] if item[1] >= _LEAST_SHARE]
