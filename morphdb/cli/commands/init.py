import click

import morphdb
from morphdb.cli.common import note, progress_bar


@click.command("init")
@click.argument("file", type=click.Path())
@click.option("--empty", is_flag=True, help="Only tag sets and profiles: no words, corpus or trained models.")
@click.option("--open", "is_open", is_flag=True, help="Only openly licensed sources, so that you may pass it on.")
def command(file: str, empty: bool, is_open: bool) -> None:
    """Create a knowledge file. An existing file is never overwritten.

    \b
    morphdb init my-dictionary.sqlite
    """
    with progress_bar() as progress:
        morphdb.init(file, empty=empty, open=is_open, progress=progress).close()
    note(f"Created {file}. Name it with --db or in MORPHDB_DB.")
