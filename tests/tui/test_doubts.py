from tui_user import in_event_loop, using

import morphdb


@in_event_loop
async def test_a_doubt_leads_to_its_entry_and_goes_once_it_is_mended(kb):
    kb.define("云栖阁", gloss="a hall", examples=["[b]no such word[/]"])
    kb.add("观云台", pinyin="guan1 yun2")
    async with using(kb, "V") as user:
        assert user.page.rows == kb.check(editorial=True) and "[b]no such word[/]" in user.screen
        await user.search("觀雲")
        assert [row.code for row in user.page.rows] == ["reading-length"]
        await user.press("enter")
        assert (user.page.id, user.page.place.text) == ("entry", "观云台")
        user.app.main_screen.editor.apply(lambda: kb.add("观云台", pinyin="guan1 yun2 tai2").change)
        await user.settle()
        await user.press("b")
        assert user.page.id == "doubts" and not user.page.rows
        await user.press("escape", "ctrl+z")
        assert [row.subject for row in user.page.rows] == ["云栖阁", "观云台"]
        with morphdb.open(kb.path) as another_program:
            another_program.remove("云栖阁")
        await user.until(lambda: len(user.page.rows) == 1)


@in_event_loop
async def test_a_search_does_not_check_again(kb, monkeypatch):
    kb.add("观云台", pinyin="guan1 yun2")
    runs, check = [], kb.check
    monkeypatch.setattr(kb, "check", lambda **options: runs.append(options) or check(**options))
    async with using(kb, "V") as user:
        await user.search("reading")
        assert len(user.page.rows) == len(runs) == 1
