"""Segmentation standards, and what the word-formation rules read: structures and word lists."""

import os
from collections.abc import Mapping

from morphdb.api.arguments import or_all
from morphdb.api.segmenting import Segmenting
from morphdb.errors import InputError, NotFoundError
from morphdb.progress import Progress, silent
from morphdb.results.entries import Change
from morphdb.results.trees import Fitted, ListedWord, Profile, ProfileInfo, Structure, WordRule
from morphdb.store.queries import profiles
from morphdb.text import checks


class Profiles(Segmenting):
    def word_rules(self) -> list[WordRule]:
        """The word-formation rules and `LongCmpd`: the parameters of every profile."""
        from morphdb.trees import rules

        return rules.described()

    def profiles(self) -> list[ProfileInfo]:
        """The segmentation standards in the file: the built-in ones, then the user's."""
        return profiles.listed(self._store)

    def profile(self, name: str | None = None) -> Profile:
        """A profile with the value of every rule and its exceptions; without a name, the user's default."""
        from morphdb.trees import standards

        return standards.read(self._store, name)

    def set_profile(self, name: str, settings: Mapping[str, str | float | None]) -> Change | None:
        """Changes parameters of a profile. A new name starts as a copy of the user's default.

        A key is a rule, or an exception to it: `NounSfx:+学` (last part), `NounPfx:副+` (first part),
        `NounSfx:语言学` (word). A value is `split`, `join`, `keep`, a threshold on cohesion from 0 to 1,
        or None to drop an exception.
        """
        from morphdb.editing import profiles as editing

        shown = " ".join(f"{key}={'' if value is None else value}" for key, value in settings.items())
        with self._edit(f"set profile {name} {shown}".strip()) as edit:
            editing.change(edit, name, settings)
        return edit.change

    def copy_profile(self, name: str, new_name: str, description: str | None = None) -> Change | None:
        """Makes a profile of the user's own from another one."""
        from morphdb.editing import profiles as editing

        with self._edit(f"copy profile {name} to {new_name}") as edit:
            editing.copy(edit, name, new_name, description)
        return edit.change

    def delete_profile(self, name: str) -> Change | None:
        """Deletes a profile of the user's own. A built-in one stays, and loses the user's changes."""
        from morphdb.editing import profiles as editing

        verb = "reset" if profiles.find(self._store, name).builtin else "delete"
        with self._edit(f"{verb} profile {name}") as edit:
            editing.delete(edit, name)
        return edit.change

    def set_default_profile(self, name: str) -> Change | None:
        """Chooses the profile that applies when none is named."""
        from morphdb.editing import profiles as editing

        with self._edit(f"choose profile {name}") as edit:
            editing.choose(edit, name)
        return edit.change

    def fit_profile(
        self,
        name: str,
        gold: str | os.PathLike[str],
        *,
        base: str | None = None,
        encoding: str | None = None,
        progress: Progress = silent,
    ) -> Fitted:
        """Learns a profile from a file of words between spaces, or of CoNLL-U, and stores it under a name.

        It starts from `base`, by default the built-in profile that is closest to the sample.
        """
        from morphdb.editing import profiles as editing
        from morphdb.formats import reading, segmented
        from morphdb.trees.train.profile import fit

        editing.check_own_name(self._store, name)
        sample = [cut for cut, _ in segmented.read(reading.lines_of(gold, encoding))]
        parameters, start, held_out, scores = fit(self._pipeline().segmenter, sample, base, progress)
        file = os.path.basename(gold)
        with self._edit(f"fit profile {name} to {file}") as edit:
            editing.write(edit, name, f"Fitted to {len(sample):,} sentences of {file}, from {start}", parameters)
        return Fitted(self.profile(name), start, len(sample), held_out, *scores)

    def structures(self, containing: str = "", limit: int | None = 50, offset: int = 0) -> list[Structure]:
        """The stored Type and Segs of words: those whose word, Type or source has `containing`."""
        from morphdb.editing import structures

        return structures.page(self._store, containing, or_all(limit), offset)

    def structure(self, word: str) -> Structure | None:
        """The stored Type and Segs of a word, in the word's own characters. See also `tree`."""
        from morphdb.editing import stored_structure

        return stored_structure.get(self._store, word.strip())

    def set_structure(self, word: str, type: str, segs: str) -> Change | None:
        """States how a word is built: `type` is a rule's name, `segs` the word with _ between its parts."""
        from morphdb.dictionary.checks import options
        from morphdb.dictionary.writer import write_words

        word = checks.checked_word(word)
        with self._edit(f"set the structure of {word} to {type} {segs}", [word]) as edit:
            if not (type or segs):
                raise InputError("a structure needs both a type and segs, as in NounSfx 语言_学", "type")
            write_words(edit, [options(self._store, word, type=type, segs=segs, listed=False)])
        return edit.change

    def remove_structure(self, word: str) -> Change | None:
        """States that a word has no parts, whatever was stored for it or the rules would find in it."""
        from morphdb.editing import structures

        word = checks.checked_word(word)
        if self.structure(word) is None and not self.tree(word).children:
            raise NotFoundError(f"{word} has no structure")
        with self._edit(f"remove the structure of {word}", [word]) as edit:
            structures.remove(edit, word)
        return edit.change

    def word_list_names(self) -> dict[str, str]:
        """The word lists that the rules read, each with what it is for."""
        from morphdb.editing import word_lists

        return word_lists.descriptions()

    def word_lists(
        self, containing: str = "", limit: int | None = 50, offset: int = 0, *, name: str | None = None
    ) -> list[ListedWord]:
        """Members of the rules' word lists: of one list or of all, whose word or list has `containing`."""
        from morphdb.editing import word_lists

        return word_lists.page(self._store, name, containing, or_all(limit), offset)

    def add_to_word_list(self, name: str, word: str, value: str | None = None) -> Change | None:
        """Puts a word on one of the rules' lists. Only `aspect` and `upos` take a value."""
        from morphdb.editing import word_lists

        with self._edit(f"add {word} to the list {name}") as edit:
            word_lists.put(edit, name, word, value)
        return edit.change

    def remove_from_word_list(self, name: str, word: str) -> Change | None:
        """Takes a word off one of the rules' lists."""
        from morphdb.editing import word_lists

        with self._edit(f"remove {word} from the list {name}") as edit:
            word_lists.remove(edit, name, word)
        return edit.change
