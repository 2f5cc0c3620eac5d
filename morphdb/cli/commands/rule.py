import click

from morphdb.cli.common import Group, emit, format_option, limit_option, note, note_change, open_kb, say_table, to_json


@click.group("rule", cls=Group)
def command() -> None:
    """List and edit categorical rules: how likely a word of a category is to be made of certain morphemes.

    \b
    morphdb rule list --category VHC
    morphdb rule add Na VA+Na 0.5
    """


@command.command("list")
@click.argument("containing", default="")
@click.option("--category", metavar="TAG", help="Only the rules that make this category.")
@limit_option()
@format_option()
def list_(containing: str, category: str | None, limit: int | None, layout: str) -> None:
    """List rules with P(parts | category), the most probable first.

    \b
    morphdb rule list VC+Na -n 5
    """
    rules = open_kb().categorical_rules(containing, limit, category=category)
    if not rules:
        note("No rule matches.")
    elif layout == "json":
        for rule in rules:
            emit(to_json(rule))
    else:
        rows = [(rule.category, rule.parts, f"{rule.probability:.4f}", rule.source) for rule in rules]
        say_table([("category", "parts", "probability", "source"), *rows])


@command.command("add")
@click.argument("category")
@click.argument("parts")
@click.argument("probability", type=float)
def add(category: str, parts: str, probability: float) -> None:
    """Set the PROBABILITY that a word of CATEGORY is made of PARTS.

    \b
    morphdb rule add Na VA+Na 0.5
    """
    note_change(open_kb().add_categorical_rule(category, parts, probability))


@command.command("remove")
@click.argument("category")
@click.argument("parts")
def remove(category: str, parts: str) -> None:
    """Rule out that a word of CATEGORY is made of PARTS. Training does not bring the rule back.

    \b
    morphdb rule remove Na Na+Na
    """
    note_change(open_kb().remove_categorical_rule(category, parts))


@command.command("associations")
@click.argument("morpheme")
def associations(morpheme: str) -> None:
    """Show what a morpheme at either end of a word says of its category, as mutual information.

    \b
    morphdb rule associations 展
    """
    found = open_kb().associations(morpheme)
    rows = [(position, name, f"{value:.2f}") for position, each in found.items() for name, value in each.items()]
    if rows:
        say_table([("position", "category", "strength"), *rows])
    else:
        note(f"{morpheme} has no associations.")
