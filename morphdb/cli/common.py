"""What commands share: the knowledge file, input lines, and safe output."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from io import BufferedIOBase, BytesIO, TextIOWrapper
from typing import Any, TextIO, TypeVar, cast

import click

import morphdb
from morphdb.errors import ARGUMENT
from morphdb.progress import Progress
from morphdb.text.display import json_line, printable

F = TypeVar("F", bound=Callable[..., Any])


def _remember_db(context: click.Context, _: click.Parameter, value: str | None) -> None:
    if value is not None:
        context.meta["db"] = value


class Command(click.Command):
    """Takes `--db`, so that it can stand before or after any command's name."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        text = "The knowledge file; else $MORPHDB_DB, else your default one."
        option = click.Option(["--db"], type=click.Path(), expose_value=False, callback=_remember_db, help=text)
        self.params.append(option)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except morphdb.Error as error:
            error.args = (with_flags(str(error)),)
            raise


def with_flags(message: str) -> str:
    """The library's `skip_bad` and `format='words'` as this command's --skip-bad and --format words."""
    flags = {each.name: each.opts[-1] for each in click.get_current_context().command.params if each.opts[-1][0] == "-"}

    def flag(found: re.Match[str]) -> str:
        return f"{flags[found[1]]} {found[2] or ''}".rstrip() if found[1] in flags else found[0]

    return re.sub(ARGUMENT, flag, message)


class Group(Command, click.Group):
    command_class = Command


def text_input(function: F) -> F:
    """The options of a command that reads lines; see `input_lines`."""
    function = encoding_option(function)
    return click.option("-i", "--input", "file", type=click.Path(), help="Read lines from this file.")(function)


encoding_option = click.option("--encoding", help="The input's encoding, where it cannot be recognised.")
dry_run_option = click.option("--dry-run", is_flag=True, help="Show what would happen, and change nothing.")
profile_option = click.option(
    "--profile", help="The segmentation standard, by default your choice; see `morphdb profile list`."
)
corpus_option = click.option("--corpus", metavar="NAME", help="By default, all of them.")


def format_option(*more: str) -> Callable[[F], F]:
    """`--format` of a command that prints a table, JSON, or one of `more`. Its parameter is `layout`."""
    choices = click.Choice(["table", *more, "json"])
    return click.option("--format", "layout", type=choices, default="table", show_default=True)


def limit_option(default: int | None = None, help: str = "At most so many; by default all.") -> Callable[[F], F]:
    text = None if default else help
    return click.option("-n", "--limit", type=click.IntRange(min=1), default=default, show_default=True, help=text)


def input_lines(arguments: Sequence[str], file: str | None, encoding: str | None) -> Iterable[str]:
    """The arguments, else the lines of the file, else those of standard input."""
    if arguments and file:
        raise click.UsageError("give arguments or --input, not both")
    if arguments:
        if any("\ud800" <= char <= "\udfff" for argument in arguments for char in argument):
            raise morphdb.InputError("an argument is not valid text in this terminal's encoding")
        return arguments
    from morphdb.formats import decoding

    if file not in (None, "-") and isinstance(sys.stdout, TextIOWrapper):
        sys.stdout.reconfigure(write_through=False)  # file input needs no line-by-line output
    return decoding.lines(file if file not in (None, "-") else cast(BufferedIOBase, sys.stdin.buffer), encoding)


def open_kb() -> morphdb.KnowledgeBase:
    """The knowledge base that the command line names. It is closed when the command ends."""
    context = click.get_current_context()
    with progress_bar() as progress:
        return context.with_resource(morphdb.open(context.meta.get("db"), progress=progress))


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Progress on standard error: a bar in a terminal, else a line for each stage. Nothing until it is called."""
    bar: Any = None
    current = None

    def report(stage: str, done: int, total: int) -> None:
        nonlocal bar, current
        if not sys.stderr.isatty():
            if stage != current:
                note(stage)
        else:
            if bar is None:
                bar = _start_bar()
            if stage != current:
                for task in bar.task_ids:
                    bar.update(task, total=1, completed=1)
                bar.add_task(printable(stage), total=None)
            bar.update(bar.task_ids[-1], completed=done, total=total or None)
        current = stage

    try:
        yield report
    finally:
        if bar is not None:
            bar.stop()


def _start_bar() -> Any:
    from rich import progress
    from rich.console import Console

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TimeElapsedColumn(),
    )
    bar = progress.Progress(*columns, console=Console(stderr=True), transient=True)
    bar.start()
    return bar


def say(text: str = "") -> None:
    """A line of results for people: control characters in it are spelled out."""
    sys.stdout.write(printable(text) + "\n")


def emit(text: str, end: str = "\n") -> None:
    """A line of results for programs: unchanged, unless it goes to a terminal."""
    sys.stdout.write((printable(text) if _is_terminal(sys.stdout) else text) + end)


@contextmanager
def output_file(name: str | None, format: str | None) -> Iterator[str | BufferedIOBase]:
    """Where an export goes: the named file, or standard output for - or None. A terminal gets it through `emit`."""
    if name is not None and name != "-":
        yield name
    elif not _is_terminal(sys.stdout):
        yield cast(BufferedIOBase, sys.stdout.buffer)
    elif format in ("xlsx", "yomitan"):
        raise click.UsageError(f"a terminal cannot show {'a workbook' if format == 'xlsx' else 'a zip'}; name a file")
    else:
        yield (held := BytesIO())
        emit(held.getvalue().decode("utf-8-sig"), end="")


@lru_cache(1)
def _is_terminal(stream: TextIO) -> bool:
    return stream.isatty()


def note(text: str) -> None:
    """A message, on standard error."""
    sys.stderr.write(printable(text) + "\n")


def to_json(value: Any) -> str:
    """One line of JSON. Named tuples become objects."""

    def plain(item: Any) -> Any:
        if hasattr(item, "_asdict"):
            item = item._asdict()
        if isinstance(item, dict):
            return {name: plain(part) for name, part in item.items()}
        return [plain(part) for part in item] if isinstance(item, list | tuple) else item

    return json_line(plain(value))


def say_table(rows: Iterable[Sequence[object]]) -> None:
    """Rows with their columns aligned by cell width. None is an empty cell."""
    from rich.cells import cell_len

    cells = [[printable(" ".join(str("" if cell is None else cell).splitlines())) for cell in row] for row in rows]
    widths = [max(map(cell_len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        say("  ".join(cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True)).rstrip())


def say_broken(change: morphdb.Change) -> None:
    """Names the pins that a change broke: among the results, unless those are for a program."""
    for_program = click.get_current_context().params.get("layout", "table") != "table"
    for line in morphdb.Impact(change.broken).lines():
        (note if for_program else say)(line)


def note_change(change: morphdb.Change | None, dry_run: bool = False) -> None:
    if change:
        say_broken(change)
    _note_outcome(change, dry_run)


def _note_outcome(change: morphdb.Change | None, dry_run: bool) -> None:
    if change is None:
        note("Nothing to change.")
    else:
        note(f"Would {change.summary}; nothing was changed." if dry_run else f"Change {change.id}: {change.summary}")


def report_copy(copy: morphdb.Packed, dry_run: bool) -> None:
    for label, text in copy.account:
        say(f"{label}: {text}")
    note("A dry run: nothing was written." if dry_run else f"Wrote {copy.path} ({copy.size / 1e6:.1f} MB).")


def report_edit(edited: morphdb.Edited, dry_run: bool) -> None:
    for line in edited.impact.lines():
        say(line)
    for text in edited.notes:
        note(with_flags(text))
    _note_outcome(edited.change, dry_run)
