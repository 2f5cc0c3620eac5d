import sys
from io import BufferedIOBase
from pathlib import Path
from typing import Any, cast

import click

from morphdb.cli.common import (
    Group,
    dry_run_option,
    emit,
    encoding_option,
    format_option,
    limit_option,
    note,
    note_change,
    open_kb,
    progress_bar,
    say_table,
    to_json,
)
from morphdb.errors import NotFoundError


@click.group("corpus", cls=Group)
def command() -> None:
    """Keep your own texts in the file, for `concordance`, `frequencies`, `discover` and examples.

    \b
    morphdb corpus add notes.txt --name notes
    """


@command.command()
@click.argument("files", nargs=-1, required=True, type=click.Path(allow_dash=True), metavar="FILE...")
@click.option("--name", help="The corpus to add to or create. For one file, by default its name.")
@encoding_option
@dry_run_option
def add(files: tuple[str, ...], name: str | None, **options: Any) -> None:
    """Store plain text files; - is standard input. A file that the corpus has under the same path is replaced.

    \b
    morphdb corpus add chapter1.txt chapter2.txt --name novel
    """
    if name is None and (len(files) > 1 or files == ("-",)):
        raise click.UsageError("name the corpus with --name")
    sources = [cast(BufferedIOBase, sys.stdin.buffer) if file == "-" else file for file in files]
    kb = open_kb()
    with progress_bar() as progress:
        change = kb.add_corpus(sources, Path(files[0]).stem if name is None else name, progress=progress, **options)
    note_change(change, options["dry_run"])


@command.command("list")
@click.argument("name", required=False)
@limit_option()
@format_option()
def list_(name: str | None, limit: int | None, layout: str) -> None:
    """List the corpora with their sizes, or the files of one.

    \b
    morphdb corpus list
    """
    found = [each for each in open_kb().corpora() if name in (None, each.name)][:limit]
    if name is not None and not found:
        raise NotFoundError(f"there is no corpus {name}; `morphdb corpus list` shows them")
    if not found:
        note("There is no corpus yet; `morphdb corpus add FILE --name NAME` stores one.")
    elif layout == "json":
        for each in found:
            emit(to_json(each))
    elif name is not None:
        say_table([file] for file in found[0].files[:limit])
    else:
        say_table(
            (name, f"{len(files):,} file{'s' * (len(files) > 1)}", f"{size:,} characters")
            for name, files, size in found
        )


@command.command()
@click.argument("name")
@click.argument("file", required=False)
@dry_run_option
def drop(name: str, file: str | None, dry_run: bool) -> None:
    """Remove a corpus, or one FILE of it.

    \b
    morphdb corpus drop notes
    """
    note_change(open_kb().drop_corpus(name, file, dry_run=dry_run), dry_run)
