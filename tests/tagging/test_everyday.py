"""Everyday kinds of faults, measured on sentences that no model learned from."""

from itertools import accumulate
from pathlib import Path

import pytest

from morphdb.starter.corrections import tagged

DATA = Path(__file__).parent.parent / "data"


def is_cut(words, pair):
    return "".join(words).index(pair) + 1 in accumulate(map(len, words))


@pytest.mark.parametrize(
    ("taught", "apart", "floor"), [("yes", True, 62), ("no", True, 47), ("yes", False, 91), ("no", False, 91)]
)
def test_neighbours_tell_one_word_from_two(starter, taught, apart, floor):
    rows = [line.split("\t") for line in (DATA / "two_way.tsv").read_text("utf-8").splitlines()[2:]]
    right = [
        is_cut(starter.cut(sentence.replace(" ", ""), "pku"), pair) == apart
        for pair, was_taught, sentence in rows
        if was_taught == taught and is_cut(sentence.split(), pair) == apart
    ]
    assert 100 * sum(right) / len(right) >= floor


def test_a_numeral_may_be_a_given_name(starter):
    sentences = [tagged(line) for line in (DATA / "numeral_names.txt").read_text("utf-8").splitlines()]
    right = [
        words[tags.index("nr")] + words[tags.index("nr") + 1] in starter.cut("".join(words))
        for words, tags in sentences
    ]
    assert sum(right) >= 0.75 * len(right)


@pytest.mark.parametrize(("kind", "floor"), [("place", 55), ("drug", 55), ("person", 50), ("numeral", 85)])
def test_its_clause_tells_what_an_unknown_word_is(starter, kind, floor):
    rows = [line.split("\t") for line in (DATA / "unknown_words.tsv").read_text("utf-8").splitlines()[2:]]
    right = [
        (word, tag) in [(token.text, token.pos) for token in starter.segment(sentence)]
        for its_kind, word, tag, sentence in rows
        if its_kind == kind
    ]
    assert 100 * sum(right) / len(right) >= floor


@pytest.mark.parametrize("name", ["王百川", "赵九龄", "李万春"])
def test_a_given_name_may_begin_with_a_numeral(starter, name):
    assert starter.cut(f"{name}是我的同学")[0] == name


@pytest.mark.parametrize("text", ["老吴四天没回家", "小李五年前就走了", "小孙两次得奖"])
def test_a_numeral_before_a_measure_word_is_no_name(starter, text):
    assert [token.pos for token in starter.segment(text) if token.start == 2] == ["m"]


@pytest.mark.parametrize("before", ["本法自", "自", "截至", "公元", "约"])
@pytest.mark.parametrize("year", ["二〇二一年", "二零零八年", "一九四九年"])
def test_a_year_in_chinese_numerals_joins_nothing_before_it(starter, before, year):
    assert (year, "t") in [(token.text, token.pos) for token in starter.segment(f"{before}{year}一月起施行")]


@pytest.mark.parametrize(
    ("word", "tag"),
    [
        ("巴马科", "ns"),
        ("亚拉巴马", "ns"),
        ("贝尔莫潘", "ns"),
        ("格拉纳达", "ns"),
        ("柯那克里", "ns"),
        ("利奈唑胺", "n"),
    ],
)
def test_a_place_or_drug_is_tagged_by_its_definition(starter, word, tag):
    first = starter.segment(f"{word}很有名")[0]
    assert (first.text, first.pos) == (word, tag)


@pytest.mark.parametrize(
    "cut", ["他 从小 学 武术", "我 从小 学 画画", "孩子 们 从小 学 英语", "他 从 小学 毕业 了", "从 小学 开始"]
)
def test_words_that_overlap_are_told_apart(starter, cut):
    assert starter.cut(cut.replace(" ", "")) == cut.split()
