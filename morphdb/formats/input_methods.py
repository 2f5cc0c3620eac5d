"""The dictionaries of input methods: Rime's, and the text that Sogou and QQ Pinyin export."""

import re
from collections.abc import Iterable, Iterator, Sequence

from morphdb.errors import InputError
from morphdb.formats.columns import is_reading
from morphdb.formats.records import Note, Record, each_line, frequency
from morphdb.results.exchange import BadRow
from morphdb.results.fields import WordFields
from morphdb.text import pinyin

# Sogou starts the code with an apostrophe. QQ Pinyin does not, and adds a count.
SOGOU_ROW = re.compile(r"('?[a-z]+(?:'[a-z]+)*)'?\s+(\S+)(?:\s+(\d+))?")

_RIME_COLUMNS = ("text", "code", "weight")
_RIME_LIST = r"^{}:[^\S\n]*(?:\[([^\]]*)\]|((?:\s*^[^\S\n]*-.*)+))"  # YAML's two ways of writing one
_HEADER_WITHIN = 1000  # lines


def read_sogou(lines: Iterable[str]) -> Iterator[WordFields | BadRow]:
    return each_line(lines, _sogou)


def _sogou(line: int, text: str) -> WordFields:
    if not (row := SOGOU_ROW.fullmatch(text)):
        raise InputError("a row is: pin'yin word [frequency]")
    sound = row[1].replace("'", " ").strip()
    return WordFields(row[2], frequency(row[3]) if row[3] else None, pinyin=sound, toneless=True, line=line)


def rime_body(lines: Sequence[str]) -> int:
    """The index of the line after a Rime dictionary's YAML header, which ends in three dots; else 0."""
    top = [line.strip() for line in lines[:_HEADER_WITHIN]]
    end = top.index("...") if "..." in top else 0
    return end + 1 if any(line.startswith("name:") for line in top[:end]) else 0


def read_rime(lines: Sequence[str]) -> Iterator[Record]:
    """Text, code and weight between tabs, or the columns that the header lists."""
    start = rime_body(lines)
    header = "\n".join(line.partition("#")[0].rstrip() for line in lines[:start])
    names = _listed(header, "columns") or _RIME_COLUMNS
    if others := _listed(header, "import_tables"):
        yield Note(f"The dictionary draws on other files, which were not read: {', '.join(others)}.")
    remarks, shares = True, 0
    for number, line in enumerate(lines[start:], start + 1):
        if remarks and line.startswith("#"):
            remarks = line.strip() != "# no comment"
        elif line.strip():
            cells = dict(zip(names, map(str.strip, line.split("\t")), strict=False))
            form, code, weight = (cells.get(name, "") for name in _RIME_COLUMNS)
            shares += weight.endswith("%")
            try:
                count = frequency(weight.partition(".")[0]) if weight and not weight.endswith("%") else None
            except InputError as error:
                yield BadRow(number, str(error))
                continue
            # The code may as well be Wubi's or Cangjie's, which has no spaces.
            sound = (
                " ".join(code.split()) if (len(code.split()) > 1 or len(form) == 1) and is_reading(code, form) else None
            )
            yield WordFields(
                form, count, pinyin=sound, toneless=bool(re.fullmatch("[a-z ]+", sound or "")), line=number
            )
    if shares:
        yield Note(f"Weights in per cent compare a word's readings, and were not taken for frequencies: {shares:,}.")


def _listed(header: str, name: str) -> list[str]:
    found = re.search(_RIME_LIST.format(name), header, re.MULTILINE)
    return re.findall(r"\w[\w./-]*", found[1] or found[2] or "") if found else []


def rime_header(name: str) -> str:
    """Rime finds a dictionary by its name, which must be that of the file before .dict.yaml."""
    name = re.sub(r'["\\\x00-\x1f]', "_", name)
    return f'# Rime dictionary\n# encoding: utf-8\n---\nname: "{name}"\nversion: "1"\nsort: by_weight\n...\n'


def write_rime(word: WordFields) -> str | None:
    """Without a code, Rime spells a word by the codes of its characters."""
    if word.form.startswith("#"):
        return None
    weight = "" if word.frequency is None else str(word.frequency)
    rows = dict.fromkeys((each.simplified, _code(each.pinyin or "", each.simplified)) for each in word.headwords) or [
        (word.form, "")
    ]
    return "\n".join("\t".join([*row, weight]).rstrip("\t") for row in rows)


def _code(reading: str, word: str) -> str:
    syllables = (each.letters.lower() for each in pinyin.syllables(reading, word) or ())
    return " ".join("er" if letters == "r" else letters.replace("ü", "v") for letters in syllables)
