"""Morphemes: the sense of each part of a word, and the words that a morpheme builds."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING

from morphdb.api.arguments import or_all
from morphdb.api.base import named
from morphdb.api.dictionary import Dictionary
from morphdb.errors import InputError, NotFoundError
from morphdb.results.analysis import Analysis
from morphdb.results.choices import PartPosition
from morphdb.results.dictionary import Headword
from morphdb.results.entries import Change
from morphdb.results.morphemes import MorphemeUse, Part, Relative, SenseFamily
from morphdb.text import checks
from morphdb.text.classes import has_han

if TYPE_CHECKING:
    from morphdb.senses.family import Member


class Morphemes(Dictionary):
    def parts(self, word: str, *, pinyin: str | None = None) -> list[Part]:
        """A word's parts, each before its own parts, with the headword and the sense that it has there.

        They are those of the word's usual headword, unless its spelling or `pinyin` chooses another. The word need
        not be listed. Where nobody has tied a part, its sense is guessed from the rest of its family. An English
        word's parts are its morphemes: an affix has its headword, such as -ness, and the sense that fits its base.
        """
        from morphdb.readings import proposing
        from morphdb.senses import ties

        if not has_han(word := checks.checked_word(word)):
            from morphdb.english.parts import Ties

            found = Ties(self._store).parts(word)
        else:
            chosen = self._named(word, pinyin) if pinyin else self.headwords(word)
            found = ties.parts(self._store, word, proposing.with_reading(self._store, word, chosen))
        if not any(part.own for part in found):
            return found
        from morphdb.dictionary.ties import author

        return [part._replace(tied_by=author(self._store, word, part)) if part.own else part for part in found]

    def tie(
        self,
        word: str | Sequence[str],
        part: str,
        *,
        pinyin: str | None = None,
        traditional: str | None = None,
        headword: int | None = None,
        sense: int | None = None,
        at: int | None = None,
        exclude: bool = False,
        remove: bool = False,
        dry_run: bool = False,
    ) -> Change | None:
        """Says which headword a part of some words is and, with `sense`, which of its definitions.

        `word` is a word, a list, or a pattern such as `*战斗机`, which stands for its matches in the part's family.
        The part's spelling, `pinyin` and `traditional` choose the headword, or else its id as `headword`. Write an
        English affix with its hyphen; an English word that is only in the word list gets an entry. Where a word has
        the part twice, `at` is the number of the character at which the one that is meant starts. `exclude` says that
        it is no morpheme in these words, which then leave its family. `remove` takes a correction back.
        """
        from morphdb.dictionary import ties
        from morphdb.dictionary.writer import list_orphans

        given, part = [word] if isinstance(word, str) else list(word), checks.checked_word(part)
        if not (given := [checks.checked_word(each) for each in given]):
            raise InputError("name at least one word", "word")
        if (exclude or remove) and (exclude == remove or pinyin or traditional or (headword, sense) != (None, None)):
            raise InputError(f"`{'exclude' if exclude else 'remove'}` takes nothing to set", "remove")
        words = list(dict.fromkeys(each for text in given for each in self._matches(text, part, remove)))
        with self._edit(f"untie {part} in {named(words)}", words, dry_run) as edit:
            found = {each: ties.named(self._store, each, it, part, at) for each, it in self._bare_parts(words, part)}
            meant, definition = None, None
            if exclude:
                edit.summary = f"exclude {named(words)} from the family of {part}"
            elif not remove:
                named_parts = (ties.named(self._store, each, self.parts(each), part, at) for each in words)
                current = (it.headword for each in named_parts for it in each)
                meant, definition = ties.meant(self._store, part, current, pinyin, traditional, headword, sense)
                edit.summary = f"tie {part} in {named(words)} to {meant.name}" + (f" sense {sense}" if sense else "")
            if remove:
                for each, parts in found.items():
                    ties.take_back(edit, each, parts)
            else:
                ties.put(edit, [(each, it, meant, definition) for each, parts in found.items() for it in parts])
            if not has_han(part):
                list_orphans(edit, [self._store.fold(each) for each in words])
        return edit.change

    def _bare_parts(self, words: list[str], part: str) -> Iterator[tuple[str, list[Part]]]:
        """Each word with its parts. Chinese ones come without senses, since guessing them all would be slow."""
        from morphdb.senses.ties import Ties

        fold = self._store.fold
        pieces = Ties(self._store, [fold(each) for each in words if has_han(each)], fold(part)).pieces
        for word in words:
            if has_han(word):
                yield word, [Part(it.key, it.start, None) for it in pieces[fold(word)]]
            else:
                yield word, self.parts(word)

    def _matches(self, text: str, part: str, own: bool) -> list[str]:
        """With `own`, a pattern stands for the words that the user has tied, which may have left the family."""
        from fnmatch import fnmatchcase

        from morphdb.english.entries import entry_of
        from morphdb.store import USER
        from morphdb.store.queries import ties

        if not {*"*?"} & {*text}:
            if self.entry(text) is None and (has_han(text) or entry_of(self._store, text) is None):
                raise NotFoundError(f"{text} has no entry")
            return [text]
        fold = self._store.fold
        rows = ties.of_part(self._store, fold(part)).values()
        words = [row.key for row in rows if row.source == USER] if own else self.family(part)
        if not (found := [each for each in words if fnmatchcase(fold(each), fold(text).replace("[", "[[]"))]):
            raise NotFoundError(
                f"no word {'that you have tied to' if own else 'in the family of'} {part} matches {text}"
            )
        return found

    def family(self, word: str, *, pinyin: str | None = None, limit: int | None = None) -> list[str]:
        """The words that are built with a morpheme, the commonest first. `relatives` tells more of each.

        In English they are the known words with the same stem, and the word itself is among them: happy, happiness,
        unhappy. An unknown word has no family. Write an English affix with its hyphen: un-, -ness.
        """
        return [each.word for each in self.relatives(word, pinyin=pinyin, limit=limit, relations=False)]

    def relatives(
        self,
        morpheme: str,
        *,
        pinyin: str | None = None,
        sense: int | None = None,
        position: PartPosition | None = None,
        guessed: bool = False,
        limit: int | None = None,
        relations: bool = True,
    ) -> list[Relative]:
        """The words that are built with a morpheme, the commonest first, with its position and sense in each.

        A Traditional spelling or `pinyin` keeps to one headword: 行 háng gives 银行 and not 旅行. `sense` keeps to
        one definition, of the usual headword unless you chose another. `guessed` gives only the words whose sense is
        a guess, the least sure first. Phrases, names and transliterations are left out. Each `relation` takes an
        analysis of its word, which `relations=False` spares.
        """
        morpheme = morpheme.strip()
        if not has_han(morpheme):
            return list(islice(self._english_relatives(morpheme, pinyin, sense, position, guessed), limit))
        from morphdb.senses import family

        _, found = self._members(morpheme, pinyin, sense, position, guessed)
        return family.with_relations(list(islice(found, limit)), self._with_relations if relations else None)

    def family_by_sense(
        self,
        morpheme: str,
        *,
        pinyin: str | None = None,
        sense: int | None = None,
        position: PartPosition | None = None,
        guessed: bool = False,
        limit: int | None = None,
        relations: bool = True,
    ) -> list[SenseFamily]:
        """The `relatives` of a morpheme in a group for each of its senses. `limit` holds for each group."""
        from morphdb.senses import family

        if not has_han(morpheme := morpheme.strip()):
            from morphdb.english.family import by_sense

            words = list(self._english_relatives(morpheme, pinyin, sense, position, guessed))
            groups = by_sense(next(iter(self.headwords(morpheme)), None), words, limit)
        else:
            listed, found = self._members(morpheme, pinyin, sense, position, guessed)
            groups = family.by_sense(listed, found, limit, self._with_relations if relations else None)
        return [each for each in groups if each.size or not (sense or position or guessed)]

    def commonest_words(self, morpheme: str, limit: int | None = 6) -> dict[tuple[int | None, int | None], list[str]]:
        """The commonest words that are tied to each sense of a morpheme, by the ids of headword and definition.

        Yours come first. It leaves out guesses, so it is much quicker than `family_by_sense`.
        """
        from morphdb.senses import family

        return family.commonest(self._store, self._store.fold(morpheme.strip()), or_all(limit))

    def _english_relatives(
        self, morpheme: str, reading: str | None, sense: int | None, position: str | None, guessed: bool
    ) -> Iterable[Relative]:
        from morphdb.english.family import relatives

        if reading:
            raise InputError(f"{morpheme} is not Chinese, so it takes no `pinyin`", "pinyin")
        if sense is not None:
            from morphdb.dictionary.defining import numbered

            numbered(next(iter(self.headwords(morpheme)), Headword(morpheme, morpheme)), sense)
        found = (it for it in relatives(self._store, morpheme) if sense in (None, it.sense))
        found = (it for it in found if position in (None, it.position))
        return sorted((it for it in found if it.guessed), key=lambda it: it.confidence or 0) if guessed else found

    def _members(
        self, morpheme: str, reading: str | None, sense: int | None, position: str | None, guessed: bool
    ) -> tuple[list[Headword], Iterator["Member"]]:
        """The headwords that are meant, and their words."""
        from morphdb.senses import family

        key = self._store.fold(morpheme)
        chosen = self._named(morpheme, reading) if reading or key != morpheme.lower() else []
        listed = chosen or self.headwords(morpheme)
        if sense is not None and listed:  # each headword numbers its own senses
            from morphdb.dictionary.defining import numbered

            numbered(listed[0], sense)
            listed = chosen = listed[:1]
        found = family.members(self._store, key, [each.id for each in chosen] or None, position)
        found = (each for each in found if sense in (None, each.relative.sense))
        if guessed:
            return listed, iter(
                sorted((each for each in found if each.part.guessed), key=lambda it: it.part.confidence or 0)
            )
        return listed, found

    def _with_relations(self, words: list[str]) -> list[Analysis]:
        """Analyses without classes."""
        from morphdb.compounds import analyzer

        return analyzer.analyze(self._store, words, None, "best", explain=False, classes=False)

    def _named(self, word: str, reading: str | None) -> list[Headword]:
        """The headwords that a spelling and a reading may mean. Given a reading, there must be one."""
        from morphdb.dictionary import choosing

        name = choosing.Name.of(
            self._store.fold(word), word, reading=reading and choosing.strict_reading(reading, word)
        )
        return (choosing.existing if reading else choosing.matching)(self.headwords(name.key), name)

    def morpheme_use(self, morpheme: str) -> MorphemeUse | None:
        """Whether a Chinese morpheme's main sense is bound, and how productive it is. None for what is no morpheme."""
        from morphdb.senses import family

        return family.use(self._store, self._store.fold(morpheme.strip())) if has_han(morpheme) else None
