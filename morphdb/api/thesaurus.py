"""The Cilin thesaurus, and the senses that heads give to their compounds."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from morphdb.api.arguments import or_all
from morphdb.api.base import Base, named
from morphdb.results.entries import Change
from morphdb.results.semantics import Member, SemanticClass, Sense, WordClass
from morphdb.text import checks

if TYPE_CHECKING:
    from morphdb.store.queries.thesaurus import ClassRow, SenseRow


class Thesaurus(Base):
    def classes(self, parent: str | None = None) -> list[SemanticClass]:
        """The classes directly below `parent`; by default the major ones, A to L."""
        from morphdb.editing import thesaurus as editing
        from morphdb.store.queries import thesaurus

        code = editing.existing(self._store, parent) if parent else None
        return self._classes(thesaurus.children(self._store, code))

    def semantic_class(self, code: str) -> SemanticClass:
        """One class of any level. Raises `NotFoundError` if there is none."""
        from morphdb.editing import thesaurus as editing
        from morphdb.store.queries import thesaurus

        code = editing.existing(self._store, code)
        return self._classes([thesaurus.classes(self._store, [code])[code]])[0]

    def find_classes(self, containing: str, limit: int | None = 100, offset: int = 0) -> list[SemanticClass]:
        """The classes whose code starts with a text, whose label holds it, or which list it; the widest first."""
        from morphdb.store.queries import thesaurus

        return self._classes(
            thesaurus.matching(self._store, self._store.fold(containing.strip()), or_all(limit), offset)
        )

    def class_members(self, code: str, containing: str = "", limit: int | None = 100, offset: int = 0) -> list[Member]:
        """The words in and below a class, in the order of the thesaurus. A `limit` of None gives all."""
        from morphdb.editing import thesaurus as editing
        from morphdb.store.queries import thesaurus

        code = editing.existing(self._store, code)
        rows = thesaurus.members(self._store, code, self._store.fold(containing.strip()), or_all(limit), offset)
        return [Member(row.form, row.code, row.rank, row.source) for row in rows]

    def word_classes(self, word: str, synonyms: int = 12) -> list[WordClass]:
        """The classes that list a word, the highest ranked first, each with some of its other members."""
        from morphdb.semantics import knowledge
        from morphdb.semantics.hierarchy import lineage

        known = knowledge.current(self._store)
        found = []
        for row in known.listed(self._store.fold(word.strip())):
            *path, label = map(known.label, lineage(row.code))
            found.append(WordClass(row.code, label, tuple(path), known.synonyms(row, synonyms), row.source))
        return found

    def add_class(
        self, code: str, label: str | None = None, words: str | Sequence[str] = (), *, dry_run: bool = False
    ) -> Change | None:
        """Creates a class, relabels it, or lists more words in it. Returns None if nothing changed.

        A new class needs a label. Any classes that are missing above it are created too.
        """
        from morphdb.editing import thesaurus as editing

        words = checks.checked_words(words)
        with self._edit("", words, dry_run) as edit:
            code = editing.put_class(edit, code, label)
            for word in words:
                editing.add(edit, word, editing.checked_class(self._store, code))
            edit.summary = f"add {named(words)} to class {code}" if words else f"add class {code} ({label})"
        return edit.change

    def remove_class(self, code: str, words: str | Sequence[str] = (), *, dry_run: bool = False) -> Change | None:
        """Takes words out of a class or, without any, removes it with the classes, members and senses below it."""
        from morphdb.editing import thesaurus as editing
        from morphdb.store.queries import class_edits, thesaurus

        words = checks.checked_words(words)
        with self._edit("", words, dry_run) as edit:
            code = editing.existing(self._store, code)
            if words:
                edit.summary = f"remove {named(words)} from class {code}"
                for word in words:
                    editing.remove(edit, word, code)
            else:
                edit.summary = f"remove class {code} (members: {thesaurus.sizes(self._store, code)[1]:,})"
                class_edits.hide_class(edit, code)
        return edit.change

    def senses(self, containing: str = "", limit: int | None = 100, offset: int = 0) -> list[Sense]:
        """The senses whose head holds a text, or whose class starts with it; each head's main sense first."""
        from morphdb.store.queries import thesaurus

        return self._senses(
            thesaurus.sense_page(self._store, self._store.fold(containing.strip()), or_all(limit), offset)
        )

    def head_senses(self, head: str) -> list[Sense]:
        """The senses of one head with their examples, the main one first."""
        from morphdb.store.queries import thesaurus

        return self._senses(thesaurus.senses(self._store, self._store.fold(head.strip())))

    def add_sense(
        self, head: str, code: str, examples: str | Sequence[str] = (), *, dry_run: bool = False
    ) -> Change | None:
        """Says that compounds of `head` can be of class `code`. The next analysis uses it.

        With examples, the sense takes the compounds whose modifiers are like theirs. Without, it becomes the
        head's main sense.
        """
        from morphdb.dictionary import doors
        from morphdb.editing import head_senses

        head, examples = checks.checked_word(head), checks.checked_words(examples)
        summary = f"add sense {head} {code}" + (f" ({named(examples)})" if examples else "")
        with self._edit(summary, [head], dry_run) as edit:
            doors.class_added(edit, head, head_senses.add(edit, head, code, examples))
        return edit.change

    def remove_sense(
        self, head: str, code: str, examples: str | Sequence[str] = (), *, dry_run: bool = False
    ) -> Change | None:
        """Removes these examples of a sense or, without any, the sense. Training does not bring them back."""
        from morphdb.dictionary import doors
        from morphdb.editing import head_senses

        head, examples = checks.checked_word(head), checks.checked_words(examples)
        summary = "remove " + (f"{named(examples)} from " if examples else "") + f"sense {head} {code}"
        with self._edit(summary, [head], dry_run) as edit:
            code = head_senses.remove(edit, head, code, examples)
            if not examples:
                doors.class_removed(edit, head, code)
        return edit.change

    def _classes(self, rows: "Sequence[ClassRow]") -> list[SemanticClass]:
        from morphdb.semantics.hierarchy import parent
        from morphdb.store.queries import thesaurus

        return [
            SemanticClass(code, label or "", parent(code), *thesaurus.sizes(self._store, code), source)
            for code, label, source, _ in rows
        ]

    def _senses(self, rows: "Sequence[SenseRow]") -> list[Sense]:
        from morphdb.semantics import knowledge
        from morphdb.senses import numbering
        from morphdb.store.queries import thesaurus

        label = knowledge.current(self._store).label
        examples = {head: thesaurus.examples(self._store, head) for head in {row.head for row in rows}}
        found = [
            Sense(form, code, label(code), tuple(row.form for row in examples[head] if row.code == code), source)
            for head, code, form, source in rows
        ]
        return numbering.of_head_senses(self._store, found)
