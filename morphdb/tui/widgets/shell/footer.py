"""The keys that apply, as many as the width has room for. The help has the rest, so its key always shows."""

from textual.binding import Binding
from textual.content import Content
from textual.widget import Widget

from morphdb.tui.sheets.sheet import clickable, joined

_HELP = "help"
_GAPS = "  ", " "  # the wider one, unless a key would be lost by it


class KeyFooter(Widget):
    """Textual's own footer runs off the screen, with whichever keys come last."""

    ALLOW_SELECT = False

    def on_mount(self) -> None:
        self.auto_links = False
        self.screen.bindings_updated_signal.subscribe(self, lambda _: self.refresh())

    def render(self) -> Content:
        first_keys: dict[str, Binding] = {}  # by action: the page's, and then those of everywhere
        for active in self.screen.active_bindings.values():
            if active.binding.show:
                first_keys.setdefault(active.binding.action, active.binding)
        helping = [self._key(first_keys.pop(_HELP))] if _HELP in first_keys else []
        keys = [self._key(binding) for binding in first_keys.values()]
        lines = (joined([*keys[:count], *helping], gap) for count in range(len(keys), -1, -1) for gap in _GAPS)
        return next((line for line in lines if line.cell_length <= self.size.width), Content())

    def _key(self, binding: Binding) -> Content:
        text = Content.assemble((self.app.get_key_display(binding), "bold $text-accent"), f" {binding.description}")
        return clickable(text, f"app.simulate_key({binding.key!r})")
