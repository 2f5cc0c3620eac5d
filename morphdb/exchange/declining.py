"""Which of another file's edits a merge leaves out, when it is told to skip a word or a single edit."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from morphdb.errors import InputError
from morphdb.exchange.comparing import MINE, Pair, Place
from morphdb.formats.records import shown
from morphdb.results.exchange import Difference
from morphdb.store import schema
from morphdb.store.history import contents

Fold = Callable[[str], str]


def named(
    skip: Iterable[str | Difference],
    pairs: Sequence[Pair],
    incoming: Iterable[tuple[Difference, set[Place]]],
    fold: Fold,
) -> set[Place]:
    """The fields that `skip` names."""
    places: dict[str | Difference, set[Place]] = defaultdict(set)
    for difference, fields in incoming:
        places[difference] |= fields
    for pair in pairs:
        for word in _words(pair, fold):
            places[word] |= {(pair.name, field) for field, side in pair.sides.items() if side != MINE}
    found = set()
    for each in skip:
        if isinstance(each, str) and not places[each := fold(each.strip())]:
            raise InputError(f"the other file has no edit to {shown(each)} that this one lacks", "skip")
        if not places[each]:
            what = each.subject if isinstance(each, Difference) else repr(each)
            raise InputError(f"`skip` names {what}, which is no edit of theirs, or no longer; compare again", "skip")
        found |= places[each]
    return found


def _words(pair: Pair, fold: Fold) -> Iterator[str]:
    """The keys of the words that a unit is about. A pin is about its whole text, and about each word that it cuts."""
    shape = contents.shapes()[pair.name.table]
    for row in (shape.view(row) for unit in pair.units.values() for row in unit):
        if "key" in shape.columns and not shape.serial:
            yield row.key
        if shape.table in (schema.head_senses, schema.sense_examples):
            yield row.head
        elif shape.table is schema.english_affixes:
            yield f"-{row.form}" if row.position == "suffix" else f"{row.form}-"
        elif shape.table is schema.pins:
            yield from fold(row.expected).split(" ")
