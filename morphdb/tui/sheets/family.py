"""The rows of the Family page, and the lines that spell out the selected one."""

from collections.abc import Sequence

from textual.content import Content

import morphdb
from morphdb.results.exchange import listed
from morphdb.results.morphemes import largest
from morphdb.text.classes import has_han
from morphdb.tui.family import Group, Word
from morphdb.tui.sheets.entry import class_line, heading, in_use, part_line, sense_line, use_of
from morphdb.tui.sheets.sheet import MUTED, RULE, TAG, WORD, Sheet, joined, plain
from morphdb.tui.widgets.browsing.rows import Cells, Column

UNSURE = 0.5  # a guess below this is likelier wrong than right

_MARK = Column("", 1, RULE)
_MOVED = 3  # words that a message names


def sense_columns(chinese: bool, wide: bool) -> list[Column]:
    use = Column("Use", (13 if chinese else 18) if wide else 5 if chinese else 8, TAG)
    kind = [Column("Class", 5, TAG)] * chinese
    return [Column("", 2, RULE, True), Column("Sense"), use, *kind, Column("Words", 5 if chinese else 6, right=True)]


def sense_cells(group: Group, size: int, chinese: bool, wide: bool) -> Cells:
    count = f"{size:,}"
    if head := group.head:
        return (
            "",
            plain(_english(head.label), MUTED),
            plain("head", MUTED),
            plain(head.code, MUTED),
            plain(count, MUTED),
        )
    if not (sense := group.sense):
        title = plain(group.headword.name, WORD) if group.headword else plain("no sense", MUTED)
        return "", title, "", *[""] * chinese, count * bool(size)
    return sense.number, sense.text, use_of(sense, short=not wide), *[sense.semantic_class] * chinese, count


def _english(label: str) -> str:
    """The starter's labels are in Chinese and then in English."""
    english = label.partition(" ")[2]
    return english if english and english.isascii() and has_han(label) else label


def word_columns(chinese: bool, wide: bool, reviewing: bool) -> list[Column]:
    word = Column("Word", (12 if wide else 10) if chinese else 18 if wide else 14, WORD)
    gloss = Column("Gloss" if chinese else "Parts")
    if reviewing:
        return [_MARK, word, Column("Sense"), Column("Sure", 4, MUTED, True), *[gloss] * wide]
    return [_MARK, word, *[Column("Pinyin", 14, MUTED)] * (wide and chinese), gloss]


def word_cells(word: Word, marked: bool, chinese: bool, wide: bool, reviewing: bool) -> Cells:
    each, sense = word.relative, word.group.sense
    mark, gloss = "●" if marked else "✎" * each.own, each.gloss if chinese else each.relation
    if reviewing:
        said = f"{sense.number}{'?' if each.guessed else ' '} {sense.text}" if sense else "–  none"
        return mark, each.word, said, each.confidence and f"{each.confidence:.0%}", *[gloss] * wide
    return mark, each.word + "?" * each.guessed, *[each.pinyin] * (wide and chinese), gloss


def words_title(words: Sequence[Word]) -> str:
    guessed = sum(word.relative.guessed for word in words)
    return f"{len(words):,} {'word' if len(words) == 1 else 'words'}" + f", {guessed:,} guessed" * bool(guessed)


def guesses_title(words: Sequence[Word]) -> str:
    left = [word.relative.confidence or 0 for word in words if word.relative.guessed]
    return f"Guesses: {len(left):,} left, {sum(each < UNSURE for each in left):,} unsure"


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
    sheet.row(joined([title, word.pinyin, word.gloss, plain(word.relation, MUTED)], "  "))
    others = largest(it for it in kb.parts(word.word) if it.definition and kb.fold(it.name) != kb.fold(morpheme))
    sheet.row(joined((part_line(part, sheet) for part in others), "  "))
    return sheet.row(next(iter(in_use(kb, word.word, 1)), Content())) if chinese else sheet
