"""Gold tables: words with their parts, and perhaps more of what `analyze` says of them."""

import json
import re
from collections.abc import Collection, Iterable, Iterator, Sequence

from morphdb.errors import InputError
from morphdb.formats import columns, glossaries, tables, tags
from morphdb.formats.records import composed, is_comment, shown
from morphdb.formats.workbooks import Row
from morphdb.results.exchange import BadRow

# As `morphdb analyze --format tsv` writes them.
COLUMNS = ("word", "morphemes", "tags", "category", "relation", "class", "plausibility")

Answers = dict[str, list[str]]  # the acceptable ones, by column

_OTHER_NAMES = dict.fromkeys(("cut", "parts", "segs"), "morphemes")
_BETWEEN_PARTS = frozenset("+＋_＿/／|｜-·•.@ \xa0\u3000")
_BETWEEN_ANSWERS = re.compile(r"\||[,;，；]")
_LABEL = re.compile(r"(?<!\\):[^\s,|]*|(?<!\S)~(?=[:\s]|$)")  # Morpho Challenge 2010's, and its morph without letters
_SHOWN = re.compile(r" {2}(\w+) {2,}(.*)")  # a line under a word in the text of `analyze`
_ROLES = ("stem", "root", "prefix", "infix", "suffix", "")  # the tags of English morphemes
_CLASS = re.compile(r"[A-Z]([a-z](\d\d([A-Z](\d\d[=#@]?)?)?)?)?")


def analyses(word: str, cell: str) -> list[list[str]]:
    """The parts in each of a cell's answers that spells the word."""
    if ":" not in word:
        cell = _LABEL.sub("", cell)
    found = [parts for answer in _BETWEEN_ANSWERS.split(cell) if (parts := _parts(word, answer.replace("\\:", ":")))]
    return found or ([parts] if (parts := _parts(word, cell)) else [])


def _parts(word: str, answer: str) -> list[str]:
    """Whatever the answer has besides the word's characters must be a mark between parts."""
    parts, done = [""], 0
    for char in answer:
        if char.lower() == word[done : done + 1].lower():
            parts[-1] += word[done]
            done += 1
        elif char in _BETWEEN_PARTS:
            parts.append("")
        else:
            return []
    return list(filter(None, parts)) if done == len(word) else []


def rows(lines: Iterable[str]) -> list[Row]:
    """The rows that say something, without the empty cells around the table."""
    lines = list(composed(lines))
    texts = [line for line in lines[: tables.SAMPLE] if line.strip()]
    found: Iterable[Row | BadRow]
    if texts and texts[0].startswith('{"word"'):
        found = _of_json(lines)
    elif any(line.startswith("  morphemes  ") for line in texts):
        found = _of_text(lines)
    elif markdown := list(glossaries.markdown_tables(lines)):
        found = (row for table in markdown for row in table)
    else:
        delimiter = "\t" if 3 * sum("\t" in text for text in texts) > len(texts) else tables.delimiter_of(lines, 2)
        found = tables.delimited(lines, 0, delimiter, 2)
    said = []
    for row in found:
        if isinstance(row, BadRow):
            raise InputError(f"the gold file, {row}", "gold")
        cells = [cell.strip() for cell in row[1]]
        if any(cells) and not is_comment(cells[0]):
            said.append((row[0], cells))
    margin = min((next(at for at, cell in enumerate(cells) if cell) for _, cells in said), default=0)
    return [(line, cells[margin:]) for line, cells in said]


def _of_json(lines: Sequence[str]) -> Iterator[Row | BadRow]:
    for number, line in enumerate(lines, 1):
        try:
            if line.strip():
                said = json.loads(line)
                parts = ("+".join(each.get(name) or "" for each in said["morphemes"]) for name in ("text", "tag"))
                others = (said.get(name) or "" for name in ("category", "relation", "semantic_class"))
                yield number, [cell if cell.strip("+") else "" for cell in (said["word"], *parts, *others)]
        except (ValueError, LookupError, TypeError, AttributeError):
            yield BadRow(number, "this is no line of `analyze --format json`")


def _of_text(lines: Sequence[str]) -> Iterator[Row]:
    words: list[tuple[int, dict[str, str]]] = []
    for number, line in enumerate(lines, 1):
        if (found := _SHOWN.fullmatch(line)) and words:
            words[-1][1].setdefault(found[1], found[2])
        elif line[:1].strip():
            words.append((number, {"word": line.partition(" (")[0].strip()}))
    for number, said in words:
        depth, cut = 0, ""
        for char in re.sub(r"/\w+\??| ", "", said.get("morphemes", "")):  # only the top cut is scored
            depth += (char == "[") - (char == "]")
            cut += "" if char in "[]" or (depth and char == "+") else char
        yield number, [said["word"], cut, "", *(re.split("[, ]", said.get(name, ""))[0] for name in COLUMNS[3:6])]


