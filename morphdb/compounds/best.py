"""The most accurate method: for a word's parts, classifiers propose a category and a relation."""

from functools import partial
from typing import NamedTuple

from morphdb.compounds import patterns, tables
from morphdb.compounds.grammar import (
    COORDINATE,
    INFIX,
    LATIN_RUN,
    MODIFIER_HEAD,
    NOUN,
    PARALLEL,
    POSITIONS,
    PREFIX,
    REDUPLICATION,
    ROOT,
    SUFFIX,
    UNSPLIT,
    VERBS,
    Notes,
    Parse,
    Parts,
    Tags,
    is_open,
    kind,
    note,
)
from morphdb.compounds.kernels.features import Features
from morphdb.compounds.kernels.linear import Classifier
from morphdb.compounds.kernels.weigher import Weigher
from morphdb.compounds.knowledge import Morphology
from morphdb.compounds.method import Method
from morphdb.compounds.models import CATEGORY, FAMILIES, RELATION
from morphdb.memo import LARGE, Memo
from morphdb.store import CKIP, USER, Store, cached
from morphdb.store.queries import lexemes
from morphdb.trees import structure

_MOST_CANDIDATES = 4  # categories of a morpheme, unless the user has stated more


class Models(NamedTuple):
    category: Classifier
    relation: Classifier


@cached
def load_models(store: Store) -> Models | None:
    category, relation = store.optional_model(CATEGORY), store.optional_model(RELATION)
    if category is None or relation is None:
        return None
    if not lexemes.tagset(store, CKIP).keys() >= set(category.labels):
        raise store.damaged(CATEGORY, "a label is no category")
    if not tables.relations(store).keys() >= set(relation.labels):
        raise store.damaged(RELATION, "a label is no relation")
    return Models(category, relation)


