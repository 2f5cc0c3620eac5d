"""The analysis of a word with its rivals and reasons, and what an edit would change."""

from collections.abc import Sequence

from textual.content import Content

import morphdb
from morphdb.tui.sheets.sheet import MUTED, RULE, TAG, WRONG, Sheet, bar, joined, plain
from morphdb.tui.sheets.trees import morpheme_tree
from morphdb.tui.sheets.words import class_link, described

_MOST_RECUT = 20


def analysis_sheet(kb: morphdb.KnowledgeBase, word: str, reasons: Sequence[morphdb.Reason], workings: bool) -> Sheet:
    analysis, entry = kb.analyze(word, explain=workings), kb.entry(word)
    sheet = Sheet()
    title = sheet.link("words", word) if entry else word
    state = plain("listed" if analysis.known else "not listed", MUTED)
    sheet.line(joined([plain(title, "bold"), entry and entry.pinyin, state], "  "))
    sheet.field("Gloss", entry and entry.gloss, wrap=False)
    sheet.field("Category", *described(kb, "ckip", [analysis.category]))
    if len(analysis.morphemes) > 1:
        sheet.field("Parts", *morpheme_tree(sheet, analysis), wrap=False)
    if workings and analysis.probability is not None:
        chosen = morphdb.Alternative(analysis.morphemes, analysis.probability, analysis.category, analysis.relation)
        sheet.field("Analyses", *map(_alternative, (chosen, *analysis.alternatives)), wrap=False)
    if analysis.semantic_class:
        plausibility = (
            None if analysis.plausibility is None or not workings else joined([bar(analysis.plausibility), "plausible"])
        )
        link = class_link(sheet, analysis.semantic_class, analysis.class_label)
        sheet.field("Class", link, plausibility, sheet.words(analysis.examples))
    if not workings:
        return sheet.line().line("y shows the reasons and the other analyses.", MUTED)
    sheet.field("Cut", *(joined([reason.word, plain(reason.why, MUTED)]) for reason in reasons))
    return sheet.field("Reasons", *(plain(line, MUTED) for line in analysis.explanation))


def _alternative(option: morphdb.Alternative) -> Content:
    parts = joined((joined([part.text, plain(part.tag, TAG)]) for part in option.morphemes), " + ")
    return joined([bar(option.probability), plain(option.category, f"bold {TAG}"), parts, plain(option.relation, RULE)])


def add_impact(sheet: Sheet, impact: morphdb.Impact) -> Sheet:
    sheet.field("Breaks", *(plain(f"the pin: {broken}", WRONG) for broken in impact.broken))
    if not impact.recut:
        return sheet.field("Corpus", "no stored sentence is cut differently")
    lines: list[Content | str] = [f"{len(impact.recut):,} of {impact.sentences:,} stored sentences are cut differently"]
    for recut in impact.recut[:_MOST_RECUT]:
        before, after = recut.excerpts()
        lines += [plain(f"- {before}", WRONG), plain(f"+ {after}", TAG)]
    return sheet.field("Corpus", *lines, wrap=False)
