"""Finding entries by form, wildcard, pinyin, gloss, tag, class and source."""

import json
import re
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from morphdb.errors import InputError
from morphdb.results.lexicon import Entry
from morphdb.store import lexicon, models
from morphdb.store.connection import Store
from morphdb.text import pinyin
from morphdb.text.classes import has_han

if TYPE_CHECKING:
    from morphdb.store.edits import Edit

MAX_PATTERN = 200
_MOST = 10**9
_FEW = 2000  # up to this many matches are ranked together; more are read source by source, commonest first
_FILTER = re.compile(r"(?:^|\s)(tag|category|class|source|pinyin|gloss):(\S*)")
_LISTING = "search"
_END = "\U0010ffff"


class Match(NamedTuple):
    """A condition on the rows of a table that has a `key` column."""

    table: str
    condition: str
    values: tuple[Any, ...]
    fragment: str | None = None  # where no index serves the condition: what each matching key holds


def search(store: Store, pattern: str, limit: int, offset: int = 0) -> list[Entry]:
    """Closest matches first, and among equally close ones the user's own and then the commonest."""
    if len(pattern) > MAX_PATTERN:
        raise InputError(f"a search pattern can have at most {MAX_PATTERN} characters")
    if not (0 <= limit <= _MOST and 0 <= offset <= _MOST):
        raise InputError(f"a search's limit and offset must be from 0 to {_MOST:,}", "limit")
    filters = [_filter(name, value) for name, value in _FILTER.findall(pattern) if value]
    text = _FILTER.sub("", pattern).strip()
    tiers = [[match, *filters] for match in _readings(store, text)] if text else [filters]
    removed = {key for (key,) in store.query("SELECT key FROM entries WHERE source = 'user' AND removed")}

    def distinct() -> Iterator[str]:
        seen = set(removed)
        for matches in tiers:
            for key in _keys(store, matches, offset + limit + len(removed)):
                if key not in seen:
                    seen.add(key)
                    yield key

    keys = list(islice(distinct(), offset, offset + limit))
    found = lexicon.entries(store, keys)
    return [found[key] for key in keys if key in found]


def _readings(store: Store, text: str) -> Iterator[Match]:
    """What the text may mean, the closest first."""
    key = store.fold(text)
    yield Match("entries", "key = ?", (key,))
    if "*" in key or "?" in key:
        start, *rest = re.split(r"[*?]", key)
        fragment = None if start else max(rest, key=len)
        glob = key.replace("[", "[[]")
        yield Match("entries", "key >= ? AND key < ? AND key GLOB ?", (start, start + _END, glob), fragment)
        return
    yield Match("entries", "key > ? AND key < ?", (key, key + _END))
    if has_han(key):
        yield Match("entries", "instr(key, ?)", (key,), key)
        return
    if letters := pinyin.search_key(key):
        marked = pinyin.with_marks(key).replace(" ", "")
        if not marked.isascii():
            yield Match("entries", "pinyin_key = ? AND instr(replace(lower(pinyin), ' ', ''), ?)", (letters, marked))
        yield Match("entries", "pinyin_key = ?", (letters,))
    yield Match("entries", "gloss IN (?, ?) OR gloss > ? AND gloss < ? OR gloss > ? AND gloss < ?", _first_sense(key))
    if letters:
        yield _filter("pinyin", key)
    yield _filter("gloss", text)


def _first_sense(text: str) -> tuple[str, ...]:
    verb = f"to {text}"
    return (text, verb, f"{text};", f"{text};{_END}", f"{verb};", f"{verb};{_END}")


