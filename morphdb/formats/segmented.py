"""Segmented text to score or fit against: words between spaces, or any of the tagged corpus formats."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from morphdb.errors import InputError
from morphdb.formats import corpora, glossaries, gold_tables, headings, tables, tags
from morphdb.formats.records import SentenceRow, composed, shown
from morphdb.results.exchange import BadRow
from morphdb.text.checks import refuse_colours
from morphdb.text.classes import has_han

Sentences = list[tuple[list[str], list[str] | None]]  # the words and tags of each

_LONGEST_SAMPLED = 100  # characters of a token; the patterns backtrack
_BETWEEN_WORDS = "/|／｜+＋"
_LONGEST_WORD = 4  # characters of Chinese words, on average
_UNSPLIT = re.compile(
    r"[\u3400-\u9fff][!-/:-@\\_|~]+[\w(]"
)  # a mark that was meant to stand between two cells or words


def read(lines: Iterable[str]) -> Sentences:
    """Tags are kept only if they are Peking University's, which the tagger gives."""
    lines = list(composed(lines))
    refuse_colours("".join(lines), "the gold file", "gold")
    if corpus_reader(lines) not in (corpora.read_conllu, corpora.read_sinica, corpora.read_bmes):
        lines = _without_title(_cut_column(lines))
    if reader := corpus_reader(lines):
        found = _pairs(reader(lines))
        used = [tag for _, each in found for tag in each or ()]
        is_pku = 2 * sum(tags.resolve(tag) == (tags.PKU, tag) for tag in used) > len(used)
        return found if is_pku else [(words, None) for words, _ in found]
    texts = [text for line in lines if (text := line.strip())]
    gaps = sum(len(text.split()) - 1 for text in texts)
    for mark in _BETWEEN_WORDS:
        pieces = [piece.split()[:1] for text in texts[: tables.SAMPLE] for piece in text.split(mark)[1:]]
        before_words = 2 * sum(not "".join(piece).isascii() for piece in pieces) > len(pieces)  # and not before tags
        is_usual = 2 * sum(mark in text for text in texts) > len(texts)
        if before_words and is_usual and 2 * sum(text.count(mark) for text in texts) >= gaps:
            texts = [text.replace(mark, " ") for text in texts]
            break
    cuts = [text.split() for text in texts]
    whole = {"".join(words) for words in cuts if len(words) > 1}  # a raw sentence may stand above its cut
    return [(words, None) for words in cuts if words and not (len(words) == 1 and words[0] in whole)]


def corpus_reader(lines: Sequence[str]) -> Callable[[Sequence[str]], Iterable[SentenceRow | BadRow]] | None:
    sample = [text for line in lines[: tables.SAMPLE] if (text := line.strip())]
    if any(map(corpora.CONLLU_ROW.fullmatch, sample)):
        return corpora.read_conllu
    if 2 * sum("Head:" in text for text in sample) > len(sample):
        return corpora.read_sinica
    if corpora.is_bmes(sample):
        return corpora.read_bmes
    tokens = [token[:_LONGEST_SAMPLED] for text in sample for token in text.split()]
    for pattern in (corpora.SLASHED, corpora.BRACKETED, corpora.UNDERSCORED):
        found = [token[1] for token in map(pattern.fullmatch, tokens) if token]
        if 2 * len(found) > len(tokens) and any(map(has_han, found)) and not any(map(_UNSPLIT.search, found)):
            return partial(corpora.read_sentences, pattern=pattern)
    return None


def _cut_column(lines: list[str]) -> list[str]:
    """Of a table, the cells with the cut: beside the raw sentence, or alone in being Chinese."""
    texts = [text for line in lines[: tables.SAMPLE] if (text := line.strip())]
    delimiter = tables.delimiter_of(lines)
    rows = [row for table in glossaries.markdown_tables(lines) for row in table]
    if not rows and 2 * sum(delimiter in text or text[0] == text[-1] == '"' for text in texts) > len(texts):
        rows = [
            row if not isinstance(row, BadRow) else (row.line, lines[row.line - 1].split(delimiter))
            for row in tables.delimited(lines, 0, delimiter)
        ]
    chinese = {line: found for line, cells in rows if (found := [cell.strip() for cell in cells if has_han(cell)])}
    cuts = {line: _cut(cells) for line, cells in chinese.items()}
    if 2 * sum(map(bool, cuts.values())) <= len(cuts):
        if delimiter == "\t" and 2 * sum(" " in "".join(cells) for cells in chinese.values()) > len(chinese):
            cuts = dict.fromkeys(cuts, "")
        else:  # tabs stand between words, or commas are the text's own
            return lines
    elif not cuts[first := min(cuts)] and " " not in "".join(chinese[first]):
        del cuts[first]  # the header
    if unlike := [line for line, cut in cuts.items() if not cut]:
        raise InputError(
            f"line {unlike[0]} of the gold file: its cells are not a sentence and the same cut into words", "gold"
        )
    return [cuts.get(number, "") for number in range(1, len(lines) + 1)]


def _cut(cells: Sequence[str]) -> str:
    """Empty unless there is one cell, or one that spells the other."""
    if len(cells) != 2:
        return cells[0] if len(cells) == 1 else ""
    raw, cut = sorted(cells, key=len)
    words = cut.split()
    for pattern in (corpora.SLASHED, corpora.BRACKETED, corpora.UNDERSCORED):
        found = [token[1] for word in words if (token := pattern.fullmatch(word[:_LONGEST_SAMPLED]))]
        if "".join(found) == "".join(raw.split()):
            return cut
    return " ".join(next(iter(gold_tables.analyses("".join(raw.split()), cut)), ()))


def _without_title(lines: list[str]) -> list[str]:
    """Remarks and a title above the text. Further down, such lines may be sentences."""
    for index, line in enumerate(lines):
        text = line.strip()
        stands_apart = len(text.split()) == 1 and not "".join(lines[index + 1 : index + 2]).strip() and text.isalpha()
        if has_han(text) and not (
            text.startswith("# ") or headings.is_title(text) or (stands_apart and len(text) > _LONGEST_WORD)
        ):
            return [""] * index + lines[index:]
    return lines


def check_cut(sentences: Sentences) -> None:
    """Refuses what cannot be a text cut into words, whose score would say nothing."""
    chinese = [[word for word in words if has_han(word)] for words, _ in sentences]
    if not (words := [word for each in chinese for word in each]):
        return
    size = sum(map(len, words))
    if (
        size > _LONGEST_WORD * len(words)
        or size == len(words) > 30
        or 2 * sum(len(each) == 1 for each in chinese) > len(chinese)
        or 4 * sum(bool(_UNSPLIT.search(word)) for word in words) > len(words)
    ):
        seen = shown(" ".join(sentences[0][0]), 60)
        raise InputError(
            f"the gold file, with lines such as {seen}, is not text cut into words; put a sentence on each line and "
            "spaces between its words, or name another `kind`",
            "gold",
        )


def _pairs(records: Iterable[SentenceRow | BadRow]) -> Sentences:
    pairs: Sentences = []
    for record in records:
        if isinstance(record, BadRow):
            raise InputError(f"line {record.line} of the gold file: {record.cause}", "gold")
        pairs.append((list(record.words), list(record.tags) if record.tags else None))
    return pairs
