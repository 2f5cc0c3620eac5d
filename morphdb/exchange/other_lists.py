"""Imports a thesaurus, synonyms, stop words, and a list of English frequencies."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import product
from string import ascii_lowercase, ascii_uppercase

from morphdb.editing.thesaurus import put_groups
from morphdb.exchange.destination import Destination
from morphdb.formats.records import EnglishWord, StopWord, SynonymLine, Synonyms
from morphdb.semantics.hierarchy import BOTTOM, GROUP_MARKS
from morphdb.semantics.train import train
from morphdb.store import USER, schema
from morphdb.store.edited import removed_keys
from morphdb.store.queries import layers, lexemes, lexicon, thesaurus
from morphdb.text import checks
from morphdb.trees.word_lists import STOP

_ENTRY = schema.entries.c
_ENGLISH = schema.english_words.c
_LIST = schema.word_lists.c
_UNPLACED = "Z"  # the major class of synonyms that the thesaurus has no place for


def write_thesaurus(destination: Destination, groups: Sequence[Synonyms]) -> None:
    """The groups, the senses of heads that follow from them, and entries for the words that are new."""
    store = destination.store
    found = {store.fold(word): word for group in groups for word in group.words}
    hidden = destination.protected & removed_keys(store) if destination.mine else set()
    listed = lexicon.keys_in(store, schema.entries, found, but=None if destination.mine else destination.source)
    pairs = ((code, [word for word in group if store.fold(word) not in hidden]) for _, code, group in groups)
    destination.progress("Writing", 0, 0)
    if changed := put_groups(destination.edit, pairs, destination.source):
        destination.notes.append(f"{changed:,} classes and memberships were stored.")
    new = [(key, word) for key, word in sorted(found.items()) if key not in listed]
    destination.put_counting((_ENTRY.key, _ENTRY.form), new)
    destination.kept += [found[key] for key in sorted(hidden & found.keys())]
    destination.unchanged += len(listed - hidden)
    destination.tables |= {schema.classes.name, schema.class_members.name}
    if changed:
        train(destination.edit, destination.progress)


def write_synonyms(destination: Destination, lines: Sequence[SynonymLine]) -> None:
    """Each line joins the group that has all its words, or whose words it has. Else it becomes a group."""
    fold, groups = destination.store.fold, list[Synonyms]()
    members, codes = defaultdict[str, set[str]](set), defaultdict[str, set[str]](set)
    for member in thesaurus.members(destination.store):
        members[member.code].add(member.key)
        codes[member.key].add(member.code)
    taken = {code for (code,) in layers.stored(destination.store, [schema.classes.c.code])}
    places = product(ascii_lowercase, range(1, 100), ascii_uppercase)
    unplaced = (code for a, b, c in places for code in _free_groups(f"{_UNPLACED}{a}{b:02}{c}", taken))
    for line, words in lines:
        keys = set(map(fold, words))
        shared = Counter(code for key in keys for code in sorted(codes[key]) if code.endswith("="))
        whole = [code for code, count in shared.items() if count > 1 and count in (len(keys), len(members[code]))]
        if not (code := min(whole, key=lambda code: (len(members[code] ^ keys), code), default=None)):
            # A new group stands beside its words, if all those that have classes agree on one.
            above = [{code[:BOTTOM] for code in codes[key] if len(code) >= BOTTOM} for key in keys if codes[key]]
            agreed = set.intersection(*above) if above else set()
            code = (len(agreed) == 1 and next(_free_groups(agreed.pop(), taken), None)) or next(unplaced)
            taken.add(code)
        if new := [word for word in words if not destination.mine or fold(word) not in members[code]]:
            groups.append(Synonyms(line, code, new))
        destination.unchanged += len(words) - len(new)
        members[code] |= keys
        for key in keys:
            codes[key].add(code)
    write_thesaurus(destination, groups)


def _free_groups(above: str, taken: Collection[str]) -> Iterator[str]:
    codes = (f"{above}{number:02}" for number in range(1, 100))
    return (f"{code}=" for code in codes if not any(code + mark in taken for mark in GROUP_MARKS))


def write_stop_words(destination: Destination, found: Sequence[StopWord]) -> None:
    forms = {destination.store.fold(word.form): word.form for word in found}
    if destination.mine:
        listed = {key for name, key, _ in lexemes.word_lists(destination.store) if name == STOP}
        own = {key for (key,) in layers.stored(destination.store, [_LIST.key], list=STOP, source=USER)}
        removed = set() if destination.overwrite else (own - listed) & forms.keys()
        destination.kept += [forms[key] for key in sorted(removed)]
        destination.unchanged += len(listed & forms.keys())
        new = sorted(forms.keys() - listed - removed)
        destination.added += len(new)
        destination.put((_LIST.list, _LIST.key, _LIST.removed), [(STOP, key, False) for key in new])
    else:
        destination.put_counting((_LIST.list, _LIST.key), [(STOP, key) for key in sorted(forms)])


def write_english(destination: Destination, found: Sequence[EnglishWord]) -> None:
    counts: Counter[str] = Counter()
    for word in found:
        counts[destination.store.fold(word.form)] += word.frequency
    rows = [(key, min(count, checks.MAX_FREQUENCY)) for key, count in sorted(counts.items())]
    destination.put_counting((_ENGLISH.key, _ENGLISH.frequency), rows)
    destination.notes.append("Run `morphdb train english` to learn affixes from these words.")
