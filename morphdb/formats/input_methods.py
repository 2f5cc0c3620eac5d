"""The dictionaries of input methods: Rime's, and the text that Sogou, QQ Pinyin, libpinyin and Gboard export."""

import re
from collections.abc import Iterable, Iterator, Sequence

from morphdb.errors import InputError
from morphdb.formats.columns import is_reading
from morphdb.formats.records import Note, Record, each_line, frequency
from morphdb.results.exchange import BadRow
from morphdb.results.fields import WordFields
from morphdb.text import pinyin
from morphdb.text.classes import has_han

_CODE = r"(?P<code>'?[a-z]+(?:'[a-z]+)*)'?"
_CODED_ROWS = {
    # Sogou starts the code with an apostrophe. QQ Pinyin does not, and adds a count.
    "sogou": re.compile(rf"{_CODE}\s+(?P<word>\S+)(?:\s+(?P<count>\d+))?"),
    # Fcitx writes the same, with a cost that is no count.
    "libpinyin": re.compile(rf"(?P<word>\S+)\s+{_CODE}(?:\s+(?:(?P<count>[1-9]\d*)|-?\d[\d.e-]*))?"),
}
_GBOARD_ROW = re.compile(r"([^\t]*)\t([^\t]+)(?:\t([A-Za-z]{2,3}(?:[-_][A-Za-z]+)*)?(?:\t[^\t]*)?)?")
_CHINESE = re.compile("zh[-_][a-z]+", re.IGNORECASE)  # as a language's code
_RIME_DATABASE = re.compile(r"#@/db_(name|type)\b|# Rime (user dictionary|table)")
_RIME_COUNTERS = re.compile(r"c=(-?\d+) d=\S+ t=\d+")
_RIME_COLUMNS = ("text", "code", "weight")
_RIME_LIST = r"^{}:[^\S\n]*(?:\[([^\]]*)\]|((?:\s*^[^\S\n]*-.*)+))"  # YAML's two ways of writing one
_HEADER_WITHIN, _DATABASE_WITHIN = 1000, 30  # lines


def format_of(lines: Sequence[str], texts: Sequence[str]) -> str | None:
    """`texts` are some of the lines that are no remarks."""
    if rime_body(lines) or _is_rime_database(lines):
        return "rime"
    texts = texts[:50]
    chinese = [
        row for row in map(_GBOARD_ROW.fullmatch, texts) if row and has_han(row[2]) and _CHINESE.match(row[3] or "")
    ]
    if any(line.startswith("# Gboard Dictionary") for line in lines[:5]) or 2 * len(chinese) > len(texts):
        return "gboard"
    for format, pattern in _CODED_ROWS.items():
        rows = [row for row in map(pattern.fullmatch, texts) if row and is_reading(row["code"], row["word"])]
        # 吗 ma and 男 nan could be words with their tags.
        if 2 * len(rows) > len(texts) and (format == "sogou" or any("'" in row["code"] for row in rows)):
            return format
    return None


def read_coded(format: str, lines: Iterable[str]) -> Iterator[WordFields | BadRow]:
    def parse(line: int, text: str) -> WordFields:
        if not (row := _CODED_ROWS[format].fullmatch(text)):
            shape = "pin'yin word" if format == "sogou" else "word pin'yin"
            raise InputError(f"a row is: {shape} [frequency]")
        count = frequency(row["count"]) if row["count"] else None
        return WordFields(row["word"], count, pinyin=row["code"].replace("'", " ").strip(), line=line)

    return each_line(lines, parse)


def read_gboard(lines: Iterable[str]) -> Iterator[WordFields | BadRow]:
    """A shortcut, which may be empty, the word and its language. Only a shortcut that spells the word is its pinyin."""
    for number, line in enumerate(lines, 1):
        if not line.strip() or line.startswith("#"):
            continue
        if (row := _GBOARD_ROW.fullmatch(line.rstrip())) and not _CHINESE.match(row[2]):
            code, form = row[1].strip().lower(), row[2].strip()
            sound = " ".join(each.letters for each in pinyin.syllables(code) or ()) if is_reading(code, form) else None
            yield WordFields(form, pinyin=sound, line=number)
        else:
            yield BadRow(number, "a row is a shortcut, a word and a language such as zh-CN, between tabs")


def _is_rime_database(lines: Sequence[str]) -> bool:
    """A user's dictionary or own phrases, which have no YAML header."""
    top = lines[:_DATABASE_WITHIN]
    return any(_RIME_DATABASE.match(line) or _RIME_COUNTERS.search(line[-100:]) for line in top) and not rime_body(
        lines
    )


def rime_body(lines: Sequence[str]) -> int:
    """The index of the line after a Rime dictionary's YAML header, which ends in three dots; else 0."""
    top = [line.strip() for line in lines[:_HEADER_WITHIN]]
    end = top.index("...") if "..." in top else 0
    return end + 1 if any(line.startswith("name:") for line in top[:end]) else 0


def read_rime(lines: Sequence[str]) -> Iterator[Record]:
    """Text, code and weight between tabs, or the columns that the header lists.

    A snapshot of a user's dictionary has the code first, and counters last. The numbers of such a dictionary say how
    often one person typed a word, or where it stands in the menu, so they are no frequencies.
    """
    start = rime_body(lines)
    header = "\n".join(line.partition("#")[0].rstrip() for line in lines[:start])
    names = _listed(header, "columns") or _RIME_COLUMNS
    if others := _listed(header, "import_tables"):
        yield Note(f"The dictionary draws on other files, which were not read: {', '.join(others)}.")
    remarks, shares, weighed = True, 0, not _is_rime_database(lines)
    is_snapshot = any(_RIME_COUNTERS.search(line[-100:]) for line in lines[:_DATABASE_WITHIN])
    for number, line in enumerate(lines[start:], start + 1):
        if remarks and line.startswith("#"):
            remarks = line.strip() != "# no comment"
        elif line.strip():
            cells = dict(zip(names, map(str.strip, line.split("\t")), strict=False))
            form, code, weight = (cells.get(name, "") for name in _RIME_COLUMNS)
            if counters := _RIME_COUNTERS.fullmatch(weight):
                if int(counters[1]) < 0:  # the user has deleted it
                    continue
                form, code = code, form
            elif not weighed and (is_snapshot or "\t" not in line or "=" in weight or _RIME_COUNTERS.search(line)):
                yield BadRow(
                    number, "a row is a word, its code and a number, or a code, a word and counters, between tabs"
                )
                continue
            weight = weight if weighed else ""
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
            yield WordFields(form, count, pinyin=sound, line=number)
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
