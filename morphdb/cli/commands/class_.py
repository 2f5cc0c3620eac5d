import re
from collections.abc import Sequence

import click

import morphdb
from morphdb.cli.common import (
    Group,
    dry_run_option,
    emit,
    format_option,
    limit_option,
    note,
    note_change,
    open_kb,
    say,
    say_table,
    to_json,
)
from morphdb.results.semantics import SemanticClass

_CODE = re.compile(r"[A-Za-z]{1,2}(?![A-Za-z])")  # or an attempt at one; longer English words are looked for in labels


@click.group("class", cls=Group)
def command() -> None:
    """Browse and edit the semantic classes of the thesaurus.

    \b
    morphdb class list Bo
    """


@command.command("list")
@click.argument("text", metavar="[CODE|WORD]", default="")
@limit_option(200)
@format_option()
def list_(text: str, limit: int, layout: str) -> None:
    """List the major classes, what lies directly below CODE, or the classes that match WORD.

    \b
    morphdb class list Bo01
    morphdb class list 飛機
    morphdb class list aircraft
    """
    kb = open_kb()
    if not text:
        found = kb.classes()
    elif _CODE.match(text):
        top = kb.semantic_class(text)
        found = [top, *kb.classes(top.code)]
    elif not (found := kb.find_classes(text, limit + 1)):
        note("No class matches.")
    _print_classes(kb, found[:limit], layout)
    if len(found) > limit:
        note(f"These are the first {limit}; raise --limit for more.")


def _print_classes(kb: morphdb.KnowledgeBase, classes: Sequence[SemanticClass], layout: str) -> None:
    def own_words(node: SemanticClass) -> list[str]:
        # Words stand in the lowest classes, or where the user put them.
        if node.children and len(classes) > 1 and (node is not classes[0] or len(node.code) < 4):
            return []
        return [member.word for member in kb.class_members(node.code, limit=None) if member.code == node.code]

    if layout == "json":
        for node in classes:
            emit(to_json(node._asdict() | {"words": own_words(node)}))
    else:
        say_table((node.code, node.label, f"{node.members:,}", " ".join(own_words(node))) for node in classes)


@command.command("members")
@click.argument("code")
@limit_option(200)
@format_option()
def members(code: str, limit: int, layout: str) -> None:
    """List the words in and below a class, a group to a line, in their rank order.

    \b
    morphdb class members Bo22
    """
    found = open_kb().class_members(code, limit=limit + 1)
    groups: dict[str, list[str]] = {}
    for member in found[:limit]:
        if layout == "json":
            emit(to_json(member))
        else:
            groups.setdefault(member.code, []).append(member.word)
    for group, words in groups.items():
        say(" ".join([group, *words]))
    if len(found) > limit:
        note(f"These are the first {limit}; raise --limit for more.")


@command.command("add")
@click.argument("code")
@click.argument("words", nargs=-1)
@click.option("--label", help="The name of a new class, or the new name of an old one.")
@dry_run_option
def add(code: str, words: tuple[str, ...], label: str | None, dry_run: bool) -> None:
    """List WORDS in a class, or create or relabel one with --label.

    \b
    morphdb class add Bo22 穿越機
    morphdb class add Bo33 --label 機器人 掃地機 機械臂
    """
    if not words and label is None:
        raise click.UsageError("give words to list in the class, or a --label")
    note_change(open_kb().add_class(code, label, words, dry_run=dry_run), dry_run)


@command.command("remove")
@click.argument("code")
@click.argument("words", nargs=-1)
@dry_run_option
def remove(code: str, words: tuple[str, ...], dry_run: bool) -> None:
    """Take WORDS out of a class or, without any, remove the class and all that is below it.

    \b
    morphdb class remove Bo01 國家機器
    """
    note_change(open_kb().remove_class(code, words, dry_run=dry_run), dry_run)
