"""Queries over the whole lexicon. For single words, see `lexemes`."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from sqlalchemy import Table, Text, case, exists, func, or_, select, true, union_all, update

from morphdb.results.dictionary import summary
from morphdb.results.entries import Source
from morphdb.store import jsons, schema, sql
from morphdb.store.edited import removed_keys
from morphdb.store.file.handle import Store
from morphdb.store.names import DERIVED, IMPORTED, OPEN, RESTRICTED, USER
from morphdb.store.precedence import ABOUT_WORDS, is_edited
from morphdb.store.queries import headwords, lexemes

if TYPE_CHECKING:
    from morphdb.store.history.edits import Edit

FIRST_IMPORTED_RANK = 100  # above the starter's sources

_ENTRY, _SOURCE = schema.entries.c, schema.sources.c
_COLUMNS_OF_WORDS = ("key", "form", "segs", "parts", "row")  # besides primary keys


def sources(store: Store, *conditions: sql.Condition) -> list[Source]:
    """The highest ranked first. To count the entries of one that is the starter's takes a scan."""
    in_index = _ENTRY.source == _SOURCE.name, _ENTRY.form.is_not(None), or_(_SOURCE.kind != USER, ~_ENTRY.removed)
    others = select(_ENTRY.source, func.count().label("size")).where(_ENTRY.form.is_(None)).group_by(_ENTRY.source)
    bare = others.cte("bare").prefix_with("MATERIALIZED").c
    more = case((~is_edited(_SOURCE.name), select(bare.size).where(bare.source == _SOURCE.name).scalar_subquery()))
    listed = select(func.count()).where(*in_index).scalar_subquery() + func.coalesce(more, 0)
    rows = select(*(listed if name == "entries" else _SOURCE[name] for name in Source._fields)).where(*conditions)
    return [Source(*row) for row in sql.rows(store, rows.order_by(_SOURCE.rank.desc(), _SOURCE.name.desc()))]


def kinds(store: Store) -> dict[str, str]:
    """Of the sources, by name; the highest ranked first."""
    return dict(sql.rows(store, select(_SOURCE.name, _SOURCE.kind).order_by(_SOURCE.rank.desc(), _SOURCE.name.desc())))


def stored_form(store: Store, source: str) -> Callable[[str, str], str | None]:
    """What a source's row holds for a key and its form. The starter's sources do not repeat the key."""
    if source in lexemes.edited_sources(store):
        return lambda key, form: form
    return lambda key, form: None if form == key else form


def replace_entries(edit: "Edit", source: str, rows: Iterable[tuple[str, str, int | None]]) -> None:
    """Makes these keys, each with its form and frequency, all that a source lists."""
    stored = stored_form(edit.store, source)
    columns = _ENTRY.key, _ENTRY.form, _ENTRY.frequency
    edit.replace_source(source, columns, ((key, stored(key, form), count) for key, form, count in rows))


def rank(store: Store, source: str) -> int:
    """The rank of a source; for a new one, just above those imported before."""
    held = select(_SOURCE.rank).where(_SOURCE.name == source).scalar_subquery()
    above = select(func.max(_SOURCE.rank) + 1).where(_SOURCE.kind == IMPORTED).scalar_subquery()
    return int(sql.value(store, select(func.coalesce(held, above, FIRST_IMPORTED_RANK))))


def state_size(edit: "Edit", source: str) -> None:
    """Notes the sum of a source's frequencies, which is too slow to work out again after every edit."""
    total = select(func.sum(_ENTRY.frequency)).where(_ENTRY.source == source).scalar_subquery()
    edit.run(
        update(schema.sources).where(_SOURCE.name == source, _SOURCE.size.is_distinct_from(total)).values(size=total)
    )


def restricted_sources(store: Store) -> set[str]:
    """Those that may not be passed on."""
    return set(sql.column(store, select(_SOURCE.name).where(_SOURCE.sharing == RESTRICTED)))


def sources_to_pass_on(store: Store) -> list[Source]:
    """Like `sources`, with what keeps the user's own from being free: a corpus, or a restricted source's history."""
    step = schema.change_steps.c
    held = step.table_name == schema.sources.name, func.json_extract(step.row, "$.sharing") == RESTRICTED
    sharing: Any = RESTRICTED if sql.value(store, select(exists().where(*held))) else None
    terms = "Those of the corpus that you imported" if _has_own_corpus(store) else None
    return [each._replace(terms=terms, sharing=sharing) if each.kind == USER else each for each in sources(store)]


def _has_own_corpus(store: Store) -> bool:
    return bool(sql.value(store, select(exists().where(schema.sentences.c.source == USER))))


