"""The semantic class of a compound: section 4.2 of the paper, extended to verbs as its section 5 suggests."""

from collections.abc import Sequence
from functools import cache

from morphdb.memo import LARGE, Memo
from morphdb.results.choices import AnalysisMethod
from morphdb.results.semantics import Meaning
from morphdb.semantics import knowledge
from morphdb.semantics.hierarchy import BOTTOM, MINOR, NOUNS, OTHERS, VERBS
from morphdb.semantics.kernels import ranking
from morphdb.semantics.kernels.ranking import HeadSense, RankedSense
from morphdb.semantics.knowledge import Meanings, endings
from morphdb.store import USER, Store, cached
from morphdb.store.rows import Membership

__all__ = ["Meaning", "by_method", "classify", "plausibilities"]

_EXAMPLES_SHOWN = 3
_SENSES_EXPLAINED = 4
_LONGEST_MODIFIER = 8  # characters; of a longer one only the end is read, which bounds the recursion


def classify(
    store: Store, parts: Sequence[str], head: int, category: str | None, method: AnalysisMethod
) -> Meaning | None:
    """The class of the word made of these folded morphemes, or None if its head is unknown too.

    `head` indexes `parts`. `category` is the word's CKIP category, and `method` is `best` or `paper`.
    """
    return by_method(store, method).classify(parts, head, category, explain=True)


@cached
def by_method(store: Store, method: AnalysisMethod) -> "PaperClassifier":
    return (PaperClassifier if method == "paper" else BestClassifier)(knowledge.current(store))


def plausibilities(store: Store, parts: Sequence[str]) -> tuple[float, float]:
    """How well the morphemes make a noun, and a verb: the highest SIM of any sense, or 0 without one."""
    if len(parts) < 2:
        return 0.0, 0.0
    known = knowledge.current(store)
    before, after = "".join(parts[:-1]), "".join(parts[1:])
    known.words.fetch(["".join(parts), before, after, parts[0], parts[-1]], summaries=False)
    method = by_method(store, "best")

    def highest(modifier: str, head: str, majors: str) -> float:
        senses = known.senses(head, majors)
        classes = method.modifier_classes(modifier) if senses else []
        return max([sense.rule.similarity(classes).value for sense in senses], default=0.0)

    return highest(before, parts[-1], NOUNS), max(highest(before, parts[-1], VERBS), highest(after, parts[0], VERBS))


@cache
def majors_of(category: str | None) -> str:
    """The major classes in which a word of a CKIP category is looked for first."""
    if category and category[0] in "NVA":
        return NOUNS if category[0] == "N" else VERBS
    return NOUNS + VERBS if category is None else OTHERS


def _fitting(rows: Sequence[Membership], majors: str) -> Membership:
    """The top ranked class that suits the category, among the user's if there are any."""
    if len(rows) == 1:
        return rows[0]
    rows = [row for row in rows if row.source == USER] or rows
    return next((row for row in rows if row.code[0] in majors), rows[0])


def _listed(known: Meanings, rows: Sequence[Membership], majors: str) -> Meaning:
    row = _fitting(rows, majors)
    code = row.code if row.source == USER else row.code[:BOTTOM]
    reason = f"{row.form} is listed in {row.code} by {'you' if row.source == USER else row.source}"
    return Meaning(code, known.label(code), 1.0, known.synonyms(row), (reason,))


