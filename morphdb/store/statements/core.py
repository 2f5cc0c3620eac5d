"""The statements that cutting text and reading a word need."""

from typing import Any

from sqlalchemy import (
    ClauseElement,
    Select,
    Table,
    bindparam,
    case,
    column,
    exists,
    func,
    literal,
    literal_column,
    select,
    table,
    tuple_,
    union_all,
)

from morphdb.store import schema, sql
from morphdb.store.names import CKIP, DERIVED, PKU, USER
from morphdb.store.precedence import best_first, in_force, is_edited, is_on_top, is_visible, rank
from morphdb.store.rows import APART, DefinitionRow, HeadwordRow
from morphdb.store.sql import Condition

_ENTRIES, _TAGS, _MEMBERS = schema.entries, schema.categories, schema.class_members
_STRUCTURES, _LABELS, _SOURCES = schema.structures, schema.labelled_compounds, schema.sources
_PARAMETERS = schema.profile_parameters


def _lexemes() -> ClauseElement:
    """All rows about some words, for `kernels.lexemes`: the word's number, the source, and then its fields.

    Each table's come as one JSON array, which reaches Python in half the time that rows do.
    """
    wanted = func.json_each(bindparam("keys")).table_valued("key", "value", name="wanted").c

    def part(rows: Table, *fields: Any) -> Any:
        found = func.json_group_array(func.json_array(wanted.key, rows.c.source, *fields))
        return select(found).where(rows.c.key == wanted.value).scalar_subquery()

    e, t, m, s, n = _ENTRIES.c, _TAGS.c, _MEMBERS.c, _STRUCTURES.c, _LABELS.c
    count = case((func.typeof(e.frequency) == "integer", e.frequency))
    return select(
        part(_ENTRIES, e.removed, case((e.apart, APART), else_=e.forced), e.form, count),
        part(_TAGS, -t.frequency, t.tag, t.tagset),
        part(_MEMBERS, m.rank + 0, m.code, m.form, m.removed),
        part(_STRUCTURES, s.type, s.segs, s.removed),
        part(_LABELS, n.parts, n.category, n.relation, n.removed),
    )


def _starter_lists() -> Condition:
    """Whether the starter has the word of an entry."""
    other = _ENTRIES.alias("starter")
    return exists().where(other.c.key == _ENTRIES.c.key, ~is_edited(sql.unindexed(other.c.source))).correlate(_ENTRIES)


def _only_repeats() -> Condition:
    """Whether an entry merely lists a word of the starter's again: in an imported source, or in a general list."""
    e = _ENTRIES.c
    return ((e.source != USER) | e.in_bulk) & ~(e.forced | e.apart | e.removed) & _starter_lists()


def _edited_words(*conditions: Condition) -> ClauseElement:
    """See `lexemes.EditedWord`: the words whose top entry is the user's or an import's."""
    e, t = _ENTRIES.c, _TAGS.c
    own_tags = select(schema.tags.c.tag).where(schema.tags.c.base.is_not(None))
    # Another dictionary's tag for a word of the starter's is no order to the tagger.
    is_order = ((t.source == USER) & ~e.in_bulk) | e.forced | t.tag.in_(own_tags) | ~_starter_lists()
    tags = select(t.tag).where(t.key == e.key, t.tagset == PKU, is_edited(sql.unindexed(t.source)), in_force(_TAGS))
    main = tags.where(is_order).order_by(t.frequency.desc(), t.tag).limit(1).scalar_subquery()
    words = select(e.key, e.forced, e.removed | e.apart, main, _only_repeats())
    may_count = ~_only_repeats() | exists(own_tags)  # spares the other subqueries for a whole imported dictionary
    return words.where(*conditions, case((may_count, is_on_top(_ENTRIES))))


def _defined_tags(*conditions: Condition) -> ClauseElement:
    """(key, tag) for each definition that the user or an import has given a tag, in the order of the senses."""
    d, rival = schema.definitions.c, schema.definitions.alias("rival")
    same = (rival.c[name] == d[name] for name in ("key", "headword", "id"))
    overruled = exists().where(
        *same, rank(rival) > rank(schema.definitions), rival.c.removed | rival.c.tag.is_not(None)
    )
    stated = is_edited(sql.unindexed(d.source)), d.tag != "", ~d.removed, ~overruled, is_visible(schema.definitions)
    return select(d.key, d.tag).where(*conditions, *stated).order_by(d.key, d.rank, d.id)


def _dictionary_rows(rows: Table, fields: tuple[str, ...], *conditions: Condition) -> Select[Any]:
    return select(*(rows.c[name] for name in fields)).where(rows.c.key.in_(sql.listed("keys")), *conditions)


def _own_links() -> ClauseElement:
    tables = schema.headwords.c, schema.definitions.c
    return union_all(*(select(c.key, c.links).where(c.source == USER, c.links.is_not(None)) for c in tables))


