from typing import Any, get_args

import click

from morphdb.cli.common import Command, dry_run_option, open_kb, progress_bar, report_copy
from morphdb.results.choices import PackPurpose


@click.command("pack", cls=Command)
@click.argument("out", type=click.Path())
@click.option("--corpus/--no-corpus", help="Put in your texts, and the sentences that `train` needs.")
@click.option("--history/--no-history", help="Put in the changes, their authors, the pins and the review queue.")
@click.option("--mine", is_flag=True, help="Write a small dictionary of the words that you have worked on.")
@click.option("--open", is_flag=True, help="Put your work on the open starter, which anyone may pass on.")
@click.option("--only", type=click.Choice(get_args(PackPurpose)), help="Write a small read-only file for just this.")
@click.option("--force", "overwrite", is_flag=True, help="Replace OUT if it exists.")
@dry_run_option
def command(out: str, **options: Any) -> None:
    """Write a copy for others, without what is private, and say what it holds and who may have it.

    \b
    morphdb pack release.sqlite
    morphdb pack dictionary.sqlite --mine
    morphdb pack public.sqlite --open
    morphdb pack small.sqlite --only segment
    """
    kb = open_kb()
    with progress_bar() as progress:
        packed = kb.pack(out, progress=progress, **options)
    report_copy(packed, options["dry_run"])
