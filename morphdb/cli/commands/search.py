from typing import get_args

import click

from morphdb.cli.common import Command, emit, limit_option, note, open_kb, output_file, say_table, to_json
from morphdb.results.choices import SearchOrder
from morphdb.text.display import shortened

_GLOSS_WIDTH = 70
_SHOWN = 50  # rows in a table or JSON, unless more are asked for


@click.command("search", cls=Command)
@click.argument("pattern", nargs=-1)
@click.option("--tag", help="Only words with this PKU tag or CKIP category.")
@click.option("--category", help="Only words of this CKIP category.")
@click.option("--class", "code", help="Only words in this Cilin class.")
@click.option("--source", help="Only words of this source; your own are `user`.")
@click.option("--label", help="Only words with a definition that has this label, such as Tw.")
@click.option("--field", metavar="NAME[=VALUE]", help="Only words with this field of yours.")
@click.option("--relation", help="Only words whose parts are related so, such as verb-object.")
@click.option("--length", metavar="RANGE", help="In characters: 2, 2-4 or >4.")
@click.option("--frequency", metavar="RANGE", help="Per million words: 10 (or more), 1-10 or <1.")
@click.option("--sort", type=click.Choice(get_args(SearchOrder)), default="closeness", show_default=True)
@click.option("--reverse", is_flag=True, help="Sort the other way.")
@limit_option(help=f"The most to give; else {_SHOWN}, or all for a file.")
@click.option("--format", "layout", type=click.Choice(["table", "json", "csv", "tsv", "xlsx"]))
@click.option("-o", "--output", type=click.Path(), help="Write the results to this .csv, .tsv or .xlsx file.")
@click.option("--force", is_flag=True, help="Replace that file if it exists.")
def command(
    pattern: tuple[str, ...],
    sort: SearchOrder,
    reverse: bool,
    limit: int | None,
    layout: str | None,
    output: str | None,
    force: bool,
    **filters: str | None,
) -> None:
    """Find entries by form, wildcard, pinyin or gloss.

    Each filter can also stand in the pattern, as in tag:n or length:2-4; so can pinyin: and gloss:.

    \b
    morphdb search '*機' tag:n
    morphdb search hang2
    morphdb search label:Tw --sort pinyin --output taiwan.xlsx
    """
    filters["class"] = filters.pop("code")
    query = " ".join([*pattern, *(f'{name}:"{value}"' for name, value in filters.items() if value)])
    kb = open_kb()
    if output or layout in ("csv", "tsv", "xlsx"):
        if layout in ("table", "json"):
            raise click.UsageError("--output takes a .csv, .tsv or .xlsx file")
        with output_file(output or None, layout) as file:
            done = kb.export_search(file, query, limit, format=layout, sort=sort, reverse=reverse, force=force)  # type: ignore[arg-type]
        return note(f"Wrote {done.rows:,} {'entry' if done.rows == 1 else 'entries'} as {done.format}.")
    limit = limit or _SHOWN
    found = kb.search(query, limit + 1, sort=sort, reverse=reverse)
    rows = [(entry, kb.frequency(entry.key)) for entry in found[:limit]]
    if layout == "json":
        for entry, frequency in rows:
            emit(to_json(entry._asdict() | {"per_million": frequency and frequency.per_million}))
    else:
        say_table(
            (
                entry.form,
                shortened(entry.pinyin, 24),
                " ".join(kb.word_tags(entry.key)[:3]),
                shortened(entry.gloss, _GLOSS_WIDTH),
                frequency and frequency.short,
            )
            for entry, frequency in rows
        )
    if not found:
        note("No entry matches.")
    elif len(found) > limit:
        note(f"These are the first {limit}; raise --limit for more.")
