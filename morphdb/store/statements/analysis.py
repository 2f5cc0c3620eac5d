"""The statements on morphemes, the grammar and the thesaurus."""

from typing import Any

from sqlalchemy import ClauseElement, Table, and_, bindparam, case, exists, false, func, literal, or_, select, union_all

from morphdb.store import schema, sql
from morphdb.store.names import IMPORTED, USER
from morphdb.store.precedence import ABOUT_WORDS, best_first, in_force, is_edited, is_on_top, rank
from morphdb.store.rows import Membership, TieRow


def below(table: Table, code: Any) -> sql.Condition:
    """Codes are ASCII, and those below a class start with its own."""
    return and_(table.c.code >= code, table.c.code < func.printf("%s~", code))


def _paged(rows: Any) -> Any:
    return rows.limit(bindparam("limit")).offset(bindparam("offset"))


def _edits(table: Table) -> ClauseElement:
    """See `staleness.Input`. The parameter `removed` has the words that the user has removed."""
    edited = is_edited(table.c.source)
    hidden: sql.Condition = false()
    if table in ABOUT_WORDS:
        hidden = (bindparam("removed") != "[]") & table.c.key.in_(sql.listed("removed"))
    others = select(func.count()).select_from(table.alias()).scalar_subquery() - func.count().filter(edited)
    lines = func.group_concat(func.json_array(*table.c, rank(table), hidden), func.char(10))
    return select(others, lines).where(edited | hidden)


def _edits_of_characters() -> ClauseElement:
    """The same for their headwords and senses. Those tables are too large to count, or to search without need."""
    h, sources = schema.headwords.alias("spoken_of").c, schema.sources.c
    characters = select(h.key).where(func.length(h.key) == 1)
    if_any = case((exists().where(sources.kind == IMPORTED), -1), else_=0)
    imported = characters.where(is_edited(sql.unindexed(h.source))).limit(if_any).offset(0).subquery()
    keys = union_all(characters.where(h.source == USER), select(imported.c.key))
    lines = [
        select(func.json_array(*table.c, rank(table)).label("line")).where(
            table.c.key.in_(keys), is_edited(sql.unindexed(table.c.source))
        )
        for table in (schema.headwords, schema.definitions)
    ]
    removed = sql.listed("removed").subquery().c.value
    found = union_all(*lines, select(func.json_array(removed, None)).where(func.length(removed) == 1)).subquery()
    return select(literal(0), func.group_concat(found.c.line, func.char(10)))


def _morphemes() -> dict[str, ClauseElement]:
    a, p, s, r = schema.affixes.c, schema.productivity.c, schema.associations.c, schema.categorical_rules.c
    relation, t, tie, h = schema.relations.c, schema.tag_categories.c, schema.ties.c, schema.headwords.c
    ties, d, e = select(*(tie[name] for name in TieRow._fields)), schema.definitions.c, schema.sense_examples.c
    text: sql.Condition = bindparam("text")
    position: sql.Condition = bindparam("position")
    counted = select(p.in_corpus).where(p.key == a.key, p.position == a.position)
    words = func.coalesce(counted.scalar_subquery(), 0).label("words")
    return {
        "AFFIX_ROWS": select(
            a.position, a.form, a.category, a.makes, a.source, in_force(schema.affixes).label("counts")
        )
        .where(a.key == bindparam("key"))
        .order_by(*best_first(schema.affixes), a.rank, a.category),
        "AFFIX_PAGE": _paged(
            select(a.key, a.position, words)
            .where((a.position == position) | (position.is_(None) & (a.position != "root")))
            .where(sql.holds(a.key, text), in_force(schema.affixes))
            .group_by(a.key, a.position)
            .order_by(a.key != text, words.desc(), a.key, a.position)
        ),
        "EDITS_OF_CHARACTER_SENSES": _edits_of_characters(),
        "GLOSSED_CHARACTERS": select(h.key).distinct().where(func.length(h.key) == 1),
        "AFFIX_KEYS": select(a.key).distinct(),
        "PRODUCTIVITY_KEYS": select(p.key).distinct(),
        "ASSOCIATION_KEYS": select(s.morpheme).distinct(),
        "LONG_AFFIXES": select(a.key).where(func.length(a.key) > 1),
        "OWN_AFFIXES": select(a.key).where(a.source == USER),
        "PRODUCTIVITY": select(p.position, p.in_corpus, p.in_lexicon).where(
            p.key == bindparam("key"), in_force(schema.productivity)
        ),
        "ASSOCIATIONS": select(s.position, s.category, s.strength)
        .where(s.morpheme == bindparam("key"), in_force(schema.associations))
        .order_by(s.position, s.category),
        "CATEGORICAL_RULES": select(r.parts, r.category, r.probability, r.source, r.removed).where(
            is_on_top(schema.categorical_rules)
        ),
        "RELATIONS": select(relation.name, relation.head, relation.first, relation.last, relation.endings)
        .where(in_force(schema.relations))
        .order_by(relation.rank, relation.name),
        "TAG_CATEGORIES": select(t.tag, t.categories).where(in_force(schema.tag_categories)).order_by(t.tag),
        "TIES_OF_WORDS": ties.where(tie.key.in_(sql.listed("keys"))),
        "TIES_OF_PART": ties.where(tie.part == bindparam("part")),
        "MERGED_SENSES": select(d.key, d.headword, d.id, d.merged_into).where(d.merged_into.is_not(None)),
        "OWN_EXAMPLES": select(e.key, e.head, e.code).where(e.head == bindparam("part"), e.source == USER, ~e.removed),
    }


