"""Writes a compact copy of the file to ship."""

import os
from contextlib import closing
from itertools import chain

from morphdb.errors import InputError, StoreError
from morphdb.exchange.output_files import target
from morphdb.progress import Progress
from morphdb.results.exchange import Packed
from morphdb.store import Store
from morphdb.store.file import files
from morphdb.store.history import edits
from morphdb.store.queries import condensing, exchange, lexicon, validation
from morphdb.trees import needs


def pack(
    store: Store,
    file: str | os.PathLike[str],
    corpus: bool,
    history: bool,
    small: bool,
    overwrite: bool,
    progress: Progress,
) -> Packed:
    path = target(store, file)
    if store.connection.in_transaction:
        raise InputError("packing cannot be part of a change")
    if not small:
        store.require_whole("packing without `only='segment'`")
    with files.new_file(path, overwrite) as temporary:
        progress("Copying", 0, 0)
        store.revisions()  # moves to the file that is there now
        store.connection.copy_to(temporary)
        with closing(Store(temporary)) as copy:
            progress("Checking the copy", 0, 0)
            copy.path = store.path  # for the message
            flaws = chain(validation.damaged_models(copy), validation.wrong_types(copy))
            for flaw in chain(validation.damage(copy), map(": ".join, flaws)):
                raise StoreError(f"{store.path} was not packed, since `morphdb check` finds it damaged: {flaw}")
            if not copy.condensed:
                with edits.unrecorded(copy) as edit:
                    if small or not history:
                        exchange.drop_history(edit)
                    if not corpus:
                        exchange.drop_corpus(edit)
            inside = lexicon.sources(copy)
            if small and not copy.condensed:
                condensing.condense(copy, needs.TABLES, needs.MODELS, progress)
            progress("Compacting the file", 0, 0)
            exchange.compact(copy)
    return Packed(os.fspath(file), path.stat().st_size, inside)
