"""Discovering words, and reviewing them."""

import io
import json

import pytest

import morphdb
from morphdb.tagging import loading
from morphdb.texts import own_words, survey

FRAMES = ["我们在{}喝茶。", "他们喜欢{}。", "{}很好。", "老师研究{}的起源。", "学生从{}走进教室。"]
TEXT = "\n".join(frame.format(word) for word in ("雲棲閣", "榨汁机") for frame in FRAMES)


@pytest.fixture
def text(tmp_path):
    path = tmp_path / "text.txt"
    path.write_text(TEXT, encoding="utf-8")
    return path


@pytest.fixture
def queued(kb, text):
    kb.discover(text, limit=2)
    return kb


def words(candidates):
    return [candidate.word for candidate in candidates]


def test_new_words_come_first_with_their_proposals(kb, text):
    found = {candidate.word: candidate for candidate in kb.discover(text).candidates}
    assert set(list(found)[:2]) == {"雲棲閣", "榨汁机"}
    assert not {"雲棲", "棲閣", "榨汁", "学生", "老师"} & found.keys()
    pavilion = found["雲棲閣"]
    assert (pavilion.frequency, pavilion.cohesion, pavilion.examples[0]) == (5, 1, "我们在雲棲閣喝茶。")
    assert all(c.structure.replace("+", "") == c.word for c in found.values())
    assert kb.candidates() == list(found.values())


def test_both_scripts_count_as_one_word(kb):
    text = io.BytesIO(f"{TEXT}\n云栖阁已经开放。".encode())
    assert [(c.word, c.frequency) for c in kb.discover(text, min_frequency=6).candidates] == [("雲棲閣", 6)]


def test_discovering_again_changes_nothing_and_a_dry_run_never_does(kb, text):
    with morphdb.open(kb.path, readonly=True) as reader:
        assert reader.discover(text, dry_run=True).candidates
        with pytest.raises(morphdb.ReadOnlyError):
            reader.discover(text)
    assert kb.candidates() == []
    assert kb.discover(text).change and kb.discover(text).change is None


def test_a_frequent_word_survives_the_bound_on_memory(kb, monkeypatch):
    monkeypatch.setattr(own_words, "MOST_COUNTED", 50)
    monkeypatch.setattr(survey, "PART", 500)
    noise = ("".join(chr(0x5000 + 7 * line + place) for place in range(7)) for line in range(400))
    lines = [f"{filler}。{FRAMES[n % 5].format('雲棲閣') if n % 3 == 0 else ''}" for n, filler in enumerate(noise)]
    assert words(kb.discover(io.BytesIO("\n".join(lines).encode()), limit=1).candidates) == ["雲棲閣"]


def test_a_text_without_chinese_has_no_new_words(empty):
    assert empty.discover(io.BytesIO(b"")) == empty.discover(io.BytesIO(b"hello 123\n")) == ([], None)


def test_rejected_and_removed_words_never_come_back(queued, text):
    queued.reject("云栖阁")
    queued.remove("榨汁机")
    assert not {"雲棲閣", "榨汁机"} & set(words(queued.discover(text).candidates))
    assert words(queued.candidates(state="rejected")) == ["雲棲閣"]
    queued.requeue("雲棲閣")
    assert "雲棲閣" in words(queued.discover(text).candidates)


def test_accepting_adds_the_word_in_one_change(queued):
    queued.accept("云栖阁", tag="ns", category="Nc", semantic_class="Dm05")
    entry = queued.entry("云栖阁")
    assert (entry.form, entry.tags, entry.categories) == ("雲棲閣", ("ns",), ("Nc",))
    assert queued.word_classes("云栖阁")[0].code == "Dm05"
    assert "雲棲閣" in queued.cut("我们在雲棲閣喝茶")
    assert words(queued.candidates()) == ["榨汁机"]
    queued.undo()
    assert queued.entry("云栖阁") is None and len(queued.candidates()) == 2


