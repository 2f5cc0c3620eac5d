"""A file of a released format opens whole, and takes the newer starter without losing an edit."""

import json
import lzma
import runpy
import shutil
from pathlib import Path

import pytest
from helpers import content

import morphdb
from morphdb.starter import ingredients

FOLDER = Path(__file__).parents[1] / "data" / "format_0001"
RECORDED = json.loads((FOLDER / "recorded.json").read_text(encoding="utf-8"))
# The file's owner removed the suffix 者. The release heeded that only in analyses, and now its trees do too.
RECORDED["answers"]["cuts"][1] = True
answers = runpy.run_path(str(FOLDER / "make.py"))["answers"]


def unpacked(name, folder):
    (folder / f"old-{name}").write_bytes(lzma.decompress((FOLDER / f"{name}.xz").read_bytes()))
    return folder / f"old-{name}"


@pytest.fixture
def old_path(tmp_path):
    return unpacked("kb.sqlite", tmp_path)


@pytest.fixture
def old(old_path, mini_ingredients, monkeypatch):
    monkeypatch.setattr(ingredients, "installed", lambda only_open: mini_ingredients)
    with morphdb.open(old_path) as kb:
        yield kb


def own_rows(tables):
    """All but the starter's and what is derived."""
    starter = {"seeds", "derived", "peoples-daily", "cc-cedict", "cilin", "jieba", "symspell"}
    return {name: [row for row in rows if starter.isdisjoint(row)] for name, rows in tables.items() if name != "models"}


def test_it_opens_whole(old):
    assert answers(old) == RECORDED["answers"]
    assert [list(change[:4]) for change in old.log(100)] == RECORDED["log"]
    assert old.check() == []


def test_read_only_it_opens_whole_and_is_not_changed(old_path):
    before = old_path.read_bytes()
    for _ in range(2):
        with morphdb.open(old_path, readonly=True) as kb:
            assert answers(kb) == RECORDED["answers"]
            with pytest.raises(morphdb.ReadOnlyError):
                kb.add("新词")
    assert old_path.read_bytes() == before
    assert list(old_path.parent.iterdir()) == [old_path]


def test_a_reader_follows_when_a_writer_migrates_and_edits_it(old_path):
    with morphdb.open(old_path, readonly=True) as reader, morphdb.open(old_path) as writer:
        writer.add("听风楼")
        assert "听风楼" in reader.cut("在听风楼")


def test_its_history_redoes_undoes_and_redoes_again(old):
    old.redo()
    assert old.entry("末一词").gloss == "undone, and can be redone"
    edited, standing = content(old.path), [change for change in old.log(100) if change.state == "done"]
    for _ in standing:
        old.undo()
    assert (old.search("source:user"), old.pins(), old.entry("鸭屎香")) == ([], [], None)
    assert "高速公路" in old.cut("高速公路已经开放")
    for _ in standing:
        old.redo()
    assert content(old.path) == edited


@pytest.mark.parametrize("whole", [False, True])
def test_its_dumps_import(kb, tmp_path, whole):
    kb.import_file(unpacked("whole.jsonl", tmp_path) if whole else FOLDER / "mine.jsonl")
    assert (kb.entry("云栖阁").gloss, kb.entry("高速公路")) == ("a teahouse", None)
    assert kb.analyze("清清楚楚").relation == "reduplication"


def test_its_changes_have_no_author_and_can_be_reverted(old, old_path, tmp_path):
    standing = [change for change in old.log(None) if change.state == "done"]
    assert {change.author for change in standing} == {None}
    with morphdb.open(shutil.copyfile(old_path, tmp_path / "undone.sqlite")) as undone:
        for change in standing:
            old.revert(change.id)
            undone.undo()
        assert content(old.path) == content(undone.path)


def test_upgrading_keeps_all_that_is_the_users_and_can_be_undone(old):
    before, stages = content(old.path), []
    assert old.needs_upgrade() and old.info().needs_upgrade
    upgraded = old.upgrade(progress=lambda stage, *_: stages.append(stage))
    assert (upgraded.change, upgraded.broken) == (old.log()[0], ())
    assert "Training the tagger" in stages
    assert not (old.needs_upgrade() or old.info().needs_upgrade)
    assert own_rows(content(old.path)) == own_rows(before)
    # The user's words decide the first ten; the rest is a guess of the new model.
    assert answers(old)["cuts"][0][:10] == RECORDED["answers"]["cuts"][0][:10]
    assert old.check() == []
    assert old.upgrade().change is None
    old.undo()
    assert content(old.path) == before


def test_upgrading_brings_new_knowledge_and_names_the_pins_that_it_breaks(old, mini_ingredients, tmp_path, monkeypatch):
    old.pin("我们在学校喝茶")
    corpus = tmp_path / "newer.txt"
    corpus.write_text(
        mini_ingredients[ingredients.CORPUS]
        .path.read_text("utf-8")
        .replace("喝/v  茶/n", "喝茶/v")
        .replace("喝/v 茶/n", "喝茶/v"),
        "utf-8",
    )
    newer = mini_ingredients | {ingredients.CORPUS: ingredients.Ingredient(corpus, "newer")}
    monkeypatch.setattr(ingredients, "installed", lambda only_open: newer)
    assert [broken.found for broken in old.upgrade().broken] == ["我们 在 学校 喝茶"]
    assert "peoples-daily" in old.entry("喝茶").sources


def test_an_interrupted_upgrade_changes_nothing(old):
    def stop(stage, done, total):
        if stage == "Learning English affixes":
            raise morphdb.Cancelled

    before = content(old.path)
    with pytest.raises(morphdb.Cancelled):
        old.upgrade(progress=stop)
    assert content(old.path) == before


def test_a_file_made_empty_stays_without_the_starters_words(empty):
    empty.add("云栖阁")
    empty.upgrade()
    assert [entry.form for entry in empty.search()] == ["云栖阁"]


def test_info_says_that_the_starter_is_older(cli, old_path):
    assert "morphdb upgrade" in cli("--db", old_path, "info").out
    assert "morphdb upgrade" not in cli("info").out


@pytest.mark.parametrize("released", [False, True])
def test_training_on_a_remnant_of_the_corpus_is_refused_unless_forced(mini_path, old_path, tmp_path, cli, released):
    with morphdb.open(old_path if released else shutil.copy(mini_path, tmp_path)) as kb:
        kb.pack(tmp_path / "packed.sqlite", corpus=False)
    (tmp_path / "few.txt").write_text("我们/r 喝/v 茶/n\n", encoding="utf-8")
    with morphdb.open(tmp_path / "packed.sqlite") as packed:
        packed.import_file(tmp_path / "few.txt")
        for parts in ((), "tagging", "compounds"):
            with pytest.raises(morphdb.InputError, match=r"would make them worse.*`force`"):
                packed.train(parts)
        assert "with --force" in cli("--db", packed.path, "train").err
        assert packed.train("tagging", force=True)


def test_upgrading_brings_each_new_folding_that_no_key_depends_on(old):
    old.add("⻢帮")
    assert old.fold("⻢⻋") == "⻢⻋"
    old.upgrade()
    assert old.fold("⻢⻋") == "⻢车"
    assert old.entry("⻢帮").sources == ("user",)
    assert old.entry("云\u200b栖阁").key == "云栖阁"
    assert old.check() == []
