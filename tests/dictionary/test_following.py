"""The user's edits and ties follow their senses when a source changes."""

import json

import pytest
from exchange_helpers import copy_of, dump, take
from helpers import content, glosses

import morphdb
from morphdb.starter import ingredients

OLD = "machine/aircarft/opportunty/organic"


def refresh(kb, senses, reading="ji1"):
    return take(kb, f"機 机 [{reading}] /{senses}/\n客機 客机 [ke4 ji1] /airliner/\n", source="mine")


def senses(kb):
    return [(sense.gloss, sense.note) for each in kb.headwords("机") for sense in each.definitions]


def tied(kb):
    return [part.definition.gloss for part in kb.parts("客机") if part.own]


@pytest.fixture
def edited(kb):
    refresh(kb, OLD)
    kb.define("机", sense=2, note="my note")
    kb.tie("客机", "机", sense=2)
    kb.define("机", sense=3, remove=True)
    return kb


@pytest.mark.parametrize(
    ("new", "expected"),
    [
        ("machine/aircraft/opportunity/organic", ["machine", "aircraft", "organic"]),
        ("organic/opportunity/an aircarft (any kind)/machine", ["organic", "an aircarft (any kind)", "machine"]),
        ("machine; aircarft/opportunty; organic", ["machine; aircarft", "organic"]),
    ],
    ids=["reworded", "reordered", "joined"],
)
def test_a_note_a_tie_and_a_removal_follow(edited, new, expected):
    before = content(edited.path)
    assert refresh(edited, new).notes == ()
    (noted,) = (gloss for gloss in expected if "airc" in gloss)
    assert senses(edited) == [(gloss, "my note" if gloss == noted else None) for gloss in expected]
    assert tied(edited) == [noted]
    assert refresh(edited, new).change is None
    edited.undo()
    assert content(edited.path) == before


def test_a_sense_keeps_its_id_and_its_edit_can_still_be_reverted(edited):
    number, change = edited.headwords("机")[0].definitions[1].id, edited.log()[0].id
    refresh(edited, "machine/aircraft/opportunity/organic")
    assert edited.headwords("机")[0].definitions[1].id == number
    edited.revert(change)
    assert glosses(edited, "机") == [["machine", "aircraft", "opportunity", "organic"]]


def test_a_split_sense_stays_removed_in_all_its_parts(kb):
    refresh(kb, "machine; engine/chance; opportunity")
    kb.define("机", sense=1, note="my note")
    kb.define("机", sense=2, remove=True)
    refresh(kb, "machine/engine/chance/opportunity")
    assert senses(kb) == [("machine", "my note"), ("engine", None)]


def test_joined_senses_keep_the_edits_of_both(kb):
    refresh(kb, "machine/engine/chance")
    kb.define("机", sense=1, note="one", examples="a")
    kb.define("机", sense=2, note="two", examples="b", gloss="motor")
    kb.tie("客机", "机", sense=2)
    refresh(kb, "machine; engine/chance")
    first = kb.headwords("机")[0].definitions[0]
    assert (first.gloss, first.note, first.examples) == ("machine; motor", "one\ntwo", ("a", "b"))
    assert tied(kb) == ["machine; motor"] and len(senses(kb)) == 2


def test_an_edit_without_a_place_is_kept_and_named_until_its_sense_returns(edited):
    assert "机 (aircarft)" in refresh(edited, "machine/secret/organic").notes[0]
    assert senses(edited) == [("machine", None), ("secret", None), ("organic", None), ("aircarft", "my note")]
    assert tied(edited) == ["aircarft"]
    refresh(edited, OLD)
    assert senses(edited) == [("machine", None), ("aircarft", "my note"), ("organic", None)]


def test_edits_follow_a_corrected_reading(edited):
    refresh(edited, OLD, "ji4")
    assert [each.pinyin for each in edited.headwords("机")] == ["jì"]
    assert senses(edited) == [("machine", None), ("aircarft", "my note"), ("organic", None)]


