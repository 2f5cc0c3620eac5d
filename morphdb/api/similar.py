"""Words that are near in the thesaurus."""

from morphdb.api.arguments import or_all
from morphdb.api.compounds import Compounds
from morphdb.errors import NotFoundError
from morphdb.results.semantics import Neighbour
from morphdb.text import checks


class Similar(Compounds):
    def similar(self, word: str, other: str | None = None, *, limit: int | None = 20) -> list[Neighbour]:
        """The words that the thesaurus puts nearest to a word, synonyms first; or only `other`, however far it is.

        A word that the thesaurus does not list has the class that `analyze` gives it. Raises `NotFoundError` if
        that is none.
        """
        from morphdb.semantics import neighbours

        classes = self._classes_of(word := checks.checked_word(word))
        if other is None:
            return neighbours.nearest(self._store, self._store.fold(word), classes, or_all(limit))
        other = checks.checked_word(other)
        found = neighbours.between(self._store, classes, other, self._classes_of(other))
        return [found._replace(similarity=1.0) if self._store.fold(word) == self._store.fold(other) else found]

    def similarity(self, word: str, other: str) -> float:
        """How near two words are in the thesaurus, from 0 to 1, in their nearest senses. See `similar`."""
        return self.similar(word, other)[0].similarity

    def _classes_of(self, word: str) -> list[str]:
        from morphdb.semantics import neighbours

        if listed := neighbours.listed_classes(self._store, self._store.fold(word)):
            return listed
        if guessed := self.analyze(word).semantic_class:
            return [guessed]
        raise NotFoundError(
            f"the thesaurus has no class for {word}; give it one with `morphdb add {word} --class CODE`"
        )
