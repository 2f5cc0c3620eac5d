"""Moves the reading, gloss and other spelling of each entry to its headwords and senses, in the history too.

Format 0007 laid an entry's own reading and gloss over its headwords whenever it was read. `converted` does that once,
and stores the outcome. Each change then gets the steps that lead from one converted state to the other, so that undoing
it gives just what converting the earlier state would.
"""

import json
import sys
import zlib
from array import array
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from hashlib import blake2b
from itertools import accumulate, groupby, pairwise
from typing import Any

import sqlalchemy as sa
from alembic import op

from morphdb.text import pinyin  # on purpose: `sounds` must be spelled as today's search spells it

revision = "0010"
down_revision = "0009"

FLAT = ("variant", "pinyin", "pinyin_key", "gloss")  # the columns that entries lose
_SAID = ("gloss", "rank", "tag", "category", "semantic_class", "labels", "examples", "note", "fields", "links")
_ADDED = {
    "headwords": ("source_traditional", "source_pinyin"),
    "definitions": ("source_gloss",),
    "ties": ("source_gloss",),
}
_KEYS = {
    "entries": ("key", "source"),
    "headwords": ("key", "id", "source"),
    "definitions": ("key", "headword", "id", "source"),
    "versions": ("table_name", "row"),
}
_BLANK = {
    "headwords": dict.fromkeys(
        ("sounds", "rank", "simplified", "traditional", "pinyin", "links", *_ADDED["headwords"])
    ),
    "definitions": dict.fromkeys((*_SAID, *_ADDED["definitions"])),
}
_CONVERTED = ("headwords", "definitions", "versions")
_USER, _OVERALL = "user", 0

Row = dict[str, Any]
Word = dict[str, dict[tuple[Any, ...], Row]]  # by table, the rows about one word by their primary keys


def upgrade() -> None:
    db = op.get_bind().connection.driver_connection
    assert db is not None
    for table, columns in _ADDED.items():
        for column in columns:
            op.add_column(table, sa.Column(column, sa.Text()))
            _rewrite_steps(db, table, f"json_insert(row, '$.{column}', NULL)")
    _convert_words(db)
    _rewrite_steps(db, "entries", f"json_remove(row, {', '.join(repr(f'$.{column}') for column in FLAT)})")
    _rewrite_steps(db, "entries", "json_insert(row, '$.apart', 0, '$.in_bulk', 0)")
    _shrink_entries()
    _quote_tied_senses(db)
    _convert_packed_words(db)
    db.execute("DELETE FROM models WHERE name = 'search terms'")
    db.execute("DELETE FROM change_steps WHERE table_name = 'models' AND instr(row, '\"name\":\"search terms\"')")


def _rewrite_steps(db: Any, table: str, new: str) -> None:
    which = "table_name = ? AND action != 'delete' AND json_valid(row)"
    db.execute(f"UPDATE change_steps SET row = {new} WHERE {which}", [table])


