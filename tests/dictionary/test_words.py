import pickle
import subprocess
import sys

import pytest

import morphdb


def test_an_added_word_is_cut_whole_at_once_in_either_script(kb):
    kb.add("云栖阁", tag="nz")
    assert ("云栖阁", "nz") in [(token.text, token.pos) for token in kb.segment("我们在云栖阁喝茶")]
    assert "雲棲閣" in kb.cut("我們在雲棲閣喝茶")


def test_undo_and_redo_walk_the_history(kb):
    kb.add("云栖阁", tag="nz")
    kb.add("云栖阁", tag="ns", frequency=7)
    assert kb.undo().summary == "add 云栖阁 (tag ns, frequency 7)"
    assert (kb.entry("云栖阁").tags, kb.entry("云栖阁").frequency) == (("nz",), None)
    kb.undo()
    assert kb.entry("云栖阁") is None
    kb.redo()
    kb.redo()
    assert (kb.entry("云栖阁").tags, kb.entry("云栖阁").frequency) == (("ns",), 7)
    with pytest.raises(morphdb.NotFoundError, match="nothing to redo"):
        kb.redo()


def test_a_new_change_abandons_the_undone_ones_but_the_log_keeps_them(kb):
    kb.add("云栖阁")
    kb.undo()
    kb.add("听雨轩")
    assert [change.state for change in kb.log()] == ["done", "abandoned"]
    with pytest.raises(morphdb.NotFoundError):
        kb.redo()


def test_adding_the_same_again_records_nothing(kb):
    kb.add("云栖阁", tag="nz")
    assert kb.add("云栖阁", tag="nz").change is None
    assert len(kb.log()) == 1


def test_adding_changes_only_the_given_fields(kb):
    kb.add("機器", frequency=5)
    entry = kb.entry("机器")
    assert (entry.form, entry.frequency, entry.pinyin, entry.tags) == ("機器", 5, "jī qì", ("n",))


def test_a_removed_word_is_hidden_and_no_longer_cut_whole(kb):
    assert kb.cut("高速公路已经开放")[0] == "高速公路"
    kb.remove("高速公路")
    assert kb.entry("高速公路") is None
    assert kb.search("高速公*") == []
    assert kb.cut("高速公路已经开放")[:2] == ["高速", "公路"]
    kb.undo()
    assert kb.cut("高速公路已经开放")[0] == "高速公路"


def test_edits_survive_training(kb):
    kb.add("云栖阁")
    kb.remove("高速公路")
    kb.train(["tagging"])
    words = kb.cut("云栖阁的高速公路")
    assert "云栖阁" in words
    assert "高速公路" not in words


def test_a_dry_run_changes_nothing(kb):
    before = kb.path.read_bytes()
    assert kb.add("云栖阁", tag="nz", dry_run=True).entry.tags == ("nz",)
    assert kb.path.read_bytes() == before
    assert kb.entry("云栖阁") is None


@pytest.mark.parametrize(
    ("word", "fields", "message"),
    [
        ("云栖阁", {"tag": "nope"}, "nope is not a PKU tag"),
        ("云栖阁", {"category": "n"}, "n is not a CKIP category"),
        ("云栖阁", {"frequency": -1}, "whole number"),
        ("  ", {}, "empty"),
        ("云\n阁", {}, "cannot hold"),
        ("云\ud800", {}, "cannot hold"),
        ("云" * 201, {}, "at most 200"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(kb, word, fields, message):
    with pytest.raises(morphdb.InputError, match=message):
        kb.add(word, **fields)
    assert kb.log() == []
    assert kb.search("source:user") == []


def test_an_edit_by_another_process_shows_in_the_next_analysis(kb):
    assert "云栖阁" not in kb.cut("我们在云栖阁喝茶")
    subprocess.run([sys.executable, "-m", "morphdb", "--db", kb.path, "add", "云栖阁"], check=True)
    assert "云栖阁" in kb.cut("我们在云栖阁喝茶")


def test_a_read_only_handle_refuses_edits_and_pickles_as_its_path(kb):
    with morphdb.open(kb.path, readonly=True) as reader, pickle.loads(pickle.dumps(reader)) as copy:
        assert (copy.path, copy.readonly) == (kb.path, True)
        with pytest.raises(morphdb.ReadOnlyError):
            copy.add("云栖阁")


def test_an_empty_knowledge_base_cuts_by_the_users_words(empty):
    empty.add("云栖阁")
    assert empty.cut("在云栖阁喝tea") == ["在", "云栖阁", "喝", "tea"]
