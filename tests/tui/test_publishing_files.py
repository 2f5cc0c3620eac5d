"""Every file that the UI writes is accounted for first, in the command line's words."""

import zipfile

import pytest
from tui_user import in_event_loop, using

import morphdb


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (path := tmp_path / "out").mkdir()
    monkeypatch.chdir(path)
    return path


def shows(user, printed):
    """Whether the dialog has each labelled line, however it is wrapped."""
    region = user.app.screen.query_one("#outcome")
    shown = "".join("".join(line.plain.split()) for line in region.sheet.laid_out(region.size.width))
    lines = [
        line.replace(": ", "", 1).replace("--restricted", "“Restricted”")
        for line in printed.splitlines()
        if ": " in line
    ]
    return len(lines) > 2 and shown == "".join("".join(lines).split())


@pytest.mark.parametrize(
    ("ticked", "flags"),
    [
        ({}, []),
        ({"mine": True}, ["--mine"]),
        ({"only": True}, ["--only", "segment"]),
        ({"corpus": True, "history": True}, ["--corpus", "--history"]),
    ],
)
@in_event_loop
async def test_packing(kb, cli, folder, ticked, flags):
    kb.define("云栖阁", gloss="a hall")
    printed = cli("pack", folder.parent / "cli.sqlite", *flags).out
    async with using(kb, "K", size=(80, 24)) as user:
        await user.submit(file="out.sqlite", **ticked)
        assert "Write out.sqlite?" in user.screen and "be passed on" in user.screen and not list(folder.iterdir())
        assert shows(user, printed)
        await user.press("ctrl+s")
        assert user.messages[-1].startswith("Wrote out.sqlite")
    with morphdb.open("out.sqlite", readonly=True) as packed:
        assert packed.only_segments == ("only" in ticked)
        assert packed.only_segments or bool(packed.log()) == ("history" in ticked)
        assert packed.only_segments or bool(packed.entry("学校")) != ("mine" in ticked)


@in_event_loop
async def test_the_open_starter_is_accounted_for_without_building_it(empty, folder):
    async with using(empty, "O") as user:
        await user.search("open")
        await user.press("enter", "ctrl+s")
        assert "the open starter, with your edits" in user.screen and "cc-cedict" in user.screen
        await user.press("enter")
        assert user.field("open").editor.value and not list(folder.iterdir())


@in_event_loop
async def test_an_existing_file_is_replaced_only_on_a_yes(kb, folder):
    kb.add("云栖阁")
    (file := folder / "whole.sqlite").write_text("precious")
    async with using(kb, "Y") as user:
        await user.submit(file=file.name)
        assert "whole.sqlite exists, and will be replaced" in user.screen and "the history with its" in user.screen
        await user.press("enter")
        assert user.field("file").editor.value == file.name and file.read_text() == "precious"
        await user.press("ctrl+s", "ctrl+s")
    with morphdb.open(file) as copy:
        assert copy.log() == kb.log()


@in_event_loop
async def test_a_file_that_appears_during_the_question_is_kept(kb, folder):
    async with using(kb, "E") as user:
        await user.submit(file="[b]tea.html", query="机器")
        assert "Write [b]tea.html?" in user.screen
        (file := folder / "[b]tea.html").write_text("precious")
        await user.press("ctrl+s")
        assert "appeared meanwhile" in user.screen and file.read_text() == "precious"


@in_event_loop
async def test_what_cannot_be_written_is_said_in_the_form(kb):
    async with using(kb, "K") as user:
        await user.submit(file="nowhere/out.sqlite")
        assert "folder does not exist" in user.screen
        await user.submit(file=kb.path)
        assert "itself" in user.screen
        await user.submit(file="out.sqlite", mine=True, history=True)
        assert "takes no “Corpus”" in user.screen


@pytest.mark.parametrize(
    ("kind", "format"), [("web", "html"), ("lift", "lift"), ("yomitan", "yomitan"), ("anki", "anki")]
)
@in_event_loop
async def test_publishing(kb, cli, folder, kind, format):
    kb.define("云栖阁", gloss="a teahouse")
    kb.define("观云台", gloss="a terrace")
    printed = cli("export", folder.parent / "cli", "--format", format, "--mine", "--query", "gloss:teahouse").err
    async with using(kb, "O") as user:
        await user.search(kind)
        await user.press("enter")
        await user.submit(title="Words for tea", query="gloss:teahouse")
        assert "1 entry" in user.screen and not list(folder.iterdir())
        assert shows(user, printed)
        await user.press("ctrl+s")
    (file,) = folder.iterdir()
    written = file.read_bytes()
    if format == "yomitan":
        with zipfile.ZipFile(file) as archive:
            written = b"".join(map(archive.read, archive.namelist()))
    assert b"Words for tea" in written and b"a teahouse" in written and b"a terrace" not in written


@in_event_loop
async def test_the_account_names_a_restricted_source_that_is_drawn_on(kb, folder):
    (bought := folder.parent / "bought.u8").write_text("雲棲閣 云栖阁 [yun2 qi1 ge2] /a hall/\n", encoding="utf-8")
    kb.import_file(bought, source="bought", sharing="restricted")
    async with using(kb, "O", "enter") as user:
        await user.submit(query="云栖阁", mine=False)
        assert "0 entries" in user.screen and "May be passed on" in user.screen
        await user.press("escape")
        await user.submit(restricted=True)
        assert "1 entry" in user.screen and "May not be passed on without permission for bought" in user.screen
