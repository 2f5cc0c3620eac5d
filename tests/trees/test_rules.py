"""The word-formation rules, on the real starter."""

import re
from pathlib import Path

import pytest

from morphdb.trees.rules import RULES


def bracketed(token):
    return f"[{token.rule} {' '.join(map(bracketed, token.children))}]" if token.children else token.text


def maximal(kb, text):
    return " ".join(map(bracketed, kb.segment(text, "max")))


def rules_in(token):
    return {token.rule}.union(*map(rules_in, token.children))


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        (
            "赵元任语言学基金会",
            "[OrgName [FullName 赵 [GivenName 元 任]] [OrgName [NounSfx 语言 学] [NounSfx 基金 会]]]",
        ),
        ("核物理学家", "[NounSfx [NounSfx [NounPfx 核 物理] 学] 家]"),
        ("江苏省盐城地区", "[Address [PlaceSfx 江苏 省] [PlaceName 盐城 地区]]"),
        ("世界贸易组织", "[OrgName 世界 [OrgName 贸易 组织]]"),
        ("诺罗敦·西哈努克", "[ForeignName 诺罗敦 · 西哈努克]"),
        ("一九九七年三月五日", "[Date [Year 一九九七 年] [Month 三 月] [Day 五 日]]"),
        ("十点零五分", "[Time [Clock 十 点] 零 [Clock 五 分]]"),
        ("六块九毛三", "[Money [Currency 六 块] [Currency 九 毛] 三]"),
        ("四百五十六", "[Integer [Integer 四 百] [Integer [Integer 五 十] 六]]"),
        ("三分之一", "[Fraction 三 [FractionBar 分 之] 一]"),
        ("三至五天", "[NumMeas [Range 三 至 五] 天]"),
        ("走得进去", "[DirPotential 走 得 [DirCmpd 进 去]]"),
        ("跳起舞来", "[CrossVerb 跳 起 舞 来]"),
        ("防病毒软件", "[AdjPfx 防 病毒] 软件"),
        ("总工程师", "[TitlePfx 总 [NounSfx 工程 师]]"),
    ],
)
def test_the_papers_trees(starter, text, tree):
    assert maximal(starter, text) == tree


@pytest.mark.parametrize(
    ("text", "rule", "lemma"),
    [
        ("想想", "AA", "想"),
        ("商量商量", "ABAB", "商量"),
        ("高高兴兴", "AABB", "高兴"),
        ("看了一看", "AXA", "看"),
        ("握了握手", "AXA", "握手"),
        ("飞来飞去", "AXAY", "飞"),
        ("左看右看", "XAYA", "看"),
        ("尝尝看", "AAKan", "尝"),
        ("聊聊天", "AAB", "聊天"),
        ("亮堂堂", "ABB", "亮堂"),
        ("听不懂", "ResPotential", "听懂"),
        ("吃不了", "ResPotential", "吃"),
        ("结过婚", "SplitVerb", "结婚"),
        ("睡了一觉", "SplitVerb", "睡觉"),
        ("唱起歌来", "CrossVerb", "唱歌 起来"),
        ("室内外", "MergeStart", "室内 室外"),
        ("上下班", "MergeEnd", "上班 下班"),
        ("大中小学", "MergeEnd", "大学 中学 小学"),
        ("陆海空军", "MergeEnd", "陆军 海军 空军"),
        ("上海市长", "MergeMiddle", "上海市 市长"),
        ("試了一試", "AXA", "試"),
        ("進出口", "MergeEnd", "進口 出口"),
    ],
)
def test_lemmas_are_in_the_users_own_characters(starter, text, rule, lemma):
    (token,) = starter.segment(text, "max")
    assert (token.rule, " ".join(token.lemma)) == (rule, lemma)
    assert starter.cut(text, "max", lemma=True) == lemma.split()


@pytest.mark.parametrize(
    ("text", "aspect"),
    [("洗了澡", "perfective"), ("帮过忙", "experiential"), ("试了一试", "perfective+delimitative"), ("清清楚楚", None)],
)
def test_aspect(starter, text, aspect):
    assert starter.segment(text, "max")[0].aspect == aspect


@pytest.mark.parametrize("text", ["买了书", "吃了鱼", "看了他", "五元一斤", "觉得好", "北京上海", "预测预报"])
def test_phrases_are_not_joined(starter, text):
    assert len(starter.cut(text, "max")) > 1


