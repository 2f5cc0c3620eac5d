"""Changes from before format 0006 get from the migration the versions that later ones recorded themselves."""

import lzma
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import morphdb
from morphdb.store.history import versions

FOLDER = Path(__file__).parents[1] / "data" / "format_0007"


def opened(path, without_versions):
    path.write_bytes(lzma.decompress((FOLDER / "kb.sqlite.xz").read_bytes()))
    with closing(sqlite3.connect(path)) as file, file:
        if without_versions:
            file.executescript(
                "DELETE FROM versions; DELETE FROM undone; UPDATE changes SET stamp = NULL;"
                "DELETE FROM change_steps WHERE table_name IN ('versions', 'undone')"
            )
    return morphdb.open(path)


def values(kb):
    """Each field's list of values, without the uids of the changes."""
    stored = versions.stored(kb._store)
    return {(name, field): [v[1:] for v in seen] for name, each in stored.items() for field, seen in each.items()}


def test_the_versions_are_those_that_would_have_been_recorded(tmp_path):
    with opened(tmp_path / "a.sqlite", False) as recorded, opened(tmp_path / "b.sqlite", True) as migrated:
        assert len(values(recorded)) > 100
        for step in ["redo"] * 2 + ["undo"] * sum(change.state != "abandoned" for change in recorded.log(100)):
            assert values(migrated) == values(recorded)
            for kb in (recorded, migrated):
                getattr(kb, step)()
        assert values(migrated) == {}


@pytest.mark.parametrize("word", ["盖碗", "长一单"])
def test_an_old_import_is_in_the_log_of_its_words(tmp_path, word):
    with opened(tmp_path / "a.sqlite", False) as kb:
        assert kb.log(word=word)[-1].summary.startswith("import ")
