"""Drops what the starter's rows merely repeat: forms that are their key, folded sentences, and most of an index."""

import sqlalchemy as sa
from alembic import op

revision = "0014"
down_revision = "0013"

_IN_STARTER = "source IN (SELECT name FROM sources WHERE kind NOT IN ('user', 'imported'))"
_NARROWED = {point + 0xFEE0: point for point in range(0x21, 0x7F)} | {ord(" "): None}


def upgrade() -> None:
    op.drop_index("ix_entries_source_frequency", "entries")
    with op.batch_alter_table("entries", table_kwargs={"sqlite_with_rowid": False}) as entries:
        entries.alter_column("form", nullable=True)
    with op.batch_alter_table("sentences") as sentences:
        sentences.alter_column("key", nullable=True)
    op.execute(f'UPDATE entries SET form = NULL WHERE form = "key" AND {_IN_STARTER}')
    indexed = sa.text("form IS NOT NULL OR frequency > 20 OR source = 'user'")
    op.create_index(op.f("ix_entries_source_frequency"), "entries", ["source", "frequency"], sqlite_where=indexed)
    # The index no longer has all that it takes to add up a starter source's counts.
    op.execute(
        """UPDATE sources SET size = (SELECT sum(frequency) FROM entries WHERE source = sources.name)
        WHERE kind = 'starter' AND size IS NULL"""
    )
    connection = op.get_bind()
    rows = connection.execute(sa.text(f'SELECT id, words, "key" FROM sentences WHERE {_IN_STARTER}')).all()
    if repeated := [{"id": number} for number, words, key in rows if str(words).translate(_NARROWED) == key]:
        connection.execute(sa.text('UPDATE sentences SET "key" = NULL WHERE id = :id'), repeated)
