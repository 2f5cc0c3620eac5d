"""What older files said of affixes in other ways is converted, with its history."""

import json
import lzma
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import morphdb
from morphdb.trees import affixes

DATA = Path(__file__).parents[1] / "data"
OLD_ROW = {"list": "noun-suffix", "key": "家", "source": "user"}


def old_file(tmp_path, format, script):
    path = tmp_path / "old.sqlite"
    path.write_bytes(lzma.decompress((DATA / f"format_{format}" / "kb.sqlite.xz").read_bytes()))
    with closing(sqlite3.connect(path)) as file:
        file.executescript(f"UPDATE changes SET state = 'abandoned' WHERE state = 'undone'; {script}")
    return morphdb.open(path)


def change(state, table, action, row):
    return f"""INSERT INTO changes (time, summary, state) VALUES ('2026-01-01T00:00:00+00:00', 'old', '{state}');
    INSERT INTO change_steps (change_id, table_name, action, row)
    SELECT max(id), '{table}', '{action}', '{json.dumps(row)}' FROM changes;"""


def is_listed(kb):
    return "家" in [row.word for row in kb.word_lists(name="noun-suffix", limit=1000)]


@pytest.mark.parametrize("format", ["0001", "0007"])
@pytest.mark.parametrize("state", ["done", "undone"])
def test_taking_an_affix_off_a_list_stands_and_can_be_undone(tmp_path, format, state):
    if state == "done":
        script = "INSERT INTO word_lists (list, key, source, removed) VALUES ('noun-suffix', '家', 'user', 1);"
        script += change(state, "word_lists", "delete", OLD_ROW)
    else:
        script = change(state, "word_lists", "insert", OLD_ROW | {"value": None, "removed": 1})
    with old_file(tmp_path, format, script) as kb:
        if state == "undone":
            assert is_listed(kb)
            kb.redo()
        assert not is_listed(kb) and ("家", "suffix") not in affixes.load(kb._store).forced
        kb.undo()
        assert is_listed(kb) and all(affix.source != "user" for affix in kb.affixes("家"))
        kb.redo()
        assert not is_listed(kb) and kb.check() == []


def test_an_imported_table_still_forces_no_cuts_but_an_affix_added_by_hand_does(tmp_path):
    columns = "affixes (key, position, category, form, source, lists)"
    rows = [f"('{char}', 'suffix', 'Na', '{char}', 'user', NULL)" for char in ["家", *map(chr, range(0x3400, 0x3600))]]
    rows.append("('性', 'suffix', 'Na', '性', 'user', 'noun-suffix')")
    with old_file(tmp_path, "0007", f"REPLACE INTO {columns} VALUES {', '.join(rows)}") as kb:
        forced = affixes.load(kb._store).forced
        assert ("性", "suffix") in forced and ("家", "suffix") not in forced


def test_the_models_that_nothing_reads_are_dropped_with_their_steps(tmp_path):
    script = "REPLACE INTO models VALUES ('compound cut', 'weights', 'B', 0, x'');"
    script += change("done", "models", "delete", {"name": "compound cut", "part": "weights"})
    with old_file(tmp_path, "0001", script) as kb:
        kb.undo()
        kb.redo()
        assert kb._store.query("SELECT * FROM models WHERE name IN ('compound cut', 'compound loan')") == []