def _affixes() -> ClauseElement:
    """As `AffixRow`s, the best first: the infixes, those on a rule's list, and all of one that the user has edited."""
    a, own = schema.affixes.c, schema.affixes.alias("own").c
    wanted = (a.position == "infix") | a.lists.is_not(None) | a.key.in_(select(own.key).where(own.source == USER))
    lists = case((~a.removed, a.lists)).label("lists")
    rows = select(a.key, a.position, a.makes, lists, a.source, a.in_bulk, in_force(schema.affixes).label("counts"))
    return rows.where(a.position != "root", wanted).order_by(*best_first(schema.affixes))


def _analysed_words(*conditions: Condition) -> ClauseElement:
    """See `corrections.AnalysedWord`: the user's entries, but not a general list's, with what they state."""
    e, t, m, n = _ENTRIES.c, _TAGS.c, _MEMBERS.c, _LABELS.c
    fields = (
        select(t.tag).where(t.key == e.key, t.tagset == CKIP, t.source == USER).order_by(t.frequency.desc(), t.tag),
        select(n.relation).where(n.key == e.key, n.source == USER, ~n.removed),
        select(m.code).where(m.key == e.key, sql.unindexed(m.source) == USER, ~m.removed).order_by(m.rank, m.code),
    )
    return select(e.key, e.form, *(each.limit(1).scalar_subquery() for each in fields)).where(
        *conditions, ~e.in_bulk, ~e.removed
    )


def _sentences() -> ClauseElement:
    """The test for one character spares most sentences the slower GLOB."""
    s = schema.sentences.c
    text = func.coalesce(s.key, func.replace(s.words, sql.SPACE, ""))
    holds = sql.holds(func.coalesce(s.key, s.words), bindparam("character")), text.bool_op("GLOB")(bindparam("pattern"))
    return select(s.words).where(*holds).order_by(s.id).limit(bindparam("limit"))


def _changes() -> Any:
    c = schema.changes.c
    return select(c.id, c.time, c.summary, c.state, c.author, literal(False).label("merged"), c.uid)


def _page_of_log(rows: Any) -> ClauseElement:
    """The newest first, and a merge before the changes that it took."""
    c = rows.subquery("log").c
    ordered = select(*list(c)[:-1]).order_by(c.id.desc(), c.merged, c.uid.desc())
    return ordered.limit(bindparam("limit")).offset(bindparam("offset"))


def _filtered_log() -> ClauseElement:
    """By word, by author or by both; with the changes that merges took from other files."""
    c, m, undone = schema.changes.c, schema.merged_changes.c, schema.undone.c
    word: Condition = bindparam("word")
    author: Condition = bindparam("author")
    line = func.printf("%s%s%s", func.char(10), word, func.char(10))
    own = _changes().where(
        author.is_(None) | (c.author == author), word.is_(None) | (c.subject == word) | sql.holds(c.words, line)
    )
    is_undone = exists().where(undone.uid == m.uid, undone.reversals.bitwise_and(1) == 1)
    state = case((is_undone, "undone"), else_=c.state)
    merged = select(c.id, m.time, m.summary, state, m.author, literal(True), m.uid).where(
        m.change_id == c.id, author.is_(None) | (m.author == author), word.is_(None) | sql.holds(m.words, line)
    )
    return _page_of_log(union_all(own, merged))


