"""The user's own texts: storing them, concordances, frequencies and keywords."""

import os
from collections.abc import Sequence
from io import BufferedIOBase

from morphdb.api.arguments import check, or_all
from morphdb.api.base import named
from morphdb.api.segmenting import Segmenting
from morphdb.errors import InputError
from morphdb.progress import Progress, silent
from morphdb.results.choices import ContextSide
from morphdb.results.entries import Change
from morphdb.results.texts import ConcordanceLine, Corpus, Keyword, WordCount
from morphdb.store.queries import passages

File = str | os.PathLike[str] | BufferedIOBase


class Texts(Segmenting):
    def corpora(self) -> list[Corpus]:
        """The corpora of the user's own texts."""
        from morphdb.store.queries import corpora

        return corpora.listed(self._store)

    def add_corpus(
        self,
        files: File | Sequence[File],
        name: str,
        *,
        encoding: str | None = None,
        dry_run: bool = False,
        progress: Progress = silent,
    ) -> Change | None:
        """Stores raw text files in the corpus `name`, which is created if need be, as one change.

        A file that the corpus has under the same path is replaced. The texts change no analysis: they are what
        `concordance`, `frequencies`, `discover` and `examples` read.
        """
        from morphdb.store.queries import corpora
        from morphdb.texts import files as stored

        store, name = self._store, stored.checked_name(name)
        given = [files] if isinstance(files, str | os.PathLike | BufferedIOBase) else list(files)
        if not given:
            raise InputError("no file is given", "files")
        for file in given:
            check("files", File, file)
        with corpora.spilling(store), self._edit("", dry_run=dry_run, reach=()) as edit:
            held = stored.names(store, name)
            added = [stored.add(edit, name, file, encoding, progress) for file in given]
            edit.summary = f"add {named([os.path.basename(file) for file in added])} to the corpus {name}"
            if replaced := set(added).intersection(held):
                edit.summary += f" (files replaced: {len(replaced):,})"
        return edit.change

    def drop_corpus(self, name: str, file: str | None = None, *, dry_run: bool = False) -> Change | None:
        """Removes a corpus, or one file of it. The history keeps the text, for `undo`."""
        from morphdb.store.queries import corpora
        from morphdb.texts import files as stored

        summary = f"drop {f'{os.path.basename(file)} from ' if file else ''}the corpus {name.strip()}"
        with corpora.spilling(self._store), self._edit(summary, dry_run=dry_run, reach=()) as edit:
            stored.drop(edit, name.strip(), file)
        return edit.change

    def concordance(
        self,
        pattern: str,
        corpus: str | None = None,
        *,
        tag: str | None = None,
        sort: ContextSide | None = None,
        width: int = 15,
        limit: int | None = 50,
        profile: str | None = None,
        progress: Progress = silent,
    ) -> list[ConcordanceLine]:
        """A word in its contexts, in one corpus or in all, as the lexicon cuts them now and in either script.

        The pattern is a word, a wildcard (`*机`, `电?`), a tag (`tag:nr`), or both (`制服/v`). `width` is the number of
        characters on each side. Lines come in the order of the texts, or are sorted by their `left` or `right`
        context. A `limit` of None gives all.

        A string that has no entry, or that is split even when it stands alone, is found however it is cut.
        """
        from morphdb.texts import concordance, patterns

        corpus = passages.existing(self._store, corpus)
        self.cut("", profile)  # refuses an unknown profile
        wanted = patterns.as_string(
            self._store, patterns.parse(self._store, pattern, tag), lambda it: self.cut(it, profile)
        )
        finder = concordance.Finder(self._store, self, wanted, profile, progress)
        return concordance.lines(finder, corpus, sort, width, or_all(limit))

    def frequencies(
        self,
        corpus: str | None = None,
        *,
        tag: str | None = None,
        limit: int | None = 50,
        profile: str | None = None,
        progress: Progress = silent,
    ) -> list[WordCount]:
        """The words of one corpus or of all, the commonest first. A `limit` of None gives all.

        Both scripts count together, and punctuation not at all. `tag`, or several between commas, counts only those.
        """
        from morphdb.texts import files as stored
        from morphdb.texts import frequencies, patterns

        store = self._store
        lines = stored.lines(store, passages.existing(store, corpus), progress)
        counts = frequencies.counted(store, self, lines, profile, patterns.with_own_tags(store, tag or ""))
        return frequencies.commonest(counts)[:limit]

    def keywords(
        self,
        corpus: str | None = None,
        *,
        tag: str | None = None,
        limit: int | None = 50,
        profile: str | None = None,
        progress: Progress = silent,
    ) -> list[Keyword]:
        """The words that mark a corpus out from the starter's, by log-likelihood. The rest is as in `frequencies`."""
        from morphdb.texts import files as stored
        from morphdb.texts import frequencies, patterns

        store = self._store
        lines = stored.lines(store, passages.existing(store, corpus), progress)
        tags = patterns.with_own_tags(store, tag or "")
        reference = frequencies.reference(store, self, profile, tags, progress)
        found = frequencies.keywords(frequencies.counted(store, self, lines, profile, tags), reference)
        return found[:limit]
