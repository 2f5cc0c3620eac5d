"""A file in service: replaced, forked, pickled, exported while edited, and left behind by killed jobs."""

import multiprocessing
import os
import pickle
import shutil
import signal
import sqlite3
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path, PureWindowsPath

import pytest
from helpers import content

import morphdb
from morphdb.store.file import connection, files, open_file

TEXT = "我们在云栖阁喝茶"
KILLED_WRITER = """
import os, signal, sqlite3, sys
connection = sqlite3.connect(sys.argv[1])
connection.execute("PRAGMA cache_size=1")
connection.execute("UPDATE affixes SET form = form || 'half written'")
os.kill(os.getpid(), signal.SIGKILL)
"""


def python(code, *arguments):
    return subprocess.run([sys.executable, "-c", code, *arguments], capture_output=True, text=True, timeout=120)


def leave_hot_journal(path):
    assert python(KILLED_WRITER, path).returncode == -signal.SIGKILL
    assert Path(f"{path}-journal").stat().st_size


@pytest.mark.parametrize("job", ["pack", "init"])
def test_a_killed_writers_journal_is_not_rolled_into_a_new_file(kb, tmp_path, job):
    target = shutil.copy(kb.path, tmp_path / "out.sqlite")
    leave_hot_journal(target)
    if job == "pack":
        kb.pack(target, corpus=False, overwrite=True)
    else:
        target.unlink()
        morphdb.init(target, empty=True).close()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["kb.sqlite", "out.sqlite"]
    with morphdb.open(target) as opened:
        assert opened.check() == []


@pytest.mark.parametrize("job", ["out.jsonl", "out.csv", "pack", "check"])
def test_long_reads_hold_up_no_edit(kb, tmp_path, job):
    def edit_meanwhile(stage, done, total):
        with closing(sqlite3.connect(kb.path, timeout=0)) as other:
            other.execute("BEGIN EXCLUSIVE")  # fails at once if any lock is held
        stages.append(stage)

    stages = []
    if job == "check":
        kb.check(progress=edit_meanwhile)
    else:
        (kb.pack if job == "pack" else kb.export)(tmp_path / job, progress=edit_meanwhile)
    assert stages
    assert {path.name for path in tmp_path.iterdir()} <= {"kb.sqlite", job}


def test_an_export_is_of_one_state_of_the_file(kb, tmp_path):
    kb.export(tmp_path / "out.jsonl", progress=lambda stage, done, total: done == 1 and kb.add("云栖阁"))
    assert kb.entry("云栖阁")
    assert "云栖阁" not in (tmp_path / "out.jsonl").read_text(encoding="utf-8")


@pytest.mark.parametrize("deploy", [os.replace, shutil.copyfile])
def test_every_thread_of_a_reader_moves_to_a_file_that_replaces_its_own(kb, tmp_path, deploy):
    def view():
        return [(reader.entry(word) is not None, word in reader.cut(word)) for word in ("听雨轩", "云栖阁")]

    with morphdb.open(shutil.copy(kb.path, tmp_path / "next.sqlite")) as newer:
        newer.add("云栖阁")
    kb.add("听雨轩")
    with morphdb.open(kb.path, readonly=True) as reader, ThreadPoolExecutor(1) as pool:
        assert view() == pool.submit(view).result() == [(True, True), (False, False)]
        deploy(newer.path, kb.path)
        time.sleep(2 * open_file.LEASE)
        assert pool.submit(view).result() == view() == [(False, False), (True, True)]
    for _ in range(2):
        with pytest.raises(morphdb.StoreError, match="replaced by another file"):
            kb.add("新词")
    assert kb.entry("云栖阁")


def test_an_edit_under_way_is_told_that_its_file_has_gone(kb, tmp_path):
    with pytest.raises(morphdb.StoreError, match="moved or deleted"), kb.together("a word"):
        kb.add("云栖阁")
        kb.path.rename(tmp_path / "elsewhere.sqlite")


def test_touching_the_file_is_no_replacement(kb):
    kb.add("听雨轩")
    os.utime(kb.path, (1, 1))
    assert kb.add("云栖阁").change


FORK_WHILE_LOADING = """
import os, sys, threading, time, morphdb
from morphdb.store.file import arrays
read, started = arrays.decoded, threading.Event()
arrays.decoded = lambda *given: (started.set(), time.sleep(0.02), read(*given))[2]
kb = morphdb.open(sys.argv[1])
threading.Thread(target=kb.cut, args=["你好"]).start()
started.wait()
if not os.fork():
    kb.add("云栖阁")
    os._exit("云栖阁" not in kb.cut("在云栖阁"))
sys.exit(os.wait()[1] > 0)
"""
FORK_WHILE_CLOSING = """
import gc, os, sys, threading, time, morphdb
kb, closing, closed = morphdb.open(sys.argv[1]), threading.Event(), threading.Event()
class Slow:  # SQLite destroys a function from inside its `close`
    def __call__(self): pass
    def __del__(self): closing.set(), time.sleep(0.2), closed.set()
def work():
    kb.cut("你好")
    connection = kb._store.connection
    connection.create_function("slow", 0, Slow())
    connection.circle = connection if IN_A_CIRCLE else None
def run():
    thread = threading.Thread(target=work)
    thread.start(), thread.join(), gc.collect()
threading.Thread(target=run).start()
closing.wait()
if not os.fork():
    os._exit(not closed.is_set())
sys.exit(os.wait()[1] > 0)
"""
FORK_IN_AN_EDIT = """
import os, sys, morphdb
kb, (closed, has_closed), (saved, has_saved) = morphdb.open(sys.argv[1]), os.pipe(), os.pipe()
with kb.together("the parent's"):
    kb.add("云栖阁")
    if not os.fork():
        unseen = kb.entry("云栖阁") is None
        kb.close()
        os.write(has_closed, b".")
        os.read(saved, 1)
        morphdb.open(sys.argv[1]).add("听雨轩")
        sys.exit(not unseen)
    os.read(closed, 1)
    assert os.path.exists(sys.argv[1] + "-journal")
os.write(has_saved, b".")
sys.exit(os.wait()[1] > 0)
"""


