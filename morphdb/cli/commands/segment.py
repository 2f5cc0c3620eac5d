import re
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, count, groupby
from typing import Any, get_args

import click

import morphdb
from morphdb.cli.common import Command, emit, input_lines, open_kb, profile_option, text_input
from morphdb.results.choices import Format, Notation, SegmentMethod

_SPOOLED_IN_MEMORY = 1 << 22  # bytes of input
_LONG_LINE = 20_000  # characters
_NOT_IN_BATCHES = ("lemma", "recheck", "notation", "explain", "skip_stop_words")
_LENGTH_BYTES = 8  # a length before each spooled line, since an argument may hold a line break


def _settings(context: click.Context, parameter: click.Parameter, given: tuple[str, ...]) -> dict[str, str]:
    pairs = [item.rpartition("=") for item in given]
    if wrong := [item for item, (rule, _, value) in zip(given, pairs, strict=True) if not rule or not value]:
        raise click.BadParameter(f"{wrong[0]} is not RULE=VALUE, as in NounSfx=split")
    return {rule: value for rule, _, value in pairs}


@click.command("segment", cls=Command)
@click.argument("text", nargs=-1)
@text_input
@profile_option
@click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="RULE=VALUE",
    callback=_settings,
    help="Override a rule: split, join, keep, or the cohesion from 0 to 1 from which to join. May be repeated.",
)
@click.option("--lemma", is_flag=True, help="Print each word's lemmas in its place.")
@click.option("--method", type=click.Choice(get_args(SegmentMethod)), default="perceptron", show_default=True)
@click.option(
    "--recheck", is_flag=True, help="The input is another segmenter's output; label its single characters anew."
)
@click.option(
    "--from", "notation", type=click.Choice(get_args(Notation)), help="The input was saved in this format; only cut it."
)
@click.option("--format", type=click.Choice(get_args(Format)), default="words", show_default=True)
@click.option("--adapt", is_flag=True, help="First learn the names and terms that the input repeats. Stores nothing.")
@click.option("--explain", is_flag=True, help="Say why each entry or learned word did or did not apply.")
@click.option("--skip-stop-words", is_flag=True, help="Leave the word list `stop` out of the terms.")
@click.option("--jobs", type=click.IntRange(1, 256), default=1, help="Cores to work on. Lines keep their order.")
def command(
    text: tuple[str, ...], file: str | None, encoding: str | None, jobs: int, adapt: bool, **options: Any
) -> None:
    """Cut text into words: one result for each argument or input line.

    \b
    morphdb segment --format pos 研究生命的起源
    morphdb segment --profile max --set OrgName=split 赵元任语言学基金会
    morphdb segment --format tree 跳起舞来
    morphdb segment --format terms 中华人民共和国成立了
    morphdb segment --format pinyin 银行行长还没还钱
    morphdb segment --adapt -i novel.txt
    morphdb segment --format xml -i corpus.txt > corpus.xml
    morphdb segment --from xml --profile ud -i corpus.xml
    """
    if options["notation"] and (adapt or options["recheck"] or options["method"] != "perceptron"):
        raise click.UsageError(
            "--from does not analyse the text again, so --adapt, --method and --recheck do not apply"
        )
    lines, kb = input_lines(text, file, encoding), open_kb()
    _render(kb, options, "")  # so that a wrong profile or setting is an error even without input
    if adapt:
        kb, lines = _adapted(kb, lines, options["recheck"])
        _render(kb, options, "")  # so that workers start with the learned words loaded
    is_plain = options["method"] == "perceptron" and not any(map(options.get, _NOT_IN_BATCHES))
    if jobs > 1 and is_plain and options["format"] == "words":
        from morphdb import parallel

        results = kb.render_many(lines, "words", options["profile"], settings=options["settings"], jobs=jobs)
        for batch in parallel.batched(results):
            emit("\n".join(batch))
        return
    numbers = count(1) if options["format"] == "conllu" else None
    # The result for a long line is written as it is made, since it can be many times the size of the line.
    streamed = options["format"] not in ("words", "pos") or options["explain"]
    for long, group in groupby(lines, lambda line: streamed and len(line) > _LONG_LINE):
        if long:
            for line in group:
                _write_pieces(kb.render_pieces(line, **options), numbers)
        else:
            _write_lines(partial(_render, kb, options), group, 1 if text else jobs, numbers)


def _write_lines(render: Callable[[str], str], lines: Iterable[str], jobs: int, numbers: Iterator[int] | None) -> None:
    results: Iterable[str] = map(render, lines)
    if jobs > 1:
        from morphdb import parallel

        batches = parallel.in_processes(partial(_encoded, render), lines, jobs)
        if not (numbers or sys.stdout.isatty()):
            sys.stdout.flush()
            sys.stdout.buffer.writelines(batch + b"\n" for batch in batches)
            return
        results = map(bytes.decode, batches)
    for result in _numbered(results, numbers) if numbers else results:
        emit(result)


def _write_pieces(pieces: Iterator[str], numbers: Iterator[int] | None) -> None:
    first = next(pieces, "")
    if numbers:
        if not first:
            return
        emit(f"# sent_id = {next(numbers)}")
    for piece in chain([first], pieces, ["\n"]):
        emit(piece, end="")


def _adapted(
    kb: morphdb.KnowledgeBase, lines: Iterable[str], recheck: bool
) -> tuple[morphdb.KnowledgeBase, Iterable[str]]:
    """The view that has learned from the lines, and the lines again. They wait in a file, since a pipe is read once."""
    from tempfile import SpooledTemporaryFile

    spool = click.get_current_context().with_resource(SpooledTemporaryFile(_SPOOLED_IN_MEMORY))  # noqa: SIM115

    def read() -> Iterator[str]:
        for line in lines:
            data = line.encode()
            spool.write(len(data).to_bytes(_LENGTH_BYTES) + data)
            yield "".join(line.split()) if recheck else line

    def read_again() -> Iterator[str]:
        spool.seek(0)
        while length := spool.read(_LENGTH_BYTES):
            yield spool.read(int.from_bytes(length)).decode()

    return kb.adapted(read()), read_again()


def _render(kb: morphdb.KnowledgeBase, options: dict[str, Any], line: str) -> str:
    try:
        return kb.render(line, **options)
    except morphdb.InputError as error:
        if options["notation"] and line:
            raise morphdb.InputError(f"{error}, in the line that starts {line[:40]}") from error
        raise


def _encoded(render: Callable[[str], str], lines: list[str]) -> bytes:
    """A worker's results as they will be written, which leaves the parent little to do."""
    return "\n".join(map(render, lines)).encode()


def _numbered(results: Iterable[str], numbers: Iterator[int]) -> Iterator[str]:
    """CoNLL-U sentences with their ids, which only the process that sees them all can count."""
    for result in results:
        for sentence in re.findall(r"(?:.+\n)+", result):
            yield f"# sent_id = {next(numbers)}\n{sentence}"
