"""Each step and fallback of the classifier."""

import pytest

from morphdb.editing import thesaurus as members
from morphdb.semantics import knowledge
from morphdb.semantics.classifier import classify, plausibilities
from morphdb.store import schema
from morphdb.store.history import edits

GROUPS = """
Bo01A01= 机器 机 | Bo01A02# 榨汁机 磨豆机 切菜机 | Bo22A01= 飞机 机 | Bo22A02# 侦察机 轰炸机
Fa27A01= 榨汁 磨豆 切菜 搅拌 | Hb05A01= 侦察 巡逻 | Hb06A01= 轰炸 | Hb06B01= 炸 | Hb06B02# 轰炸 炸毁
Bp07A01= 杯子 杯 | Bp08A01= 罐 | Dn08A01= 单位 量 罐 | Br12A01= 茶 | Ih10A01= 毁 碎 | Bq05A01= 草帽 礼帽
Aa01A01= 甲 | Ba01A01= 乙 甲 | Ca01A01= 乙 丙 甲 | Da01A01= 乙 丙 丁 甲
"""
BOTH = pytest.mark.parametrize("method", ["best", "paper"])


@pytest.fixture
def small(empty):
    groups = [(code, words) for code, *words in map(str.split, GROUPS.strip().replace("\n", "|").split("|"))]
    with edits.edit(empty._store, "thesaurus") as edit:
        edit.put(schema.sources, name="small", kind="imported", rank=100)
        members.put_groups(edit, groups, "small")
    empty.train(["semantics"])
    return empty


def meaning(kb, parts, method="best", category="Na", head=-1):
    return classify(kb._store, parts.split("+"), head, category, method)


@BOTH
def test_the_modifier_picks_the_sense(small, method):
    assert meaning(small, "搅拌+机", method).code == "Bo01"
    found = meaning(small, "巡逻+机", method)
    assert (found.code, found.examples) == ("Bo22", ("侦察机",))
    assert 0.7 < found.plausibility <= 1
    assert any("Bo22" in line and "shares Hb05A with 侦察机" in line for line in found.reasons)


@BOTH
def test_an_unlisted_modifier_is_classified_in_turn(small, method):
    found = meaning(small, "夜间巡逻+机", method)
    assert (found.code, found.reasons[0]) == ("Bo22", "modifier 夜间巡逻: Hb05A")
    assert meaning(small, "巡逻机+杯", method).code == "Bp07"
    assert meaning(small, "巡逻机+机", method).reasons[0] == "modifier 巡逻机: Bo22A"


@BOTH
def test_without_a_class_for_the_modifier_the_main_sense_wins(small, method):
    found = meaning(small, "某某+机", method)
    assert (found.code, found.plausibility) == ("Bo01", None)


@BOTH
def test_a_head_without_rules_gives_its_top_ranked_class(small, method):
    assert small.head_senses("罐") == []
    assert meaning(small, "茶+罐", method).code == "Bp08"


@BOTH
def test_an_unknown_head_gives_no_answer(small, method):
    assert meaning(small, "茶+某", method) is None
    assert meaning(small, "某某", method) is None


def test_an_unlisted_head_learns_its_sense_from_its_compounds(small):
    assert meaning(small, "茶+帽").code == "Bq05"


def test_only_best_looks_inside_an_unlisted_head(small):
    assert meaning(small, "新+巡逻机").code == "Bo22"
    assert meaning(small, "新+巡逻机", "paper") is None


def test_low_ranked_classes_of_a_morpheme_are_dropped(small):
    assert knowledge.current(small._store).major_classes("甲") == ["Aa01A", "Ba01A", "Ca01A"]


@BOTH
def test_the_head_of_a_verb_may_come_first(small, method):
    found = meaning(small, "炸+碎", method, "VC", head=0)
    assert (found.code, found.examples) == ("Hb06", ("炸毁",))


def test_plausibility_tells_nouns_from_verbs(small):
    noun, verb = plausibilities(small._store, ["搅拌", "机"])
    assert noun > 0.9 and verb == 0
    noun, verb = plausibilities(small._store, ["炸", "碎"])
    assert verb > 0.7 and noun == 0
    assert plausibilities(small._store, ["机"]) == (0, 0)


@BOTH
def test_a_listed_word_keeps_its_class_and_the_users_comes_first(small, method):
    assert meaning(small, "榨汁+机", method)[:3] == ("Bo01A", "机器", 1)
    small.add_class("Bo22", words=["榨汁機"])
    assert meaning(small, "榨汁+机", method).code == "Bo22"


@BOTH
def test_an_example_of_the_users_changes_the_next_analysis(small, method):
    small.add_sense("機", "Bo22", ["攪拌機"])
    assert meaning(small, "搅拌+机", method).code == "Bo22"
    small.undo()
    assert meaning(small, "搅拌+机", method).code == "Bo01"


def test_a_sense_with_examples_takes_only_the_compounds_like_them(small):
    small.add_sense("机", "Bp07", ["轰炸杯机", "切菜机"])
    assert meaning(small, "搅拌+机").code == "Bp07"
    assert meaning(small, "巡逻+机").code == "Bo22"


def test_a_sense_without_examples_becomes_the_main_one(small):
    small.add_sense("机", "Bp07")
    assert meaning(small, "搅拌+机").code == "Bp07"
    small.add_sense("机", "Bo22")
    assert meaning(small, "搅拌+机").code == "Bo22"


def test_a_removed_sense_stays_removed_after_training(small):
    small.remove_sense("机", "Bo22")
    small.train(["semantics"])
    assert meaning(small, "巡逻+机").code == "Bo01"


def test_a_very_long_modifier_is_no_trouble(small):
    assert meaning(small, "机" * 199 + "+机").code in ("Bo01", "Bo22")


@pytest.mark.parametrize(
    ("parts", "code"),
    [
        ("豆浆+机", "Bo01"),
        ("护航+机", "Bo22"),
        ("羊绒+线", "Bp04"),
        ("充电+线", "Bo04"),
        ("环保+法", "Di25"),
        ("烹调+法", "Db09"),
    ],
)
def test_the_starter_tells_senses_apart(starter, parts, code):
    assert meaning(starter, parts).code == code


def test_the_starter_has_examples_for_as_many_noun_heads_as_the_paper(starter):
    heads = {sense.head for major in "ABCD" for sense in starter.senses(major, limit=None) if sense.examples}
    assert sum(len(head) == 1 for head in heads) >= 1910
