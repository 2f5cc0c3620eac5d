"""The most accurate method: for a word's parts, classifiers propose a category and a relation."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from morphdb.compounds import corrections, patterns, tables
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
    ranked,
)
from morphdb.compounds.kernels.features import Features
from morphdb.compounds.kernels.linear import Classifier
from morphdb.compounds.kernels.weigher import COMPLEMENTS, Weigher
from morphdb.compounds.knowledge import Morphology, is_unlisted
from morphdb.compounds.method import MOST_READINGS, Method
from morphdb.compounds.models import CATEGORY, FAMILIES, RELATION
from morphdb.memo import LARGE, Memo
from morphdb.results.semantics import Meaning
from morphdb.semantics import classifier
from morphdb.semantics.hierarchy import MINOR
from morphdb.store import CKIP, USER, Store, cached
from morphdb.store.queries import lexemes
from morphdb.store.queries.corrections import AnalysedWord
from morphdb.store.queries.lexemes import Lexeme
from morphdb.store.rows import Label
from morphdb.trees import structure
from morphdb.trees.voting import Verdict

_MOST_CANDIDATES = 4  # categories of a morpheme, unless the user has stated more
_ONLY_ALIKE = 0.55  # scales the user's words where a family is known to vary, so that they decide only for like words
_USUAL_EXAMPLES = 5  # of a sense, for a head to be known to have it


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
        self._corrections = corrections.Corrections(known, structures, self._unaided) or None

    def fetch(self, keys: Sequence[str]) -> None:
        known, structures = self.known, self._structures
        cuts: dict[str, Parts] = {}
        waiting = {key for key in keys if len(key) > 1}
        while waiting:
            cuts |= (found := {key: structures.of(key).top for key in waiting})
            waiting = {part for parts in found.values() for part in parts if len(part) > 1 and part not in cuts}
        parallel = [key for key in cuts if 2 < len(key) <= 4 and self._may_be_parallel(key)]
        pairs = [pair for key in parallel for pair in (key[:2], key[1:], key[0] + key[2:])]
        characters = sorted({part for parts in (keys, *cuts.values()) for part in parts if len(part) == 1})
        known.words.fetch({*cuts, *pairs, *characters}, summaries=False)
        known.glosses.fetch([*characters, *[key for key in cuts if _is_read_by_gloss(known.words[key])]])
        known.fetch(characters)
        for end, position in ((0, PREFIX), (-1, SUFFIX)):
            self._candidates[position].fill([parts[end] for parts in cuts.values() if len(parts[end]) == 1])

    def readings(self, key: str, category: str | None = None, notes: Notes = None) -> list[Parse]:
        if len(key) == 1:
            return [self.whole(key, category)]
        word, division = self.known.words[key], self._structures.of(key)
        parts = division.top
        if notes is not None:
            notes.append(self._structures.explained(key))
        if division.reason != structure.SEGS:
            label = word.label
            if label and (label.parts == "+".join(parts) or (len(parts) == 1 and label.relation == UNSPLIT)):
                doubled = label.relation == REDUPLICATION and self.by_pattern(key, category or label.category, notes)
                if doubled and doubled.parts == parts and not self.own_category(key):
                    return [doubled]
                return self._labelled(word, parts, category, label, notes)
            if (reading := self.by_pattern(key, category, notes)) and reading.parts == parts:
                return [reading]
            if reading and reading.relation != REDUPLICATION and division.reason == structure.PATTERN:
                return [self._recut(reading, parts)]
            if division.rule == "FullName" and not self.known.settled_categories(word, parts):
                category = category or "Nb"
        return self.of_cut(word, parts, category, notes)

    def _labelled(self, word: Lexeme, parts: Parts, category: str | None, label: Label, notes: Notes) -> list[Parse]:
        if not self.known.settled_categories(word, parts) and not self.known.allowed_categories(word):
            category = category or label.category
        if len(parts) == 1:
            return [self.whole(word.key, category)]
        relation = label.relation if label.relation in self.known.relations else None
        return self.weigh(word, parts, category, relation, notes)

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
        word = self.known.words[key]
        if category is None and len(key) > 1 and not self.known.settled_categories(word) and self._is_loan(key):
            category = self._weigher.categories(word, (key,), None)[0][0]
        return super().whole(key, category)

    def weigh(
        self, word: Lexeme, parts: Parts, category: str | None, relation: str | None, notes: Notes
    ) -> list[Parse]:
        if relation is None and len(parts) == 2 and len(word.key) > 2 and (words := self._parallel(word.key, parts)):
            note(notes, f"{' and '.join(words)} share a morpheme")
            relation = PARALLEL
        # The classifiers learned from Chinese morphemes. Letters name a kind of thing: A股, X光.
        if relation is None and len(parts) == 2 and parts[0].isascii() and LATIN_RUN.fullmatch(parts[0]):
            relation = MODIFIER_HEAD
        known = self._candidates
        candidates: tuple[Tags, ...] = known[PREFIX][parts[0]], known[SUFFIX][parts[-1]]
        if len(parts) > 2:
            candidates = candidates[0], *[known[INFIX][part] for part in parts[1:-1]], candidates[1]
        if relation == PARALLEL:
            candidates = tuple(map(self._as_conjuncts, parts, candidates))
        readings: list[Parse] = self._weigher.readings(word, parts, candidates, category, relation, notes)
        if self._corrections is None or not (self._corrections.bear_on(word.key) and is_unlisted(word)):
            return readings
        if category is None and (verdict := self._taught_category(self._corrections, word, readings)):
            category = verdict.answer
            taught = self._weigher.readings(word, parts, candidates, category, relation, None)
            readings = _overruled(readings, taught, "category", verdict, notes)
        if relation is None and (verdict := self._taught_relation(self._corrections, readings)):
            taught = self._weigher.readings(word, parts, candidates, readings[0].category, verdict.answer, None)
            readings = _overruled(readings, taught, "relation", verdict, notes)
        return readings

    def _taught_category(
        self, taught: corrections.Corrections, word: Lexeme, readings: list[Parse]
    ) -> Verdict[str] | None:
        parts, is_noun = readings[0].parts, kind(readings[0].category) == NOUN
        if self.known.settled_categories(word, parts):
            return None
        allowed = self.known.allowed_categories(word)
        fields = (corrections.CATEGORY,) if is_noun else (corrections.CATEGORY, corrections.NOUNHOOD)

        def fit(name: str) -> float:
            # Before a complement, the first verb says which kind of verb the whole is: 跳出, 想出, 拿出.
            varies = kind(name) in VERBS and readings[0].relation in COMPLEMENTS
            return (not allowed or name in allowed) * (_ONLY_ALIKE if varies else 1.0)

        return taught.overrule(fields, parts, _shares(readings, "category"), fit)

    def _taught_relation(self, taught: corrections.Corrections, readings: list[Parse]) -> Verdict[str] | None:
        guess = _shares([each for each in readings if each.category == readings[0].category], "relation")
        return taught.overrule((corrections.RELATION,), readings[0].parts, guess, self.known.relations.__contains__)

    def taught_class(self, reading: Parse, guessed: Meaning | None) -> Meaning | None:
        if self._corrections is None or len(parts := reading.parts) < 2 or reading.base:
            return guessed
        if not self._corrections.bear_on(key := "".join(parts)):
            return guessed
        if (word := self.known.words[key]).memberships or not is_unlisted(word):
            return guessed
        classes, majors = classifier.by_method(self.known.store, "best"), classifier.majors_of(reading.category)
        end = corrections.LAST if kind(reading.category) == NOUN or self.known.head(reading) else corrections.FIRST
        senses = classes.known.senses(parts[end], majors)
        if any(key in sense.words for sense in senses):
            return guessed  # it is itself an example of a sense
        guess = {guessed.code[:MINOR]: 1.0} if guessed else {"": 0.0}
        usual = {sense.code for sense in senses if len(sense.words) >= _USUAL_EXAMPLES}

        def fit(code: str) -> float:
            return (code[0] in majors) * (_ONLY_ALIKE if code in usual and not usual.isdisjoint(guess) else 1.0)

        verdict = self._corrections.overrule((corrections.CLASS,), parts, guess, fit, (end,))
        if verdict is None:
            return guessed
        reasons = (*(guessed.reasons if guessed else ()), _reason("class", verdict))
        return Meaning(verdict.answer, classes.known.label(verdict.answer), None, verdict.words[:3], reasons)

    def _unaided(self, field: str, parts: Parts, word: AnalysedWord) -> str | None:
        """What would be guessed for one of the user's words, if no one listed it."""
        if field == corrections.CLASS:
            return classifier.by_method(self.known.store, "best").unaided(parts, word.code or "")
        category = word.category
        if category is None or field == corrections.CATEGORY:
            category = self._weigher.guessed(Lexeme(word.key), parts, (), None)[0][0]
        if field == corrections.RELATION:
            if kind(category) == NOUN and len(parts[0]) > 1 == len(parts[-1]):
                return MODIFIER_HEAD
            return str(next(iter(self._weigher.relation_shares(parts, category))))
        return category

    def _as_conjuncts(self, part: str, candidates: Tags) -> Tags:
        """In 大中型, 大中 is two characters of one category, and not the name that it also spells."""
        return tuple([name for name in candidates if name != "Nb"]) or self._candidates[ROOT][part[0]]

    def _may_be_parallel(self, key: str) -> bool:
        """A quick test that most words fail, which spares the lookups of `patterns.parallel`."""
        pairs = self.known.pairs
        return key[:2] in pairs or key[1:] in pairs or bool(self._structures.words.is_listed(key[1:]))

    def _parallel(self, key: str, parts: Parts) -> Parts | None:
        if not self._may_be_parallel(key):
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
        names, word = self.candidates(part, position), known.words[part]
        use = known.use(part, position)
        stated = use.own if use else word.category_source == USER
        if use and not stated and word.category_source not in known.words.edited_sources:
            names += (*known.morpheme_categories(part, ROOT), *filter(is_open, word.categories[:2]))
        return tuple(dict.fromkeys(names))[: None if stated else _MOST_CANDIDATES]


