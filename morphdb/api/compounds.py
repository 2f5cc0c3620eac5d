"""Analysing words, and the affixes and categorical rules that the analysis of Chinese reads."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import islice

from morphdb.api.arguments import or_all
from morphdb.api.base import Base
from morphdb.errors import InputError
from morphdb.results.analysis import Affix, Analysis, CategoricalRule, GrammarRow
from morphdb.results.choices import AnalysisMethod, GrammarTable, Position
from morphdb.results.entries import Change
from morphdb.text import checks
from morphdb.text.classes import has_han

_CHUNK = 1000  # words that are analysed together
_LATIN = re.compile("[a-zß-öø-ɏ]")


class Compounds(Base):
    def analyze(
        self,
        word: str,
        category: str | None = None,
        method: AnalysisMethod = "best",
        explain: bool = False,
        *,
        senses: bool = False,
    ) -> Analysis:
        """The morphemes of a Chinese or English word, listed or not; for Chinese also categories, relation and class.

        `category` fixes a Chinese word's CKIP category. `method` is `best`, or `paper` for the published one.
        `explain` fills `explanation`, and `senses` each Chinese morpheme's `sense`. A word that cannot be taken apart
        is its own only morpheme; an empty one, or one of more than 200 characters, raises `InputError`.
        """
        category = self._checked_category(category)
        return self._analyses([checks.checked_word(word)], category, method, explain, senses)[0]

    def analyze_all(
        self,
        batch: Iterable[str],
        category: str | None = None,
        method: AnalysisMethod = "best",
        explain: bool = False,
        *,
        senses: bool = False,
        refused: Callable[[int, str, InputError], None] | None = None,
    ) -> Iterator[Analysis]:
        """`analyze` for each of many words, in order and faster. It reads up to a thousand words ahead.

        A word that `analyze` would refuse raises, unless there is `refused` to call with its index, text and error.
        """
        category, numbered = self._checked_category(category), enumerate(batch)
        while chunk := list(islice(numbered, _CHUNK)):
            checked = []
            for index, word in chunk:
                try:
                    checked.append(checks.checked_word(word))
                except InputError as error:
                    if refused is None:
                        raise
                    refused(index, word, error)
            yield from self._analyses(checked, category, method, explain, senses)

    def _checked_category(self, category: str | None) -> str | None:
        if category is None:
            return None
        from morphdb.editing.affixes import checked_category

        return checked_category(self._store, category)

    def _analyses(
        self, checked: list[str], category: str | None, method: AnalysisMethod, explain: bool, senses: bool
    ) -> list[Analysis]:
        """Each language's analyzer is imported only if a word needs it."""
        found: dict[str, Analysis] = {}
        fold = self._store.fold
        checked = [word if word.isprintable() else fold.visible(word) for word in checked]
        for word in checked:
            if (word.isascii() or not has_han(word)) and _LATIN.search(fold(word)):
                import morphdb.english.analyzer as english

                found[word] = english.analyze(self._store, word, method, explain)
        if rest := [word for word in dict.fromkeys(checked) if word not in found]:
            import morphdb.compounds.analyzer as chinese

            with self._store.snapshot():  # one lock for all the queries
                found.update(zip(rest, chinese.analyze(self._store, rest, category, method, explain), strict=True))
        if senses and rest:
            from morphdb.senses.ties import with_senses

            return with_senses(self._store, [found[word] for word in checked])
        return [found[word] for word in checked]

    def evaluate_compounds(
        self, gold: str | os.PathLike[str], method: AnalysisMethod = "best", encoding: str | None = None
    ) -> dict[str, float]:
        """Scores `analyze` on a table: the number of `words`, then for each gold column the percentage right.

        The columns are word, morphemes, tags, category, relation and class, or those that a header names.
        Empty cells are not scored, and `|` stands between acceptable answers.
        """
        from morphdb.compounds import scoring
        from morphdb.formats import gold_tables, reading
        from morphdb.store.queries.compounds import relations

        answers = gold_tables.read(reading.lines_of(gold, encoding), [name for name, *_ in relations(self._store)])
        return scoring.score(list(answers), lambda word: self.analyze(word, None, method))

    def affixes(
        self, containing: str = "", limit: int | None = 100, offset: int = 0, *, position: Position | None = None
    ) -> list[Affix]:
        """Chinese prefixes, infixes and suffixes, the most productive first.

        With `position` only those; `root` lists the categories that morphemes have anywhere in a word.
        """
        from morphdb.editing import affixes
        from morphdb.senses import numbering

        found = affixes.affixes(self._store, containing, position, or_all(limit), offset)
        return numbering.of_affixes(self._store, found)

    def add_affix(
        self, form: str, position: Position, categories: str | Sequence[str], makes: str | None = None
    ) -> Change | None:
        """Adds or replaces a prefix, infix, suffix or root, with its CKIP categories as a morpheme.

        Words are then cut at the affix. `makes` is the category of the words that it forms.
        """
        from morphdb.dictionary import doors
        from morphdb.editing import affixes

        form = affixes.checked_form(form)
        names = affixes.checked_categories(self._store, categories, "categories")
        makes = affixes.checked_category(self._store, makes, "makes") if makes else None
        with self._edit(f"add {position} {form} ({', '.join(names)})") as edit:
            affixes.put_affix(edit, form, position, names, makes)
            doors.affix_added(edit, form, position, names)
        return edit.change

    def remove_affix(self, form: str, position: Position) -> Change | None:
        """Hides an affix in every source, and clears that use of its senses. Raises `NotFoundError` if it is none."""
        from morphdb.dictionary import doors
        from morphdb.editing import affixes

        form = affixes.checked_form(form)
        with self._edit(f"remove {position} {form}") as edit:
            affixes.remove_affix(edit, form, position)
            doors.affix_removed(edit, form, position)
        return edit.change

    def associations(self, morpheme: str) -> dict[str, dict[str, float]]:
        """Position -> category -> its mutual information with a morpheme at that end of a word, the strongest first."""
        from morphdb.editing import affixes

        return affixes.associations(self._store, self._store.fold(checks.checked_word(morpheme)))

    def categorical_rules(
        self, containing: str = "", limit: int | None = 100, offset: int = 0, *, category: str | None = None
    ) -> list[CategoricalRule]:
        """The rules, the most probable first: all, or those that make one category."""
        from morphdb.editing import affixes

        return affixes.rules(self._store, containing.strip(), category, or_all(limit), offset)

    def add_categorical_rule(self, category: str, parts: str | Sequence[str], probability: float) -> Change | None:
        """Sets P(parts | category), as in `add_categorical_rule("Na", "VA+Na", 0.5)`. Training leaves it alone."""
        from morphdb.editing import affixes

        category, parts = affixes.checked_category(self._store, category), affixes.checked_parts(self._store, parts)
        probability = affixes.checked_probability(probability)
        with self._edit(f"add rule {parts} -> {category} ({probability:g})") as edit:
            affixes.put_rule(edit, category, parts, probability)
        return edit.change

    def remove_categorical_rule(self, category: str, parts: str | Sequence[str]) -> Change | None:
        """Rules a combination out, also after training. Raises `NotFoundError` if there is no such rule."""
        from morphdb.editing import affixes

        category, parts = affixes.checked_category(self._store, category), affixes.checked_parts(self._store, parts)
        with self._edit(f"remove rule {parts} -> {category}") as edit:
            affixes.remove_rule(edit, category, parts)
        return edit.change

    def grammar(self, table: GrammarTable) -> list[GrammarRow]:
        """The rows of `relations`, `quantities`, `reduplications` or `tag-categories`, in the order they are tried."""
        from morphdb.editing import grammar

        return grammar.rows(self._store, table)

    def set_grammar(self, table: GrammarTable, name: str, fields: Mapping[str, str | int | None]) -> Change | None:
        """Changes these fields of a row of `grammar`, or adds the row. The next analysis uses it."""
        from morphdb.editing import grammar

        with self._edit(f"set {name} among the {table}") as edit:
            grammar.put(edit, table, name, fields)
        return edit.change

    def remove_grammar(self, table: GrammarTable, name: str) -> Change | None:
        """Removes a row of `grammar`. The built-in relations can only be changed."""
        from morphdb.editing import grammar

        with self._edit(f"remove {name} from the {table}") as edit:
            grammar.remove(edit, table, name)
        return edit.change
