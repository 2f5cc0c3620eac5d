import click

from morphdb.cli.common import Command, emit, format_option, open_kb, say, say_table, to_json


@click.command("info", cls=Command)
@format_option()
def command(layout: str) -> None:
    """Describe the knowledge file: its tables, and its sources with their terms.

    \b
    morphdb info
    """
    info = open_kb().info()
    if layout == "json":
        return emit(to_json(info._asdict() | {"needs_upgrade": info.needs_upgrade, "sharing": info.sharing}))
    kernels = "compiled" if info.compiled else "slow (not compiled); install again with a C compiler present"
    say_table(
        [
            ("file", info.path + (" (read-only)" if info.readonly else "")),
            ("size", f"{info.size / 1e6:.1f} MB"),
            ("format", info.format),
            (
                "starter",
                "older than the installed one; `morphdb upgrade` renews it" if info.needs_upgrade else "current",
            ),
            ("kernels", kernels),
            ("sharing", info.sharing),
        ]
    )
    say()
    say_table((table, f"{count:>9,}") for table, count in sorted(info.rows.items()))
    for source in info.sources:
        say()
        say(
            f"{source.name} ({source.version or source.kind})"
            + (f": {source.entries:,} entries" * bool(source.entries))
        )
        for label, text in (("credit", source.credit), ("terms", source.terms)):
            if text:
                say(f"  {label}: {text}")
