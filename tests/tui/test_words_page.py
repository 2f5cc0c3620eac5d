"""The Words page, and through it what all pages and forms share."""

import pytest
from rich.cells import cell_len
from tui_user import in_event_loop, using

import morphdb


def forms(user):
    return [entry.form for entry in user.page.rows]


@in_event_loop
async def test_searches_as_you_type(kb):
    async with using(kb) as user:
        assert user.page.id == "words" and user.page.listing.has_focus
        for pattern in ("機器", "jiqi", "jī qì", "machine", "*器"):
            await user.type(f"/{pattern}")
            assert forms(user)[0] == "机器", pattern
            await user.press("escape")
        row = next(line for line in user.screen.splitlines() if "machine" in line and "jī qì" in line)
        assert row.split()[1:5] == ["机器", "jī", "qì", "n"]
        assert "性能很稳定" in user.screen
        await user.press("escape")
        assert len(forms(user)) > 10


@in_event_loop
async def test_chinese_typed_or_pasted_at_the_list_starts_a_search(kb):
    async with using(kb) as user:
        await user.type("高速公路")
        assert forms(user) == ["高速公路"]
        await user.press("enter")
        await user.paste("学校")
        assert forms(user)[0] == "学校"


@in_event_loop
async def test_add_with_a_tag_from_the_described_list(kb):
    async with using(kb) as user:
        await user.type("a云栖阁")
        await user.press("tab", "tab")
        await user.type("a tea house")
        await user.press("tab")
        await user.type("nz")
        await user.sees(next(tag.description for tag in kb.tags() if tag.name == "nz"))
        await user.press("backspace", "backspace", "down", "enter")
        assert user.in_dialog
        await user.press("enter")
        assert forms(user) == ["云栖阁"]
    entry = kb.entry("云栖阁")
    assert (entry.gloss, entry.tags) == ("a tea house", (kb.tags()[0].name,))


@in_event_loop
async def test_edit_saves_only_what_was_changed_and_undo_takes_it_back(kb):
    async with using(kb) as user:
        await user.search("机器")
        await user.press("e", "ctrl+s")
        assert not kb.log()
        await user.press("e")
        await user.submit(gloss="engine", force=True)
        assert "engine" in user.screen
        assert (kb.entry("机器").gloss, kb.entry("机器").forced) == ("engine", True)
        assert len(kb.log()) == 1 and "jī" not in kb.log()[0].summary
        await user.press("u", "left", "enter")
        assert kb.entry("机器").gloss == "machine" and "machine" in user.screen
        await user.press("ctrl+r")
    assert kb.entry("机器").gloss == "engine"


@in_event_loop
async def test_respelling_a_word_is_one_change(kb):
    kb.add("云西阁", tag="nz", gloss="a tea house")
    async with using(kb, "e") as user:
        await user.submit(word="云栖阁")
    assert kb.entry("云西阁") is None and kb.entry("云栖阁").gloss == "a tea house"
    kb.undo()
    assert kb.entry("云栖阁") is None and kb.entry("云西阁").tags == ("nz",)


@in_event_loop
async def test_delete_asks_and_shows_what_it_changes(kb):
    async with using(kb) as user:
        await user.search("高速公路")
        await user.press("d")
        assert "cut differently" in user.screen
        await user.press("escape")
        assert kb.entry("高速公路")
        await user.press("d", "ctrl+s")
        assert not forms(user)
    assert kb.entry("高速公路") is None


@pytest.mark.parametrize(
    ("field", "value", "message"),
    [("tag", "zz", "zz is not a PKU tag"), ("frequency", "many", "whole number"), ("word", "", "empty")],
)
@in_event_loop
async def test_an_error_stands_beside_its_field_and_keeps_what_was_typed(kb, field, value, message):
    async with using(kb, "a", size=(80, 24)) as user:
        await user.submit(**{"word": "云栖阁", "gloss": "a tea house", field: value})
        lines = user.screen.splitlines()
        assert message in lines[user.field(field).editor.region.y + 1]
        assert user.field(field).editor.has_focus and "a tea house" in user.screen
    assert not kb.log()


@in_event_loop
async def test_leaving_never_drops_what_was_typed_without_asking(kb):
    async with using(kb, "a") as user:
        await user.type("云栖阁")
        await user.press("escape")
        assert "Discard" in user.screen
        await user.press("enter", "ctrl+q")
        assert "not saved" in user.screen
        await user.press("n", "enter")
        assert not user.in_dialog
    assert kb.entry("云栖阁")


@in_event_loop
async def test_markup_and_escape_codes_show_as_plain_text(kb):
    kb.add("[bold]茶", gloss="\x1b[31mred[/]")
    async with using(kb, size=(160, 30)) as user:
        assert "[bold]茶" in user.screen and r"\x1b[31mred[/]" in user.screen
        assert {cell_len(line) for line in user.screen.splitlines()} == {160}
        for keys in (["e"], ["escape", "d"], ["escape", "w"], ["4"]):
            await user.press(*keys)
            assert "[bold]茶" in user.screen and "\x1b" not in user.screen


@in_event_loop
async def test_rows_are_read_page_by_page(kb):
    with kb.together("many words"):
        for number in range(260):
            kb.add(f"词{number:03}")
    async with using(kb) as user:
        await user.search("词*")
        assert len(forms(user)) < 100
        await user.press("end", "end", "end", "end")
        assert sorted(forms(user)) == [f"词{number:03}" for number in range(260)]
        assert user.page.selected.form == forms(user)[-1] and forms(user)[-1] in user.screen


@in_event_loop
async def test_follow_and_go_back_by_key_and_by_mouse(kb):
    code = kb.word_classes("机器")[0].code
    async with using(kb) as user:
        await user.search("*器")
        await user.press("f")
        await user.type(code)
        await user.press("enter")
        assert user.page.id == "thesaurus" and user.page.selected.of.code == code
        await user.press("b")
        assert (user.page.search.value, user.page.selected.form) == ("*器", "机器")
        await user.click(code)
        assert user.page.id == "thesaurus"
        await user.click("F6 File")
        assert user.page.id == "history"
        await user.click("Morphology")
        await user.click("9 Structures")
        assert user.page.id == "structures"


@in_event_loop
async def test_an_edit_by_another_program_appears(kb):
    async with using(kb) as user:
        with morphdb.open(kb.path) as other:
            other.add("云栖阁")
        await user.sees("云栖阁")


@in_event_loop
async def test_a_read_only_file_says_so(kb):
    with morphdb.open(kb.path, readonly=True) as shipped:
        async with using(shipped, "a", "d", "u", "I", size=(80, 24)) as user:
            assert "read-only" in user.screen and not user.in_dialog
            assert len(user.messages) == 4 and all("read-only" in message for message in user.messages)
