"""Storing the user's texts, and what can be asked of them."""

import io
import math
import shutil

import pytest
from helpers import content
from rich.cells import cell_len

import morphdb
from morphdb.store.queries import passages
from morphdb.texts import frequencies

TEXT = "我们在学校喝茶。他们研究机器，也喝茶！\n\n學生研究機器人。\n老师研究飞机和機器\n"


@pytest.fixture
def notes(kb, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "notes.txt").write_text(TEXT, encoding="utf-8")
    for word, tag in (("研究", "v"), ("机器", "n"), ("机器人", "n"), ("飞机", "n")):
        kb.add(word, tag=tag, force=True)
    kb.add_corpus("notes.txt", "notes")
    return kb


def stream(text, encoding="utf-8"):
    return io.BytesIO(text.encode(encoding))


def test_a_concordance_finds_whole_words_in_either_script_within_their_line(notes):
    assert notes.concordance("機器", "notes", width=4) == [
        ("机器", "他们研究", "，也喝茶", "n", "notes", "notes.txt", 1),
        ("機器", "究飞机和", "", "n", "notes", "notes.txt", 4),
    ]


@pytest.mark.parametrize("hidden", ["\u00ad", "\u200b\ufeff", "\u200d"])
def test_characters_that_take_no_room_hide_no_word(notes, mini_path, tmp_path, hidden):
    notes.add_corpus(stream(f"{hidden * 9}喝茶。\n學生研究機{hidden}器人。"), "pdf")
    found = [(f"機{hidden}器人", "研究", "。", "n", "pdf", "input 1", 2)]
    for pattern in ("机器人", "*器人", f"机器{hidden}人"):
        assert notes.concordance(pattern, "pdf", width=2) == found
    notes.export(tmp_path / "all.jsonl")
    with morphdb.open(shutil.copyfile(mini_path, tmp_path / "other.sqlite")) as other:
        other.import_file(tmp_path / "all.jsonl")
        assert other.concordance("机器人", "pdf", width=2) == found


def test_a_concordance_follows_the_lexicon(notes):
    assert notes.concordance("研究机器/n") == []
    notes.add_tag("topic", "n")
    notes.add("研究机器", tag="topic", force=True)
    assert [line.line for line in notes.concordance("研究机器")] == [1, 3]
    assert notes.concordance("tag:topic") == notes.concordance("研究*/n") == notes.concordance("研究机器")


@pytest.mark.parametrize(
    ("pattern", "words"),
    [("机*", "机器 機器人 機器"), ("?机", "飞机"), ("*机* tag:n", "机器 機器人 飞机 機器"), ("研究/n", ""), ("[", "")],
)
def test_wildcards_and_tags(notes, pattern, words):
    assert [line.word for line in notes.concordance(pattern)] == words.split()


def test_contexts_are_sorted_away_from_the_word_before_the_limit_applies(notes):
    assert [line.left[-1] for line in notes.concordance("研究", sort="left")] == sorted("们生师")
    assert [line.right[:3] for line in notes.concordance("研究", sort="right", limit=2)] == ["机器，", "機器人"]


def test_the_command_aligns_the_word(notes, cli):
    printed = cli("concordance", "研究").out.splitlines()
    assert len(printed) == 3 and len({cell_len(line[: line.index("  研究  ")]) for line in printed}) == 1


@pytest.mark.parametrize("separator", ["\n", "\r\n", ""])
def test_a_long_text_is_stored_whole_and_every_occurrence_is_found(notes, separator):
    text = separator.join(f"他说：“第{number}次研究飞机。”" for number in range(2500))
    notes.add_corpus(stream(text, "gb18030"), "long")
    stored = list(passages.read(notes._store, "long"))
    assert len(stored) > 5 and "".join(each.text for each in stored) == text.replace("\r", "")
    lines = [line.line for line in notes.concordance("研究", "long", limit=None)]
    assert lines == (list(range(1, 2501)) if separator else [1] * 2500)


def test_frequencies_count_both_scripts_together_and_no_punctuation(notes):
    counts = notes.frequencies("notes", limit=None)
    assert counts[0][:2] == ("研究", 3) and ("机器", 2) in [word[:2] for word in counts]
    assert sum(word.per_million for word in counts) == pytest.approx(1e6) and "。" not in [w.word for w in counts]
    assert notes.frequencies(tag="v")[0] == counts[0]


