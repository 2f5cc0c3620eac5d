"""Nothing private leaves by default. Each test plants markers, and searches the bytes of what is written."""

import os
import sqlite3
import stat
import zlib
from contextlib import closing, suppress

import pytest
from exchange_helpers import copy_of, dump, take
from helpers import content

import morphdb
from morphdb.curation import review
from morphdb.results.curation import Candidate

TEXTS = {"text": "甲密文", "dropped text": "乙密文", "queued sentence": "丙密文", "trained sentence": "丁密文"}
HISTORY = {
    "author": "marker-author",
    "merged author": "marker-colleague",
    "overwritten note": "marker-note",
    "undone gloss": "marker-undone",
    "gloss that a tie quoted": "marker-quoted",
    "removed sense": "marker-sense",
    "pin": "戊密文",
    "waiting word": "待密词",
    "rejected word": "拒密词",
    "removed word": "删密机",
    "renamed word": "旧密词",
    "reset word": "忘密机",
    "removed stop word": "停密词",
}
MARKERS = TEXTS | HISTORY | {"folder": "marker-folder"}


def found_in(path):
    """Which markers a file holds, also as a model would: compressed, or as code points."""
    data = [path.read_bytes()]
    if data[0].startswith(b"SQLite"):
        with closing(sqlite3.connect(path)) as connection:
            for (blob,) in connection.execute("SELECT data FROM models"):
                with suppress(zlib.error):
                    data.append(zlib.decompress(blob))
    spellings = {name: [marker.encode(code) for code in ("utf-8", "utf-32-le")] for name, marker in MARKERS.items()}
    return {name for name, each in spellings.items() if any(one in part for one in each for part in data)}


def text_file(folder, name, text):
    (path := folder / MARKERS["folder"] / name).parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def texts_of(kb):
    return sorted(line.left + line.word for line in kb.concordance("茶"))


@pytest.fixture(scope="module")
def private(mini_path, tmp_path_factory):
    folder, m = tmp_path_factory.mktemp("private"), MARKERS
    with pytest.MonkeyPatch.context() as patch, copy_of(mini_path, folder) as kb:
        patch.setenv("MORPHDB_AUTHOR", m["merged author"])
        with copy_of(mini_path, folder, "colleague.sqlite") as other:
            other.add("听雨轩")
        patch.setenv("MORPHDB_AUTHOR", m["author"])
        kb.merge(other.path)
        for name in ("removed word", "reset word"):
            kb.add(m[name], gloss="a machine", tag="n", semantic_class=kb.word_classes("机器")[0].code)
        kb.train(["semantics", "compounds", "trees"])
        kb.remove(m["removed word"])
        kb.reset(m["reset word"])
        kb.add(m["renamed word"], gloss="a hall")
        kb.rename(m["renamed word"], "云栖阁")
        kb.add_to_word_list("stop", m["removed stop word"])
        kb.remove_from_word_list("stop", m["removed stop word"])
        kb.remove("学校")
        dropped = text_file(folder, "gone.txt", m["dropped text"])
        kb.add_corpus([text_file(folder, "a/notes.txt", f"{m['text']}茶"), dropped], "notes")
        kb.add_corpus(text_file(folder, "b/notes.txt", "喝茶"), "notes")
        kb.drop_corpus("notes", str(dropped))
        with kb._edit(f"drop {dropped} from the corpus notes") as edit:  # a summary as release 0.2 worded it
            words = (m["waiting word"], m["rejected word"], "观云台")
            review.put(edit, [Candidate(word, "pending", 1, 2, examples=(m["queued sentence"],)) for word in words])
        kb.reject(m["rejected word"])
        kb.accept("观云台")
        take(kb, " ".join(f"{word}/n" for word in m["trained sentence"]), source="sentences")
        kb.define("工厂", gloss="works", note=m["overwritten note"])
        kb.define("工厂", sense=1, note="a note")
        kb.define("阁", gloss=m["gloss that a tie quoted"])
        kb.add("云栖阁", type="NounSfx", segs="云栖_阁")
        kb.tie("云栖阁", "阁", sense=1)
        kb.define("阁", sense=1, gloss="pavilion")
        kb.define("阁", gloss=m["removed sense"])
        kb.define("阁", sense=2, remove=True)
        kb.pin(f"我们 在 {m['pin']}")
        kb.define("机器", gloss=m["undone gloss"])
        kb.undo()
        yield kb


def test_a_backup_is_whole(private, cli, tmp_path):
    path = tmp_path / "out.sqlite"
    foretold = cli("--db", private.path, "backup", path, "--dry-run").out
    assert "can read your texts, the history with its authors, the pins, the review queue" in foretold
    assert cli("--db", private.path, "backup", path)[:2] == (0, foretold)
    assert found_in(path) == MARKERS.keys()
    with morphdb.open(path) as copy:
        assert (content(path), copy.log(None)) == (content(private.path), private.log(None))
    assert "exists already" in cli("backup", path).err


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, set()),
        ({"only": "segment"}, set()),
        ({"mine": True}, set()),
        ({"corpus": True}, {"text", "trained sentence"}),
        ({"history": True}, HISTORY.keys()),
        ({"corpus": True, "history": True}, {*HISTORY, *TEXTS}),
    ],
    ids=["plain", "segment", "mine", "corpus", "history", "both"],
)
def test_a_packed_file_holds_only_what_was_asked_for(private, tmp_path, options, expected):
    foretold = private.pack(path := tmp_path / "out.sqlite", dry_run=True, **options)
    assert not os.listdir(tmp_path)
    assert private.pack(path, **options).account == foretold.account
    assert found_in(path) == expected
    told = {"text": "your texts", "author": "history", "pin": "pins", "waiting word": "review queue"}
    assert {name for name, words in told.items() if words in " ".join(foretold.private)} == told.keys() & expected
    assert ("sentences" in foretold.holds) == ("trained sentence" in expected)


