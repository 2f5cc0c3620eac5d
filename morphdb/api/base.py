"""The open file itself: its life cycle, description and history."""

import os
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from functools import lru_cache, partial, wraps
from pathlib import Path
from types import FunctionType
from typing import TYPE_CHECKING, Any, Protocol, Self

from morphdb.api.arguments import checking, or_all
from morphdb.results.choices import Tagset
from morphdb.results.entries import Change, Info, Source, Tag
from morphdb.store import SEEDS, Store
from morphdb.store.names import FORMAT_VERSION
from morphdb.store.queries import lexemes
from morphdb.version import __version__, is_outdated

if TYPE_CHECKING:
    from morphdb.pipeline import Pipeline
    from morphdb.store.history.edits import Edit
    from morphdb.store.watching import Reach, Watch
    from morphdb.tagging.learned import Learned

# The methods that work on a file that was packed only for segmenting. It refuses all others.
_SEGMENTING = {
    *(
        "cut",
        "cut_many",
        "segment",
        "terms",
        "render",
        "render_many",
        "render_pieces",
        "recut",
        "tree",
        "cohesion",
        "explain",
    ),
    *("universal_tags", "profiles", "profile", "word_rules", "word_lists", "word_list_names", "tags"),
    *("close", "fold", "fingerprint", "info", "sources", "needs_upgrade", "pack", "backup"),
}


class Together(Protocol):
    """Edits that count as one."""

    change: Change | None  # set when the block ends, unless nothing changed


class Checked:
    def __init_subclass__(cls) -> None:
        for name, member in list(vars(cls).items()):
            if isinstance(member, FunctionType) and name[0] != "_":
                method = member if hasattr(member, "checks_itself") else checking(member)
                setattr(cls, name, method if name in _SEGMENTING else _needing_whole_file(method))


