"""Files each change under its words, makes room for merged changes, and gives the oldest changes their versions.

Changes from before format 0006 have no uid and left no versions, so those are worked out from their steps. The hashes
and the spelling of versions are copied from the code of format 0007, and must not follow it.
"""

import json
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from hashlib import blake2b
from itertools import groupby
from typing import Any, NamedTuple

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"

WORD_TABLES = """entries categories structures class_members headwords definitions ties labelled_compounds
    sense_examples english_words""".split()  # noqa: SIM905
OTHER_TABLES = """tags classes head_senses affixes productivity associations categorical_rules pins candidates
    english_affixes english_spellings english_forms relations quantities reduplications tag_categories word_lists
    profiles profile_parameters settings""".split()  # noqa: SIM905
FIELD_GROUPS = {
    "entries": (("pinyin", "pinyin_key"), ("forced", "apart")),
    "headwords": (("pinyin", "sounds"),),
    "ties": (("headword", "definition"),),
    "structures": (("type", "segs"),),
    "labelled_compounds": (("parts", "relation"),),
    "pins": (("expected", "key", "category", "relation", "semantic_class"),),
    "candidates": (("form", "score", "frequency", "proposal"),),
    "profile_parameters": (("value", "probability", "seen"),),
    "quantities": (("expression", "tags"),),
    "tags": (("base", "upos", "counterpart"),),
}
IMPORT = "import\t"  # the subject of an import starts with it
DAMAGE = (ValueError, TypeError, KeyError, AttributeError)  # a damaged history must not keep the file from opening

Row = dict[str, Any]
Lineage = dict[str, list[str]]  # the versions of each field


class FieldEdit(NamedTuple):
    """What an old change did to one unit, as the hashes of its fields."""

    change: int
    before: dict[str, str]
    after: dict[str, str]


def upgrade() -> None:
    op.execute("ALTER TABLE changes RENAME COLUMN stamp TO uid")
    op.execute("ALTER TABLE undone RENAME COLUMN stamp TO uid")
    op.execute("ALTER TABLE undone RENAME COLUMN turns TO reversals")
    op.add_column("changes", sa.Column("is_merge", sa.Boolean(), nullable=False, server_default=sa.false()))
    op.add_column("changes", sa.Column("words", sa.Text()))
    op.create_table(
        "merged_changes",
        sa.Column("uid", sa.Text(), nullable=False),
        sa.Column("change_id", sa.Integer(), nullable=False),
        sa.Column("time", sa.Text(), nullable=False),
        sa.Column("summary", sa.Text(), nullable=False),
        sa.Column("author", sa.Text()),
        sa.Column("words", sa.Text()),
        sa.ForeignKeyConstraint(["change_id"], ["changes.id"], name="fk_merged_changes_change_id", ondelete="CASCADE"),
        sa.PrimaryKeyConstraint("uid", name="pk_merged_changes"),
    )
    run("""UPDATE change_steps SET row = replace(replace(row, '"stamp":', '"uid":'), '"turns":', '"reversals":')
        WHERE table_name = 'undone'""")
    run("UPDATE changes SET is_merge = 1 WHERE summary LIKE 'merge %' OR summary LIKE 'import %.jsonl%'")
    file_under_words()
    add_versions()


def run(statement: str, *values: Any) -> Any:
    return op.get_bind().exec_driver_sql(statement, values)


def steps(table: str) -> Iterator[tuple[int, str, Row]]:
    """(change, action, row) for the steps that may be about the user's rows, in their order."""
    key = Table(table).key
    for change, action, text in run(
        """SELECT change_id, action, row FROM change_steps WHERE table_name = ?
        AND (instr(row, '"user"') OR NOT instr(row, '"source":') AND row NOT LIKE '[%'
            OR table_name IN ('tags', 'classes', 'profiles'))
        ORDER BY change_id, id""",
        table,
    ):
        with suppress(*DAMAGE):
            step = json.loads(text)
            if isinstance(step, dict):
                hash(tuple(step[name] for name in key))
                yield change, action, step
            elif step[0] == "user":  # many insertions: the source, and a list for each column of the key
                for values in zip(*step[1:], strict=True):
                    yield change, action, dict(zip(key, values, strict=True), source="user")


