"""The triggers that record the step which reverses each row change. They are temporary: the file holds no code."""

from sqlalchemy import Column, Float, Integer, LargeBinary, MetaData, Table
from sqlalchemy.schema import CreateTable

from morphdb.store import schema, sql
from morphdb.store.file.connection import Connection

# A change to a row of these tables is a change to the word in its `key`.
WORD_TABLES = (
    schema.entries,
    schema.categories,
    schema.structures,
    schema.class_members,
    schema.headwords,
    schema.definitions,
    schema.ties,
)

# Has a row while steps are being recorded.
OPEN_CHANGE = Table(
    "open_change", MetaData(), Column("id", Integer, primary_key=True), Column("revision", Integer), prefixes=["TEMP"]
)


def prepare(connection: Connection) -> None:
    if connection.records_steps:
        return
    script = ["PRAGMA temp_store=MEMORY", str(CreateTable(OPEN_CHANGE, if_not_exists=True).compile(dialect=sql.NAMED))]
    script += [
        _trigger(table, event)
        for table in (*schema.CONTENT, *schema.PROVENANCE)
        for event in ("insert", "update", "delete")
    ]
    with connection.guarded():
        connection.executescript(";\n".join(script))
    connection.records_steps = True


def _trigger(table: Table, event: str) -> str:
    """As text, since SQLAlchemy has no construct for triggers."""
    row = "new" if event == "insert" else "old"
    action = {"insert": "delete", "delete": "insert", "update": "update"}[event]
    fields, data = [], "NULL"
    for column in table.primary_key if event == "insert" else table.columns:
        value = f'{row}."{column.name}"'
        if isinstance(column.type, LargeBinary):
            data = value
            continue
        if isinstance(column.type, Float):  # JSON's own rendering drops the last digits
            value = f"json(iif({value} IS NULL, 'null', printf('%!.20e', {value})))"
        fields.append(f"'{column.name}', {value}")
    body = f"""INSERT INTO change_steps (change_id, table_name, action, row, data)
        SELECT id, '{table.name}', '{action}', json_object({", ".join(fields)}), {data} FROM open_change;"""
    if table in WORD_TABLES:
        body += f"""INSERT INTO touched_words SELECT {row}.key, revision FROM open_change WHERE true
            ON CONFLICT (key) DO UPDATE SET revision = excluded.revision WHERE revision != excluded.revision;"""
    return f"CREATE TEMP TRIGGER IF NOT EXISTS {table.name}_{event} AFTER {event} ON main.{table.name} BEGIN {body} END"
