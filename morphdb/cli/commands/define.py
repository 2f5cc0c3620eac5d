from typing import Any

import click

from morphdb.cli.common import Command, dry_run_option, open_kb, report_edit
from morphdb.cli.word_options import field_option, link_option


@click.command("define", cls=Command)
@click.argument("word")
@click.option("--pinyin", help="The headword's reading, with tone marks or numbers.")
@click.option("--traditional", help="The headword's Traditional spelling.")
@click.option(
    "--headword", type=int, help="A headword's id, as in `show --format json`; the two above then correct it."
)
@click.option("--sense", type=int, help="The number of the definition to change; else one is added.")
@click.option("--gloss")
@click.option("--tag", help="PKU part of speech: evidence for the tagger, where `add --tag` is an order.")
@click.option("--category", help="CKIP category.")
@click.option("--class", "semantic_class", help="Cilin class, such as Bo01.")
@click.option("--use", multiple=True, help="free, bound, prefix, infix or suffix; several between commas.")
@click.option("--label", "labels", multiple=True, help="Such as coll. or Tw; repeat it for several.")
@click.option("--example", "examples", multiple=True, help="Repeat it for several.")
@click.option("--note")
@field_option
@link_option
@click.option("--move-to", type=int, help="Give the definition this number.")
@click.option("--merge-into", type=int, help="Make it one with the definition of this number, ties and all.")
@click.option("--usual", is_flag=True, help="Put the headword first.")
@click.option("--remove", is_flag=True, help="Remove the definition; without --sense, the whole headword.")
@dry_run_option
def command(word: str, use: tuple[str, ...], links: list[tuple[str, str]], **options: Any) -> None:
    """Add a definition to a headword, or change one.

    The spelling and --pinyin choose the headword, or create it and the word. An empty value clears a field.

    \b
    morphdb define 冷萃 --pinyin "leng3 cui4" --gloss "to brew cold" --tag v
    morphdb define 冷萃 --sense 1 --example 冷萃一夜 --field register=trade
    morphdb define 搭子 --gloss "a partner for one activity" --use suffix --link synonym=伙伴
    """
    options |= {name: options[name] or None for name in ("labels", "examples")}
    by_kind = {kind: [target for each, target in links if each == kind] for kind, _ in links}
    report_edit(
        open_kb().define(word, use=",".join(use) if use else None, links=by_kind, **options), options["dry_run"]
    )
