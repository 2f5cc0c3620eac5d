"""Universal part-of-speech tags: that of the PKU tag, refined by word and context."""

from collections.abc import Sequence
from string import punctuation

from morphdb.results.tokens import Token
from morphdb.store import PKU, Store, cached
from morphdb.store.queries import lexemes
from morphdb.trees import word_lists


def tags(store: Store, words: Sequence[Token]) -> list[str]:
    """A key of the list `upos` is `word/tag` or `/tag`, alone or with a neighbour's `word` or `/tag`.

    `了/y<v` speaks of 了/y after a verb, and `/v>的` of a verb before 的. The most specific key wins.
    """
    refined = _refinements(store)
    plain = lexemes.tagset(store, PKU)
    fold = store.fold
    if bases := lexemes.own_tags(store):
        words = [word._replace(pos=bases.get(word.pos or "", word.pos)) for word in words]
    named = [("^", "^"), *((fold(word.text), f"/{(word.pos or 'x').lower()}") for word in words), ("$", "$")]
    found = []
    for word, before, (key, tag), after in zip(words, named, named[1:], named[2:], strict=False):
        contexts = (f">{after[0]}", f"<{before[0]}", f">{after[1]}", f"<{before[1]}", "")
        keys = (own + context for own in (key + tag, key, tag) for context in contexts)
        fallback = plain[word.pos].upos if word.pos in plain else "X"
        if not key.strip(punctuation):  # the tagger may take a rare sign for a name or a number
            fallback = "PUNCT"
        found.append(next(filter(None, map(refined.get, keys)), fallback))
    return found


@cached
def _refinements(store: Store) -> dict[str, str | None]:
    return {key: value for name, key, value in lexemes.word_lists(store) if name == word_lists.UPOS}
