import shutil

import pytest
from helpers import glosses

import morphdb


def summaries(kb):
    return [change.summary for change in kb.log(None)]


def test_old_changes_go_with_their_room_and_their_edits_stay(kb, tmp_path):
    (words := tmp_path / "words.txt").write_text("".join(f"云{chr(0x4E00 + n)}阁\n" for n in range(3000)), "utf-8")
    kb.import_file(words, source="big")
    kb.drop_source("big")
    kb.define("茶", gloss="a tea break")
    kb.add("冷泡茶")
    size, fingerprint = kb.path.stat().st_size, kb.fingerprint()

    foreseen = kb.compact(1, dry_run=True)
    assert (len(summaries(kb)), kb.path.stat().st_size) == (4, size)
    done = kb.compact(1)
    assert done[:3] == foreseen[:3] == (3, 1, size)
    assert done.size == kb.path.stat().st_size <= foreseen.size < size - 200_000
    assert "云一阁".encode() not in kb.path.read_bytes()
    assert (kb.fingerprint(), kb.check()) == (fingerprint, [])
    assert kb.undo().summary == "add 冷泡茶"
    assert "a tea break" in glosses(kb, "茶")[0]
    with pytest.raises(morphdb.NotFoundError, match="nothing to undo"):
        kb.undo()


def test_by_default_no_change_is_dropped(cli, kb):
    kb.add("冷泡茶")
    assert "Dropped 0 of 1 changes" in cli("compact").err
    assert "Would drop 1 of 1" in cli("compact", "--keep-changes", 0, "--dry-run").err
    assert summaries(kb) == ["add 冷泡茶"]
    with pytest.raises(morphdb.InputError, match="keep_changes"):
        kb.compact(-1)
    with kb.together("both"), pytest.raises(morphdb.InputError, match="part of a change"):
        kb.compact()


@pytest.mark.parametrize(("keep", "redone"), [(2, True), (1, False)])
def test_no_change_is_redone_without_those_before_it(kb, keep, redone):
    kb.add("冷泡茶")
    kb.define("冷萃", gloss="cold brew")
    kb.define("冷萃", sense=1, note="overnight")
    kb.undo(), kb.undo()
    kb.compact(keep)
    if redone:
        kb.redo(), kb.redo()
        assert kb.headwords("冷萃")[0].definitions[0].note == "overnight"
    else:
        with pytest.raises(morphdb.NotFoundError, match="nothing to redo"):
            kb.redo()


def test_an_open_program_misses_no_edit(kb):
    with morphdb.open(kb.path) as other:
        assert "云栖阁" not in other.cut("我们在云栖阁下棋") + kb.cut("我们在云栖阁下棋")
        kb.add("云栖阁")
        kb.compact(0)
        assert "云栖阁" in other.cut("我们在云栖阁下棋") and "云栖阁" in kb.cut("我们在云栖阁下棋")
        assert other.add("冷泡茶").change


def test_copies_still_merge_both_ways(kb, tmp_path):
    kb.define("冷萃", gloss="cold brew")
    with morphdb.open(shutil.copyfile(kb.path, tmp_path / "theirs.sqlite")) as theirs:
        kb.define("冷萃", sense=1, gloss="to brew cold")
        theirs.define("搭子", gloss="a partner")
        kb.compact(0), theirs.compact(0)
        assert not kb.merge(theirs.path).conflicts
        assert not theirs.merge(kb.path).conflicts
        for each in (kb, theirs):
            assert (glosses(each, "冷萃"), glosses(each, "搭子")) == ([["to brew cold"]], [["a partner"]])


def test_an_older_sheet_takes_no_later_edit_back(kb, tmp_path):
    kb.define("冷萃", gloss="cold brew")
    kb.export(sheet := tmp_path / "mine.csv", mine=True)
    kb.define("冷萃", sense=1, gloss="to brew cold")
    kb.compact(0)
    kb.import_file(sheet)
    assert glosses(kb, "冷萃") == [["to brew cold"]]
    kb.import_file(sheet, overwrite=True)
    assert glosses(kb, "冷萃") == [["cold brew"]]
