"""An entry as a dictionary shows it."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from textual.content import Content

import morphdb
from morphdb.results.morphemes import largest
from morphdb.tui.sheets.sheet import FOUND, MUTED, RULE, TAG, WORD, Sheet, joined, plain
from morphdb.tui.sheets.words import class_link, described, local_time

CONTEXT = 40  # characters on each side of a concordance line: enough for most sentences
YOURS = plain("✎ yours", RULE)
_SHOWN_CONTEXT = 12
_LINES = 3
_COMMONEST = 6  # words of a sense, or of a family
_CLASSES = 3
_SHORT = {"prefix": "pre", "infix": "inf", "suffix": "suf", "adjective": "adj", "adverb": "adv"}
_SHORT |= {"combining form": "form", "the same as its base": "same"}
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


def proposed_line(proposal: morphdb.Headword) -> Content:
    return joined([plain(proposal.spelling, WORD), plain(f"{proposal.pinyin or ''} ?".strip(), FOUND)], "  ")


def use_of(sense: morphdb.Definition, short: bool = False) -> str:
    """`bound pre suf`, or `b p s`. An English affix has the categories that it takes and makes."""
    if not sense.use and (takes := sense.fields.get("takes")):
        sides = (takes, sense.fields.get("makes", ""))
        return "→".join(",".join(_abbreviated(it.strip(), short) for it in side.split(",")) for side in sides)
    return " ".join(name[0] if short else _SHORT.get(name, name) for name in sense.use)


def _abbreviated(category: str, short: bool) -> str:
    return category[0] if short and category in ("noun", "verb") else _SHORT.get(category, category)


def class_line(kb: morphdb.KnowledgeBase, sheet: Sheet, code: str | None) -> Content | None:
    try:
        return class_link(sheet, code, kb.semantic_class(code).label) if code else None
    except morphdb.NotFoundError:  # it was removed from the thesaurus, or left out of a packed file
        return plain(code, TAG)


def _details(sense: morphdb.Definition) -> Iterator[Content]:
    yield from (plain(f"▸ {example}", "italic") for example in sense.examples)
    yield plain(sense.note and f"Note: {sense.note}", MUTED)
    yield plain("; ".join(f"{name}: {value}" for name, value in sense.fields.items()), MUTED)


def definitions_sheet(kb: morphdb.KnowledgeBase, entry: morphdb.Entry) -> Sheet:
    """The top of an entry, which needs no analysis."""
    sheet, headwords, built = Sheet(), kb.headwords(entry.form), kb.commonest_words(entry.form, _COMMONEST)
    for headword in headwords:
        sheet.line(heading(headword))
        for sense in headword.definitions:
            codes = plain(" ".join(filter(None, (*sense.use, sense.semantic_class))), TAG)
            words = sheet.words(built.get((headword.id, sense.id), ()))
            sheet.item(f"{sense.number:2} ", joined([sense_line(sense), codes], "  "), words, *_details(sense))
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
    sheet, proposal = definitions_sheet(kb, known.entry).line(), kb.proposed(word)
    sheet.field("Proposed", proposal and proposed_line(proposal))
    if known.analysis and (parts := largest(kb.parts(word))):
        cut = joined([" + ".join(part.text for part in parts), plain(known.analysis.relation, MUTED)], "  ")
        sheet.field("Parts", cut, *(part_line(part, sheet) for part in parts), wrap=False)
    sheet.field("In use", *in_use(kb, word, _LINES))
    return add_facts(kb, sheet, known)


def add_facts(kb: morphdb.KnowledgeBase, sheet: Sheet, known: morphdb.Word) -> Sheet:
    """What holds for the word as a whole."""
    entry, word = known.entry, known.entry.form
    if family := kb.family(word, limit=_COMMONEST):
        shown = () if kb.commonest_words(word, 1) else family  # else they stand under their senses
        sheet.field("Family", joined([sheet.words(shown), sheet.link("family", word, "all its words, by sense")], "  "))
    linking = (joined([sheet.link("entry", each.word), plain(each.kind, MUTED)]) for each in kb.links_to(word))
    sheet.field("Linked from", joined(linking, ", "))
    sheet.field("Tags", joined(described(kb, "pku", kb.word_tags(word)), ", "))
    sheet.field("Category", joined(described(kb, "ckip", entry.categories), ", "))
    classes = [
        (class_link(sheet, each.code, each.label), sheet.words(each.synonyms)) for each in known.classes[:_CLASSES]
    ]
    others = (class_link(sheet, each.code, each.label) for each in known.classes[_CLASSES:])
    sheet.field("Class", *chain.from_iterable(classes), joined(others, ", "))
    sheet.field("Cut", "always whole (forced)" * entry.forced, "never whole (apart)" * kb.is_apart(word))
    sheet.field("Frequency", plain(kb.frequency(word)))
    sheet.field("Sources", ", ".join(entry.sources))
    return sheet.field("History", *map(_change, known.history))


def add_links(sheet: Sheet, links: Sequence[morphdb.Link]) -> Sheet:
    pointing = (link for link in links if link.simplified)
    found = (joined([plain(it.kind, MUTED), sheet.link("entry", it.simplified or "")]) for it in pointing)
    return sheet.field("Links", joined(found, ", "))


def sense_sheet(kb: morphdb.KnowledgeBase, word: str, sense: morphdb.Definition) -> Sheet:
    """What a sense's row has no room for."""
    sheet = Sheet().field("Gloss", sense.text).field("Examples", *sense.examples).field("Note", sense.note)
    sheet.field("Own fields", *(f"{name}: {value}" for name, value in sense.fields.items()))
    add_links(sheet, sense.links)
    sheet.field("Tag", *described(kb, "pku", [sense.tag])).field("Category", *described(kb, "ckip", [sense.category]))
    sheet.field("Class", class_line(kb, sheet, sense.semantic_class))
    heads = (each for each in kb.head_senses(word) if (each.number, each.gloss) == (sense.number, sense.gloss))
    sheet.field("Head of", *(" ".join(each.examples) for each in heads), wrap=False)
    affixes = (it for it in kb.affixes(word) if it.position in sense.use and kb.fold(it.form) == kb.fold(word))
    sheet.field("As affix", joined(sheet.link("affixes", affix.form, affix.position) for affix in affixes))
    return sheet.field("Source", sense.source)


