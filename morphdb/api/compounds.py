"""Compounds."""

from morphdb.api.base import Base


class Compounds(Base):
    pass
