from typing import Any

import click

from morphdb.cli.common import Command, dry_run_option, note_change, open_kb


@click.command("tie", cls=Command)
@click.argument("word", nargs=-1, required=True)
@click.argument("part")
@click.option("--pinyin", help="The reading of the part's headword.")
@click.option("--traditional", help="The Traditional spelling of the part's headword.")
@click.option("--headword", type=int, help="The id of the part's headword, as in `show --format json`.")
@click.option("--sense", type=int, help="The number of the definition that the part has in these words.")
@click.option("--at", type=int, help="Where the word has the part twice: the character at which it starts, from 1.")
@click.option("--exclude", is_flag=True, help="It is no morpheme in these words; they leave its family.")
@click.option("--remove", is_flag=True, help="Take your correction back.")
@dry_run_option
def command(word: tuple[str, ...], part: str, **options: Any) -> None:
    """Say which headword, and which definition, a part of some words is.

    A pattern stands for its matches in the part's family. Guesses for other words learn from your ties at once.

    \b
    morphdb tie 银行 行 --pinyin hang2 --sense 2
    morphdb tie 穿越机 '*直升机' 机 --sense 2
    morphdb tie --sense 3 banker -- -er
    """
    note_change(open_kb().tie(word, part, **options), options["dry_run"])
