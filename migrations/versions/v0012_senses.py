"""Gives a sense its use, lets one be merged into another, and finds ties by their part."""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"


def upgrade() -> None:
    op.add_column("definitions", sa.Column("use", sa.Text()))
    op.add_column("definitions", sa.Column("merged_into", sa.Integer()))
    op.execute(
        """UPDATE change_steps SET row = json_insert(row, '$.use', NULL, '$.merged_into', NULL)
        WHERE table_name = 'definitions' AND action != 'delete' AND json_valid(row)"""
    )
    op.create_index(op.f("ix_ties_part"), "ties", ["part"])
    op.create_index(op.f("ix_ties_key"), "ties", ["key"], sqlite_where=sa.text("source = 'user'"))
