"""Writes compact copies of the file: a whole one for its owner, and one for others without what is private."""

import os
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from itertools import chain
from pathlib import Path

from morphdb.errors import InputError, StoreError
from morphdb.exchange import text_names
from morphdb.exchange.output_files import target
from morphdb.progress import Progress
from morphdb.results.exchange import Packed
from morphdb.semantics import knowledge
from morphdb.store import Store, schema
from morphdb.store.file import files
from morphdb.store.history import edits
from morphdb.store.history.edits import Edit
from morphdb.store.queries import compounds, condensing, exchange, lexicon, validation
from morphdb.trees import cut_table, needs
from morphdb.trees.structure import Structures
from morphdb.trees.train import compile_cuts

File = str | os.PathLike[str]


def backup(store: Store, file: File, overwrite: bool, progress: Progress) -> Packed:
    with _copy(store, file, overwrite, "backed up", progress) as copy:
        inside = lexicon.sources(copy)
    return Packed(os.fspath(file), os.path.getsize(file), inside)


def pack(
    store: Store,
    file: File,
    corpus: bool,
    history: bool,
    small: bool,
    overwrite: bool,
    progress: Progress,
    rebuild: Callable[[Store, Progress], list[str]] | None = None,
) -> Packed:
    """`rebuild` changes the copy first, and names what it has left out."""
    if not small:
        store.require_whole("packing without `only='segment'`")
    with _copy(store, file, overwrite, "packed", progress) as copy:
        left_out = rebuild(copy, progress) if rebuild else []
        if not copy.condensed:
            progress("Leaving out what is private", 0, 0)
            with edits.unrecorded(copy) as edit:
                left_out += _leave_out(edit, corpus and not small, history and not small)
        inside = lexicon.sources(copy)
        if small and not copy.condensed:
            condensing.condense(copy, needs.TABLES, needs.MODELS, progress)
    return Packed(os.fspath(file), os.path.getsize(file), inside, tuple(left_out))


def _leave_out(edit: Edit, corpus: bool, history: bool) -> list[str]:
    """Returns the names of those things that the file had."""
    had = {}
    if not corpus:
        had["your texts"] = exchange.drop_table(edit, schema.passages)
        had["the sentences to train on"] = exchange.drop_table(edit, schema.sentences)
    if not history:
        had["the words that you added and removed"] = exchange.drop_removed_words(edit)  # which consults the history
        had["the history with its authors"] = exchange.drop_history(edit)
        had["the pins"] = exchange.drop_table(edit, schema.pins)
        had["the review queue"] = exchange.drop_table(edit, schema.candidates)
        for each in (*knowledge.PRECOMPUTED, *compounds.PRECOMPUTED):
            if each.holds_withdrawn_edits(edit.store):
                each.save(edit)
        if cut_table.holds_withdrawn_edits(edit.store):
            compile_cuts(edit, Structures(edit.store))
    elif not corpus:
        exchange.drop_queued_sentences(edit)
    exchange.rename_texts(edit, text_names.public(exchange.texts(edit.store)))
    return [name for name, there in had.items() if there]


@contextmanager
def new_file(store: Store, file: File, overwrite: bool) -> Iterator[Path]:
    """The temporary file that becomes a copy of all or part of this one."""
    path = target(store, file)
    if store.connection.in_transaction:
        raise InputError("a copy cannot be written as part of a change")
    with files.new_file(path, overwrite, source=store.path) as temporary:
        yield temporary


@contextmanager
def _copy(store: Store, file: File, overwrite: bool, done: str, progress: Progress) -> Iterator[Store]:
    """A checked copy to work on, which is then compacted and given its name."""
    with new_file(store, file, overwrite) as temporary:
        progress("Copying", 0, 0)
        store.revisions()  # moves to the file that is there now
        store.connection.copy_to(temporary)
        with closing(Store(temporary)) as copy:
            progress("Checking the copy", 0, 0)
            copy.path = store.path  # for the message
            flaws = chain(validation.damaged_models(copy), validation.wrong_types(copy))
            for flaw in chain(validation.damage(copy), map(": ".join, flaws)):
                raise StoreError(f"{store.path} was not {done}, since `morphdb check` finds it damaged: {flaw}")
            yield copy
            progress("Compacting the file", 0, 0)
            exchange.compact(copy)
