"""Profiles."""

from morphdb.api.base import Base


class Profiles(Base):
    pass
