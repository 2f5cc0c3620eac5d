"""Looking words up, adding and removing them."""

import os
from collections.abc import Callable, Sequence
from io import BufferedIOBase
from itertools import islice

from morphdb.api.compounds import Compounds
from morphdb.api.segmenting import Segmenting
from morphdb.errors import InputError
from morphdb.results.choices import SearchOrder, SheetFormat
from morphdb.results.entries import Entry, Frequency
from morphdb.results.exchange import Exported
from morphdb.results.words import Edited
from morphdb.store import CKIP, PKU
from morphdb.store.queries import lexemes
from morphdb.text import checks
from morphdb.text.classes import has_han


class Lexicon(Compounds, Segmenting):
    def entry(self, word: str) -> Entry | None:
        """The entry of a word in either script, or None."""
        return lexemes.one(self._store, self._store.fold(word.strip())).entry()

    def is_apart(self, word: str) -> bool:
        """Whether a word keeps its entry but is never cut whole; see `add`."""
        return lexemes.one(self._store, self._store.fold(word.strip())).apart

    def frequency(self, word: str) -> Frequency | None:
        """How common a word is per million words, which compares across sources. None if no source has counted it."""
        words, key = lexemes.current(self._store), self._store.fold(word.strip())
        return next((Frequency(words.per_million(key), count, source) for source, count in words[key].counts), None)

    def search(
        self,
        pattern: str = "",
        limit: int = 50,
        offset: int = 0,
        *,
        sort: SearchOrder = "closeness",
        reverse: bool = False,
    ) -> list[Entry]:
        """Entries by form, wildcard (`*機`, `电?`), pinyin or gloss, the closest first.

        Filters narrow a search or stand alone: `tag:nz`, `category:VC`, `class:Bo01`, `source:user`, `pinyin:ji`,
        `gloss:tea`, `label:Tw`, `field:register=formal`, `relation:verb-object`, `length:2-4` and `frequency:>10`.
        Sorting by `frequency` puts the commonest first, and the other columns ascend; `reverse` turns that round.
        """
        from morphdb.store.queries.search import search

        return search(self._store, pattern, limit, offset, sort, reverse, self._related)

    def export_search(
        self,
        file: str | os.PathLike[str] | BufferedIOBase,
        pattern: str = "",
        limit: int | None = None,
        *,
        format: SheetFormat | None = None,
        sort: SearchOrder = "closeness",
        reverse: bool = False,
        force: bool = False,
    ) -> Exported:
        """Writes the results of a search as a spreadsheet: all of them, unless there is a `limit`.

        An existing file is replaced only with `force`.
        """
        from morphdb.exchange import exporting
        from morphdb.store.queries import search

        keys = islice(search.keys(self._store, pattern, sort, reverse, self._related), limit)
        return exporting.export_search(self._store, file, format, list(keys), force)

    def _related(self, relation: str) -> Callable[[list[str]], list[str]]:
        names = [row.name for row in self.grammar("relations")]
        if (relation := relation.lower()) not in names:
            raise InputError(f"{relation} is not a relation; choose from {', '.join(names)}", "relation")
        return lambda keys: [
            each.word
            for each in self.analyze_all(key for key in keys if len(key) > 1 and has_han(key))
            if each.relation == relation
        ]

    def examples(self, word: str, limit: int = 5) -> list[list[str]]:
        """The words of stored sentences in which this is a word: first those of the user's own texts."""
        from morphdb.store.queries import passages, sentences

        found: list[list[str]] = []
        if passages.exists(self._store):
            from morphdb.texts import concordance

            found = concordance.examples(self._store, self, word.strip(), limit)
        if len(found) == limit:
            return found
        return found + sentences.examples(self._store, self._store.fold(word.strip()), limit - len(found))

    def add(
        self,
        word: str,
        *,
        tag: str | Sequence[str] | None = None,
        category: str | Sequence[str] | None = None,
        frequency: int | None = None,
        semantic_class: str | None = None,
        type: str | None = None,
        segs: str | None = None,
        pinyin: str | None = None,
        gloss: str | None = None,
        force: bool | None = None,
        apart: bool | None = None,
        dry_run: bool = False,
    ) -> Edited:
        """Creates the user's entry for a word, or changes the fields that are given.

        The word is then cut whole unless the text around it clearly reads otherwise; with `force`, always.
        With `apart` it keeps its entry, but is never cut whole.
        `tag` is a PKU part of speech, `category` a CKIP one, `semantic_class` a Cilin code; each may be several
        between commas. `type` and `segs` give its structure, as in `NounSfx` and `语言_学`. An empty string takes
        back what the user had said. A dry run also reports the stored sentences that would be cut differently.
        It speaks of the word as a whole, and the result's `notes` say so where that covers several headwords.
        """
        from morphdb.curation.impact import WordImpact
        from morphdb.editing import definitions, structures, thesaurus, words

        word = checks.checked_word(word)
        key = self._store.fold(word)
        given = {"tag": tag, "category": category, "frequency": frequency, "class": semantic_class, "segs": segs}
        said = details(given | {"type": type, "pinyin": pinyin, "gloss": gloss}, force, apart)
        with self._edit(f"add {word} ({said})" if said else f"add {word}", [word], dry_run, [word]) as edit:
            watch = WordImpact(self._store, self, word, sentences=dry_run)
            words.put_entry(edit, word, frequency=frequency, pinyin=pinyin, gloss=gloss, forced=force)
            definitions.follow_entry(edit, key, pinyin, gloss)
            words.put_cutting(edit, word, force, apart)
            for tagset, tags in ((PKU, tag), (CKIP, category)):
                if tags is not None:
                    words.put_tags(edit, key, tagset, tags)
            if semantic_class is not None:
                thesaurus.put(edit, word, semantic_class)
            if type or segs:
                structures.put(edit, word, type, segs)
            elif "" in (type, segs):
                structures.take_back(edit, word)
            entry, impact = self.entry(word), watch.impact()
            whole = any(value is not None for value in (*given.values(), pinyin, gloss))
            notes = words.remarks(self._store, word, pinyin, whole)
        return Edited(edit.change, entry, impact, notes)

    def remove(self, word: str, *, dry_run: bool = False) -> Edited:
        """Hides a word in every source, and stops it from being cut whole, even if the model only guessed it."""
        from morphdb.curation.impact import WordImpact

        word = checks.checked_word(word)
        with self._edit(f"remove {word}", [word], dry_run, [word]) as edit:
            watch = WordImpact(self._store, self, word, sentences=dry_run)
            edit.remove_word(word)
            impact = watch.impact()
        return Edited(edit.change, None, impact)


def details(fields: dict[str, object], force: bool | None = None, apart: bool | None = None) -> str:
    """The fields that an edit sets, for its line in the history."""
    parts = []
    for name, value in fields.items():
        text = ",".join(value) if isinstance(value, list | tuple | dict) else str(value)
        if value is not None:
            parts.append(f"{name} {text if len(text) <= 24 else text[:23] + '…'}" if text else f"no {name}")
    flags = (("forced", force), ("apart", apart))
    return ", ".join(parts + [name if value else f"not {name}" for name, value in flags if value is not None])
