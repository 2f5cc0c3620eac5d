import click

from morphdb.cli.common import (
    Command,
    emit,
    format_option,
    note,
    note_change,
    open_kb,
    profile_option,
    say,
    say_table,
    to_json,
)


@click.command("pin", cls=Command)
@click.argument("text", nargs=-1)
@profile_option
@click.option("--whole", is_flag=True, help="TEXT is one word.")
@click.option("--analysis", is_flag=True, help="Pin the analysis of a word, not the segmentation of a text.")
@click.option("--category", help="The CKIP category that the analysis must give.")
@click.option("--relation", help="The relation that the analysis must give.")
@click.option("--class", "semantic_class", help="The Cilin class that the analysis must give, or one above it.")
@click.option("--list", "listing", is_flag=True, help="List the pins: all, or those that hold TEXT.")
@click.option("--remove", is_flag=True, help="Remove the pins of TEXT.")
@format_option()
def command(
    text: tuple[str, ...],
    profile: str | None,
    whole: bool,
    analysis: bool,
    listing: bool,
    remove: bool,
    layout: str,
    **fields: str | None,
) -> None:
    """Record a known-right segmentation or analysis, so that you hear when an edit breaks it.

    Put spaces between words, or + between morphemes. Without either, today's answer is pinned.

    \b
    morphdb pin 商品 和 服务
    morphdb pin 攝影+展 --category Na
    morphdb pin --list
    """
    line = " ".join(text)
    if text and text[0] in ("list", "remove"):
        raise click.UsageError(f"did you mean --{text[0]}?")
    if listing or not (text or remove):
        return _list(line, layout)
    kb = open_kb()
    if remove:
        return note_change(kb.unpin(line, kind="analysis" if analysis else None, profile=profile))
    if analysis or any(fields.values()) or (not whole and all(map(str.isalpha, line.split("+"))) and "+" in line):
        if profile:
            raise click.UsageError("an analysis has no --profile")
        pinned = kb.pin_analysis(line, [line] if whole else None, **fields)
    else:
        pinned = kb.pin(line, [line] if whole else None, profile=profile)
    say(pinned.pin.answer)
    note_change(pinned.change)
    if pinned.found:
        note(f"It does not hold yet, and `morphdb check` fails until it does. Today: {pinned.found}")


def _list(containing: str, layout: str) -> None:
    pins = open_kb().pins(containing, limit=None)
    if not pins:
        note("No pin matches." if containing else "There are no pins; `morphdb pin --help` says how to make one.")
    elif layout == "json":
        for pin in pins:
            emit(to_json(pin))
    else:
        say_table((pin.kind, pin.profile, pin.answer) for pin in pins)