def named(table: Sequence[Row]) -> tuple[list[str], Sequence[Row]]:
    """The name of each column, and the rows below any title and header."""
    table = table[next((at for at, (_, cells) in enumerate(table) if any(cells[1:])), 0) :]
    if not table:
        return list(COLUMNS), table
    (_, first), *rest = table
    sample = [cells for _, cells in table[: tables.SAMPLE]]
    width = min(max(map(len, sample)), 2 * len(COLUMNS))
    pairs = [(word, cut) for word in range(width) for cut in range(width) if word != cut]
    fits = {pair: [_lines_up(cells, *pair) for cells in sample] for pair in pairs}
    best = max(pairs, key=lambda pair: sum(fits[pair]), default=None)
    is_data = best is not None and fits[best][0]
    names = [_column_of(cell) for cell in first]
    if not is_data and {"word", "morphemes"} & set(names):
        for place, name in zip(best if best and any(fits[best]) else (), COLUMNS, strict=False):
            names[place : place + 1] = [name]
        if unknown := [
            cell for cell, name in zip(first, names, strict=False) if cell and not (name or _is_remarks(cell))
        ]:
            raise InputError(f"the gold file has a column {unknown[0]}; choose from {', '.join(COLUMNS)}", "gold")
        return names, [row for row in rest if row[1] != first]
    if best and rest and not is_data and all(fits[best][1:]) and not _BETWEEN_PARTS & set("".join(first)):
        table = rest  # a header whose names are unknown
    return ["morphemes", "word", *COLUMNS[2:]] if best == (1, 0) else list(COLUMNS), table


def _lines_up(cells: Sequence[str], word: int, cut: int) -> bool:
    return max(word, cut) < len(cells) and bool(analyses(cells[word], cells[cut]))


def _is_remarks(cell: str) -> bool:
    return columns.column_of(cell) in ("note", "gloss", "example", "pinyin", "frequency")


def _column_of(cell: str) -> str:
    name = cell.lower() if cell.lower() in (*COLUMNS, *_OTHER_NAMES) else columns.column_of(cell) or ""
    return name if (name := _OTHER_NAMES.get(name, name)) in COLUMNS else ""


def read(lines: Iterable[str], relations: Collection[str]) -> Iterator[tuple[int, str, Answers]]:
    """Each word with its line and answers. An answer that `analyze` could never give shows a misread column."""
    names, table = named(rows(lines))
    for line, cells in table:
        said = {name: cell for name, cell in zip(names, cells, strict=False) if cell and name}
        if len(said) == 1 and "word" in said:
            if not re.fullmatch(r"[^\s+＋]+([+＋][^\s+＋]+)+", said["word"]):
                continue  # a heading, or a word without answers
            said = {"morphemes": said["word"]}
        word = said.get("word") or re.sub("[+＋_ ]", "", _BETWEEN_ANSWERS.split(said.get("morphemes", ""))[0])
        try:
            yield (
                line,
                word,
                {name: _answers(name, word, said[name], relations) for name in COLUMNS[1:-1] if name in said},
            )
        except InputError as error:
            advice = "if it is another column, name them in a header"
            raise InputError(f"the gold file, line {line}: {error}; {advice}", "gold") from None


def _answers(column: str, word: str, cell: str, relations: Collection[str]) -> list[str]:
    if column == "morphemes":
        if not (found := analyses(word, cell)):
            raise InputError(f"{cell[:60]} does not spell {word[:60]}")
        return ["+".join(parts) for parts in found]
    return [_answer(column, answer.strip(), relations) for answer in _BETWEEN_ANSWERS.split(cell) if answer.strip()]


def _answer(column: str, text: str, relations: Collection[str]) -> str:
    if column == "tags":
        pieces = re.split(r"\s*[+＋]\s*|\s+", text)
        return "+".join(piece if piece in _ROLES else _answer("category", piece, relations) for piece in pieces)
    if column == "category" and (category := tags.in_tagset(tags.CKIP, text)):
        return category
    if text in relations if column == "relation" else column == "class" and _CLASS.fullmatch(text):
        return text
    raise InputError(f"{shown(text)} is no {column} that `analyze` gives")
