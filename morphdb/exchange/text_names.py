"""The names of the user's texts outside their file. Inside it a text has its path, which is nobody else's business."""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from itertools import chain, count
from pathlib import PureWindowsPath

from morphdb.store import Store, schema
from morphdb.store.history import contents
from morphdb.store.history.contents import Row

Text = tuple[str, str]  # a corpus and a file; a passage's row starts with them


def public(texts: Iterable[Text]) -> dict[Text, str]:
    """A new name for each text whose path leaves the working folder: its file's name, numbered if that is taken."""
    paths = {text: PureWindowsPath(text[1]) for text in sorted(set(texts))}  # which reads either kind of slash
    outside = {text: path.name for text, path in paths.items() if path.anchor or ".." in path.parts}
    taken, names = paths.keys() - outside.keys(), {}
    for text, name in outside.items():
        names[text] = _free(text[0], name, taken)
        taken.add((text[0], names[text]))
    return names


def _free(corpus: str, name: str, taken: Container[Text]) -> str:
    names = chain([name], (f"{name} ({number})" for number in count(2)))
    return next(each for each in names if (corpus, each) not in taken)


def without_paths(passages: Sequence[Row]) -> list[Row]:
    return _renamed(passages, public(row[:2] for row in passages))


def arriving(store: Store, passages: Sequence[Row], overwrite: bool) -> list[Row]:
    """A dump's passages, named for this file. A text that it has already keeps its name here, and no other gets it."""
    held, theirs = _contents(contents.rows(store, schema.passages.name)), _contents(passages)
    unmatched = defaultdict(list)
    for text, content in held.items():
        if theirs.get(text) != content:
            unmatched[text[0], content].append(text[1])
    taken, names = {*held, *theirs}, {}
    for text, content in theirs.items():
        if held.get(text) == content:
            continue
        if same := unmatched[text[0], content]:
            names[text] = same.pop()
        elif text in held and not overwrite:
            names[text] = _free(*text, taken)
            taken.add((text[0], names[text]))
    return _renamed(passages, names)


def _contents(passages: Iterable[Row]) -> dict[Text, frozenset[Row]]:
    found = defaultdict(set)
    for row in passages:
        found[row[:2]].add(row[2:])
    return {text: frozenset(rows) for text, rows in found.items()}


def _renamed(passages: Sequence[Row], names: dict[Text, str]) -> list[Row]:
    return [(row[0], names.get(row[:2], row[1]), *row[2:]) for row in passages]
