"""Alembic migrations of the knowledge file. A released one is never edited."""
