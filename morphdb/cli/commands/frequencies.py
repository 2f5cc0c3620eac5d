from typing import Any

import click

import morphdb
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


@click.command("frequencies", cls=Command)
@corpus_option
@click.option("--keywords", is_flag=True, help="The words that mark it out from the starter's corpus.")
@click.option("--tag", help="Count only the uses with this tag; several between commas.")
@profile_option
@limit_option(50)
@format_option()
def command(keywords: bool, layout: str, **options: Any) -> None:
    """List the words of your texts with their counts, the commonest first.

    With --keywords they are ranked by log-likelihood (G²) against the starter's corpus.

    \b
    morphdb frequencies --corpus notes --tag n,vn
    morphdb frequencies --keywords
    """
    kb = open_kb()
    with progress_bar() as progress:
        found = (kb.keywords if keywords else kb.frequencies)(progress=progress, **options)
    if not found:
        note("No word matches.")
    elif layout == "json":
        for word in found:
            emit(to_json(word))
    else:
        say_table((word.word, word.frequency, *_rates(word)) for word in found)


def _rates(word: morphdb.WordCount | morphdb.Keyword) -> list[str]:
    rate = f"{word.per_million:,.1f} per million"
    if isinstance(word, morphdb.WordCount):
        return [rate]
    return [f"G² {word.keyness:,.1f}", f"{rate}, against {word.reference:,.1f}"]
