import csv
import difflib
import json
import os
import sqlite3
from contextlib import closing

import openpyxl
import pytest
from exchange_helpers import copy_of, dump, said, take
from hypothesis import given, settings
from hypothesis import strategies as st

import morphdb
from morphdb.results.exchange import BadRowsError
from morphdb.store.history import contents

AWKWARD = ["=1+茶", "-ness", "+86", "@茶", "007", "1e5", "3-1", "'tis", "'=x", 'a"b,c;d', "_x0041_", "a\x01b", "word"]

texts = st.text("茶閣阁云aB1 =+-'\",;#/_\\😀\x01\u3000", min_size=1, max_size=6).filter(str.strip)
additions = st.fixed_dictionaries(
    {"word": texts | st.sampled_from(AWKWARD)},
    optional={
        "tag": st.sampled_from(["n", "v,n", "Ng"]),
        "category": st.sampled_from(["Na", "VC,Ng"]),
        "frequency": st.integers(0, 10**15),
        "gloss": texts | st.just("two\nlines\tand a tab"),
        "pinyin": st.sampled_from(["lu:4 cha2", "chá"]),
        "force": st.booleans(),
    },
)


@pytest.mark.parametrize("format", ["csv", "tsv", "xlsx", "jsonl"])
@settings(max_examples=20)
@given(added=st.lists(additions, min_size=1, max_size=8))
def test_export_then_import_is_the_identity(empty_path, tmp_path_factory, format, added):
    folder = tmp_path_factory.mktemp("round")
    with copy_of(empty_path, folder, "a") as first, copy_of(empty_path, folder, "b") as second:
        for fields in added:
            first.add(**fields)
        first.export(folder / f"out.{format}", mine=True)
        second.import_file(folder / f"out.{format}")
        assert said(second) == said(first)
        assert first.import_file(folder / f"out.{format}").change is None


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("words", "Blue Note唱片\n云栖阁\n"),
        ("jieba", "iPhone 15 3 nz\n云栖阁 120 nz\n茶博士 n\n青云志\n"),
        ("hanlp", "云栖阁\n研究 v 5 vn 3\n"),
        ("cedict", "綠茶 绿茶 [lu:4 cha2] /green tea/tea/\n行 行 [xing2] /to walk/\n行 行 [hang2] //\n"),
        ("cilin", "Bo01A01= 机器 机械\nBo01A02@ 云栖阁\n"),
        ("english", "the 900\nteas 12\n"),
    ],
)
def test_list_formats_come_back_as_they_went_in(empty, tmp_path, format, text):
    assert take(empty, text, source="user").format == format
    empty.export(tmp_path / "out", format=format, mine=True)
    assert (tmp_path / "out").read_text(encoding="utf-8") == text


def test_words_that_a_format_cannot_spell_are_named(empty, tmp_path):
    empty.add("Blue Note")
    assert empty.export(tmp_path / "out", format="hanlp")[:3] == ("hanlp", 0, ("Blue Note",))


@pytest.mark.filterwarnings("ignore")
def test_real_jieba_loads_the_export(kb, tmp_path):
    import jieba

    kb.add("云栖阁", tag="nz")
    kb.add("茶博士", tag="Ng", frequency=0)
    kb.add("iPhone 15", tag="nz")
    kb.export(tmp_path / "user.txt")
    (tmp_path / "main.txt").write_text("我们 100 r\n在 100 p\n", encoding="utf-8")
    tokenizer = jieba.Tokenizer(tmp_path / "main.txt")
    tokenizer.tmp_dir = str(tmp_path)
    with open(tmp_path / "user.txt", "rb") as file:
        tokenizer.load_userdict(file)
    assert tokenizer.lcut("茶博士在云栖阁研究机器", HMM=False) == ["茶博士", "在", "云栖阁", "研究", "机器"]
    assert (tokenizer.user_word_tag_tab["云栖阁"], tokenizer.user_word_tag_tab["iPhone 15"]) == ("nz", "nz")


