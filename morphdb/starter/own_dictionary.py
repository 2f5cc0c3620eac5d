"""Builds a small file of the words that the user has worked on, with their morphemes.

It has no models, so a source of its own states how the whole file divided each word, and which senses it guessed.
"""

import os
from collections.abc import Iterator, Sequence

from morphdb.errors import InputError
from morphdb.exchange import packing
from morphdb.exchange.destination import counted
from morphdb.progress import Progress, silent
from morphdb.readings import proposing
from morphdb.results.analysis import Morpheme
from morphdb.results.exchange import Packed
from morphdb.senses.family import Analyze
from morphdb.senses.ties import Ties
from morphdb.starter import build
from morphdb.store import DERIVED, Store, schema
from morphdb.store.history import edits
from morphdb.store.history.edits import Edit
from morphdb.store.names import IMPORTED, OPEN, WORD_PARTS
from morphdb.store.queries import excerpts, lexemes, lexicon
from morphdb.text.classes import has_han

_PARTS_RANK = 99  # above the starter's sources and below the imported ones

Division = tuple[list[str], str | None]  # a word's parts, and their relation


def pack(
    store: Store, file: packing.File, analyze: Analyze, overwrite: bool, dry_run: bool, progress: Progress
) -> Packed:
    store.require_whole("packing your own words")
    with packing.new_file(store, file, overwrite, dry_run) as temporary, build.built(temporary, {}, silent) as small:
        with store.snapshot(), edits.unrecorded(small) as edit:
            if not (own := lexicon.worked_on(store)):
                raise InputError("you have not added or edited any word yet, so the dictionary would be empty", "mine")
            divisions = _divisions(store, own, analyze, progress)
            keys = own | lexicon.listed_among(store, divisions)
            excerpts.copy(store, edit, keys)
            _state_divisions(edit, divisions)
            _state_guesses(store, edit, Ties(store, sorted(key for key in divisions if len(key) > 1)))
            unlisted = lexemes.many(store, own - lexicon.listed_among(small, own))  # but by a restricted source
            entry = schema.entries.c
            edit.replace_source(
                WORD_PARTS, (entry.key, entry.form), [(key, word.form) for key, word in unlisted.items()]
            )
        inside = lexicon.sources(small)
    left_out = ["all other words", "the models", "all texts", "the history"]
    if restricted := sorted(lexicon.restricted_sources(store) - {DERIVED}):
        left_out.append(f"what comes from {' and '.join(restricted)}")
    holds = (
        f"the words that you have worked on ({len(own):,}), with your notes, and their morphemes ({len(keys - own):,})"
    )
    return Packed(os.fspath(file), packing.size_of(file, dry_run), inside, tuple(left_out), holds=holds)


def _divisions(store: Store, words: set[str], analyze: Analyze, progress: Progress) -> dict[str, Division]:
    """Of the Chinese words, of their parts at any depth, and of the morphemes that their ties point to."""
    found: dict[str, Division] = {}
    while waiting := sorted(key for key in words - found.keys() if has_han(key)):
        for analysis in counted(analyze(waiting), "Finding the morphemes", len(waiting), progress):
            found.update(_below(analysis.word, analysis.morphemes, analysis.relation))
        words = excerpts.tied_parts(store, found)
    return found


def _below(key: str, parts: Sequence[Morpheme], relation: str | None) -> Iterator[tuple[str, Division]]:
    for part in parts:
        yield from _below(part.text, part.children, part.relation)
    yield key, ([part.text for part in parts] or [key], relation)


def _state_divisions(edit: Edit, divisions: dict[str, Division]) -> None:
    credit = "How morphdb listed, divided and tied these words when the dictionary was packed"
    edit.put(schema.sources, name=WORD_PARTS, kind=IMPORTED, rank=_PARTS_RANK, credit=credit, terms="MIT", sharing=OPEN)
    c = schema.labelled_compounds.c
    rows = (
        (key, "+".join(parts), relation)
        for key, (parts, relation) in divisions.items()
        if len(key) > 1 and "+" not in key and "".join(parts) == key
    )
    edit.replace_source(WORD_PARTS, (c.key, c.parts, c.relation), rows)


def _state_guesses(store: Store, edit: Edit, found: Ties) -> None:
    rows = []
    for key, pieces in found.pieces.items():
        word = proposing.with_reading(store, key, found.headwords.get(key, [])[:1])
        for piece in pieces:
            part = found.tie(key, word, piece)
            if part.guessed and part.headword and part.definition:
                rows.append((key, piece.start, piece.key, part.headword.id, part.definition.id))
    c = schema.ties.c
    edit.replace_source(WORD_PARTS, (c.key, c.start, c.part, c.headword, c.definition), rows)
