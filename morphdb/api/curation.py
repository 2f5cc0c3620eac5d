"""Growing the lexicon and keeping it right: discovery, review, pins and checks."""

import os
from collections.abc import Sequence
from io import BufferedIOBase

from morphdb.api.arguments import or_all
from morphdb.api.base import named
from morphdb.api.lexicon import Lexicon
from morphdb.errors import InputError, NotFoundError, ReadOnlyError
from morphdb.progress import Progress, silent
from morphdb.results.choices import PinKind, ReviewState
from morphdb.results.curation import Candidate, Discovery, Pinned, Problem
from morphdb.results.entries import Change
from morphdb.results.pins import Pin
from morphdb.store import CKIP
from morphdb.store.queries import passages
from morphdb.text.checks import checked_word, checked_words


class Curation(Lexicon):
    def discover(
        self,
        file: str | os.PathLike[str] | BufferedIOBase | None = None,
        *,
        corpus: str | None = None,
        limit: int = 100,
        min_frequency: int = 1,
        encoding: str | None = None,
        dry_run: bool = False,
        progress: Progress = silent,
    ) -> Discovery:
        """Finds the Chinese words of a text that the lexicon lacks, and queues the best `limit` for review.

        The text is a file, or the stored `corpus` of that name.
        They are ranked by how likely each is to be a word, and by frequency. Words that were rejected or removed are
        left out. With `dry_run` nothing is queued, and the file may be read-only.
        """
        from morphdb.curation import discovery, review
        from morphdb.formats import decoding
        from morphdb.texts import files

        if (file is None) == (corpus is None):
            raise InputError("give either a file or the name of a `corpus`", "file")
        if limit < 1:
            raise InputError(f"the limit must be 1 or more, not {limit}", "limit")
        if self.readonly and not dry_run:
            raise ReadOnlyError(f"{self.path} is open read-only; a dry run lists the words without queueing them")
        store = self._store
        if file is None:
            name, lines = f"the corpus {corpus}", files.lines(store, passages.existing(store, corpus), silent)
        else:
            name, lines = os.path.basename(decoding.name_of(file)), decoding.lines(file, encoding)
        found = discovery.discover(store, lines, limit, min_frequency, progress)
        found = [review.with_proposal(store, self.analyze, candidate) for candidate in found]
        if dry_run:
            return Discovery(found, None)
        with self._edit(f"queue the new words of {name}", reach=()) as edit:
            review.put(edit, found)
        return Discovery(found, edit.change)

    def candidates(
        self, containing: str = "", limit: int | None = 100, offset: int = 0, *, state: ReviewState | None = "pending"
    ) -> list[Candidate]:
        """The discovered words, the best first. `state` is `pending`, `accepted`, `rejected`, or None for all."""
        from morphdb.curation import review

        return review.listed(self._store, state, containing.strip(), or_all(limit), offset)

    def accept(
        self,
        words: str | Sequence[str],
        *,
        tag: str | None = None,
        category: str | None = None,
        semantic_class: str | None = None,
        spelling: str | None = None,
        type: str | None = None,
        segs: str | None = None,
        relation: str | None = None,
        pinyin: str | None = None,
        gloss: str | None = None,
    ) -> Change | None:
        """Adds queued words to the lexicon with their proposed tag and category, as one change.

        A field that is given corrects the proposal, and an empty one drops it. `spelling` corrects one word that
        was found with the wrong ends: it is rejected, and the right one is added. `type`, `segs` and `relation`
        correct its structure, as in `add`. A proposal that does not fit a correction is made anew.
        What the user has said of a word since it was queued outranks the proposal.
        The proposed class is only a guess, which `analyze` goes on making: it is stored if you give it.
        """
        from morphdb.curation import review

        store, words = self._store, _listed(words)
        for field, value in (("spelling", spelling), ("pinyin", pinyin), ("gloss", gloss)):
            if value is not None and len(words) != 1:
                raise InputError(f"a {field} is for one word at a time", field)
        summary = f"accept {named(words)}" + (f" as {spelling}" if spelling else "")
        with self._edit(summary, [spelling] if spelling else words, reach=()) as edit:
            for candidate in [review.existing(store, word) for word in words]:
                word = checked_word(spelling or candidate.word)
                misspelled = self._store.fold(word) != self._store.fold(candidate.word)
                review.set_state(edit, candidate.word, review.REJECTED if misspelled else review.ACCEPTED)
                if type or segs or relation or semantic_class or tag:
                    self.add(word, type=type, segs=segs, relation=relation, semantic_class=semantic_class, tag=tag)
                other = (category and category != candidate.category) or (tag and tag != candidate.tag)
                if misspelled or other or segs or relation or semantic_class:  # so propose the other fields anew
                    shown = None if category or tag or not review.suits(store, candidate) else candidate.tag
                    candidate = review.with_proposal(
                        store, self.analyze, candidate._replace(word=word, tag=shown), category
                    )
                candidate = review.without_user_fields(store, candidate)
                self.add(
                    word,
                    tag=candidate.tag if tag is None else tag,
                    category=candidate.category if category is None else category,
                    semantic_class=semantic_class,
                    pinyin=pinyin,
                    gloss=gloss,
                )
        return edit.change

    def reject(self, words: str | Sequence[str]) -> Change | None:
        """Marks strings as no words, queued or not: `discover` never proposes them again."""
        from morphdb.curation import review

        words = _listed(words)
        with self._edit(f"reject {named(words)}", words, reach=()) as edit:
            for word in words:
                if (found := review.find(self._store, word)) and found.state == review.ACCEPTED and self.entry(word):
                    raise InputError(f"{word} was accepted; `morphdb remove {word}` takes it out again", "words")
                review.set_state(edit, word, review.REJECTED)
        return edit.change

    def requeue(self, words: str | Sequence[str]) -> Change | None:
        """Puts rejected words back in the queue."""
        from morphdb.curation import review

        words = _listed(words)
        with self._edit(f"requeue {named(words)}", words, reach=()) as edit:
            for word in words:
                review.set_state(edit, review.existing(self._store, word).word, review.PENDING)
        return edit.change

    def pin(self, text: str, words: Sequence[str] | None = None, *, profile: str | None = None) -> Pinned:
        """Records the right segmentation of a text, which `check` and later edits are held to.

        It is `words`; without them, the words between the text's spaces; without spaces, today's cut.
        A pin changes no analysis, and may be one that does not hold yet.
        """
        from morphdb.curation import pins

        return self._put_pin(pins.of_segmentation(self, text, words, profile))

    def pin_analysis(
        self,
        word: str,
        morphemes: Sequence[str] | None = None,
        *,
        category: str | None = None,
        relation: str | None = None,
        semantic_class: str | None = None,
    ) -> Pinned:
        """Records the right analysis of a word: its top-level morphemes, and the other fields that are given.

        The morphemes may also be written in the word, as in `攝影+展`. Without any, today's analysis is pinned,
        with the given fields in place of its own.
        """
        from morphdb.compounds.tables import relations
        from morphdb.curation import pins
        from morphdb.editing import thesaurus
        from morphdb.editing.tags import checked_tags

        if relation and relation not in relations(self._store):
            raise InputError(
                f"{relation} is not a relation; choose from {', '.join(relations(self._store))}", "relation"
            )
        pin = pins.of_analysis(self, word, morphemes)
        return self._put_pin(
            pin._replace(
                category=checked_tags(self._store, CKIP, [category])[0] if category else pin.category,
                relation=relation or pin.relation,
                semantic_class=thesaurus.existing(self._store, semantic_class)
                if semantic_class
                else pin.semantic_class,
            )
        )

    def pins(self, containing: str = "", limit: int | None = 100, offset: int = 0) -> list[Pin]:
        """The pins whose text holds `containing`, in either script. A `limit` of None gives all."""
        from morphdb.curation import pins

        return pins.stored(self._store, containing, or_all(limit), offset)

    def unpin(self, text: str, *, kind: PinKind | None = None, profile: str | None = None) -> Change | None:
        """Removes the pins of a text: all, or those of one `kind` (`segmentation`, `analysis`) or `profile`."""
        from morphdb.curation import pins

        with self._edit(f"unpin {text}", reach=()) as edit:
            if not pins.remove(edit, text, kind, profile):
                raise NotFoundError(f"{text} has no such pin")
        return edit.change

    def check(self, *, data: bool = True, editorial: bool = False, progress: Progress = silent) -> list[Problem]:
        """Runs every pin again and, unless `data` is off, validates the tables. Empty if all is well.

        With `editorial` it lists doubts about the user's own entries instead, such as a reading that does not fit.
        """
        from morphdb.curation import checks
        from morphdb.curation import editorial as doubts

        if not editorial:
            return checks.run(self._store, self, data, progress)
        with self._store.frozen() as store:
            return list(doubts.run(store, progress))

    def _put_pin(self, pin: Pin) -> Pinned:
        from morphdb.curation import pins

        found = pins.outcome(self, pin)
        with self._edit(f"pin {pin.answer}", reach=()) as edit:
            pins.put(edit, pin)
        return Pinned(edit.change, pin, None if found == pin.answer else found)


def _listed(words: str | Sequence[str]) -> list[str]:
    if not (found := checked_words(words)):
        raise InputError("no word is given", "words")
    return found
