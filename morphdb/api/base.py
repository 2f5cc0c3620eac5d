"""The open file itself: its life cycle, description and history."""

import os
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any, Protocol, Self

from morphdb.errors import InputError
from morphdb.results.lexicon import Change, Info, Source, Tag
from morphdb.store import history, layers, lexicon
from morphdb.store.connection import FORMAT_VERSION, Store


class Group(Protocol):
    """Edits that count as one."""

    change: Change | None  # set when the block ends, unless nothing changed


class Base:
    def __init__(self, path: str | os.PathLike[str], readonly: bool = False) -> None:
        self._store = Store(path, readonly)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self.path), self.readonly)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str(self.path)!r}, readonly={self.readonly})"

    @property
    def path(self) -> Path:
        return self._store.path

    @property
    def readonly(self) -> bool:
        return self._store.readonly

    def close(self) -> None:
        """Closes the file. Every change is saved already."""
        self._store.close()

    def fold(self, text: str) -> str:
        """The lookup key of a text: narrow, lower case and Simplified, character for character."""
        return self._store.fold(text)

    def info(self) -> Info:
        """The file's size and format, the number of rows in each table, and the sources with their terms."""
        from morphdb.tagging.loading import COMPILED

        rows = {table: layers.count(self._store, table) for table in layers.table_names()}
        size = self.path.stat().st_size
        return Info(str(self.path), size, FORMAT_VERSION, self.readonly, COMPILED, rows, self.sources())

    def sources(self) -> list[Source]:
        """The sources, the highest ranked first."""
        return lexicon.sources(self._store)

    def tags(self, tagset: str = "pku") -> list[Tag]:
        """The tags of `pku` (parts of speech in text) or `ckip` (categories of words and morphemes)."""
        if not (tags := lexicon.tags(self._store, tagset)):
            raise InputError(f"{tagset} is not a tag set; there are pku and ckip")
        return list(tags.values())

    def together(
        self, summary: str, *, word: str | None = None, dry_run: bool = False
    ) -> AbstractContextManager[Group]:
        """Makes the edits in a `with` block one change: all or nothing, and taken back by one `undo`.

        This thread's analyses see each edit at once; others see none until the block ends.
        `word` files the change in that word's history.
        """
        from morphdb.store import edits

        return edits.edit(self._store, summary, None if word is None else self.fold(word.strip()), dry_run)

    def log(self, limit: int = 20, offset: int = 0, *, word: str | None = None) -> list[Change]:
        """Changes, the newest first: all, or those made to one word by name."""
        return history.log(self._store, limit, offset, None if word is None else self.fold(word.strip()))

    def undo(self) -> Change:
        """Takes back the latest change that stands."""
        return history.undo(self._store)

    def redo(self) -> Change:
        """Makes the latest undone change again. A new change ends the chance to."""
        return history.redo(self._store)