def test_keywords_are_what_the_starters_corpus_lacks(kb):
    kb.add("回甘", force=True)
    kb.add_corpus(stream("我们的回甘。\n" * 30), "tea")
    first = kb.keywords("tea")[0]
    assert (first.word, first.frequency, first.reference) == ("回甘", 30, 0)
    assert frequencies.log_likelihood(10, 1000, 10, 3000) == pytest.approx(20 * (math.log(2) + math.log(2 / 3)))


def test_examples_come_from_the_users_texts_first(notes):
    assert "".join(notes.show("机器").examples[0]) == "他们研究机器，也喝茶！"
    assert len(notes.examples("研究", limit=2)) == 2


def test_discover_reads_a_corpus_as_it_would_its_file(kb):
    text = "我们在云栖阁喝茶。他说云栖阁很好，去云栖阁看书。\n" * 3
    kb.add_corpus(stream(text), "notes")
    assert kb.discover(corpus="notes").candidates == kb.discover(stream(text), dry_run=True).candidates != []


def test_adding_a_file_again_replaces_it_and_dropping_can_be_undone(notes, tmp_path):
    assert notes.add_corpus(tmp_path.joinpath("notes.txt").relative_to(tmp_path), "notes") is None
    (tmp_path / "notes.txt").write_text("喝茶", encoding="utf-8")
    assert "replaced" in notes.add_corpus(["./notes.txt", stream("飞机")], "notes").summary
    assert notes.corpora() == [("notes", ("input 1", "notes.txt"), 4)]
    before = content(notes.path)
    notes.drop_corpus("notes")
    assert notes.corpora() == []
    notes.undo()
    assert content(notes.path) == before


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda kb: kb.add_corpus([stream("茶"), "missing.txt"], "new"), "cannot read missing.txt"),
        (lambda kb: kb.add_corpus(stream(" \n"), "new"), "has no text"),
        (lambda kb: kb.add_corpus(stream("茶"), " "), "name of a corpus"),
        (lambda kb: kb.concordance("茶", "note"), "no corpus note"),
        (lambda kb: kb.concordance("tag:zz"), "not a PKU tag"),
        (lambda kb: kb.concordance(" "), "give a word"),
        (lambda kb: kb.drop_corpus("notes", "other.txt"), "no file other.txt"),
        (lambda kb: kb.discover(), "either a file or"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(notes, call, cause):
    with pytest.raises(morphdb.Error, match=cause):
        call(notes)
    assert notes.corpora() == [("notes", ("notes.txt",), len(TEXT))]


def test_packing_without_the_corpus_leaves_no_trace_of_the_texts(notes, tmp_path):
    notes.add_corpus(stream("私人日记的内容"), "diary")
    notes.drop_corpus("diary")
    notes.pack(tmp_path / "out.sqlite", corpus=False)
    for text in ("私人日记的内容", "學生研究機器人"):
        assert text.encode() in notes.path.read_bytes() and text.encode() not in (tmp_path / "out.sqlite").read_bytes()


def test_a_whole_dump_carries_the_texts_and_a_merge_does_not(notes, mini_path, tmp_path):
    notes.export(tmp_path / "all.jsonl")
    with morphdb.open(shutil.copyfile(mini_path, tmp_path / "other.sqlite")) as other:
        other.merge(notes.path)
        assert other.corpora() == [] == other.diff(tmp_path / "all.jsonl")
        other.import_file(tmp_path / "all.jsonl")
        assert other.concordance("研究") == notes.concordance("研究")


def test_sorting_sees_every_hit(kb, tmp_path):
    (tmp_path / "long.txt").write_text("研究 z\n" * 2500 + "研究 a\n", encoding="utf-8")
    kb.add_corpus(tmp_path / "long.txt", "long")
    assert [line.line for line in kb.concordance("研究", sort="right", limit=2)] == [2501, 1]


def test_a_string_that_is_no_word_yet_is_found_however_it_is_cut(notes):
    assert notes.cut("研究机器") == ["研究", "机器"]
    found = [(line.word, line.tag, line.line) for line in notes.concordance("研究机器")]
    assert found == [("研究机器", None, 1), ("研究機器", None, 3)]
    assert notes.concordance("研究机器/n") == notes.concordance("研究机?") == []