class BestMethod(Method):
    def __init__(self, known: Morphology, structures: structure.Structures, classifiers: Models) -> None:
        super().__init__(known)
        self._structures = structures
        self._features = Features(known, known.store.optional_model(FAMILIES))
        self._weigher = Weigher(self._features, classifiers.category, classifiers.relation)
        self._candidates = {position: Memo(partial(self._widened, position), LARGE) for position in POSITIONS}

    def pieces(self, key: str) -> list[str]:
        if len(key) <= 2:
            return [key, *key]
        parts = self._structures.of(key).top
        words = [key[:2], key[1:], key[0] + key[2:]] if len(key) <= 4 and self._may_be_parallel(key) else []
        return [key, *words, *[piece for part in parts if part != key for piece in self.pieces(part)]]

    def readings(self, key: str, category: str | None = None, notes: Notes = None) -> list[Parse]:
        if len(key) == 1:
            return [self.whole(key, category)]
        division = self._structures.of(key)
        parts = division.top
        if notes is not None:
            notes.append(self._structures.explained(key))
        if division.reason != structure.SEGS:
            label = self.known.words[key].label
            if label and (label.parts == "+".join(parts) or (len(parts) == 1 and label.relation == UNSPLIT)):
                doubled = label.relation == REDUPLICATION and self.by_pattern(key, category or label.category, notes)
                if doubled and doubled.parts == parts and not self.own_category(key):
                    return [doubled]
                return self._labelled(parts, category, label, notes)
            if (reading := self.by_pattern(key, category, notes)) and reading.parts == parts:
                return [reading]
            if reading and reading.relation != REDUPLICATION and division.reason == structure.PATTERN:
                return [self._recut(reading, parts)]
            if division.rule == "FullName" and not self.known.settled_categories(parts):
                category = category or "Nb"
        return self.of_cut(parts, category, notes)

    def _labelled(self, parts: Parts, category: str | None, label: lexemes.Label, notes: Notes) -> list[Parse]:
        key = "".join(parts)
        if not self.known.settled_categories(parts) and not self.known.allowed_categories(key):
            category = category or label.category
        if len(parts) == 1:
            return [self.whole(key, category)]
        return self.weigh(parts, category, label.relation if label.relation in self.known.relations else None, notes)

    def _recut(self, quantity: Parse, parts: Parts) -> Parse:
        """Cuts a number as its structure does, 四百+五十六, since the table of quantities takes it whole."""
        tags = tuple([self.part_readings[part, None].category for part in parts])
        return quantity._replace(parts=parts, tags=tags, relation=quantity.relation or COORDINATE)

    def accepts(self, key: str, found: patterns.Reduplication) -> bool:
        """毛毛虫 and 猪宝宝 are nouns with a doubled part, and no reduplications as a whole."""
        known = self.known
        if len(key) == 2 or len(found.parts) != 2 or found.parts[0] == found.parts[1]:
            return True
        if len(key) == 4:
            return key[0] == key[1] or known.word_categories(key)[:1] not in (("Na",), ("Nb",), ("Nc",))
        if listed := known.words[key].categories:
            return kind(listed[0]) != NOUN
        if len(found.parts[0]) == 2:
            if patterns.doubles_verb(known, key):
                return True
            return kind(self.candidates(key[0], ROOT)[0]) in VERBS or kind(self.candidates(key[2], SUFFIX)[0]) != NOUN
        return not any(known.words[part].categories[:1] == ("Na",) for part in (key[:2], key[1:]))

    def whole(self, key: str, category: str | None) -> Parse:
        if category is None and len(key) > 1 and not self.known.settled_categories((key,)) and self._is_loan(key):
            category = self._weigher.categories((key,), None)[0][0]
        return super().whole(key, category)

    def weigh(self, parts: Parts, category: str | None, relation: str | None, notes: Notes) -> list[Parse]:
        if relation is None and len(parts) == 2 and (words := self._parallel(parts)):
            note(notes, f"{' and '.join(words)} share a morpheme")
            relation = PARALLEL
        # The classifiers learned from Chinese morphemes. Letters name a kind of thing: A股, X光.
        if relation is None and len(parts) == 2 and LATIN_RUN.fullmatch(parts[0]):
            relation = MODIFIER_HEAD
        known = self._candidates
        candidates = (known[PREFIX][parts[0]], *map(known[INFIX].__getitem__, parts[1:-1]), known[SUFFIX][parts[-1]])
        if relation == PARALLEL:
            candidates = tuple(map(self._as_conjuncts, parts, candidates))
        return self._weigher.readings(parts, candidates, category, relation, notes)

    def _as_conjuncts(self, part: str, candidates: Tags) -> Tags:
        """In 大中型, 大中 is two characters of one category, and not the name that it also spells."""
        return tuple([name for name in candidates if name != "Nb"]) or self._candidates[ROOT][part[0]]

    def _may_be_parallel(self, key: str) -> bool:
        """A quick test that most words fail, which spares the lookups of `patterns.parallel`."""
        pairs = self.known.pairs
        return key[:2] in pairs or key[1:] in pairs or bool(self._structures.words.is_listed(key[1:]))

    def _parallel(self, parts: Parts) -> Parts | None:
        if len(key := "".join(parts)) < 3 or not self._may_be_parallel(key):
            return None
        if (merged := patterns.merged(self.known, key)) and merged[0] == parts:
            return merged[1]
        if words := patterns.sibling_words(self.known, key):
            return words
        if not (words := patterns.parallel(self.known, key)):
            return None
        shares = self._weigher.relation_shares((key[0], key[1]), "A")
        return words if shares.get(COORDINATE, 0) > shares.get(MODIFIER_HEAD, 0) else None

    def _is_loan(self, key: str) -> bool:
        return self._structures.of(key).reason == structure.LOAN

    def _widened(self, position: str, part: str) -> Tags:
        """A morpheme's categories in its position, then its others, unless the user has stated them."""
        known = self.known
        names = list(self.candidates(part, position))
        use = known.affix(part, position) or known.affix(part, ROOT)
        if use and not use.own and known.words[part].category_source not in known.words.edited_sources:
            names += [*known.morpheme_categories(part, ROOT), *filter(is_open, known.words[part].categories[:2])]
        stated = use.own if use else known.words[part].category_source == USER
        return tuple(dict.fromkeys(names))[: None if stated else _MOST_CANDIDATES]