def part_sheet(kb: morphdb.KnowledgeBase, part: morphdb.Part) -> Sheet:
    """The senses that a part might have instead."""
    sheet, built = Sheet(), kb.commonest_words(part.name, _COMMONEST)
    sheet.line(
        joined([sheet.link("family", part.name), plain("Enter chooses its sense; F opens its family.", MUTED)], "  ")
    )
    for sense in part.headword.definitions if part.headword else ():
        words = plain(" ".join(built.get((part.headword and part.headword.id, sense.id), ())), MUTED)
        style = FOUND if part.definition and sense.id == part.definition.id else ""
        sheet.row(joined([plain(f"{sense.number:2} {sense.text}", style), words], "  "))
    return sheet


def structure_line(kb: morphdb.KnowledgeBase, word: str) -> Content:
    held, analysis = kb.structure(word), kb.analyze(word)
    cut = " + ".join(each.text for each in analysis.morphemes)
    return joined([cut, analysis.relation, plain(held.type if held else "as analysed", MUTED)], "  ")


def part_line(part: morphdb.Part, sheet: Sheet | None = None) -> Content:
    """With the sense that it has in its word. On a sheet, it leads to its family."""
    sense, name = part.definition, sheet.link("family", part.name) if sheet else plain(part.name, WORD)
    said = sense and joined([plain(f"{sense.number}{'?' * part.guessed}", RULE), sense.text])
    mark = YOURS if part.tied_by == "you" else plain(f"✎ by {part.tied_by or 'hand'}", RULE)
    return joined([name, plain(part.headword and part.headword.pinyin, MUTED), said, mark if part.own else None])


def in_use(kb: morphdb.KnowledgeBase, word: str, limit: int) -> list[Content]:
    """Lines of the user's texts, or else of the stored sentences."""
    lines = texts_lines(kb, word, limit) or [_line(kb, words, word) for words in kb.examples(word, limit)]
    return [in_line(line) for line in lines]


def _line(kb: morphdb.KnowledgeBase, words: Sequence[str], word: str) -> morphdb.ConcordanceLine:
    key = kb.fold(word)
    place = next((place for place, each in enumerate(words) if kb.fold(each) == key), 0)
    return morphdb.ConcordanceLine(words[place], "".join(words[:place]), "".join(words[place + 1 :]), None, "", "", 0)


def _change(change: morphdb.Change) -> Content:
    state = None if change.state == "done" else plain(change.state, RULE)
    return joined([plain(local_time(change), MUTED), plain(change.author, MUTED), change.summary, state])
