"""What `morphdb` does without a command."""

import sys

import click

from morphdb.cli.commands import tui
from morphdb.cli.common import note, open_kb, say

_SENTENCES = ("结婚的和尚未结婚的都来了", "這台機器的性能很穩定")
_WORDS = ("攝影展", "豆浆机", "unhappiness")


def run(context: click.Context) -> None:
    if sys.stdin.isatty() and sys.stdout.isatty():
        context.invoke(tui.command)
        return
    kb = open_kb()
    for sentence in _SENTENCES:
        say(" ".join(f"{token.text}/{token.pos}" for token in kb.segment(sentence)))
    for word in _WORDS:
        analysis = kb.analyze(word)
        facts = (analysis.category, analysis.relation, analysis.semantic_class)
        say(" ".join([word, "=", " + ".join(morpheme.text for morpheme in analysis.morphemes), *filter(None, facts)]))
    note("Run `morphdb` in a terminal for the UI, or `morphdb --help` for the commands.")
