"""The tables as the analyzer reads them: a morpheme at a time, and kept until one of them changes."""

from functools import cached_property
from sys import intern
from typing import Any, NamedTuple

from morphdb.compounds import tables
from morphdb.compounds.grammar import INFIX, PREFIX, ROOT, SUFFIX, Notes, Parse, Parts, note
from morphdb.memo import LARGE, Memo
from morphdb.semantics.hierarchy import NOUNS
from morphdb.store import USER, Store, cached
from morphdb.store.queries import compounds, glosses, lexemes
from morphdb.trees import affixes, shapes

PRIOR = ("", ROOT)  # the row of the associations that holds log P(category)
_NOUNS = ("Na", "Nc", "Nd", "Nb")


class AffixUse(NamedTuple):
    """A morpheme in one position."""

    form: str
    categories: tuple[str, ...]
    makes: str | None
    source: str

    @property
    def own(self) -> bool:
        return self.source == USER


class RuleWeight(NamedTuple):
    probability: float  # 0 if the user removed it
    own: bool


class Morphology:
    def __init__(self, store: Store, words: lexemes.Lexemes, training: bool = False) -> None:
        """Training reads the tables themselves, since it is about to replace the precomputed values."""
        self.store, self.words, self.glosses = store, words, glosses.Glosses(store, afresh=training)
        self.relations, self.shapes = tables.relations(store), shapes.load(store)
        self.tag_categories, self.pairs = tables.tag_categories(store), tables.word_list(store, "pair")
        self.opaque_words = tables.word_list(store, "opaque")
        self.mere_suffixes = tables.word_list(store, "mere-suffix")
        self._forced = affixes.load(store).forced
        self._own_affixes, self._long_affixes = compounds.own_affixes(store), compounds.long_affixes(store)
        # Each of these three by morpheme, then position.
        self.affixes = Memo(compounds.AFFIXES.reader(store, _affix_uses, training), LARGE)
        self.productivity = Memo(compounds.PRODUCTIVITY.reader(store, _productivity, training), LARGE)
        self._associations = Memo(compounds.ASSOCIATIONS.reader(store, dict[str, dict[str, float]], training), LARGE)

    def fetch(self, characters: list[str]) -> None:
        for each in (self.affixes, self.productivity, self._associations):
            each.fill(characters)

    @cached_property
    def rules(self) -> dict[str, dict[str, RuleWeight]]:
        """By the parts' categories, then the word's."""
        return _rules(self.store)

    @cached_property
    def priors(self) -> dict[str, float]:
        return self.associations(*PRIOR)

    def associations(self, key: str, position: str) -> dict[str, float]:
        """The strength of each category."""
        return self._associations[key].get(position, {}) if self.may_be_affix(key) else {}

    def relation(self, name: str) -> tables.Relation:
        return self.relations.get(name) or tables.Relation()

    def head(self, parse: Parse) -> int | None:
        if parse.relation is None:
            return None
        return 0 if self.relation(parse.relation).head_first else len(parse.parts) - 1

    def may_be_affix(self, key: str) -> bool:
        """Any character may; a longer morpheme only if the affix table has it."""
        return len(key) < 2 or key in self._long_affixes

    def affix(self, key: str, position: str) -> AffixUse | None:
        """The affix, if the table has it."""
        return self.affixes[key].get(position) if len(key) < 2 or key in self._long_affixes else None

    def use(self, key: str, position: str) -> AffixUse | None:
        """The same, or else the root."""
        if len(key) > 1 and key not in self._long_affixes:
            return None
        return (uses := self.affixes[key]).get(position) or uses.get(ROOT)

    def forces_cut(self, key: str, position: str) -> bool:
        return (key, position) in self._forced

    def word_categories(self, key: str) -> tuple[str, ...]:
        """The CKIP categories of a word, else the nearest one to its PKU tag."""
        word = self.words[key]
        return word.categories or self.tag_categories.get(word.tag, ())[:1]

    def morpheme_categories(self, key: str, position: str) -> tuple[str, ...]:
        """Section 2.2.1: those of the affix table where it has the morpheme, else those of the dictionary.

        What the user said of a word outranks the table, unless they said that too.
        """
        use = self.use(key, position)
        if use and (use.source == USER or self.words[key].category_source != USER):
            return use.categories
        return self.word_categories(key)

    def allowed_categories(self, word: lexemes.Lexeme) -> tuple[str, ...]:
        """Those that fit the PKU tag which the user or an import gives a word; empty if they give none.

        A word without any category is a noun if the user's class for it is one of nouns.
        """
        if word.tag_source in self.words.edited_sources:
            return self.tag_categories.get(word.tag, ())
        main = word.memberships[0] if word.memberships and not word.categories else None
        return _NOUNS if main and main.source == USER and main.code[0] in NOUNS else ()

    def settled_categories(self, word: lexemes.Lexeme, parts: Parts = (), notes: Notes = None) -> tuple[str, ...]:
        """A word's categories where they need no guess: the user's, else what their affix makes, else the listed.

        A listed word of two characters is seldom formed by an affix: 代替 stays a verb beside the suffix 替.
        """
        listed = word.categories
        if word.category_source not in self.words.edited_sources:
            if len(parts) > 1 and not self._own_affixes.isdisjoint(parts) and (len(word.key) > 2 or is_unlisted(word)):
                for use in (self.affix(parts[-1], SUFFIX), self.affix(parts[0], PREFIX)):
                    if use and use.own and use.makes:
                        note(notes, f"category {use.makes}: what your affix {use.form} makes")
                        return (use.makes,)
            if allowed := self.allowed_categories(word):
                listed = allowed if len(allowed) == 1 else tuple(name for name in listed if name in allowed)
                by_tag = word.tag_source in self.words.edited_sources
                reason = f"tag is {word.tag}" if by_tag else f"class is {word.classes[0]}"
                note(notes, f"category among {' '.join(allowed)}: the word's {reason}")
                return listed
        if listed and notes is not None:
            notes.append(f"category {' '.join(listed)}: as listed, source {word.category_source}")
        return listed


def is_unlisted(word: lexemes.Lexeme) -> bool:
    """Whether no one but the user knows a word."""
    return word.sources in ((), (USER,)) and (word.label is None or word.label.source == USER)


def _affix_uses(uses: list[Any]) -> dict[str, AffixUse]:
    return {
        intern(position): AffixUse(form, tuple(map(intern, names)), makes, source)
        for position, form, names, makes, source in uses
        if names
    }


def _productivity(rows: list[Any]) -> dict[str, tuple[int, int]]:
    return {position: (in_corpus, in_lexicon) for position, in_corpus, in_lexicon in rows}


@cached
def _rules(store: Store) -> dict[str, dict[str, RuleWeight]]:
    found: dict[str, dict[str, RuleWeight]] = {}
    for parts, category, probability, source, removed in compounds.categorical_rules(store):
        found.setdefault(parts, {})[category] = RuleWeight(0.0 if removed else probability, source == USER)
    return found


@cached
def current(store: Store) -> Morphology:
    return Morphology(store, lexemes.current(store))


def positions(parts: Parts) -> list[str]:
    return [PREFIX, *[INFIX] * (len(parts) - 2), SUFFIX] if len(parts) > 1 else [ROOT]
