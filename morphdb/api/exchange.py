"""Exchange."""

from morphdb.api.base import Base


class Exchange(Base):
    pass