def test_a_packed_file_answers_alike_and_says_what_it_lacks(private, cli, tmp_path):
    printed = cli("--db", private.path, "pack", path := tmp_path / "out.sqlite").out
    for thing in ("your texts", "history", "pins", "review queue", "added and removed"):
        assert thing in printed.partition("Left out:")[2]
    with morphdb.open(path) as packed:
        text = "他们在学校和云栖阁的观云台研究机器"
        assert packed.segment(text) == private.segment(text)
        for word in ("摄影机", "云栖阁", "豆浆机", "学校"):
            assert (packed.analyze(word), packed.entry(word)) == (private.analyze(word), private.entry(word))
        assert packed.parts("云栖阁")[-1].definition.gloss == "pavilion"
        assert packed.check() == []


def test_a_string_that_was_only_ever_declared_no_word_stays_so(empty, tmp_path):
    take(empty, "云栖阁 0\n听雨轩 5\n", format="jieba")
    empty.remove("听雨轩")
    with morphdb.open(empty.pack(tmp_path / "out.sqlite").path) as packed:
        assert [row[0] for row in content(packed.path)["entries"]] == ["云栖阁"]


@pytest.mark.parametrize("options", [{}, {"history": True}, {"mine": True}], ids=str)
def test_merging_a_packed_file_back_takes_only_its_edits(private, tmp_path, options):
    with morphdb.open(private.pack(tmp_path / "out.sqlite", **options).path) as packed:
        packed.define("工厂", sense=1, note="their note")
    with copy_of(private.path, tmp_path) as kb:
        merged = kb.merge(packed.path)
        assert ([each.subject[:2] for each in merged.taken], merged.conflicts) == (["工厂"], ())
        assert (kb.pins(), kb.candidates(state=None)) == (private.pins(), private.candidates(state=None))


def test_a_packed_history_still_undoes(private, tmp_path):
    with morphdb.open(private.pack(tmp_path / "out.sqlite", corpus=True, history=True).path) as packed:
        assert texts_of(packed) == texts_of(private) == ["喝茶", "甲密文茶"]
        while "gone.txt" not in packed.corpora()[0].files:
            packed.undo()
        assert packed.corpora()[0].files == ("gone.txt", "notes.txt", "notes.txt (2)")


@pytest.mark.parametrize("mine", [False, True])
@pytest.mark.parametrize("format", ["csv", "jieba", "cedict", "pleco", "words"])
def test_a_list_holds_no_text_or_path(private, tmp_path, format, mine):
    private.export(path := tmp_path / "out", format=format, mine=mine)
    assert not found_in(path) & {"folder", "text", "dropped text", "queued sentence", "author", "pin"}


def test_the_users_edits_travel_without_sentences_of_their_texts(private, kb, tmp_path):
    private.export(path := tmp_path / "mine.jsonl", mine=True)
    assert not found_in(path) & {*TEXTS, "folder", "waiting word"}
    kb.merge(private.path)
    assert kb.candidates(state="rejected")[0].word == MARKERS["rejected word"]
    assert not found_in(kb.path) & {*TEXTS, "folder", "waiting word"}
    with copy_of(private.path, tmp_path) as again:
        again.import_file(path), again.merge(path), again.merge(kb.path)
        assert again.candidates(state=None) == private.candidates(state=None)


def test_a_whole_dump_has_the_texts_without_their_paths(private, empty, tmp_path):
    private.export(path := tmp_path / "all.jsonl")
    assert found_in(path) & {"folder", "text"} == {"text"}
    empty.import_file(path)
    assert texts_of(empty) == texts_of(private)
    with copy_of(private.path, tmp_path) as again:
        again.import_file(path)
        assert again.corpora() == private.corpora()


def test_texts_of_one_name_from_two_dumps_stay_two(empty, empty_path, tmp_path):
    for number, text in enumerate(("喝茶", "买茶", "喝茶")):
        with copy_of(empty_path, tmp_path, f"{number}.sqlite") as other:
            other.add_corpus(text_file(tmp_path, f"{number}/notes.txt", text), "notes")
            take(empty, dump(other))
    assert texts_of(empty) == ["买茶", "喝茶"]


def mode_of(path):
    return stat.S_IMODE(path.stat().st_mode)


@pytest.mark.parametrize("job", ["pack", "backup", "export"])
@pytest.mark.parametrize(
    ("source", "replaced", "expected"),
    [(0o600, None, 0o600), (0o640, 0o644, 0o640), (0o644, 0o600, 0o600), (0o444, None, 0o644), (0o666, None, 0o644)],
)
def test_a_written_file_is_no_more_open_than_its_source(empty, tmp_path, job, source, replaced, expected):
    path, seen = tmp_path / "out.jsonl", set()
    empty.path.chmod(source)
    if replaced:
        path.touch()
        path.chmod(replaced)
    usual = os.umask(0o022)
    try:
        getattr(empty, job)(
            path,
            progress=lambda *_: seen.update(map(mode_of, tmp_path.glob(".out*.partial"))),
            **({} if job == "export" else {"overwrite": True}),
        )
    finally:
        os.umask(usual)
    assert {mode_of(path)} == seen == {expected}


@pytest.mark.skipif(os.geteuid() != 0, reason="only root may give a file to any group")
def test_what_one_group_may_read_is_not_opened_to_another(empty, tmp_path):
    os.chown(empty.path, -1, os.getegid() + 1)
    empty.path.chmod(0o640)
    empty.backup(path := tmp_path / "out.sqlite")
    assert mode_of(path) == 0o600
