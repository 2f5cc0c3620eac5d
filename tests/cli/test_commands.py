"""The command line as a whole: files, exit codes, pipes, signals and start-up."""

import json
import os
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

import morphdb

MORPHDB = [sys.executable, "-m", "morphdb"]


def test_db_can_stand_before_or_after_the_command_and_beats_the_environment(cli, empty):
    assert cli("--db", empty.path, "add", "云栖阁").status == 0
    assert cli("show", "云栖阁", "--db", empty.path).status == 0
    assert cli("show", "云栖阁").status == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--db", "no-such.sqlite", "segment", "你好"], "morphdb init"),
        (["--db", __file__, "segment", "你好"], "not a morphdb knowledge base"),
        (["add", "云栖阁", "--tag", "nope"], "nope is not a PKU tag"),
        (["segment", "-i", "no-such.txt"], "no-such.txt"),
        (["segment", "\udcff"], "not valid text"),
        (["show", "云栖阁"], "has no entry"),
        (["undo"], "nothing to undo"),
        (["pack", "no-such-folder/out.sqlite"], "folder does not exist"),
        (["init", __file__], "exists already"),
    ],
)
def test_bad_input_gets_one_line_and_status_1(cli, kb, arguments, message):
    status, out, err = cli(*arguments)
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert message in err
    assert kb.log() == []


@pytest.mark.parametrize(
    "arguments", [["frobnicate"], ["add"], ["segment", "--format", "nope"], ["segment", "茶", "-i", "x"]]
)
def test_wrong_usage_is_status_2(cli, arguments):
    assert cli(*arguments).status == 2


def test_an_edit_its_log_and_its_undoing(cli):
    cli(
        "add",
        "云栖阁",
        "--tag",
        "nz",
        "--pinyin",
        "yun2 qi1 ge2",
        "--class",
        "Dm05",
        "--type",
        "NounSfx",
        "--segs",
        "云栖_阁",
    )
    assert "云栖阁/nz" in cli("segment", "--format", "pos", "我们在云栖阁喝茶").out
    shown = cli("show", "雲棲閣").out
    assert all(fact in shown for fact in ("yún qī gé", "Dm05", "NounSfx 雲棲_閣", "add 云栖阁"))
    assert json.loads(cli("show", "云栖阁", "--format", "json").out)["entry"]["tags"] == ["nz"]
    assert cli("search", "yunqi").out.startswith("云栖阁")
    cli("undo")
    assert cli("log").out.rstrip().endswith("(undone)")
    cli("redo")
    assert json.loads(cli("log", "--format", "json").out)["state"] == "done"


def test_show_lists_an_english_words_family(cli):
    assert "walked" in cli("show", "walking").out


def test_markup_and_escape_codes_are_printed_as_text(cli):
    cli("add", "[bold]茶\x1b[2J", "--gloss", "\x1b]0;title\x07\x9b1m")
    for command in (
        ["search", "source:user"],
        ["search", "source:user", "--format", "json"],
        ["log"],
        ["show", "[bold]茶\x1b[2J"],
    ):
        out = cli(*command).out
        assert "[bold]茶" in out
        assert not set(out) & set("\x1b\x07\x9b")


def test_info_gives_the_terms_of_each_source(cli):
    assert "CC BY-SA 4.0" in cli("info").out
    assert json.loads(cli("info", "--format", "json").out)["rows"]["sentences"] == 14 * 12


def test_version_and_completion(cli):
    assert cli("--version").out == f"morphdb {morphdb.__version__}\n"
    assert "_MORPHDB_COMPLETE" in cli("completion", "fish").out
    asked = {"_MORPHDB_COMPLETE": "bash_complete", "COMP_WORDS": "morphdb seg", "COMP_CWORD": "1"}
    assert subprocess.run(MORPHDB, env=os.environ | asked, capture_output=True).stdout == b"plain,segment\n"


def test_without_a_terminal_or_a_command_it_prints_analyses(starter_path):
    done = subprocess.run([*MORPHDB, "--db", starter_path], stdin=subprocess.DEVNULL, capture_output=True, text=True)
    assert done.returncode == 0
    assert "尚未/d" in done.stdout


def test_each_input_line_gets_one_output_line_in_any_locale(kb):
    environment = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    text = "\ufeff我们在学校\r\n\r\n喝茶".encode()
    done = subprocess.run([*MORPHDB, "--db", kb.path, "segment"], input=text, capture_output=True, env=environment)
    assert done.stdout.decode() == "我们 在 学校\n\n喝 茶\n"


