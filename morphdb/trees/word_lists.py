"""The word lists that the rules read."""

import re
from collections import defaultdict
from collections.abc import Iterable

from morphdb.store import Store, cached
from morphdb.store.queries import lexemes
from morphdb.trees import affixes
from morphdb.trees.kernels import patterns
from morphdb.trees.kernels.lists import Lists
from morphdb.trees.kernels.matcher import trie_of
from morphdb.trees.rules import RULES

UPOS = "upos"  # read by the CoNLL-U writer, not by a rule
STOP = "stop"  # and this one by index terms


class WordLists(Lists):
    """Besides the stored lists there are views of them, which a rule names like this:

    `pair[0]` the first characters of the words of `pair`, `number+` the strings made of its characters,
    `*organisation` the words that end in one of it.
    """

    def __init__(
        self, rows: Iterable[tuple[str, str, str | None]], views: Iterable[str], in_patterns: Iterable[str]
    ) -> None:
        self.members: dict[str, dict[str, str | None]] = defaultdict(dict)
        holding: dict[str, set[str]] = defaultdict(set)
        for name, key, value in rows:
            self.members[name][key] = value
            holding[key].add(name)
        views = sorted(set(views))
        self.indexed = {view[:-3] for view in views if view.endswith("]")}  # the lists whose characters are read
        for view in views:
            if view.endswith("]"):
                for key in self.members[view[:-3]]:
                    holding[key[int(view[-2]) :][:1]].add(view)
        alphabets = {
            view: [key for key in self.members[view[:-1]] if len(key) == 1] for view in views if view[-1:] == "+"
        }
        endings = {view: list(filter(None, self.members[view[1:]])) for view in views if view[:1] == "*"}
        trie = trie_of({name: self.members[name] for name in in_patterns})
        super().__init__(dict(holding), alphabets, endings, trie)

    def characters(self, pattern: str) -> set[str]:
        """The characters of the lists that a pattern consumes."""
        names = patterns.lists_in(re.sub(r"\(\?!\{[a-z-]+\}\)", "", pattern))
        return {char for name in set(names) for key in self.members[name] for char in key}

    def first_characters(self, cue: str) -> set[str]:
        """A superset of the characters that a cue can start with."""
        return self.characters(cue.partition("(?=")[0])


@cached
def load(store: Store) -> WordLists:
    forms = [form for rule in RULES.values() for form in rule.forms]
    views = (part.among for form in forms for part in form.parts)
    in_patterns = {name for form in forms for name in patterns.lists_in(form.pattern + form.cue + form.seam)}
    table = affixes.load(store)
    rows = [row for row in lexemes.word_lists(store) if not table.has_removed(*row[:2])]
    return WordLists(rows + [row[:3] for row in table.listed], [*views, "separable-verb[0]"], in_patterns)