def statements() -> dict[str, ClauseElement]:
    q, r = schema.quantities.c, schema.reduplications.c
    e, models, profiles, lists = _ENTRIES.c, schema.models.c, schema.profiles.c, schema.word_lists.c
    master = table("sqlite_master", column("type"))
    past_revisions, touched, tags, p = schema.past_revisions.c, schema.touched_words.c, schema.tags.c, _PARAMETERS.c
    texts, s = schema.passages.c, _STRUCTURES.c
    built_in = profiles.source != USER
    changed = exists().where(p.profile == profiles.name, p.source == USER)
    size = select(func.total(e.frequency)).where(e.source == bindparam("source"), schema.IS_INDEXED)
    analysed = [select(rows.c.key).where(rows.c.source == USER) for rows in (_TAGS, _MEMBERS, _LABELS)]
    analysed[0] = analysed[0].where(_TAGS.c.tagset == CKIP)
    return {
        "FORMAT": select(func.max(table("alembic_version", column("version_num")).c.version_num)),
        "TRIGGERS": select(master.c.type).where(master.c.type == "trigger"),
        "REVISIONS": select(schema.revisions),
        "LATEST_REVISION": select(func.coalesce(func.max(past_revisions.revision), 0)),
        "HAS_REVISION": select(literal(1)).where(
            (bindparam("revision") == 0) | exists().where(past_revisions.revision == bindparam("revision"))
        ),
        "SETTING": select(schema.settings.c.value).where(schema.settings.c.name == bindparam("name")),
        "MODEL": select(literal_column("rowid"), models.part, models.type, models.checksum, func.typeof(models.data))
        .select_from(schema.models)
        .where(models.name == bindparam("name")),
        "TAGS": select(tags.tag, tags.description, tags.upos, tags.counterpart)
        .where(tags.tagset == bindparam("tagset"))
        .order_by(func.lower(tags.tag)),
        "OWN_TAGS": select(tags.tag, tags.base).where(tags.base.is_not(None)),
        "LEXEMES": _lexemes(),
        "FORMS": select(e.source, sql.filled(e.form)).where(
            e.key == bindparam("key"), ~e.removed, is_visible(_ENTRIES)
        ),
        "OF_CATEGORIES": select(_TAGS.c.key).where(
            _TAGS.c.key.in_(sql.listed("keys")),
            _TAGS.c.tagset == CKIP,
            sql.unindexed(_TAGS.c.tag).in_(sql.listed("categories")),
        ),
        "HEADWORDS": _dictionary_rows(schema.headwords, HeadwordRow._fields, is_visible(schema.headwords)),
        "HEADWORDS_OF_SOURCE": _dictionary_rows(
            schema.headwords, HeadwordRow._fields, sql.unindexed(schema.headwords.c.source) == bindparam("source")
        ),
        "DEFINITIONS": _dictionary_rows(schema.definitions, DefinitionRow._fields),
        "OWN_LINKS": _own_links(),
        "SOURCE_NAMES": select(_SOURCES.c.name).order_by(_SOURCES.c.rank.desc(), _SOURCES.c.name.desc()),
        "EDITED_SOURCES": select(_SOURCES.c.name).where(is_edited(_SOURCES.c.name)),
        "STATED_SIZE": select(_SOURCES.c.size).where(_SOURCES.c.name == bindparam("source")),
        "COUNTED_SIZE": size,
        "EDITED_WORDS": _edited_words(is_edited(e.source)),
        "SOME_EDITED_WORDS": _edited_words(is_edited(sql.unindexed(e.source)), e.key.in_(sql.listed("keys"))),
        "DEFINED_TAGS": _defined_tags(),
        "SOME_DEFINED_TAGS": _defined_tags(schema.definitions.c.key.in_(sql.listed("keys"))),
        "TOUCHED_WORDS": select(touched.key).where(touched.revision > bindparam("revision")),
        "STARTER_SOURCES": select(_SOURCES.c.name).where(~is_edited(_SOURCES.c.name)),
        "EDITED_KEYS": select(e.key).where(is_edited(e.source), ~_only_repeats()),
        "SOME_EDITED_KEYS": select(e.key).where(
            e.key.in_(sql.listed("keys")), is_edited(sql.unindexed(e.source)), ~_only_repeats()
        ),
        "REMOVED_KEYS": select(e.key).where(sql.unindexed(e.source) == USER, e.removed),
        "SOME_REMOVED_KEYS": select(e.key).where(
            e.key.in_(sql.listed("keys")), sql.unindexed(e.source) == USER, e.removed
        ),
        "STATED_KEYS": union_all(
            select(_STRUCTURES.c.key).where(_STRUCTURES.c.source != DERIVED),
            select(_LABELS.c.key).where(is_edited(_LABELS.c.source)),
        ),
        "ANALYSED_WORDS": _analysed_words(sql.unindexed(e.source) == USER, e.key.in_(union_all(*analysed))),
        "SOME_ANALYSED_WORDS": _analysed_words(sql.unindexed(e.source) == USER, e.key.in_(sql.listed("keys"))),
        "OWN_SEGS": select(s.key, s.segs).where(
            s.source == USER, ~s.removed, ~exists().where(e.key == s.key, e.source == USER, e.in_bulk)
        ),
        "AFFIXES": _affixes(),
        "OWN_LIST_WORDS": select(lists.list, lists.key).where(lists.source == USER),
        "QUANTITIES": select(q.name, q.expression, q.tags, q.category)
        .where(in_force(schema.quantities))
        .order_by(q.rank, q.name),
        "REDUPLICATIONS": select(r.pattern, r.base, r.noun, r.active, r.stative)
        .where(in_force(schema.reduplications))
        .order_by(r.rank, r.pattern),
        "WORD_LISTS": select(lists.list, lists.key, lists.value)
        .where(in_force(schema.word_lists))
        .order_by(lists.list, lists.key),
        "LOG": _page_of_log(_changes()),
        "FILTERED_LOG": _filtered_log(),
        "SENTENCES": _sentences(),
        "FIRST_CORPUS": select(func.min(texts.corpus)).where(texts.corpus >= bindparam("first")),
        "PASSAGES": select(schema.passages)
        .where(
            tuple_(*schema.passages.primary_key) > tuple_(bindparam("corpus"), bindparam("file"), bindparam("start")),
            texts.corpus <= bindparam("last"),
            sql.holds(texts.folded, bindparam("part")),
        )
        .order_by(*schema.passages.primary_key)
        .limit(bindparam("limit")),
        "PROFILES": select(
            profiles.name, func.coalesce(profiles.description, ""), built_in, built_in & changed
        ).order_by(~built_in, profiles.name),
        "PARAMETERS": select(p.rule, p.scope, p.value, p.source, p.probability, p.seen)
        .where(p.profile == bindparam("profile"), in_force(_PARAMETERS))
        .order_by(p.rule, p.scope),
    }
