import click

from morphdb.cli.common import Command, encoding_option, open_kb, say_table


@click.command("evaluate", cls=Command)
@click.argument("gold", type=click.Path())
@click.option("--profile", help="The segmentation standard.")
@click.option("--method", default="perceptron", show_default=True)
@encoding_option
def command(gold: str, profile: str | None, method: str, encoding: str | None) -> None:
    """Score against a gold file of words between spaces, or of word/tag.

    \b
    morphdb evaluate gold.txt --profile pku
    """
    score = open_kb().evaluate_segmentation(gold, profile, method=method, encoding=encoding)
    say_table((name, round(value, 2)) for name, value in score._asdict().items() if value is not None)
