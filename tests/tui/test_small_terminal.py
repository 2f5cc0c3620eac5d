"""Every page and every dialog fits 80x24."""

import pytest
from tui_user import in_event_loop, using

# isort: split
from textual.widgets import Button

from morphdb.tui.actions import ACTIONS, EVERYWHERE, PAGES, TABS
from morphdb.tui.widgets.dialogs.fields import FieldRow

SMALL = (80, 24)


def footer(user):
    return user.screen.splitlines()[-1]


def offered(user, scopes):
    """The actions that apply now, each with the key that the footer has for it."""
    active = user.app.screen.active_bindings
    for action in (action for scope in scopes for action in ACTIONS[scope]):
        key = action.keys.split(",")[0]
        if key in active and active[key].binding.action == action.action:
            yield action, key, f"{user.app.get_key_display(active[key].binding)} {action.label}"


async def dialog_fits(user):
    """Its frame, its buttons and each field that is entered are in view."""
    lines, dialog = user.screen.splitlines(), user.app.screen.query_one(".dialog")
    assert "╭" in lines[dialog.region.y] and "╰" in lines[dialog.region.bottom - 1], user.screen
    assert "…" not in lines[dialog.region.y], f"the title is cut:\n{user.screen}"
    for row in [None, *user.app.screen.query(FieldRow)]:
        if row and (row.field.choices or row.field.label not in user.screen):
            await user.fill(**{row.field.name: row.editor.value})
        assert not row or row.field.label in user.screen, user.screen
        assert all(str(button.label) in user.screen for button in user.app.screen.query(Button)), user.screen


async def dialogs_fit(user, scopes):
    """Presses each key, and looks at whatever it opens."""
    page = user.page.id
    for action, key, _ in list(offered(user, scopes)):
        if scopes == [EVERYWHERE] and not action.action.startswith(("job", "export", "ask_", "help", "pick_link")):
            continue
        await user.press(key)
        if user.in_dialog:
            await dialog_fits(user)
            await user.press("escape")
            assert not user.in_dialog, user.screen
        elif user.page.id != page or user.app.focused is not user.page.home:
            await user.app.main_screen.action_page(page)
            await user.settle()


@pytest.mark.parametrize("base", ["kb", "empty"])
@in_event_loop
async def test_every_page_shows_its_tabs_and_its_keys(request, base):
    async with using(request.getfixturevalue(base), size=SMALL) as user:
        assert ("Press a to add one" in user.screen) == (base == "empty")
        for name, page in PAGES.items():
            await user.press(page.key, "escape")
            assert user.page.id == name
            assert footer(user).rstrip().endswith("? Help")
            for action, _, shown in offered(user, user.page.SCOPES):
                assert shown in footer(user) or not action.footer, f"{name} has too many keys for its footer"
            tabs, pages = user.screen.splitlines()[:2]
            assert all(tab in tabs for tab in TABS)
            assert all(f"{each.key} {each.title}" in pages for each in PAGES.values() if each.tab == page.tab)
            assert "unexpected" not in user.screen
        assert not user.messages


@in_event_loop
async def test_the_footer_drops_whole_keys_and_takes_clicks(kb):
    async with using(kb) as user:
        wide = footer(user)
        assert "q Quit" in wide
        await user.pilot.resize_terminal(40, 24)
        await user.settle()
        kept = footer(user).rstrip().removesuffix("? Help").split()
        assert "Add" in kept and kept == wide.split()[: len(kept)] and len(kept) % 2 == 0
        await user.click("a Add")
        assert user.in_dialog and "esc Cancel" in footer(user)


@pytest.mark.parametrize("name", PAGES)
@in_event_loop
async def test_the_dialogs_of_a_page_fit(kb, name):
    kb.define("机器", gloss="a machine")
    kb.pin("我们 喝 茶")
    async with using(kb, size=SMALL) as user:
        await user.app.main_screen.action_follow(name, "机器")
        await user.settle()
        if not getattr(user.page, "rows", True):
            await user.press("escape")
        user.page.home.focus()
        await user.settle()
        await dialogs_fit(user, [scope for scope in user.page.SCOPES if scope != "Lists"])


@in_event_loop
async def test_the_dialogs_of_everywhere_fit(kb):
    kb.add("云栖阁")
    async with using(kb, size=SMALL) as user:
        await dialogs_fit(user, [EVERYWHERE])
