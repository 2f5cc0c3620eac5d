"""Learning affixes, and the user's decisions about them."""

import pytest

import morphdb
from morphdb.english.letter_tree import LetterTree
from morphdb.english.train.affixes import dictionary, learn, meets_conditions
from morphdb.results.english import EnglishSettings

WORDS = {"report": 6, "reports": 2, "reporter": 2, "boat": 3, "boats": 1, "gas": 5, "unboat": 1}


def cut(kb, word, method="best"):
    return "+".join(morpheme.text for morpheme in kb.analyze(word, method=method).morphemes)


def affix(kb, form, position="suffix"):
    return next((each for each in kb.english_affixes(form, position=position) if each.form == form), None)


def test_transitions_are_weighted_by_frequency():
    tree = LetterTree(WORDS)
    assert tree.transition("reports", 5) == 1
    assert tree.transition("reports", 6) == pytest.approx(0.2)
    assert (tree.transition("reporting", 6), tree.transition("xyz", 2)) == (0, 0)
    assert tree.types("report") == 3


def test_each_of_the_three_conditions_is_needed():
    tree = LetterTree(WORDS)
    assert meets_conditions(tree, {"report"}, "reports", 6, 0.95)
    assert not meets_conditions(tree, set(), "reports", 6, 0.95)
    assert not meets_conditions(LetterTree(WORDS | {"reporx": 10}), {"report"}, "reports", 6, 0.95)
    assert not meets_conditions(tree, {"repor"}, "reports", 5, 0.95)


def test_reward_and_penalty():
    def scores(**settings):
        return {(each.form, each.position): each.score for each in learn(WORDS, EnglishSettings(**settings))}

    assert scores() == {("s", "suffix"): 2 * 19 - 1, ("er", "suffix"): 19, ("un", "prefix"): 19}
    assert ("s", "suffix") not in scores(reward=1, penalty=2)
    assert scores(dictionary_size=1) == {("s", "suffix"): 19 - 2, ("er", "suffix"): 19}


def test_the_dictionary_holds_the_commonest_words():
    assert dictionary(WORDS, 2) == {"report", "gas"}
    assert dictionary(WORDS, 0) == dictionary(WORDS, 99) == set(WORDS)


def test_the_starter_learns_the_real_affixes_first(starter):
    assert {each.form for each in starter.english_affixes(limit=5, position="suffix")} >= {"s", "ly", "ing", "ed"}
    assert {each.form for each in starter.english_affixes(limit=3, position="prefix")} >= {"un", "re"}


def test_listing_merges_scores_with_kinds_and_pages(kb):
    plural = affix(kb, "s")
    assert (plural.kind, plural.count, plural.score > 0) == ("inflectional", 3, True)
    everything = kb.english_affixes(limit=None)
    assert kb.english_affixes(limit=2, offset=1) == everything[1:3]
    assert all("ne" in each.form for each in kb.english_affixes("NE"))


@pytest.mark.parametrize("method", ["best", "paper"])
def test_a_rejection_shows_at_once_and_survives_relearning(kb, method):
    assert cut(kb, "walked", method) == "walk+ed"
    kb.remove_english_affix("-ed", "suffix")
    kb.train("english", reward=20)
    assert (cut(kb, "walked", method), affix(kb, "ed")) == ("walked", None)
    kb.add_english_affix("ed", "suffix")
    assert (cut(kb, "walked", method), affix(kb, "ed").kind) == ("walk+ed", "inflectional")


@pytest.mark.parametrize("method", ["best", "paper"])
@pytest.mark.parametrize(("form", "position", "expected"), [("zor", "prefix", "zor+walk"), ("ix", "suffix", "walk+ix")])
def test_an_added_affix_shows_at_once_and_survives_relearning(kb, method, form, position, expected):
    word = expected.replace("+", "")
    assert cut(kb, word, method) == word
    kb.add_english_affix(form, position)
    assert cut(kb, word, method) == expected
    kb.train("english", reward=20)
    assert (cut(kb, word, method), affix(kb, form, position).source) == (expected, "user")


def test_an_added_suffix_brings_spelling_changes(kb):
    kb.add_english_affix("ix", "suffix")
    assert kb.analyze("stoppix").morphemes[0].base == "stop"


def test_a_rejected_affix_does_not_return_as_part_of_a_compound(kb):
    kb.add("less")
    assert cut(kb, "teacherless") == "teach+er+less"
    kb.remove_english_affix("less", "suffix")
    assert cut(kb, "teacherless") == "teacherless"


def test_marking_keeps_the_score_and_can_be_undone(kb):
    before = affix(kb, "er")
    assert kb.add_english_affix("er", "suffix", "inflectional") is not None
    assert kb.add_english_affix("er", "suffix", "inflectional") is None
    assert affix(kb, "er") == before._replace(kind="inflectional", source="user")
    kb.undo()
    assert affix(kb, "er") == before


@pytest.mark.parametrize(
    ("arguments", "field"),
    [
        (("", "suffix"), "form"),
        (("a b", "suffix"), "form"),
        (("機", "suffix"), "form"),
        (("x" * 65, "prefix"), "form"),
        (("ix", "infix"), "position"),
        (("ix", "suffix", "rare"), "kind"),
    ],
)
def test_bad_affixes_are_refused(kb, arguments, field):
    with pytest.raises(morphdb.InputError) as raised:
        kb.add_english_affix(*arguments)
    assert raised.value.field == field
    assert kb.log() == []


def test_rejecting_what_is_no_affix(kb):
    with pytest.raises(morphdb.NotFoundError, match="no English prefix ness"):
        kb.remove_english_affix("ness", "prefix")
