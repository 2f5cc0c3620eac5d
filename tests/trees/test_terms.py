"""Index terms."""

from itertools import accumulate

import pytest
from hypothesis import given
from hypothesis import strategies as st

import morphdb
from morphdb.tagging.kernels.terms import STATED
from morphdb.trees import structure
from morphdb.trees.cut_table import CutTable


def texts(kb, text, **options):
    return [term.text for term in kb.terms(text, **options)]


def test_words_come_with_their_parts_and_longer_words(starter):
    assert {"北京大学", "北京", "大学", "图书馆", "图书"} <= set(texts(starter, "他在北京大学图书馆看书。"))
    assert {"环境保护", "环境", "保护"} <= set(texts(starter, "我们要重视环境保护。"))
    assert {"王小明", "小明"} <= set(texts(starter, "王小明今天没有来。"))


@pytest.mark.parametrize(
    ("text", "absent"),
    [
        ("技术和服务", "和服"),
        ("已经毕业的和尚未毕业的", "和尚"),
        ("中华人民共和国", "华人"),
        ("他是运动员", "动员"),
        ("她是日本人", "本人"),
    ],
)
def test_a_word_that_the_sentence_lacks_is_no_term(starter, text, absent):
    assert absent not in texts(starter, text)


def test_an_unknown_name_gives_overlapping_pairs(starter):
    assert {"缇芙", "芙侬"} <= set(texts(starter, "主角缇芙侬离开了村子"))


def test_terms_are_folded_and_have_no_punctuation(kb):
    assert kb.terms("學校，ＡＢＣ！😀") == [morphdb.Term("学校", 0, 2), morphdb.Term("abc", 3, 6)]
    assert texts(kb, "Wi-Fi 3.14 iPhone15") == ["wi-fi", "wi", "fi", "3.14", "iphone15", "iphone", "15"]
    assert texts(kb, "x" * 100 + " " + "-" * 100) == ["x" * 100]


@pytest.mark.parametrize(
    ("simplified", "traditional"),
    [
        ("乾隆 是 著名 的 皇帝", "乾隆是著名的皇帝"),
        ("看 着 干净 的 脸", "看著乾淨的臉"),
        ("显著 执着", "顯著執著"),
        ("旋转乾坤", "旋轉乾坤"),
    ],
)
def test_both_scripts_give_the_simplified_spelling(starter, simplified, traditional):
    assert texts(starter, simplified.replace(" ", "")) == texts(starter, traditional)
    assert set(simplified.split()) <= set(texts(starter, traditional))


@pytest.mark.parametrize(
    ("text", "char", "spellings"),
    [
        ("鲁迅著", "著", ["著"]),
        ("魯迅著", "著", ["著"]),
        ("他笑著", "著", ["着"]),
        ("大雪覆地", "覆", ["覆"]),
        ("乾为天", "乾", ["乾"]),
        ("乾為天", "乾", ["乾", "干"]),
        ("水乾了", "乾", ["乾", "干"]),
    ],
)
def test_a_character_of_both_scripts_outside_listed_words(starter, text, char, spellings):
    at = text.index(char)
    assert [term.text for term in starter.terms(text) if term[1:] == (at, at + 1)] == spellings


def test_terms_follow_the_structure_across_scripts(starter):
    found = set(texts(starter, "他穿着T恤衫去B超室，那是二〇二六年"))
    assert {"t恤", "b超", "二〇二六年"} <= found and not {"超室", "六年"} & found


def test_terms_follow_edits(kb):
    kb.add("云栖阁茶馆", force=True)
    kb.add("云栖阁")
    assert "云栖阁" in texts(kb, "云栖阁茶馆")
    kb.set_structure("云栖阁茶馆", "NounSfx", "云栖阁茶_馆")
    assert "云栖阁茶" in texts(kb, "云栖阁茶馆")
    kb.remove_structure("云栖阁茶馆")
    assert texts(kb, "云栖阁茶馆") == ["云栖阁茶馆"]


def test_a_removed_word_is_no_term(kb):
    assert "学校" in texts(kb, "我们在学校")
    kb.remove("学校")
    assert "学校" not in texts(kb, "我们在学校")


def test_a_profile_adds_its_words(starter):
    assert "看了看" not in texts(starter, "他看了看手表")
    assert "看了看" in texts(starter, "他看了看手表", profile="max")


@pytest.mark.parametrize(
    ("text", "built"),
    [
        ("会议定于2031年4月9日举行", {"2031年4月9日"}),
        ("他住在江苏省盐城地区", {"江苏省盐城地区", "盐城地区"}),
        ("这是赵元任语言学基金会办的", {"赵元任语言学基金会", "语言学基金会", "赵元任"}),
    ],
)
def test_the_words_that_trees_build_are_terms(starter, text, built):
    assert built <= set(texts(starter, text))


def test_stop_words_are_left_out_on_request_and_can_be_edited(kb, cli):
    assert {"我们", "在", "学校"} <= set(texts(kb, "我们在学校"))
    assert texts(kb, "我们在学校", skip_stop_words=True) == ["学校"]
    assert cli("profile", "words", "stop", "--add", "學校", "--remove", "我们").status == 0
    assert cli("segment", "--format", "terms", "--skip-stop-words", "我们在学校").out == "我们\n"


@pytest.mark.parametrize("options", [("--format", "terms", "--lemma"), ("--skip-stop-words",)])
def test_options_that_do_not_apply_are_refused(cli, options):
    outcome = cli("segment", *options, "学校")
    assert outcome.status == 1
    assert options[-1] in outcome.err


def test_offsets_hold_across_the_pieces_of_a_long_text(kb):
    text = "我們在學校喝茶。" * 2000
    found = kb.terms(text)
    assert [text[start:end] for word, start, end in found if word == "学校"] == ["學校"] * 2000


def test_any_text_gives_ordered_terms_that_cover_its_words(kb):
    @given(st.text(st.sampled_from("我们在學校喝茶一二年aZ09.,-· \n😀\u0301\0𠮷") | st.characters()))
    def check(text):
        found = kb.terms(text)
        assert all(kb._store.fold(text[start:end]) == kb.fold(word) for word, start, end in found)
        assert [term[1:] for term in found] == sorted({term[1:] for term in found}, key=lambda s: (s[0], -s[1]))
        assert {token[1:3] for token in kb.segment(text) if token.text.isalpha()} <= {term[1:] for term in found}

    check()


def test_the_compiled_cuts_are_those_of_the_structure_also_after_edits(own_starter):
    kb, words = own_starter, ["运动员", "大学生", "日本人", "巴基斯坦", "图书馆", "环境保护", "小儿子"]

    def compare():
        structures = structure.load(kb._store)
        found = [CutTable(kb._store, structures).cuts(word) & ~STATED for word in words]
        expected = [sum(1 << at for at in accumulate(map(len, structures.of(word).parts[:-1]))) for word in words]
        assert found == expected
        return found

    before = compare()
    kb.set_structure("大学生", "NounPfx", "大_学生")
    kb.add_to_word_list("whole", "图书馆")
    assert sum(old != new for old, new in zip(before, compare(), strict=True)) == 2
    assert "学生" in texts(kb, "大学生")