def state_derived_sharing(edit: "Edit", afresh: bool) -> None:
    """After training: what is derived is no freer than its sources, even once they are gone, until learned `afresh`."""
    rows = sql.rows(edit.store, select(_SOURCE.name, _SOURCE.sharing).where(_SOURCE.name != USER))
    said = {sharing for name, sharing in rows if name != DERIVED or not afresh}
    sharing = RESTRICTED if RESTRICTED in said else None if None in said or _has_own_corpus(edit.store) else OPEN
    stale = _SOURCE.name == DERIVED, _SOURCE.sharing.is_distinct_from(sharing)
    edit.run(update(schema.sources).where(*stale).values(sharing=sharing))


def keys(store: Store) -> set[str]:
    """Every listed word."""
    lines = sql.value(store, select(func.group_concat(_ENTRY.key, "\n")))  # much quicker than a row for each
    return set((lines or "").split("\n")) - {""} - removed_keys(store)


def described_keys(store: Store) -> set[str]:
    """The words that a dictionary, the thesaurus or the user knows, as opposed to a bare frequency list."""
    edited = select(_ENTRY.key).where(is_edited(_ENTRY.source))
    return set(sql.column(store, union_all(edited, select(schema.headwords.c.key), select(schema.class_members.c.key))))


def defined_keys(store: Store, source: str | None = None) -> set[str]:
    """The words that have a headword from a source or, without one, from the user or an import."""
    c = schema.headwords.c
    return set(sql.column(store, select(c.key).where(c.source == source if source else is_edited(c.source))))


def glossed_keys(store: Store) -> set[str]:
    """The words that have a headword from any source."""
    return set(sql.column(store, select(schema.headwords.c.key)))


def keys_of(store: Store, source: str) -> set[str]:
    """The words that a source lists, or has a headword for."""
    return set(sql.column(store, select(_ENTRY.key).where(_ENTRY.source == source))) | defined_keys(store, source)


def worked_on(store: Store) -> set[str]:
    """The keys of the listed words that the user has added, or has said anything about. Removed words are not."""
    columns = (*(table.c.key for table in ABOUT_WORDS), schema.affixes.c.key, schema.head_senses.c.head)
    own = union_all(*(select(column).where(column.table.c.source == USER) for column in columns))
    return listed_among(store, set(sql.column(store, own)))


def listed_among(store: Store, wanted: Iterable[str]) -> set[str]:
    """Those of the keys that have an entry."""
    return keys_in(store, schema.entries, wanted) - removed_keys(store)


def unlisted_own_words(store: Store, among: Iterable[str] | None) -> list[str]:
    """The words of which the user has a headword or a tie, but that have no entry."""
    h, t = schema.headwords.c, schema.ties.c
    own = union_all(
        select(h.key, func.coalesce(h.simplified, h.key).label("form")).where(h.source == USER, ~h.removed),
        select(t.key, t.key).where(t.source == USER),
    ).subquery("own")
    rows = select(own).where(~select(_ENTRY.key).where(_ENTRY.key == own.c.key).exists())
    if among is not None:
        rows = rows.where(own.c.key.in_(sql.listed("keys")))
    found = sql.rows(store, rows, keys=jsons.array(among or ()))
    return [form if store.fold(form) == key else key for key, form in found]


def descriptions(store: Store, source: str) -> list[tuple[str, str | None, str]]:
    """Key, pinyin and gloss of the words that a source has a gloss for."""
    found = ((key, summary(each)) for key, each in headwords.many(store, defined_keys(store, source), source).items())
    return [(key, said.pinyin, said.gloss) for key, said in found if said.gloss]


def edited_keys(store: Store, first: str, end: str) -> list[str]:
    """The words within a range that the user or an import added or removed."""
    within = _ENTRY.key >= first, _ENTRY.key < end, is_edited(sql.unindexed(_ENTRY.source))
    return sql.column(store, select(_ENTRY.key).distinct().where(*within))


def keys_in(
    store: Store,
    table: Table,
    wanted: Iterable[str],
    /,
    *conditions: sql.Condition,
    but: str | None = None,
    **where: Any,
) -> set[str]:
    """Those of the keys that have a row in a table, from any source but one."""
    equal = (sql.unindexed(table.c[name]) == value for name, value in where.items())
    rows = select(table.c.key).where(
        table.c.key.in_(sql.listed("keys")), table.c.source.is_distinct_from(but), *equal, *conditions
    )
    return set(sql.column(store, rows, keys=jsons.array(wanted)))


def characters_in_keys(store: Store, wanted: set[str]) -> set[str]:
    """Those of the characters that occur in a word that is not the starter's, in any table or in the history."""
    pattern, found = f"*[{''.join(sorted(wanted))}]*", set[str]()
    for table in schema.metadata.sorted_tables:
        own = is_edited(table.c.source) if "source" in table.c else true()
        for column in table.c:
            if isinstance(column.type, Text) and (column.primary_key or column.name in _COLUMNS_OF_WORDS):
                texts = sql.column(store, select(column).where(own, column.op("GLOB")(pattern)))
                found.update(*map(wanted.intersection, texts))
    return found