def test_edits_outlast_their_source(edited):
    edited.drop_source("mine")
    assert (senses(edited), edited.entry("机").pinyin) == ([("aircarft", "my note")], "jī")
    assert "机" in [entry.form for entry in edited.search("aircarft")]


def test_edits_follow_a_source_that_comes_in_a_dump(edited, empty):
    refresh(empty, "machine/aircraft/opportunity/organic")
    take(edited, dump(empty, source="mine"))
    assert senses(edited) == [("machine", None), ("aircraft", "my note"), ("organic", None)]
    assert tied(edited) == ["aircraft"]


def test_edits_follow_through_an_upgrade(kb, mini_ingredients, monkeypatch, tmp_path):
    kb.define("摄影", sense=1, note="kept")
    kb.define("摄影", sense=2, remove=True)
    kb.define("茶", sense=1, note="no place")
    (newer := tmp_path / "newer.u8").write_text("攝影 摄影 [she4 ying3] /to take a picture/photografy/\n", "utf-8")
    installed = mini_ingredients | {ingredients.DICTIONARY: ingredients.Ingredient(newer, "newer")}
    monkeypatch.setattr(ingredients, "installed", lambda only_open: installed)
    assert "茶 (tea)" in kb.upgrade().notes[0]
    assert [(sense.gloss, sense.note) for sense in kb.headwords("摄影")[0].definitions] == [("photografy", "kept")]


def test_edits_reach_a_colleague_who_has_another_edition(edited, mini_path, tmp_path):
    with copy_of(mini_path, tmp_path) as other:
        refresh(other, "machine/aircraft/opportunity/organic")
        assert all("airc" in each.theirs for each in other.diff(edited.path) if "my note" in each.theirs)
        assert other.merge(edited.path).conflicts == ()
        assert senses(other) == [("machine", None), ("aircraft", "my note"), ("organic", None)]
        assert tied(other) == ["aircraft"]
        other.define("机", sense=2, note="their note")
        assert edited.merge(other.path).conflicts == ()
        assert senses(edited) == [("machine", None), ("aircarft", "their note"), ("organic", None)]
        assert edited.diff(other.path) == other.diff(edited.path) == []


def test_two_people_who_define_one_word_share_its_headword(kb, tmp_path):
    with copy_of(kb.path, tmp_path) as other:
        kb.define("冷萃", gloss="a")
        other.define("冷萃", pinyin="leng3 cui4", gloss="b")
        kb.merge(other.path), other.merge(kb.path)
        for each in (kb, other):
            assert [(it.pinyin, {s.gloss for s in it.definitions}) for it in each.headwords("冷萃")] == [
                ("lěng cuì", {"a", "b"})
            ]
        other.define("冷萃", sense=1 + glosses(other, "冷萃")[0].index("a"), remove=True)
        kb.merge(other.path)
        assert glosses(kb, "冷萃") == [["b"]]


@pytest.mark.parametrize("merged", [False, True])
def test_every_word_of_a_dump_has_an_entry_in_an_empty_file(edited, empty, tmp_path, merged):
    edited.define("学校", gloss="x")
    edited.export(path := tmp_path / "mine.jsonl", mine=True)
    empty.merge(path) if merged else empty.import_file(path)
    assert [empty.entry(word).gloss for word in ("学校", "机", "客机")] == ["x", "aircarft", None]


@pytest.mark.parametrize(
    ("column", "value"),
    [("fields", '"text"'), ("fields", '{"a": [1]}'), ("labels", "old"), ("links", "[[1]]"), ("gloss", "x" * 20_000)],
)
def test_a_sense_that_define_would_refuse_is_refused_in_a_dump(kb, tmp_path, column, value):
    row = {"table": "definitions", "key": "茶", "headword": 1, "id": 2, "source": "user", column: value}
    (path := tmp_path / "bad.jsonl").write_text(dump(kb, mine=True) + json.dumps(row), "utf-8")
    for read in (kb.merge, kb.import_file):
        with pytest.raises(morphdb.InputError, match=column):
            read(path)
    assert kb.log() == []
