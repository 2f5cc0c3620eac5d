import click

from morphdb.cli.common import Command, dry_run_option, open_kb, progress_bar, report_copy


@click.command("backup", cls=Command)
@click.argument("out", type=click.Path())
@click.option("--force", "overwrite", is_flag=True, help="Replace OUT if it exists.")
@dry_run_option
def command(out: str, overwrite: bool, dry_run: bool) -> None:
    """Write a whole copy for yourself, with your texts and history.

    \b
    morphdb backup tea-backup.sqlite
    """
    kb = open_kb()
    with progress_bar() as progress:
        copy = kb.backup(out, overwrite=overwrite, dry_run=dry_run, progress=progress)
    report_copy(copy, dry_run)
