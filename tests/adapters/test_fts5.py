"""The FTS5 tokenizer, in the SQLite that APSW brings."""

import shutil
import sqlite3
from contextlib import closing, suppress

import apsw
import pytest

import morphdb
from morphdb.adapters import fts5

TEXTS = [
    "😀他在北京大學圖書館借了三本書。",
    "已经毕业的和尚未毕业的都来了",
    "庙里有一个和尚",
    "我用ｉＰｈｏｎｅ15写C++，不写C#。Café不错",
    "穿T恤衫看GDP①",
    "天气很冷，水果很贵",
    "主角缇芙侬离开了\0村子",
]


@pytest.fixture
def index(starter):
    with closing(apsw.Connection(":memory:")) as connection:
        fts5.register(connection, starter)
        connection.execute("CREATE VIRTUAL TABLE t USING fts5(body, tokenize=morphdb)")
        connection.executemany("INSERT INTO t VALUES (?)", [[text] for text in [*TEXTS, "", "。"]])
        yield connection


def marked(connection, query):
    rows = connection.execute("SELECT highlight(t, 0, '[', ']') FROM t(?) ORDER BY rowid", [query])
    return [piece.split("]")[0] for (text,) in rows for piece in text.split("[")[1:]]


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("北京大学", ["北京大學"]),
        ("大学", ["大學"]),
        ("图书", ["圖書"]),
        ("畢業", ["毕业", "毕业"]),
        ('"大学图书馆借了"', ["大學圖書館借了"]),
        ('"北京 大学"', ["北京大學"]),
        ('"图书馆 北京"', []),
        ("图书馆 北京", ["北京", "圖書館"]),
        ("和尚", ["和尚"]),
        ("京大", []),
        ('"很冷水果"', ["很冷，水果"]),
        ("冷水", []),
        ("缇芙侬", ["缇芙侬"]),
        ("IPHONE", ["ｉＰｈｏｎｅ"]),
        ("iphone15", ["ｉＰｈｏｎｅ15"]),
        ('"c++"', ["C++"]),
        ("café", ["Café"]),
        ("T恤", ["T恤"]),
        ("GDP", ["GDP"]),
        ("iph*", ["ｉＰｈｏｎｅ"]),
        ("北京大*", ["北京大"]),
        ('"。"', []),
    ],
)
def test_queries_find_and_mark_the_right_characters(index, query, found):
    assert marked(index, query) == found


def test_rows_can_be_changed_and_deleted(index):
    index.execute("UPDATE t SET body = '山上的和尚' WHERE rowid = 1; DELETE FROM t WHERE rowid = 3")
    index.execute("INSERT INTO t(t) VALUES ('integrity-check')")
    assert index.execute("SELECT rowid FROM t('和尚')").fetchall() == [(1,)]


def test_a_rebuilt_index_follows_the_dictionary(kb):
    connection = apsw.Connection(":memory:")
    fts5.register(connection, kb)
    connection.execute("CREATE VIRTUAL TABLE t USING fts5(body, tokenize=morphdb); INSERT INTO t VALUES ('在学校喝茶')")
    assert marked(connection, "校喝") == []
    kb.add("校喝", force=True)
    assert marked(connection, "喝茶") == ["喝茶"]
    connection.execute("INSERT INTO t(t) VALUES ('rebuild')")
    assert marked(connection, "校喝") == ["校喝"]


@pytest.mark.parametrize("options", ["", ", columnsize=0"])
@pytest.mark.parametrize("write", ["DELETE FROM t", "UPDATE t SET body = '茶'", "INSERT INTO t VALUES ('茶')"])
def test_an_edit_never_damages_an_index(kb, tmp_path, write, options):
    def connected(dictionary):
        fts5.register(connection := apsw.Connection(str(tmp_path / "notes.db")), dictionary)
        return closing(connection)

    with connected(kb) as db:
        db.execute(f"CREATE VIRTUAL TABLE t USING fts5(body, tokenize=morphdb{options})")
        db.execute("INSERT INTO t VALUES ('我们在云栖阁下棋')")
    old = shutil.copyfile(kb.path, tmp_path / "old.sqlite")
    kb.add("云栖阁", force=True)
    with connected(kb) as db:
        with pytest.raises(morphdb.InputError, match="rebuild"):
            db.execute(write)
        with pytest.raises(apsw.SQLError), db, suppress(morphdb.InputError):
            db.execute(write)
        assert marked(db, "我们") == ["我们"]
    with morphdb.open(old) as unedited, connected(unedited) as db:
        db.execute("INSERT INTO t(t) VALUES ('integrity-check')")
    with connected(kb) as db:
        fts5.rebuild(db, kb)
        assert marked(db, "云栖阁") == ["云栖阁"]
        db.execute(f"{write}; INSERT INTO t(t) VALUES ('integrity-check')")


def test_one_rebuilt_table_does_not_vouch_for_another(kb):
    fts5.register(db := apsw.Connection(":memory:"), kb)
    db.execute("ATTACH ':memory:' AS other")
    for table in ("t", "other.u"):
        db.execute(f"CREATE VIRTUAL TABLE {table} USING fts5(body, tokenize='porter morphdb')")
        db.execute(f"INSERT INTO {table} VALUES ('在学校喝茶')")
    kb.add("校喝", force=True)
    with pytest.raises(morphdb.InputError, match="index u"):
        db.execute("INSERT INTO t(t) VALUES ('rebuild')")
    assert marked(db, "喝茶") == ["喝茶"]
    fts5.rebuild(db, kb)
    db.execute("DELETE FROM u; INSERT INTO u(u) VALUES ('integrity-check')")
    assert marked(db, "校喝") == ["校喝"]


def test_a_failed_first_insert_leaves_no_record(kb):
    fts5.register(db := apsw.Connection(":memory:"), kb)
    db.execute("CREATE VIRTUAL TABLE t USING fts5(body, tokenize=morphdb)")
    with pytest.raises(apsw.ConstraintError):
        db.execute("INSERT INTO t(rowid, body) VALUES (1, '学校'), (1, '喝茶')")
    db.execute("INSERT INTO t VALUES ('学校'); INSERT INTO t(t) VALUES ('integrity-check')")
    assert marked(db, "学校") == ["学校"]


def test_wrong_uses_are_named(kb):
    with closing(sqlite3.connect(":memory:")) as standard, pytest.raises(morphdb.InputError, match="APSW"):
        fts5.register(standard, kb)
    fts5.register(connection := apsw.Connection(":memory:"), kb)
    with pytest.raises(morphdb.InputError, match="no arguments"):
        connection.execute("CREATE VIRTUAL TABLE t USING fts5(body, tokenize='morphdb max')")


@pytest.mark.parametrize("hidden", ["\xad", "\u200b", "\u200d", "\u2060", "\ufeff"])
def test_an_invisible_character_does_not_end_a_word(index, hidden):
    english, number, chinese = f"data{hidden}base", f"20{hidden}24", f"数{hidden}据库"
    index.execute("INSERT INTO t VALUES (?)", [f"{hidden}A {english}{hidden} {number} {chinese}"])
    assert marked(index, "database") == marked(index, f'"da{hidden}tabase"') == [english]
    assert (marked(index, "2024"), marked(index, "数据库"), marked(index, "base")) == ([number], [chinese], [])
