"""A word that the starter knows gains nothing in text by being listed again."""

import io
import shutil

import pytest

import morphdb
from morphdb.exchange import general_lists

EVERYDAY = ["个人", "小学", "中将", "才能", "人", "科学家"]
TEXT = "屋里有三个人，会议中将讨论。他从小学武术，他才能来开会。科学家们说这是中华人民共和国的研究"
# The starter lists all but the last, and its corpus has all of those but 三个.
DICTIONARY = "个人 900 n\n研究 800 n\n三个 600 n\n中华人民共和国 500 n\n屋里有 5 nz\n"


def take(kb, text, **options):
    return kb.import_file(io.BytesIO(text.encode()), format="jieba", **options)


def readings(kb, text=TEXT):
    by_method = [kb.segment(text, method=method) for method in ("perceptron", "hmm")]
    return by_method + [kb.segment(text, profile, trees=True) for profile in ("pku", "msr", "ud", "min", "max")]


def test_words_of_the_corpus_gain_nothing_until_they_are_forced(own_starter):
    kb, before = own_starter, readings(own_starter)
    take(kb, "\n".join(EVERYDAY))
    assert readings(kb) == before
    for word in EVERYDAY:
        kb.add(word, gloss="a gloss")
    assert readings(kb) == before
    assert "only evidence" in next(reason for reason in kb.explain(TEXT) if reason[0] == "个人")[-1]
    kb.add("个人", force=True)
    assert "个人" in kb.cut(TEXT)


@pytest.mark.parametrize("method", ["perceptron", "hmm"])
def test_a_tag_is_an_order_but_moves_no_cut(own_starter, method):
    own_starter.add("个人", tag="nz")
    own_starter.add("说", tag="vn")
    tokens = own_starter.segment("屋里有三个人，他说我们保护个人隐私", method=method)
    assert [token.pos for token in tokens if token.text in ("个人", "说")] == ["vn", "nz"]


@pytest.mark.parametrize("source", ["another", None])
def test_of_a_dictionary_only_the_new_words_count(own_starter, monkeypatch, tmp_path, source):
    monkeypatch.setattr(general_lists, "LEAST_REPEATED", 4)
    kb, known = own_starter, TEXT.removeprefix("屋里")
    before = readings(kb, known)
    notes = take(kb, DICTIONARY, source=source).notes
    assert any("general word list" in note for note in notes) == (source is None)
    assert readings(kb, known) == before
    assert kb.segment(TEXT)[0][::3][:2] == ("屋里有", "nz")
    with morphdb.open(shutil.copyfile(kb.path, tmp_path / "copy.sqlite")) as reopened:
        assert readings(reopened, known) == before
    assert take(kb, DICTIONARY, source=source).change is None
    kb.add("三个")
    assert "三个" in kb.cut(known)
    kb.undo()
    assert readings(kb, known) == before


def test_a_short_list_asks_for_its_terms_whole_even_if_the_starter_lists_them(own_starter):
    assert "三个" not in own_starter.cut(TEXT)
    take(own_starter, "三个\n")
    assert "三个" in own_starter.cut(TEXT)


def test_a_source_can_still_give_a_known_word_a_tag_of_the_users(kb):
    kb.add_tag("device", like="n")
    take(kb, "机器 5 device\n性能 5 v\n", source="terms")
    assert [token.pos for token in kb.segment("机器的性能")] == ["device", "u", "n"]


def test_a_file_packed_for_segmenting_knows_the_same(kb, tmp_path):
    take(kb, "和服 20 v\n商品 9 v\n云栖阁 5 nz\n", source="another")
    kb.add("小学")
    kb.pack(tmp_path / "small.sqlite", only="segment")
    with morphdb.open(tmp_path / "small.sqlite") as small:
        assert readings(small, text := "云栖阁的商品和服务，小学校的和服") == readings(kb, text)
        assert [token.pos for token in small.segment(text)[:3]] == ["nz", "u", "n"]
