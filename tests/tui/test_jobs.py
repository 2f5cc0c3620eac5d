"""Work in the background, and the review of what it discovers."""

import threading

import pytest
from tui_user import PATIENCE, in_event_loop, using

NEWS = "".join(
    f"{before}{word}{after}。\n"
    for word in ("云栖阁", "碧螺轩", "枫林渡")
    for before, after in (("我们在", "喝茶"), ("老师喜欢", "的商品"), ("他们从", "走进教室"), ("大家讨论", "和学校"))
)


@in_event_loop
async def test_import_reports_bad_rows_and_keeps_the_form(kb, tmp_path):
    (file := tmp_path / "words.csv").write_text("word,frequency\n云栖阁,5\n碧螺轩,many\n", encoding="utf-8")
    async with using(kb, "I") as user:
        await user.submit(file=file)
        assert "line 3" in user.screen and user.field("file").editor.value == str(file)
        assert "“Skip bad”" in user.screen and "--skip-bad" not in user.screen
        await user.submit(skip_bad=True, dry_run=True)
        assert "nothing was changed" in user.screen and not kb.log()
        await user.press("escape", "I")
        await user.submit(file=file, skip_bad=True)
        await user.press("escape")
        assert user.page.rows[0].form == "云栖阁"
    assert kb.entry("云栖阁").frequency == 5


@in_event_loop
async def test_export_replaces_a_file_only_when_told_to(kb, tmp_path):
    kb.add("云栖阁")
    (file := tmp_path / "mine.txt").write_text("precious")
    async with using(kb, "E") as user:
        await user.submit(file=file, format="words", mine=True)
        assert "Replace mine.txt?" in user.screen and file.read_text() == "precious"
        await user.press("ctrl+s")
    assert file.read_text(encoding="utf-8").split() == ["云栖阁"]


@in_event_loop
async def test_discover_then_review_with_one_key_each(kb, tmp_path):
    (file := tmp_path / "news.txt").write_text(NEWS, encoding="utf-8")
    async with using(kb, "3", "D") as user:
        await user.submit(file=file)
        first, second, third, *rest = user.page.rows
        assert first.examples[0] in user.screen
        await user.press("a", "ctrl+s", "r")
        await user.press("e")
        await user.submit(tag="ns", pinyin="cha2", gloss="a place")
        assert user.page.rows == rest
        await user.press("v", "v")
        assert [row.word for row in user.page.rows] == [second.word]
    assert kb.entry(first.word) and not kb.entry(second.word) and kb.entry(third.word).tags == ("ns",)
    assert kb.entry(third.word)[3:5] == ("chá", "a place")
    assert kb.word_classes(first.word) == kb.word_classes(third.word) == []


@in_event_loop
async def test_train(kb, tmp_path):
    stems = ["walk", "jump", "look", "work", "play", "paint"]
    (file := tmp_path / "english.txt").write_text(" ".join(f"{stem} {stem}ing {stem}ed {stem}s" for stem in stems))
    async with using(kb, "T") as user:
        await user.submit(parts="english", words=file)
    assert kb.log()[0].summary == "train english"


@in_event_loop
async def test_upgrade(empty):
    async with using(empty, "B", "ctrl+s") as user:
        assert "installed starter already" in user.messages[-1]


@pytest.fixture
def endless_training(kb, monkeypatch):
    """Writes a word, then reports progress until it is cancelled."""

    def train(parts, *, words, force, progress):
        with kb.together("train"):
            kb.add("半成品")
            for _ in range(PATIENCE * 100):
                progress("counting", 1, 4)
                threading.Event().wait(0.01)

    monkeypatch.setattr(kb, "train", train)


async def start_training(user):
    await user.pilot.press("T", "ctrl+s")
    await user.sees("Train: counting")
    await user.sees("25%")


@in_event_loop
async def test_a_job_shows_progress_leaves_the_pages_usable_and_can_be_cancelled(kb, endless_training):
    async with using(kb) as user:
        await start_training(user)
        await user.pilot.press("a", "茶", "enter")
        await user.sees("chá")
        assert "still running" in user.messages[0]
        await user.press("C")
        assert "cancelled" in user.messages[-1] and "Train:" not in user.screen
    assert not kb.entry("半成品") and not kb.log()


@in_event_loop
async def test_quitting_during_a_job_asks_first(kb, endless_training):
    async with using(kb) as user:
        await start_training(user)
        await user.pilot.press("q")
        await user.sees("Cancel it and quit?")
        await user.pilot.press("y")
        await user.until(lambda: user.app.return_code == 0)
    assert not kb.entry("半成品")
