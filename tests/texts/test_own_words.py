"""Learning a text's own words, and cutting with them."""

import io
import json
import pickle
import sys

import numpy as np
import pytest

import morphdb
from morphdb.texts import evidence, own_words, survey

FRAMES = ["我们在{}喝茶。", "他们喜欢{}。", "{}很好。", "老师研究{}的起源。", "学生从{}走进教室。", "{}已经开放。"]
WORD = "雲棲閣"
LINES = [frame.format(word) for word in (WORD, "榨汁机") for frame in FRAMES]
STORY = [
    frame.format("墨鳞兽")
    for frame in (
        "{}从山洞里冲了出来。",
        "他一剑刺向{}，却扑了个空。",
        "谁也没见过这么大的{}。",
        "那头{}已经受了伤。",
        "听说{}怕火，大家便点起火把。",
        "师父带着{}回到村里。",
        "孩子们围着{}又唱又跳。",
    )
]


def learned(view):
    return {word.word for word in view.learned_words()}


def test_entropy_counts_every_edge_as_a_new_neighbour():
    owners, neighbours = np.repeat([0, 1, 2], 4), np.array([7, 7, 8, 8, 7, 7, 7, 7, 0, 0, 0, 0])
    bits, repeats = evidence.neighbour_entropy(owners, neighbours, np.array([4, 4, 4]))
    assert (bits.tolist(), repeats.tolist()) == ([1, 0, 2], [1, 3, 0])


def test_a_view_cuts_the_repeated_words_whole_and_stores_nothing(kb):
    before, stored = [kb.cut(line) for line in LINES], kb.path.read_bytes()
    view = kb.adapted(iter(LINES))
    assert learned(view) == {WORD, "榨汁机"}
    assert all({WORD, "榨汁机"} & set(view.cut(line)) for line in LINES)
    assert not all({WORD, "榨汁机"} & set(words) for words in before)
    assert "云栖阁" in view.cut("他们喜欢云栖阁。")
    assert ([kb.cut(line) for line in LINES], kb.learned_words(), kb.path.read_bytes()) == (before, [], stored)


def test_a_text_may_be_one_string_or_empty(kb, empty):
    assert kb.adapted("\n".join(LINES)).learned_words() == kb.adapted(LINES).learned_words()
    for text in ([], "", ["hello 123", "\0", "\ud800"], ["喝" * 5000]):
        assert kb.adapted(text).cut(LINES[1]) == kb.cut(LINES[1])
        assert "".join(empty.adapted(text).cut(LINES[1])) == LINES[1]
    with pytest.raises(morphdb.InputError, match="`lines` must be a string, not bytes"):
        kb.adapted([b"text"])


def test_a_repeated_line_teaches_nothing(kb):
    assert not learned(kb.adapted(LINES[:1] * 50))


def test_a_view_pickles_and_closes_by_itself(kb):
    with kb.adapted(LINES) as view:
        copy = pickle.loads(pickle.dumps(view))
        assert (copy.learned_words(), copy.cut(LINES[1])) == (view.learned_words(), view.cut(LINES[1]))
    assert kb.cut("喝茶") and not pickle.loads(pickle.dumps(kb)).learned_words()


def test_a_view_can_learn_more(kb):
    assert learned(kb.adapted(LINES[:6]).adapted(LINES[6:])) == {WORD, "榨汁机"}


def test_the_users_word_outranks_what_is_learned(kb):
    view = kb.adapted(LINES)
    kb.add(WORD, tag="ns")
    assert (WORD, "ns") in [(token.text, token.pos) for token in view.segment(LINES[1])]
    kb.remove(WORD)
    assert WORD not in view.cut(LINES[1])
    kb.reject("榨汁机")
    assert not learned(kb.adapted(LINES))


