"""Tells the kinds of gold file apart."""

import re
from collections.abc import Sequence
from typing import get_args

from morphdb.errors import InputError
from morphdb.formats import gold_tables, segmented, tables
from morphdb.formats.workbooks import Row
from morphdb.results.choices import GoldKind
from morphdb.text.classes import has_han

KINDS: tuple[GoldKind, ...] = get_args(GoldKind)
SEGMENTATION, COMPOUNDS, ENGLISH = KINDS

_CUT_WORD = re.compile(r"[^\s+＋]+([+＋][^\s+＋]+){1,2}")
_MOST_PARTS = 2.5  # that compounds have on average; with more, the rows are sentences
_LONGEST_WORD = 5  # characters, on average


def kind_of(lines: Sequence[str]) -> GoldKind:
    top = lines[: tables.SAMPLE]
    if segmented.corpus_reader(top):
        return SEGMENTATION
    try:
        table = gold_tables.rows(top)
    except InputError:  # running text has quotes that a table may not have
        table = []
    chinese = 2 * sum(has_han("".join(cells)) for _, cells in table) >= len(table)
    if table and _holds_words(table, chinese):
        return COMPOUNDS if chinese else ENGLISH
    if any(map(has_han, top)):
        return SEGMENTATION
    raise InputError(
        "the gold file holds neither segmented Chinese text nor a table of words with their analyses; "
        "name its kind with `kind`"
    )


def _holds_words(table: Sequence[Row], chinese: bool) -> bool:
    if not chinese:
        return any(any(cells[1:]) for _, cells in table)
    names, rows = gold_tables.named(table)
    said = [dict(zip(names, cells, strict=False)) for _, cells in rows]
    pairs = [(row.get("word", ""), row.get("morphemes", "")) for row in said]
    cuts = [found[0] for word, cut in pairs if (found := gold_tables.analyses(word, cut))]
    if cuts and 2 * len(cuts) >= len(pairs):
        is_short = sum(len("".join(parts)) for parts in cuts) <= _LONGEST_WORD * len(cuts)
        has_few = sum(map(len, cuts)) <= _MOST_PARTS * len(cuts)
        has_plus = any(re.search("[+＋]", cut) for _, cut in pairs)
        return is_short + has_few + has_plus > 1  # else they are sentences, each beside its cut
    # A compound stands alone with its cut, or is followed by labels.
    labelled = [
        _CUT_WORD.fullmatch(word or cut) or (word.isalpha() and cut.isascii() and any([*row.values()][1:]))
        for (word, cut), row in zip(pairs, said, strict=True)
    ]
    return 2 * sum(map(bool, labelled)) > len(pairs) or "morphemes" not in names