def test_a_child_forked_while_a_thread_loads_a_model_can_work(kb):
    done = python(FORK_WHILE_LOADING, kb.path)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("by_the_collector", [False, True])
def test_a_fork_waits_for_a_connection_that_is_being_closed(kb, by_the_collector):
    done = python(FORK_WHILE_CLOSING.replace("IN_A_CIRCLE", str(by_the_collector)), kb.path)
    assert done.returncode == 0, done.stderr


def test_a_child_forked_in_an_edit_leaves_that_edit_alone_and_can_make_its_own(kb):
    done = python(FORK_IN_AN_EDIT, kb.path)
    assert (done.returncode, done.stderr) == (0, "")
    assert [change.summary for change in kb.log()] == ["add 听雨轩", "the parent's"]


def model_of(kb):
    kb.cut(TEXT)
    vars(model_of).setdefault("seen", []).append(kb._pipeline().tagger)
    return len(set(model_of.seen))


def test_a_pool_loads_the_model_once_for_each_process(kb):
    kb.add("云栖阁")
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.map(model_of, [kb] * 4, chunksize=1) == [1] * 4
        assert pool.map(kb.cut, [TEXT]) == [kb.cut(TEXT)]


def test_closing_one_unpickled_handle_leaves_the_others_open(kb):
    first, second = (pickle.loads(pickle.dumps(kb)) for _ in range(2))
    first.close()
    assert second.cut(TEXT) == kb.cut(TEXT)
    with pytest.raises(morphdb.StoreError, match="closed"):
        first.cut(TEXT)


@pytest.mark.parametrize(
    ("damage", "code"),
    [
        ("UPDATE models SET checksum = 1 WHERE name = 'hmm'", "damaged-model"),
        ("UPDATE entries SET frequency = 'many' WHERE key = '机器'", "wrong-type"),
    ],
)
def test_a_damaged_file_is_reported_and_not_packed(kb, tmp_path, damage, code):
    with closing(sqlite3.connect(kb.path)) as other, other:
        other.execute(damage)
    assert {problem.code for problem in kb.check()} == {code}
    with pytest.raises(morphdb.StoreError, match="not packed"):
        kb.pack(tmp_path / "out.sqlite")
    assert list(tmp_path.iterdir()) == [kb.path]


AS_A_USER = """
import os, sys, morphdb, morphdb.exchange.packing
if os.geteuid() == 0:
    os.setuid(65534)
try:
    morphdb.open(sys.argv[1]).pack(sys.argv[1] + ".packed")
except morphdb.StoreError as error:
    print(error)
"""


@pytest.mark.parametrize(
    ("hot", "message"), [(True, "together with kb.sqlite-journal"), (False, "its folder is read-only; choose another")]
)
def test_a_read_only_folder_is_named_with_the_remedy(kb, hot, message):
    with tempfile.TemporaryDirectory() as folder:  # pytest's own cannot be entered by another user
        path = shutil.copy(kb.path, folder)
        if hot:
            leave_hot_journal(path)
        os.chmod(folder, 0o555)
        done = python(AS_A_USER, path)
    assert message in done.stdout, done.stderr


def test_an_old_sqlite_is_named(kb, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 31, 1))
    with pytest.raises(morphdb.StoreError, match=r"needs SQLite 3\.35"):
        morphdb.open(kb.path)


def test_windows_paths_make_uris_without_a_host():
    assert (
        connection.uri(PureWindowsPath(r"\\server\share\a b.sqlite"), "rw")
        == "file:////server/share/a%20b.sqlite?mode=rw"
    )
    assert connection.uri(PureWindowsPath(r"C:\x\#1?.sqlite"), "ro") == "file:///C:/x/%231%3F.sqlite?mode=ro"


KILLED_JOB = """
import os, signal, sys, morphdb
die = lambda stage, *_: stage == "Copying" or os.kill(os.getpid(), signal.SIGKILL)
morphdb.open(sys.argv[1]).pack(sys.argv[2], progress=die)
"""


def test_the_next_job_clears_what_a_killed_one_left_but_not_what_a_running_one_has(kb, tmp_path):
    before, foreign = content(kb.path), tmp_path / ".film.mp4.0123abcd.partial"
    assert python(KILLED_JOB, kb.path, tmp_path / "killed.sqlite").returncode == -signal.SIGKILL
    assert list(tmp_path.glob(".killed.sqlite.*.partial"))
    foreign.touch()
    (tmp_path / ".out.csv.4567abcd.partial").touch()  # as the first release left it
    with files.new_file(tmp_path / "running.sqlite") as running:
        running.touch()
        kb.export(tmp_path / "out.csv")
    assert {path.name for path in tmp_path.iterdir()} == {"kb.sqlite", "running.sqlite", "out.csv", foreign.name}
    assert content(kb.path) == before


def test_a_lock_that_another_job_has_only_just_made_is_left_to_it(kb, tmp_path):
    young, old = (tmp_path / f".other.sqlite.{number}123abcd.partial-lock" for number in (0, 1))
    young.touch()
    old.touch()
    os.utime(old, (0, 0))
    kb.export(tmp_path / "out.csv")
    assert young.exists() and not old.exists()