def _shrink_entries() -> None:
    op.rename_table("entries", "old_entries")
    op.create_table(
        "entries",
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("form", sa.Text(), nullable=False),
        sa.Column("frequency", sa.Integer()),
        sa.Column("forced", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.Column("apart", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.Column("in_bulk", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("removed", sa.Boolean(), server_default=sa.text("0"), nullable=False),
        sa.CheckConstraint("frequency >= 0", name=op.f("ck_entries_frequency")),
        sa.ForeignKeyConstraint(["source"], ["sources.name"], name=op.f("fk_entries_source"), ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("key", "source", name=op.f("pk_entries")),
        sqlite_with_rowid=False,
    )
    op.execute(
        "INSERT INTO entries SELECT key, form, frequency, forced, apart, in_bulk, source, removed FROM old_entries"
    )
    op.drop_table("old_entries")
    op.create_index(op.f("ix_entries_source_frequency"), "entries", ["source", "frequency"])


def _quote_tied_senses(db: Any) -> None:
    db.execute(
        """UPDATE ties SET source_gloss = (SELECT d.gloss FROM definitions d WHERE d.gloss > ''
        AND (d.key, d.headword, d.id) = (ties.part, ties.headword, ties.definition) AND d.source != 'user')"""
    )


def _convert_packed_words(db: Any) -> None:
    """A file packed for segmenting holds its words' rows in compressed blocks, with the three columns blank."""
    if not (parts := dict(db.execute("SELECT part, data FROM models WHERE name = 'words'"))):
        return
    ends, blocks = array("I", parts["ends"]), []
    if sys.byteorder == "big":
        ends.byteswap()
    for start, end in pairwise([0, *ends]):
        words = map(json.loads, zlib.decompress(parts["blocks"][start:end]).split(b"\n")[1:])
        lines = (f"\n{_json([key, [row[:5] + row[8:] for row in rows]])}" for key, rows in words)
        blocks.append(zlib.compress("".join(lines).encode()))
    new_ends = b"".join(end.to_bytes(4, "little") for end in accumulate(map(len, blocks)))
    for part, data in (("blocks", b"".join(blocks)), ("ends", new_ends)):
        update = "UPDATE models SET data = ?, checksum = ? WHERE name = 'words' AND part = ?"
        db.execute(update, [data, zlib.crc32(data), part])


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))


def _rows(db: Any, query: str, *values: object) -> Iterator[Row]:
    cursor = db.execute(query, values)
    names = [column[0] for column in cursor.description]
    return (dict(zip(names, row, strict=True)) for row in cursor)


def _steps(db: Any, table: str, state: str = "%") -> Iterator[tuple[int, int, str, Row]]:
    """Id, change, action and row. A step that deletes many entries at once is given for each. A damaged one is not."""
    query = """SELECT s.id, change_id, action, row FROM change_steps s JOIN changes c ON c.id = change_id
        WHERE table_name = ? AND state LIKE ? AND json_valid(row)"""
    for number, change, action, text in db.execute(query, [table, state]).fetchall():
        if isinstance(row := json.loads(text), list) and table == "entries":
            yield from ((number, change, action, {"key": key, "source": row[0]}) for key in row[1])
        elif isinstance(row, dict) and all(name in row for name in _KEYS.get(table, ())):
            yield number, change, action, row


def _convert_words(db: Any) -> None:
    ranks = {row["name"]: row["rank"] for *_, row in _steps(db, "sources") if "rank" in row}
    ranks |= dict(db.execute("SELECT name, rank FROM sources"))
    tied = {(row.get("part"), row.get("headword")) for *_, row in _steps(db, "ties")}
    tied |= set(db.execute("SELECT part, headword FROM ties"))
    steps = {table: list(_steps(db, table)) for table in _KEYS}
    words = _words_to_convert(db, steps)
    owners = _owners_of_versions(words, steps)
    for row in _rows(db, "SELECT * FROM versions"):
        if key := owners.get(subject_of(row)):
            words[key]["versions"][_name("versions", row)] = row

    by_change = defaultdict(list)
    for table, found in steps.items():
        for number, change, action, row in found:
            if (key := owners.get(subject_of(row)) if table == "versions" else row["key"]) in words:
                by_change[change].append((key, -number, table, action, row))
    replaced = [(-step[1],) for found in by_change.values() for step in found if step[2] in _CONVERTED]
    now = {key: converted(key, word, ranks, tied) for key, word in words.items()}
    new_steps = []
    for state, order in (("done", "DESC"), ("undone", "ASC")):  # as undo and redo would walk from here
        walked: dict[str, tuple[Word, Word]] = {}
        for (change,) in db.execute(f"SELECT id FROM changes WHERE state = ? ORDER BY id {order}", [state]).fetchall():
            for key, own in groupby(sorted(by_change[change], key=lambda step: step[:2]), lambda step: step[0]):
                old, before = walked.get(key) or ({t: dict(rows) for t, rows in words[key].items()}, now[key])
                for _, _, table, action, row in own:
                    old[table].pop(_name(table, row), None)
                    if action != "delete":
                        old[table][_name(table, row)] = row
                walked[key] = old, (after := converted(key, old, ranks, tied))
                new_steps += [(change, t, action, _json(row)) for t, action, row in _differences(before, after)]
    new_steps.sort(key=lambda step: step[:3])
    # The new steps come first, so that the ids which a step for many entries has left free stay so.
    db.executemany("INSERT INTO change_steps (change_id, table_name, action, row) VALUES (?, ?, ?, ?)", new_steps)
    db.executemany("DELETE FROM change_steps WHERE id = ?", replaced)
    for key in sorted(words):
        for table, action, row in _differences(words[key], now[key]):
            if action == "delete":
                db.execute(f"DELETE FROM {table} WHERE {' AND '.join(f'{name} = :{name}' for name in row)}", row)
            else:
                db.execute(
                    f"REPLACE INTO {table} ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})", [*row.values()]
                )


def _words_to_convert(db: Any, steps: Mapping[str, list[tuple[int, int, str, Row]]]) -> dict[str, Word]:
    """Those that have, or once had, an entry with its own reading or gloss, or a headword of the user's."""
    wanted = """SELECT key FROM entries e WHERE coalesce(variant, pinyin, gloss) IS NOT NULL AND NOT EXISTS (
        SELECT 1 FROM headwords h WHERE h.key = e.key AND h.source = e.source)
        UNION SELECT key FROM headwords WHERE source = 'user'"""
    keys = {key for (key,) in db.execute(wanted)}
    keys |= {row["key"] for *_, row in steps["entries"] if any(row.get(name) is not None for name in FLAT)}
    keys |= {row["key"] for table in _BLANK for *_, row in steps[table] if row["source"] == _USER}
    words: dict[str, Word] = {key: {table: {} for table in _KEYS} for key in keys}
    for table in ("entries", *_BLANK):
        for row in _rows(db, f"SELECT * FROM {table} WHERE key IN (SELECT value FROM json_each(?))", _json([*keys])):
            words[row["key"]][table][_name(table, row)] = row
    return words


def _owners_of_versions(
    words: Mapping[str, Word], steps: Mapping[str, list[tuple[int, int, str, Row]]]
) -> dict[tuple[Any, ...], str]:
    """The word that each row of `versions` may be about. Such a row has only a hash of its subject."""
    owners = {}
    for table in ("entries", *_BLANK):
        now = (row for word in words.values() for row in word[table].values())
        for row in (*now, *(step[-1] for step in steps[table])):
            if row["source"] == _USER and row["key"] in words:
                owners[versions_name(table, row)] = row["key"]
    return owners


def versions_name(table: str, row: Row) -> tuple[str, str]:
    subject = "\t".join(str(row[name]) for name in _KEYS[table][:-1])
    return table, blake2b(subject.encode(errors="replace"), digest_size=8).hexdigest()


def subject_of(versions: Row) -> tuple[str, str]:
    """A long list of versions goes on in further rows: `HASH/000001`."""
    return versions["table_name"], str(versions["row"]).partition("/")[0]


def _name(table: str, row: Row) -> tuple[Any, ...]:
    return tuple(row[column] for column in _KEYS[table])


def word_of(rows: Mapping[str, Collection[Row]], versions: Mapping[tuple[str, str], Row]) -> Word:
    """From the lines of a dump."""
    word = {table: {_name(table, row): row for row in rows.get(table, ())} for table in _KEYS}
    for name, fields in versions.items():
        _put_fields(word, name, fields)
    return word


def versions_of(word: Word) -> dict[Any, Row]:
    return {name: _fields(word, name) for name in word["versions"]}


def _differences(before: Word, after: Word) -> Iterator[tuple[str, str, Row]]:
    """The steps that lead from one state to the other."""
    for table in _CONVERTED:
        for name in before[table].keys() - after[table].keys():
            yield table, "delete", dict(zip(_KEYS[table], name, strict=True))
        for name, row in after[table].items():
            if row != before[table].get(name):
                yield table, "update" if name in before[table] else "insert", row


def converted(key: str, word: Word, ranks: Mapping[str, int], tied: Collection[Any] = ()) -> Word:
    """One word's headwords, senses and versions as they are stored from now on. `ranks` are those of the sources."""
    new: Word = {
        table: {name: {"removed": 0} | blank | row for name, row in word[table].items()}
        for table, blank in _BLANK.items()
    }
    new["versions"] = dict(word["versions"])
    summed_up = {row["source"] for row in new["headwords"].values()} - {_USER}
    entries = [row for row in word["entries"].values() if row["source"] not in summed_up]
    target = None
    for entry in sorted(entries, key=lambda row: (ranks.get(row["source"], 0), row["source"])):
        if entry["source"] == _USER:
            _stop_repeating_sources(new, ranks)
        if any(entry.get(name) is not None for name in FLAT):
            number = _lay_over(key, entry, new, ranks, tied)
            target = number if entry["source"] == _USER else None
    if (key, _USER) not in word["entries"]:
        _stop_repeating_sources(new, ranks)
    _quote_sources(new, ranks)
    _move_versions(key, new, target)
    return new


def _layers(rows: Collection[Row], ranks: Mapping[str, int]) -> list[list[Row]]:
    """The rows of each headword that stands, the highest ranked first, in the order in which they were shown."""
    by_id = defaultdict(list)
    for row in sorted(rows, key=lambda row: (ranks.get(row["source"], 0), row["source"]), reverse=True):
        by_id[row["id"]].append(row)
    placed, others = [], []
    for number, layers in by_id.items():
        ranked = next((row for row in layers if row["rank"] is not None), layers[-1])
        if layers[0]["removed"]:
            continue
        if ranked["source"] == _USER:
            placed.append((len(rows) if ranked["rank"] is None else ranked["rank"], number, layers))
        else:
            others.append((-ranks.get(ranked["source"], 0), ranked["rank"] or 0, number, layers))
    found, lowest = [layers for *_, layers in sorted(others)], 0
    for rank, _, layers in sorted(placed):
        found.insert(place := max(rank, lowest), layers)
        lowest = place + 1
    return found


def _first(layers: Collection[Row], column: str) -> Any:
    return next((row[column] for row in layers if row[column] is not None), None)


def _lay_over(key: str, entry: Row, word: Word, ranks: Mapping[str, int], tied: Collection[Any]) -> int:
    """Stores an entry's readings and gloss on the headword with its reading or spelling, else on the usual one."""
    source, form, variant = entry["source"], entry["form"], entry.get("variant")
    forms = sorted({form, variant or form}, key=lambda each: (each != key, each != form))
    simplified = forms[0] if forms[0] != key and (len(forms) > 1 or forms[0].lower() == key) else None
    rank = ranks.get(source, 0)
    held = [each for each in _layers(word["headwords"].values(), ranks) if ranks.get(each[-1]["source"], 0) <= rank]
    if form != key:
        held.sort(key=lambda layers: _first(layers, "traditional") != form)
    readings = [each.strip() for each in (entry.get("pinyin") or "").split(";") if each.strip()]
    numbers = []
    for place, reading in enumerate(readings or [None]):
        sound = pinyin.identity(reading or "")
        alike = [each for each in held if reading and pinyin.identity(_first(each, "pinyin") or "") == sound]
        if alike:
            said = {"id": alike[0][0]["id"], "rank": place, "pinyin": reading}
            if source == _USER and [each[0]["id"] for each in _layers(word["headwords"].values(), ranks)][
                place : place + 1
            ] == [said["id"]]:
                said["rank"] = None  # it has that place anyway
        elif held and not place:
            said = {"id": held[0][0]["id"], "pinyin": entry.get("pinyin") and reading}
            said["rank"] = None if source == _USER else held[0][0]["rank"]
        else:
            number = _hashed(forms[-1], sound)
            if source == _USER and not place and (key, number) not in tied:
                number = _hashed(key, "")  # as `add` numbers it, so that it stays when the reading is corrected
            traditional = None if forms[-1] == (simplified or key) else forms[-1]
            said = {
                "id": number,
                "rank": place,
                "simplified": simplified,
                "traditional": traditional,
                "pinyin": reading,
            }
        if variant and not place and forms[-1] != key:
            said["traditional"] = forms[-1]
        _fill(word, "headwords", {"key": key, "source": source, **said})
        numbers.append(said["id"])
    if entry.get("gloss") or (entry.get("gloss") == "" and held):
        said = {"key": key, "headword": numbers[0], "id": _OVERALL, "source": source}
        row = _fill(word, "definitions", said | {"gloss": entry["gloss"], "rank": 0})
        if row["removed"]:
            row |= {"removed": 0, "gloss": ""}
    return int(numbers[0])


def _hashed(traditional: str, sound: str) -> int:
    return zlib.crc32(f"{traditional}\t{sound}".encode(errors="replace")) >> 1 or 1


def _fill(word: Word, table: str, said: Row) -> Row:
    """Gives a row, which is made if need be, the values that it lacks."""
    row = word[table].setdefault(_name(table, said), {"removed": 0} | _BLANK[table])
    row |= {name: value for name, value in said.items() if row.get(name) is None}
    if table == "headwords" and row["pinyin"] and not row["sounds"]:
        row["sounds"] = f" {pinyin.search_key(row['pinyin'])} "
    return row


def _under_the_user(word: Word, ranks: Mapping[str, int]) -> Iterator[tuple[Row, Row]]:
    """Each of the user's headwords that a source has too, with the sources' spelling and reading."""
    sourced = _layers([row for row in word["headwords"].values() if row["source"] != _USER], ranks)
    for layers in sourced:
        if row := word["headwords"].get((layers[0]["key"], layers[0]["id"], _USER)):
            traditional = _first(layers, "traditional") or _first(layers, "simplified") or row["key"]
            yield row, {"traditional": traditional, "pinyin": _first(layers, "pinyin")}


def _stop_repeating_sources(word: Word, ranks: Mapping[str, int]) -> None:
    """The user's row had a copy of the headword's name, which would hide a source's later correction."""
    for row, name in _under_the_user(word, ranks):
        for column in (column for column, value in name.items() if value is not None and row[column] == value):
            row[column] = None
            _take_versions(word, versions_name("headwords", row), column)


def _quote_sources(word: Word, ranks: Mapping[str, int]) -> None:
    for row, name in _under_the_user(word, ranks):
        row |= {f"source_{column}": value for column, value in name.items()}
        if row["pinyin"] is None and name["pinyin"]:
            row["sounds"] = f" {pinyin.search_key(name['pinyin'])} "
    for row in sorted(word["definitions"].values(), key=lambda row: ranks.get(row["source"], 0)):
        own = word["definitions"].get((row["key"], row["headword"], row["id"], _USER))
        if own and own is not row and row["gloss"]:
            own["source_gloss"] = row["gloss"]


def _move_versions(key: str, word: Word, headword: int | None) -> None:
    """A merge goes on knowing who changed a gloss or a reading."""
    entry = versions_name("entries", {"key": key})
    reading, gloss, _ = (_take_versions(word, entry, field) for field in ("pinyin", "gloss", "variant"))
    place = {"key": key, "id": headword}
    if headword is not None and reading:
        _give_versions(word, versions_name("headwords", place), "pinyin", reading)
    if (key, headword, _OVERALL, _USER) in word["definitions"] and gloss:
        _give_versions(
            word, versions_name("definitions", place | {"headword": headword, "id": _OVERALL}), "gloss", gloss
        )


def _fields(word: Word, name: tuple[Any, ...]) -> Row:
    try:
        return dict(json.loads(word["versions"][name]["fields"]))
    except (KeyError, ValueError, TypeError):
        return {}


def _put_fields(word: Word, name: tuple[Any, ...], fields: Row) -> None:
    word["versions"].pop(name, None)
    if fields:
        text = json.dumps(dict(sorted(fields.items())), ensure_ascii=False)
        word["versions"][name] = {"table_name": name[0], "row": name[1], "fields": text}


def _take_versions(word: Word, name: tuple[str, str], field: str) -> Row:
    """By the ending of each row's name."""
    taken = {}
    for page in [page for page, row in word["versions"].items() if subject_of(row) == name]:
        if field in (fields := _fields(word, page)):
            taken[page[1].removeprefix(name[1])] = fields.pop(field)
            _put_fields(word, page, fields)
    return taken


def _give_versions(word: Word, name: tuple[str, str], field: str, pages: Row) -> None:
    for ending, versions in ({} if field in _fields(word, name) else pages).items():
        page = name[0], name[1] + ending
        _put_fields(word, page, _fields(word, page) | {field: versions})
