"""How near two words are in the thesaurus, and which words are nearest to one.

The measure is the paper's maximal similarity, SIM2, between two single words. It stops at the bottom classes, so
words that it finds equally near are told apart by the groups below those.
"""

from collections.abc import Iterator, Sequence

from morphdb.results.semantics import Neighbour
from morphdb.semantics import knowledge
from morphdb.semantics.hierarchy import BOTTOM, GROUP, Hierarchy, lineage
from morphdb.store import USER, Store
from morphdb.store.queries import thesaurus


def similarity(hierarchy: Hierarchy, ancestor: str) -> float:
    """The information load of the lowest class that two words share, over the largest that there can be."""
    return hierarchy.information_load(ancestor[:BOTTOM]) / (hierarchy.total_entropy or 1) if ancestor else 0.0


def common_ancestor(one: str, other: str) -> str:
    """Empty if they are in different major classes."""
    return next((code for code in reversed(lineage(one)) if other.startswith(code)), "")


def listed_classes(store: Store, key: str) -> list[str]:
    """The highest ranked first. The user's replace the thesaurus's."""
    rows = knowledge.current(store).listed(key)
    return [row.code for row in rows if row.source == USER] or [row.code for row in rows]


def between(store: Store, classes: Sequence[str], word: str, others: Sequence[str]) -> Neighbour:
    """A word with the classes `others`, by the pair of classes that is nearest."""
    shared = (common_ancestor(one, other) for one in classes for other in others)
    hierarchy = knowledge.hierarchy(store)
    return _neighbour(store, word, max(shared, key=lambda code: (similarity(hierarchy, code), len(code))))


def nearest(store: Store, key: str, classes: Sequence[str], limit: int) -> list[Neighbour]:
    """At most those that share a major class with the word."""
    found: dict[str, Neighbour] = {}
    for other, form, ancestor in _outwards(store, key, classes):
        if len(found) == limit:
            break
        if other != key and other not in found:
            found[other] = _neighbour(store, form, ancestor)
    return list(found.values())


def _outwards(store: Store, key: str, classes: Sequence[str]) -> Iterator[tuple[str, str, str]]:
    """Key, form and shared class of the words in ever wider classes. A word comes again in each."""
    hierarchy, words = knowledge.hierarchy(store), knowledge.current(store).words
    around = dict.fromkeys(ancestor for code in classes for ancestor in lineage(code))
    for ancestor in sorted(around, key=lambda code: (-similarity(hierarchy, code), -len(code))):
        members = thesaurus.members(store, ancestor)
        if len(ancestor) < GROUP:  # a group has an order of its own
            words.fetch(member.key for member in members)
            members.sort(key=lambda member: (member.key[-1] != key[-1], -words.per_million(member.key)))
        yield from ((member.key, member.form, ancestor) for member in members)


def _neighbour(store: Store, word: str, ancestor: str) -> Neighbour:
    label = knowledge.current(store).label(ancestor) if ancestor else ""
    return Neighbour(word, similarity(knowledge.hierarchy(store), ancestor), ancestor or None, label)