def _thesaurus() -> dict[str, ClauseElement]:
    c, m, s, e = schema.classes.c, schema.class_members.c, schema.head_senses.c, schema.sense_examples.c
    text: sql.Condition = bindparam("text")
    classes, members = select(c.code, c.label, c.source, c.removed), select(*(m[name] for name in Membership._fields))
    listed_below = below(schema.class_members, bindparam("code")) & in_force(schema.class_members)
    listing = select(m.code).where(m.key == text, in_force(schema.class_members))
    senses = select(s.head, s.code, func.coalesce(s.form, s.head), s.source).where(in_force(schema.head_senses))
    # The user's senses come before all others only if they were made the main one, which gives a rank up to 0.
    main_first = (s.source == USER) & (s.rank > 0), *best_first(schema.head_senses), s.rank, s.code
    examples = (
        select(e.code, e.key, func.coalesce(e.form, e.key), e.frequency, e.source)
        .where(e.head == bindparam("head"), in_force(schema.sense_examples))
        .order_by(*best_first(schema.sense_examples), e.code, e.key)
    )

    def starts(code: sql.Condition) -> sql.Condition:
        return func.instr(func.lower(code), text) == 1

    return {
        "CLASSES": classes.where(c.code.in_(sql.listed("codes"))),
        "CLASS_CODES": select(c.code).where(func.length(c.code) <= bindparam("longest"), ~c.removed),
        "CLASS_LABELS": select(c.code, func.coalesce(c.label, "")).where(func.length(c.code) <= bindparam("longest")),
        "CHILD_CLASSES": classes.where(c.parent.is_(bindparam("parent")), ~c.removed).order_by(c.code),
        "MATCHING_CLASSES": _paged(
            classes.where(~c.removed, or_(sql.holds(c.label, text), starts(c.code), c.code.in_(listing))).order_by(
                func.length(c.code), c.code
            )
        ),
        "CLASS_SIZES": select(
            select(func.count()).where(c.parent == bindparam("code"), ~c.removed).scalar_subquery(),
            select(func.count()).where(listed_below).scalar_subquery(),
        ),
        "MEMBERS": _paged(members.where(sql.holds(m.key, text), listed_below).order_by(m.code, m.rank, m.key)),
        "MEMBERSHIPS": members.where(m.key.in_(sql.listed("keys")), in_force(schema.class_members)).order_by(
            *best_first(schema.class_members), m.rank, m.code
        ),
        "SENSES": senses.where(s.head == bindparam("head")).order_by(*main_first),
        "SENSE_PAGE": _paged(
            senses.where(sql.holds(s.head, text) | starts(s.code)).order_by(s.head != text, s.head, *main_first)
        ),
        "EXAMPLES": examples,
        "SOME_EXAMPLES": examples.where(sql.unindexed(e.key).in_(sql.listed("keys"))),
        "MEMBER_CODES": select(m.code).distinct(),
        "HEADS": select(s.head, func.substr(s.code, 1, 1)).distinct(),
    }


def statements() -> dict[str, ClauseElement]:
    inputs = (
        *(schema.affixes, schema.productivity, schema.associations),
        *(schema.class_members, schema.head_senses, schema.sense_examples),
        *(schema.word_lists, schema.quantities, schema.reduplications),
    )
    return _morphemes() | _thesaurus() | {f"EDITS_OF_{table.name.upper()}": _edits(table) for table in inputs}
