"""Queries for the compound analyzer."""

import json
from collections.abc import Iterable
from typing import Any, NamedTuple

from morphdb.store import layers
from morphdb.store.connection import DERIVED, USER, Store

# A change to any of these may change what a `Lexeme` holds.
WORD_TABLES = ("entries", "categories", "class_members", "structures", "labelled_compounds", "sources")
GLOSS_LENGTH = 80  # characters; the first senses are the main ones


class Lexeme(NamedTuple):
    """What the lexicon says of a word or a morpheme."""

    key: str
    sources: int = 0  # how many list it; 0 if none does, or the user removed it
    frequency: int = 0
    categories: tuple[str, ...] = ()  # CKIP, the main one first
    category_source: str = ""
    tag: str = ""  # the main PKU tag
    tag_source: str = ""
    classes: tuple[str, ...] = ()  # Cilin groups
    gloss: str = ""
    capitalised: bool = False  # its pinyin is written as a name's


class AffixRow(NamedTuple):
    position: str
    form: str
    category: str
    makes: str | None
    source: str
    removed: bool


class StatedAnalysis(NamedTuple):
    parts: str  # joined by +
    category: str | None
    relation: str | None  # of a structure, its type
    is_structure: bool


_EDITED = "SELECT name FROM sources WHERE kind IN ('user', 'imported')"
_TOP_TAGS = """SELECT c.source || char(9) || c.tag AS item FROM categories c CROSS JOIN sources s ON s.name = c.source
    WHERE c.key = e.key AND c.tagset = '{}' ORDER BY s.rank DESC, s.name DESC, c.frequency DESC, c.tag"""
_LEXEMES = f"""SELECT e.key, count(*), coalesce(max(e.frequency), 0),
    (SELECT group_concat(item, char(9)) FROM ({_TOP_TAGS.format("ckip")})),
    ({_TOP_TAGS.format("pku")} LIMIT 1),
    (SELECT group_concat(code, ' ') FROM (SELECT code, max(removed) AS gone FROM class_members m WHERE m.key = e.key
        GROUP BY code HAVING NOT gone ORDER BY min(rank), code)),
    substr(max(e.gloss), 1, {GLOSS_LENGTH}), substr(max(e.pinyin), 1, 1)
    FROM entries e WHERE {{}} GROUP BY e.key HAVING NOT max(e.removed)"""


def lexemes(store: Store, keys: Iterable[str]) -> dict[str, Lexeme]:
    """Those of the keys that have an entry."""
    sql = _LEXEMES.format("e.key IN (SELECT value FROM json_each(?))")
    return {row[0]: _lexeme(*row) for row in store.query(sql, (json.dumps(list(keys), ensure_ascii=False),))}


def _lexeme(key: str, sources: int, frequency: int, *texts: str | None) -> Lexeme:
    ckip, pku, classes, gloss, initial = texts
    categories: tuple[str, ...] = ()
    source = ""
    if ckip:
        items = ckip.split("\t")
        source = items[0]
        categories = tuple(items[1 : 2 * items[::2].count(source) : 2])
    tag_source, _, tag = (pku or "").rpartition("\t")
    codes = tuple(classes.split()) if classes else ()
    return Lexeme(
        key, sources, frequency, categories, source, tag, tag_source, codes, gloss or "", (initial or "").isupper()
    )


def keys(store: Store) -> set[str]:
    """Every listed word."""
    removed = store.query("SELECT key FROM entries WHERE source = ? AND removed", (USER,))
    return {key for (key,) in store.query("SELECT DISTINCT key FROM entries")}.difference(key for (key,) in removed)


def described_keys(store: Store) -> set[str]:
    """The words that a dictionary, the thesaurus or the user knows, as opposed to a bare frequency list."""
    sql = f"""SELECT key FROM entries WHERE gloss IS NOT NULL UNION ALL SELECT key FROM class_members UNION ALL
        SELECT key FROM entries WHERE source IN ({_EDITED})"""
    return {key for (key,) in store.query(sql)}


