"""The statements of a search.

A test has two: `FIND_` gives up to `most` keys that may pass it, and `AMONG_` those of some keys that do.
"""

from typing import Any

from sqlalchemy import (
    ClauseElement,
    LargeBinary,
    Select,
    Table,
    and_,
    bindparam,
    cast,
    func,
    or_,
    select,
    true,
    union_all,
)

from morphdb.store import precedence, schema, sql
from morphdb.store.names import END, PKU, RARE, USER
from morphdb.store.sql import SPACE, Condition

_ENTRIES, _HEADWORDS, _DEFINITIONS = schema.entries, schema.headwords, schema.definitions
_TAGS, _MEMBERS = schema.categories, schema.class_members
_E, _H, _D, _T = _ENTRIES.c, _HEADWORDS.c, _DEFINITIONS.c, _TAGS.c
_GLOSS = func.coalesce(_D.gloss, _D.source_gloss)
_VALUE: Condition = bindparam("value")
_OTHER: Condition = bindparam("other")
_MOST: Any = bindparam("most")
_SKIP: Any = bindparam("skip")

# A table, a condition on its rows, and what narrows a scan of the whole table to those rows that can meet it.
Part = tuple[Table, Condition, *tuple[Condition, ...]]


def _starts(column: Condition, text: Any) -> Condition:
    return and_(column >= text, column < func.printf(f"%s{END}", text))


def _has_words(gloss: Condition) -> Condition:
    """The quick tests leave few rows for the GLOB, which finds the ends of the words, and their accented spellings."""
    is_not_ascii = func.length(gloss) < func.length(cast(gloss, LargeBinary))
    return (gloss.like(_VALUE) | is_not_ascii) & func.lower(SPACE + gloss + SPACE).bool_op("GLOB")(_OTHER)


def _tests() -> dict[str, list[Part]]:
    edited = precedence.is_edited(_E.source)
    # The starter's definitions have no tags, classes or fields.
    defined = _D.key.in_(union_all(select(_H.key).where(_H.source == USER), select(_E.key).where(edited)))
    return {
        # The value is the letters that a reading begins with; the other is a space if they are all of it.
        "SOUND": [(_HEADWORDS, sql.holds(_H.sounds, SPACE + _VALUE + _OTHER))],
        "GLOSS": [(_DEFINITIONS, _has_words(_GLOSS))],
        "SOURCE": [(_ENTRIES, _E.source == _VALUE), (_HEADWORDS, (_H.source == USER) & (_VALUE == USER))],
        "TAG": [
            (_TAGS, _T.tag == _VALUE),
            (_DEFINITIONS, or_(_D.tag == _VALUE, _D.category == _VALUE), defined),
        ],
        "CLASS": [
            (_MEMBERS, _starts(_MEMBERS.c.code, _VALUE)),
            (_DEFINITIONS, _starts(_D.semantic_class, _VALUE), defined),
        ],
        "LABEL": [(_DEFINITIONS, _D.labels.like(_VALUE))],
        "FIELD": [(_DEFINITIONS, _D.fields.like(_VALUE), defined)],
    }


def _union(parts: list[Select[Any]]) -> Any:
    return union_all(*parts) if len(parts) > 1 else parts[0]


def _counts(table: Table) -> Condition:
    """The other tables merge field by field, so their rows are judged once they are merged."""
    return precedence.in_force(table) if table in (_TAGS, _MEMBERS) else true()


def _found(table: Table, name: str) -> list[Condition]:
    """A reading or gloss comes with its key, so that one scan also tells the closest matches."""
    if name == "SOUND":
        return [_H.key, func.coalesce(_H.pinyin, _H.source_pinyin), _H.sounds]
    return [_D.key, _GLOSS] if name == "GLOSS" else [table.c.key]


def _orders() -> dict[str, tuple[Select[Any], list[Condition]]]:
    """For each column to sort by: the rows, as (key, value), and the order."""
    words = select(_E.key, _E.key).group_by(_E.key)
    first_sound = func.substr(_H.sounds, 2, func.instr(func.substr(_H.sounds, 2), SPACE) - 1)
    return {
        "WORD": (words, [_E.key]),
        "LENGTH": (select(_E.key, func.length(_E.key)), [func.length(_E.key), _E.key]),
        "PINYIN": (select(_H.key, first_sound).where(_H.sounds.is_not(None)), [first_sound, _H.key]),
        "TAG": (select(_T.key, _T.tag).where(_T.tagset == PKU), [_T.tag, _T.key]),
        "GLOSS": (select(_D.key, _GLOSS).where(_GLOSS > ""), [func.lower(_GLOSS), _D.key]),
    }


def statements() -> dict[str, ClauseElement]:
    found: dict[str, ClauseElement] = {}
    for name, parts in _tests().items():
        found[f"FIND_{name}"] = _union([select(*_found(t, name)).where(*tests) for t, *tests in parts]).limit(_MOST)
        among = [
            select(t.c.key).with_hint(t, "NOT INDEXED").where(t.c.key.in_(sql.listed("keys")), test, _counts(t))
            for t, test, *_ in parts
        ]
        found[f"AMONG_{name}"] = _union(among)
    for name, (rows, order) in _orders().items():
        found[f"BY_{name}"] = rows.order_by(*order).limit(_MOST).offset(_SKIP)
        found[f"BY_{name}_REVERSED"] = rows.order_by(*(each.desc() for each in order)).limit(_MOST).offset(_SKIP)
    of_source = select(_E.key, _E.frequency).where(_E.source == bindparam("source")).limit(_MOST).offset(_SKIP)
    indexed = of_source.with_hint(_ENTRIES, "INDEXED BY ix_entries_source_frequency").where(schema.IS_INDEXED)
    commonest_first = _E.frequency.desc(), _E.key.desc()
    for name, rows in (("FREQUENCY", indexed), ("RARITY", of_source.where(_E.form.is_(None), _E.frequency <= RARE))):
        counted = rows.where(_E.frequency.between(bindparam("low"), bindparam("high")))
        found[f"BY_{name}"] = counted.order_by(*commonest_first)
        found[f"BY_{name}_REVERSED"] = counted.order_by(_E.frequency, _E.key)
    keys, edited = select(_E.key).distinct().limit(_MOST), precedence.is_edited(_E.source)
    return found | {
        "OF_SOURCE": indexed.order_by(*commonest_first),
        "UNCOUNTED": of_source.where(_E.frequency.is_(None)).order_by(_E.key.desc()),
        "COUNTS": select(_E.key, _E.source, _E.frequency).where(_E.key.in_(sql.listed("keys"))),
        "KEYS_LIKE": keys.where(_starts(_E.key, _VALUE), _E.key.bool_op("GLOB")(_OTHER)),
        "KEYS_OF_LENGTH": keys.where(func.length(_E.key).between(_VALUE, _OTHER)),
        "OTHER_KEYS_HOLDING": select(_E.key).where(edited, sql.holds(_E.key, _VALUE)).limit(_MOST),
        "STARTER_KEYS": select(_E.key).distinct().where(~edited).order_by(_E.key),
    }
