from collections.abc import Iterable

import click

from morphdb.cli.common import Command, emit, format_option, note, open_kb, say_table, to_json
from morphdb.results.exchange import Difference

_MARKS = {"theirs": "+", "mine": "-", "conflict": "!", "declined": "x"}


@click.command("diff", cls=Command)
@click.argument("other", type=click.Path())
@format_option()
def command(other: str, layout: str) -> None:
    """Compare your edits with those in another knowledge file or dump.

    + marks their edit, which `merge` would take; - your edit, which they lack; ! a conflict.

    \b
    morphdb diff colleague.sqlite
    """
    differences = open_kb().diff(other)
    show(differences, layout)
    if not differences:
        note("The edits are the same.")


def show(differences: Iterable[Difference], layout: str) -> None:
    if layout == "json":
        for difference in differences:
            emit(to_json(difference))
    else:
        say_table((_MARKS[each.state], each.subject, each.table, _sides(each)) for each in differences)


def _sides(difference: Difference) -> str:
    said = {"mine": difference.mine, "theirs": difference.theirs}
    # An empty value on the side that made the edit means a deletion.
    edited = "theirs" if difference.state == "declined" else difference.state
    sides = [f"{side}: {text or 'deleted'}" for side, text in said.items() if text or side == edited]
    return " | ".join(sides if difference.state in said else [difference.state, *sides])
