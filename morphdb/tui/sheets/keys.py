"""The help: the action registry, laid out."""

from collections.abc import Sequence

from textual.keys import format_key

from morphdb.tui.actions import ACTIONS, EVERYWHERE, Action
from morphdb.tui.sheets.sheet import MUTED, WORD, Sheet


def shown_keys(action: Action) -> str:
    return " ".join(map(format_key, action.keys.split(",")))


def help_sheet(page_scopes: Sequence[str]) -> Sheet:
    """The keys of the current page first."""
    sheet = Sheet()
    for scope in (*reversed(page_scopes), EVERYWHERE, "Pages", "Forms"):
        sheet.line(scope, WORD)
        for action in ACTIONS[scope]:
            sheet.field(shown_keys(action), f"{action.label}: {action.help}" if scope == "Pages" else action.help)
        sheet.line()
    return sheet.line("ctrl+p finds any action by name. Tabs, rows, tokens and links take clicks.", MUTED)
