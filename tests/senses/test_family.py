"""The ties of a word's parts to headwords, and the families that follow from them."""

import json

import pytest

from morphdb import Definition, Headword, NotFoundError
from morphdb.senses.membership import is_transliteration


@pytest.fixture
def words(dictionary):
    for word in ("银行", "旅行", "头发", "出发", "巴行"):
        dictionary.add(word, type="NounSfx", segs="_".join(word))
    return dictionary


def tied(kb, word):
    return [part.headword and (part.headword.traditional, part.headword.pinyin) for part in kb.parts(word)]


def test_parts_are_tied_by_reading_and_spelling(words):
    assert tied(words, "银行") == [("銀", "yín"), ("行", "háng")]
    assert tied(words, "头发")[1] == ("髮", "fà")  # it has lost its tone, so only the spelling tells
    assert tied(words, "出发")[1] == ("發", "fā")


def test_a_family_keeps_to_one_headword_and_has_no_transliterations(words):
    assert set(words.family("行")) == {"银行", "旅行", "进行"}
    assert words.family("髮") == ["头发"]
    (found,) = words.relatives("行", pinyin="hang2")
    assert (found.word, found.position, found.reading, found.gloss) == ("银行", "last", "háng", "bank")
    with pytest.raises(NotFoundError, match="行 has 行 xíng, 行 háng"):
        words.family("行", pinyin="heng2")


def test_the_user_corrects_a_tie_and_points_it_to_a_definition(words):
    words.tie("旅行", "行", pinyin="hang2", sense=2)
    words.define("行", pinyin="hang2", sense=2, move_to=1)
    assert words.parts("旅行")[1].definition.gloss == "a row of things"
    assert [each.word for each in words.relatives("行", pinyin="hang2", sense=1) if not each.guessed] == ["旅行"]
    words.tie("旅行", "行", remove=True)
    assert "旅行" in words.family("行", pinyin="xing2")
    with pytest.raises(NotFoundError, match="its parts are 旅, 行"):
        words.tie("旅行", "银", sense=1)


@pytest.mark.parametrize(
    ("reading", "gloss", "expected"),
    [
        ("Bō lán", "Poland", True),
        ("Yī lǎng", "Iran", True),
        ("Mǎ lì", "Mary (name)", True),
        ("Nán jīng", "Nanjing", False),
        ("Huáng hé", "Yellow River", False),
        ("Zhōng guó", "China", False),
    ],
)
def test_a_transliteration_echoes_its_gloss(reading, gloss, expected):
    assert is_transliteration(Headword("某某", "某某", reading, (Definition(gloss=gloss),))) is expected


def test_the_commands_print_headwords_parts_and_families(words, cli):
    assert cli("family", "行", "--pinyin", "hang2").out.split()[:4] == ["银行", "yín", "háng", "last"]
    shown = json.loads(cli("show", "银行", "--format", "json").out)
    assert shown["headwords"][0]["definitions"][0]["gloss"] == "bank"
    assert shown["parts"][1]["headword"]["pinyin"] == "háng"
    assert "classifier 家, 个" in cli("show", "银行").out
