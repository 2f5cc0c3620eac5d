"""The fields of a word, as the options of `add`, `define`, `edit` and `review`."""

from collections.abc import Callable
from typing import Any, TypeVar

import click

F = TypeVar("F", bound=Callable[..., Any])

_OPTIONS = {
    "tag": click.option(
        "--tag", help="PKU part of speech, or a tag of yours; several between commas, the main one first."
    ),
    "category": click.option("--category", help="CKIP category; several between commas."),
    "frequency": click.option("--frequency", type=int),
    "class": click.option("--class", "semantic_class", help="Cilin class, such as Bo01."),
    "type": click.option("--type", metavar="RULE", help="The word-formation rule that builds it; see `profile rules`."),
    "segs": click.option("--segs", help="Its parts, joined by _."),
    "relation": click.option("--relation", metavar="NAME", help="Between its parts; see `grammar list relations`."),
    "pinyin": click.option("--pinyin", help="With tone marks or numbers."),
    "gloss": click.option("--gloss"),
    "force": click.option("--force/--no-force", default=None, help="Always cut it whole, whatever the text around it."),
    "apart": click.option("--apart/--no-apart", default=None, help="Keep its entry, but never cut it whole."),
}


def _pairs(_: click.Context, parameter: click.Parameter, given: tuple[str, ...]) -> list[tuple[str, str]]:
    if any("=" not in each for each in given):
        raise click.BadParameter(f"write it as {parameter.metavar}")
    return [(name, value) for name, _, value in (each.partition("=") for each in given)]


field_option = click.option(
    "--field",
    "fields",
    multiple=True,
    metavar="NAME=VALUE",
    callback=lambda *given: dict(_pairs(*given)),
    help="A field of your own.",
)
link_option = click.option(
    "--link",
    "links",
    multiple=True,
    metavar="KIND=WORD",
    callback=_pairs,
    help="Add a link: synonym, antonym, variant, see or classifier. KIND= takes the earlier ones away.",
)


def word_options(*left_out: str) -> Callable[[F], F]:
    def decorate(command: F) -> F:
        for name, option in reversed(_OPTIONS.items()):
            command = command if name in left_out else option(command)
        return command

    return decorate
