"""Looking words up, adding and removing them."""

from collections.abc import Sequence

from morphdb.api.base import Base
from morphdb.errors import NotFoundError
from morphdb.results import Edited, Entry
from morphdb.store import corpus, lexicon, words


class Lexicon(Base):
    def entry(self, word: str) -> Entry | None:
        """The entry of a word in either script, or None."""
        key = self.fold(word.strip())
        return lexicon.entries(self._store, [key]).get(key)

    def show(self, word: str) -> Entry:
        """Everything known about a word. Raises `NotFoundError` if it has no entry."""
        if (entry := self.entry(word)) is None:
            raise NotFoundError(f"{word} has no entry")
        return entry

    def search(self, pattern: str = "", limit: int = 50, offset: int = 0) -> list[Entry]:
        """Entries by form, wildcard (`*機`, `电?`), pinyin or gloss, the closest first.

        `tag:nz`, `class:Bo01`, `source:user`, `pinyin:ji` and `gloss:tea` narrow a search or stand alone.
        """
        from morphdb.store.search import search

        return search(self._store, pattern, limit, offset)

    def examples(self, word: str, limit: int = 5) -> list[list[str]]:
        """The words of stored sentences in which this is a word."""
        return corpus.examples(self._store, self.fold(word.strip()), limit)

    def add(
        self,
        word: str,
        *,
        tag: str | Sequence[str] | None = None,
        category: str | Sequence[str] | None = None,
        frequency: int | None = None,
        pinyin: str | None = None,
        gloss: str | None = None,
        force: bool | None = None,
        dry_run: bool = False,
    ) -> Edited:
        """Creates the user's entry for a word, or changes the fields that are given.

        The word is then cut whole unless the text around it clearly reads otherwise; with `force`, always.
        """
        from morphdb.store import edits

        word = words.checked_word(word)
        key = self.fold(word)
        given = {"tag": tag, "category": category, "frequency": frequency, "force": force}
        details = ", ".join(f"{name} {value}" for name, value in given.items() if value is not None)
        with edits.edit(self._store, f"add {word} ({details})" if details else f"add {word}", key, dry_run) as edit:
            words.put_entry(edit, word, frequency=frequency, pinyin=pinyin, gloss=gloss, forced=force)
            for tagset, tags in ((lexicon.PKU, tag), (lexicon.CKIP, category)):
                if tags is not None:
                    words.put_tags(edit, key, tagset, tags)
            entry = self.entry(word)
        return Edited(edit.change, entry)

    def remove(self, word: str, *, dry_run: bool = False) -> Edited:
        """Hides a word in every source, and stops it from being cut whole, even if the model only guessed it."""
        from morphdb.store import edits

        word = words.checked_word(word)
        with edits.edit(self._store, f"remove {word}", self.fold(word), dry_run) as edit:
            words.remove_entry(edit, word)
        return Edited(edit.change, None)
