"""Both methods of English analysis, on the real word list and on the miniature one."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import morphdb
from morphdb.english.analyzer import analyze


def cut(kb, word, method="best"):
    return "+".join(morpheme.text for morpheme in kb.analyze(word, method=method).morphemes)


def stems(kb, word):
    return [part.base or part.text for part in kb.analyze(word).morphemes if part.tag == "stem"]


@pytest.mark.parametrize(
    ("expected", "bases"),
    [
        ("un+happi+ness", "happy"),
        ("stopp+ing", "stop"),
        ("consum+er", "consume"),
        ("hop+ing", "hope"),
        ("hopp+ing", "hop"),
        ("citi+es", "city"),
        ("kniv+es", "knife"),
        ("dy+ing", "die"),
        ("do+es", "do"),
        ("be+ing", "be"),
        ("us+ed", "use"),
        ("house+s", "house"),
        ("panick+ed", "panic"),
        ("descript+ion", "describe"),
        ("admitt+ed+ly", "admit"),
        ("en+code", "code"),
        ("field+mice", "field mouse"),
        ("rain+coat+s", "rain coat"),
        ("ran", "run"),
        ("over+took", "take"),
        ("un+friend+able", "friend"),
        ("zorbb+ed", "zorb"),
        ("wolv+es", "wolf"),
        ("shelv+es", "shelf"),
        ("wiv+es", "wife"),
        ("florbat+ing", "florbate"),
        ("glacio+lake+s", "lake"),
        ("hepato+cyte", "hepato"),
        ("nephr+itis", "nephro"),
        ("thermo+zorbax", "zorbax"),
        ("un+quibzor+able", "quibzor"),
        ("zorbo+temporal", "temporal"),
    ],
)
def test_best_gives_cuts_and_bases(starter, expected, bases):
    word = expected.replace("+", "")
    assert (cut(starter, word), stems(starter, word)) == (expected, bases.split())


@pytest.mark.parametrize(
    "word", ["this", "as", "letter", "potion", "thrive", "corner", "analysis", "glass", "zorbus", "baroque", "during"]
)
def test_best_leaves_simple_words_whole(starter, word):
    assert cut(starter, word) == word


@pytest.mark.parametrize(
    "expected",
    [
        "Mov+ing+ly",
        "ＷＡＬＫ+ＩＮＧ",
        "teach+er+s+'",
        "dog+’s",
        "do+n't",
        "O'Clock",
        "CAFÉ+S",
        "cafe\u0301+s",
        "naïve+ly",
        "non+-+smok+er+s",
        "1990+s",
        "mp+3+s",
    ],
)
def test_words_as_people_type_them(starter, expected):
    assert cut(starter, expected.replace("+", "")) == expected


@pytest.mark.parametrize(
    "expected",
    [
        "aero+plane+s",
        "alex+ic",
        "en+code",
        "pilat+ion",
        "letter",
        "potion",
        "bull+head+ed+ness",
        "walk+ed",
        "dog+'s",
    ],
)
def test_paper_method_on_the_papers_examples(starter, expected):
    assert cut(starter, expected.replace("+", ""), "paper") == expected


def test_paper_method_cuts_only_below_its_filter(starter):
    notes = [
        starter.analyze(word, method="paper", explain=True).explanation for word in ("consumer", "walking", "action")
    ]
    cuts = [line for lines in notes for line in lines if line.endswith(": cut")]
    assert cuts
    assert all(float(line.split("transition ")[1][:5]) < 0.4 for line in cuts)
    assert cut(starter, "consumer", "paper") != "consum+er"


def test_a_spelling_of_an_affix_has_the_affix_as_its_base(starter):
    assert [part.base for part in starter.analyze("boxes").morphemes] == [None, "s"]
    assert [part.base for part in starter.analyze("irregular").morphemes][:1] == ["in"]


def test_show_finds_a_word_typed_with_its_accent(starter):
    assert "cafes" in starter.show("Café").family


def test_an_unseen_prefix_needs_a_dictionary_word(starter):
    assert (cut(starter, "unkitchen", "paper"), cut(starter, "unkqzwv", "paper")) == ("un+kitchen", "unkqzwv")


@pytest.mark.parametrize("method", ["best", "paper"])
@given(st.text("abdeginrsuy'’-1 .Éİßǅﬁ\u0301\u200d²", min_size=1, max_size=24) | st.text(min_size=1, max_size=8))
def test_morphemes_spell_any_input(starter, method, word):
    texts = [morpheme.text for morpheme in analyze(starter._store, word, method, explain=True).morphemes]
    assert "".join(texts) == word
    assert all(texts)


@pytest.mark.parametrize("method", ["best", "paper"])
@pytest.mark.parametrize("word", ["un" * 30 + "do", "walk" + "ers" * 20, "a" * 200, "a" + "'s" * 99])
def test_long_strings_of_affixes(starter, method, word):
    assert cut(starter, word, method).replace("+", "") == word


def test_tags_and_known(kb):
    analysis = kb.analyze("unhappiness")
    assert [(part.tag, part.base) for part in analysis.morphemes] == [
        ("prefix", None),
        ("stem", "happy"),
        ("suffix", None),
    ]
    assert (analysis.language, analysis.known, kb.analyze("Happiness").known) == ("en", False, True)
    assert [part.tag for part in kb.analyze("un-walk2").morphemes] == ["prefix", "hyphen", "stem", "number"]


def test_a_linking_word_between_hyphens_is_no_prefix(starter):
    assert "prefix" not in [part.tag for part in starter.analyze("mother-in-law").morphemes]
    assert [part.tag for part in starter.analyze("ex-co-pilot").morphemes].count("prefix") == 2


@pytest.mark.parametrize("method", ["best", "paper"])
def test_explanation_has_transitions_and_rejected_cuts(starter, method):
    assert not starter.analyze("aeroplanes", method=method).explanation
    analysis = starter.analyze("aeroplanes", method=method, explain=True)
    assert analysis.morphemes == starter.analyze("aeroplanes", method=method).morphemes
    assert any("aeroplane+s" in line and "transition 0.3" in line and "cut" in line for line in analysis.explanation)
    assert any("aeroplan+es" in line and "rejected" in line for line in analysis.explanation)


def test_an_empty_knowledge_base_cuts_nothing(empty):
    assert [cut(empty, "walking", method) for method in ("best", "paper")] == ["walking", "walking"]
    assert (empty.english_affixes(), empty.family("walk")) == ([], [])


def test_family(kb):
    assert kb.family("Unhappy") == ["happy", "happiness", "unhappy"]
    assert kb.family("teachers") == ["teach", "teacher", "teachers"]
    assert kb.family("zorb") == []


def test_family_has_irregular_forms_and_no_lookalikes(starter):
    assert {"run", "ran", "running", "runner"} <= set(starter.family("ran"))
    assert "corner" not in starter.family("corn")


def test_added_and_removed_words_count_at_once(kb):
    assert cut(kb, "unzorbable") == "unzorb+able"
    kb.add("Zorb")
    assert cut(kb, "unzorbable") == "un+zorb+able"
    assert kb.family("zorb") == ["zorb"]
    kb.remove("walk")
    assert (cut(kb, "walked"), kb.family("walk")) == ("walked", [])
    kb.undo()
    assert cut(kb, "walked") == "walk+ed"


def test_a_forced_word_stays_whole(kb):
    kb.add("teacher", force=True)
    assert cut(kb, "teachers") == "teacher+s"


def test_unknown_method(kb):
    with pytest.raises(morphdb.InputError, match="best, paper"):
        kb.analyze("walk", method="guess")
