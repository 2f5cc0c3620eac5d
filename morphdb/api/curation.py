"""Curation."""

from morphdb.api.base import Base


class Curation(Base):
    pass
