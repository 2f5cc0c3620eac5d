import click

import morphdb
from morphdb.cli.common import Command, emit, format_option, limit_option, open_kb, say_table, to_json


@click.command("log", cls=Command)
@click.argument("word", required=False)
@click.option("--author", help="Only this person's changes.")
@limit_option(20)
@format_option()
def command(word: str | None, author: str | None, limit: int, layout: str) -> None:
    """List the changes, the newest first: all, or those to WORD.

    A change's author is $MORPHDB_AUTHOR, else the login name. With WORD or --author, the changes
    that were merged from other files are listed too, under the number of their merge.

    \b
    morphdb log -n 5
    """
    changes = open_kb().log(limit, word=word, author=author)
    if layout == "json":
        for change in changes:
            emit(to_json(change))
    else:
        say_table((c.id, c.time, c.author, c.summary + _marks(c)) for c in changes)


def _marks(change: morphdb.Change) -> str:
    return "  (merged)" * change.merged + "  (undone)" * (change.state != "done")
