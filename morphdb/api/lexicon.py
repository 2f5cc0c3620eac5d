"""Looking words up, adding and removing them."""

import os
from collections.abc import Callable, Sequence
from io import BufferedIOBase
from itertools import islice
from typing import Any

from morphdb.api.compounds import Compounds
from morphdb.api.segmenting import Segmenting
from morphdb.errors import InputError
from morphdb.results.choices import SearchOrder, SheetFormat
from morphdb.results.entries import Entry, Frequency
from morphdb.results.exchange import Exported
from morphdb.results.words import Edited
from morphdb.store.queries import headwords, lexemes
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
        relation: str | None = None,
        pinyin: str | None = None,
        gloss: str | None = None,
        force: bool | None = None,
        apart: bool | None = None,
        dry_run: bool = False,
    ) -> Edited:
        """Creates the user's entry for a word, or changes the fields that are given.

        A new word is then cut whole unless the text around it clearly reads otherwise; with `force`, always.
        With `apart` it keeps its entry, but is never cut whole.
        `tag` is a PKU part of speech, `category` a CKIP one, `semantic_class` a Cilin code; each may be several
        between commas. `type` and `segs` give its structure, as in `NounSfx` and `语言_学`, and `relation` that
        between its parts. An empty string takes back what the user had said. A new tag drops a category of the user's
        that does not fit it, and a new category replaces their tag of another part of speech.
        A dry run also reports the stored sentences that would be cut differently.
        The spelling and `pinyin` choose a headword, or else it is the usual one; `gloss` takes the place of the
        sources' senses there. The other fields cover all headwords, and the result's `notes` say so.
        """
        from morphdb.curation.impact import WordImpact
        from morphdb.dictionary.checks import options
        from morphdb.dictionary.writer import write_words

        word = checks.checked_word(word)
        given: dict[str, Any] = dict(tag=tag, category=category, frequency=frequency, semantic_class=semantic_class)
        given |= dict(segs=segs, type=type, relation=relation, pinyin=pinyin, gloss=gloss)
        said = details(given, force, apart)
        with self._edit(f"add {word} ({said})" if said else f"add {word}", [word], dry_run, [word]) as edit:
            watch = WordImpact(self._store, self, word, sentences=dry_run)
            write_words(edit, [options(self._store, word, **given, force=force, apart=apart)])
            entry, impact, notes = self.entry(word), watch.impact(), self._remarks(word, given)
        return Edited(edit.change, entry, impact, notes)

    def _remarks(self, word: str, given: dict[str, Any]) -> tuple[str, ...]:
        """What the user should hear after adding a word."""
        from morphdb.dictionary.choosing import described
        from morphdb.text.pinyin import syllables

        found = []
        if given["pinyin"] and not all(syllables(each, word) for each in given["pinyin"].split(";")):
            found.append(f"{given['pinyin']} does not look like pinyin; it was stored all the same.")
        of_word = any(value is not None for name, value in given.items() if name not in ("pinyin", "gloss"))
        if len(listed := headwords.one(self._store, self._store.fold(word))) > 1:
            if of_word:
                found.append(
                    f"This covers all {len(listed)} headwords of {word}: {described(listed)}. "
                    "`morphdb define` edits one of them."
                )
            if given["gloss"] and not given["pinyin"]:
                glossed = [each for each in listed if given["gloss"].strip() in (it.gloss for it in each.definitions)]
                found += [
                    f"The gloss is that of {each.name}; `pinyin` chooses another headword." for each in glossed[:1]
                ]
        return tuple(found)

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
    for field, value in fields.items():
        name = field.removeprefix("semantic_")
        text = ",".join(value) if isinstance(value, list | tuple | dict) else str(value)
        if value is not None:
            parts.append(f"{name} {text if len(text) <= 24 else text[:23] + '…'}" if text else f"no {name}")
    flags = (("forced", force), ("apart", apart))
    return ", ".join(parts + [name if value else f"not {name}" for name, value in flags if value is not None])
