"""English."""

from morphdb.api.base import Base


class English(Base):
    pass
