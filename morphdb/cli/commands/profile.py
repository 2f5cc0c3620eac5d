from collections import Counter
from collections.abc import Sequence

import click

from morphdb.cli.common import (
    Group,
    emit,
    encoding_option,
    format_option,
    limit_option,
    note,
    note_change,
    open_kb,
    progress_bar,
    say,
    say_table,
    to_json,
)
from morphdb.results.trees import KEEP, Parameter

_SHOWN = 15  # exceptions, after a fit


@click.group("profile", cls=Group)
def command() -> None:
    """Segmentation standards, and the word-formation rules that they set.

    \b
    morphdb profile list
    morphdb profile set mine NounSfx=split NounSfx:+学=join
    morphdb profile fit house-style sample.txt
    """


@command.command("list")
def list_() -> None:
    """List the profiles. A star marks your default.

    \b
    morphdb profile list
    """
    say_table(
        ("*" if each.is_default else "", each.name, each.description + (" (changed)" if each.changed else ""))
        for each in open_kb().profiles()
    )


@command.command()
@click.argument("name", required=False)
@format_option("settings")
def show(name: str | None, layout: str) -> None:
    """Show a profile's parameters and exceptions. `settings` prints them as `profile set -i` reads them.

    \b
    morphdb profile show ud
    morphdb profile show mine --format settings > mine.txt
    """
    profile = open_kb().profile(name)
    rows = [*profile.parameters, *profile.exceptions]
    if layout == "json":
        emit(to_json(profile))
    elif layout == "settings":
        for row in rows:
            emit(f"{row.name}={row.value}")
    else:
        say(f"{profile.name}: {profile.description}")
        _say_parameters(rows)


@command.command("set")
@click.argument("name")
@click.argument("settings", nargs=-1, metavar="[RULE[:SCOPE]=VALUE]...")
@click.option("-i", "--input", "file", type=click.Path(), help="Read more settings from this file, one a line.")
@encoding_option
def set_(name: str, settings: tuple[str, ...], file: str | None, encoding: str | None) -> None:
    """Change parameters of a profile. A new name starts as a copy of your default.

    A value is split, join, keep, or the cohesion from 0 to 1 from which to join; none drops an exception.
    A scope is a word (语言学), a last part (+学) or a first part (副+).

    \b
    morphdb profile set mine NounSfx=split NounSfx:+学=join ResCmpd=0.5
    morphdb profile set mine NounSfx:+学=
    """
    from morphdb.formats import decoding

    given = [*settings, *(filter(str.strip, decoding.lines(file, encoding)) if file else ())]
    if not given:
        raise click.UsageError("give at least one RULE=VALUE")
    if wrong := [item for item in given if "=" not in item]:
        raise click.BadParameter(f"{wrong[0]} is not RULE=VALUE, as in NounSfx=split")
    pairs = (item.rpartition("=") for item in given)
    note_change(open_kb().set_profile(name, {key: value.strip() or None for key, _, value in pairs}))


@command.command()
@click.argument("name")
@click.argument("new_name")
@click.option("--description", help="What the new profile is for.")
def copy(name: str, new_name: str, description: str | None) -> None:
    """Make a profile of your own from another one.

    \b
    morphdb profile copy ud mine
    """
    note_change(open_kb().copy_profile(name, new_name, description))


@command.command()
@click.argument("name")
def remove(name: str) -> None:
    """Delete a profile of your own, or your changes to a built-in one.

    \b
    morphdb profile remove mine
    """
    note_change(open_kb().delete_profile(name))


@command.command()
@click.argument("name", required=False)
def default(name: str | None) -> None:
    """Choose the profile that applies when none is named, or print which one does.

    \b
    morphdb profile default ud
    """
    if name is None:
        say(open_kb().profile().name)
    else:
        note_change(open_kb().set_default_profile(name))