def _filter(name: str, value: str) -> Match:
    if name in ("tag", "category"):
        # Only the highest ranked source's categories count.
        outranked = """SELECT 1 FROM categories o WHERE o.key = categories.key AND o.tagset = categories.tagset
            AND (SELECT rank FROM sources WHERE name = o.source)
            > (SELECT rank FROM sources WHERE name = categories.source)"""
        return Match("categories", f"tag = ? AND NOT EXISTS ({outranked})", (value,))
    if name == "class":
        hidden = "SELECT 1 FROM class_members o WHERE o.key = class_members.key AND o.code = class_members.code"
        return Match(
            "class_members", f"code >= ? AND code < ? AND NOT EXISTS ({hidden} AND removed)", (value, value + _END)
        )
    if name == "source":
        return Match("entries", "source = ?", (value,))
    if name == "pinyin":
        letters = pinyin.search_key(value)
        return Match("entries", "pinyin_key >= ? AND pinyin_key < ?", (letters, letters + _END))
    like = "%" + re.sub(r"([%_\\])", r"\\\1", value) + "%"
    return Match("entries", "gloss > '' AND gloss LIKE ? ESCAPE '\\'", (like,))


def _keys(store: Store, matches: list[Match], wanted: int) -> Iterator[str]:
    """Keys that meet all the conditions, possibly repeated; at least `wanted` different ones if there are."""
    condition = " AND ".join(map(_test, matches)) or "true"
    values = [value for match in matches for value in match.values]
    for match in matches:
        if (few := _candidates(store, match)) is not None and len(few) <= _FEW:
            sql = f"""SELECT key FROM entries e WHERE key IN (SELECT value FROM json_each(?)) AND {condition}
                GROUP BY key ORDER BY max(source = 'user') DESC, max(frequency) DESC, length(key), key"""
            yield from (key for (key,) in store.query(sql, [json.dumps(few, ensure_ascii=False), *values]))
            return
    for (source,) in store.query("SELECT name FROM sources ORDER BY rank DESC, name DESC"):
        sql = f"""SELECT key FROM entries e INDEXED BY ix_entries_source_frequency WHERE source = ? AND {condition}
            ORDER BY frequency DESC LIMIT ?"""
        yield from (key for (key,) in store.query(sql, [source, *values, wanted]))


def _candidates(store: Store, match: Match) -> list[str] | None:
    """Keys among which are all that match, unless they are more than a few. None if only a scan can tell."""
    if match.fragment is None:
        sql = f"SELECT key FROM {match.table} WHERE {match.condition} LIMIT {_FEW + 1}"
        return [key for (key,) in store.query(sql, match.values)]
    listing = store.cached(_LISTING, ("models",), lambda: _load_listing(store))
    if not (listing and match.fragment) or "\n" in match.fragment:
        return None
    sql = f"""SELECT key FROM entries WHERE source IN (SELECT name FROM sources WHERE kind != 'starter')
        AND instr(key, ?) LIMIT {_FEW + 1}"""
    found, end = [key for (key,) in store.query(sql, (match.fragment,))], 0
    while len(found) <= _FEW and (place := listing.find(match.fragment, end)) >= 0:
        end = listing.find("\n", place + 1)
        found.append(listing[listing.rfind("\n", 0, place) + 1 : end])
    return found


def save_listing(edit: "Edit") -> None:
    """Stores the starter's keys as one text, which is searched ten times faster than SQLite scans them."""
    sql = (
        "SELECT DISTINCT key FROM entries WHERE +source IN (SELECT name FROM sources WHERE kind = 'starter') ORDER BY 1"
    )
    models.save(edit, _LISTING, {"keys": "\n".join(key for (key,) in edit.store.query(sql))})


def _load_listing(store: Store) -> str:
    parts = models.load(store, _LISTING, {"keys": "B"})
    return models.text(parts["keys"]) + "\n" if parts else ""


def _test(match: Match) -> str:
    """The match as a condition on the key of `entries AS e`."""
    if match.condition.startswith(("key ", "instr(key")):
        return match.condition
    return f"EXISTS (SELECT 1 FROM {match.table} NOT INDEXED WHERE {match.table}.key = e.key AND ({match.condition}))"
