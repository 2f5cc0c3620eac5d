"""What holds for any text and any setting."""

from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from morphdb.trees.rules import RULES

SAMPLE = """赵元任 王 小明 语言学 基金会 家 们 洗了澡 跳起舞来 看不清楚 走 进来 讨论 试 一 了 得 不 能
也 是 最 大 三 十 万 点 分 年 月 五日 1997 3.5 % 块 毛 比 至 分之 第 个 江苏省 地区 进出口
上海 市长 副 主席 清清楚楚 來 學 · ， 。 < > & <3> &amp; a B-12 👨‍👩‍👧"""
texts = st.lists(st.sampled_from([*SAMPLE.split(), " ", "\t"]) | st.characters(), max_size=14).map("".join)
names = st.sampled_from([*RULES, "LongCmpd"])
settings = st.dictionaries(names, st.sampled_from(["split", "join", "keep"]), max_size=30)
definite = st.dictionaries(st.sampled_from(list(RULES)), st.sampled_from(["split", "join"]), max_size=50)
profiles = st.sampled_from(["default", "pku", "max", "min", "ctb", "msr", "ud", "sinica", "cityu"])


def leaves(token):
    return [leaf for child in token.children for leaf in leaves(child)] or [token]


def edges(tokens):
    return {token.start for token in tokens}


@given(texts, profiles, settings)
def test_the_leaves_spell_the_input(starter, text, profile, chosen):
    found = [leaf for token in starter.segment(text, profile, settings=chosen, trees=True) for leaf in leaves(token)]
    assert all(leaf.text == text[leaf.start : leaf.end] for leaf in found)
    assert all(left.end <= right.start for left, right in pairwise(found))
    assert "".join(leaf.text for leaf in found) == "".join(text.split())


@given(texts, profiles, settings, names)
def test_splitting_only_adds_boundaries(starter, text, profile, chosen, rule):
    before = starter.segment(text, profile, settings=chosen)
    assert edges(before) <= edges(starter.segment(text, profile, settings=chosen | {rule: "split"}))


@given(texts, profiles, settings)
def test_cut_and_segment_agree(starter, text, profile, chosen):
    tokens = starter.segment(text, profile, settings=chosen)
    assert starter.cut(text, profile, settings=chosen) == [token.text for token in tokens]


def test_cut_and_segment_agree_where_a_long_text_is_divided(starter):
    text = "三十五" * 24_000 + "。赵元任洗了澡"
    tokens = starter.segment(text, "max")
    assert starter.cut(text, "max") == [token.text for token in tokens]
    assert all(leaf.text == text[leaf.start : leaf.end] for token in tokens for leaf in leaves(token))


@given(texts, st.sampled_from(["default", "pku"]))
def test_the_fast_path_and_the_trees_agree(starter, text, profile):
    slow = starter.segment(text, profile, trees=True)
    assert [token[:4] for token in starter.segment(text, profile)] == [token[:4] for token in slow]


@given(texts, profiles, settings)
def test_saved_xml_cuts_like_the_text(starter, text, profile, chosen):
    saved = starter.render(text, "xml")
    assert len(saved.splitlines()) == 1
    direct = starter.segment(text, profile, settings=chosen, trees=True)
    assert starter.recut(saved, "xml", profile, settings=chosen) == direct


@given(texts, definite)
def test_saved_boundaries_cut_like_the_text(starter, text, chosen):
    restored = starter.recut(starter.render(text, "boundaries"), "boundaries", settings=chosen)
    assert [token.text for token in restored] == starter.cut(text, "max", settings=chosen)


def test_endless_repetition_makes_no_endless_tree(starter):
    for unit in ("哈", "一", "学", "三十", "研究", "公司"):
        assert "".join(starter.cut(unit * 2000, "max")) == unit * 2000
