"""Corpora: words between spaces, `word/tag`, CKIP's `word(tag)`, B M E S, CoNLL-U and the Sinica Treebank."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial

from morphdb.errors import InputError
from morphdb.formats import tags, word_lists
from morphdb.formats.records import Record, SentenceRow, each_line, is_comment, shown
from morphdb.results.exchange import BadRow

# Peking University's files bracket a name of several words: [中央/n 电视台/n]nt.
SLASHED = re.compile(r"(?:\[(?=[^/]))?(.+)/([A-Za-z][A-Za-z0-9_]*)(?:\]/?[A-Za-z]*)?")
UNDERSCORED = re.compile(r"(.+)[_#]([A-Za-z][A-Za-z0-9]*)")  # as THULAC, LTP and Stanford's tagger write
BRACKETED = re.compile(r"(.+)\(([A-Za-z][A-Za-z0-9_]*)(?:\[[^\]]*\])*\)(?:\[[^\]]*\])*")
TREE = re.compile(r"(?:#\d\S*\s+)?([^\s()]+\([^\s():]+:.*?\))\s*(?:#\s*(.*))?")
CONLLU_ROW = re.compile(r"\d+(?:[-.]\d+)?(?:\t[^\t]*){9}")
_PLACED = re.compile(r"(\S)(?:\s+|/)([BMIESObmieso])(?:[-_](\S+))?(?:\s+|$)")
_LINE_NUMBER = re.compile(r"\d{8}-\d\d-\d{3}-\d{3}/m\s+|\d+\.\s+")
_RULE = re.compile(r"[-*=]{3,}")
_LEAF = re.compile(r"(?<=[(|])[^()|]*(?=[|)])")
_CONLLU_COLUMNS = 10
_SAMPLE = 200  # lines
_LONGEST_TOKEN = 1000  # the patterns backtrack


def read_segmented(lines: Iterable[str]) -> Iterator[SentenceRow | BadRow]:
    return each_line(lines, lambda line, text: SentenceRow(line, text.split(), None))


def read_tagged(lines: Iterable[str]) -> Iterator[Record]:
    return _read_tokens(lines, SLASHED)


def read_ckip(lines: Iterable[str]) -> Iterator[Record]:
    return _read_tokens(lines, BRACKETED)


def read_sentences(lines: Iterable[str], pattern: re.Pattern[str]) -> Iterator[SentenceRow | BadRow]:
    """Lines of tokens that are `SLASHED`, `UNDERSCORED` or `BRACKETED`."""
    shape = {SLASHED: "word/tag", UNDERSCORED: "word_tag", BRACKETED: "word(tag)"}[pattern]

    @cache  # most tokens repeat, so each is parsed once
    def split(token: str) -> tuple[str, str]:
        if len(token) > _LONGEST_TOKEN or not (found := pattern.fullmatch(token)):
            raise InputError(f"{shown(token)} is not {shape}")
        return found[1], found[2]

    said = ("" if _RULE.fullmatch(line.strip()) else line for line in lines)
    return each_line(said, partial(_tokens, split))


def _read_tokens(lines: Iterable[str], pattern: re.Pattern[str]) -> Iterator[Record]:
    records = list(read_sentences(lines, pattern))
    if any(isinstance(record, SentenceRow) and len(record.words) > 1 for record in records):
        yield from records
        return
    for record in records:  # one word a line is a dictionary
        if isinstance(record, SentenceRow):
            yield word_lists.tagged_word(record.line, record.words[0], None, [(tag, None) for tag in record.tags or ()])
        else:
            yield record


def _tokens(split: Callable[[str], tuple[str, str]], line: int, text: str) -> SentenceRow:
    if number := _LINE_NUMBER.match(text):
        text = text[number.end() :]
    return SentenceRow(line, *zip(*map(split, text.split()), strict=True))


def is_bmes(lines: Sequence[str]) -> bool:
    """Small b, m, e and s are parts of speech too, so a word must begin and go on."""
    texts = [text for line in lines[:_SAMPLE] if (text := line.strip()) and not is_comment(text)]
    places = "".join(found[2] for found in map(_PLACED.match, texts) if found)
    inline = "".join(found[1] for text in texts for found in _PLACED.findall(text))
    return 10 * len(places) >= 8 * len(texts) and bool(re.search("B[MIE]", inline.upper()))


def read_bmes(lines: Sequence[str]) -> Iterator[SentenceRow | BadRow]:
    """Characters with their places in words: one a line and an empty line after each sentence, or `我/B 们/E`."""
    chars: list[tuple[str, str, str]] = []
    start = 1
    for number, line in enumerate([*lines, ""], 1):
        found = _PLACED.findall(text := line.strip())
        if _PLACED.sub("", text):
            if not is_comment(text):
                yield BadRow(number, "a row is a character and its place in a word: B, M, E or S")
            continue
        start = start if chars else number
        chars += found
        if chars and len(found) != 1:
            yield _placed_sentence(start, chars)
            chars = []


def _placed_sentence(line: int, chars: Sequence[tuple[str, str, str]]) -> SentenceRow | BadRow:
    places = "".join(place for _, place, _ in chars).upper()
    if "O" in places:
        raise InputError(f"line {line}: with the tag O, the file marks names, and does not show where other words end")
    spans = [found.span() for found in re.finditer("S|B[MI]*E|BI*", places)]
    if sum(end - start for start, end in spans) != len(chars):
        return BadRow(line, "in this sentence, a word does not begin with B, or does not end")
    spelled = [chars[start][2] for start, _ in spans]
    words = ["".join(char for char, *_ in chars[start:end]) for start, end in spans]
    return SentenceRow(line, words, spelled if all(spelled) else None)


def read_sinica(lines: Iterable[str]) -> Iterator[SentenceRow | BadRow]:
    """The leaves of each tree. Its number starts with #, so it is taken off before comments are."""
    return each_line((re.sub(r"^\s*#\d\S*\s", "", line) for line in lines), _tree)


