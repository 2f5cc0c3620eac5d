import click

from morphdb.cli.common import Command, emit, format_option, note, open_kb, progress_bar, say, to_json


@click.command("check", cls=Command)
@click.option("--pins-only", is_flag=True, help="Skip the validation of the tables.")
@click.option("--editorial", is_flag=True, help="Instead, list doubts about your own entries.")
@format_option()
def command(pins_only: bool, editorial: bool, layout: str) -> None:
    """Run the pins again and validate the data. Exits 1 if anything is wrong.

    Each problem is one line: its code, what it concerns, and the cause. The codes are broken-pin, damaged-file,
    damaged-model, wrong-type, dangling-reference, unfolded-key, unknown-tag, unknown-type, unknown-class,
    class-parent, sentence-tags, segs-spelling, example-head, probability-range and unreadable-proposal.

    Those of --editorial are reading-length, unknown-reading, no-tones, traditional-form, duplicate-headword,
    duplicate-sense, no-gloss, tag-category, example-without-word, dead-link and dead-tie.

    \b
    morphdb --db team.sqlite check
    morphdb check --editorial
    """
    if pins_only and editorial:
        raise click.UsageError("give --pins-only or --editorial, not both")
    kb = open_kb()
    with progress_bar() as progress:
        problems = kb.check(data=not pins_only, editorial=editorial, progress=progress)
    for problem in problems:
        if layout == "json":
            emit(to_json(problem))
        else:
            say(f"{problem.code}  {problem.subject}: {problem.message}")
    counted = "Doubts" if editorial else f"Pins run: {len(kb.pins(limit=None)):,}. Problems"
    note(f"{counted}: {len(problems):,}.")
    if problems:
        raise click.exceptions.Exit(1)
