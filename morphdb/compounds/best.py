"""The most accurate method: classifiers propose a cut, a category and a relation, and the tables have their say."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from morphdb.compounds import linear, paper, patterns
from morphdb.compounds.features import Features, of_entry
from morphdb.compounds.grammar import (
    INFIX,
    MODIFIER_HEAD,
    NOUN,
    PARALLEL,
    PREFIX,
    REDUPLICATION,
    ROOT,
    SUFFIX,
    UNSPLIT,
    VERBS,
    Notes,
    Parts,
    Reading,
    Tags,
    kind,
    ranked,
    relations,
    rule_name,
)
from morphdb.compounds.knowledge import Knowledge, Memo, positions
from morphdb.compounds.linear import Classifier
from morphdb.compounds.method import MOST_READINGS, Method, note
from morphdb.semantics.classifier import plausibilities

YES, NO = "yes", "no"  # the labels of the classifiers for cuts and loans
COMPLEMENTS = ("resultative", "directional", "head-suffix")

_LOAN = 0.6  # the probability from which a word is left whole
_LEAST_SHARE = 0.03  # of a category or a relation that is worth a reading
_MOST_CATEGORIES = 3
_NEXT_CATEGORY = 0.3  # a morpheme's category against the one ranked before it
_MISFIT = 0.02  # morpheme categories that their relation does not admit
_RULE_POWER = 0.3  # estimated rules repeat much of what the classifiers know, so they count for less
_OWN_RULE = 100.0  # a rule of the user's, against the same probability in an estimated one
_PLAUSIBILITY = 1.0  # log-odds of noun against verb for a difference of 1 in plausibility
_LONGEST_PART = 8  # characters at either end, within which a long word is cut


class Models(NamedTuple):
    cut: Classifier
    category: Classifier
    relation: Classifier
    loan: Classifier


def model_name(field: str) -> str:
    return f"compound {field}"


def load_models(known: Knowledge) -> Models | None:
    found = [model for field in Models._fields if (model := linear.load(known.store, model_name(field)))]
    return Models(*found) if len(found) == len(Models._fields) else None


def cuts(key: str) -> list[tuple[str, str]]:
    return [(key[:at], key[at:]) for at in range(1, len(key)) if min(at, len(key) - at) < _LONGEST_PART]


def likeliest_cut(
    model: Classifier, features: Features, key: str, among: Sequence[Parts] = ()
) -> list[tuple[float, Parts]]:
    """Cuts in two with their odds, the likeliest first."""
    odds = [(model.odds(features.of_cut(*parts), YES), parts) for parts in among or cuts(key)]
    return sorted(odds, key=lambda item: -item[0])


class Best(Method):
    def __init__(self, known: Knowledge, models: Models) -> None:
        super().__init__(known)
        self.models = models
        self.features = Features(known)
        self._priors: Memo[tuple[str, str], dict[str | None, float]] = Memo(lambda place: self._prior(*place))

    def labelled(self, key: str, category: str | None, stated: Reading, notes: Notes) -> list[Reading] | None:
        if self._own_affix_cuts(key) not in ([], [stated.parts]) or self._at_removed_affix(stated.parts):
            return None
        note(notes, f"cut {'+'.join(stated.parts)}: the word is among the labelled compounds")
        if not self.known.words[key].categories and not self._made_by_own_affix(stated.parts):
            category = category or stated.category
        if len(stated.parts) == 1 or stated.relation == UNSPLIT:
            return [self.whole(key, category)]
        return self.weigh(stated.parts, category, stated.relation, notes)

    def accepts(self, key: str, found: patterns.Reduplication) -> bool:
        """毛毛虫 and 猪宝宝 are nouns with a doubled part, and no reduplications as a whole."""
        if len(key) != 3 or len(found.parts) != 2:
            return True
        if listed := self.known.words[key].categories:
            return kind(listed[0]) != NOUN
        if len(found.parts[0]) == 2:
            return kind(self.candidates(key[0], ROOT)[0]) in VERBS or kind(self.candidates(key[2], SUFFIX)[0]) != NOUN
        return self.known.word_categories(key[1:])[:1] != ("Na",) and self.known.words[key[:2]].sources < 2

    def whole(self, key: str, category: str | None) -> Reading:
        if category is None and len(key) > 1 and not self.known.words[key].categories and self._is_loan(key):
            category = self._categories((key[:-1], key[-1]), None)[0][0]
        return super().whole(key, category)

    def cut(self, key: str, notes: Notes = None) -> Parts:
        own = self._own_affix_cuts(key)
        if not own and self._is_loan(key):
            note(notes, "no cut: it reads as a loan or a transliteration")
            return (key,)
        if len(key) == 2:
            return key[0], key[1]
        if infixed := self._infix_cut(key, bool(own)):
            note(notes, f"cut {'+'.join(infixed)}: {infixed[1]} is an infix")
            return infixed
        allowed = own or [parts for parts in cuts(key) if not self._at_removed_affix(parts)]
        found = likeliest_cut(self.models.cut, self.features, key, allowed)
        if notes is not None:
            total = sum(odds for odds, _ in found)
            shares = ", ".join(f"{'+'.join(parts)} {odds / total:.2f}" for odds, parts in found[:3])
            notes.append(f"cut {shares}" + (": at an affix of yours" if own else ""))
        return found[0][1]

    def _is_loan(self, key: str) -> bool:
        return self.models.loan.odds(self.features.of_loan(self.known.words[key]), YES) > _LOAN / (1 - _LOAN)

    def _affix_uses(self, parts: Parts) -> list[bool]:
        """For each end of a cut at which the user has edited an affix, whether it is still one."""
        uses = (self.known.affixes[parts[0]].get(PREFIX), self.known.affixes[parts[-1]].get(SUFFIX))
        return [bool(use.categories) for use in uses if use and use.own]

    def _own_affix_cuts(self, key: str) -> list[Parts]:
        return [parts for parts in cuts(key) if True in self._affix_uses(parts)] if self.known.has_own_affixes else []

    def _at_removed_affix(self, parts: Parts) -> bool:
        """Whether a cut would leave a stem beside an affix that the user removed."""
        return self.known.has_own_affixes and sum(map(len, parts)) > 2 and False in self._affix_uses(parts)

    def _infix_cut(self, key: str, only_own: bool) -> Parts | None:
        """A verb and its complement with an infix between them, as in 算得上."""
        for at in range(1, len(key) - 1):
            if use := self.known.affix(key[at], INFIX):
                verb, complement = key[:at], key[at + 1 :]
                if use.own:
                    return verb, key[at], complement
                if only_own or at > 2 or len(complement) > 2:
                    continue
                first, last = self.features.profiles[verb, PREFIX], self.features.profiles[complement, SUFFIX]
                shares = self.models.relation.predict(self._relation_features((verb, complement), "VC"))
                share = sum(shares.get(name, 0) for name in COMPLEMENTS)
                if share > 0.3 or (len(key) == 3 and first.kind in VERBS and last.kind != NOUN):
                    return verb, key[at], complement
        return None

    def weigh(self, parts: Parts, category: str | None, relation: str | None, notes: Notes) -> list[Reading]:
        """Maximises P(category | word) x P(relation | word, category) x P(rule | morphemes, category, relation)."""
        key = "".join(parts)
        if relation is None and len(parts) == 2 and (words := patterns.parallel(self.known, key)):
            if self._coordinated(key[0], key[1]):
                note(notes, f"{' and '.join(words)} share their head")
                relation = PARALLEL
        priors = [self._priors[place] for place in zip(parts, positions(parts), strict=True)]
        rules = [
            (tags, math.prod([prior[tag] for prior, tag in zip(priors, tags, strict=True)]))
            for tags in paper.combinations([list(prior) for prior in priors])
        ]
        products = []
        for name, share in [(category, 1.0)] if category else self._categories(parts, notes):
            for link, link_share in [(relation, 1.0)] if relation else self._relations(parts, name):
                for tags, rule_share in self._rules(rules, name, link):
                    products.append((share * link_share * rule_share, share, link_share, rule_share, name, link, tags))
        products.sort(key=lambda item: -item[0])
        # The category and the relation are chosen by their own shares, which many small readings may make up.
        chosen = max(products, key=lambda item: (item[1] * max(item[3], 1), item[2], item[3]))
        products = [chosen, *[item for item in products[:MOST_READINGS] if item is not chosen]][:MOST_READINGS]
        if notes is not None:
            notes += [
                f"P({name}|{'+'.join(parts)}) × P({link}|{name}) × P({rule_name(tags)}|{name}) = "
                f"{share:.4f} × {link_share:.4f} × {rule_share:.4f} = {value:.4f}"
                for value, share, link_share, rule_share, name, link, tags in products
            ]
        return [Reading(parts, tags, name, link, min(value, 1.0)) for value, _, _, _, name, link, tags in products]

    def _coordinated(self, first: str, second: str) -> bool:
        shares = self.models.relation.predict(self._relation_features((first, second), "A"))
        return shares.get("coordinate", 0) > shares.get(MODIFIER_HEAD, 0)

    def _made_by_own_affix(self, parts: Parts) -> str | None:
        uses = (self.known.affix(parts[-1], SUFFIX), self.known.affix(parts[0], PREFIX))
        return next((use.makes for use in uses if use and use.own and use.makes), None)

    def _categories(self, parts: Parts, notes: Notes) -> list[tuple[str, float]]:
        known, word = self.known, self.known.words["".join(parts)]
        if word.category_source not in known.edited_sources and (made := self._made_by_own_affix(parts)):
            note(notes, f"category {made}: what your affix makes")
            return [(made, 1.0)]
        allowed = known.tag_categories.get(word.tag, ()) if word.tag_source in known.edited_sources else ()
        if word.categories and (word.category_source in known.edited_sources or not allowed):
            note(notes, f"category {' '.join(word.categories)}: listed by {word.category_source}")
            return ranked({name: _NEXT_CATEGORY**rank for rank, name in enumerate(word.categories[:_MOST_CATEGORIES])})
        shares = self.models.category.predict(self.features.of_category(parts) + of_entry(word))
        if allowed:
            shares = dict(ranked({name: shares.get(name, 1e-9) for name in allowed}))
        likeliest = sorted(shares.items(), key=lambda item: -item[1])[:_MOST_CATEGORIES]
        likeliest[1:] = [item for item in likeliest[1:] if item[1] >= _LEAST_SHARE]
        return self._by_plausibility(parts, likeliest, notes)

    def _by_plausibility(self, parts: Parts, shares: list[tuple[str, float]], notes: Notes) -> list[tuple[str, float]]:
        """Where a noun and a verb are close, the one whose meaning composes better gains."""
        if len(shares) < 2 or shares[0][1] > 3 * shares[1][1]:
            return shares
        if sorted(kind(name) in VERBS for name, _ in shares[:2]) != [False, True]:
            return shares
        noun, verb = plausibilities(self.known.store, parts)
        note(notes, f"plausibility as a noun {noun:.2f}, as a verb {verb:.2f}")
        scores = {
            name: share * math.exp(_PLAUSIBILITY * (verb if kind(name) in VERBS else noun)) for name, share in shares
        }
        total = sum(share for _, share in shares)
        return [(name, share * total) for name, share in ranked(scores)]

    def _relation_features(self, parts: Parts, category: str) -> list[str]:
        features = self.features
        return features.of_relation(parts, self.known.words["".join(parts)]) + features.of_relation_in(parts, category)

    def _relations(self, parts: Parts, category: str) -> list[tuple[str, float]]:
        shares = self.models.relation.predict(self._relation_features(parts, category))
        allowed = COMPLEMENTS if len(parts) == 3 and self.known.affix(parts[1], INFIX) else relations()
        found = ranked({name: shares.get(name, 0.0) for name in allowed if name not in (PARALLEL, REDUPLICATION)})
        return found[: 2 if found[1][1] >= _LEAST_SHARE else 1]

    def _prior(self, part: str, position: str) -> dict[str | None, float]:
        """A morpheme's categories by their rank. A single character's other uses follow, unless the user spoke."""
        known = self.known
        names = list(self.candidates(part, position))
        use = known.affix(part, position) or known.affix(part, ROOT)
        if use and not use.own and known.words[part].category_source not in known.edited_sources:
            names += [*known.morpheme_categories(part, ROOT), *known.words[part].categories[:2]]
        return {name: _NEXT_CATEGORY**rank for rank, name in enumerate(list(dict.fromkeys(names))[:4])}

    def _rules(self, rules: list[tuple[Tags, float]], category: str, relation: str) -> list[tuple[Tags, float]]:
        """The two likeliest rules, as shares of all. A rule of the user's is scaled after the sharing out."""
        admits, scored, total = relations()[relation].admits, [], 0.0
        for tags, prior in rules:
            rule = self.known.rules[rule_name(tags)].get(category)
            score = prior if admits(kind(tags[0]), kind(tags[-1])) else prior * _MISFIT
            score *= (rule.probability if rule and not rule.own else paper.UNSEEN_RULE) ** _RULE_POWER
            total += score
            scored.append((score, rule.probability * _OWN_RULE if rule and rule.own else None, tags))
        shares = [(tags, score / total if own is None else own) for score, own, tags in scored]
        return sorted(shares, key=lambda item: -item[1])[:2]
