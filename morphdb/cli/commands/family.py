from collections.abc import Iterable
from typing import Any, get_args

import click

import morphdb
from morphdb.cli.common import Command, emit, format_option, limit_option, note, open_kb, say, say_table, to_json
from morphdb.results.choices import PartPosition
from morphdb.text.display import shortened

_GLOSS_WIDTH = 50
_WORDS, _WORDS_OF_A_SENSE = 50, 30


@click.command("family", cls=Command)
@click.argument("morpheme")
@click.option("--pinyin", help="Only the words in which it has this reading.")
@click.option("--sense", type=int, help="Only the words in which it has this definition.")
@click.option("--position", type=click.Choice(get_args(PartPosition)), help="Only the words in which it stands there.")
@click.option("--guessed", is_flag=True, help="Only the words whose sense is a guess, the least sure first.")
@click.option("--by-sense", is_flag=True, help="Group the words under its senses.")
@limit_option(help=f"At most so many; by default {_WORDS}, or {_WORDS_OF_A_SENSE} of each sense.")
@format_option()
def command(morpheme: str, by_sense: bool, limit: int | None, layout: str, **narrowing: Any) -> None:
    """List the words that are built with a morpheme, the commonest first.

    Each row has the word, its reading, the morpheme's position, relation and sense in it, and a gloss. A ? marks a
    sense that is guessed; `tie` confirms or corrects it.

    \b
    morphdb family 机 --by-sense
    morphdb family 行 --pinyin hang2
    morphdb family happy
    """
    if by_sense:
        most = _WORDS_OF_A_SENSE if limit is None else limit
        groups = open_kb().family_by_sense(morpheme, limit=most, relations=layout == "json", **narrowing)
        size = max((each.size for each in groups), default=0)
        for group in groups:
            (_group_json if layout == "json" else _group)(group)
    else:
        most = _WORDS if limit is None else limit
        size = len(found := open_kb().relatives(morpheme, limit=most + 1, **narrowing))
        _words(found[:most], layout, narrowing["guessed"])
    if not size:
        note(f"No listed word is built with {morpheme}" + (" in that way." if any(narrowing.values()) else "."))
    elif size > most:
        note(f"These are the first {most}{' of each sense' * by_sense}; raise --limit for more.")


def _words(words: list[morphdb.Relative], layout: str, with_confidence: bool) -> None:
    if layout == "json":
        for each in words:
            emit(to_json(each))
        return
    several = len({each.reading for each in words if each.sense}) > 1  # then a number alone would be ambiguous
    say_table(
        (
            it.word,
            it.pinyin,
            it.position,
            it.relation,
            _sense(it, several, with_confidence),
            shortened(it.gloss, _GLOSS_WIDTH),
        )
        for it in words
    )


def _sense(word: morphdb.Relative, with_reading: bool, with_confidence: bool) -> str | None:
    if word.sense is None:
        return None
    said = (word.reading if with_reading else None, f"{word.sense}{'?' * word.guessed}")
    return " ".join(filter(None, (*said, f"{word.confidence:.0%}" if with_confidence and word.confidence else None)))


def _group(group: morphdb.SenseFamily) -> None:
    sense, name = group.definition, group.headword.name if group.headword else None
    title = f"{sense.number}. {sense.text}" if sense else "no sense"
    say("  ".join(filter(None, (name, title, f"({group.size:,} {'word' if group.size == 1 else 'words'})"))))
    if group.words:
        say(f"    {_listed(group.words)}")


def _listed(words: Iterable[morphdb.Relative]) -> str:
    return " ".join(each.word + "?" * each.guessed for each in words)


def _group_json(group: morphdb.SenseFamily) -> None:
    emit(to_json(group.to_dict()))
