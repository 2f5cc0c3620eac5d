import sys

import click

import morphdb
from morphdb.cli.candidates import layout_option, print_candidates, print_card
from morphdb.cli.common import Command, limit_option, note, note_change, open_kb, say
from morphdb.cli.word_options import word_options
from morphdb.results.choices import ReviewState
from morphdb.results.curation import Candidate
from morphdb.text.display import printable

_ANSWERS = "[a]ccept, [c]orrect, [r]eject, [s]kip, [q]uit"


@click.command("review", cls=Command)
@click.option("--accept", multiple=True, metavar="WORD", help="Add it to the lexicon; repeat for more.")
@click.option("--reject", multiple=True, metavar="WORD", help="Never propose it again; repeat for more.")
@click.option("--requeue", multiple=True, metavar="WORD", help="Take a rejection back.")
@word_options("frequency", "force", "apart")
@click.option("--as", "spelling", metavar="WORD", help="With --accept: the right word, if its ends were misjudged.")
@click.option("--list/--interactive", "listing", default=None, help="By default, interactive in a terminal.")
@click.option("--state", type=click.Choice(["pending", "accepted", "rejected"]), help="List these.")
@limit_option()
@layout_option
def command(
    accept: tuple[str, ...],
    reject: tuple[str, ...],
    requeue: tuple[str, ...],
    listing: bool | None,
    state: ReviewState | None,
    limit: int | None,
    layout: str,
    **corrections: str | None,
) -> None:
    """Accept, correct or reject the words that `discover` queued: one by one, or by name.

    With --accept, the options of `add` correct what was proposed. A guessed class is not stored.

    \b
    morphdb review
    morphdb review --list
    morphdb review --accept 云栖阁 --tag ns --reject 时强调
    """
    if not accept and any(value is not None for value in corrections.values()):
        raise click.UsageError("--tag, --gloss, --as and the like correct the words of --accept")
    kb = open_kb()
    verdicts = {"accept": accept, "reject": reject, "requeue": requeue}
    if any(verdicts.values()):
        summary = "; ".join(f"{verb} {' '.join(words)}" for verb, words in verdicts.items() if words)
        with kb.together(summary) as group:
            if accept:
                kb.accept(accept, **corrections)
            if reject:
                kb.reject(reject)
            if requeue:
                kb.requeue(requeue)
        return note_change(group.change)
    queue = kb.candidates(limit=limit, state=state or "pending")
    if listing is None:
        listing = bool(state) or layout != "table" or not (sys.stdin.isatty() and sys.stdout.isatty())
    if not queue:
        note(f"No word is {state}." if state else "No word waits; `morphdb discover FILE` finds some.")
    elif listing:
        print_candidates(queue, layout)
    else:
        _review_each(kb, queue)


def _review_each(kb: morphdb.KnowledgeBase, queue: list[Candidate]) -> None:
    """Each answer is saved at once, so stopping loses nothing."""
    try:
        for place, candidate in enumerate(queue, 1):
            say()
            print_card(candidate)
            while not _apply_answer(kb, candidate, _ask(f"{place}/{len(queue)} {_ANSWERS}").lower()[:1]):
                pass
    except EOFError:
        note("")


def _apply_answer(kb: morphdb.KnowledgeBase, candidate: Candidate, answer: str) -> bool:
    """Acts on an answer. False if it has to be asked for again."""
    if answer == "q":
        raise EOFError
    try:
        if answer in ("a", "c"):
            corrections = _corrections(candidate) if answer == "c" else {}
            note_change(kb.accept([candidate.word], **corrections))
        elif answer == "r":
            note_change(kb.reject([candidate.word]))
    except morphdb.InputError as error:
        note(str(error))
        return False
    return answer in ("a", "c", "r", "s", "")


def _corrections(candidate: Candidate) -> dict[str, str]:
    note("Enter keeps what is proposed, and - drops it.")
    fields = {
        "spelling": ("Word", candidate.word),
        "tag": ("PKU tag", candidate.tag),
        "category": ("CKIP category", candidate.category),
        "semantic_class": (f"Cilin class (guessed: {candidate.semantic_class or 'none'})", None),
        "segs": ("Parts", candidate.structure),
    }
    answers = {name: _ask(f"  {label} [{proposed or ''}]") for name, (label, proposed) in fields.items()}
    answers["segs"] = "_".join(answers["segs"].replace("+", " ").split())
    if answers["segs"] not in ("", "-"):
        answers["type"] = _ask("  Rule that forms it, such as NounSfx")
    return {name: "" if answer == "-" else answer for name, answer in answers.items() if answer}


def _ask(question: str) -> str:
    sys.stdout.flush()
    sys.stderr.write(f"{printable(question)}: ")
    sys.stderr.flush()
    return input().strip()
