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


@pytest.fixture
def ix(kb):
    """A suffix with two senses, and some words that have it."""
    kb.add_english_affix("ix", "suffix")
    for word in ("walkix", "teachix", "stalk", "stalkix"):
        kb.add(word)
    kb.define("-ix", gloss="a small one")
    kb.define("-ix", gloss="a way to")
    return kb


def grouped(kb, affix):
    return [{each.word + "?" * each.guessed for each in group.words} for group in kb.family_by_sense(affix)]


def test_a_tie_holds_in_longer_words_and_teaches_the_like(ix):
    assert grouped(ix, "-ix") == [{"walkix?", "teachix?", "stalkix?"}, set()]
    ix.tie("walkix", "-ix", sense=2)
    assert grouped(ix, "-ix") == [{"teachix?"}, {"walkix", "stalkix?"}]
    assert [each.word for each in ix.relatives("-ix", guessed=True)] == ["teachix", "stalkix"]
    part = ix.parts("Teach-walkix")[-1]
    assert (part.name, part.definition.gloss, part.own, part.guessed) == ("-ix", "a way to", True, False)
    ix.tie("walk*", "-ix", remove=True)
    assert grouped(ix, "-ix")[1] == set()


def test_a_tie_follows_a_merged_sense_and_an_excluded_word_leaves(ix):
    ix.define("-ix", gloss="a place for")
    ix.tie("*alkix", "-ix", sense=3)
    ix.tie("teachix", "-ix", exclude=True)
    ix.define("-ix", sense=3, merge_into=2)
    assert grouped(ix, "-ix") == [set(), {"walkix", "stalkix"}]


def test_the_error_names_the_parts_as_tie_takes_them(ix):
    with pytest.raises(morphdb.NotFoundError, match=r"its parts are walk, -ix$"):
        ix.tie("walkix", "ix", sense=1)
    with pytest.raises(morphdb.NotFoundError, match="no definition 3"):
        ix.relatives("-ix", sense=3)


def test_a_word_of_the_list_is_tied_by_the_command_and_reaches_a_colleague(kb, cli, tmp_path):
    kb.add_english_affix("er", "suffix")
    kb.define("-er", gloss="a tool for")
    with morphdb.open(kb.pack(tmp_path / "theirs.sqlite").path) as other:
        other.define("-er", gloss="a person who")
        number = len(other.headwords("-er")[0].definitions)
        assert cli("tie", "--sense", number, "--db", other.path, "teacher", "--", "-er").status == 0
        kb.merge(other.path)
    assert f"{number}. a person who  (1 word)\n    teacher\n" in cli("family", "--by-sense", "--", "-er").out
    assert not kb.check(editorial=True)
