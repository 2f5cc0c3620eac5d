"""Importing, exporting, comparing, merging, packing and backing up."""

import os
from collections.abc import Mapping, Sequence
from io import BufferedIOBase

from morphdb.api.lexicon import Lexicon
from morphdb.errors import InputError
from morphdb.progress import Progress, silent
from morphdb.results.choices import ExportFormat, ImportFormat, PackPurpose, Sharing, Side
from morphdb.results.entries import Change
from morphdb.results.exchange import Compacted, Difference, Exported, Imported, Merged, Packed


class Exchange(Lexicon):
    def import_file(
        self,
        file: str | os.PathLike[str] | BufferedIOBase,
        *,
        format: ImportFormat | None = None,
        encoding: str | None = None,
        sheet: str | None = None,
        columns: str | Sequence[str] | None = None,
        source: str | None = None,
        credit: str | None = None,
        terms: str | None = None,
        sharing: Sharing | None = None,
        skip_bad: bool = False,
        overwrite: bool = False,
        dry_run: bool = False,
        progress: Progress = silent,
    ) -> Imported:
        """Imports a dictionary, spreadsheet, corpus or dump as one undoable change, recognising format and encoding.

        Its words become the user's own, unless `source` names them as a source; importing under that name again
        refreshes it. Bad rows raise `BadRowsError`, unless `skip_bad`. Words that the user removed, or edited
        since this file was last imported, stay as they are, unless `overwrite`. `sheet` names one of a workbook.
        `columns` names those of any table, as in `word,pinyin,gloss`. A dry run's result has a `preview` of the rows.
        `sharing` says whether the source may be passed on; a corpus may not, by default. Nor may Cilin, the Sinica
        Treebank and CKIP's affixes, which always become a source, unless `source` is `user`.
        """
        from morphdb.exchange import importing

        options = importing.Options(
            format, encoding, source, credit, terms, skip_bad, overwrite, dry_run, sheet, columns, sharing
        )
        return importing.import_file(self._store, file, options, progress)

    def export(
        self,
        file: str | os.PathLike[str] | BufferedIOBase,
        *,
        format: ExportFormat | None = None,
        mine: bool = False,
        source: str | None = None,
        words: Sequence[str] | None = None,
        query: str | None = None,
        title: str | None = None,
        restricted: bool = False,
        force: bool = False,
        dry_run: bool = False,
        progress: Progress = silent,
    ) -> Exported:
        """Writes the lexicon as a list, a spreadsheet or a dictionary for readers, or all content as a `jsonl` dump.

        The format follows the file's extension unless it is given. With `mine`, only what the user has said is
        written; with `source`, only what that source says; with `words`, only those; with `query`, only the matches of
        that search. An existing file is replaced once the new one is whole; a csv, tsv or xlsx file only with `force`.

        The formats for readers (`html`, `lift`, `yomitan`, `anki`, `pleco` and `cedict`) have a `title`, and hold whole
        entries: there `mine` and `source` only choose the words. They take nothing from a restricted source, unless it
        is the `source` or `restricted` is true. A dry run writes nothing, and gives the same `account`.
        """
        from morphdb.exchange import exporting
        from morphdb.store.queries import search

        keys = None if words is None else list(map(self._store.fold, [words] if isinstance(words, str) else words))
        if query is not None:
            matches = list(search.keys(self._store, query, related=self._related))
            keys = matches if keys is None else list(set(matches).intersection(keys))
        return exporting.export(
            self._store, file, format, mine, source, progress, keys, force, title, restricted, dry_run
        )

    def drop_source(self, name: str, *, dry_run: bool = False, progress: Progress = silent) -> Change | None:
        """Removes an imported source with all its rows, as one undoable change. The user's own edits stay."""
        from morphdb.exchange import sources

        return sources.drop(self._store, name, dry_run, progress)

    def diff(self, other: str | os.PathLike[str], *, progress: Progress = silent) -> list[Difference]:
        """How the user's edits differ from those in another knowledge file or dump, which is only read."""
        from morphdb.exchange import merging

        return merging.diff(self._store, other, progress)

    def merge(
        self,
        other: str | os.PathLike[str],
        *,
        prefer: Side | None = None,
        settle: Mapping[Difference, Side] | None = None,
        skip: str | Sequence[str | Difference] = (),
        dry_run: bool = False,
        progress: Progress = silent,
    ) -> Merged:
        """Takes the edits of another knowledge file or dump, as one undoable change.

        Each field comes from the file that changed it. Where both did, that is a conflict: it is reported and left as
        it is here. `settle` gives a side for some of the conflicts that `diff` or a dry run listed, and `prefer` one
        for all the others. A settled conflict does not come up again.

        `skip` declines all their edits to some words, or single edits that a dry run listed, with whatever cannot be
        taken without those. In later merges, in either direction, a declined edit is a conflict until it is settled.
        """
        from morphdb.exchange import merging

        skipped = [skip] if isinstance(skip, str | Difference) else list(skip)
        return merging.merge(self._store, other, prefer, settle or {}, skipped, dry_run, progress)

    def compact(self, keep_changes: int | None = None, *, dry_run: bool = False) -> Compacted:
        """Gives back the room that the file no longer uses. With `keep_changes`, it first drops all older changes.

        Those can then no longer be listed, undone or reverted. What they did stays, and `merge` works as before.
        """
        from morphdb.exchange import packing

        return packing.compact(self._store, keep_changes and int(keep_changes), dry_run)

    def backup(
        self,
        file: str | os.PathLike[str],
        *,
        overwrite: bool = False,
        dry_run: bool = False,
        progress: Progress = silent,
    ) -> Packed:
        """Writes a whole copy for the file's owner, with its texts and history. Others may go on editing meanwhile."""
        from morphdb.exchange import packing

        return packing.backup(self._store, file, overwrite, dry_run, progress)

    def pack(
        self,
        file: str | os.PathLike[str],
        *,
        corpus: bool = False,
        history: bool = False,
        only: PackPurpose | None = None,
        mine: bool = False,
        open: bool = False,
        overwrite: bool = False,
        dry_run: bool = False,
        progress: Progress = silent,
    ) -> Packed:
        """Writes a compact copy for others, which cuts and analyses as this file does but holds nothing private.

        `corpus` puts the user's texts and the stored sentences in, and `history` the changes, their authors, the pins,
        the review queue and the words that the user added and removed.

        With `only="segment"` it is a small read-only file that cuts text as this one does, and refuses other work.
        With `mine` it is a small dictionary: the words that the user has worked on and their morphemes, without what
        comes from restricted sources.
        With `open` the user's work is put on the open starter, which takes as long as `init`. The changes are left
        out, and the result names the pins whose answers change.

        A dry run writes nothing and takes seconds. It gives the same `account`, but for those pins.
        """
        from morphdb.exchange import packing

        if open and not mine:
            from morphdb.curation import pins
            from morphdb.starter.opening import make_open

            packed = packing.pack(
                self._store, file, corpus, history, bool(only), overwrite, dry_run, progress, make_open
            )
            if dry_run:
                return packed
            stored = pins.stored(self._store, kind=pins.SEGMENTATION if only else None)
            with type(self)(file, readonly=True) as copy:
                changed = [each for each in pins.broken(copy, stored) if each.found != pins.outcome(self, each.pin)]
            return packed._replace(changed_pins=tuple(changed))
        if not mine:
            return packing.pack(self._store, file, corpus, history, bool(only), overwrite, dry_run, progress)
        if corpus or history or only or open:
            raise InputError("a dictionary of your own words takes no `corpus`, `history`, `only` or `open`", "mine")
        from morphdb.starter import own_dictionary

        return own_dictionary.pack(self._store, file, self.analyze_all, overwrite, dry_run, progress)
