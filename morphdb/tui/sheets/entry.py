"""An entry as a dictionary shows it."""

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain

from textual.content import Content

import morphdb
from morphdb.tui.sheets.sheet import FOUND, MUTED, RULE, TAG, WORD, Sheet, joined, plain
from morphdb.tui.sheets.words import class_link, described, local_time

CONTEXT = 40  # characters on each side of a concordance line: enough for most sentences
YOURS = plain("✎ yours", RULE)
_SHOWN_CONTEXT = 12
_LINES = 3
_FAMILY = 8
_RELATIVES = 100  # the commonest; to find those of a rare reading, every word with the character would be analysed
_CLASSES = 3
_GLOSS_CELLS = 36
_STOP = re.compile(r"[。！？!?]+[”」』）)]*")


def texts_lines(kb: morphdb.KnowledgeBase, word: str, limit: int) -> list[morphdb.ConcordanceLine]:
    """A word's concordance lines. None if it has punctuation, which would be read as a pattern."""
    return kb.concordance(word, width=CONTEXT, limit=limit) if word.isalnum() and kb.corpora() else []


def example_of(line: morphdb.ConcordanceLine) -> str:
    """The sentence that the word stands in."""
    end = _STOP.search(line.right)
    return f"{_STOP.split(line.left)[-1]}{line.word}{line.right[: end.end() if end else None]}".strip()


def in_line(line: morphdb.ConcordanceLine, width: int = _SHOWN_CONTEXT) -> Content:
    before, after = "…" * (len(line.left) > width) + line.left[-width:], line.right[:width]
    return joined([before, plain(line.word, FOUND), after, "…" * (len(line.right) > width)], "")


def heading(headword: morphdb.Headword) -> Content:
    mark = YOURS if headword.source == "user" else None
    remarks = plain("; ".join(headword.remarks), MUTED)
    return joined([plain(headword.spelling, WORD), plain(headword.pinyin, FOUND), remarks, mark], "  ")


def sense_line(sense: morphdb.Definition) -> Content:
    labels = (plain(label, f"italic {MUTED}") for label in sense.labels)
    return joined([plain(sense.tag, TAG), *labels, sense._replace(labels=()).text, YOURS if sense.own else None])


def _details(sense: morphdb.Definition) -> Iterator[Content]:
    yield from (plain(f"▸ {example}", "italic") for example in sense.examples)
    yield plain(sense.note and f"Note: {sense.note}", MUTED)
    yield plain("; ".join(f"{name}: {value}" for name, value in sense.fields.items()), MUTED)


def definitions_sheet(entry: morphdb.Entry, headwords: Sequence[morphdb.Headword]) -> Sheet:
    """The top of an entry, which needs no analysis."""
    sheet = Sheet()
    for headword in headwords:
        sheet.line(heading(headword))
        for sense in headword.definitions:
            sheet.item(f"{sense.number:2} ", sense_line(sense), *_details(sense))
    if not headwords:
        spelling = " / ".join(dict.fromkeys(filter(None, (entry.form, entry.variant))))
        mark = YOURS if "user" in entry.sources else None
        sheet.line(joined([plain(spelling, WORD), plain(entry.pinyin, FOUND), mark], "  ")).item("   ", entry.gloss)
    return sheet


