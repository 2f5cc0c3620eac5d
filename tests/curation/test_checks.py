"""Each validation, on a file spoiled with plain SQL as another program might."""

import sqlite3
from contextlib import closing

import pytest

import morphdb
from morphdb.curation.checks import VALIDATIONS

SPOILED = [
    ("damaged-file", "PRAGMA ignore_check_constraints=ON; UPDATE entries SET frequency = -1 WHERE key = '茶'"),
    ("wrong-type", "UPDATE definitions SET gloss = x'00' WHERE key = '茶'"),
    ("dangling-reference", "INSERT INTO entries (key, form, source) VALUES ('甲', '甲', 'nowhere')"),
    ("unfolded-key", "INSERT INTO entries (key, form, source) VALUES ('機', '機', 'user')"),
    ("unknown-tag", "INSERT INTO categories (key, tagset, source, tag) VALUES ('茶', 'pku', 'user', 'noun')"),
    (
        "unknown-tag",
        "INSERT INTO affixes (key, position, category, form, source) VALUES ('机', 'suffix', 'N', '机', 'user')",
    ),
    ("sentence-tags", "UPDATE sentences SET tags = 'n' WHERE id = 1"),
    ("sentence-tags", "UPDATE sentences SET words = '茶', tags = 'noun' WHERE id = 1"),
    ("segs-spelling", "INSERT INTO structures (key, type, segs, source) VALUES ('语言学', 'NounSfx', '语_学', 'user')"),
    ("segs-spelling", "INSERT INTO labelled_compounds (key, parts, source) VALUES ('语言学', '语+学', 'user')"),
    ("unknown-type", "INSERT INTO structures (key, type, segs, source) VALUES ('语言学', 'Sfx', '语言_学', 'user')"),
    ("example-head", "INSERT INTO sense_examples (head, code, key, source) VALUES ('机', 'Bo22', '飞船', 'user')"),
    ("unknown-class", "UPDATE classes SET removed = 1 WHERE code = 'Bo22'"),
    ("class-parent", "UPDATE classes SET parent = 'Br' WHERE code = 'Bo22'"),
    (
        "probability-range",
        "INSERT INTO categorical_rules (category, parts, probability, source) VALUES ('Na', 'Na+Na', 2, 'user')",
    ),
    ("unreadable-proposal", "INSERT INTO candidates VALUES ('甲乙', '甲乙', 'pending', 1, 1, '[]')"),
    ("damaged-model", "UPDATE models SET checksum = checksum + 1 WHERE name = 'cutter'"),
    (
        "broken-pin",
        "INSERT INTO pins (text, kind, profile, key, expected) VALUES ('学校', 'segmentation', '', '学校', '学 校')",
    ),
]


@pytest.mark.parametrize(("code", "sql"), SPOILED, ids=[code for code, _ in SPOILED])
def test_each_fault_is_found_under_its_code(kb, code, sql):
    with closing(sqlite3.connect(kb.path)) as connection:
        connection.executescript(sql)
    with morphdb.open(kb.path, readonly=True) as spoiled:
        assert code in {problem.code for problem in spoiled.check()}


def test_every_validation_has_a_case():
    assert VALIDATIONS.keys() <= {code for code, _ in SPOILED}


@pytest.mark.parametrize("name", ["kb", "empty"])
def test_new_files_are_sound(request, name):
    assert request.getfixturevalue(name).check() == []


def test_the_starter_is_sound(starter):
    assert starter.check() == []