def file_under_words() -> None:
    words = defaultdict(set)
    for table in WORD_TABLES:
        for change, _, row in steps(table):
            if row.get("source") == "user":
                words[change].add(str(row["key"]))
    for change, keys in words.items():
        run("UPDATE changes SET words = ? WHERE id = ?", "\n".join(["", *sorted(keys), ""]), change)


def hashed(text: str, size: int = 4) -> str:
    return blake2b(text.encode(errors="replace"), digest_size=size).hexdigest()


def row_hash(key: tuple[Any, ...]) -> str:
    return hashed("\t".join(map(str, key)), 8)


class Table:
    def __init__(self, name: str) -> None:
        columns = run(f"PRAGMA table_info({name})").all()
        self.name = name
        self.key = [c.name for c in sorted(columns, key=lambda c: c.pk) if c.pk and c.name != "source"]
        self.unit_key = self.key[:2] if name == "categories" else self.key  # a word's tags are one unit
        self.is_layered = any(c.pk and c.name == "source" for c in columns)
        self.defaults = {c.name: c.dflt_value and int(c.dflt_value.strip("'")) for c in columns}
        self.flags = {c.name for c in columns if c.type == "BOOLEAN"}
        grouped = FIELD_GROUPS.get(name, ())
        taken = {"source", "removed", *self.key, *(column for group in grouped for column in group)}
        self.groups = [*grouped, *((c.name,) for c in columns if c.name not in taken)]

    def unit_of(self, row: Row) -> tuple[Any, ...]:
        return tuple(row[name] for name in self.unit_key)

    def rows_of(self, unit: tuple[Any, ...]) -> dict[tuple[Any, ...], Row]:
        wanted = [f'"{name}" = ?' for name in self.unit_key] + ["+source = 'user'"] * self.is_layered
        rows = run(f"SELECT * FROM {self.name} WHERE {' AND '.join(wanted)}", *unit).mappings()
        return {tuple(row[name] for name in self.key): dict(row) for row in rows}

    def replay(self, rows: dict[tuple[Any, ...], Row], action: str, row: Row) -> None:
        key = tuple(row[name] for name in self.key)
        if action == "delete":
            rows.pop(key, None)
        else:
            rows[key] = self.defaults | row

    def hashes(self, rows: dict[tuple[Any, ...], Row]) -> dict[str, str]:
        own = [row for row in rows.values() if row.get("source", "user") == "user" and row.get("state") != "pending"]
        if not own:
            return {}
        row = own[0]
        fields: dict[str, Row] = {"row": {"row": "removed" if row.get("removed") else "present"}}
        if self.name == "categories":
            ordered = sorted(own, key=lambda each: (-each["frequency"], each["tag"]))
            fields["tags"] = {each["tag"]: each["frequency"] for each in ordered}
        for group in () if row.get("removed") or self.name == "categories" else self.groups:
            if group == ("fields",):
                fields |= {f"fields.{k}": {k: value} for k, value in json.loads(row["fields"] or "{}").items()}
            elif any(row[name] != self.defaults[name] for name in group):
                fields[group[0]] = {name: bool(row[name]) if name in self.flags else row[name] for name in group}

        def compared(field: Row) -> Row:
            derived = ("key", "pinyin_key", "sounds")
            kept = {k: v for k, v in field.items() if k not in derived and v is not None and v is not False}
            return field if len(field) == 1 else kept

        return {name: hashed(repr(compared(field))) for name, field in fields.items()}


