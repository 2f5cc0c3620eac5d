"""morphdb: a lexical knowledge base in one SQLite file, with the analyzers that read it.

import morphdb

with morphdb.open() as kb:
    kb.cut("结婚的和尚未结婚的")
"""

from morphdb.api import KnowledgeBase, default_path, init, open
from morphdb.errors import Cancelled, Error, InputError, NotFoundError, ReadOnlyError, StoreError
from morphdb.results.analysis import Affix, Alternative, Analysis, CategoricalRule, GrammarRow, Morpheme, PartSense
from morphdb.results.curation import Candidate, Discovery, Impact, Pinned, Problem, Recut, Upgraded
from morphdb.results.dictionary import Backlink, Definition, Headword, Link
from morphdb.results.english import BoundaryScore, EnglishAffix, EnglishSettings
from morphdb.results.entries import Change, Entry, Frequency, Info, OwnTag, Source, Tag
from morphdb.results.exchange import (
    EXPORT_FORMATS,
    IMPORT_FORMATS,
    BadRow,
    BadRowsError,
    Compacted,
    Difference,
    Exported,
    Imported,
    Merged,
    Packed,
)
from morphdb.results.morphemes import MorphemeUse, Part, Relative, SenseFamily
from morphdb.results.pins import BrokenPin, Pin
from morphdb.results.semantics import Meaning, Member, Neighbour, SemanticClass, Sense, WordClass
from morphdb.results.texts import ConcordanceLine, Corpus, Keyword, WordCount
from morphdb.results.tokens import LearnedWord, Reason, SegmentationScore, Term, Token
from morphdb.results.trees import Fitted, ListedWord, Parameter, Profile, ProfileInfo, Structure, WordRule
from morphdb.results.words import Edited, EditedMany, Revision, Word
from morphdb.version import __version__

__all__ = [
    "EXPORT_FORMATS",
    "IMPORT_FORMATS",
    "Affix",
    "Alternative",
    "Analysis",
    "Backlink",
    "BadRow",
    "BadRowsError",
    "BoundaryScore",
    "BrokenPin",
    "Cancelled",
    "Candidate",
    "CategoricalRule",
    "Change",
    "Compacted",
    "ConcordanceLine",
    "Corpus",
    "Definition",
    "Difference",
    "Discovery",
    "Edited",
    "EditedMany",
    "EnglishAffix",
    "EnglishSettings",
    "Entry",
    "Error",
    "Exported",
    "Fitted",
    "Frequency",
    "GrammarRow",
    "Headword",
    "Impact",
    "Imported",
    "Info",
    "InputError",
    "Keyword",
    "KnowledgeBase",
    "LearnedWord",
    "Link",
    "ListedWord",
    "Meaning",
    "Member",
    "Merged",
    "Morpheme",
    "MorphemeUse",
    "Neighbour",
    "NotFoundError",
    "OwnTag",
    "Packed",
    "Parameter",
    "Part",
    "PartSense",
    "Pin",
    "Pinned",
    "Problem",
    "Profile",
    "ProfileInfo",
    "ReadOnlyError",
    "Reason",
    "Recut",
    "Relative",
    "Revision",
    "SegmentationScore",
    "SemanticClass",
    "Sense",
    "SenseFamily",
    "Source",
    "StoreError",
    "Structure",
    "Tag",
    "Term",
    "Token",
    "Upgraded",
    "Word",
    "WordClass",
    "WordCount",
    "WordRule",
    "__version__",
    "default_path",
    "init",
    "open",
]