def edited_sources(store: Store) -> frozenset[str]:
    """The user and what they imported."""
    return frozenset(name for (name,) in store.query(_EDITED))


def stated_keys(store: Store) -> frozenset[str]:
    """The words for which `stated_analyses` may find something."""
    sql = f"SELECT key FROM structures WHERE source IN ({_EDITED}) UNION ALL SELECT key FROM labelled_compounds"
    return frozenset([key for (key,) in store.query(sql)])


def stated_analyses(store: Store, key: str) -> list[StatedAnalysis]:
    """The Type/Segs row of the user or of an import, then the labelled compound."""

    def statement() -> str:
        return f"""SELECT replace(segs, '_', '+'), NULL, type, true FROM structures t
            WHERE key = :key AND source IN ({_EDITED}) AND {layers.in_force(store, "structures")}
            UNION ALL SELECT coalesce(parts, ''), category, relation, false FROM labelled_compounds t
            WHERE key = :key AND {layers.in_force(store, "labelled_compounds")}"""

    rows = store.query(store.cached("stated analyses query", (), statement), {"key": key})
    return [StatedAnalysis(*row) for row in rows]


def associations(store: Store, morpheme: str, position: str) -> dict[str, float]:
    """Category -> strength."""
    sql = """SELECT category, iif(removed, NULL, strength) FROM associations a CROSS JOIN sources s ON s.name = a.source
        WHERE morpheme = ? AND position = ? ORDER BY s.rank, s.name, category"""
    strengths = dict(store.query(sql, (morpheme, position)))
    return {category: strength for category, strength in strengths.items() if strength is not None}


def affix_rows(store: Store, key: str) -> list[AffixRow]:
    """All rows of a morpheme, removals too: the highest source first, and each source's main category first."""
    sql = """SELECT position, form, category, makes, source, removed
        FROM affixes a CROSS JOIN sources s ON s.name = a.source
        WHERE key = ? ORDER BY s.rank DESC, s.name DESC, a.rank, category"""
    return [AffixRow(*row) for row in store.query(sql, (key,))]


def long_affixes(store: Store) -> frozenset[str]:
    return frozenset(key for (key,) in store.query("SELECT key FROM affixes WHERE length(key) > 1"))


def productivity(store: Store, key: str) -> dict[str, tuple[int, int]]:
    """Position -> (words in the corpus, words in the lexicon)."""
    sql = "SELECT position, in_corpus, in_lexicon FROM productivity WHERE key = ? AND source = ?"
    return {position: (corpus, lexicon) for position, corpus, lexicon in store.query(sql, (key, DERIVED))}


def rules_of(store: Store, parts: str) -> list[Any]:
    """(category, probability, source, removed) for one sequence of categories, the highest source last."""
    sql = """SELECT category, probability, source, removed FROM tags CROSS JOIN categorical_rules r
        ON r.category = tags.tag AND r.parts = ? CROSS JOIN sources s ON s.name = r.source
        WHERE tags.tagset = 'ckip' ORDER BY s.rank, s.name"""
    return store.query(sql, (parts,))


def affix_page(store: Store, containing: str, position: str | None, limit: int, offset: int) -> list[Any]:
    """(key, position, words in the corpus), the most productive first. Roots come only when asked for."""
    sql = f"""SELECT key, position, coalesce((SELECT in_corpus FROM productivity p
            WHERE p.key = t.key AND p.position = t.position), 0) AS words
        FROM affixes t WHERE iif(:position IS NULL, position != 'root', position = :position)
            AND instr(key, :text) AND {layers.in_force(store, "affixes")}
        GROUP BY key, position ORDER BY key != :text, words DESC, key, position LIMIT :limit OFFSET :offset"""
    return store.query(sql, {"position": position, "text": containing, "limit": limit, "offset": offset})
