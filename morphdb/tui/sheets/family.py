"""The lines of the Family page that spell out the selected sense or word."""

from collections.abc import Sequence

from textual.content import Content

import morphdb
from morphdb.results.exchange import listed
from morphdb.results.morphemes import largest
from morphdb.text.classes import has_han
from morphdb.tui.family import Group, Word
from morphdb.tui.sheets.entry import class_line, heading, in_use, part_line, sense_line
from morphdb.tui.sheets.sheet import MUTED, RULE, TAG, WORD, Sheet, joined, plain

_MOVED = 3  # words that a message names


def lesson(moved: Sequence[Word], surer: int) -> str:
    """What the other guesses have learned from an answer."""
    named = listed([f"{word.text}→{word.relative.sense}" for word in moved], " ", _MOVED)
    return "; ".join(filter(None, (f"{surer:,} surer" * bool(surer), f"{len(moved):,} moved: {named}" * bool(moved))))


def group_sheet(kb: morphdb.KnowledgeBase, morpheme: str, group: Group) -> Sheet:
    sheet = Sheet()
    entry = sheet.link("entry", morpheme)
    if head := group.head:
        sheet.line(joined([entry, class_line(kb, sheet, head.code)], "  "))
        return sheet.line("The classifier gives this class to compounds like these, but no sense has it.", MUTED).line(
            "e makes it a sense; d removes it, or one of its words.", MUTED
        )
    if not (sense := group.sense):
        sheet.line(heading(group.headword) if group.headword else entry)
        return sheet.line("Its words here have no sense yet. a adds one.", MUTED)
    reading = plain(group.headword and group.headword.pinyin, MUTED)
    sheet.row(joined([entry, reading, plain(sense.number, RULE), sense_line(sense)]))
    said = [" ".join(sense.use), sense.category, *(f"{name}: {value}" for name, value in sense.fields.items())]
    sheet.row(joined([*(plain(it, TAG) for it in said), class_line(kb, sheet, sense.semantic_class)], "  "))
    return sheet.row(plain(" ▸ ".join(filter(None, (*sense.examples, sense.note))), "italic"))


def word_sheet(kb: morphdb.KnowledgeBase, morpheme: str, word: morphdb.Relative) -> Sheet:
    """With what helps to judge a rare word: its other parts, and a sentence."""
    sheet, chinese = Sheet(), has_han(morpheme)
    title = plain(sheet.link("entry", word.word), WORD)
    relation = kb.analyze(word.word).relation if chinese else word.relation
    sheet.row(joined([title, word.pinyin, word.gloss, plain(relation, MUTED)], "  "))
    key = kb.fold(morpheme)
    parts = largest(it for it in kb.parts(word.word) if it.definition or kb.fold(it.name) == key)
    others = (part for part in parts if kb.fold(part.name) != key)
    sheet.row(joined((part_line(part, sheet) for part in others), "  "))
    return sheet.row(next(iter(in_use(kb, word.word, 1)), Content())) if chinese else sheet
