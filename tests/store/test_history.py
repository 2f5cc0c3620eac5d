"""Authors, and taking back one older change."""

import getpass
import io
import pickle
import shutil
from contextlib import suppress

import pytest
from helpers import content
from hypothesis import given, settings
from hypothesis import strategies as st

import morphdb


def test_a_change_records_its_author_and_keeps_its_fields(kb, monkeypatch):
    monkeypatch.setenv("MORPHDB_AUTHOR", "编辑甲")
    made = kb.add("云栖阁").change
    monkeypatch.delenv("MORPHDB_AUTHOR")
    kb.add("云栖")
    assert [change.author for change in kb.log()] == [getpass.getuser(), "编辑甲"]
    assert kb.log(author="编辑甲") == [made] == [(1, made.time, "add 云栖阁", "done", "编辑甲", (), False)]
    assert made._asdict()["author"] == "编辑甲"
    assert pickle.loads(pickle.dumps(made)).author == "编辑甲"


def test_packing_without_history_leaves_no_name(kb, tmp_path, monkeypatch):
    monkeypatch.setenv("MORPHDB_AUTHOR", "first-editor")
    kb.add("云栖阁")
    kb.pack(tmp_path / "out.sqlite", history=False)
    assert b"first-editor" in kb.path.read_bytes()
    assert b"first-editor" not in (tmp_path / "out.sqlite").read_bytes()


def test_reverting_keeps_later_changes_to_other_words_and_fields(kb):
    kb.add("云栖阁", gloss="a pavilion")
    wrong = kb.add("云栖阁", gloss="a cloud", tag="v").change
    kb.add("云栖阁", frequency=7)
    kb.add("云栖")
    before = content(kb.path)
    assert kb.revert(wrong.id, dry_run=True) and content(kb.path) == before
    kb.revert(wrong.id)
    entry = kb.entry("云栖阁")
    assert (entry.gloss, entry.tags, entry.frequency) == ("a pavilion", (), 7) and kb.entry("云栖")
    assert kb.log(word="云栖阁")[0].summary.startswith("revert change 2")
    assert kb.revert(wrong.id) is None
    kb.undo()
    assert content(kb.path) == before


def importing(text):
    return lambda kb: kb.import_file(io.BytesIO(text.encode()), source="list")


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (lambda kb: kb.add("茶", gloss="one"), lambda kb: kb.add("茶", gloss="two")),
        (lambda kb: kb.add("云栖阁"), lambda kb: kb.add("云栖阁", tag="n")),
        (lambda kb: kb.add("机器", tag=""), lambda kb: kb.add("机器", tag="v")),
        (lambda kb: kb.add("机器", tag=""), lambda kb: kb.remove("机器")),
        (lambda kb: kb.add_tag("drug", "n"), lambda kb: kb.add("布洛芬", tag="drug")),
        (lambda kb: kb.copy_profile("pku", "mine"), lambda kb: kb.set_profile("mine", {"Plural:们": "join"})),
        (lambda kb: kb.copy_profile("pku", "mine"), lambda kb: kb.set_default_profile("mine")),
        (lambda kb: kb.define("机器", gloss="a device"), lambda kb: kb.define("机器", gloss="a system")),
        (importing("云栖阁 5\n"), importing("云栖阁 5\n云栖 4\n")),
    ],
)
def test_reverting_is_refused_until_what_depends_on_it_is_reverted(kb, first, second):
    kb.add("机器", tag="nz")
    original = content(kb.path)
    first(kb)
    second(kb)
    with pytest.raises(morphdb.InputError, match=r"change 3 \(.*\) depends on it"):
        kb.revert(2)
    kb.revert(3)
    kb.revert(2)
    assert content(kb.path) == original


def test_only_a_standing_change_can_be_reverted(kb, cli):
    kb.add("云栖阁")
    kb.undo()
    assert "undone already" in cli("revert", 1).err
    assert "no change 9" in cli("revert", 9).err


WORDS = st.sampled_from(["云栖阁", "机器"])
FIELDS = {"tag": st.sampled_from(["n", "v,n", "own", ""]), "gloss": st.sampled_from("ab"), "force": st.booleans()}
EDITS = st.one_of(
    st.tuples(st.just("add"), st.tuples(WORDS), st.fixed_dictionaries({}, optional=FIELDS)),
    st.tuples(st.just("remove"), st.tuples(WORDS), st.just({})),
    st.sampled_from([("add_tag", ("own", "n"), {}), ("remove_tag", ("own",), {})]),
)


@settings(max_examples=15)
@given(edits=st.lists(EDITS, min_size=2, max_size=6))
def test_changes_reverted_from_the_last_to_the_first_restore_the_content(empty_path, tmp_path_factory, edits):
    path = shutil.copyfile(empty_path, tmp_path_factory.mktemp("revert") / "kb.sqlite")
    original = content(path)
    with morphdb.open(path) as kb:
        for method, arguments, options in edits:
            with suppress(morphdb.InputError, morphdb.NotFoundError):
                getattr(kb, method)(*arguments, **options)
        for change in kb.log():
            kb.revert(change.id)
    assert content(path) == original
    path.unlink()