def test_jobs_keep_the_order_of_lines(cli, tmp_path):
    source = tmp_path / "text.txt"
    source.write_text("".join(f"我们在学校喝茶{number}\n\n" for number in range(60_000)), encoding="utf-8")
    assert cli("segment", "-i", source, "--jobs", 2).out == cli("segment", "-i", source).out


def start_segmenting(kb, tmp_path):
    source = tmp_path / "text.txt"
    source.write_text("我们在学校喝茶\n" * 100_000, encoding="utf-8")
    process = subprocess.Popen(
        [*MORPHDB, "--db", kb.path, "segment", "-i", source],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # A shell's background job ignores SIGINT, and its children would inherit that.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert process.stdout.readline()
    return process


def test_a_closed_pipe_ends_quietly(kb, tmp_path):
    with start_segmenting(kb, tmp_path) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


def test_ctrl_c_gives_no_traceback(kb, tmp_path):
    with start_segmenting(kb, tmp_path) as process:
        process.send_signal(signal.SIGINT)
        assert process.communicate()[1].strip() == b"morphdb: interrupted"
    assert process.returncode == 130


def test_segmenting_imports_none_of_the_heavy_libraries(kb):
    code = "import sys; from morphdb.cli.main import run; run(sys.argv[1:]); print(*sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", code, "--db", kb.path, "segment", "喝茶"], capture_output=True, text=True
    )
    assert done.stdout.startswith("喝 茶\n")
    assert not {"numpy", "sqlalchemy", "alembic", "textual", "rich", "opencc"} & set(done.stdout.split())


def test_the_default_file_is_built_on_first_use(monkeypatch, mini_ingredients):
    monkeypatch.delenv("MORPHDB_DB")
    monkeypatch.setattr("morphdb.starter.ingredients.installed", lambda only_open: mini_ingredients)
    stages = []
    with morphdb.open(progress=lambda stage, *_: stages.append(stage)) as kb:
        assert kb.path == morphdb.default_path()
        assert kb.cut("我们在学校") == ["我们", "在", "学校"]
    assert "Training the segmenter" in stages


def test_removing_a_word_without_an_entry_says_so(cli):
    assert "has no entry" in cli("remove", "云栖阁").err
    assert "has no entry" not in cli("remove", "机器").err


def test_a_workers_error_is_one_line_too(cli, tmp_path):
    source = tmp_path / "saved.xml"
    source.write_text("<Sentence>\n", encoding="utf-8")
    alone, shared = (cli("segment", "--from", "xml", "-i", source, "--jobs", jobs) for jobs in (1, 2))
    assert alone.status == 1
    assert shared == alone


def test_the_tags_of_definitions_follow_those_of_the_word(cli):
    cli("define", "冷萃", "--gloss", "to brew cold", "--tag", "v")
    assert cli("search", "冷萃").out.split()[:2] == ["冷萃", "v"]
    cli("add", "冷萃", "--tag", "n")
    assert "n v" in cli("search", "冷萃").out
    assert ["PKU", "tags", "n", "v"] in [line.split() for line in cli("show", "冷萃").out.splitlines()]


@pytest.mark.parametrize(
    "arguments",
    [
        *(["search", "云栖阁", "--format", format] for format in ("table", "json", "csv", "tsv")),
        *(["export", "-", "--mine", "--format", format] for format in ("csv", "tsv", "jsonl", "cedict", "pleco")),
        ["show", "云栖阁"],
        ["segment", "--set", "\x1b]0;tea"],
    ],
    ids=" ".join,
)
def test_a_terminal_is_shown_an_escape_code_as_text(kb, arguments):
    pty = pytest.importorskip("pty")
    kb.add("云栖阁", pinyin="yun2 qi1 ge2", gloss="a \x1b]0;tea pavilion")
    screen, terminal = pty.openpty()
    subprocess.run([*MORPHDB, "--db", kb.path, *arguments], stdout=terminal, stderr=terminal)
    os.close(terminal)
    shown = b""
    with suppress(OSError):  # Linux ends a closed terminal with an error
        while more := os.read(screen, 1 << 16):
            shown += more
    os.close(screen)
    assert b"]0;tea" in shown
    assert b"\x1b]0;tea" not in shown
