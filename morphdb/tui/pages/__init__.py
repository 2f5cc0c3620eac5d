"""The pages, by the names that the action registry and links use."""

from importlib import import_module

from morphdb.tui.pages.base import Page


def page_class(name: str) -> type[Page]:
    """`words` is `WordsPage` in the module `words`. It is imported on first use, which keeps the start quick."""
    found: type[Page] = getattr(import_module(f"{__name__}.{name}"), f"{name.title()}Page")
    return found
