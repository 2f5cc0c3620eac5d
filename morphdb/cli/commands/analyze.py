import sys
from collections.abc import Iterator
from typing import get_args

import click

import morphdb
from morphdb.cli.common import Command, emit, format_option, input_lines, note, open_kb, say, text_input
from morphdb.results.analysis import Alternative, Analysis, Morpheme
from morphdb.results.choices import AnalysisMethod
from morphdb.text.display import json_line, shortened

_ALTERNATIVES_SHOWN = 3
_GLOSS_WIDTH = 60


@click.command("analyze", cls=Command)
@click.argument("word", nargs=-1)
@text_input
@click.option("--category", metavar="TAG", help="The CKIP category of the Chinese words, if you know it.")
@click.option("--method", type=click.Choice(get_args(AnalysisMethod)), default="best", show_default=True)
@click.option("--explain", is_flag=True, help="Show the competing readings and the examples that decided.")
@format_option("tsv")
def command(
    word: tuple[str, ...],
    file: str | None,
    encoding: str | None,
    category: str | None,
    method: AnalysisMethod,
    explain: bool,
    layout: str,
) -> None:
    """Take Chinese or English words apart: the arguments, or one word a line.

    The columns of tsv are word, morphemes, their tags, category, relation, semantic class and plausibility; its
    explanations go to standard error. A word of more than 200 characters is refused, and the rest go on.

    \b
    morphdb analyze 攝影展 unhappiness
    morphdb analyze --explain --method paper 豆漿機
    """
    refusals = 0

    def refused(index: int, text: str, error: morphdb.InputError) -> None:
        nonlocal refusals
        if word or text.strip():
            note(f"morphdb: {'word' if word else 'line'} {index + 1}: {error}")
            refusals += 1

    kb, lines = open_kb(), input_lines(word, file, encoding)
    typed = not (word or file) and sys.stdin.isatty()
    for batch in ([line] for line in lines) if typed else [lines]:
        for analysis in kb.analyze_all(batch, category, method, explain, senses=layout != "tsv", refused=refused):
            _WRITERS[layout](analysis)
    if refusals:
        raise click.exceptions.Exit(1)


def _json(analysis: Analysis) -> None:
    emit(json_line(analysis.to_dict()))


def _tsv(analysis: Analysis) -> None:
    emit("\t".join(analysis.to_row()))
    for reason in analysis.explanation:
        note(f"  {reason}")


def _table(analysis: Analysis) -> None:
    say(analysis.word + ("" if analysis.known else "  (not listed)"))
    for name, value in _fields(analysis):
        say(f"  {name:<10} {value}")


_WRITERS = {"table": _table, "tsv": _tsv, "json": _json}


def _fields(analysis: Analysis) -> Iterator[tuple[str, str]]:
    yield "morphemes", _tree(analysis.morphemes)
    yield from (("" if place else "senses", line) for place, line in enumerate(_senses(analysis.morphemes)))
    if analysis.category:
        yield "category", analysis.category
    if analysis.relation and analysis.head is not None:
        yield "relation", f"{analysis.relation}, head {analysis.morphemes[analysis.head].text}"
    if analysis.opaque:
        yield "opaque", "its meaning cannot be seen from its characters"
    if analysis.semantic_class:
        plausibility = "" if analysis.plausibility is None else f", plausibility {analysis.plausibility:.2f}"
        yield "class", f"{analysis.semantic_class} {analysis.class_label or ''}".rstrip() + plausibility
    if analysis.examples:
        yield "like", " ".join(analysis.examples)
    others = [_alternative(each) for each in analysis.alternatives[:_ALTERNATIVES_SHOWN]]
    for name, lines in (("or", others), ("why", analysis.explanation)):
        for place, line in enumerate(lines):
            yield "" if place else name, line


def _senses(morphemes: tuple[Morpheme, ...]) -> Iterator[str]:
    for each in morphemes:
        if sense := each.sense:
            yield f"{each.text} {sense.number}{'?' if sense.guessed else '.'} {shortened(sense.gloss, _GLOSS_WIDTH)}"
        yield from _senses(each.children)


def _alternative(reading: Alternative) -> str:
    return "  ".join(
        filter(None, [_tree(reading.morphemes), reading.category, reading.relation, f"{reading.probability:.3f}"])
    )


def _tree(morphemes: tuple[Morpheme, ...]) -> str:
    return " + ".join(map(_branch, morphemes))


def _branch(morpheme: Morpheme) -> str:
    text = f"[{_tree(morpheme.children)}]" if morpheme.children else morpheme.text
    return text + (f"/{morpheme.tag}" if morpheme.tag else "") + (f" ({morpheme.base})" if morpheme.base else "")
