"""Runs migrations on the connection that `morphdb.store.file.migrate` opened, inside its transaction."""

from alembic import context

from morphdb.store.schema import metadata

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=metadata,
    render_as_batch=True,
)
context.run_migrations()
