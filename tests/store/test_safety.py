"""Nothing is ever lost: crashes, full disks, several writers, and files that are not what they claim."""

import os
import resource
import shutil
import signal
import sqlite3
import subprocess
import sys
import zlib
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from io import BytesIO

import pytest
from helpers import content
from hypothesis import given, settings
from hypothesis import strategies as st

import morphdb
from morphdb.store.file import arrays, palette

KILLED_IN_TRAINING = """
import os, signal, sys, morphdb
def die(stage, done, total):
    if stage == "Training the tagger":  # the new segmenter has been written by now
        os.kill(os.getpid(), signal.SIGKILL)
kb = morphdb.open(sys.argv[1])
kb._store.query("PRAGMA cache_spill=1")  # so that the file itself is half rewritten
kb._store.query("PRAGMA cache_size=1")
kb.train(["tagging"], progress=die)
"""
WRITER = """
import sys, morphdb
with morphdb.open(sys.argv[1]) as kb:
    for letter in "甲乙丙丁戊己庚辛":
        kb.add(f"云{sys.argv[2]}{letter}阁", tag="nz")
"""


def run_sql(path, *statements):
    with closing(sqlite3.connect(path)) as connection, connection:
        for statement in statements:
            connection.execute(*([statement] if isinstance(statement, str) else statement))


def test_a_killed_training_leaves_the_old_models(kb):
    kb.add("云栖阁")
    run_sql(kb.path, "DELETE FROM sentences WHERE id % 3 = 0")
    before, original = content(kb.path), kb.path.read_bytes()
    assert subprocess.run([sys.executable, "-c", KILLED_IN_TRAINING, kb.path]).returncode == -signal.SIGKILL
    assert kb.path.read_bytes() != original
    with morphdb.open(kb.path, readonly=True) as reopened:
        assert "云栖阁" in reopened.cut("我们在云栖阁喝茶")
    assert content(kb.path) == before


def test_training_is_one_change_that_undo_takes_back(kb):
    run_sql(kb.path, "DELETE FROM sentences WHERE id % 3 = 0")
    before = content(kb.path)
    assert kb.train(["tagging"]) is not None
    assert content(kb.path)["models"] != before["models"]
    kb.undo()
    assert content(kb.path) == before


def test_a_full_disk_is_named_and_loses_nothing(kb):
    def limit_file_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

    kb.add("云栖阁")
    before, size = content(kb.path), kb.path.stat().st_size
    command = [sys.executable, "-m", "morphdb", "--db", kb.path, "add", "听雨轩", "--gloss", "雨" * 9000]
    done = subprocess.run(command, preexec_fn=limit_file_size, capture_output=True, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "disk is full" in done.stderr
    assert content(kb.path) == before
    assert kb.add("听雨轩").change


def test_six_writers_at_once_while_a_reader_segments(kb):
    writers = [subprocess.Popen([sys.executable, "-c", WRITER, kb.path, name]) for name in "子丑寅卯辰巳"]
    while any(writer.poll() is None for writer in writers):
        assert kb.cut("我们在学校喝茶") == ["我们", "在", "学校", "喝", "茶"]
    assert [writer.returncode for writer in writers] == [0] * 6
    words = [entry.form for entry in kb.search("source:user", limit=100)]
    assert len(words) == len(kb.log(100)) == 48
    assert all(word in kb.cut(f"在{word}喝茶") for word in words)


def test_threads_share_one_handle(kb):
    def work(name):
        for letter in "甲乙丙丁戊":
            word = f"云{name}{letter}阁"
            kb.add(f"听{name}{letter}轩", dry_run=True)
            kb.add(word, tag="nz")
            assert (word, "nz") in [(token.text, token.pos) for token in kb.segment(f"我们在{word}喝茶" * 50)]
            assert f"听{name}{letter}轩" not in kb.cut(f"听{name}{letter}轩")

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(work, "子丑寅卯辰巳"))
    assert len(kb.log(100)) == 30


def test_an_open_edit_is_seen_only_by_its_own_thread(kb):
    text = "我们在云栖阁喝茶"
    with ThreadPoolExecutor(1) as pool, kb.together("two words") as group:
        kb.add("云栖阁")
        with pytest.raises(morphdb.InputError):
            kb.add("听雨轩", tag="nope")
        assert "云栖阁" in kb.cut(text)
        assert "云栖阁" not in pool.submit(kb.cut, text).result()
    assert kb.log() == [group.change]
    assert "云栖阁" in kb.cut(text)
    assert kb.entry("听雨轩") is None


def foreign(path):
    path.unlink()
    run_sql(path, "CREATE TABLE entries (key)")


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda path: os.truncate(path, path.stat().st_size // 2), "damaged or truncated"),
        (lambda path: os.truncate(path, path.stat().st_size - 100), "damaged or truncated"),
        (lambda path: os.truncate(path, 0), "not a morphdb"),
        (lambda path: path.write_text("云栖阁 3 nz\n" * 100), "not a morphdb"),
        (foreign, "not a morphdb"),
        (lambda path: run_sql(path, "UPDATE alembic_version SET version_num = '9999'"), "newer morphdb"),
        (lambda path: run_sql(path, "CREATE TRIGGER t AFTER INSERT ON entries BEGIN SELECT 1; END"), "triggers"),
    ],
)
def test_a_wrong_file_is_refused_by_name_and_untouched(kb, damage, message):
    kb.close()
    damage(kb.path)
    before = kb.path.read_bytes()
    with pytest.raises(morphdb.StoreError, match=message) as caught:
        morphdb.open(kb.path)
    assert str(kb.path) in str(caught.value)
    assert kb.path.read_bytes() == before
    assert list(kb.path.parent.iterdir()) == [kb.path]


