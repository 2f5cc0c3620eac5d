"""Queries for the compound analyzer."""

import json
from sys import intern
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
# Sorting inside SQLite opens a temporary tree for each word, which costs more than all the look-ups.
_TAGS = """SELECT group_concat(source || char(9) || tag || char(9) || c.frequency, char(9)) FROM categories c
    WHERE c.key = e.key AND c.tagset = '{}'"""
_LEXEMES = f"""SELECT e.key, count(*), coalesce(max(e.frequency), 0), ({_TAGS.format("ckip")}), ({_TAGS.format("pku")}),
    (SELECT group_concat(iif(m.removed, '-', printf('%04d', m.rank)) || code, ' ')
        FROM class_members m WHERE m.key = e.key),
    substr(max(e.gloss), 1, {GLOSS_LENGTH}), substr(max(e.pinyin), 1, 1)
    FROM entries e WHERE e.key IN (SELECT value FROM json_each(?)) GROUP BY e.key HAVING NOT max(e.removed)"""


def source_order(store: Store) -> dict[str, int]:
    """The place of each source, 0 for the highest ranked."""
    names = store.query("SELECT name FROM sources ORDER BY rank DESC, name DESC")
    return {name: place for place, (name,) in enumerate(names)}


def lexemes(store: Store, keys: list[str], order: dict[str, int]) -> dict[str, Lexeme]:
    """Those of the keys that have an entry. `order` is that of the sources."""
    found = {}
    for key, sources, frequency, ckip, pku, classes, gloss, initial in store.query(_LEXEMES, (json.dumps(keys),)):
        categories, category_source = _top_tags(ckip, order) if ckip else ((), "")
        (tag, *_), tag_source = _top_tags(pku, order) if pku else (("",), "")
        codes, capitalised = _codes(classes) if classes else (), initial is not None and initial.isupper()
        found[key] = Lexeme(
            key, sources, frequency, categories, category_source, tag, tag_source, codes, gloss or "", capitalised
        )
    return found


def _top_tags(packed: str, order: dict[str, int]) -> tuple[tuple[str, ...], str]:
    """The tags that the highest source gives, the commonest first, and that source."""
    items = packed.split("\t")
    if len(items) == 3:
        return (intern(items[1]),), intern(items[0])
    top = min(items[::3], key=lambda source: order.get(source, -1))
    counts = sorted([(-int(items[at + 2]), items[at + 1]) for at in range(0, len(items), 3) if items[at] == top])
    return tuple([intern(tag) for _, tag in counts]), intern(top)


def _codes(packed: str) -> tuple[str, ...]:
    """The classes by the word's place in them, less those from which it was removed."""
    items = packed.split()
    if len(items) == 1 and items[0][0] != "-":
        return (items[0].lstrip("0123456789"),)
    return tuple(
        dict.fromkeys([code for item in sorted(items) if "-" + (code := item.lstrip("-0123456789")) not in items])
    )


def keys(store: Store) -> set[str]:
    """Every listed word."""
    removed = store.query("SELECT key FROM entries WHERE source = ? AND removed", (USER,))
    return set(_all_keys(store).split("\n")).difference([""], [key for (key,) in removed])


def characters(store: Store) -> set[str]:
    """Those that the listed words are written in."""
    return set(_all_keys(store))


def _all_keys(store: Store) -> str:
    """A key on each line, which is much quicker to fetch than a row for each."""
    return store.value("SELECT group_concat(key, char(10)) FROM entries") or ""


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
    """The Type/Segs row of the user or of an import, then the labelled compound. A removed structure is one part."""

    def statement() -> str:
        return f"""SELECT iif(removed, key, replace(segs, '_', '+')), NULL, type, true FROM structures t
            WHERE key = :key AND source IN ({_EDITED}) AND (source = '{USER}' OR {layers.in_force(store, "structures")})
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
