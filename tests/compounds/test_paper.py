"""The paper's steps and arithmetic, on tables small enough to check by hand."""

import math

import pytest

from morphdb.compounds import knowledge, patterns
from morphdb.compounds.knowledge import PRIOR
from morphdb.compounds.train import tables
from morphdb.store import schema
from morphdb.store.history import edits


def cut(analysis):
    return "+".join(morpheme.text for morpheme in analysis.morphemes)


@pytest.fixture
def worked_example(empty):
    """The tables of section 2.2.2: 攝影 is Na or VA, 展 is Na, and the word is Na or VC."""
    empty.add("攝影", category="Na,VA")
    empty.add_affix("展", "suffix", "Na")
    for category, parts, probability in [
        ("Na", "Na+Na", 0.4692),
        ("Na", "VA+Na", 0.0865),
        ("VC", "Na+Na", 0.0069),
        ("VC", "VA+Na", 0.001),
    ]:
        empty.add_categorical_rule(category, parts, probability)
    rows = [(*PRIOR, category, math.log(0.5)) for category in ("Na", "VC")]
    rows += [("展", "suffix", "Na", math.log(0.63245 / 0.5)), ("展", "suffix", "VC", math.log(0.36755 / 0.5))]
    with edits.edit(empty._store, "associations") as edit:
        edit.replace_source("derived", list(schema.associations.c)[:4], rows)
    return empty


def test_the_worked_example(worked_example):
    analysis = worked_example.analyze("攝影展", method="paper", explain=True)
    assert (cut(analysis), analysis.category, analysis.relation, analysis.head) == ("攝影+展", "Na", "modifier-head", 1)
    assert [morpheme.tag for morpheme in analysis.morphemes] == ["Na", "Na"]
    products = [analysis.probability, *(other.probability for other in analysis.alternatives)]
    assert products == pytest.approx([0.2967, 0.0547, 0.0025, 0.0003], abs=1e-4)
    assert any(line.endswith("× 0.4692 = 0.2967") for line in analysis.explanation)


def test_a_given_category_has_probability_one(worked_example):
    analysis = worked_example.analyze("攝影展", "VC", "paper")
    assert analysis.probability == pytest.approx(0.0069)
    assert {other.category for other in analysis.alternatives} == {"VC"}


def test_rules_share_each_word_among_its_combinations():
    words = [([["Na", "VA"], ["Na"]], "Na"), ([["Na"], ["Na"]], "Na"), ([["VC"], ["Na"]], "VA")]
    assert sorted(tables.categorical_rules(words)) == [
        ("Na", "Na+Na", 0.75),
        ("Na", "VA+Na", 0.25),
        ("VA", "VC+Na", 1.0),
    ]


def test_association_is_smoothed_mutual_information():
    words = [(("茶", "杯"), "Na"), (("酒", "杯"), "Na"), (("干", "杯"), "VA"), (("喝", "茶"), "VA")]
    strengths = {row[:3]: row[3] for row in tables.associations(words, ())}
    assert strengths["杯", "suffix", "Na"] == pytest.approx(math.log((2 + 1) / (3 + 2) / 0.5), abs=1e-4)
    assert strengths["杯", "suffix", "VA"] < 0
    assert strengths[(*PRIOR, "Na")] == pytest.approx(math.log(0.5), abs=1e-4)


def test_productivity_counts_words_made_from_words():
    lexicon = {"洗衣", "洗衣机", "打字", "打字机", "飞机", "拖拉机"}
    assert tables.productivity(lexicon, {"洗衣机"}, ()) == [("机", "suffix", 1, 2)]


@pytest.mark.parametrize(
    ("word", "pattern", "base"),
    [
        ("亮亮", "A+A", "亮"),
        ("对对对", "A+A+A", "对"),
        ("松垮垮", "A+BB", "松"),
        ("吃吃看", "AA+B", "吃"),
        ("想一想", "A+[一了不没又]+A", "想"),
        ("研究研究", "AB+AB", "研究"),
        ("吃吃喝喝", "AA+BB", "吃喝"),
        ("跑上跑下", "Ax+Ay", "跑"),
        ("一念再念", "xB+yB", "念"),
    ],
)
def test_every_pattern_of_table_1(empty, word, pattern, base):
    found = patterns.reduplication(knowledge.current(empty._store), word)
    assert (found.pattern, found.base, "".join(found.parts)) == (pattern, base, word)
    assert empty.analyze(word, method="paper").relation == "reduplication"


def test_a_parallel_word_shares_its_head(kb):
    with edits.edit(kb._store, "schools") as edit:
        for word in ("中學", "小學"):
            kb.add(word, category="Nc")
            edit.put(schema.entries, key=kb.fold(word), source="seeds", form=word)
        kb.add_affix("學", "suffix", "Nc")
    analysis = kb.analyze("中小學", method="paper")
    assert (cut(analysis), analysis.relation, analysis.category[0]) == ("中+小學", "parallel", "N")


def test_an_affix_comes_before_the_longest_match(empty):
    for word in ("新生", "生活", "跳上"):
        empty.add(word)
    assert [cut(empty.analyze(word, method="paper")) for word in ("新生活", "跳上去")] == ["新生+活", "跳上+去"]
    empty.add_affix("新", "prefix", "VH")
    empty.add_affix("上去", "suffix", "VA")
    empty.add_affix("得", "infix", "DE")
    found = [cut(empty.analyze(word, method="paper")) for word in ("新生活", "跳上去", "算得上")]
    assert found == ["新+生活", "跳+上去", "算+得+上"]


def test_a_suffix_that_the_paper_names_comes_before_a_prefix(empty):
    for word in ("改寫", "寫成"):
        empty.add(word, category="VC")
    empty.add_affix("改", "prefix", "VC")
    empty.add_affix("成", "suffix", "VG")
    with edits.edit(empty._store, "productivity") as edit:
        edit.replace_source("derived", list(schema.productivity.c)[:4], [("改", "prefix", 9, 9)])
    analysis = empty.analyze("改寫成", "VG", "paper")
    assert (cut(analysis), analysis.relation) == ("改寫+成", "head-suffix")


@pytest.mark.parametrize(
    ("word", "tags", "category", "relation", "head"),
    [
        ("吃飯", "VC Na", "VA", "verb-object", 0),
        ("吃飯", "VC Na", "Na", "modifier-head", 1),
        ("打碎", "VC VH", "VC", "resultative", 0),
        ("跳下", "VA VCL", "VCL", "directional", 0),
        ("改成", "VC VG", "VG", "head-suffix", 0),
        ("綠化", "VH VHC", "VHC", "modifier-head-suffix", 1),
        ("快跑", "VH VA", "VA", "modifier-head", 1),
    ],
)
def test_the_relation_follows_from_the_categories(empty, word, tags, category, relation, head):
    for char, tag in zip(word, tags.split(), strict=True):
        empty.add_affix(char, "root", tag)
    analysis = empty.analyze(word, category, "paper")
    assert (analysis.relation, analysis.head) == (relation, head)
