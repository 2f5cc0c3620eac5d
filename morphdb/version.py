import re

__version__ = "0.3.0"

STARTER_CHANGED = (0, 3, 0)  # the latest version whose starter differs from the one before


def is_outdated(made_by: str | None) -> bool:
    """Whether a starter that a version of morphdb built, such as `morphdb 0.1.0`, is older than the installed one."""
    return tuple(map(int, re.findall(r"\d+", made_by or "")[:3])) < STARTER_CHANGED
