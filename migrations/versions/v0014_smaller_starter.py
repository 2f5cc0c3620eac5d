"""Drops what the starter's rows merely repeat: forms that are their key, folded sentences, and most of an index.

Adds small indexes, by which a file that has been worked in stays as quick as a new one.
"""

import sqlite3
from typing import cast

import sqlalchemy as sa
from alembic import op

revision = "0014"
down_revision = "0013"

_IN_STARTER = "source IN (SELECT name FROM sources WHERE kind NOT IN ('user', 'imported'))"
_NARROWED = {point + 0xFEE0: point for point in range(0x21, 0x7F)} | {ord(" "): None}
_FEW = (
    ("entries", "removed", "key", "removed = 1"),
    ("categories", "own", "key", "source = 'user'"),
    ("class_members", "own", "key", "source = 'user'"),
    ("headwords", "linked", "key", "source = 'user' AND links IS NOT NULL"),
    ("definitions", "linked", "key", "source = 'user' AND links IS NOT NULL"),
    ("definitions", "merged", "key", "merged_into IS NOT NULL"),
    ("definitions", "tagged", "key", "tag IS NOT NULL"),
    ("changes", "undone", "id", "state = 'undone'"),
)


def upgrade() -> None:
    _rebuild_entries()
    _rebuild_sentences()
    for table, name, column, condition in _FEW:
        op.create_index(f"ix_{table}_{name}", table, [column], sqlite_where=sa.text(condition))


def _source(table: str) -> sa.ForeignKeyConstraint:
    return sa.ForeignKeyConstraint(["source"], ["sources.name"], name=op.f(f"fk_{table}_source"), ondelete="CASCADE")


def _flag(name: str) -> sa.Column[bool]:
    return sa.Column(name, sa.Boolean(), server_default=sa.text("0"), nullable=False)


def _rebuild_entries() -> None:
    op.drop_index("ix_entries_source_frequency", "entries")
    op.rename_table("entries", "old_entries")
    op.create_table(
        "entries",
        sa.Column("key", sa.Text(), nullable=False),
        sa.Column("form", sa.Text()),
        sa.Column("frequency", sa.Integer()),
        *map(_flag, ("forced", "apart", "in_bulk")),
        sa.Column("source", sa.Text(), nullable=False),
        _flag("removed"),
        sa.PrimaryKeyConstraint("key", "source", name=op.f("pk_entries")),
        sa.CheckConstraint("frequency >= 0", name=op.f("ck_entries_frequency")),
        _source("entries"),
        sqlite_with_rowid=False,
    )
    op.execute(
        f"""INSERT INTO entries SELECT "key", iif(form = "key" AND {_IN_STARTER}, NULL, form),
        frequency, forced, apart, in_bulk, source, removed FROM old_entries"""
    )
    op.drop_table("old_entries")
    indexed = sa.text("form IS NOT NULL OR frequency > 20 OR source = 'user'")
    columns = ["source", "frequency", "key", "form", "forced", "apart", "in_bulk", "removed"]
    op.create_index(op.f("ix_entries_source_frequency"), "entries", columns, sqlite_where=indexed)
    # The index no longer has all that it takes to add up the counts of a source of the starter's.
    op.execute(
        """UPDATE sources SET size = sums.total
        FROM (SELECT source, sum(frequency) AS total FROM entries WHERE frequency IS NOT NULL GROUP BY source) AS sums
        WHERE name = sums.source AND kind = 'starter' AND size IS NULL"""
    )


def _rebuild_sentences() -> None:
    op.rename_table("sentences", "old_sentences")
    op.create_table(
        "sentences",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("source", sa.Text(), nullable=False),
        sa.Column("words", sa.Text(), nullable=False),
        sa.Column("tags", sa.Text()),
        sa.Column("tagset", sa.Text()),
        sa.Column("key", sa.Text()),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_sentences")),
        _source("sentences"),
        sa.ForeignKeyConstraint(["tagset"], ["tagsets.name"], name=op.f("fk_sentences_tagset")),
    )
    db = cast(sqlite3.Connection, op.get_bind().connection.driver_connection)
    db.create_function("narrowed", 1, lambda words: str(words).translate(_NARROWED))
    op.execute(
        f"""INSERT INTO sentences SELECT id, source, words, tags, tagset,
        iif({_IN_STARTER} AND narrowed(words) = "key", NULL, "key") FROM old_sentences"""
    )
    op.drop_table("old_sentences")
