"""The terminal UI. It calls only the public API."""

import os

# Under the Kitty keyboard protocol, long commits of an input method arrive garbled. Textual reads this on import.
os.environ.setdefault("TEXTUAL_DISABLE_KITTY_KEY", "1")
