"""A word has one structure, whoever asks."""

import shutil

import pytest
from exchange_helpers import take
from hypothesis import given
from hypothesis import strategies as st

import morphdb
from morphdb.store import schema
from morphdb.store.history import edits
from morphdb.trees import cuts, vocabulary


def brackets(parts, start=0):
    for part in parts:
        yield start, start + len(part.text)
        yield from brackets(part.children, start)
        start += len(part.text)


def views(kb, word):
    """The top cut in the tree, and in the analysis."""
    found = kb.tree(word).children, kb.analyze(word).morphemes
    return {"+".join(part.text for part in parts) or word for parts in found}


PIECES = "研究 生 命 小 副 主席 学 家 们 不 得 看 看 清楚 进 出 口 王 明 阿 尔 斯 之 化 超 市 北京 大学"


@given(st.lists(st.sampled_from(PIECES.split()), min_size=3, max_size=5).map("".join))
def test_tree_and_analysis_never_cut_across_each_other_at_the_top(starter, word):
    tree, morphemes = starter.tree(word).children, starter.analyze(word).morphemes
    assert bool(tree) == (len(morphemes) > 1)
    if tree:
        ends = [
            {end for start, end in brackets([p._replace(children=()) for p in parts])} for parts in (tree, morphemes)
        ]
        assert ends[0] >= ends[1]


@pytest.mark.parametrize(
    "parts",
    [
        "小+孙子",
        "无线+充电器",
        "古生物学+家",
        "泛娱乐+化",
        "浙江省+台州地区",
        "林+晓岚",
        "斯特拉诺夫斯基",
    ],
)
def test_both_views_have_the_right_cut(starter, parts):
    assert views(starter, parts.replace("+", "")) == {parts}


@pytest.mark.parametrize(
    "words", ["中华 人民 共和 国", "全神 贯注", "心肌 坏死", "头发", "摧毁", "马德里", "加利福尼亚"]
)
def test_min_goes_down_to_short_words_and_affixes(starter, words):
    assert starter.cut(words.replace(" ", ""), "min") == words.split()


@pytest.mark.parametrize("parts", ["小孩+儿", "小偷+儿", "老伴+儿", "小+女儿", "小+婴儿"])
def test_the_rhotic_suffix_follows_the_commoner_word(starter, parts):
    assert [part.text for part in starter.analyze(parts.replace("+", "")).morphemes] == parts.split("+")


def test_a_group_of_parts_in_an_analysis_divides_as_the_tree_does(starter):
    assert [part.text for part in starter.analyze("千分之七").morphemes[0].children] == ["千", "分之"]


def test_a_word_that_no_rule_names_has_a_rule_that_profiles_can_set(starter):
    assert starter.tree("全神贯注").rule == "OtherCmpd"
    assert starter.cut("全神贯注", "ud") == ["全神贯注"]
    assert starter.cut("全神贯注", "ud", settings={"OtherCmpd": "split"}) == ["全神", "贯注"]


def test_inside_does_not_cut_across_a_words_parts(kb):
    kb.set_structure("高速公路", "OtherCmpd", "高速_公路")
    assert kb.cut("高速公路", settings={"Inside:+路": "split"}) == ["高速公路"]
    assert kb.cut("高速公路", settings={"Inside:+公路": "split"}) == ["高速", "公路"]


def test_an_imported_word_has_parts_and_stays_whole_in_other_profiles(kb):
    take(kb, "商品服务\n", format="words", source="terms")
    assert views(kb, "商品服务") == {"商品+服务"}
    assert [kb.cut("商品服务", profile) for profile in ("min", "ud")] == [["商品", "服务"], ["商品服务"]]


def test_a_correction_holds_in_both_views_until_it_is_undone(kb):
    kb.set_structure("语言学", "OtherCmpd", "语_言学")
    assert views(kb, "语言学") == {"语+言学"}
    kb.remove_structure("语言学")
    assert views(kb, "语言学") == {"语言学"}
    kb.undo(), kb.undo()
    assert views(kb, "语言学") == {"语言+学"}


