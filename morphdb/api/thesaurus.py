"""Thesaurus."""

from morphdb.api.base import Base


class Thesaurus(Base):
    pass
