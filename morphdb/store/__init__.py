"""The knowledge file: schema, connection, queries, edits and history. The only place with SQL."""

from morphdb.store.file.arrays import TEXT, Model
from morphdb.store.file.caching import cached
from morphdb.store.file.handle import Store
from morphdb.store.names import CKIP, DERIVED, PKU, SEEDS, USER

__all__ = ["CKIP", "DERIVED", "PKU", "SEEDS", "TEXT", "USER", "Model", "Store", "cached"]