def test_a_corrected_spelling_rejects_the_wrong_one(queued):
    queued.accept("榨汁机", spelling="榨汁")
    assert queued.entry("榨汁") and not queued.entry("榨汁机")
    assert words(queued.candidates(state="rejected")) == ["榨汁机"]


def test_a_structure_can_be_corrected(cli, queued, monkeypatch):
    assert cli("review", "--accept", "榨汁机", "--type", "NounSfx", "--segs", "榨_汁机").status == 0
    assert [morpheme.text for morpheme in queued.analyze("榨汁机").morphemes] == ["榨", "汁机"]
    monkeypatch.setattr("sys.stdin", io.StringIO("c\n\n\n\n\n雲棲+閣\nNounSfx\n"))
    assert cli("review", "--interactive").status == 0
    assert queued.show("雲棲閣").structure.segs == "雲棲_閣"


def test_accepting_keeps_what_the_user_has_said_since(queued):
    queued.add("榨汁机", tag="nz", category="Nb")
    queued.accept("榨汁机")
    assert (queued.entry("榨汁机").tags, queued.entry("榨汁机").categories) == (("nz",), ("Nb",))


def test_a_bad_verdict_changes_nothing(queued):
    with pytest.raises(morphdb.NotFoundError, match="茶杯 is not in the review queue"):
        queued.accept(["榨汁机", "茶杯"])
    with pytest.raises(morphdb.InputError, match="not a PKU tag"):
        queued.accept("榨汁机", tag="nown")
    assert len(queued.candidates()) == 2 and len(queued.log()) == 1


def test_the_commands_by_flags(cli, kb, text):
    found = cli("discover", text, "-n", 2, "--format", "json")
    assert {json.loads(line)["word"] for line in found.out.splitlines()} == {"雲棲閣", "榨汁机"}
    assert "我们在榨汁机喝茶" in cli("review").out
    assert cli("review", "--accept", "榨汁机", "--tag", "n", "--reject", "雲棲閣").status == 0
    assert kb.entry("榨汁机").tags == ("n",) and len(kb.log()) == 2
    assert cli("review", "--state", "rejected", "--format", "tsv").out.startswith("雲棲閣\t")
    assert cli("review", "--tag", "n").status == 2
    assert cli("discover", text.with_name("missing.txt")).status == 1


def test_the_interactive_review_asks_again_after_a_mistake(cli, queued, monkeypatch):
    first, second = words(queued.candidates())
    monkeypatch.setattr("sys.stdin", io.StringIO("x\nc\n\nnown\n\n\n\nc\n\nnz\n\n-\n\nr\n"))
    outcome = cli("review", "--interactive")
    assert outcome.status == 0 and "nown is not a PKU tag" in outcome.err and f"【{first}】" in outcome.out
    assert queued.entry(first).tags == ("nz",) and queued.word_classes(first) == []
    assert words(queued.candidates(state="rejected")) == [second]


def test_the_starter_proposes_a_category_a_structure_and_a_class(starter):
    text = "\n".join(frame.format("筋膜机") for frame in FRAMES)
    best = starter.discover(io.BytesIO(text.encode()), dry_run=True).candidates[0]
    assert (best.word, best.category, best.structure, best.semantic_class) == ("筋膜机", "Na", "筋膜+机", "Bo01")


def test_accepting_a_word_names_the_pin_that_it_breaks(cli, kb):
    kb.pin("高速公路 已经 开放")
    kb.reject("已经开放")
    assert "Breaks a pin: expected 高速公路 已经 开放" in cli("review", "--accept", "已经开放").out


def test_a_repeated_word_without_an_entry_is_proposed_though_the_tagger_knows_it(starter):
    assert starter.entry("显眼包") is None and loading.is_in_corpus(starter._store, "显眼包")
    text = io.BytesIO("\n".join(frame.format("显眼包") for frame in FRAMES).encode())
    assert words(starter.discover(text, dry_run=True).candidates) == ["显眼包"]
