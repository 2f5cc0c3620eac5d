import click

from morphdb.cli.common import Command, emit, format_option, limit_option, note, open_kb, say_table, to_json
from morphdb.text.display import shortened

_GLOSS_WIDTH = 50


@click.command("family", cls=Command)
@click.argument("morpheme")
@click.option("--pinyin", help="Only the words in which it has this reading.")
@click.option("--sense", type=int, help="Only the words that you have tied to this definition; see `tie`.")
@limit_option(50)
@format_option()
def command(morpheme: str, pinyin: str | None, sense: int | None, limit: int, layout: str) -> None:
    """List the words that are built with a morpheme, the commonest first.

    Each row has the word, its reading, the morpheme's position and relation in it, and a gloss.

    \b
    morphdb family 行 --pinyin hang2
    morphdb family happy
    """
    found = open_kb().relatives(morpheme, pinyin=pinyin, sense=sense, limit=limit + 1)
    if layout == "json":
        for each in found[:limit]:
            emit(to_json(each))
    else:
        say_table(
            (each.word, each.pinyin, each.position, each.relation, shortened(each.gloss, _GLOSS_WIDTH))
            for each in found[:limit]
        )
    if not found:
        note(f"No listed word is built with {morpheme}.")
    elif len(found) > limit:
        note(f"These are the first {limit}; raise --limit for more.")