def add_versions() -> None:
    states = dict(run("SELECT id, state FROM changes").all())
    uids: dict[int, str] = {}  # of the old changes, with an `i` before that of an import
    edits: dict[tuple[str, str], list[FieldEdit]] = defaultdict(list)
    old = run("SELECT id, time, summary, subject FROM changes WHERE uid IS NULL ORDER BY id").all()
    for change, time, summary, subject in old:
        with suppress(*DAMAGE):
            # Copies of a file agree on these, and the number orders the changes of one second.
            uid = f"{int(datetime.fromisoformat(time).timestamp() * 1e6):013x}{change:06x}{hashed(summary)}"
            run("UPDATE changes SET uid = ? WHERE id = ?", uid, change)
            is_import = (subject or "").startswith(IMPORT)
            uids[change] = "i" * is_import + uid
            if is_import and states[change] != "abandoned":
                edits["imports", row_hash((subject.removeprefix(IMPORT),))].append(FieldEdit(change, {}, {}))
    if not uids:
        return
    for table in map(Table, WORD_TABLES + OTHER_TABLES):
        by_unit = defaultdict(list)
        for step in steps(table.name):
            by_unit[table.unit_of(step[2])].append(step)
        for unit, own in by_unit.items():
            # What an import only added has no versions.
            if any(change in uids and (action != "delete" or uids[change][0] != "i") for change, action, _ in own):
                with suppress(*DAMAGE):
                    found = field_edits(table, unit, own, states)
                    edits[table.name, row_hash(unit)] = [each for each in found if each.change in uids]
    newer_steps = defaultdict(list)
    for number, text in run("SELECT id, row FROM change_steps WHERE table_name = 'versions'").all():
        with suppress(*DAMAGE):
            row = json.loads(text)
            newer_steps[row["table_name"], row["row"]].append((number, row.get("fields")))
    for place, found in edits.items():
        with suppress(*DAMAGE):
            write_versions(place, found, uids, states, newer_steps[place])


def field_edits(
    table: Table, unit: tuple[Any, ...], own: list[tuple[int, str, Row]], states: dict[int, str]
) -> list[FieldEdit]:
    """Walks back from today through the changes that stand, and forward through those that can be redone."""
    found = []
    changes = [(change, list(group)) for change, group in groupby(own, key=lambda step: step[0])]
    for state, ordered in (("done", changes[::-1]), ("undone", changes)):
        rows = table.rows_of(unit)
        for change, group in (each for each in ordered if states.get(each[0]) == state):
            start = table.hashes(rows)
            for _, action, row in reversed(group):
                table.replay(rows, action, row)
            ends = (table.hashes(rows), start) if state == "done" else (start, table.hashes(rows))
            found.append(FieldEdit(change, *ends))
    return sorted(found)


def advanced(lineage: Lineage, edit: FieldEdit, uid: str) -> Lineage:
    found = dict(lineage)
    for field in {**edit.before, **edit.after}:
        old, new = edit.before.get(field, "0"), edit.after.get(field, "0")
        earlier = lineage.get(field) or [f"{old}+"] * (field in edit.before)
        if old != new and (earlier or uid[0] != "i"):
            found[field] = [*earlier, f"{new}{'>' if earlier else '+'}{uid}"]
    return found


def write_versions(
    place: tuple[str, str],
    edits: list[FieldEdit],
    uids: dict[int, str],
    states: dict[int, str],
    newer_steps: list[tuple[int, str | None]],
) -> None:
    """Writes one unit's versions, with the steps by which they are undone and redone."""

    def joined(older: Lineage, text: str | None) -> str:
        newer = {field: versions.split() for field, versions in json.loads(text or "{}").items()}
        both = {field: dict.fromkeys(older.get(field, []) + newer.get(field, [])) for field in sorted(older | newer)}
        for field in newer:  # the current version stays the last
            both[field][newer[field][-1]] = both[field].pop(newer[field][-1])
        return json.dumps({field: " ".join(versions) for field, versions in both.items()}, ensure_ascii=False)

    def step(lineage: Lineage, text: str | None = None) -> tuple[str, str]:
        row = {"table_name": place[0], "row": place[1]} | ({"fields": joined(lineage, text)} if lineage else {})
        return "update" if lineage else "delete", json.dumps(row, ensure_ascii=False, separators=(",", ":"))

    lineage: Lineage = {}
    standing = lineage
    for edit in edits:
        before, is_done = lineage, states[edit.change] == "done"
        if place[0] == "imports":
            lineage = lineage or {"row": [f"0+{uids[edit.change]}"]}
        else:
            lineage = advanced(lineage, edit, uids[edit.change])
        standing = lineage if is_done else standing
        if lineage != before:
            statement = "INSERT INTO change_steps (change_id, table_name, action, row) VALUES (?, 'versions', ?, ?)"
            run(statement, edit.change, *step(before if is_done else lineage))
    for number, text in newer_steps if lineage else ():
        run("UPDATE change_steps SET action = ?, row = ? WHERE id = ?", *step(lineage, text), number)
    if standing:
        stored = run("SELECT fields FROM versions WHERE table_name = ? AND row = ?", *place).scalar()
        run("INSERT OR REPLACE INTO versions VALUES (?, ?, ?)", *place, joined(standing, stored))
