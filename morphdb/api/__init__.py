"""The public API. Each area adds its methods to `KnowledgeBase` from a module of its own.

Modules here import their analyzers inside the methods, so that a program pays only for what it calls.
"""

import os
from contextlib import suppress
from pathlib import Path

from morphdb.api.arguments import checking
from morphdb.api.batches import Batches
from morphdb.api.curation import Curation
from morphdb.api.exchange import Exchange
from morphdb.api.revising import Revising
from morphdb.api.showing import Showing
from morphdb.api.similar import Similar
from morphdb.api.tags import Tags
from morphdb.api.texts import Texts
from morphdb.api.training import Training
from morphdb.errors import InputError, StoreError
from morphdb.progress import Progress, silent


class KnowledgeBase(Curation, Exchange, Training, Showing, Tags, Revising, Texts, Similar, Batches):
    """An open knowledge file. Threads can share it, and it pickles as its path."""


def default_path() -> Path:
    """The per-user knowledge base."""
    from platformdirs import user_data_path

    return user_data_path("morphdb", appauthor=False) / "morphdb.sqlite"


@checking
def init(
    path: str | os.PathLike[str], *, empty: bool = False, open: bool = False, progress: Progress = silent
) -> KnowledgeBase:
    """Creates a knowledge file with the starter's content, or an empty one, and opens it. Never overwrites.

    With `open`, the starter has only openly licensed sources, so that anyone may pass the file on.
    """
    from morphdb.starter import build, ingredients

    if empty and open:
        raise InputError("an empty file has no starter; give `empty` or `open`, not both", "open")
    build.create(Path(path), {} if empty else ingredients.installed(open), progress)
    return KnowledgeBase(path)


@checking
def open(
    path: str | os.PathLike[str] | None = None, *, readonly: bool = False, progress: Progress = silent
) -> KnowledgeBase:
    """Opens `path`, else `$MORPHDB_DB`, else the per-user default, which is built on first use."""
    if path is None and not (path := os.environ.get("MORPHDB_DB")):
        path = default_path()
        if not path.exists():
            with suppress(OSError):  # `init` names the cause
                path.parent.mkdir(parents=True, exist_ok=True)
            try:
                init(path, progress=progress).close()
            except StoreError:
                if not path.exists():  # else a simultaneous first run finished sooner
                    raise
    return KnowledgeBase(path, readonly)
