"""A file of format 0007, whose entries had their own readings and glosses, opens whole and with its history."""

import json
import lzma
import runpy
from pathlib import Path

import pytest
from helpers import content, glosses

import morphdb
from morphdb.starter import ingredients

FOLDER = Path(__file__).parents[1] / "data" / "format_0007"
RECORDED = json.loads(lzma.decompress((FOLDER / "recorded.json.xz").read_bytes()))
made = runpy.run_path(str(FOLDER / "make.py"))


@pytest.fixture
def unpacked(tmp_path):
    def unpack(name):
        (path := tmp_path / f"old-{name}").write_bytes(lzma.decompress((FOLDER / f"{name}.xz").read_bytes()))
        return path

    return unpack


@pytest.fixture
def old(unpacked):
    with morphdb.open(unpacked("kb.sqlite")) as kb:
        yield kb


def test_it_opens_whole(old):
    assert made["answers"](old) == RECORDED["answers"]
    own = [list(change[:5]) for change in old.log(100)]
    assert own == RECORDED["log"]
    assert old.check() == []
    restricted = {source.name for source in old.sources() if source.sharing == "restricted"}
    assert restricted == {"peoples-daily", "cilin", "derived"}


def test_the_copy_that_a_migration_saves_is_as_private_as_the_file(unpacked):
    (path := unpacked("kb.sqlite")).chmod(0o600)
    morphdb.open(path).close()
    assert Path(f"{path}.v0007.bak").stat().st_mode & 0o777 == 0o600


def test_each_old_change_undoes_to_what_was_shown_then(old):
    old.redo(), old.redo()
    latest = content(old.path)
    assert made["senses"](old) == RECORDED["senses"][0]
    for expected in RECORDED["senses"][1:]:
        change = old.undo()
        assert made["senses"](old) == expected, change.summary
    assert old.search("source:user") == []
    for _ in RECORDED["senses"][1:]:
        old.redo()
    assert content(old.path) == latest


def test_an_old_change_of_a_gloss_can_be_reverted(old):
    old.revert(next(change.id for change in old.log(100) if "clay figure" in change.summary))
    assert glosses(old, "茶宠") == [["a tea pet"]]


def test_a_merge_still_knows_who_changed_a_gloss(old, unpacked):
    merged = old.merge(unpacked("colleague.sqlite"))
    assert [(each.subject, each.mine, each.theirs) for each in merged.conflicts] == [
        ("盖碗", "gloss mine", "gloss theirs")
    ]
    assert glosses(old, "云栖阁") == [["the colleague's later gloss", "a brand of tea"]]
    assert glosses(old, "同事词") == [["corrected after the merge"]]


def test_its_own_dump_is_no_change(old, unpacked):
    assert old.diff(unpacked("mine.jsonl")) == []
    assert old.import_file(unpacked("mine.jsonl")).change is None


@pytest.mark.parametrize("name", ["whole.jsonl", "mine.jsonl", "mine.csv"])
def test_its_exports_import(old, unpacked, request, name):
    kb = request.getfixturevalue("empty" if name == "whole.jsonl" else "dictionary")
    kb.import_file(unpacked(name))
    words = made["WORDS"] if name == "whole.jsonl" else ("云栖阁", "机器", "冷萃", "盖碗", "茶宠", "同事词")
    found, expected = made["senses"](kb), made["senses"](old)
    assert {word: found[word] for word in words} == {word: expected[word] for word in words}


def test_a_file_packed_for_segmenting_cuts_as_it_did(unpacked):
    with morphdb.open(unpacked("small.sqlite"), readonly=True) as small:
        assert made["cuts"](small) == RECORDED["answers"]["cuts"]
        assert small.tree("云栖阁").children[0].text == "云栖"


def test_upgrading_keeps_every_sense(old, mini_ingredients, monkeypatch):
    monkeypatch.setattr(ingredients, "installed", lambda only_open: mini_ingredients)
    before = made["senses"](old)
    assert old.upgrade().notes == ()
    assert made["senses"](old) == before