@command.command()
@click.argument("name")
@click.argument("gold", type=click.Path())
@click.option("--base", help="The profile to start from; by default the built-in one closest to the sample.")
@encoding_option
def fit(name: str, gold: str, base: str | None, encoding: str | None) -> None:
    """Learn a profile from a file of words between spaces, or of CoNLL-U. A few hundred sentences are enough.

    \b
    morphdb profile fit house-style sample.txt
    """
    kb = open_kb()
    with progress_bar() as progress:
        fitted = kb.fit_profile(name, gold, base=base, encoding=encoding, progress=progress)
    if fitted.after is None:
        say(f"Too few sentences ({fitted.sentences}) to hold some out, so there are no scores.")
    else:
        say(f"Word F on {fitted.held_out:,} held-out sentences of {fitted.sentences:,}:")
        scores = (("before", fitted.before), (f"starting from {fitted.base}", fitted.base_f), ("after", fitted.after))
        say_table((f"  {label}", f"{score:.2f}") for label, score in scores)
    profile = fitted.profile
    rules = [row for row in profile.parameters if row.seen and row.value != KEEP]
    exceptions = sorted((row for row in profile.exceptions if row.seen), key=lambda row: -(row.seen or 0))
    say()
    _say_parameters([*rules, *exceptions[:_SHOWN]])
    counts = ", ".join(f"{rule} {count:,}" for rule, count in Counter(row.rule for row in exceptions).most_common(4))
    note(f"Stored {name}, fitted on the whole sample. Exceptions from it: {counts or 'none'}.")
    note(f"Read it with `morphdb profile show {name}`, and edit it with `morphdb profile set`.")


@command.command()
def rules() -> None:
    """List the word-formation rules, with their numbers in the boundaries notation.

    \b
    morphdb profile rules
    """
    say_table((rule.number, rule.name, rule.example, rule.description) for rule in open_kb().word_rules())


@command.command("words")
@click.argument("name", required=False, metavar="[LIST]")
@click.option("--add", "added", multiple=True, metavar="WORD", help="Put a word on the list.")
@click.option("--remove", "removed", multiple=True, metavar="WORD", help="Take a word off the list.")
@click.option("--value", help="Of the added words, on the lists aspect, upos, reading and surname-reading.")
def words(name: str | None, added: tuple[str, ...], removed: tuple[str, ...], value: str | None) -> None:
    """Show or change the word lists that the rules read.

    A member of `upos` is 是/v (word and tag), % (word) or /v (tag). A neighbour may follow: </v means after a verb,
    and >的 before 的.

    \b
    morphdb profile words
    morphdb profile words noun-suffix --add 控
    """
    kb = open_kb()
    if name is None:
        if added or removed:
            raise click.UsageError("name the list to change")
        say_table(kb.word_list_names().items())
    elif added or removed:
        with kb.together(f"change the list {name}: {' '.join([*added, *(f'-{word}' for word in removed)])}") as group:
            for word in added:
                kb.add_to_word_list(name, word, value)
            for word in removed:
                kb.remove_from_word_list(name, word)
        note_change(group.change)
    else:
        say_table((row.word, row.value, row.source) for row in kb.word_lists(limit=None, name=name))


@command.command()
@click.argument("containing", default="")
@click.option("--remove", "word", metavar="WORD", help="State that this word has no parts.")
@limit_option(50)
def structures(containing: str, word: str | None, limit: int) -> None:
    """List the stored Type and Segs of words. Correct one with `morphdb add WORD --type --segs`.

    Rows marked `derived` show what the last `train` found. They decide nothing.

    \b
    morphdb profile structures 语言
    morphdb profile structures --remove 马虎眼
    """
    if word is None:
        say_table(open_kb().structures(containing, limit))
    else:
        note_change(open_kb().remove_structure(word))


def _say_parameters(rows: Sequence[Parameter]) -> None:
    say_table(
        (row.name, row.value, f"one word with probability {row.probability:.2f}, seen {row.seen}" if row.seen else "")
        for row in rows
    )
