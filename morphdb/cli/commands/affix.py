from typing import Any

import click

from morphdb.cli.common import Group, emit, format_option, limit_option, note, note_change, open_kb, say_table, to_json

_POSITIONS = click.Choice(["prefix", "infix", "suffix", "root"])
_HYPHENS_ALLOWED = {"ignore_unknown_options": True, "help_option_names": ["--help"]}  # or -ish would hold -h
_english_option = click.option("--english", is_flag=True, help="English affixes; implied by Latin letters.")
_position_option = click.option("--position", type=_POSITIONS, help="Else a hyphen says it: 非-, -得-, -機.")


@click.group("affix", cls=Group)
def command() -> None:
    """List and edit prefixes, infixes and suffixes, Chinese or English.

    \b
    morphdb affix list --position suffix
    morphdb affix add 控 --position suffix --category Na --makes Na
    """


@command.command("list")
@click.argument("containing", default="")
@click.option("--position", type=_POSITIONS, help="Roots, the other morphemes, are listed only when asked for.")
@_english_option
@limit_option()
@format_option()
def list_(containing: str, position: Any, english: bool, limit: int | None, layout: str) -> None:
    """List affixes, the most productive first.

    \b
    morphdb affix list 機
    morphdb affix list --english -n 20
    """
    kb, containing = open_kb(), containing.strip("-")
    header: tuple[str, ...]
    rows: list[tuple[object, ...]]
    if english or _is_english(containing):
        header = ("affix", "position", "kind", "score", "words", "source")
        records: list[object] = [*(learned := kb.english_affixes(containing, limit, position=position))]
        rows = [(a.form, a.position, a.kind, a.score, a.count, a.source) for a in learned]
    else:
        header = ("affix", "position", "categories", "makes", "corpus words", "source", "senses")
        records = [*(found := kb.affixes(containing, limit, position=position))]
        rows = [
            (
                a.form,
                a.position,
                " ".join(a.categories),
                a.makes,
                a.productivity,
                a.source,
                " ".join(map(str, a.senses)),
            )
            for a in found
        ]
    if not rows:
        note("No affix matches.")
    elif layout == "json":
        for record in records:
            emit(to_json(record))
    else:
        say_table([header, *rows])


@command.command("add", context_settings=_HYPHENS_ALLOWED)
@click.argument("form")
@_position_option
@click.option("--category", help="Chinese: its CKIP categories as a morpheme, between commas, the main one first.")
@click.option("--makes", metavar="TAG", help="Chinese: the category of the words that it forms.")
@click.option("--kind", help="English: inflectional or derivational.")
@_english_option
def add(form: str, position: Any, category: str | None, makes: str | None, kind: Any, english: bool) -> None:
    """Add an affix, or replace what is known of it. The next analysis cuts words at it.

    A Chinese affix joins the word list for what it makes, such as noun-suffix; see `profile words`.

    \b
    morphdb affix add 控 --position suffix --category Na --makes Na
    morphdb affix add cyber-
    """
    form, position = _placed(form, position)
    if english or _is_english(form):
        if category or makes:
            raise click.UsageError("--category and --makes are for Chinese affixes")
        note_change(open_kb().add_english_affix(form, position, kind))
    elif kind or category is None:
        raise click.UsageError("a Chinese affix takes --category, such as Na, and no --kind")
    else:
        note_change(open_kb().add_affix(form, position, category, makes))


@command.command("remove", context_settings=_HYPHENS_ALLOWED)
@click.argument("form")
@_position_option
@_english_option
def remove(form: str, position: Any, english: bool) -> None:
    """Remove an affix. It stays removed after training and importing.

    \b
    morphdb affix remove 展 --position suffix
    """
    form, position = _placed(form, position)
    kb = open_kb()
    note_change((kb.remove_english_affix if english or _is_english(form) else kb.remove_affix)(form, position))


def _is_english(form: str) -> bool:
    return form.isascii() and any(map(str.isalpha, form))


def _placed(form: str, position: Any) -> tuple[str, Any]:
    """The affix without its hyphens, and its position."""
    hyphens = {(False, True): "prefix", (True, True): "infix", (True, False): "suffix"}
    position = position or hyphens.get((form.startswith("-"), form.endswith("-")))
    if position is None:
        raise click.UsageError(f"give --position, or write {form}- for a prefix and -{form} for a suffix")
    return form.strip("-"), position
