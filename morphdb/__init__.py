"""morphdb: a lexical knowledge base in one SQLite file, with the analyzers that read it.

import morphdb

with morphdb.open() as kb:
    kb.cut("结婚的和尚未结婚的")
"""

from morphdb.api import KnowledgeBase, default_path, init, open
from morphdb.errors import Cancelled, Error, InputError, NotFoundError, ReadOnlyError, StoreError
from morphdb.results import Change, Entry, Info, Reason, SegmentationScore, Source, Tag, Token
from morphdb.version import __version__

__all__ = [
    "Cancelled",
    "Change",
    "Entry",
    "Error",
    "Info",
    "InputError",
    "KnowledgeBase",
    "NotFoundError",
    "ReadOnlyError",
    "Reason",
    "SegmentationScore",
    "Source",
    "StoreError",
    "Tag",
    "Token",
    "__version__",
    "default_path",
    "init",
    "open",
]
