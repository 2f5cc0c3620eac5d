"""Marks the rows that came with a general list, moves old edits of the affixes' lists, and drops two unused models.

The table `stamps` becomes `past_revisions`.
"""

import json
from collections import defaultdict
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"

Row = dict[str, Any]

_PREFIXES = ("noun-prefix", "title-prefix", "adjective-prefix", "able-prefix", "name-prefix")
_SUFFIXES = ("noun-suffix", "bound-suffix", "place-suffix", "verb-suffix", "adjective-suffix", "plural", "rhotic")
_POSITIONS = dict.fromkeys(_PREFIXES, "prefix") | dict.fromkeys(_SUFFIXES, "suffix")
_PRIMARY_KEY = ("key", "position", "category", "source")
_WHOLE_TABLE = 300  # rows of the user's, from which format 0007 took them for an imported table
_UNUSED_MODELS = "('compound cut', 'compound loan')"


def upgrade() -> None:
    for table in ("entries", "affixes"):
        op.add_column(table, sa.Column("in_bulk", sa.Boolean(), nullable=False, server_default=sa.false()))
    op.create_table(
        "past_revisions",
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.PrimaryKeyConstraint("revision", name=op.f("pk_past_revisions")),
    )
    _run("INSERT INTO past_revisions SELECT revision FROM stamps")
    op.drop_table("stamps")
    _mark_imported_affixes()
    _move_removals()
    _run(f"DELETE FROM models WHERE name IN {_UNUSED_MODELS}")
    _run(f"DELETE FROM change_steps WHERE table_name = 'models' AND json_extract(row, '$.name') IN {_UNUSED_MODELS}")


def _run(sql: str, **values: Any) -> list[Row]:
    result = op.get_bind().execute(sa.text(sql), values)
    return [dict(row) for row in result.mappings()] if result.returns_rows else []


def _mark_imported_affixes() -> None:
    """An import left `lists` null. The steps that restore such a row get the flag too."""
    own = _run("SELECT 1 FROM affixes WHERE source = 'user' AND position != 'root'")
    own += _run(  # an import that is undone, and may be redone
        """SELECT 1 FROM change_steps WHERE table_name = 'affixes' AND action = 'insert'
        AND json_extract(row, '$.source') = 'user' AND change_id IN (SELECT id FROM changes WHERE state = 'undone')"""
    )
    imported = len(own) > _WHOLE_TABLE
    _run("UPDATE affixes SET in_bulk = 1 WHERE :imported AND source = 'user' AND lists IS NULL", imported=imported)
    _run(
        """UPDATE change_steps SET row = json_set(row, '$.in_bulk',
            :imported AND json_extract(row, '$.source') = 'user' AND json_extract(row, '$.lists') IS NULL)
        WHERE table_name = 'affixes' AND action != 'delete'""",
        imported=imported,
    )


def _move_removals() -> None:
    """Format 0001 took an affix off a list by a removal in `word_lists`. Now the user's affix names its lists."""
    removed: dict[tuple[str, str], set[str]] = defaultdict(set)  # the lists, by affix
    for row in _run("SELECT list, key FROM word_lists WHERE source = 'user' AND removed"):
        if row["list"] in _POSITIONS:
            removed[row["key"], _POSITIONS[row["list"]]].add(row["list"])
    steps: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for step in _run(  # in the order in which undo, or else redo, replays them
        """SELECT change_id, state, json_extract(row, '$.key') AS key, json_extract(row, '$.list') AS list,
            action != 'delete' AND json_extract(row, '$.removed') AS removed
        FROM change_steps JOIN changes ON changes.id = change_id
        WHERE table_name = 'word_lists' AND json_extract(row, '$.source') = 'user'
        ORDER BY iif(state = 'done', -change_id, change_id), change_steps.id DESC"""
    ):
        if step["list"] in _POSITIONS:
            steps[step["key"], _POSITIONS[step["list"]]].append(step)
    for key, position in sorted(removed.keys() | steps.keys()):
        _move(key, position, removed[key, position], steps[key, position])


def _move(key: str, position: str, removed: set[str], steps: list[Row]) -> None:
    rows = _run(
        """SELECT affixes.* FROM affixes JOIN sources ON name = source WHERE key = :key AND position = :position
        ORDER BY sources.rank DESC, source DESC""",
        key=key,
        position=position,
    )
    stated = next((row["lists"] for row in rows if row["lists"] is not None), "")
    listed = _run("SELECT list FROM word_lists WHERE key = :key AND NOT removed", key=key)
    lists = {*stated.split(), *(row["list"] for row in listed if _POSITIONS.get(row["list"]) == position)}
    own = [row for row in rows if row["source"] == "user"]
    if own and (not removed or all(row["removed"] for row in own)):
        return
    unknown = {"key": key, "position": position, "category": "Na", "form": key, "makes": None, "rank": 0, "removed": 0}
    copied = [row for row in rows if row["source"] == rows[0]["source"]] or [unknown]

    def rows_without(names: set[str]) -> list[Row]:
        """With `in_bulk`, since leaving a list must not make the affix force a cut."""
        kept = " ".join(sorted(lists - names))
        return [row | {"lists": kept} | ({} if own else {"source": "user", "in_bulk": 1}) for row in copied]

    for row in rows_without(removed) if removed else ():
        _run(f"REPLACE INTO affixes ({', '.join(row)}) VALUES ({', '.join(f':{name}' for name in row)})", **row)
    for state in () if own else ("done", "undone"):  # the user's own rows have their steps already
        now, after = set(removed), {}
        for step in (step for step in steps if step["state"] == state):
            now = now | {step["list"]} if step["removed"] else now - {step["list"]}
            after[step["change_id"]] = now
        before = removed
        for change, names in after.items():
            action = "delete" if not names else "update" if before else "insert"
            for row in rows_without(names) if names != before else ():
                _run(
                    """INSERT INTO change_steps (change_id, table_name, action, row)
                    VALUES (:change, 'affixes', :action, :row)""",
                    change=change,
                    action=action,
                    row=json.dumps(row if names else {name: row[name] for name in _PRIMARY_KEY}, ensure_ascii=False),
                )
            before = names
