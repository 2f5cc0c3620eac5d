"""Declining in Merge."""

import pytest
from exchange_helpers import copy_of
from tui_user import in_event_loop, using


@pytest.fixture
def other(kb, tmp_path):
    with copy_of(kb.path, tmp_path, "other.sqlite") as opened:
        yield opened


async def select(user, table):
    await user.press("home", *["down"] * [row.table for row in user.page.rows].index(table))


@in_event_loop
async def test_an_affix_a_class_and_a_profile_are_declined(kb, other):
    other.add_affix("喵", "suffix", "Na")
    other.add_class("Zz01A", label="[b]halls", words=["学校"])
    other.set_profile("house", {"NounSfx": "split"})
    other.add("观云台")
    async with using(kb, "M", "o", size=(80, 24)) as user:
        await user.submit(file=other.path)
        for text, table in (("喵", "affixes"), ("Zz01A", "classes"), ("house", "profiles"), ("观云台", "entries")):
            await user.search(text)
            await select(user, table)
            await user.press("left")
        assert "Declined" in user.screen
        await user.press("right", "m")
        assert "declined too" in user.screen and "学校  class members" in user.screen and not kb.log()
        await user.press("ctrl+s")
    assert not kb.affixes("喵") and not kb.find_classes("Zz01A") and "house" not in [p.name for p in kb.profiles()]
    assert kb.entry("观云台") and len(kb.log()) == 1 and kb.check() == []


@in_event_loop
async def test_a_whole_word_is_skipped_with_its_conflict_and_its_pin(kb, other):
    kb.add("云栖阁", frequency=1)
    other.add("云栖阁", frequency=2, gloss="a hall")
    other.pin("我们 在 云栖阁")
    other.add_affix("喵", "suffix", "Na")
    async with using(kb, "M", "o") as user:
        await user.submit(file=other.path)
        await user.press("right", "home", "s")
        assert user.screen.count(" skip ") == len(user.page.rows) - 1
        await select(user, "affixes")
        await user.press("s")
        assert "no word 喵 suffix" in user.messages[-1]
        await user.press("m", "ctrl+s")
        assert (kb.entry("云栖阁").frequency, kb.entry("云栖阁").gloss, kb.pins()) == (1, None, [])
        await user.press("o", "ctrl+s")
        assert {row.state for row in user.page.rows} == {"conflict"} and "declined" in user.screen
    assert kb.affixes("喵")


@in_event_loop
async def test_a_choice_that_the_other_file_has_outdated_is_refused(kb, other):
    other.add("云栖阁", frequency=2)
    async with using(kb, "M", "o") as user:
        await user.submit(file=other.path)
        other.add("云栖阁", frequency=3)
        await user.press("left", "m")
        assert "compare again" in user.messages[-1] and not user.in_dialog and not kb.log()
