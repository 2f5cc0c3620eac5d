from typing import Any

import click

from morphdb.cli.common import Command, dry_run_option, note_change, open_kb


@click.command("add", cls=Command)
@click.argument("word")
@click.option("--tag", help="PKU part of speech; several between commas, the main one first.")
@click.option("--category", help="CKIP category; several between commas.")
@click.option("--frequency", type=int)
@click.option("--pinyin", help="With tone marks or numbers.")
@click.option("--gloss")
@click.option("--force/--no-force", default=None, help="Always cut it whole, whatever the text around it.")
@dry_run_option
def command(word: str, **fields: Any) -> None:
    """Add a word, or change the given fields of its entry.

    \b
    morphdb add 云栖阁 --tag nz
    """
    note_change(open_kb().add(word, **fields).change, fields["dry_run"])
