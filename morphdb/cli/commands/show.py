import click

from morphdb.cli.common import Command, emit, open_kb, say_table, to_json


@click.command("show", cls=Command)
@click.argument("word")
@click.option("--format", "layout", type=click.Choice(["table", "json"]), default="table", show_default=True)
def command(word: str, layout: str) -> None:
    """Print everything known about a word. Exits 1 if it has no entry.

    \b
    morphdb show 攝影
    """
    entry = open_kb().show(word)
    if layout == "json":
        return emit(to_json(entry))
    say_table((name, " ".join(value) if isinstance(value, tuple) else value) for name, value in entry._asdict().items())
