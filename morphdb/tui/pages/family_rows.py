"""The two lists of the Family page: their columns, cells and titles."""

from collections.abc import Sequence

from morphdb.text.classes import has_han
from morphdb.tui.family import Group, Word
from morphdb.tui.sheets.entry import use_of
from morphdb.tui.sheets.sheet import MUTED, RULE, TAG, WORD, plain
from morphdb.tui.widgets.browsing.rows import Cells, Column

_UNSURE = 0.5  # a guess below this is likelier wrong than right

_MARK = Column("", 1, RULE)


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
    return f"Guesses: {len(left):,} left, {sum(each < _UNSURE for each in left):,} unsure"
