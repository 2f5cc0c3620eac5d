"""Analysing words, and the affixes and categorical rules that the analysis of Chinese reads."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from morphdb.api.base import Base
from morphdb.errors import InputError
from morphdb.results.analysis import Affix, Analysis, CategoricalRule
from morphdb.results.lexicon import Change
from morphdb.store import layers, words
from morphdb.text.classes import has_han

METHODS = ("best", "paper")
_CHUNK = 1000  # words that are analysed together
_LATIN = re.compile("[a-zß-öø-ɏ]")


class Compounds(Base):
    def analyze(self, word: str, category: str | None = None, method: str = "best", explain: bool = False) -> Analysis:
        """The morphemes of a Chinese or English word, listed or not; for Chinese also categories, relation and class.

        `category` fixes a Chinese word's CKIP category. `method` is `best`, or `paper` for the published one.
        `explain` fills `explanation`. A word that cannot be taken apart is its own only morpheme; an empty
        one, or one of more than 200 characters, raises `InputError`.
        """
        category = self._checked_options(category, method)
        return self._analyses([words.checked_word(word)], category, method, explain)[0]

    def analyze_all(
        self,
        batch: Iterable[str],
        category: str | None = None,
        method: str = "best",
        explain: bool = False,
        *,
        refused: Callable[[int, str, InputError], None] | None = None,
    ) -> Iterator[Analysis]:
        """`analyze` for each of many words, in order and faster. It reads up to a thousand words ahead.

        A word that `analyze` would refuse raises, unless there is `refused` to call with its index, text and error.
        """
        category, numbered = self._checked_options(category, method), enumerate(batch)
        while chunk := list(islice(numbered, _CHUNK)):
            checked = []
            for index, word in chunk:
                try:
                    checked.append(words.checked_word(word))
                except InputError as error:
                    if refused is None:
                        raise
                    refused(index, word, error)
            yield from self._analyses(checked, category, method, explain)

    def _checked_options(self, category: str | None, method: str) -> str | None:
        if method not in METHODS:
            raise InputError(f"{method} is not a method of analysis; choose from {', '.join(METHODS)}", "method")
        if category is None:
            return None
        from morphdb.compounds.editing import checked_category

        return checked_category(self._store, category)

    def _analyses(self, checked: list[str], category: str | None, method: str, explain: bool) -> list[Analysis]:
        """Each language's analyzer is imported only if a word needs it."""
        found: dict[str, Analysis] = {}
        for word in checked:
            if (word.isascii() or not has_han(word)) and _LATIN.search(self.fold(word)):
                import morphdb.english.analyzer as english

                found[word] = english.analyze(self._store, word, method, explain)
        if rest := [word for word in dict.fromkeys(checked) if word not in found]:
            import morphdb.compounds.analyzer as chinese

            with self._store.snapshot():  # one lock for all the queries
                found.update(zip(rest, chinese.analyze(self._store, rest, category, method, explain), strict=True))
        return [found[word] for word in checked]

    def evaluate_compounds(
        self, gold: str | os.PathLike[str], method: str = "best", encoding: str | None = None
    ) -> dict[str, float]:
        """Scores `analyze` on a TSV file: the number of `words`, then for each gold column the percentage right.

        The columns are word, morphemes, tags, category, relation and class, or those that a header names.
        Empty cells are not scored, and `|` stands between acceptable answers.
        """
        from morphdb.compounds import scoring
        from morphdb.formats import decoding

        return scoring.score(
            decoding.lines(gold, encoding), os.fspath(gold), lambda word: self.analyze(word, None, method)
        )

    def affixes(
        self, containing: str = "", limit: int = 100, offset: int = 0, *, position: str | None = None
    ) -> list[Affix]:
        """Chinese prefixes, infixes and suffixes, the most productive first.

        With `position` only those; `root` lists the categories that morphemes have anywhere in a word.
        """
        from morphdb.compounds import editing

        return editing.affixes(self._store, containing, position and editing.checked_position(position), limit, offset)

    def add_affix(
        self, form: str, position: str, categories: str | Sequence[str], makes: str | None = None
    ) -> Change | None:
        """Adds or replaces a prefix, infix, suffix or root, with its CKIP categories as a morpheme.

        Words are then cut at the affix. `makes` is the category of the words that it forms.
        """
        from morphdb.compounds import editing
        from morphdb.store import edits

        form, position = editing.checked_form(form), editing.checked_position(position)
        names = editing.checked_categories(self._store, categories, "categories")
        makes = editing.checked_category(self._store, makes, "makes") if makes else None
        with edits.edit(self._store, f"add {position} {form} ({', '.join(names)})") as edit:
            editing.put_affix(edit, form, position, names, makes)
        return edit.change

    def remove_affix(self, form: str, position: str) -> Change | None:
        """Hides an affix in every source. Raises `NotFoundError` if there is none."""
        from morphdb.compounds import editing
        from morphdb.store import edits

        form, position = editing.checked_form(form), editing.checked_position(position)
        with edits.edit(self._store, f"remove {position} {form}") as edit:
            edit.hide_existing("affixes", f"{position} {form}", key=self.fold(form), position=position)
        return edit.change

    def associations(self, morpheme: str) -> dict[str, dict[str, float]]:
        """Position -> category -> its mutual information with a morpheme at that end of a word, the strongest first."""
        found: dict[str, dict[str, float]] = {}
        key = self.fold(words.checked_word(morpheme))
        for row in layers.page(self._store, "associations", where={"morpheme": key}, order="position, strength DESC"):
            found.setdefault(row["position"], {})[row["category"]] = row["strength"]
        return found

    def categorical_rules(
        self, containing: str = "", limit: int = 100, offset: int = 0, *, category: str | None = None
    ) -> list[CategoricalRule]:
        """The rules, the most probable first: all, or those that make one category."""
        from morphdb.compounds import editing

        rows = layers.page(
            self._store,
            "categorical_rules",
            where={"category": editing.checked_category(self._store, category)} if category else None,
            containing=containing.strip(),
            within=("category", "parts"),
            order="probability DESC",
            limit=limit,
            offset=offset,
        )
        return [CategoricalRule(*(row[name] for name in CategoricalRule._fields)) for row in rows]

    def add_categorical_rule(self, category: str, parts: str | Sequence[str], probability: float) -> Change | None:
        """Sets P(parts | category), as in `add_categorical_rule("Na", "VA+Na", 0.5)`. Training leaves it alone."""
        from morphdb.compounds import editing
        from morphdb.store import edits

        category, parts = editing.checked_category(self._store, category), editing.checked_parts(self._store, parts)
        probability = editing.checked_probability(probability)
        with edits.edit(self._store, f"add rule {parts} -> {category} ({probability:g})") as edit:
            edit.put_mine("categorical_rules", category=category, parts=parts, probability=probability)
        return edit.change

    def remove_categorical_rule(self, category: str, parts: str | Sequence[str]) -> Change | None:
        """Rules a combination out, also after training. Raises `NotFoundError` if there is no such rule."""
        from morphdb.compounds import editing
        from morphdb.store import edits

        category, parts = editing.checked_category(self._store, category), editing.checked_parts(self._store, parts)
        with edits.edit(self._store, f"remove rule {parts} -> {category}") as edit:
            edit.hide_existing("categorical_rules", f"rule {parts} -> {category}", category=category, parts=parts)
        return edit.change
