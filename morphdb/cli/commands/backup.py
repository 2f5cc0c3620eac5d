import click

from morphdb.cli.common import Command, note, open_kb, progress_bar


@click.command("backup", cls=Command)
@click.argument("out", type=click.Path())
@click.option("--force", "overwrite", is_flag=True, help="Replace OUT if it exists.")
def command(out: str, overwrite: bool) -> None:
    """Write a whole copy for yourself, with your texts and history.

    \b
    morphdb backup tea-backup.sqlite
    """
    kb = open_kb()
    with progress_bar() as progress:
        copy = kb.backup(out, overwrite=overwrite, progress=progress)
    note(f"Wrote {copy.path} ({copy.size / 1e6:.1f} MB).")
