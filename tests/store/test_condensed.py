"""The small file that `pack --only segment` writes."""

import os
import sqlite3
import time
from contextlib import closing
from operator import attrgetter
from pathlib import Path

import pytest

import morphdb
from morphdb.formats import seeds
from morphdb.store.file.open_file import LEASE
from morphdb.store.queries import lexemes

MINI = Path(__file__).parents[1] / "data/mini"


def answers(kb, lines):
    return [
        [(kb.cut(line, name), kb.segment(line, name, trees=True), kb.terms(line, name)) for line in lines]
        + [kb.render(line, "conllu", name) + kb.render(line, "json", name, explain=True) for line in lines[::5]]
        for name in [None, *(profile.name for profile in kb.profiles())]
    ] + [(kb.segment(line, method="hmm"), kb.terms(line, skip_stop_words=True)) for line in lines[::5]]


@pytest.fixture
def small(kb, tmp_path):
    with morphdb.open(kb.pack(tmp_path / "small.sqlite", only="segment").path) as opened:
        yield opened


def test_it_answers_as_an_edited_file_does(kb, tmp_path):
    (tmp_path / "list.txt").write_text("豆浆机厂 9 n\n云栖阁茶馆 3 nt\n", encoding="utf-8")
    kb.import_file(tmp_path / "list.txt", source="trade")
    kb.add("云栖阁", tag="nz", gloss="a private note")
    kb.add("听雨轩", force=True, type="NounSfx", segs="听雨_轩")
    kb.remove("学校")
    kb.set_profile("mine", {"NounSfx": 0.3})
    kb.set_default_profile("mine")
    corpus = (MINI / "corpus.txt").read_text("utf-8").splitlines()
    lines = ["".join(word.split("/")[0] for word in line.split()) for line in corpus]
    lines += ["我们在雲棲閣茶館和听雨轩喝茶", "豆浆机厂的学校", 'a"b\\\n\0']
    with morphdb.open(kb.pack(tmp_path / "small.sqlite", only="segment").path) as small:
        assert answers(small, lines) == answers(kb, lines)
    assert b"a private note" not in (tmp_path / "small.sqlite").read_bytes()


def test_every_record_is_kept_but_for_its_texts(kb, small):
    keys = [entry.key for entry in kb.search("", limit=10_000)] + ["", "!", "没有这个词", "\U0010ffff"]
    assert len(keys) > 50
    whole, kept = (lexemes.many(each._store, keys) for each in (kb, small))
    fields = attrgetter(*(name for name in lexemes.Lexeme.__slots__ if not name.startswith("_")))
    assert [fields(kept[key]) for key in keys] == [fields(whole[key]) for key in keys]


def test_the_starter_packs_small_and_answers_alike(starter, tmp_path):
    packed = starter.pack(tmp_path / "small.sqlite", only="segment")
    assert packed.size <= 28e6
    rows = [row for name in ("medicine", "names", "posts") for row in seeds.read(f"sentences_{name}")[:25]]
    lines = ["".join(word.rpartition("/")[0] for word in max(row.values(), key=len).split()) for row in rows]
    assert all(lines)
    with morphdb.open(packed.path) as small:
        assert answers(small, lines) == answers(starter, lines)


def test_other_work_is_refused_by_name(kb, small, tmp_path, cli):
    assert small.readonly
    assert small.only_segments
    assert not kb.only_segments
    before = small.path.read_bytes()
    for name in ("add", "analyze", "search", "show", "train", "export", "import_file", "undo", "upgrade", "check"):
        with pytest.raises(morphdb.StoreError, match=f"{name} needs a whole knowledge file"):
            getattr(small, name)()
    with pytest.raises(morphdb.StoreError, match="merging needs a whole"):
        kb.merge(small.path)
    assert "--only segment" in cli("--db", small.path, "pack", tmp_path / "again.sqlite").err
    assert cli("--db", small.path, "info").status == 0
    assert small.path.read_bytes() == before


def test_a_reader_follows_when_one_kind_of_file_replaces_the_other(kb, small, tmp_path):
    whole = kb.pack(tmp_path / "whole.sqlite").path
    with morphdb.open(kb.pack(tmp_path / "served.sqlite").path, readonly=True) as reader:
        expected = reader.segment("豆浆机", "min")
        for path, is_small in ((small.pack(tmp_path / "again.sqlite", only="segment").path, True), (whole, False)):
            os.replace(path, reader.path)
            time.sleep(2 * LEASE)
            assert reader.segment("豆浆机", "min") == expected
            assert reader.only_segments == is_small


def test_damaged_words_are_reported(small):
    with closing(sqlite3.connect(small.path)) as connection, connection:
        connection.execute("UPDATE models SET data = x'00' WHERE name = 'words' AND part = 'blocks'")
    with morphdb.open(small.path) as damaged, pytest.raises(morphdb.StoreError, match="pack the file again"):
        damaged.explain("我们在学校")
