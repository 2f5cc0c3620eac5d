import os
from typing import Any

import click

from morphdb.cli.common import (
    Command,
    corpus_option,
    emit,
    format_option,
    limit_option,
    note,
    open_kb,
    profile_option,
    progress_bar,
    say_table,
    to_json,
)
from morphdb.text.display import printable


@click.command("concordance", cls=Command)
@click.argument("pattern", nargs=-1)
@corpus_option
@click.option("--tag", help="Only where it has this tag; several between commas.")
@click.option("--sort", type=click.Choice(["left", "right"]), help="By the context on this side.")
@click.option("--width", type=click.IntRange(0, 1000), default=15, show_default=True, help="Characters on each side.")
@profile_option
@limit_option(50)
@format_option()
def command(pattern: tuple[str, ...], limit: int, layout: str, **options: Any) -> None:
    """Show a word in its contexts in your texts, aligned, and in either script.

    PATTERN is a word, a wildcard, a tag, or both. The texts are cut by the lexicon as it is now.

    \b
    morphdb concordance 茶 --corpus notes --sort right
    morphdb concordance '*机' tag:n
    """
    from rich.cells import cell_len

    kb = open_kb()
    with progress_bar() as progress:
        found = kb.concordance(" ".join(pattern), limit=limit + 1, progress=progress, **options)
    lines = found[:limit]
    if layout == "json":
        for line in lines:
            emit(to_json(line))
    elif lines:
        lefts = [_one_line(line.left) for line in lines]
        widest = max(map(cell_len, lefts))
        say_table(
            (" " * (widest - cell_len(left)) + left, word, _one_line(right), f"{os.path.basename(file)}:{number}")
            for left, (word, _, right, _, _, file, number) in zip(lefts, lines, strict=True)
        )
    if not found:
        note("No word of the texts matches. To find it inside longer words too, put * around it.")
    elif len(found) > limit:
        note(f"These are the first {limit:,}; raise --limit for more.")


def _one_line(text: str) -> str:
    """The text as it will be printed, so that its width can be measured."""
    return printable(" ".join(text.split()))
