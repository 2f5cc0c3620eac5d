import click

from morphdb.cli.commands.diff import show
from morphdb.cli.common import Command, dry_run_option, format_option, note, note_change, open_kb, progress_bar
from morphdb.results.choices import Side


@click.command("merge", cls=Command)
@click.argument("other", type=click.Path())
@click.option("--prefer", type=click.Choice(["mine", "theirs"]), help="Settle every conflict this way.")
@click.option("--skip", multiple=True, metavar="WORD", help="Decline their edits to this word. Repeatable.")
@format_option()
@dry_run_option
def command(other: str, prefer: Side | None, skip: tuple[str, ...], layout: str, dry_run: bool) -> int:
    """Take the edits of another knowledge file or dump, as one change.

    Conflicts are listed and stay as you have them; the exit status is then 1, unless --prefer settles them.
    An edit that --skip declines is a conflict in later merges, in either direction.

    \b
    morphdb merge colleague.sqlite --dry-run
    morphdb merge colleague.sqlite --skip 云栖阁
    """
    kb = open_kb()
    with progress_bar() as progress:
        merged = kb.merge(other, prefer=prefer, skip=skip, dry_run=dry_run, progress=progress)
    declined = [each._replace(state="declined") for each in merged.declined]
    show((*merged.taken, *declined, *merged.conflicts), layout)
    for text in merged.notes:
        note(text)
    note_change(merged.change, dry_run)
    if merged.conflicts:
        count = "1 conflict" if len(merged.conflicts) == 1 else f"{len(merged.conflicts):,} conflicts"
        open_ones = "left as you have it; merge again with --prefer mine or --prefer theirs"
        note(f"{count}, {f'settled as {prefer}' if prefer else open_ones}.")
    return int(bool(merged.conflicts) and not prefer)
