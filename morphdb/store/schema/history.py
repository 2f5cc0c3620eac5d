"""The change history, and the counters by which readers notice a change."""

from sqlalchemy import Column, ForeignKey, Index, Integer, LargeBinary, Table, Text, text

from morphdb.store.schema.base import flag, key, metadata, one_of

changes = Table(
    "changes",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("time", Text, nullable=False),  # UTC, ISO 8601
    Column("summary", Text, nullable=False),
    Column("subject", Text),  # the key of the word, where the change is about one
    # An undone change can be redone until a new change abandons it.
    Column("state", Text, nullable=False),
    Column("author", Text),  # null where it was not recorded
    Column("uid", Text),  # tells it from the changes of every other file; its revision in hex, and a random ending
    flag("is_merge"),  # it took in edits that were made in another file
    Column("words", Text),  # the keys of the words whose user's rows it changed, each between two line breaks
    one_of("state", "done", "undone", "abandoned"),
    Index(None, "subject"),
    Index("ix_changes_undone", "id", sqlite_where=text("state = 'undone'")),
)

# The changes of other files that a merge took something of, so that the log can name their authors.
merged_changes = Table(
    "merged_changes",
    metadata,
    key("uid"),
    Column("change_id", Integer, ForeignKey("changes.id", ondelete="CASCADE"), nullable=False),  # the merge
    Column("time", Text, nullable=False),
    Column("summary", Text, nullable=False),
    Column("author", Text),
    Column("words", Text),
)

# Replayed backwards, the steps of a change reverse it; the steps recorded meanwhile redo it.
change_steps = Table(
    "change_steps",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("change_id", Integer, ForeignKey("changes.id", ondelete="CASCADE"), nullable=False),
    Column("table_name", Text, nullable=False),
    Column("action", Text, nullable=False),
    Column("row", Text, nullable=False),  # a JSON object; for `delete`, the key alone, or an array (see `bulk`)
    Column("data", LargeBinary),  # the row's BLOB, which JSON cannot hold
    one_of("action", "insert", "update", "delete"),
    Index(None, "change_id"),
)

revisions = Table("revisions", metadata, key("table_name"), Column("revision", Integer, nullable=False))

# Every revision that the file has had. A revision is a time, so a reader can tell an edited file from another file.
past_revisions = Table("past_revisions", metadata, Column("revision", Integer, primary_key=True))

# Lets a reader patch its overlay with the few words that changed.
touched_words = Table(
    "touched_words",
    metadata,
    key("key"),
    Column("revision", Integer, nullable=False),
    Index(None, "revision"),
    sqlite_with_rowid=False,
)

# What each field of the user's rows has been; see `history.versions`. It outlasts the history.
versions = Table(
    "versions",
    metadata,
    key("table_name"),
    key("row"),  # a hash of its key, with a page number where the lists are long
    Column("fields", Text, nullable=False),  # a JSON object
    sqlite_with_rowid=False,
)

# The changes that were undone, here or in a merged file, so that no copy brings them back.
undone = Table("undone", metadata, key("uid"), Column("reversals", Integer, nullable=False))  # undos and redos

PROVENANCE = (versions, undone)  # not content, but their changes are undone with it
BOOKKEEPING = (changes, merged_changes, change_steps, revisions, past_revisions, touched_words, *PROVENANCE)
