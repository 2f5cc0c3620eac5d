"""What rules may ask about words."""

from collections.abc import Callable

from morphdb.memo import Memo
from morphdb.store.trees import Facts
from morphdb.trees.scopes import STANDINGS
from morphdb.trees.word_lists import WordLists


class Vocabulary:
    def __init__(self, lists: WordLists, look_up: Callable[[str], Facts]) -> None:
        self.lists = lists
        self.facts = Memo(look_up)

    def is_listed(self, key: str) -> bool:
        return self.facts[key].sources > 0

    def is_firm(self, key: str) -> bool:
        """A large word list holds many phrases and fragments; a second source is better evidence of a word."""
        return self.facts[key].sources > 1

    def standing(self, key: str) -> str:
        return STANDINGS[min(self.facts[key].sources, len(STANDINGS) - 1)]

    def main_tag(self, key: str, among: frozenset[str] = frozenset()) -> str | None:
        """The commonest tag of a word, if possible one of `among`."""
        tags = self.facts[key].tags
        return next((tag for tag in tags if tag in among), tags[0] if tags else None)

    def is_separable(self, key: str) -> bool:
        """Whether two characters are a verb and its object that make one word: 洗澡 does, 买书 is a phrase."""
        if self.lists.has("separable-verb", key):
            return self.is_listed(key)
        if self.main_tag(key[0]) not in ("v", "Vg") or self.main_tag(key[1]) not in ("n", "Ng"):
            return False
        return self.is_firm(key) and self.main_tag(key) in ("v", "vn") and not self.lists.has("verb-phrase", key)
