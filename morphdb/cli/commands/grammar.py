from typing import get_args

import click

from morphdb.cli.common import Group, emit, format_option, note_change, open_kb, say_table, to_json
from morphdb.results.choices import GrammarTable

_table = click.argument("table", type=click.Choice(get_args(GrammarTable)))


@click.group("grammar", cls=Group)
def command() -> None:
    """List and edit the relations and patterns by which Chinese words are analysed.

    \b
    morphdb grammar list reduplications
    """


@command.command("list")
@_table
@format_option()
def list_(table: GrammarTable, layout: str) -> None:
    """List the rows of a table, in the order in which they are tried.

    \b
    morphdb grammar list relations
    """
    rows = open_kb().grammar(table)
    if layout == "json":
        for row in rows:
            emit(to_json(row))
    elif rows:
        say_table(
            [("name", *rows[0].fields, "source"), *((row.name, *row.fields.values(), row.source) for row in rows)]
        )


@command.command("set")
@_table
@click.argument("name")
@click.argument("fields", nargs=-1, required=True, metavar="FIELD=VALUE...")
def set_(table: GrammarTable, name: str, fields: tuple[str, ...]) -> None:
    """Change fields of a row, or add a row. Rows with a lower `rank` are tried first.

    relations: `head` is first or last. `first` and `last` are the kinds that the outer morphemes may be: noun, active,
    stative, other or same. `endings` mark the relation in a verb, for the paper's method.

    quantities: `expression` is regular, with a group for each morpheme. `tags` has a category for each group, and
    `category` is the word's.

    reduplications: in NAME, a letter is any character and + a cut. `base` is the word that is repeated. `noun`,
    `active` and `stative` give the word's category by the kind of its base; = keeps the base's.

    tag-categories: `categories` are those that a word with this PKU tag may have, the usual one first.

    \b
    morphdb grammar set reduplications A+来+A+去 base=A noun=VH active=VA stative=VH
    morphdb grammar set tag-categories nz categories='Na Nb'
    """
    if wrong := [item for item in fields if "=" not in item]:
        raise click.BadParameter(f"{wrong[0]} is not FIELD=VALUE")
    note_change(open_kb().set_grammar(table, name, dict(item.split("=", 1) for item in fields)))


@command.command()
@_table
@click.argument("name")
def remove(table: GrammarTable, name: str) -> None:
    """Remove a row. It stays removed after an upgrade.

    Removing a reduplication also turns off the word-formation rule that names it.

    \b
    morphdb grammar remove quantities weekday
    """
    note_change(open_kb().remove_grammar(table, name))