def rewrite_model(path, name, part, change):
    """Changes an array and its checksum, as someone who meant harm would."""
    with closing(sqlite3.connect(path)) as connection:
        query = "SELECT type, data FROM models WHERE name = ? AND part = ?"
        stored, data = connection.execute(query, (name, part)).fetchone()
    if (code := arrays.item_type(stored)) != stored:
        data = palette.decoded(BytesIO(data).read, len(data), arrays.allocate).tobytes()
    data = change(data)
    update = "UPDATE models SET type = ?, data = ?, checksum = ? WHERE name = ? AND part = ?"
    run_sql(path, (update, (code, data, zlib.crc32(data), name, part)))


def halved(data):
    return data[: len(data) // 16 * 8]


def saturated(data):
    return b"\x7f" * len(data)


@pytest.mark.parametrize(
    ("name", "part", "change"),
    [
        ("text", "fold", halved),
        ("text", "fold", saturated),
        ("text", "classes", saturated),
        ("cutter", "ids", halved),
        ("cutter", "ids", saturated),
        ("cutter", "weights", halved),
        ("cutter", "weights", lambda data: data[:-3]),
        ("cutter", "lexicon", saturated),
        ("cutter", "lexicon", lambda data: b""),
        ("cutter", "lexicon", lambda data: b"\xff" * 8 + data[8:]),
        ("pos", "weights", halved),
        ("pos", "offsets", saturated),
        ("pos", "choices", saturated),
        ("pos", "words", lambda data: data[:-8]),
        ("pos", "words", lambda data: b"\xff" * 8 + data[8:]),
        ("pos", "tags", lambda data: b"n"),
        ("hmm", "trigrams", saturated),
        ("hmm", "emitted", saturated),
        ("hmm", "unseen", halved),
    ],
)
def test_a_model_with_wrong_shapes_or_indexes_is_refused_by_name(kb, name, part, change):
    rewrite_model(kb.path, name, part, change)
    before = kb.path.read_bytes()
    with pytest.raises(morphdb.StoreError, match=f"the {name} model in .* is damaged"):
        kb.segment("我们在学校喝茶", method="hmm" if name == "hmm" else "perceptron")
    assert kb.path.read_bytes() == before


def test_training_repairs_a_damaged_model(kb):
    run_sql(kb.path, "UPDATE models SET data = zeroblob(length(data)) WHERE name = 'cutter'")
    with pytest.raises(morphdb.StoreError, match=r"checksum.*morphdb train"):
        kb.cut("喝茶")
    kb.train(["tagging"])
    assert kb.cut("我们在学校") == ["我们", "在", "学校"]


def test_a_forged_history_cannot_run_sql(kb):
    kb.add("云栖阁")
    run_sql(kb.path, "UPDATE change_steps SET table_name = 'entries; DROP TABLE entries'")
    with pytest.raises(morphdb.StoreError, match=r"history .* is damaged"):
        kb.undo()
    assert kb.entry("云栖阁")


def test_files_are_opened_without_trusting_their_schema(kb):
    assert kb._store.connection.value("PRAGMA trusted_schema") == 0


WORDS = st.sampled_from(["云栖阁", "雲棲閣", "机器", "高速公路", "a'\"b", "茶"])
EDITS = st.one_of(
    st.tuples(st.just("add"), WORDS, st.fixed_dictionaries({}, optional={
        "tag": st.sampled_from(["n", "nz,v", ""]),
        "category": st.sampled_from(["Na", "VC"]),
        "frequency": st.integers(0, 10**15),
        "gloss": st.text(max_size=5),
        "semantic_class": st.sampled_from(["Bo01", "Br12", ""]),
        "force": st.booleans(),
    })),
    st.tuples(st.sampled_from(["remove", "reset"]), WORDS, st.just({})),
    st.tuples(st.just("rename"), WORDS, st.fixed_dictionaries({"new": WORDS})),
    st.tuples(st.just("revert"), st.integers(1, 4), st.just({})),
    st.tuples(st.just("add_tag"), st.just("mine"), st.just({"like": "n"})),
    st.tuples(st.just("add_categorical_rule"), st.just("Na"), st.fixed_dictionaries({
        "parts": st.just("VC+Na"), "probability": st.floats(1e-300, 1),
    })),
    st.tuples(st.just("add_sense"), st.just("机"), st.fixed_dictionaries({"code": st.sampled_from(["Bo01", "Br12"])})),
    st.tuples(st.just("remove_class"), st.sampled_from(["Bo22", "Br12"]), st.just({})),
    st.tuples(st.just("copy_profile"), st.just("ud"), st.just({"new_name": "mine"})),
    st.tuples(st.just("delete_profile"), st.just("mine"), st.just({})),
)  # fmt: skip


@pytest.fixture(scope="module")
def original(mini_path):
    return content(mini_path)


@settings(max_examples=12)
@given(edits=st.lists(EDITS, min_size=3, max_size=12))
def test_any_edits_undone_restore_the_content_and_redone_repeat_it(mini_path, original, tmp_path_factory, edits):
    path = shutil.copyfile(mini_path, tmp_path_factory.mktemp("undo") / "kb.sqlite")
    with morphdb.open(path) as kb:
        for method, argument, options in edits:
            with suppress(morphdb.InputError, morphdb.NotFoundError):
                getattr(kb, method)(argument, **options)
        edited, changes = content(path), kb.log(100)
        for _ in changes:
            kb.undo()
        assert content(path) == original
        for _ in changes:
            kb.redo()
        assert content(path) == edited
    path.unlink()
