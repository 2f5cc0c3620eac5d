import click

from morphdb.cli.common import Command, emit, note, open_kb, say_table, to_json

_GLOSS_WIDTH = 70


@click.command("search", cls=Command)
@click.argument("pattern", nargs=-1)
@click.option("--tag", help="Only words with this PKU tag or CKIP category.")
@click.option("--class", "code", help="Only words in this Cilin class.")
@click.option("--source", help="Only words of this source; your own are `user`.")
@click.option("-n", "--limit", type=click.IntRange(min=1), default=50, show_default=True)
@click.option("--format", "layout", type=click.Choice(["table", "json"]), default="table", show_default=True)
def command(
    pattern: tuple[str, ...], tag: str | None, code: str | None, source: str | None, limit: int, layout: str
) -> None:
    """Find entries by form, wildcard, pinyin or gloss.

    In the pattern, tag:, class:, source:, pinyin: and gloss: narrow the search.

    \b
    morphdb search '*機' tag:n
    morphdb search sheying
    """
    filters = [f"{name}:{value}" for name, value in (("tag", tag), ("class", code), ("source", source)) if value]
    found = open_kb().search(" ".join([*pattern, *filters]), limit + 1)
    if layout == "json":
        for entry in found[:limit]:
            emit(to_json(entry))
    else:
        say_table(
            (entry.form, (entry.pinyin or "").partition(";")[0], " ".join(entry.tags[:3]), _short(entry.gloss or ""))
            for entry in found[:limit]
        )
    if not found:
        note("No entry matches.")
    elif len(found) > limit:
        note(f"These are the first {limit}; raise --limit for more.")


def _short(gloss: str) -> str:
    return gloss if len(gloss) <= _GLOSS_WIDTH else gloss[: _GLOSS_WIDTH - 1] + "…"
