import click

from morphdb.cli.common import Command, dry_run_option, note, note_change, open_kb, progress_bar


@click.command("upgrade", cls=Command)
@click.option("--force", is_flag=True, help="Go on even if the models learned from far more text than the file has.")
@dry_run_option
def command(force: bool, dry_run: bool) -> None:
    """Bring the installed starter's sources and models into the file. All that is yours stays.

    It takes as long as `init` and is one change, so `undo` takes it back. Pins that it breaks are listed.

    \b
    morphdb --db my-dictionary.sqlite upgrade
    """
    kb = open_kb()
    with progress_bar() as progress:
        upgraded = kb.upgrade(force=force, dry_run=dry_run, progress=progress)
    if upgraded.change is None:
        note("The file has the installed starter already.")
    else:
        note_change(upgraded.change, dry_run)
    for remark in upgraded.notes:
        note(remark)
