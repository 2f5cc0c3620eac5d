"""Everything known about one word, gathered from all areas."""

from morphdb.api.english import English
from morphdb.api.morphemes import Morphemes
from morphdb.api.profiles import Profiles
from morphdb.api.thesaurus import Thesaurus
from morphdb.errors import InputError, NotFoundError
from morphdb.results.dictionary import Headword
from morphdb.results.words import Word
from morphdb.text.checks import checked_word
from morphdb.text.classes import has_han

_AFFIX_FAMILY = 20  # the commonest words of an English affix that are shown


class Showing(Morphemes, English, Profiles, Thesaurus):
    def show(self, word: str) -> Word:
        """Everything known about a word. Raises `NotFoundError` if it has no entry."""
        word = word.strip()
        entry, chinese = self.entry(word), has_han(word)
        affix = not chinese and word != word.strip("-")
        family = [] if chinese else self.family(word, limit=_AFFIX_FAMILY if affix else None)
        if entry is None and not chinese:
            from morphdb.english.entries import entry_of

            entry = entry_of(self._store, word)
        if entry is None:
            raise NotFoundError(f"{word} has no entry")
        try:
            analysis = None if affix else self.analyze(word)
        except InputError:
            analysis = None
        return Word(
            entry=entry,
            analysis=analysis,
            structure=self.structure(word),
            tree=self.tree(word) if chinese else None,
            classes=self.word_classes(word),
            senses=self.head_senses(word),
            family=family,
            examples=self.examples(word) if chinese else [],
            history=self.log(word=word),
        )

    def proposed(self, word: str) -> Headword | None:
        """A Chinese word's headword with the reading and Traditional form that its parts suggest, listed or not.

        None if the stored ones have both. Nothing is stored: `define` with `pinyin` and `traditional` does that.
        """
        from morphdb.readings import proposing

        word = self._store.fold.visible(checked_word(word))
        return proposing.proposed(self._store, word, self.headwords(word))
