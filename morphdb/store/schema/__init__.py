"""The tables, as SQLAlchemy metadata. A change here needs a migration."""

from morphdb.store.schema import compounds, curation, english, history, lexicon, semantics, trees
from morphdb.store.schema.base import metadata

__all__ = ["compounds", "curation", "english", "history", "lexicon", "metadata", "semantics", "trees"]
