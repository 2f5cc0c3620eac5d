"""A row that no edit would have written is refused, from a dump or from another file."""

import json
import sqlite3
from contextlib import closing

import pytest
from exchange_helpers import copy_of, dump, take

import morphdb

HUGE = "x" * 20_000
PIN = {"text": "喝茶", "kind": "segmentation", "profile": "", "key": "喝茶", "expected": "喝 茶"}
# A good row of a table, and values that each make it a bad one.
ROWS = [
    ("categories", {"key": "茶", "tagset": "pku", "tag": "n"}, [{"frequency": -1}, {"frequency": "many"}]),
    ("structures", {"key": "茶杯", "type": "NounSfx", "segs": "茶_杯"}, [{"type": "Odd"}, {"segs": "茶_壶"}]),
    (
        "affixes",
        {"key": "阁", "position": "suffix", "category": "Nc", "form": "阁"},
        [{"makes": "noun"}, {"form": "阁\n阁"}, {"lists": HUGE}, {"position": "around"}, {"rank": 2**63 - 1}],
    ),
    (
        "categorical_rules",
        {"category": "Na", "parts": "VH+VH", "probability": 0.5},
        [{"probability": 7.0}, {"parts": "VH"}],
    ),
    ("labelled_compounds", {"key": "茶杯", "parts": "茶+杯"}, [{"parts": "茶+壶"}, {"category": "noun"}]),
    ("classes", {"code": "Z", "label": "ours"}, [{"label": HUGE}, {"code": "tea"}, {"parent": "Z"}]),
    ("word_lists", {"list": "pair", "key": "文理"}, [{"key": "文理科"}, {"value": "x"}]),
    ("profiles", {"name": "house"}, [{"name": "my house"}, {"description": "a\0b"}]),
    (
        "profile_parameters",
        {"profile": "pku", "rule": "NounSfx", "scope": "", "value": "join"},
        [{"value": "often"}, {"rule": "Odd"}],
    ),
    ("english_affixes", {"form": "zorp", "position": "prefix"}, [{"form": "茶"}, {"weight": float("inf")}]),
    ("relations", {"name": "ours", "head": "last"}, [{"first": "thing"}]),
    (
        "quantities",
        {"name": "ours", "expression": "(甲)(乙)", "tags": "Neu Nf", "category": "Nd"},
        [{"expression": "(甲"}, {"tags": "Neu"}, {"category": "noun"}],
    ),
    ("settings", {"name": "english.reward", "value": "15"}, [{"value": "high"}, {"value": "0"}, {"name": "profile"}]),
    ("pins", PIN, [{"expected": "喝 水"}, {"text": HUGE, "expected": HUGE}]),
]


@pytest.mark.parametrize(("table", "good", "faults"), ROWS, ids=[table for table, *_ in ROWS])
def test_a_bad_row_is_refused(empty, empty_path, tmp_path, table, good, faults):
    def ways_in(row):
        row = row if table in ("settings", "pins") else row | {"source": "user"}
        text = f"{before}{json.dumps({'table': table} | row)}\n"
        (tmp_path / "theirs.jsonl").write_text(text)
        with copy_of(empty_path, tmp_path) as copy:
            copy.add("云栖阁")
        with closing(sqlite3.connect(copy.path)) as file, file:
            file.execute("PRAGMA ignore_check_constraints=ON")
            file.execute(f"INSERT INTO {table} ({', '.join(row)}) VALUES ({','.join('?' * len(row))})", [*row.values()])
            file.execute("DELETE FROM past_revisions")
            file.execute("DELETE FROM revisions")
        return lambda: take(empty, text), lambda: empty.merge(tmp_path / "theirs.jsonl"), lambda: empty.merge(copy.path)

    before = dump(empty, mine=True)
    for fault in faults:
        for way_in in ways_in(good | fault):
            with pytest.raises(morphdb.InputError):
                way_in()
    assert dump(empty, mine=True) == before
    for way_in in ways_in(good):
        way_in()
        assert f'"table": "{table}"' in dump(empty, mine=True)
        empty.undo()
