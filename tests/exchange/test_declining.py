"""`merge --skip`: what is left out, and what later merges make of it."""

import json

import pytest
from exchange_helpers import copy_of, dump, said

import morphdb


@pytest.fixture
def other(kb, tmp_path):
    kb.define("云台", gloss="a terrace")
    kb.define("云台", gloss="a camera mount")
    with copy_of(kb.path, tmp_path, "other.sqlite") as opened:
        yield opened


@pytest.fixture(params=["file", "dump"])
def sent(request, tmp_path):
    """What a colleague is given of a knowledge base."""

    def carrier(kb):
        if request.param == "file":
            return kb.path
        kb.export(tmp_path / "sent.jsonl", mine=True)
        return tmp_path / "sent.jsonl"

    return carrier


def subjects(differences):
    return {each.subject for each in differences}


def test_every_edit_to_the_word_is_left_out(kb, other, sent):
    other.add("雲棲閣", tag="nz", type="NounSfx", segs="雲棲_閣", semantic_class=kb.word_classes("机器")[0].code)
    other.define("云栖阁", gloss="a hall", pinyin="yun2 qi1 ge2")
    other.define("阁", gloss="a pavilion")
    other.tie("云栖阁", "阁", sense=1)
    other.pin_analysis("云栖+阁")
    other.pin("我们 在 雲棲閣 喝 茶")
    other.pin("我们 喝 茶")
    before = dump(kb)
    trial = kb.merge(sent(other), skip=["云栖阁"], dry_run=True)
    assert dump(kb) == before
    merged = kb.merge(sent(other), skip="雲棲閣")
    assert merged[1:] == trial[1:] and not merged.conflicts
    assert {"entries", "definitions", "ties", "class_members", "structures", "pins"} < {
        e.table for e in merged.declined
    }
    assert not [line for line in said(kb) if "云栖" in line or "雲棲" in line]
    assert kb.entry("阁").gloss == "a pavilion" and [pin.text for pin in kb.pins()] == ["我们喝茶"]
    assert kb.check() == []
    kb.undo()
    assert dump(kb) == before
    assert not kb.merge(sent(other)).conflicts and said(kb) == said(other)


@pytest.mark.parametrize("morpheme", ["喵", "-gate"])
def test_an_affix_goes_with_its_rows_in_the_papers_tables(kb, other, morpheme):
    before = said(kb)
    more = {"category": "Na", "semantic_class": kb.word_classes("机器")[0].code[:4]} if morpheme == "喵" else {}
    other.define(morpheme, gloss="a suffix", use="suffix", **more)
    merged = kb.merge(other.path, skip=[morpheme])
    assert [each for each in merged.declined if "affixes" in each.table] and said(kb) == before


EDITS = {
    "frequency": lambda kb: kb.add("云台", frequency=9),
    "gloss": lambda kb: kb.define("云台", sense=1, gloss="a platform"),
    "new sense": lambda kb: kb.define("云台", gloss="a mountain"),
    "order": lambda kb: kb.define("云台", sense=2, move_to=1),
    "removed sense": lambda kb: kb.define("云台", sense=2, remove=True),
    "removal": lambda kb: kb.remove("云台"),
}


@pytest.mark.parametrize("edit", EDITS)
def test_a_declined_edit_is_a_conflict_both_ways_until_it_is_settled(kb, other, sent, edit):
    EDITS[edit](other)
    mine, theirs = said(kb), said(other)
    assert kb.merge(sent(other), skip=["云台"]).change
    again, back = kb.merge(sent(other)), other.merge(sent(kb))
    assert again.conflicts[0].mine.startswith("declined") and back.conflicts[0].theirs.startswith("declined")
    repeated = kb.merge(sent(other), skip=["云台"], prefer="theirs")
    assert repeated.declined == again.conflicts and not repeated.conflicts
    assert (said(kb), said(other)) == (mine, theirs) and again.change is back.change is repeated.change is None
    other.merge(sent(kb), prefer="theirs")
    assert not kb.merge(sent(other)).conflicts and said(other) == said(kb) == mine


def test_a_declined_undo_is_not_redone_in_their_file(kb, other):
    other.undo()
    theirs = said(other)
    kb.merge(other.path, skip=["云台"])
    assert kb.merge(other.path).conflicts and len(kb.headwords("云台")[0].definitions) == 2
    assert other.merge(kb.path).conflicts and said(other) == theirs


