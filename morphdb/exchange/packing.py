"""Makes the file compact: in place, as a whole copy for its owner, or as one for others without what is private."""

import os
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from itertools import chain
from pathlib import Path

from morphdb.errors import InputError, StoreError
from morphdb.exchange import text_names
from morphdb.exchange.output_files import target
from morphdb.progress import Progress
from morphdb.results.exchange import Compacted, Packed
from morphdb.semantics import knowledge
from morphdb.store import Store, schema
from morphdb.store.file import files
from morphdb.store.history import edits, forgetting
from morphdb.store.history.edits import Edit
from morphdb.store.queries import compounds, condensing, exchange, lexicon, validation
from morphdb.trees import cut_table, needs
from morphdb.trees.structure import Structures
from morphdb.trees.train import compile_cuts

File = str | os.PathLike[str]

HISTORY = "the history with its authors"
_TEXTS, _SENTENCES, _PINS, _QUEUE = "your texts", "the sentences to train on", "the pins", "the review queue"


def compact(store: Store, keep_changes: int | None, dry_run: bool) -> Compacted:
    if store.connection.in_transaction:
        raise InputError("`compact` cannot be part of a change")
    before = store.path.stat().st_size
    # No table gets a new revision: the knowledge is the same, so no cache or search index is out of date.
    with edits.transaction(store, keep=not dry_run, recorded=False) as edit:
        dropped = 0 if keep_changes is None else forgetting.forget(edit, keep_changes)
        kept, free = forgetting.changes_kept(store), exchange.free_bytes(store)
    if not dry_run:
        exchange.compact(store)
    return Compacted(dropped, kept, before, before - free if dry_run else store.path.stat().st_size)


def backup(store: Store, file: File, overwrite: bool, dry_run: bool, progress: Progress) -> Packed:
    with _copy(store, file, overwrite, dry_run, "backed up", progress) as copy:
        inside, private = lexicon.sources_to_pass_on(copy), _private(copy)
    return Packed(os.fspath(file), size_of(file, dry_run), inside, holds="all that this file holds", private=private)


def pack(
    store: Store,
    file: File,
    corpus: bool,
    history: bool,
    small: bool,
    overwrite: bool,
    dry_run: bool,
    progress: Progress,
    make_open: Callable[[Store, bool, Progress], list[str]] | None = None,
) -> Packed:
    """`make_open` changes the copy first, and names what it has left out."""
    if not small:
        store.require_whole("packing without `only='segment'`")
    with _copy(store, file, overwrite, dry_run, "packed", progress) as copy:
        left_out = make_open(copy, dry_run, progress) if make_open else []
        if not copy.condensed:
            progress("Leaving out what is private", 0, 0)
            with edits.unrecorded(copy) as edit:
                left_out += _leave_out(edit, corpus and not small, history and not small)
                if not (dry_run or exchange.has_rows(copy, schema.changes)):
                    _recompute(edit)
        inside, private = lexicon.sources_to_pass_on(copy), _private(copy)
        holds = "the open starter" if make_open else "the whole dictionary"
        holds = (
            f"only what cutting text needs of {holds}, with your words"
            if small
            else f"{holds}, with your edits and notes"
        )
        holds += f"; {_SENTENCES}" * exchange.has_rows(copy, schema.sentences)
        if small and not (copy.condensed or dry_run):
            condensing.condense(copy, needs.TABLES, needs.MODELS, progress)
    return Packed(os.fspath(file), size_of(file, dry_run), inside, tuple(left_out), (), holds, private)


def size_of(file: File, dry_run: bool) -> int:
    return 0 if dry_run else os.path.getsize(file)


def _private(copy: Store) -> tuple[str, ...]:
    tables = {_TEXTS: schema.passages, HISTORY: schema.changes, _PINS: schema.pins, _QUEUE: schema.candidates}
    return tuple(name for name, table in tables.items() if exchange.has_rows(copy, table))


def _leave_out(edit: Edit, corpus: bool, history: bool) -> list[str]:
    """Returns the names of those things that the file had."""
    had = {}
    if not corpus:
        had[_TEXTS] = exchange.drop_table(edit, schema.passages)
        had[_SENTENCES] = exchange.drop_table(edit, schema.sentences)
    if not history:
        had["the words that you added and removed"] = exchange.drop_removed_words(edit)  # which consults the history
        had[HISTORY] = exchange.drop_history(edit)
        had[_PINS] = exchange.drop_table(edit, schema.pins)
        had[_QUEUE] = exchange.drop_table(edit, schema.candidates)
    elif not corpus:
        exchange.drop_queued_sentences(edit)
    exchange.rename_texts(edit, text_names.public(exchange.texts(edit.store)))
    return [name for name, there in had.items() if there]


def _recompute(edit: Edit) -> None:
    """The stored results that still hold a withdrawn edit, of which a file without its history must have no trace."""
    for each in (*knowledge.PRECOMPUTED, *compounds.PRECOMPUTED):
        if each.holds_withdrawn_edits(edit.store):
            each.save(edit)
    if cut_table.holds_withdrawn_edits(edit.store):
        compile_cuts(edit, Structures(edit.store))


@contextmanager
def new_file(store: Store, file: File, overwrite: bool, dry_run: bool) -> Iterator[Path]:
    """The temporary file that becomes a copy of all or part of this one."""
    path = target(store, file)
    if store.connection.in_transaction:
        raise InputError("a copy cannot be written as part of a change")
    with files.new_file(path, overwrite, source=store.path, dry_run=dry_run) as temporary:
        yield temporary


@contextmanager
def _copy(store: Store, file: File, overwrite: bool, dry_run: bool, done: str, progress: Progress) -> Iterator[Store]:
    """A checked copy to work on, which is then compacted and given its name. A dry run's is thrown away."""
    with new_file(store, file, overwrite, dry_run) as temporary:
        progress("Copying", 0, 0)
        store.revisions()  # moves to the file that is there now
        store.connection.copy_to(temporary)
        with closing(Store(temporary)) as copy:
            copy.path = store.path  # for messages
            if dry_run:
                yield copy
                return
            progress("Checking the copy", 0, 0)
            flaws = chain(validation.damaged_models(copy), validation.wrong_types(copy))
            for flaw in chain(validation.damage(copy), map(": ".join, flaws)):
                raise StoreError(f"{store.path} was not {done}, since `morphdb check` finds it damaged: {flaw}")
            yield copy
            progress("Compacting the file", 0, 0)
            exchange.compact(copy)
