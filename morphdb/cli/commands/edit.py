from typing import Any

import click

import morphdb
from morphdb.cli.common import (
    Command,
    dry_run_option,
    emit,
    format_option,
    limit_option,
    note,
    note_change,
    open_kb,
    progress_bar,
    say_table,
    to_json,
)
from morphdb.cli.word_options import field_option, word_options
from morphdb.text.display import shortened

_SHOWN = ("tags", "categories", "frequency", "pinyin", "gloss", "forced")
_WIDTH = 30  # of a value, in characters


@click.command("edit", cls=Command)
@click.argument("query", nargs=-1, required=True)
@word_options()
@field_option
@dry_run_option
@limit_option(help="Edit only the first this many matches.")
@format_option()
def command(query: tuple[str, ...], layout: str, **fields: Any) -> None:
    """Apply the options of `add` to every word that `search` finds, as one change.

    The words are listed with what changes in each. Preview that with --dry-run.

    \b
    morphdb edit '*霉素' --tag nz --dry-run
    morphdb edit source:user tag:nr --force
    morphdb edit '*霉素' --field subject=pharmacy
    """
    kb = open_kb()
    with progress_bar() as progress:
        edited = kb.edit(" ".join(query), progress=progress, **fields)
    if not edited.words:
        return note("No entry matches.")
    if layout == "json":
        for revision in edited.words:
            emit(to_json(revision))
    else:
        say_table((revision.after.form, _differences(revision)) for revision in edited.words)
    note_change(edited.change, fields["dry_run"])


def _differences(revision: morphdb.Revision) -> str:
    pairs = ((name, *(getattr(entry, name) for entry in revision)) for name in _SHOWN)
    return "; ".join(f"{name} {_shown(old)} → {_shown(new)}" for name, old, new in pairs if old != new)


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    text = ",".join(value) if isinstance(value, tuple) else "" if value is None else str(value)
    return shortened(text, _WIDTH) or "none"
