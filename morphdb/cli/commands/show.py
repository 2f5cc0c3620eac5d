import shlex
from collections.abc import Iterator, Mapping
from itertools import chain

import click

import morphdb
from morphdb.cli.common import Command, emit, format_option, open_kb, say_table, to_json

_CONTEXT = 7  # words on each side of the word in an example


@click.command("show", cls=Command)
@click.argument("word")
@format_option()
def command(word: str, layout: str) -> None:
    """Print everything known about a word. Exits 1 if it has no entry.

    \b
    morphdb show 攝影
    """
    kb = open_kb()
    found = kb.show(word)
    listed, frequency, use = kb.headwords(word), kb.frequency(word), kb.morpheme_use(word)
    parts = kb.parts(word) if found.analysis else []
    apart, linking, built = kb.is_apart(word), kb.links_to(word), kb.commonest_words(word)
    proposal = kb.proposed(word)
    if layout == "json":
        analysis = found.analysis.to_dict() if found.analysis else None
        tree = found.tree.to_dict() if found.tree else None
        more = {"headwords": [each.to_dict() for each in listed], "parts": [part.to_dict() for part in parts]}
        more |= {"analysis": analysis, "tree": tree, "frequency": frequency, "morpheme": use}  # type: ignore[dict-item]
        return emit(
            to_json(
                found._asdict()
                | more
                | {"apart": apart, "links_to": linking, "proposed": proposal and proposal.to_dict()}
            )
        )
    rows, previous = [], None
    for label, text in chain(
        _dictionary(found.entry, listed, built),
        _proposed(proposal, listed) if proposal else (),
        map(_backlink, linking),
        _facts(found, kb.word_tags(word), frequency, parts, use, apart),
    ):
        if text:
            rows.append(("" if label == previous else label, text))
            previous = label
    say_table(rows)


def _dictionary(
    entry: morphdb.Entry, headwords: list[morphdb.Headword], built: Mapping[tuple[int | None, int | None], list[str]]
) -> Iterator[tuple[str, str | None]]:
    yield "word", entry.form + (f" / {entry.variant}" if entry.variant not in (None, entry.form) else "")
    for each in headwords:
        yield "headword", "  ".join(filter(None, (each.spelling, each.pinyin, "; ".join(each.remarks))))
        for sense in each.definitions:
            codes = " ".join(filter(None, (sense.tag, sense.category, sense.semantic_class, *sense.use)))
            yield "", f"{sense.number:>3}. " + "  ".join(filter(None, (sense.text, codes and f"<{codes}>")))
            named = [
                ("words", " ".join(built.get((each.id, sense.id), ()))),
                *(("example", it) for it in sense.examples),
            ]
            named += [("note", sense.note or ""), *sense.fields.items()]
            yield from (("", f"     {name}: {text}") for name, text in named if text)


def _proposed(proposal: morphdb.Headword, listed: list[morphdb.Headword]) -> Iterator[tuple[str, str]]:
    yield "proposed", "  ".join(filter(None, (proposal.spelling, proposal.pinyin)))
    # Without its id, a headword that has a reading would be joined by a second one.
    needs_id = len(listed) > 1 or any(each.pinyin for each in listed)
    options = {"headword": needs_id and proposal.id, "traditional": proposal.traditional, "pinyin": proposal.pinyin}
    words = [proposal.simplified, *(it for name, value in options.items() if value for it in (f"--{name}", str(value)))]
    quoted = (each if each.replace("-", "").isalnum() else shlex.quote(each) for each in words)
    yield "proposed", f"to confirm or correct it: morphdb define {' '.join(quoted)}"


def _backlink(link: morphdb.Backlink) -> tuple[str, str]:
    return "linked from", f"{link.word}{f' {link.sense}.' if link.sense else ''} ({link.kind})"


def _tied(part: morphdb.Part) -> str | None:
    if not (found := part.headword):
        return None
    sense = part.definition
    said = sense and f"{sense.number}{'?' if part.guessed else '.'} {sense.wording}"
    by = f"(tied by {part.tied_by or 'hand'})" * part.own
    return "  ".join(filter(None, (found.spelling, found.pinyin, said, by)))


def _facts(
    word: morphdb.Word,
    tags: tuple[str, ...],
    frequency: morphdb.Frequency | None,
    parts: list[morphdb.Part],
    use: morphdb.MorphemeUse | None,
    apart: bool,
) -> Iterator[tuple[str, str | None]]:
    entry, analysis = word.entry, word.analysis
    yield "PKU tags", " ".join(tags)
    yield "CKIP categories", " ".join(entry.categories)
    counted = None if entry.frequency is None else f"{entry.frequency:,} in {entry.sources[0]}"  # an English word's
    yield "frequency", str(frequency) if frequency else counted
    yield "forced", "always cut whole" * entry.forced
    yield "apart", "never cut whole" * apart
    yield "sources", ", ".join(entry.sources)
    if analysis and len(analysis.morphemes) > 1:
        texts = " + ".join(morpheme.text for morpheme in analysis.morphemes)
        yield "morphemes", texts + (f" ({analysis.relation})" if analysis.relation else "")
    if analysis and analysis.language == "en":
        yield "base", ", ".join(each.base for each in analysis.morphemes if each.base and each.tag == "stem")
    yield from (("parts", _tied(part)) for part in parts)
    yield "as a morpheme", use and str(use)
    if analysis and analysis.opaque:
        yield "opaque", "its meaning cannot be seen from its characters"
    if word.structure:
        yield "structure", f"{word.structure.type} {word.structure.segs} ({word.structure.source})"
    if word.tree and word.tree.children:
        yield "tree", _bracketed(word.tree)
    for listed in word.classes:
        yield "class", f"{listed.code} {listed.label}: {' '.join(listed.synonyms)}".removesuffix(": ")
    for sense in (each for each in word.senses if not each.number):  # the others are listed above
        yield "as a head", f"{sense.code} {sense.label}: {' '.join(sense.examples[:6])}".removesuffix(": ")
    yield "family", ", ".join(word.family)
    for words in word.examples[:3]:
        yield "example", _excerpt(words, entry)
    for change in word.history:
        by = f", by {change.author}" if change.author else ""
        yield "history", f"{change.time} {change.summary}{by}" + ("" if change.state == "done" else " (undone)")


def _bracketed(token: morphdb.Token) -> str:
    return f"{token.rule}({' '.join(map(_bracketed, token.children))})" if token.children else token.text


def _excerpt(words: list[str], entry: morphdb.Entry) -> str:
    place = next((place for place, word in enumerate(words) if word in (entry.form, entry.key, entry.variant)), 0)
    start, end = max(0, place - _CONTEXT), place + _CONTEXT + 1
    return "… " * (start > 0) + " ".join(words[start:end]) + " …" * (end < len(words))
