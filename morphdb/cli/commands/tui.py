import gc
import sys

import click

import morphdb
from morphdb.cli.common import Command, open_kb


@click.command("tui", cls=Command)
@click.option("--read-only", is_flag=True, help="Browse and analyze, and refuse every edit.")
def command(read_only: bool) -> None:
    """Open the terminal UI. In it, ? lists the keys.

    \b
    morphdb tui
    morphdb tui --db shipped.sqlite --read-only
    """
    kb = open_kb()
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise morphdb.InputError("the UI needs a terminal; `morphdb --help` lists the commands for pipes and scripts")
    if kb.only_segments:
        raise morphdb.StoreError(f"the UI needs a whole knowledge file, and {kb.path} was packed only to segment text")
    gc.disable()  # importing Textual makes many objects and no garbage
    import asyncio

    from morphdb.tui.app import MorphdbApp, exit_with_terminal

    gc.freeze()
    gc.set_threshold(5000, 1, 1000)  # drawing makes much garbage; collected all at once, it stalls a key for 0.2 s
    gc.enable()
    context = click.get_current_context()
    app = MorphdbApp(context.with_resource(morphdb.open(kb.path, readonly=True)) if read_only else kb)
    exit_with_terminal(app)
    # Unlike `App.run`, this waits for the workers' threads, which must be done with the file before it is closed.
    asyncio.run(app.run_async())
    context.exit(app.return_code or 0)
