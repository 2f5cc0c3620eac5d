"""English words and the affixes learned from them."""

from sqlalchemy import Column, Float, Integer, Text

from morphdb.store.schema.base import key, layered, one_of

english_words = layered("english_words", key("key"), Column("frequency", Integer, nullable=False))

english_affixes = layered(
    "english_affixes",
    key("form"),
    key("position"),
    Column("kind", Text),
    Column("score", Float),
    Column("count", Integer),
    one_of("position", "prefix", "suffix"),
    one_of("kind", "inflectional", "derivational"),
)
