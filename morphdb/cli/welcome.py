"""What `morphdb` does without a command."""

import sys

import click

from morphdb.cli.commands import tui
from morphdb.cli.common import note, open_kb, say

_SENTENCES = ("结婚的和尚未结婚的都来了", "這台機器的性能很穩定")


def run(context: click.Context) -> None:
    if sys.stdin.isatty() and sys.stdout.isatty():
        context.invoke(tui.command)
        return
    kb = open_kb()
    for sentence in _SENTENCES:
        say(" ".join(f"{token.text}/{token.pos}" for token in kb.segment(sentence)))
    note("Run `morphdb` in a terminal for the UI, or `morphdb --help` for the commands.")
