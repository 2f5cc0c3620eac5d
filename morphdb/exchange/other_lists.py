"""Imports a thesaurus, synonyms, stop words, and a list of English frequencies."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import product
from string import ascii_lowercase, ascii_uppercase

from morphdb.compounds import analyzer
from morphdb.editing.thesaurus import put_groups
from morphdb.errors import InputError
from morphdb.exchange.destination import Destination
from morphdb.formats.records import EnglishWord, StopWord, SynonymLine, Synonyms
from morphdb.semantics.hierarchy import BOTTOM, GROUP_MARKS, MINOR
from morphdb.semantics.train import train
from morphdb.store import USER, schema
from morphdb.store.edited import removed_keys
from morphdb.store.queries import layers, lexemes, lexicon, thesaurus
from morphdb.text import checks
from morphdb.text.classes import has_han
from morphdb.trees.word_lists import STOP

_ENTRY = schema.entries.c
_ENGLISH = schema.english_words.c
_LIST = schema.word_lists.c
_UNPLACED = "Z"  # the major class of synonyms that the thesaurus has no place for
_UNPLACED_LABEL = "未分类的同义词 unclassified synonyms"


def write_thesaurus(
    destination: Destination, groups: Sequence[Synonyms], labels: Mapping[str, str] | None = None
) -> None:
    """The groups, the senses of heads that follow from them, and entries for the words that are new."""
    store = destination.store
    found = {store.fold(word): word for group in groups for word in group.words}
    hidden = destination.protected & removed_keys(store) if destination.mine else set()
    listed = lexicon.keys_in(store, schema.entries, found, but=None if destination.mine else destination.source)
    pairs = ((code, [word for word in group if store.fold(word) not in hidden]) for _, code, group in groups)
    destination.progress("Writing", 0, 0)
    if changed := put_groups(destination.edit, pairs, destination.source, labels=labels):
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
    store, fold, groups = destination.store, destination.store.fold, list[Synonyms]()
    members, codes = defaultdict[str, set[str]](set), defaultdict[str, set[str]](set)
    for member in thesaurus.members(destination.store):
        members[member.code].add(member.key)
        codes[member.key].add(member.code)
    taken = {code for (code,) in layers.stored(destination.store, [schema.classes.c.code])}
    # Each group without a class has a minor one to itself while they last, so that strangers do not count as similar.
    places = product(range(1, 100), ascii_lowercase, range(1, 100))
    far, unplaced = _free((f"{_UNPLACED}{a}{b:02}A{number:02}" for number, a, b in places), taken), list[str]()
    analyses = analyzer.analyze(
        store, [*filter(has_han, {word for _, words in lines for word in words})], None, "best", False
    )
    analysed = {each.word: each.semantic_class for each in analyses if each.semantic_class}
    for line, words in lines:
        keys = set(map(fold, words))
        shared = Counter(code for key in keys for code in sorted(codes[key]) if code.endswith("="))
        whole = [code for code, count in shared.items() if count > 1 and count in (len(keys), len(members[code]))]
        if not (code := min(whole, key=lambda code: (len(members[code] ^ keys), code), default=None)):
            listed = [{code for code in codes[key] if code[0] != _UNPLACED} for key in keys]
            beside = _beside(listed, [analysed[word] for word in words if word in analysed])
            if not (code := (beside and next(_free_groups(beside, taken), None)) or next(far, None)):
                raise InputError(f"line {line}: the thesaurus has no room for more groups without a class")
            unplaced += words[:1] if code[0] == _UNPLACED else []
            taken.add(code)
        if new := [word for word in words if not destination.mine or fold(word) not in members[code]]:
            groups.append(Synonyms(line, code, new))
        destination.unchanged += len(words) - len(new)
        members[code] |= keys
        for key in keys:
            codes[key].add(code)
    labels = dict.fromkeys((_UNPLACED, *(_UNPLACED + letter for letter in ascii_lowercase)), _UNPLACED_LABEL)
    write_thesaurus(destination, groups, labels)
    destination.note(f"No class could be found for these groups, so they stand under {_UNPLACED}", unplaced)


def _beside(listed: Sequence[set[str]], analysed: Sequence[str]) -> str | None:
    """The class that lists most of a group's words; of equals, or without any, the one that most are analysed into."""
    votes = Counter(above for codes in listed for above in {code[:BOTTOM] for code in codes})
    main = Counter(code[:BOTTOM] for code in analysed if code[0] != _UNPLACED and len(code) >= MINOR)
    return max([*main, *sorted(votes)], key=lambda code: (votes[code], main[code]), default=None)


def _free_groups(beside: str, taken: Collection[str]) -> Iterator[str]:
    """In a bottom class. Below a minor one, or once that is full, the letters count back from Z."""
    letters = beside[MINOR:] + ascii_uppercase[::-1]
    return _free((f"{beside[:MINOR]}{letter}{number:02}" for letter in letters for number in range(1, 100)), taken)


def _free(codes: Iterable[str], taken: Collection[str]) -> Iterator[str]:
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
