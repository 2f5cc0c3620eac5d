"""The field that a word or a passage is typed or pasted into."""

from textual.widgets import TextArea
from textual.widgets.text_area import Edit, EditResult

from morphdb.text.display import printable


class Passage(TextArea):
    def __init__(self) -> None:
        hint = "Type or paste a word or a passage, in Chinese or English. Esc goes to its tokens."
        super().__init__(placeholder=hint, highlight_cursor_line=False)
        self.cursor_blink = False

    def check_consume_key(self, key: str, character: str | None = None) -> bool:
        """As in `LineInput`, a slash is text."""
        return key == "slash" or super().check_consume_key(key, character)

    def edit(self, edit: Edit) -> EditResult:
        """Spells out control characters, which `TextArea` would send to the terminal."""
        edit.text = printable(edit.text.replace("\r\n", "\n").replace("\r", "\n"))
        return super().edit(edit)

    @property
    def cursor_index(self) -> int:
        """The cursor's offset in the text."""
        return len(self.get_text_range((0, 0), self.cursor_location))
