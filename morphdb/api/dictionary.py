"""Headwords and their definitions."""

from collections.abc import Mapping, Sequence

from morphdb.api.lexicon import Lexicon, details
from morphdb.errors import InputError
from morphdb.results.dictionary import Backlink, Headword
from morphdb.results.entries import Entry
from morphdb.results.fields import WordFields
from morphdb.results.words import Edited
from morphdb.store.names import CORPUS, USER
from morphdb.store.queries import lexemes
from morphdb.text.checks import checked_word

_SHORT_FIELDS = ("tag", "category", "semantic_class", "use", "labels")  # the history has room for their values


class Dictionary(Lexicon):
    def headwords(self, word: str) -> list[Headword]:
        """Each spelling and reading of a word with its definitions, the usual one first.

        A Traditional spelling puts its own first: 髮 gives fà, and then 發 fā.
        """
        from morphdb.store.queries import headwords

        found = headwords.one(self._store, key := self._store.fold(word := word.strip()))
        return found if key == word.lower() else sorted(found, key=lambda each: word not in each[:2])

    def links_to(self, word: str) -> list[Backlink]:
        """The links of yours that point to a word, which need not have an entry."""
        from morphdb.store.queries import links

        return links.to(self._store, self._store.fold(word.strip()))

    def word_tags(self, word: str) -> tuple[str, ...]:
        """The PKU tags of a word's entry, and then those that only its definitions have."""
        key = self._store.fold(word.strip())
        defined = (tag for _, tag in lexemes.defined_tags(self._store, [key]))
        return tuple(dict.fromkeys((*lexemes.current(self._store)[key].stated_tags, *defined)))

    def _is_miscut(self, word: str, entry: Entry) -> bool:
        """Whether the segmenter splits a word even when it stands alone, though the user has not kept it apart."""
        if CORPUS in entry.sources or entry.sources == (USER,):  # a new entry would not change its cut
            return False
        from morphdb.tagging import loading

        tagger = loading.tagger_with(self._store, loading.overlay_within(self._store, word))
        return len(tagger.cut(self._store.fold.visible(word), True)) > 1 and not self.is_apart(word)

    def define(
        self,
        word: str,
        *,
        pinyin: str | None = None,
        traditional: str | None = None,
        headword: int | None = None,
        sense: int | None = None,
        gloss: str | None = None,
        tag: str | None = None,
        category: str | None = None,
        semantic_class: str | None = None,
        use: str | Sequence[str] | None = None,
        labels: str | Sequence[str] | None = None,
        examples: str | Sequence[str] | None = None,
        note: str | None = None,
        fields: Mapping[str, str] | None = None,
        links: Mapping[str, str | Sequence[str]] | None = None,
        move_to: int | None = None,
        merge_into: int | None = None,
        usual: bool = False,
        remove: bool = False,
        dry_run: bool = False,
    ) -> Edited:
        """Adds a definition or, given its number as `sense`, changes, moves or removes one.

        The word's spelling, `pinyin` and `traditional` choose the headword, or create it and the word. Given a
        headword's id as `headword`, they correct it instead. `usual` puts the headword first, and `remove` without
        `sense` removes all of it.

        Only the fields that are given change, and an empty one is cleared. `labels` and `examples` replace the
        earlier ones; `fields` are set name by name. `tag` is evidence for the tagger, where `add` gives an order.
        `use` is any of free, bound, prefix, infix and suffix.

        `links` adds links by their kind (synonym, antonym, variant, see or classifier), and an empty word takes that
        kind's earlier ones away. Given alone, they belong to the headword. `merge_into` makes two definitions one,
        with the words that are tied to them.
        """
        from morphdb.curation.impact import WordImpact
        from morphdb.dictionary import checks, choosing, defining, draft
        from morphdb.dictionary.writer import write_words

        key = self._store.fold(word := checked_word(word))
        given = {"gloss": gloss, "tag": tag, "category": category, "semantic_class": semantic_class, "use": use}
        lists = {"labels": labels, "examples": examples, "note": note, "fields": fields or None}
        said = checks.sense(self._store, given | lists)
        if remove and (said or links or usual or move_to is not None or merge_into is not None):
            raise InputError("`remove` takes nothing to set", "remove")
        if merge_into is not None and (said or links or move_to is not None):
            raise InputError("`merge_into` takes nothing to set", "merge_into")
        if sense is None and (merge_into is not None or (move_to is not None and not said)):
            raise InputError(
                f"name the definition to {'move' if merge_into is None else 'merge'} with `sense`", "sense"
            )
        changed = (sense is not None and said) or move_to or merge_into is not None or links
        if not (any(said.values()) or remove or usual or pinyin or traditional or changed):
            raise InputError("there is nothing to define; give a `gloss`, or another field", "gloss")
        reading = choosing.strict_reading(pinyin, word) if pinyin else None
        name = choosing.Name.of(key, word, traditional and checked_word(traditional), reading)
        creates = sense is None and not remove
        with self._edit("", [word], dry_run, [word]) as edit:
            watch = WordImpact(self._store, self, word, sentences=dry_run)
            entry = self.entry(word)
            if creates and (entry is None or (any(said.values()) and self._is_miscut(word, entry))):
                write_words(edit, [WordFields(entry.form if entry else word)])
            with draft.editing(edit, [key]) as drafts:
                target = defining.chosen(own := drafts[key], word, name, headword, creates)
                if sense is not None and merge_into is not None:
                    defining.merge(own, target, sense, merge_into)
                elif not remove:
                    sense = defining.define(own, target, sense, said, move_to)
                    defining.link(own, target.id, move_to or sense, links or {})
                elif sense is None:
                    own.remove_headword(target.id)
                else:
                    own.remove_sense(target.id, defining.numbered(target, sense).id)
                if usual:
                    own.put_first(target.id)
            subject = " ".join(filter(None, (word, target.pinyin, f"sense {sense}" if sense else None)))
            short = {each: said.pop(each) for each in _SHORT_FIELDS if each in said}
            others = details(short | dict(links or {}) | {"moved to": move_to, "merged into": merge_into})
            changes = ", ".join([*said, *filter(None, [others]), *["usual"] * usual])
            edit.summary = f"{'remove' if remove else 'define'} {subject}" + (f" ({changes})" if changes else "")
            entry, impact = self.entry(word), watch.impact()
        return Edited(edit.change, entry, impact)
