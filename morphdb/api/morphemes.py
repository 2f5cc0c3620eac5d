"""Morphemes: the parts of a word tied to their headwords, and the words that a morpheme builds."""

from collections.abc import Iterator
from itertools import islice

from morphdb.api.dictionary import Dictionary
from morphdb.errors import InputError, NotFoundError
from morphdb.results.dictionary import Headword
from morphdb.results.entries import Change
from morphdb.results.morphemes import MorphemeUse, Part, Relative
from morphdb.text import checks
from morphdb.text.classes import has_han


class Morphemes(Dictionary):
    def parts(self, word: str, *, pinyin: str | None = None) -> list[Part]:
        """A Chinese word's parts, each before its own parts, and each tied to the headword that it is.

        They are those of the word's usual headword, unless its spelling or `pinyin` chooses another.
        """
        from morphdb.compounds import ties

        if not has_han(word := checks.checked_word(word)):
            return []
        chosen = self._named(word, pinyin) if pinyin else self.headwords(word)
        found = ties.parts(self._store, self.analyze(word), chosen[0] if chosen else None)
        if not any(part.own for part in found):
            return found
        from morphdb.dictionary.ties import author

        return [part._replace(tied_by=author(self._store, word, part)) if part.own else part for part in found]

    def tie(
        self,
        word: str,
        part: str,
        *,
        pinyin: str | None = None,
        traditional: str | None = None,
        sense: int | None = None,
        at: int | None = None,
        remove: bool = False,
        dry_run: bool = False,
    ) -> Change | None:
        """Says which headword a part of a word is and, with `sense`, which of its definitions.

        The part's spelling, `pinyin` and `traditional` choose the headword. Where the word has the part twice, `at`
        is the number of the character at which the one that is meant starts. `remove` takes a correction back.
        """
        from morphdb.dictionary import ties

        word, part = checks.checked_word(word), checks.checked_word(part)
        with self._edit(f"untie {part} in {word}", [word], dry_run) as edit:
            if self.entry(word) is None:
                raise NotFoundError(f"{word} has no entry")
            found = ties.named(self._store, word, self.parts(word), part, at)
            if remove:
                ties.take_back(edit, word, found)
            else:
                edit.summary = (
                    f"tie {part} in {word} to {ties.put(edit, word, found, part, pinyin, traditional, sense)}"
                )
        return edit.change

    def family(self, word: str, *, pinyin: str | None = None, limit: int | None = None) -> list[str]:
        """The words that are built with a morpheme, the commonest first. `relatives` tells more of each.

        In English they are the known words with the same stem, and the word itself is among them: happy, happiness,
        unhappy. An unknown word has no family.
        """
        return [each.word for each in self.relatives(word, pinyin=pinyin, limit=limit)]

    def relatives(
        self, morpheme: str, *, pinyin: str | None = None, sense: int | None = None, limit: int | None = None
    ) -> list[Relative]:
        """The words that are built with a morpheme, the commonest first, with its position and relation in each.

        A Traditional spelling or `pinyin` keeps to one headword: 行 háng gives 银行 and not 旅行. `sense` keeps to the
        words that you have tied to one definition. Transliterations are left out.
        """
        morpheme = morpheme.strip()
        if not has_han(morpheme):
            if pinyin or sense is not None:
                raise InputError(f"{morpheme} is not Chinese, so it takes no `pinyin` or `sense`", "pinyin")
            return list(islice(self._english_relatives(morpheme), limit))
        from morphdb.compounds import family

        key = self._store.fold(morpheme)
        chosen = self._named(morpheme, pinyin) if pinyin or key != morpheme.lower() else []
        found = family.relatives(self._store, key, chosen or None, self.analyze_all)
        return list(islice((each for each in found if sense in (None, each.sense)), limit))

    def _named(self, word: str, reading: str | None) -> list[Headword]:
        """The headwords that a spelling and a reading may mean. Given a reading, there must be one."""
        from morphdb.dictionary import choosing

        name = choosing.Name.of(
            self._store.fold(word), word, reading=reading and choosing.strict_reading(reading, word)
        )
        return (choosing.existing if reading else choosing.matching)(self.headwords(name.key), name)

    def _english_relatives(self, word: str) -> Iterator[Relative]:
        from morphdb.english.family import family
        from morphdb.results.english import STEM

        for each in self.analyze_all(family(self._store, word)):
            first, last = (morpheme.tag == STEM for morpheme in (each.morphemes[0], each.morphemes[-1]))
            whole = len(each.morphemes) == 1 or (first and last)
            position = "whole" if whole else "first" if first else "last" if last else "middle"
            yield Relative(each.word, position, "+".join(morpheme.text for morpheme in each.morphemes))  # type: ignore[arg-type]

    def morpheme_use(self, morpheme: str) -> MorphemeUse | None:
        """Whether a Chinese morpheme is bound, and how productive it is. None for what is no morpheme."""
        from morphdb.compounds import family

        return family.use(self._store, self._store.fold(morpheme.strip())) if has_han(morpheme) else None
