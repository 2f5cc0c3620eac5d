from typing import Any

import click

import morphdb
from morphdb.api.segmenting import METHODS
from morphdb.cli import parallel
from morphdb.cli.common import Command, emit, input_lines, open_kb, text_input, to_json


@click.command("segment", cls=Command)
@click.argument("text", nargs=-1)
@text_input
@click.option("--profile", help="The segmentation standard.")
@click.option("--method", type=click.Choice(METHODS), default="perceptron", show_default=True)
@click.option(
    "--recheck", is_flag=True, help="The input is another segmenter's output; label its single characters anew."
)
@click.option("--format", "layout", type=click.Choice(["words", "pos", "json"]), default="words", show_default=True)
@click.option("--explain", is_flag=True, help="Say why each entry did or did not apply.")
@click.option("--jobs", type=click.IntRange(1, 256), default=1, help="Worker processes. Lines keep their order.")
def command(text: tuple[str, ...], file: str | None, encoding: str | None, jobs: int, **options: Any) -> None:
    """Cut text into words: one output line for each argument or input line.

    \b
    morphdb segment --format pos 研究生命的起源
    """
    lines = input_lines(text, file, encoding)
    for result in parallel.map_lines(open_kb(), _segment, options, lines, jobs):
        emit(result)


def _segment(kb: morphdb.KnowledgeBase, line: str, options: dict[str, Any]) -> str:
    layout, profile = options["layout"], options["profile"]
    if layout == "words" and options["method"] == "perceptron" and not (options["recheck"] or options["explain"]):
        return " ".join(kb.cut(line, profile))
    tokens = kb.segment(line, profile, method=options["method"], recheck=options["recheck"])
    text = "".join(line.split()) if options["recheck"] else line
    reasons = kb.explain(text, tokens) if options["explain"] else []
    if layout == "json":
        record = {"text": text, "tokens": [token.to_dict() for token in tokens]}
        return to_json(record | ({"explanation": reasons} if options["explain"] else {}))
    words = " ".join(f"{token.text}/{token.pos}" if layout == "pos" else token.text for token in tokens)
    return "\n".join([words, *(f"  {'+' if r.applied else '-'} {r.word} [{r.start}:{r.end}] {r.why}" for r in reasons)])