def entry_sheet(kb: morphdb.KnowledgeBase, word: str) -> Sheet:
    try:
        known = kb.show(word)
    except morphdb.NotFoundError:
        sheet = Sheet(word, plain("has no entry", MUTED))
        return sheet.field("Analyze", sheet.link("workbench", word))
    entry, headwords = known.entry, kb.headwords(word)
    sheet = definitions_sheet(entry, headwords)
    sheet.line()
    if known.analysis and len(known.analysis.morphemes) > 1:
        sheet.field("Parts", _parts(sheet, known.analysis), *map(part_line, top_parts(kb, known.analysis)))
    sheet.field("Family", *_family(kb, sheet, word, headwords))
    if lines := texts_lines(kb, word, _LINES):
        sheet.field("Your texts", *map(in_line, lines))
    else:
        sheet.field("In use", *(in_line(_line(kb, words, word)) for words in known.examples[:_LINES]))
    sheet.field("Tags", joined(described(kb, "pku", kb.word_tags(word)), ", "))
    sheet.field("Category", joined(described(kb, "ckip", entry.categories), ", "))
    classes = [
        (class_link(sheet, each.code, each.label), sheet.words(each.synonyms)) for each in known.classes[:_CLASSES]
    ]
    others = (class_link(sheet, each.code, each.label) for each in known.classes[_CLASSES:])
    sheet.field("Class", *chain.from_iterable(classes), joined(others, ", "))
    heads = (joined([sheet.link("senses", sense.head, sense.code), sense.label]) for sense in known.senses)
    sheet.field("As head", joined(heads, ", "))
    affixes = [affix for affix in kb.affixes(word) if kb.fold(affix.form) == entry.key]
    sheet.field("As affix", joined(sheet.link("affixes", affix.form, affix.position) for affix in affixes))
    sheet.field("Cut", "always whole (forced)" * entry.forced, "never whole (apart)" * kb.is_apart(word))
    sheet.field("Frequency", plain(kb.frequency(word)))
    sheet.field("Sources", ", ".join(entry.sources))
    return sheet.field("History", *map(_change, known.history))


def _parts(sheet: Sheet, analysis: morphdb.Analysis) -> Content:
    def link(part: morphdb.Morpheme) -> Content:
        if analysis.language == "en" and part.tag in ("prefix", "suffix"):
            return sheet.link("english", part.text)
        return sheet.link("words", part.base or part.text, part.text)

    return joined([joined(map(link, analysis.morphemes), " + "), plain(analysis.relation, MUTED)], "  ")


def top_parts(kb: morphdb.KnowledgeBase, analysis: morphdb.Analysis) -> list[morphdb.Part]:
    starts = accumulate((len(each.text) for each in analysis.morphemes), initial=0)
    top = {(start, each.text) for start, each in zip(starts, analysis.morphemes, strict=False)}
    return [part for part in kb.parts(analysis.word) if (part.start, part.text) in top]


def part_line(part: morphdb.Part) -> Content:
    """With the definition that the user has tied it to, or else the first of its reading."""
    reading, senses = (part.headword.pinyin, part.headword.definitions) if part.headword else (None, ())
    sense = part.definition or next(iter(senses), None)
    gloss = plain(sense and sense.text, MUTED).truncate(_GLOSS_CELLS, ellipsis=True)
    mark = YOURS if part.tied_by == "you" else plain(f"✎ by {part.tied_by or 'hand'}", RULE)
    return joined([part.text, reading, gloss, mark if part.own else None])


def _family(
    kb: morphdb.KnowledgeBase, sheet: Sheet, word: str, headwords: Sequence[morphdb.Headword]
) -> Iterator[Content]:
    if len({each.pinyin.lower() for each in headwords if each.pinyin}) < 2:
        yield sheet.words(kb.family(word, limit=_FAMILY))
        return
    by_reading: dict[str, list[str]] = {}
    for relative in kb.relatives(kb.fold(word), limit=_RELATIVES):
        if relative.reading:
            by_reading.setdefault(relative.reading.lower(), []).append(relative.word)
    for reading, family in by_reading.items():
        yield joined([plain(reading, MUTED), sheet.words(family[:_FAMILY])])


def _line(kb: morphdb.KnowledgeBase, words: Sequence[str], word: str) -> morphdb.ConcordanceLine:
    key = kb.fold(word)
    place = next((place for place, each in enumerate(words) if kb.fold(each) == key), 0)
    return morphdb.ConcordanceLine(words[place], "".join(words[:place]), "".join(words[place + 1 :]), None, "", "", 0)


def _change(change: morphdb.Change) -> Content:
    state = None if change.state == "done" else plain(change.state, RULE)
    return joined([plain(local_time(change), MUTED), plain(change.author, MUTED), change.summary, state])
