"""Browsing and editing classes and senses."""

import json

import pytest

import morphdb
from morphdb.editing import thesaurus as members
from morphdb.store import schema
from morphdb.store.history import edits
from morphdb.store.queries import class_edits


def codes(rows):
    return [row.code for row in rows]


def test_the_hierarchy_is_browsed_level_by_level(kb):
    assert codes(kb.classes()) == ["A", "B", "C", "D", "H"]
    assert kb.classes("bo")[0] == ("Bo01", "机械与工具总称 machines, pumps and tools in general", "Bo", 2, 5, "seeds")
    assert kb.classes("bo01")[0] == ("Bo01A", "机器", "Bo01", 1, 3, "cilin")
    assert [(m.word, m.rank) for m in kb.class_members("Bo01A01")] == [("机器", 0), ("机", 1), ("机械", 2)]
    assert codes(kb.find_classes("發電機")) == ["Bo01B01#"]


def test_a_word_shows_its_classes_with_their_synonyms(kb):
    first, *others = kb.word_classes("機")
    assert (first.code, first.path[::3], first.synonyms) == (
        "Bo01A01=",
        ("具体物 physical things", "机器"),
        ("机器", "机械"),
    )
    assert codes(others) == ["Bo22A01=", "Ca04A01="]


def test_a_new_class_brings_its_ancestors_and_one_undo_takes_all_back(kb):
    kb.add_class("Bz01A", "機器人", ["掃地機"])
    assert codes(kb.classes("Bz")) == ["Bz01"]
    assert kb.class_members("Bz") == [("掃地機", "Bz01A", 0, "user")]
    assert kb.add_class("Bz01A", "機器人", ["掃地機"]) is None
    kb.undo()
    assert codes(kb.classes("B")) == ["Bo", "Br"]


def test_removing_a_class_takes_what_is_below_it_and_survives_a_reimport(kb):
    kb.remove_class("Bo22")
    with edits.edit(kb._store, "again") as edit:
        members.put_groups(edit, [("Bo22A01=", ["飞机", "客机"]), ("Bo01A01=", ["机"])], "cilin")
    assert codes(kb.classes("Bo")) == ["Bo01"]
    assert kb.word_classes("飞机") == kb.word_classes("客机") == []
    assert "Bo22" not in codes(kb.head_senses("机"))


def test_a_word_taken_out_of_a_class_is_no_example_of_it(kb):
    kb.remove_class("Bo01", ["发电机"])
    assert kb.word_classes("发电机") == []
    assert "发电机" not in kb.head_senses("机")[0].examples


def test_the_class_of_an_entry_replaces_the_users_earlier_one(kb):
    for code in ("Bo01", "bo22a"):
        kb.add("豆漿機", semantic_class=code)
    assert codes(kb.word_classes("豆浆机")) == ["Bo22A"]


def test_a_source_can_be_dropped_while_its_classes_are_in_use(kb):
    with edits.edit(kb._store, "import") as edit:
        edit.put(schema.sources, name="extra", kind="imported", rank=100)
        members.put_groups(edit, [("Bz01A01=", ["甲"]), ("Bz02A01=", ["乙"])], "extra")
    kb.add_class("Bz01", words="丙")
    with edits.edit(kb._store, "drop") as edit:
        class_edits.release_classes(edit, "extra")
        edit.delete(schema.sources, name="extra")
    assert codes(kb.classes("Bz")) == ["Bz01"]
    assert [member.word for member in kb.class_members("Bz")] == ["丙"]


@pytest.mark.parametrize(
    ("arguments", "field", "cause"),
    [
        (("机", "machine"), "semantic_class", "not a class code"),
        (("机", "Bo99"), "semantic_class", "no class Bo99"),
        (("机", "Bo"), "semantic_class", "too wide"),
        (("机", "Bo22", ["滑翔机", "飞船"]), "examples", "飞船 is no example"),
        ((" ", "Bo22"), "word", "empty"),
    ],
)
def test_a_bad_sense_is_refused_whole(kb, arguments, field, cause):
    with pytest.raises(morphdb.InputError, match=cause) as caught:
        kb.add_sense(*arguments)
    assert caught.value.field == field
    assert kb.log() == []


def test_naming_an_example_again_moves_it(kb):
    kb.add_sense("机", "Bo01", "穿越機")
    kb.add_sense("机", "Bo22", "穿越機")
    assert codes(sense for sense in kb.head_senses("机") if "穿越機" in sense.examples) == ["Bo22"]


def test_the_sense_commands(cli):
    assert cli("sense", "add", "機", "Bo22", "穿越機").status == 0
    senses = {
        row["code"]: row for row in map(json.loads, cli("sense", "list", "机", "--format", "json").out.splitlines())
    }
    assert senses["Bo22"]["examples"][0] == "穿越機"
    assert cli("sense", "remove", "机", "Bo22", "穿越机").status == 0
    assert "穿越" not in cli("sense", "list").out
    missing = cli("sense", "remove", "机", "Dm05")
    assert missing.status == 1 and "it has Bo01" in missing.err


def test_the_class_commands(cli):
    assert "label" in cli("class", "add", "Bo33", "扫地机").err
    assert cli("class", "add", "Bo33", "--label", "机器人", "扫地机").status == 0
    assert cli("class", "list", "Bo33").out.split() == ["Bo33", "机器人", "1", "扫地机"]
    assert cli("class", "members", "Bo22").out == "Bo22A01= 飞机 机\n"
    assert cli("class", "remove", "Bo33", "--dry-run").status == 0
    assert "Bo33" in cli("class", "list", "扫地机").out
    assert cli("class", "remove", "Bo33").status == 0
    assert cli("class", "list", "Bo33").status == 1


def test_an_empty_knowledge_base_has_no_classes(empty):
    assert empty.classes() == empty.senses() == empty.word_classes("机") == []