def _needing_whole_file(method: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(method)
    def guarded(self: "Base", /, *arguments: Any, **keywords: Any) -> Any:
        self._store.require_whole(method.__name__)
        return method(self, *arguments, **keywords)

    return guarded


class Base(Checked):
    _shared = False  # its store is that of all the handles that this process has unpickled, or of a view
    _learned: "Learned | None" = None  # in an adapted view
    _last_pipeline: "tuple[Any, str | None, Pipeline | None]" = (None, None, None)  # the lease then, profile, itself

    @checking
    def __init__(self, path: str | os.PathLike[str], readonly: bool = False) -> None:
        self._store = Store(path, readonly)
        self._store.new_watch = partial(_pin_watch, type(self))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, (type(self), str(self.path), self.readonly), self._learned and {"_learned": self._learned}

    def __repr__(self) -> str:
        return f"{type(self).__name__}({str(self.path)!r}, readonly={self.readonly})"

    @property
    def path(self) -> Path:
        return self._store.path

    @property
    def readonly(self) -> bool:
        return self._store.readonly

    @property
    def only_segments(self) -> bool:
        """Whether the file was packed with `only="segment"`."""
        return self._store.condensed

    def close(self) -> None:
        """Closes the file. Every change is saved already."""
        self._last_pipeline = Base._last_pipeline
        if self._shared:
            self._store = self._store.closed_copy()
        else:
            self._store.close()

    def fold(self, text: str) -> str:
        """The lookup key of a text: narrow, lower case and Simplified, character for character.

        So characters that take no room, such as a soft hyphen, stay here, though looking a word up ignores them.
        """
        return self._store.fold.aligned(text)

    def fingerprint(self) -> str:
        """A text that changes with every edit, and with morphdb's version.

        Store it beside an index, to know when that is out of date. A plain copy of the file has the same one.
        """
        from hashlib import sha256

        revisions, edit = self._store.revisions(), self._store.connection.edit
        state = __version__, sorted({**revisions, **(edit.written if edit else {})}.items())
        return sha256(repr((state, self._learned and [*self._learned.words.values()])).encode()).hexdigest()[:32]

    def info(self) -> Info:
        """The file's size and format, the number of rows in each table, and the sources with their terms."""
        from morphdb.store import schema
        from morphdb.store.queries import layers, lexicon
        from morphdb.tagging.loading import COMPILED

        rows = {table.name: layers.count(self._store, table) for table in schema.CONTENT}
        size, sources = self.path.stat().st_size, lexicon.sources_to_pass_on(self._store)
        return Info(str(self.path), size, FORMAT_VERSION, self.readonly, COMPILED, rows, sources)

    def sources(self) -> list[Source]:
        """The sources, the highest ranked first."""
        from morphdb.store.queries import lexicon

        return lexicon.sources(self._store)

    def needs_upgrade(self) -> bool:
        """Whether the file's starter is older than the installed one, which `upgrade` would bring in."""
        from morphdb.store import schema
        from morphdb.store.queries import layers

        return any(is_outdated(made) for (made,) in layers.stored(self._store, [schema.sources.c.version], name=SEEDS))

    def tags(self, tagset: Tagset = "pku") -> list[Tag]:
        """The tags of `pku` (parts of speech in text) or `ckip` (categories of words and morphemes)."""
        return list(lexemes.tagset(self._store, tagset).values())

    def together(
        self, summary: str, *, word: str | None = None, dry_run: bool = False
    ) -> AbstractContextManager[Together]:
        """Makes the edits in a `with` block one change: all or nothing, and taken back by one `undo`.

        This thread's analyses see each edit at once; others see none until the block ends.
        `word` files the change in that word's history.
        """
        return self._edit(summary, () if word is None else [word.strip()], dry_run, reach=())

    def log(
        self, limit: int | None = 20, offset: int = 0, *, word: str | None = None, author: str | None = None
    ) -> list[Change]:
        """Changes, the newest first: all, or those that edited one word, or one author's.

        Those of a word or an author include the changes that `merge` took from other files.
        """
        from morphdb.store.history import log

        return log.changes(
            self._store, or_all(limit), offset, None if word is None else self._store.fold(word.strip()), author
        )

    def undo(self) -> Change:
        """Takes back the latest change that stands."""
        from morphdb.store.history import undoing

        return undoing.undo(self._store)

    def redo(self) -> Change:
        """Makes the latest undone change again. A new change ends the chance to."""
        from morphdb.store.history import undoing

        return undoing.redo(self._store)

    def revert(self, change: int, *, dry_run: bool = False) -> Change | None:
        """Takes back one older change, by its number in `log`, as a new change. Those after it stay.

        Raises `InputError`, naming them, if later changes depend on it.
        """
        from morphdb.store.history import reverting

        return reverting.revert(self._store, int(change), dry_run)

    def _edit(
        self, summary: str, words: Sequence[str] = (), dry_run: bool = False, reach: "Reach" = None
    ) -> "AbstractContextManager[Edit]":
        """One change. If it is about one word, it is filed in that word's history. `reach` limits the pins to run."""
        from morphdb.store.history import edits

        return edits.edit(self._store, summary, self._store.fold(words[0]) if len(words) == 1 else None, dry_run, reach)


def named(words: Sequence[str]) -> str:
    """The words, short enough for the summary of a change."""
    return " ".join(words) if len(words) <= 3 else f"{' '.join(words[:2])} and {len(words) - 2} more"


def _unpickled(cls: type[Base], path: str, readonly: bool) -> Any:
    """A pool pickles the handle again for each task, so the process keeps the file open, with its models."""
    store = _kept_open(path, readonly)
    if not (readonly or store.is_in_place()):  # this handle is new, so it may edit the file that is there now
        _kept_open.cache_clear()
        store = _kept_open(path, readonly)
    store.new_watch = partial(_pin_watch, cls)
    return _handle(cls, store)


def _handle(cls: type[Base], store: Store) -> Any:
    handle = object.__new__(cls)
    handle._store, handle._shared = store, True
    return handle


def _pin_watch(cls: type[Base], store: Store) -> "Watch":
    """Uses a handle of its own. A reference to the user's handle would keep the file open after they drop it."""
    from morphdb.curation.impact import PinWatch

    return PinWatch(store, _handle(cls, store))


_kept_open = lru_cache(4)(Store)