def test_an_undone_decline_is_no_conflict_in_a_copy_that_has_it(kb, other, tmp_path):
    other.add("云台", frequency=9)
    kb.merge(other.path, skip=["云台"])
    with copy_of(kb.path, tmp_path) as third:
        kb.undo()
        third.merge(kb.path)
        assert not third.merge(other.path).conflicts and third.entry("云台").frequency == 9


def test_ones_own_edit_still_reaches_a_third_copy(kb, other, tmp_path):
    with copy_of(kb.path, tmp_path) as third:
        kb.define("云台", sense=1, gloss="mine")
        other.merge(kb.path)
        other.define("云台", sense=1, gloss="theirs")
        kb.merge(other.path, skip=["云台"])
        assert not third.merge(kb.path).conflicts and said(third) == said(kb)


def test_a_tie_goes_with_the_declined_sense_that_it_needs(kb, other, sent):
    other.define("器", gloss="a contraption")
    other.tie("机器", "器", sense=len(other.headwords("器")[0].definitions))
    other.add("观云台")
    merged = kb.merge(sent(other), skip=["器"])
    assert ("ties", "机器") in {each[1:3] for each in merged.declined} and "观云台" in subjects(merged.taken)
    assert not any(part.own for part in kb.parts("机器")) and kb.check() == kb.check(editorial=True) == []


def test_a_class_stays_if_a_skipped_word_stays_in_it(kb, other):
    kb.add_class("Zz01A", label="terraces", words=["云台"])
    other.merge(kb.path)
    other.remove_class("Zz01A")
    merged = kb.merge(other.path, skip=["云台"])
    assert "classes" in {each.table for each in merged.declined}
    assert [member.word for member in kb.class_members("Zz01A")] == ["云台"] and kb.check() == []


def test_single_edits_that_are_about_no_word(kb, other):
    other.add_affix("喵", "suffix", "Na")
    other.add_class("Zz01A", label="halls", words=["学校"])
    other.set_profile("house", {"NounSfx": "split"})
    other.set_default_profile("house")
    other.add("观云台")
    offered = kb.merge(other.path, dry_run=True).taken
    merged = kb.merge(other.path, skip=[each for each in offered if each.table in ("affixes", "classes", "profiles")])
    assert {"class_members", "profile_parameters", "settings"} < {each.table for each in merged.declined}
    assert not kb.affixes("喵") and not kb.find_classes("Zz01A") and "house" not in [p.name for p in kb.profiles()]
    assert kb.entry("观云台") and kb.check() == []


def test_what_cannot_be_skipped_changes_nothing(kb, other):
    kb.add("听雨轩")
    kb.add("观云台", frequency=1)
    other.add("观云台", frequency=2, tag="ns")
    (conflict,), before = kb.merge(other.path, dry_run=True).conflicts, dump(kb)
    for word in ("云台", "听雨轩", "没有这个词"):
        with pytest.raises(morphdb.InputError, match=f"no edit to .?{word}"):
            kb.merge(other.path, skip=["观云台", word])
    with pytest.raises(morphdb.InputError, match="观云台, which is no edit of theirs"):
        kb.merge(other.path, skip=[conflict._replace(theirs="frequency 3")])
    with pytest.raises(morphdb.InputError, match="观云台 cannot be taken"):
        kb.merge(other.path, skip=["观云台"], settle={conflict: "theirs"})
    assert dump(kb) == before


def test_the_command(kb, other, cli):
    kb.add("云栖阁", tag="nz")
    for word in ("云栖阁", "观云台", "听雨轩"):
        other.add(word, tag="ns")
    skips = "--skip", "云栖阁", "--skip", "觀雲台"
    listed = map(json.loads, cli("merge", other.path, *skips, "--dry-run", "--format", "json").out.splitlines())
    states = {each["subject"]: each["state"] for each in listed}
    assert states == {"云栖阁": "declined", "观云台": "declined", "听雨轩": "theirs"} and not kb.entry("听雨轩")
    done = cli("merge", other.path, *skips)
    assert done.status == 0 and "declined | mine: pku nz | theirs: pku ns" in done.out
    assert kb.entry("听雨轩") and not kb.entry("观云台") and kb.entry("云栖阁").tags == ("nz",)
    assert cli("merge", other.path).status == 1