class PaperClassifier:
    """Steps 3 to 5 of the paper's algorithm."""

    def __init__(self, known: Meanings) -> None:
        self.known = known
        self.modifier_classes = Memo(self._modifier_classes, LARGE).__getitem__

    def classify(self, parts: Sequence[str], head: int, category: str | None, explain: bool = False) -> Meaning | None:
        """The reasons are complete only with `explain`."""
        word, majors = "".join(parts), majors_of(category)
        if rows := self.known.words[word].memberships:
            return _listed(self.known, rows, majors)
        # Whatever the relation inside a noun (贴纸 is verb-object), its last morpheme says what it is.
        head = len(parts) - 1 if majors == NOUNS else head % len(parts)
        modifier = "".join(parts[:head] or parts[head + 1 :])
        return self.guess(word, modifier, parts[head], majors, explain) if modifier else None

    def unaided(self, parts: Sequence[str], code: str) -> str | None:
        """The minor class that a word of this class would get if it were not listed, with either end as its head."""
        majors = next((each for each in (NOUNS, VERBS) if code[0] in each), OTHERS)
        heads = [("".join(parts[:-1]), parts[-1]), ("".join(parts[1:]), parts[0])][: 1 if majors == NOUNS else 2]
        found = [each.code[:MINOR] for head in heads if (each := self.guess("", *head, majors, False))]
        return code[:MINOR] if code[:MINOR] in found else next(iter(found), None)

    def guess(self, word: str, modifier: str, head: str, majors: str, explain: bool) -> Meaning | None:
        if senses := self.known.senses(head, majors):
            return self.by_rules(word, modifier, head, senses, explain)
        return self.by_thesaurus(head, majors)

    def _modifier_classes(self, modifier: str) -> list[str]:
        """Step 3: the modifier's major classes; for an unlisted one, the class that this algorithm gives it."""
        modifier = modifier[-_LONGEST_MODIFIER:]
        if (classes := self.known.major_classes(modifier)) or len(modifier) < 2:
            return classes
        head = self.last_morpheme(modifier)
        if head == modifier or not (senses := self.known.senses(head, NOUNS) or self.known.senses(head, VERBS)):
            return self.known.major_classes(head)
        code = self.rank(modifier, senses, self.modifier_classes(modifier[: -len(head)]))[0].sense.code
        # A sense is a minor class; the head's own entry may place it lower.
        return [next((row.code[:BOTTOM] for row in self.known.listed(head) if row.code.startswith(code)), code)]

    def last_morpheme(self, word: str) -> str:
        """By longest match from left to right, which prefers a short head."""
        if len(word) > 2:
            self.known.words.fetch(
                [word[start:end] for end in range(len(word) + 1) for start in range(end)], summaries=False
            )
        while True:
            end = next((end for end in range(len(word), 1, -1) if self.known.listed(word[:end])), 1)
            if end == len(word):
                return word
            word = word[end:]

    def rank(self, word: str, senses: Sequence[HeadSense], classes: Sequence[str]) -> list[RankedSense]:
        return ranking.by_similarity(senses, classes)

    def by_rules(self, word: str, modifier: str, head: str, senses: Sequence[HeadSense], explain: bool) -> Meaning:
        """Step 4: the sense whose examples have the most similar modifiers."""
        classes = self.modifier_classes(modifier)
        candidates = self.rank(word, senses, classes)
        reasons = []
        if explain:
            reasons.append(f"modifier {modifier}: {' '.join(classes) or 'no class, so the head decides alone'}")
            reasons += [self.explained(head, candidate) for candidate in candidates[:_SENSES_EXPLAINED]]
        chosen = candidates[0]
        if holders := ranking.holding(candidates, word):
            chosen = min(holders, key=lambda candidate: not _is_own(word, candidate.sense))
            reasons.append(f"{word} is itself an example of {head} {chosen.sense.code}")
        _, sense, similarity = chosen
        examples = sense.rule.nearest(similarity.ancestor) or tuple(sense.rule.words[:_EXAMPLES_SHOWN])
        plausibility = similarity.value if classes and sense.words else None
        return Meaning(sense.code, self.known.label(sense.code), plausibility, examples, tuple(reasons))

    def explained(self, head: str, candidate: RankedSense) -> str:
        _, sense, (value, sim1, sim2, _, ancestor) = candidate
        line = f"{head} {sense.code} {self.known.label(sense.code)}: "
        line += f"SIM = 0.3 × {sim1:.2f} + 0.7 × {sim2:.2f} = {value:.2f}"
        if candidate.score != value:
            line += f", {candidate.score:.2f} with its standing"
        return f"{line}; shares {ancestor} with {' '.join(sense.rule.nearest(ancestor))}" if ancestor else line

    def by_thesaurus(self, head: str, majors: str) -> Meaning | None:
        """Step 5: a head without rules gives its own top ranked class."""
        if not (rows := self.known.listed(head)):
            return None
        row = _fitting(rows, majors)
        code, reason = row.code[:MINOR], f"the head {head} has no sense that fits, and is listed in {row.code}"
        return Meaning(code, self.known.label(code), None, self.known.synonyms(row), (reason,))


class BestClassifier(PaperClassifier):
    """Weighs the senses by more than SIM, and looks inside a head that the thesaurus does not know."""

    def guess(self, word: str, modifier: str, head: str, majors: str, explain: bool) -> Meaning | None:
        known = self.known
        if senses := known.senses(head, majors):
            return self.by_rules(word, modifier, head, senses, explain)
        if not any(row.code[0] in majors or row.source == USER for row in known.listed(head)):
            for ending in endings(head):
                if senses := known.senses(ending, majors):
                    return self.by_rules(word, head[: -len(ending)], ending, senses, explain)
                if any(row.code[0] in majors for row in known.listed(ending)):
                    return self.by_thesaurus(ending, majors)
        return self.by_thesaurus(head, majors)

    def rank(self, word: str, senses: Sequence[HeadSense], classes: Sequence[str]) -> list[RankedSense]:
        return ranking.by_evidence(senses, classes, endings(word))


def _is_own(example: str, sense: HeadSense) -> bool:
    return sense.user_rule is not None and sense.words[example] < len(sense.user_rule.words)
