"""The one answer to "what are this word's parts?". Trees, `analyze` and `show` are views of it.

The user's Segs decide first, then the patterns, then the labelled compounds, then the classifier, which
the user's other words can overrule. A rule then names the cut.
Each part is a word in its turn.
"""

from morphdb.results.trees import SEPARATOR
from morphdb.store import DERIVED, USER, Store, cached
from morphdb.store.queries import corrections
from morphdb.store.queries.lexemes import Lexeme
from morphdb.trees import affixes, cuts, productions, shapes, vocabulary, voting
from morphdb.trees.corrections import CutCorrections
from morphdb.trees.kernels.divider import CLASSIFIER, Divider, Division
from morphdb.trees.kernels.divider import LOAN as LOAN
from morphdb.trees.kernels.divider import PATTERN as PATTERN
from morphdb.trees.kernels.divider import SEGS as SEGS
from morphdb.trees.rules import RULES

Parts = tuple[str, ...]

_QUANTITY_TAGS = (None, "m", "q", "t", "r")


class Structures(Divider):
    words: vocabulary.Vocabulary

    def __init__(self, store: Store) -> None:
        words = vocabulary.load(store)
        super().__init__(words, productions.load(store), cuts.load(store, words), affixes.load(store))
        self._store = store
        self._shapes: shapes.Shapes | None = None
        segs = corrections.segs(store)
        self.corrections = CutCorrections(segs, words.is_listed, self.guessed) if segs else None

    def is_stated(self, key: str) -> bool:
        """Whether the user or an import has given a word its Segs."""
        return key in self.words.edited and stated_parts(self.words.lexemes[key]) is not None

    def explained(self, key: str) -> str:
        division = self.of(key)
        if len(division.parts) == 1:
            return f"no cut: {division.reason}"
        shares = self.cuts.shares(key, self.allowed_cuts(key))[:3] if division.reason == CLASSIFIER else []
        if len(shares) < 2:
            return f"cut {'+'.join(division.top)}: {division.reason}"
        if shares[0][1] != division.top:
            return f"cut {'+'.join(division.top)}: a suffix takes in a prefix"
        return "cut " + ", ".join(f"{'+'.join(parts)} {share:.2f}" for share, parts in shares)

    def stated(self, key: str, tag: str) -> Division | None:
        word = self.words.lexemes[key]
        if word.structure is None or (parts := stated_parts(word)) is None:
            return None
        if len(parts) == 1:
            return Division(parts, SEGS)
        return Division(parts, SEGS, word.structure.type, self.deriver.stated(word.structure.type, parts, tag))

    def taught(self, key: str, guess: Parts) -> tuple[Parts, str] | None:
        if self.corrections is None or not self.corrections.bear_on(key):
            return None
        if self.words.is_listed(key) and (key not in self.words.edited or self.words.lexemes[key].sources != (USER,)):
            return None
        places = self.allowed_cuts(key)
        shares = {parts: share for share, parts in self.cuts.shares(key, places)}
        shares = shares if next(iter(shares)) == guess else {guess: 1.0}
        verdict = voting.overrule(shares, self.corrections.precedents(key, places))
        return verdict and (verdict.answer, f"like your words {' '.join(verdict.words)}")

    def shaped(self, key: str, certain: bool) -> Parts | None:
        self._shapes = self._shapes or shapes.load(self._store)
        if not self._shapes.may_spell(key):
            return None
        words = self.words
        may_count = words.main_tag(key) in _QUANTITY_TAGS or not words.is_firm(key)
        for _, parts, tags in self._shapes.counted(key) if may_count else ():
            if tags[-1] != shapes.MEASURE or words.lists.has("measure", parts[-1]) or "q" in words.tags(parts[-1]):
                return parts
        if doubled := self._shapes.doubled(key):
            parts = doubled[1]
            across = parts[0][-1] + parts[1][0]  # 运动会会 has no doubled ending
            return parts if certain or len(key) != 3 or len(parts) != 2 or not words.is_firm(across) else None
        return None


def stated_parts(word: Lexeme) -> Parts | None:
    """A word's parts by its Segs. None if those are only derived, or do not spell it or name no rule."""
    row = word.structure
    if row is None or row.source == DERIVED:
        return None
    parts = (word.key,) if row.removed else tuple(row.segs.split(SEPARATOR))
    return parts if row.removed or (row.type in RULES and all(parts) and "".join(parts) == word.key) else None


@cached
def load(store: Store) -> Structures:
    return Structures(store)