def _is_read_by_gloss(word: Lexeme) -> bool:
    """Whether a classifier is likely to be asked about a listed word. Any other gloss is read on demand."""
    if not word.sources or (word.label and word.label.relation and word.label.category):
        return False
    return len(word.key) == 2 or not word.categories or kind(word.categories[-1]) != NOUN


def _shares(readings: list[Parse], field: str) -> dict[str, float]:
    """The probability of each category, or each relation, among these readings."""
    scores: dict[str, float] = {}
    for each in readings:
        scores[getattr(each, field)] = scores.get(getattr(each, field), 0.0) + each.probability
    return dict(ranked(scores))


def _overruled(
    guessed: list[Parse], taught: list[Parse], field: str, verdict: Verdict[str], notes: Notes
) -> list[Parse]:
    """The readings with the answer of the user's words, and then the others with the probability that is left."""
    note(notes, _reason(field, verdict))
    first = [each._replace(probability=each.probability * verdict.share) for each in taught]
    rest = [each for each in guessed if getattr(each, field) != verdict.answer]
    others = first[1:] + [each._replace(probability=each.probability * (1 - verdict.share)) for each in rest]
    return [first[0], *sorted(others, key=lambda each: -each.probability)][:MOST_READINGS]


def _reason(field: str, verdict: Verdict[str]) -> str:
    return f"{field} {verdict.answer}: like your words {' '.join(verdict.words)}"
