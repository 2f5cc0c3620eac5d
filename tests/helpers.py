"""What several test modules share, other than fixtures."""

import sqlite3
from contextlib import closing

from morphdb.store import schema


def content(path):
    """Every row of a knowledge file, history aside, read without morphdb."""
    with closing(sqlite3.connect(path)) as connection:
        return {
            table: sorted(connection.execute(f"SELECT * FROM {table}"), key=repr) for table in map(str, schema.CONTENT)
        }


def glosses(kb, word):
    """The glosses of each headword."""
    return [[sense.gloss for sense in each.definitions] for each in kb.headwords(word)]
