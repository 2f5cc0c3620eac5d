import click

from morphdb.cli.common import Command, dry_run_option, note, open_kb


@click.command("compact", cls=Command)
@click.option("--keep-changes", type=click.IntRange(min=0), metavar="N", help="Drop all but the newest N changes.")
@dry_run_option
def command(keep_changes: int | None, dry_run: bool) -> None:
    """Make the file smaller, in place.

    A change that is dropped can no longer be listed, undone or reverted, but what it did stays.

    \b
    morphdb compact --keep-changes 1000
    """
    done = open_kb().compact(keep_changes, dry_run=dry_run)
    dropped, sizes = f"{done.dropped:,} of {done.dropped + done.kept:,} changes", f"{done.size_before / 1e6:.1f} MB to"
    if dry_run:
        note(f"Would drop {dropped}, and go from {sizes} at most {done.size / 1e6:.1f} MB.")
    else:
        note(f"Dropped {dropped}, and went from {sizes} {done.size / 1e6:.1f} MB.")
    if keep_changes is None and done.kept:
        note("The history takes room too; --keep-changes drops its older part.")
