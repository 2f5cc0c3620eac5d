"""The senses and ties that the starter has."""

import pytest

from morphdb.formats import seeds
from morphdb.results.dictionary import USES


def test_each_row_of_the_table_is_whole():
    for row in (row for row in seeds.read("senses") if row["headword"]):
        assert row["glosses"] or row["gloss"], row
        assert set(row["use"].split()) <= set(USES), row
        assert all(row["morpheme"] in word for word in row["words"].split()), row


@pytest.mark.parametrize(
    ("word", "part", "gloss"), [("学生", "生", "student"), ("花费", "花", "spend"), ("时机", "机", "opportunity")]
)
def test_a_common_word_is_tied(starter, word, part, gloss):
    (found,) = (each for each in starter.parts(word) if each.text == part)
    assert gloss in found.definition.gloss and not found.guessed


def test_an_unlisted_word_is_guessed(starter):
    found = starter.parts("扫雪机")[-1]
    assert "machine" in found.definition.gloss and found.guessed


def test_a_family_has_no_phrases_or_names(starter):
    words = set(starter.family("机"))
    assert "打印机" in words and not words & {"借此机会", "丘处机", "成都飞机工业集团公司"}


@pytest.mark.parametrize(("morpheme", "bound"), [("第", True), ("员", True), ("茶", False)])
def test_bound_or_free(starter, morpheme, bound):
    assert starter.morpheme_use(morpheme).bound is bound


def test_the_parts_of_a_word_without_a_reading_agree_with_its_proposed_one(own_starter):
    own_starter.add("冯难敌", tag="nr")
    assert own_starter.parts("冯难敌")[0].headword.pinyin.lower() == "féng"
