"""The knowledge file: schema, connection, queries, edits and history. The only place with SQL."""