def test_words_are_pooled_over_parts_in_bounded_memory(kb, monkeypatch):
    monkeypatch.setattr(survey, "PART", 300)
    monkeypatch.setattr(own_words, "MOST_COUNTED", 8)
    lines = [
        frame.format(word) for n in range(60) for word in (WORD, chr(0x5000 + n) + chr(0x6000 + n)) for frame in FRAMES
    ]
    words = kb.adapted(lines).learned_words()
    assert len(words) <= 8
    assert max(words, key=lambda word: word.frequency).word == WORD


@pytest.mark.parametrize(
    "options", [{"profile": "pku"}, {"settings": {"FullName": "split"}}, {"method": "hmm"}, {"trees": True}]
)
def test_every_way_of_cutting_knows_the_words(kb, options):
    lines = [*LINES, f"{WORD}榨汁机茶", "喝榨汁机雲棲閣", "云榨汁机阁", "榨雲棲閣机"]

    def has_it(handle):
        return [bool({WORD, "榨汁机"} & {token.text for token in handle.segment(line, **options)}) for line in lines]

    assert all(has_it(kb.adapted(LINES)))
    assert not all(has_it(kb))


def test_index_terms_have_the_words(starter):
    view = starter.adapted(STORY)
    assert all("墨鳞兽" in [term.text for term in view.terms(line)] for line in STORY)


def test_a_repeated_phrase_is_not_learned(starter, monkeypatch):
    story = [line.replace("墨鳞兽", "珍珠鸡王") for line in STORY]
    assert "珍珠鸡王" not in learned(starter.adapted(story))
    monkeypatch.setattr(own_words, "_PHRASE", 2)
    assert "珍珠鸡王" in learned(starter.adapted(story))


@pytest.mark.parametrize("pair", ["沪杭", "陕京"])
def test_two_abbreviations_are_not_learned_as_one_word(starter, monkeypatch, pair):
    frames = ["{}双方举行了会谈。", "他认为{}关系正在改善。", "这是{}之间的接触。", "外界十分关注{}合作的前景。"]
    frames += ["会议讨论了{}贸易问题。", "目前，{}均未表态。", "专家对{}局势表示乐观。", "有关{}谈判的消息很多。"]
    news = [frame.format(pair) for frame in frames]
    assert pair not in learned(starter.adapted(news))
    monkeypatch.setattr(own_words, "_PHRASE", 2)
    assert pair in learned(starter.adapted(news))


@pytest.mark.parametrize(("curated", "whole", "worth"), [(True, 3, False), (True, 7, True), (False, 3, True)])
def test_a_listed_word_that_the_tagger_mostly_cuts_apart_is_not_learned(curated, whole, worth):
    word = own_words.WordEvidence("多云", curated, frequency=10, whole=whole, probability=0.9, variety=2)
    assert own_words._is_worth_learning(word) == worth


def test_a_learned_name_follows_the_profile(starter):
    story = [line.replace("墨鳞兽", "叶知秋") for line in STORY]
    view = starter.adapted(story)
    assert all("叶知秋" in view.cut(line) for line in story)
    assert all("叶 知秋" in " ".join(view.cut(line, "pku")) for line in story)


def test_the_command_reads_a_pipe_and_explains(cli, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO("\n\n".join(LINES).encode())))
    lines = cli("segment", "--adapt").out.splitlines()
    assert [line.replace(" ", "") for line in lines] == "\n\n".join(LINES).split("\n")
    assert WORD in lines[2].split()
    explained = json.loads(cli("segment", "--adapt", "--explain", "--format", "json", *LINES).out.splitlines()[1])
    assert "learned from this text (6 uses" in json.dumps(explained)
    assert cli("segment", "--adapt", "--from", "xml", "x").status == 2


def test_jobs_give_the_same_result(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("morphdb.parallel._BATCH", 30)
    (path := tmp_path / "text.txt").write_text("\n".join(LINES), encoding="utf-8")
    one, two = (cli("segment", "--adapt", "-i", path, "--jobs", jobs).out for jobs in (1, 2))
    assert one == two != cli("segment", "-i", path).out