@pytest.mark.parametrize(
    "add", [lambda kb: kb.add_affix("达人", "suffix", "Na"), lambda kb: kb.add_to_word_list("noun-suffix", "达人")]
)
def test_an_affix_added_by_either_method_is_in_both_lists_and_both_views(kb, add):
    add(kb)
    assert [affix[:2] for affix in kb.affixes("达人")] == [("达人", "suffix")]
    assert kb.word_lists("达人") == [("noun-suffix", "达人", None, "user")]
    assert (views(kb, "商品达人"), kb.tree("商品达人").rule) == ({"商品+达人"}, "NounSfx")
    assert len(kb.log()) == 1


@pytest.mark.parametrize(
    "remove", [lambda kb: kb.remove_affix("学", "suffix"), lambda kb: kb.remove_from_word_list("noun-suffix", "学")]
)
def test_an_affix_removed_by_either_method_is_gone_from_both(kb, remove):
    remove(kb)
    assert ("学", "suffix") not in [affix[:2] for affix in kb.affixes("学")]
    assert "学" not in [row.word for row in kb.word_lists("学", name="noun-suffix")]
    assert "语言+学" not in views(kb, "语言学")
    assert getattr(kb.structure("语言学"), "segs", None) != "语言_学"


def test_an_affix_taken_off_one_list_stays_on_its_others(kb):
    kb.remove_from_word_list("bound-suffix", "者")
    kb.add_affix("者", "suffix", "Nh")
    assert [row.list for row in kb.word_lists("者") if row.word == "者"] == ["noun-suffix"]


def test_the_table_of_reduplications_serves_both_views(kb):
    assert kb.tree("清清楚楚").rule == "AABB"
    kb.remove_grammar("reduplications", "AA+BB")
    assert kb.tree("清清楚楚").rule != "AABB"
    assert kb.analyze("清清楚楚").relation != "reduplication"
    kb.set_grammar("reduplications", "A+呀+A", {"base": "A", "noun": "=", "active": "=", "stative": "="})
    assert views(kb, "喝呀喝") == {"喝+呀+喝"}


def test_the_compiled_lexicon_says_what_the_records_do(kb, mini_path, tmp_path):
    with morphdb.open(shutil.copy(mini_path, tmp_path / "plain.sqlite")) as plain:
        with edits.edit(plain._store, "drop the table") as edit:
            edit.delete(schema.models, name=vocabulary.MODEL.name)
        keys = [entry.key for entry in kb.search(limit=10_000)]

        def said(words):
            return [(words.standing(k), words.tags(k), words.hint(k), words.label(k), words.is_common(k)) for k in keys]

        assert said(vocabulary.load(kb._store)) == said(vocabulary.load(plain._store))


@pytest.mark.parametrize(
    ("model", "parts"),
    [
        (cuts.MODEL.name, {"weights": memoryview(b"abc").cast("b")}),
        (vocabulary.MODEL.name, {"facts": memoryview(bytes(24)).cast("Q"), "tags": "", "sources": ""}),
    ],
)
def test_a_damaged_model_is_refused(kb, model, parts):
    with edits.edit(kb._store, "damage") as edit:
        edit.save_model(model, parts)
    with pytest.raises(morphdb.StoreError, match="morphdb train"):
        kb.tree("语言学")


@pytest.mark.parametrize("expression", ["(.)(..)", "([云-雨])(栖.)", r"(\w)([^a].)", "(云)(..)", "([^a-z])([^a-z]+)"])
def test_a_quantity_of_the_users_matches_whatever_characters_it_names(kb, expression):
    kb.set_grammar("quantities", "mine", {"expression": expression, "tags": "Neu Na", "category": "Nd"})
    assert "matches the pattern 'mine'" in " ".join(kb.analyze("云栖阁", explain=True).explanation)
