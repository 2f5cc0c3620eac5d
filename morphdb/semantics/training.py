"""Re-estimates what is derived for semantics."""

from morphdb.progress import Progress
from morphdb.store.edits import Edit


def train(edit: Edit, progress: Progress) -> None:
    """Replaces the derived rows."""
