"""The affix table and the senses of heads are other doors to a morpheme's one list of senses."""

import pytest

from morphdb import InputError
from morphdb.store import schema
from morphdb.store.history import edits


@pytest.fixture
def partner(kb):
    for code in ("Aj01", "Bo99"):
        kb.add_class(code, "some things")
    kb.define("搭子", pinyin="da1 zi5", gloss="a partner", use="suffix", category="Na", semantic_class="Aj01")
    return kb


def sense(kb, number=1):
    return kb.headwords("搭子")[0].definitions[number - 1]


def test_a_sense_with_a_use_and_a_class_is_an_affix_and_a_heads_sense(partner):
    (affix,) = partner.affixes("搭子")
    assert (affix.position, affix.categories, affix.senses) == ("suffix", ("Na",), (1,))
    assert [(each.code, each.number) for each in partner.head_senses("搭子")] == [("Aj01", 1)]
    found = partner.analyze("电脑搭子")
    assert ([each.text for each in found.morphemes], found.semantic_class) == (["电脑", "搭子"], "Aj01")


def test_removing_a_row_clears_only_the_use_or_the_class(partner):
    partner.add("电脑搭子")
    partner.tie("电脑搭子", "搭子", sense=1)
    partner.remove_affix("搭子", "suffix")
    assert (sense(partner).use, sense(partner).semantic_class) == ((), "Aj01")
    partner.remove_sense("搭子", "Aj01")
    assert (sense(partner).gloss, sense(partner).semantic_class) == ("a partner", None)
    assert partner.commonest_words("搭子").popitem()[1] == ["电脑搭子"]


def test_clearing_a_use_or_a_class_removes_the_row(partner):
    partner.define("搭子", sense=1, use="", semantic_class="")
    assert partner.affixes("搭子") == partner.head_senses("搭子") == []
    partner.add_affix("搭子", "suffix", "Na")
    assert sense(partner).use == ("suffix",)


def test_a_further_sense_applies_only_to_the_words_that_are_tied_to_it(partner):
    partner.define("搭子", gloss="a bracket", semantic_class="Bo99")
    assert partner.analyze("电脑搭子").semantic_class == "Aj01"
    partner.add("电脑搭子")
    partner.tie("电脑搭子", "搭子", sense=2)
    assert partner.head_senses("搭子")[1].examples == ("电脑搭子",)
    assert partner.analyze("电脑搭子").semantic_class == "Bo99"


def test_bound_or_free_is_a_senses_own(kb):
    kb.define("茗", gloss="tea", tag="n")
    assert kb.morpheme_use("茗").bound is None
    kb.define("茗", sense=1, use="bound")
    kb.define("茗", gloss="a tender leaf", use="free")
    assert str(kb.morpheme_use("茗")).startswith("bound (in its main sense; 1 of 2 senses stand alone)")
    with pytest.raises(InputError, match="choose from free, bound"):
        kb.define("茗", sense=1, use="loose")


def test_an_english_affix_goes_to_the_english_table(kb):
    kb.define("-gate", gloss="a scandal", use="suffix")
    assert kb.affixes("gate") == []
    assert [(each.form, each.position) for each in kb.english_affixes("gate")] == [("gate", "suffix")]
    kb.define("-gate", sense=1, use="")
    assert kb.english_affixes("gate") == []


def test_a_removed_affix_stays_removed_when_a_source_gives_it_another_category(kb):
    kb.remove_affix("者", "suffix")
    with edits.edit(kb._store, "a newer source") as edit:
        edit.put(schema.affixes, key="者", position="suffix", category="Nh", form="者", rank=1, source="derived")
    assert [each for each in kb.affixes("者") if each.position == "suffix"] == []
    kb.add_affix("者", "suffix", "Na")
    assert [each.categories for each in kb.affixes("者") if each.position == "suffix"] == [("Na",)]
