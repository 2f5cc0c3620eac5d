"""Revising entries: another spelling, back to the sources, or many at once."""

from collections.abc import Mapping, Sequence
from typing import Any

from morphdb.api.arguments import or_all
from morphdb.api.lexicon import Lexicon, details
from morphdb.errors import InputError
from morphdb.progress import Progress, silent
from morphdb.results.choices import WordField
from morphdb.results.curation import Impact
from morphdb.results.words import Edited, EditedMany, Revision
from morphdb.store.queries import lexemes
from morphdb.text import checks


class Revising(Lexicon):
    def rename(self, old: str, new: str, *, dry_run: bool = False) -> Edited:
        """Moves an entry to another spelling, with its definitions, tags, classes and all else that hangs on it.

        `new` must have no entry. If a source lists `old`, what it says is copied as the user's, and `old` is removed.
        The reading stays as it was. What does not fit the new spelling, such as a structure of another length, is
        dropped, and the change's summary says so.
        """
        from morphdb.dictionary import renaming

        old, new = checks.checked_word(old), checks.checked_word(new)
        with self._edit(f"rename {old} to {new}", [new], dry_run, [old, new]) as edit:
            if unfit := renaming.rename(edit, old, new):
                edit.summary += f" (without its {', '.join(unfit).replace('_', ' ')}, which did not fit)"
            entry = self.entry(new)
        return Edited(edit.change, entry, Impact(edit.change.broken if edit.change else ()))

    def reset(self, word: str, field: WordField | None = None, *, dry_run: bool = False) -> Edited:
        """Lets one field of a word follow its sources again, or all of them, which also takes back a removal.

        The user's own definitions stay unless `field` is `definitions` or None. Without a field, a word that no
        source lists is gone.
        """
        from morphdb.dictionary import resetting

        word = checks.checked_word(word)
        with self._edit(f"reset {word}" + (f" ({field})" if field else ""), [word], dry_run, [word]) as edit:
            resetting.reset(edit, word, field)
            entry = self.entry(word)
        return Edited(edit.change, entry, Impact(edit.change.broken if edit.change else ()))

    def edit(
        self,
        query: str,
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
        fields: Mapping[str, str] | None = None,
        limit: int | None = None,
        dry_run: bool = False,
        progress: Progress = silent,
    ) -> EditedMany:
        """Applies the fields of `add` to every entry that `search` finds for a query, as one change.

        A dry run is a preview: it gives each entry as it is and as it would be. `limit` takes only the first matches.
        `fields` are your own, as in `define`, and are set in the first definition of each word.
        """
        from morphdb.dictionary import defining
        from morphdb.dictionary.checks import options
        from morphdb.dictionary.writer import write_words

        given: dict[str, Any] = dict(tag=tag, category=category, frequency=frequency, type=type, segs=segs)
        given |= dict(pinyin=pinyin, gloss=gloss, semantic_class=semantic_class, relation=relation)
        if not (said := details(given | {"fields": (fields and dict(fields)) or None}, force, apart)):
            raise InputError("there is nothing to set; give a `tag`, or another field of `add`", "tag")
        if not query.strip():
            raise InputError("the query is empty; * stands for every word", "query")
        store, words = self._store, []
        with self._edit("", dry_run=dry_run) as edit:
            found = self.search(query, or_all(limit))
            found = [entry for entry in found if not (apart and len(entry.key) == 1)]  # it has nowhere to be cut
            for done, entry in enumerate(found):
                progress("Editing", done, len(found))
                words.append(options(store, entry.form, **given, force=force, apart=apart))
            write_words(edit, words)
            if fields:
                defining.set_fields(edit, [entry.form for entry in found], fields)
            after = lexemes.many(store, (entry.key for entry in found))
            revised = [Revision(entry, after[entry.key].entry() or entry) for entry in found]
            edit.summary = f"edit {query.strip()} ({said}; words: {len(revised):,})"
        return EditedMany(edit.change, revised)
