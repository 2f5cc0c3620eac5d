"""English affixes as headwords: their senses, their families, and the parts of words."""

import pytest

import morphdb
from morphdb.english.spelling import hyphenated
from morphdb.formats import seeds


def tied(kb, word):
    return [(part.text, part.start, part.headword and part.headword.simplified) for part in kb.parts(word)]


def gloss(kb, word, text):
    return next(part.definition.gloss for part in kb.parts(word) if part.text == text)


def test_every_seeded_affix_has_a_sense(starter):
    names = [hyphenated(row["form"], row["position"]) for row in seeds.read("english_affixes")]
    assert [name for name in names if not any(each.definitions for each in starter.headwords(name))] == []


def test_parts_are_tied_to_headwords(starter):
    assert tied(starter, "Unhappiness") == [("Un", 0, "un-"), ("happi", 2, None), ("ness", 7, "-ness")]
    assert tied(starter, "hepatitis") == [("hepat", 0, "hepato-"), ("itis", 5, "-itis")]
    assert tied(starter, "non-cafe\u0301s") == [("non", 0, "non-"), ("cafe\u0301", 4, None), ("s", 9, "-s")]
    assert tied(starter, "boxes")[-1] == ("es", 3, "-s")
    assert starter.parts("letter") == []


@pytest.mark.parametrize(
    ("word", "affix", "said"),
    [
        ("teacher", "er", "that does"),
        ("higher", "er", "comparative"),
        ("unhappier", "er", "comparative"),
        ("unhappy", "un", "not"),
        ("unlock", "un", "undo"),
        ("realizes", "s", "third person"),
        ("teachers", "s", "plural"),
        ("arrival", "al", "act of"),
        ("governmental", "al", "relating to"),
    ],
)
def test_the_base_selects_the_sense(starter, word, affix, said):
    assert said in gloss(starter, word, affix)


def test_the_family_of_an_affix(starter):
    words = starter.family("-ness", limit=100)
    assert words.index("happiness") < words.index("kindness")
    assert "witness" not in words
    assert {"unhappy", "union", "under"}.intersection(starter.family("un-")) == {"unhappy"}
    assert {"invisible", "impossible"} <= set(starter.family("in-", limit=300))
    assert {"biology", "musicology"} <= set(starter.family("-ology"))
    comparatives = {each.word for each in starter.relatives("-er", sense=2, limit=30)}
    assert comparatives.intersection(("higher", "player")) == {"higher"}


def test_show_gives_an_affix_its_commonest_words(starter):
    found = starter.show("-ness")
    assert (found.entry.gloss, found.analysis) == ("the state or quality of being", None)
    assert found.family == starter.family("-ness", limit=20)
    with pytest.raises(morphdb.NotFoundError):
        starter.show("-zzz")


def test_affixes_stay_out_of_the_lexicon_that_cuts_text(starter):
    assert (starter.entry("-ness"), starter.entry("pre-")) == (None, None)


def test_an_affix_of_the_users(kb):
    kb.add("walkix")
    kb.add_english_affix("ix", "suffix")
    assert kb.show("-ix").family == ["walkix"]
    kb.define("-ix", gloss="a small one", fields={"takes": "adjective"})
    kb.define("-ix", gloss="a way to", fields={"takes": "verb"})
    assert (gloss(kb, "walkix", "ix"), gloss(kb, "happix", "ix")) == ("a way to", "a small one")


def test_english_parts_are_not_tied_by_hand(kb):
    kb.add("walker")
    with pytest.raises(morphdb.InputError, match="not Chinese"):
        kb.tie("walker", "er")
