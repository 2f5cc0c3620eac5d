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
    """Change fields of a row, or add a row.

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

    \b
    morphdb grammar remove quantities weekday
    """
    note_change(open_kb().remove_grammar(table, name))
