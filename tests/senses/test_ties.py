"""Which sense a part has in a word: tied by the user, taken from a word inside, or guessed."""

import json

import pytest

from morphdb import InputError, NotFoundError

ANIMALS, TOOLS = ("小猫", "小狗", "白马"), ("电脑", "电话")


@pytest.fixture
def family(kb):
    """迷 is a fan after an animal, and a maze after a tool."""
    kb.define("迷", pinyin="mi2", gloss="a maze")
    kb.define("迷", gloss="a fan")
    for words, code in ((ANIMALS, "Bi01"), (TOOLS, "Bo01")):
        kb.add_class(code, "some things")
        for word in words:
            kb.add(word, semantic_class=code)
            kb.add(f"{word}迷", type="NounSfx", segs=f"{word}_迷")
    return kb


def last(kb, word):
    part = next(part for part in kb.parts(word) if part.text == "迷")
    return part.definition.gloss, part.guessed


def test_a_guess_is_marked_and_learns_from_a_tie_at_once(family):
    assert last(family, "白马迷") == ("a maze", True)
    family.tie(["小猫迷", "小狗迷"], "迷", sense=2)
    family.tie("电脑迷", "迷", sense=1)
    assert last(family, "小猫迷") == ("a fan", False)
    assert [last(family, word) for word in ("白马迷", "电话迷")] == [("a fan", True), ("a maze", True)]


def test_tying_the_exceptions_moves_only_their_like(family):
    family.tie(["小猫迷", "小狗迷"], "迷", sense=2)
    assert [last(family, word)[0] for word in ("白马迷", "电脑迷", "电话迷")] == ["a fan", "a maze", "a maze"]


def test_a_few_corrections_do_not_overturn_a_large_family(own_starter):
    before = own_starter.family_by_sense("机", limit=0)[0].size
    own_starter.tie(["喷射机", "喷气机", "误机", "霸机"], "机", sense=2)
    assert own_starter.family_by_sense("机", limit=0)[0].size > 0.95 * before


def test_a_tied_word_inside_another_decides(family):
    family.tie("电脑迷", "迷", sense=2)
    family.add("电脑迷会", type="NounSfx", segs="电脑迷_会")
    assert last(family, "电脑迷会") == ("a fan", False)


def test_many_words_are_tied_as_one_change(family):
    family.tie("小?迷", "迷", sense=2)
    assert family.log(1)[0].summary.startswith("tie 迷 in 小")
    assert sorted(family.commonest_words("迷").popitem()[1]) == ["小狗迷", "小猫迷"]
    family.undo()
    assert family.commonest_words("迷") == {}


def test_one_wrong_word_ties_none(family):
    with pytest.raises(NotFoundError, match="电脑 has no part 迷"):
        family.tie(["小猫迷", "电脑"], "迷", sense=2)
    with pytest.raises(NotFoundError, match="no word in the family of 迷 matches"):
        family.tie("大*", "迷", sense=2)
    assert not family.parts("小猫迷")[-1].own


def test_a_word_leaves_a_family_and_comes_back(family):
    family.tie("白马迷", "迷", exclude=True)
    assert "白马迷" not in family.family("迷")
    family.tie("*迷", "迷", remove=True)
    assert "白马迷" in family.family("迷")


def test_a_family_is_grouped_and_narrowed(family, cli):
    family.tie(["小猫迷", "小狗迷"], "迷", sense=2)
    family.tie("电脑迷", "迷", sense=1)
    groups = {each.definition.gloss: {it.word for it in each.words} for each in family.family_by_sense("迷")}
    assert groups == {"a maze": {"电脑迷", "电话迷"}, "a fan": {"小猫迷", "小狗迷", "白马迷"}}
    assert family.relatives("迷", position="first") == []
    guesses = family.relatives("迷", guessed=True)
    assert {each.word for each in guesses} == {"白马迷", "电话迷"}
    assert guesses[0].confidence <= guesses[1].confidence
    shown = cli("family", "迷", "--by-sense").out
    assert "2. a fan  (3 words)" in shown and "白马迷?" in shown and "小猫迷?" not in shown


def test_analyze_and_show_give_each_parts_sense(family, cli):
    family.tie("小猫迷", "迷", sense=2)
    morphemes = json.loads(cli("analyze", "小狗迷", "--format", "json").out)["morphemes"]
    assert morphemes[-1]["sense"] == {"number": 2, "gloss": "a fan", "guessed": True}
    assert "2? a fan" in cli("show", "小狗迷").out
    assert "2. a fan  (tied by you)" in cli("show", "小猫迷").out
    assert "words: 小猫迷" in cli("show", "迷").out


def test_merged_senses_keep_their_ties_and_all_that_they_said(family):
    family.define("迷", sense=2, examples="他是球迷")
    family.tie("小猫迷", "迷", sense=2)
    family.define("迷", sense=2, merge_into=1)
    (sense,) = family.headwords("迷")[0].definitions
    assert (sense.gloss, sense.examples) == ("a maze; a fan", ("他是球迷",))
    assert family.parts("小猫迷")[-1].definition == sense
    family.undo()
    assert last(family, "小猫迷") == ("a fan", False)
    with pytest.raises(InputError, match="into itself"):
        family.define("迷", sense=1, merge_into=1)


def test_a_tie_does_not_keep_the_earlier_wording_of_the_users_sense(family, tmp_path):
    family.tie("小猫迷", "迷", sense=2)
    family.define("迷", sense=2, gloss="an enthusiast")
    family.export(tmp_path / "mine.jsonl", mine=True)
    assert "a fan" not in (tmp_path / "mine.jsonl").read_text()
    assert family.import_file(tmp_path / "mine.jsonl").change is None
