"""Stores raw text files under a name, and reads them back. Neither holds more than a few passages in memory."""

import os
import re
from collections.abc import Iterable, Iterator
from itertools import count

from morphdb.errors import InputError, NotFoundError
from morphdb.formats import decoding
from morphdb.progress import Progress
from morphdb.store import Store
from morphdb.store.history.edits import Edit
from morphdb.store.queries import corpora, passages
from morphdb.store.queries.passages import Passage

MAX_NAME = 100
_SHORTEST, _LONGEST = 4000, 12_000  # characters of a passage, but for a file's last
_PASSAGE_ENDS = (re.compile(r"\n"), re.compile(r"[。！？]+[”’」』）]*"), re.compile(r"[，；、\s]"))  # the best first


def checked_name(name: str) -> str:
    if not 0 < len(name := name.strip()) <= MAX_NAME or not name.isprintable():
        raise InputError(f"the name of a corpus has 1 to {MAX_NAME} printable characters", "name")
    return name


def add(edit: Edit, corpus: str, source: decoding.Source, encoding: str | None, progress: Progress) -> str:
    """Stores a file, in place of any of that name in the corpus. Returns the name. A stream gets a new one."""
    if isinstance(source, str | os.PathLike):
        file = os.path.normpath(source).encode(errors="replace").decode()
    else:
        held = names(edit.store, corpus)
        file = next(name for number in count(1) if (name := f"input {number}") not in held)
    has_text, fold = False, edit.store.fold

    def numbered() -> Iterator[Passage]:
        nonlocal has_text
        start, line = 0, 1
        for text in _passages(decoding.blocks(source, encoding)):
            progress("Storing", start, 0)
            text = text.replace("\0", " ")  # SQLite would end the text at a NUL
            yield Passage(corpus, file, start, line, len(text), fold(text), text)
            start, line, has_text = start + len(text), line + text.count("\n"), has_text or not text.isspace()

    corpora.replace(edit, corpus, file, numbered())
    if not has_text:
        raise InputError(f"{decoding.name_of(source)} has no text", "files")
    return file


def _passages(blocks: Iterable[str]) -> Iterator[str]:
    rest = ""
    for block in blocks:
        rest += block
        while len(rest) > _LONGEST:
            ends = (pattern.search(rest, _SHORTEST, _LONGEST) for pattern in _PASSAGE_ENDS)
            end = next((found.end() for found in ends if found), _LONGEST)
            yield rest[:end]
            rest = rest[end:]
    if rest:
        yield rest


def names(store: Store, corpus: str) -> tuple[str, ...]:
    return next((each.files for each in corpora.listed(store) if each.name == corpus), ())


def drop(edit: Edit, corpus: str, file: str | None) -> None:
    passages.existing(edit.store, corpus)
    held = names(edit.store, corpus)
    if file is not None and (file := os.path.normpath(file)) not in held:
        raise NotFoundError(f"the corpus {corpus} has no file {file}; `morphdb corpus list {corpus}` shows its files")
    for each in held if file is None else [file]:
        corpora.replace(edit, corpus, each, ())


def lines(store: Store, corpus: str | None, progress: Progress) -> Iterator[str]:
    """The lines of one corpus or of all. A very long one comes in parts, which end where sentences do."""
    done, total = 0, sum(each.characters for each in corpora.listed(store) if corpus in (None, each.name))
    for passage in passages.read(store, corpus):
        progress("Reading the texts", done, total)
        yield from filter(None, passage.text.split("\n"))
        done += passage.size