def test_spreadsheet_cells_stay_text(empty, tmp_path):
    for word in ("=1+茶", "-ness", "007"):
        empty.add(word)
    for name in ("out.xlsx", "out.csv"):
        empty.export(tmp_path / name)
    cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active["A"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [("-ness", "s"), ("007", "s"), ("=1+茶", "s")]
    with open(tmp_path / "out.csv", encoding="utf-8-sig", newline="") as file:
        assert [row["word"] for row in csv.DictReader(file)] == ["'-ness", "'007", "'=1+茶"]


def test_the_whole_lexicon_survives_a_spreadsheet(kb, empty, tmp_path):
    kb.remove("学校")
    kb.export(tmp_path / "first.csv")
    empty.import_file(tmp_path / "first.csv")
    empty.export(tmp_path / "second.csv")
    first, second = ((tmp_path / name).read_text("utf-8").splitlines() for name in ("first.csv", "second.csv"))
    assert [row.rpartition(",")[0] for row in second] == [row.rpartition(",")[0] for row in first]
    assert (empty.entry("学校"), empty.entry("飛機").gloss) == (None, "aeroplane")


def edit_everything(kb):
    take(kb, "我们/r 在/p 观云台/nz\n" * 2, source="notes", terms="Ours alone")
    take(kb, "他们/r 在/p 听雨轩/nz\n")
    kb.add("云栖阁", tag="nz,ns", gloss="a\u2028hall")
    kb.remove("学校")
    kb.add_class(kb.word_classes("机器")[0].code, label="mine", words=["云栖阁"])
    kb.add_categorical_rule("Na", "VA+Na", 1 / 3)
    kb.pin("我们 在 云栖阁")


def stored(kb):
    return {table: sorted(contents.rows(kb._store, table), key=repr) for table in contents.shapes()}


def test_a_dump_turns_an_empty_file_into_the_same_content(kb, empty):
    edit_everything(kb)
    before, text = stored(empty), dump(kb)
    take(empty, text)
    assert stored(empty) == stored(kb)
    assert dump(empty) == text
    assert empty.segment("他们在工厂研究机器") == kb.segment("他们在工厂研究机器")
    assert take(empty, text).change is None
    empty.undo()
    assert stored(empty) == before


def test_a_dump_is_sorted_and_an_edit_is_a_small_diff(kb):
    before = dump(kb).splitlines()
    kb.add("云栖阁", frequency=3)
    after = dump(kb).splitlines()
    assert after == sorted(after)
    (added,) = (line for line in difflib.unified_diff(before, after, n=0) if line.startswith(("+{", "-{")))
    assert json.loads(added[1:]) == {
        "table": "entries",
        "key": "云栖阁",
        "form": "云栖阁",
        "frequency": 3,
        "source": "user",
    }


def test_the_user_s_dump_brings_the_classes_that_it_needs(kb, empty):
    edit_everything(kb)
    take(empty, dump(kb, mine=True))
    assert dump(empty, mine=True) == dump(kb, mine=True)


def test_the_dump_of_an_empty_file_does_not_blank_a_starter(kb, empty):
    empty.add("云栖阁")
    models = stored(kb)["models"]
    take(kb, dump(empty))
    assert (stored(kb)["models"], kb.entry("云栖阁").sources) == (models, ("user",))


def test_a_dump_does_not_bring_back_a_removed_word(kb):
    kb.add("云栖阁", tag="nz")
    text = dump(kb, mine=True)
    kb.remove("云栖阁")
    assert (take(kb, text).kept, kb.entry("云栖阁")) == (("云栖阁",), None)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("<<<<<<< HEAD", "JSON object"),
        ('{"table": "changes"}', "no table"),
        ('{"table": "entries", "key": "茶", "source": "user"}', "form is missing"),
        ('{"table": "entries", "key": "茶", "form": "茶", "source": "user", "x); --": 1}', "no column"),
        ('{"table": "entries", "key": "茶", "form": "茶", "source": "user", "frequency": "7"}', "whole number"),
        ('{"table": "entries", "key": "閣", "form": "閣", "source": "user"}', "should be 阁"),
        ('{"table": "entries", "key": "茶", "form": "茶", "source": "nobody"}', "no source"),
        ('{"table": "categories", "key": "茶", "tagset": "pku", "tag": "zz", "source": "user"}', "no tag"),
        ('{"table": "models", "name": "a", "part": "b", "type": "B", "checksum": 0, "data": "?"}', "base64"),
    ],
)
def test_bad_dump_rows(empty, line, cause):
    with pytest.raises(BadRowsError, match=f"line 2: .*{cause}"):
        take(empty, dump(empty, mine=True) + line)