def _tree(line: int, text: str) -> SentenceRow:
    tree = TREE.fullmatch(text)
    if not tree or tree[1].count("(") != tree[1].count(")"):
        raise InputError("this is not a whole tree, such as NP(Head:Nab:茶)#。(PERIODCATEGORY)")
    pairs = []
    for leaf in filter(None, _LEAF.findall(tree[1])):
        *labels, word = leaf.split(":")
        if not labels or not word.strip():
            raise InputError(f"{shown(leaf)} is not role:category:word")
        pairs.append(("".join(word.split()), labels[-1]))
    pairs += [(found[1], found[2]) for mark in (tree[2] or "").split() if (found := BRACKETED.fullmatch(mark))]
    if not pairs:
        raise InputError("the tree has no words")
    return SentenceRow(line, *zip(*pairs, strict=True))


def read_conllu(lines: Sequence[str]) -> Iterator[SentenceRow | BadRow]:
    """With the treebank's own tags where they are known, else with the universal ones."""
    sentences: list[tuple[int, Sequence[str], Sequence[str], Sequence[str]]] = []
    for block in _blocks(lines):
        bad = [line for line, cells in block if len(cells) != _CONLLU_COLUMNS or not cells[0][:1].isdecimal()]
        yield from (BadRow(line, "a row has a number and nine more columns, between tabs") for line in bad)
        if not bad:  # a range such as 1-2 and an empty node such as 1.1 are not words
            rows = [(word, *cells[3:5]) for _, cells in block if cells[0].isdecimal() for word in cells[1].split()]
            if rows:
                words, universal, specific = zip(*rows, strict=True)
                sentences.append((block[0][0], words, universal, specific))
    own = Counter(tag for *_, specific in sentences for tag in specific)
    tagset = tags.tagset_of(own)
    understood = all(tags.in_tagset(tagset, tag) for tag in own)
    for sentence in sentences:
        chosen = sentence[3] if understood else sentence[2]
        yield SentenceRow(*sentence[:2], None if "_" in chosen else chosen)


def _blocks(lines: Iterable[str]) -> Iterator[list[tuple[int, list[str]]]]:
    """The rows of each sentence. It ends where the numbers start again, so stray blank lines do no harm."""
    block: list[tuple[int, list[str]]] = []
    for number, line in enumerate(lines, 1):
        if (text := line.strip()) and not text.startswith("#"):
            cells = [cell.strip() for cell in text.split("\t")]
            if block and cells[0].partition("-")[0] == "1" and not block[-1][1][0].startswith("1-"):
                yield block
                block = []
            block.append((number, cells))
    if block:
        yield block
