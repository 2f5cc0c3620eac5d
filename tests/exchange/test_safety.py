"""The limits on files, and an import that is killed."""

import gzip
import io
import signal
import sqlite3
import subprocess
import sys
import zipfile
from contextlib import closing

import pytest
from exchange_helpers import dump, take

import morphdb
from morphdb.formats import limits

ENTITIES = '<!DOCTYPE d [<!ENTITY a "aaaaaaaaaa"><!ENTITY b "&a;&a;&a;&a;&a;">]>'
SHEET = "xl/worksheets/sheet1.xml"

# Stops at a stage, says so, and waits to be killed. A tiny cache makes the change spill into the file itself.
IMPORTER = """
import sys, morphdb
from morphdb.store.file import connection
def progress(stage, done, total):
    if stage == sys.argv[3] and kb._store.query("SELECT count(*) FROM entries")[0][0] > 10_000:
        print("stopped", flush=True)
        sys.stdin.read()
kb = morphdb.open(sys.argv[1])
connection.WIDE_CACHE = 40
kb._store.query("PRAGMA cache_spill=ON")
kb.import_file(sys.argv[2], progress=progress)
"""


@pytest.mark.parametrize("stage", ["Writing", "Saving"])
def test_kill_9_in_the_middle_of_an_import(kb, tmp_path, stage):
    kb.add("云栖阁")
    before, size = dump(kb), kb.path.stat().st_size
    (words := tmp_path / "words.txt").write_text("".join(f"词{n} {n + 1} n\n" for n in range(12_000)), encoding="utf-8")
    command = [sys.executable, "-c", IMPORTER, kb.path, words, stage]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"stopped\n"
        process.send_signal(signal.SIGKILL)
    assert kb.path.stat().st_size > size  # half of the import is on the disk
    with morphdb.open(kb.path) as reopened:
        assert (dump(reopened), len(reopened.log())) == (before, 1)
        assert reopened.import_file(words).added == 12_000
    with closing(sqlite3.connect(kb.path)) as connection:
        assert connection.execute("PRAGMA integrity_check").fetchall() == [("ok",)]


def test_an_endless_row_is_refused_before_it_ends(empty):
    class Endless(io.RawIOBase):
        def readable(self):
            return True

        def readinto(self, buffer):
            buffer[:] = b"a" * len(buffer)
            return len(buffer)

    with pytest.raises(morphdb.InputError, match="line 1: a row can have at most 100,000 characters"):
        empty.import_file(io.BufferedReader(Endless()))


@pytest.mark.parametrize(
    "text", ["{}\n茶\n学校\n机器\n", "{}/n 茶/n\n茶/n 茶/n\n", "Aa01A01= {}\n", "word,tag\n{},n\n"]
)
def test_the_longest_word(empty, text):
    with pytest.raises(morphdb.InputError, match="at most 200"):
        take(empty, text.format("长" * 201))
    take(empty, text.format("长" * 200))
    assert empty.entry("长" * 200)


def test_too_many_rows_and_a_truncated_archive(empty, monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROWS", 1000)
    with pytest.raises(morphdb.InputError, match="too large"):
        empty.import_file(io.BytesIO(gzip.compress(b"\n" * 10**6)))
    with pytest.raises(morphdb.InputError, match="truncated"):
        empty.import_file(io.BytesIO(gzip.compress(b"tea\n" * 100)[:-9]))


def workbook_with(kb, sheet):
    """Our own export, with its sheet changed by a function."""
    kb.add("云栖阁")
    kb.export(original := io.BytesIO(), format="xlsx")
    changed = io.BytesIO()
    with zipfile.ZipFile(original) as old, zipfile.ZipFile(changed, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, sheet(old.read(name).decode()) if name == SHEET else old.read(name))
    return io.BytesIO(changed.getvalue())


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda xml: xml + " " * 40_000_000, "would unpack to 40 MB"),
        (lambda xml: ENTITIES + xml.replace("云栖阁", "&b;"), "not a whole xlsx workbook.*entity"),
        (lambda xml: xml.replace('r="A2"', 'r="XFD2"'), "1,000 columns"),
        (lambda xml: xml.replace("云栖阁", "a" * 200_000), "at most 100,000 characters"),
        (lambda xml: xml[: xml.index("云栖阁")], "not a whole xlsx workbook"),
    ],
)
def test_workbooks_past_the_limits(empty, change, message):
    with pytest.raises(morphdb.InputError, match=message):
        empty.import_file(workbook_with(empty, change))


def test_a_truncated_workbook(empty):
    with pytest.raises(morphdb.InputError, match="not a whole xlsx workbook"):
        empty.import_file(io.BytesIO(workbook_with(empty, str).getvalue()[:-200]))


def test_xml_entities_are_not_expanded(empty):
    with pytest.raises(morphdb.InputError, match="XML entities"):
        take(empty, ENTITIES + "<dataroot><affix><AFFIX>&b;</AFFIX></affix></dataroot>")


@pytest.mark.parametrize("format", ["csv", "tsv", "xlsx"])
@pytest.mark.parametrize("method", ["export", "export_search"])
def test_a_spreadsheet_is_replaced_only_by_force(empty, tmp_path, method, format):
    empty.add("云栖阁")
    (sheet := tmp_path / f"words.{format}").write_text("a week's work")
    with pytest.raises(morphdb.InputError, match=r"exists already.*`force`"):
        getattr(empty, method)(sheet)
    assert sheet.read_text() == "a week's work"
    assert getattr(empty, method)(sheet, force=True).rows == 1
    assert empty.import_file(sheet).unchanged == 1
