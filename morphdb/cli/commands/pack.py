from typing import Any, get_args

import click

from morphdb.cli.common import Command, note, open_kb, progress_bar, say
from morphdb.results.choices import PackPurpose


@click.command("pack", cls=Command)
@click.argument("out", type=click.Path())
@click.option("--corpus/--no-corpus", default=True, help="Keep your texts, and the sentences that `train` needs.")
@click.option("--history/--no-history", default=True, help="Keep the log of changes, which `undo` needs.")
@click.option("--only", type=click.Choice(get_args(PackPurpose)), help="Write a small read-only file for just this.")
@click.option("--force", "overwrite", is_flag=True, help="Replace OUT if it exists.")
def command(out: str, **options: Any) -> None:
    """Write one compact file to ship, and print the terms of the sources in it.

    \b
    morphdb pack release.sqlite --no-corpus --no-history
    morphdb pack small.sqlite --only segment
    """
    kb = open_kb()
    with progress_bar() as progress:
        packed = kb.pack(out, progress=progress, **options)
    for source in packed.sources:
        if source.kind != "user":
            say(f"{source.name}: {source.terms or 'no terms recorded; check that you may pass it on'}")
            if source.credit:
                say(f"  {source.credit}")
    say(packed.sharing)
    note(f"Wrote {packed.path} ({packed.size / 1e6:.1f} MB).")
