"""How `discover` and `review` print candidates."""

from collections.abc import Sequence

import click

from morphdb.cli.common import emit, say, say_table, to_json
from morphdb.results.curation import Candidate

layout_option = click.option(
    "--format", "layout", type=click.Choice(["table", "tsv", "json"]), default="table", show_default=True
)

_HEADER = ("word", "score", "frequency", "cohesion", "variety", "tag", "category", "structure", "class", "example")


def print_candidates(candidates: Sequence[Candidate], layout: str) -> None:
    if layout == "json":
        for candidate in candidates:
            emit(to_json(candidate))
    elif layout == "tsv":
        for candidate in candidates:
            emit("\t".join(" ".join(cell.split()) for cell in _cells(candidate, "".join(candidate.examples[:1]))))
    elif candidates:
        say_table([_HEADER, *(_cells(candidate, _in_context(candidate)) for candidate in candidates)])


def print_card(candidate: Candidate) -> None:
    """One candidate with all its examples."""
    word, _, frequency, _, _, *proposal, _ = _cells(candidate, "")
    say(f"{word}  ×{frequency}  {'  '.join(filter(None, [*proposal, candidate.label]))}")
    for example in candidate.examples:
        say("    " + example.replace(word, f"【{word}】"))


def _cells(c: Candidate, example: str) -> list[str]:
    figures = [f"{c.score:.2f}", str(c.frequency), f"{c.cohesion:.2f}", f"{c.variety:.2f}"]
    return [c.word, *figures, *(field or "" for field in (c.tag, c.category, c.structure, c.semantic_class)), example]


def _in_context(candidate: Candidate) -> str:
    before, word, after = "".join(candidate.examples[:1]).partition(candidate.word)
    return before[-5:] + word + after[:5]
