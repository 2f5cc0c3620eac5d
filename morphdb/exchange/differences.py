"""Describes the differences between two files for `diff` and `merge` to print."""

from collections.abc import Collection, Iterable, Iterator

from morphdb.exchange.comparing import CONFLICT, MINE, THEIRS, Conflict, Pair, Place
from morphdb.results.exchange import Difference, listed
from morphdb.store import precedence, schema
from morphdb.store.history import contents, units
from morphdb.store.history.units import CATEGORIES, ENTRIES, FORM, PRESENT, RANK, REMOVED, STATE, Name, Units

_SIDES = (MINE, THEIRS)
_MOST_NAMED = 3  # of the edits that hang on the subject of a conflict


def uncontested(pairs: Iterable[Pair], words: Units) -> Iterator[tuple[Difference, set[Place]]]:
    """For each unit, what only one side has changed, and in which fields."""
    for pair in pairs:
        for side in _SIDES:
            if fields := [field for field, right in pair.sides.items() if right == side and field != FORM]:
                texts = (_said(pair, each, None if pair.whole else fields, each == side) for each in _SIDES)
                places = {(pair.name, field) for field, right in pair.sides.items() if right == side}
                yield Difference(side, pair.name.table, subject(pair.name, words), *texts), places


def of_conflict(conflict: Conflict, words: Units) -> Difference:
    first, *others = conflict.pairs
    texts = []
    for side in _SIDES:
        own = _said(first, side, [conflict.field] if conflict.field else None, True)
        if first.has_declined(side, conflict.fields(first)):
            own = f"declined, keeping {own}" if own and own != REMOVED else "declined"
        elif own is None and first.state(THEIRS if side == MINE else MINE) != PRESENT:
            own = "kept"
        hanging = [
            f"{subject(pair.name, words)} in {pair.name.table}: {_said(pair, side, None, True)}"
            for pair in others
            if pair.state(side) == PRESENT
        ]
        texts.append(f"{own or 'deleted'} ({listed(hanging, '; ', _MOST_NAMED)})" if hanging else own)
    return Difference(CONFLICT, first.name.table, subject(first.name, words), *texts)


def in_order(found: Iterable[Difference]) -> list[Difference]:
    """Words first, each with its entry before what else is said of it."""

    def place(each: Difference) -> tuple[str, str, bool]:
        of_word = contents.shapes()[each.table].table in precedence.ABOUT_WORDS
        return "" if of_word else each.table, each.subject, each.table != ENTRIES

    return sorted(found, key=place)


def subject(name: Name, words: Units) -> str:
    """A word as its user typed it; else the row's key."""
    if name.word is None:
        return str(name.key[0]) if contents.shapes()[name.table].serial else " ".join(filter(None, map(str, name.key)))
    unit = words.get(Name(ENTRIES, (name.word,)))
    return str(contents.shapes()[ENTRIES].view(unit[0]).form) if unit else name.word


def _said(pair: Pair, side: str, wanted: Collection[str] | None, edited: bool) -> str | None:
    """Some fields of one side's unit, or all. A field that is empty is named if that is the edit."""
    name, found = pair.name, units.fields(pair.name.table, pair.units[side])
    about = _about(pair)
    if (state := pair.state(side)) != PRESENT:
        return f"{state} ({about})" if state and about else state
    if name.table == schema.ties.name:
        return f"{name.key[2]}: {_about(pair, [side]) or 'tied to a headword'}"
    parts = []
    for field in wanted or [each for each in found if each not in (STATE, FORM, RANK)]:
        values = units.said(found.get(field))
        if name.table == CATEGORIES:
            parts.append(f"{name.key[1]} {','.join(values)}")
        elif field == RANK:
            parts.append(f"place {(values.get(RANK) or 0) + 1}")
        elif values:
            parts += [
                c if value is True else f"no {c}" if value == "" else f"{c} {value}" for c, value in values.items()
            ]
        elif edited:
            parts.append("neither forced nor apart" if field == "forced" else f"no {field}")
    if not parts and wanted:
        return None
    if about and not any(part.startswith(("gloss ", "pinyin ")) for part in parts):
        return f"{', '.join(parts)} (of {about})" if parts else about
    others = [part for part in name.key if isinstance(part, str) and part != name.word]
    return ", ".join([*(others if name.word and name.table != CATEGORIES else ()), *parts]) or "added"


def _about(pair: Pair, sides: Iterable[str] = _SIDES) -> str | None:
    """The gloss of the sense that a unit is about, or the reading of its headword. Their ids would tell nothing."""
    shape = contents.shapes()[pair.name.table]
    rows = [row for side in sides for row in pair.units[side]]
    texts = (shape.get(row, column) for column in ("gloss", "source_gloss", "pinyin", "source_pinyin") for row in rows)
    return next(filter(None, texts), None)
