"""The manual says what the product does: its examples run, and its generated pages are current."""

import doctest
import inspect
import os
import pkgutil
import re
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import click
import pytest

import morphdb
from morphdb.cli import reference
from morphdb.cli.main import cli as root
from morphdb.store.schema import metadata

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M)


def pages_with(language):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if blocks(page, language)], ids=lambda page: page.name
    )


@pages_with("console")
def test_command_examples_print_what_they_show(page, own_starter, tmp_path):
    """The commands of a page run in order on one file. In their output, ... stands for anything."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"MORPHDB_DB": str(own_starter.path), "PATH": path}
    for example in re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.M)[1:]:
        command, _, shown = example.partition("\n")
        done = subprocess.run(command, shell=True, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, f"{command}: {done.stderr}"
        pattern = ".*".join(map(re.escape, shown.strip().split("...")))
        assert re.fullmatch(pattern, done.stdout.strip(), re.S), f"{command} printed:\n{done.stdout}"


@pages_with("pycon")
def test_python_examples_return_what_they_show(page, own_starter, monkeypatch):
    monkeypatch.setenv("MORPHDB_DB", str(own_starter.path))
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, None, 0)
    results = doctest.DocTestRunner().run(examples)
    assert results.attempted
    assert not results.failed


@pages_with("sql")
def test_sql_examples_find_rows(page, kb):
    kb.add("云栖阁", tag="nz", gloss="a teahouse")
    with closing(sqlite3.connect(kb.path)) as connection:
        connection.execute("INSERT INTO categories VALUES ('飞机', 'pku', 'peoples-daily', 'n', 1)")
        for query in blocks(page, "sql"):
            assert connection.execute(query).fetchall(), query


@pytest.mark.parametrize("name", reference.PAGES)
def test_generated_pages_are_current(name):
    assert (ROOT / "docs" / name).read_text(encoding="utf-8") == reference.PAGES[name](), "run `make docs`"


def test_every_command_has_an_example_in_its_help():
    context = click.Context(root)
    for name in root.list_commands(context):
        command = root.get_command(context, name)
        for each in [command, *getattr(command, "commands", {}).values()]:
            assert re.search(rf"morphdb (--db \S+ )?{name}", each.help or ""), f"{name} {each.name}"


def test_every_public_method_is_documented():
    methods = inspect.getmembers(morphdb.KnowledgeBase, inspect.isfunction)
    assert [name for name, method in methods if not name.startswith("_") and not method.__doc__] == []


def test_the_schema_page_names_every_table():
    page = (ROOT / "docs/schema.md").read_text(encoding="utf-8")
    assert [table for table in metadata.tables if f"`{table}`" not in page] == []


def test_links_lead_somewhere_and_the_readme_lists_every_page():
    for page in PAGES:
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


def test_links_to_sections_find_their_headings():
    def anchors(page):
        headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)
        return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}

    lost = [
        f"{page.name}: {target}#{anchor}"
        for page in PAGES
        for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#([^)]+)\)", page.read_text(encoding="utf-8"))
        if anchor not in anchors(page.parent / target if target else page)
    ]
    assert lost == []


def test_the_code_that_the_papers_page_names_exists():
    names = re.findall(r"`(\w+(?:\.\w+)+)`", (ROOT / "docs/papers.md").read_text(encoding="utf-8"))
    assert names
    for name in names:
        # A compiled kernel hides its C methods from Python, so those are looked for in its source.
        if kernel := re.fullmatch(r"(\w+)\.kernels\.(\w+)\.(\w+)\.(\w+)", name):
            package, module, class_name, method = kernel.groups()
            source = (ROOT / "morphdb" / package / "kernels" / f"{module}.py").read_text(encoding="utf-8")
            assert re.search(rf"^class {class_name}\b.*^    def {method}\(", source, re.S | re.M), name
        else:
            pkgutil.resolve_name(f"morphdb.{name}")