def test_a_newer_dump_is_refused_whole(empty):
    with pytest.raises(morphdb.InputError, match="newer morphdb"):
        take(
            empty,
            '{"format": "morphdb-dump", "version": 99}\n{"table": "settings", "name": "a", "value": "b"}',
            skip_bad=True,
        )


def test_an_export_never_replaces_a_knowledge_file(kb, empty, tmp_path):
    (tmp_path / "link.csv").symlink_to(kb.path)
    for target in (kb.path, tmp_path / "link.csv", empty.path, tmp_path):
        with pytest.raises(morphdb.InputError):
            kb.export(target, format="csv")
    assert kb.entry("机器")


@pytest.mark.parametrize("name", ["out.csv", "out.xlsx", "out.jsonl"])
def test_a_cancelled_export_leaves_the_old_file(kb, tmp_path, name):
    def progress(stage, *_):
        if stage == "Writing":
            raise morphdb.Cancelled

    (folder := tmp_path / "out").mkdir()
    (folder / name).write_text("old")
    with pytest.raises(morphdb.Cancelled):
        kb.export(folder / name, force=True, progress=progress)
    assert [path.read_text() for path in folder.iterdir()] == ["old"]


def test_a_packed_file_is_alone_and_works_from_a_read_only_folder(kb, cli, tmp_path):
    edit_everything(kb)
    path = tmp_path / "ship" / "out.sqlite"
    path.parent.mkdir()
    printed = cli("pack", path, "--corpus", "--history").out
    assert "notes: Ours alone" in printed
    assert "cc-cedict: CC BY-SA 4.0" in printed
    path.chmod(0o444)
    path.parent.chmod(0o555)
    try:
        with morphdb.open(path, readonly=True) as packed:
            assert (dump(packed), packed.log()) == (dump(kb), kb.log())
            assert packed.cut("我们在云栖阁喝茶") == kb.cut("我们在云栖阁喝茶")
        assert os.listdir(path.parent) == ["out.sqlite"]
    finally:
        path.parent.chmod(0o755)
    assert cli("pack", path).status == cli("pack", kb.path, "--force").status == 1


@pytest.mark.parametrize(("corpus", "history"), [(False, True), (True, False), (False, False)])
def test_what_is_left_out_of_a_pack_leaves_no_text(kb, tmp_path, corpus, history):
    take(kb, "我们/r 在/p 工厂/n 喝/v 茶/n\n", source="notes")
    kb.add("秘密名单")
    kb.undo()
    kb.pack(path := tmp_path / "out.sqlite", corpus=corpus, history=history)
    data = path.read_bytes()
    assert ("我们 在 工厂 喝 茶".encode() in data, "秘密名单".encode() in data) == (corpus, history)
    with closing(sqlite3.connect(path)) as connection:
        assert connection.execute("PRAGMA freelist_count").fetchone() == (0,)
    with morphdb.open(path) as packed:
        assert packed.segment("他们在工厂研究机器") == kb.segment("他们在工厂研究机器")
        assert packed.analyze("摄影机") == kb.analyze("摄影机")


def test_words_to_export_are_looked_up_as_anywhere_else(kb, tmp_path):
    assert kb.export(tmp_path / "some.csv", words=["機\u200b器"]).rows == 1