@pytest.mark.parametrize("name", ["复旦大学中文系", "北京大学计算机系", "浙江大学机械工程系"])
def test_a_schools_name_goes_on_to_its_department(starter, name):
    assert [token.rule for token in starter.segment(name, "max")] == ["OrgName"]


def test_a_word_that_only_ends_like_a_department_stays_apart(starter):
    assert starter.cut("北京大学教育体系", "max") == ["北京大学", "教育", "体系"]


@pytest.mark.parametrize("word", ["爸爸", "巧克力", "哈尔滨", "马克思", "万一"])
def test_words_that_only_look_derived_stay_whole(starter, word):
    assert starter.cut(word, "min") == [word]


def test_a_widely_split_verb_stays_apart_and_carries_its_lemma(starter):
    tokens = starter.segment("洗了个舒舒服服的澡", "max")
    assert [token.text for token in tokens] == ["洗", "了", "个", "舒舒服服", "的", "澡"]
    assert tokens[0].lemma == ("洗澡",)
    assert starter.segment("洗了个很大的苹果", "max")[0].lemma == ()


def test_a_space_keeps_tokens_apart(starter):
    assert starter.cut("洗 了澡 三月 五日", "max") == ["洗", "了", "澡", "三月", "五日"]


def test_a_listed_word_and_the_same_word_built_have_one_tree(starter):
    assert starter.structure("语言学") == ("语言学", "NounSfx", "语言_学", "derived")
    assert bracketed(starter.tree("语言学")) == "[NounSfx 语言 学]"
    for whole, pieces in (("三分之一", "三 分之 一"), ("进出口", "进出 口"), ("科学家们", "科学家 们")):
        assert list(map(bracketed, starter.segment(pieces, "max", recheck=True))) == [bracketed(starter.tree(whole))]


# The tagger has to go wrong for these to apply, or they apply only inside another rule's node.
@pytest.mark.parametrize("name", sorted(RULES.keys() - {"Fragments", "SoundName", "LooseName", "GivenName"}))
def test_each_rule_builds_its_example(starter, name):
    word = RULES[name].example.replace("_", "")
    assert name in set().union(*map(rules_in, [starter.tree(word), *starter.segment(word, "max")]))


def test_rule_numbers_are_unique_and_start_as_in_the_paper():
    assert len({rule.number for rule in RULES.values()}) == len(RULES)
    assert [RULES[name].number for name in ("OrgName", "NounSfx", "FullName", "GivenName")] == [1, 2, 3, 4]


def test_the_manual_lists_every_rule():
    manual = (Path(__file__).parents[2] / "docs" / "profiles.md").read_text(encoding="utf-8")
    for rule in RULES.values():
        assert f"| {rule.name} | {rule.number} | {rule.description} | {rule.example} |" in manual


def test_every_list_that_a_rule_names_is_seeded_and_described(kb):
    forms = [form for rule in RULES.values() for form in rule.forms]
    named = {name for form in forms for name in re.findall(r"\{([a-z][a-z-]*)\}", form.pattern)}
    named |= {name.strip("*+[]01") for form in forms for part in form.parts for name in (part.among, part.unless)}
    assert named - {"", "han"} <= {row.list for row in kb.word_lists(limit=None)} == set(kb.word_list_names())


def test_cohesion_tells_a_set_compound_from_a_free_one(starter):
    firm, loose = (starter.cohesion(starter.segment(word, "max")[0]) for word in ("打破", "踢坏"))
    assert 0 <= loose < 0.5 < firm <= 1
    assert starter.cut("打破 踢坏", "max", settings={"ResCmpd": 0.5}) == ["打破", "踢", "坏"]
    assert starter.cohesion(starter.tree("书")) is None


@pytest.mark.parametrize(
    ("profile", "words"),
    [
        ("default", "赵元任 在 1997年 3月 参观 了 三 个 博物馆"),
        ("pku", "赵 元任 在 1997年 3月 参观 了 三 个 博物馆"),
        ("msr", "赵元任 在 1997年3月 参观 了 三个 博物馆"),
        ("ud", "赵 元任 在 1997 年 3 月 参观 了 三 个 博物 馆"),
    ],
)
def test_built_in_profiles(starter, profile, words):
    assert starter.cut(words.replace(" ", ""), profile) == words.split()


def test_the_length_parameter_splits_long_compounds_only(starter):
    assert starter.cut("走进来 走进", "max", settings={"LongCmpd": "split"}) == ["走", "进来", "走进"]
