"""The character HMM, on the examples of its paper."""

import math

import numpy as np
import pytest

from morphdb.tagging import hmm, loading
from morphdb.tagging.kernels.line import FIRST, LAST, MIDDLE, SINGLE
from morphdb.tagging.train import hmm as hmm_training


def model(tags, emissions, dictionary="", novelty=0):
    """All transitions are equally likely, so that the emissions alone say what the model prefers."""
    emitted = [(ord(char), hmm.tag_number(tags.index(pos), place)) for char, pos, place in emissions]
    parts = {
        "tags": " ".join(tags),
        "trigrams": np.zeros(0, np.int32),
        "emitted": np.array(emitted, np.int32).ravel(),
        "emissions": np.log(list(emissions.values()), dtype=np.float32),
        "unseen": np.full(4 * len(tags), -30, np.float32),
        "novelty": np.full(len(tags), novelty, np.float32),
        "dictionary": dictionary,
    }
    return hmm.CharacterModel({name: part if isinstance(part, str) else part.data for name, part in parts.items()})


@pytest.fixture
def decode(empty):
    tagger = loading.tagger(empty._store)

    def decoded(model, text, constrained):
        line, search = tagger.load(text), model.search(len(text))
        search.cut(line, tagger.overlay, constrained)
        return " ".join(f"{token.text}/{token.pos}" for token in search.tokens(line, tagger.overlay, [], 0))

    return decoded


def test_a_word_spells_out_as_places():
    assert hmm_training.character_tags(1, 0) == [SINGLE]
    assert hmm_training.character_tags(4, 2) == [8 + FIRST, 8 + MIDDLE, 8 + MIDDLE, 8 + LAST]


def test_constraint_1_leaves_a_dictionary_word_its_own_tags(decode):
    likes_nouns = model(
        ["n", "t"],
        {("明", "n", FIRST): 0.5, ("天", "n", LAST): 0.5, ("明", "t", FIRST): 0.1, ("天", "t", LAST): 0.1},
        "明天 t",
    )
    assert decode(likes_nouns, "明天", constrained=False) == "明天/n"
    assert decode(likes_nouns, "明天", constrained=True) == "明天/t"


def test_constraint_2_prunes_a_pseudo_word(decode):
    likely = {("程", "n", SINGLE): 0.5, ("序", "n", FIRST): 0.5, ("错", "n", LAST): 0.5, ("误", "n", SINGLE): 0.5}
    unlikely = {("程", "n", FIRST): 0.1, ("序", "n", LAST): 0.1, ("错", "n", FIRST): 0.1, ("误", "n", LAST): 0.1}
    misled = model(["n"], likely | unlikely, "程序 n\n错误 n\n程 n\n误 n")
    assert decode(misled, "程序错误", constrained=False) == "程/n 序错/n 误/n"
    assert decode(misled, "程序错误", constrained=True) == "程序/n 错误/n"


@pytest.mark.parametrize(("novelty", "words"), [(0.5, "要问/v"), (0.01, "要/v 问/v")])
def test_a_new_word_is_discounted_by_how_rare_new_words_are(decode, novelty, words):
    emissions = {("要", "v", FIRST): 0.4, ("问", "v", LAST): 0.4, ("要", "v", SINGLE): 0.2, ("问", "v", SINGLE): 0.2}
    assert decode(model(["v"], emissions, "要 v\n问 v", math.log(novelty)), "要问", constrained=True) == words


def test_both_constraints_read_one_dictionary(decode):
    """Other lists have 世纪坛, but they do not make its 坛 attached."""
    whole = {("世", "n", FIRST): 0.5, ("纪", "n", MIDDLE): 0.5, ("坛", "n", LAST): 0.5}
    emissions = whole | {("纪", "n", LAST): 0.01, ("坛", "n", SINGLE): 0.01}
    assert decode(model(["n"], emissions, "世纪 n"), "世纪坛", constrained=True) == "世纪坛/n"
    assert decode(model(["n"], emissions, "世纪 n\n纪坛 n\n坛 n"), "世纪坛", constrained=True) == "世纪/n 坛/n"


@pytest.mark.parametrize("profile", ["default", "pku"])
def test_the_words_are_the_same_with_and_without_trees(kb, profile):
    kb.add("云栖阁", tag="nz")
    kb.remove("高速公路")
    text = "赵小明在云栖阁喝茶， 高速公路涨价了37.5%。" * 300  # several pieces
    quick, full = (
        [token[:4] for token in kb.segment(text, profile, method="hmm", trees=each)] for each in (False, True)
    )
    assert quick == full
    assert ("云栖阁", "nz") in {(word, tag) for word, _, _, tag in quick}
    assert "高速公路" not in {word for word, *_ in quick}
    assert all(text[start:end] == word for word, start, end, _ in quick)


def test_a_transition_depends_on_two_earlier_tags():
    size = 3
    trigrams = np.array([[(0 * size + 1) * size + 2, 10], [(2 * size + 1) * size + 0, 10]], np.int32)
    scores = np.asarray(hmm.transition_scores(trigrams, size)).reshape(size, size, size)
    trigram, bigram, unigram = hmm.INTERPOLATION
    assert math.exp(scores[0, 1, 2]) == pytest.approx(trigram + bigram / 2 + unigram * 11 / 23, rel=1e-5)
    assert math.exp(scores[2, 1, 2]) == pytest.approx(bigram / 2 + unigram * 11 / 23, rel=1e-5)


def test_the_papers_sentence_finds_its_unknown_name(starter):
    words = [token.text for token in starter.segment("小明明天将就程序错误进行分析", "pku", method="hmm")]
    assert words[:2] == ["小明", "明天"]
    assert words[-4:] == ["程序", "错误", "进行", "分析"]


def test_rechecking_joins_single_characters_and_keeps_longer_words(starter):
    def recheck(text):
        return " ".join(token.text for token in starter.segment(text, "pku", method="hmm", recheck=True))

    assert recheck("乔丹 昨 日 从 谷 底 强力 反 弹") == "乔丹 昨日 从 谷底 强力 反弹"
    assert recheck("研究生 命 的 起源").startswith("研究生 ")
