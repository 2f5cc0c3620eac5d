"""Tells a text file's format from its lines, and refuses a guess that does not give words."""

import csv
import os
import re
from collections import Counter
from collections.abc import Sequence

from morphdb.errors import InputError
from morphdb.formats import cards, cedict, cilin, columns, corpora, input_methods, tables, tags
from morphdb.formats.records import Note, is_number, is_remark, shown
from morphdb.formats.word_lists import LAC_ITEM, fields
from morphdb.results.exchange import listed
from morphdb.results.fields import WordFields
from morphdb.text.checks import MAX_WORD
from morphdb.text.classes import has_han, is_han

_SAMPLE = 2000  # lines
_MARKS = ",;|，；"
_SEPARATED = re.compile(
    rf'[^{_MARKS}\s][^{_MARKS}\t]*([{_MARKS}])[{_MARKS} ]*("?\d[\d.]*|"?[A-Za-z]{{1,4}})"?\s*([{_MARKS}].*)?'
    rf"|[^{_MARKS}\t]+([,;；])[,;； ]*"  # a word, and empty cells
    r'|"[^"]+"'
)
_QUOTED = re.compile(r'"[^"\t]*"(\t"[^"\t]*")+')
# Not the Chinese comma, which proverbs have.
_RUN_TOGETHER = re.compile(r"[^\x00-\x7f] *[,;|；、] *\S")
_SYLLABLE = re.compile("[A-Za-z:ü]{1,6}[1-5]|[A-Za-z]*[\u00e0-\u01dc][a-z]*")
_PROSE = re.compile(r".{12,}[。！？]|.*[。！？].{12,}")

# Markup, code, an address, a sentence, a bare number, or Chinese with its pinyin or gloss still attached.
_NO_WORD = re.compile(
    r"[\[\]{}<>=\\|。]|://|: |[,;]\"|^['\"]|^[\d\W]+$|.{41}|(?:\S+ +){6}|[a-z]'[a-z]+'[a-z]"
    r"|[\u3400-\u9fff] *(?:[,;:：(（/] *[A-Za-z\u00e0-\u01dc][a-z\u00e0-\u01dc]| [a-z\u00e0-\u01dc]{2}|[,;:：] *\d)"
    r"|^[a-z\u00e0-\u01dc' ]+ [\u3400-\u9fff]|^\d+[.、)] *[\u3400-\u9fff]"
    r"|[\u3400-\u9fff] ?(?:[(（][^)）]{2,}[)）]$|-[a-z]{3})|[a-z] *(?:[:：→—–]| - ) *[\u3400-\u9fff]"
)
_FEW_TAGS = 2  # made-up tags that need not repeat to be believed

_DOUBTS = {
    "spaced": (
        "has several words on a line; use `format='segmented'` for a corpus, `format='words'` for a list, or "
        "`columns='word,gloss'` or the like for a table"
    ),
    "cells": (
        "has several cells on a line and no header; put each word on its own line, name the columns with "
        "`columns='word,gloss'` or the like, use `format='solr'` for synonyms, or `format='words'` for whole lines"
    ),
    "number first": "has a number before each word; use `columns='frequency,word'`, or `format='words'`",
    "with pinyin": "has pinyin after its words; use `columns='word,pinyin'`, or `format='words'`",
    "prose": "looks like running text; use `morphdb discover` to find its words, or `format='words'` for a list",
}


def with_tabs(lines: list[str]) -> list[str]:
    """A list that a spreadsheet saved without a header, with tabs between its cells and no quotes around them."""
    texts = [text for line in lines[:_SAMPLE] if (text := line.strip()) and not is_remark(text)]
    if texts and all(map(_QUOTED.fullmatch, texts)) and not tables.find_header(lines):
        return [line.replace('"', "") if _QUOTED.fullmatch(line.strip()) else line for line in lines]
    rows = [found for text in texts if (found := _SEPARATED.fullmatch(text[:2000]))]
    headed = bool(texts) and "," in texts[0] and not _SEPARATED.fullmatch(texts[0][:2000])  # by names unknown to us
    if 2 * len(rows) <= len(texts) - headed or tables.find_header(lines) or cards.is_anki(lines):
        return lines
    delimiter = Counter(row[1] or row[4] or "," for row in rows).most_common(1)[0][0]
    return ["\t".join(next(csv.reader([line], delimiter=delimiter), ())) for line in lines]


def by_name(name: str) -> str | None:
    """Stop words look like any list, and synonyms like any table, so only their usual names tell."""
    stem, _, suffix = os.path.basename(name).lower().removesuffix(".gz").rpartition(".")
    if re.search("stop[-_ ]?words?|停用[词詞]", stem or suffix):
        return "stopwords"
    return "solr" if "synonym" in stem and suffix == "txt" else None


def recognise(lines: Sequence[str], name: str) -> str:
    """The format's name. Raises `InputError`, naming `format`, where the lines allow more than one reading."""
    suffix = name.lower().removesuffix(".gz").rpartition(".")[2]
    spread = [*lines[:_SAMPLE], *lines[_SAMPLE :: max(1, len(lines) // _SAMPLE)]]
    texts = [text for line in spread if (text := line.strip()) and (not is_remark(text) or text[1:2].isdecimal())]
    if texts and re.match(r"<(\?xml|!DOCTYPE|dataroot)", texts[0]):
        return "ckip-affixes"
    if suffix in ("json", "jsonl") or 2 * sum(text.startswith('{"') for text in texts) >= len(texts) > 0:
        return "jsonl"
    if own := _by_own_marks(lines, texts, suffix):
        return own
    votes = Counter(_shape(text[:2000]) for text in texts)
    plain, either = votes.pop("words", 0), votes.pop("word and tag", 0)  # as in both jieba and HanLP
    best, count = votes.most_common(1)[0] if votes else ("words", 0)
    if best in ("conllu", "sinica", "cedict", "cilin") and 2 * count >= len(texts):
        return best
    if found := tables.find_header(lines):
        index, delimiter, named = found
        # A lone cell such as 词语 may be a word of a list, unless the file is called a table.
        first = not "".join(lines[:index]).strip()
        if named > 1 or suffix in ("csv", "tsv") or (first and delimiter in lines[index] and not votes["jieba"]):
            return "tsv" if delimiter == "\t" else "csv"
    if cells := _by_cells(lines, texts, name, suffix):
        return cells
    listing = votes["jieba"] + votes["hanlp"] + either
    if count > max(plain, listing) or (best in ("tagged", "ckip") and count >= max(plain, listing)):
        if best in _DOUBTS:
            seen = next(text for text in texts if _shape(text[:2000]) == best)
            raise InputError(f"{name}, with rows such as {shown(seen, 60)}, {_DOUBTS[best]}", "format")
        if best == "word and category":
            return "jieba"
        if best != "counted" or not any(map(has_han, texts)):
            return "english" if best == "counted" else best
    if suffix == "csv" and 2 * sum("," in text or ";" in text for text in texts) > len(texts):
        raise InputError(f"{name} {_DOUBTS['cells']}", "format")
    if listing and _names_columns(texts):
        advice = f"call that column word, {tables.NAME_THEM}, or use `format='jieba'` to take the line for a word"
        raise InputError(f"{name} starts with a header that names no column of words; {advice}", "format")
    # In these two, frequency and tag are optional, so one row that has them is enough.
    if listing or votes["counted"] > plain:
        return "hanlp" if votes["hanlp"] > votes["jieba"] else "jieba"
    return "words"


def _by_own_marks(lines: Sequence[str], texts: Sequence[str], suffix: str) -> str | None:
    """The formats that say what they are, or whose rows look like no other's."""
    if typed := input_methods.format_of(lines, texts):
        return typed
    if cards.is_anki(lines):
        return "anki"
    if corpora.is_bmes(lines):
        return "bmes"
    if 2 * sum("=>" in text for text in texts) > len(texts):
        return "solr"
    rows = [[cell.strip() for cell in text.split("\t")] for text in texts]
    marked = any(line.startswith("//") for line in lines[:_SAMPLE]) and any(len(row) > 1 for row in rows)
    if marked or any(cards.PLECO_HEADWORD.fullmatch(row[0][:500]) or cards.PLECO_STYLE.search(row[-1]) for row in rows):
        fitting = [
            has_han(row[0]) and (columns.is_reading(row[1], row[0]) if any(row[1:2]) else _is_headword(row[0]))
            for row in rows[:50]
        ]
        if 2 * sum(fitting) > len(fitting):
            return "pleco"
    items = [[LAC_ITEM.fullmatch(item[:500]) for item in text.split()] for text in texts]
    slashed = [row for row in items if any(item and is_han(item[1][-1]) for item in row)]
    alone = sum(len(row) == 1 for row in items)
    # A corpus has few lines of one word, and a tag on every word.
    if suffix != "csv" and 5 * len(slashed) >= len(items) > 0 and 3 * alone >= len(items):
        return "lac" if not all(map(all, items)) or len(items) > alone >= len(items) * 2 / 3 else None
    return None


def _is_headword(text: str) -> bool:
    both = cards.PLECO_HEADWORD.fullmatch(text[:500])
    return len(both[1]) == len(both[2]) if both else " " not in text


def _by_cells(lines: Sequence[str], texts: Sequence[str], name: str, suffix: str) -> str | None:
    """A table without a header whose columns no list has."""
    delimiter = tables.delimiter_of(lines)
    if 2 * sum(delimiter in text for text in texts) <= len(texts):
        return None
    places = tables.inferred(tables.delimited(lines, 0, delimiter)) or {}
    if not places and delimiter == "\t" and 2 * sum(map(_is_no_list_row, texts[:50])) >= len(texts[:50]):
        rows = [text.split(delimiter) for text in texts[:3]]
        raise InputError(
            f"the cells of {name} do not show what they are; {tables.NAME_THEM}{tables.preview(rows)}", "columns"
        )
    if delimiter == "\t":
        return "tsv" if {"pinyin", "gloss", "variant"} & places.keys() else None
    return "csv" if {"pinyin", "variant"} & places.keys() or ("gloss" in places and suffix in ("csv", "tsv")) else None


def _is_no_list_row(text: str) -> bool:
    """Whether it has a reading or Chinese in its second cell, where a list has only counts and tags."""
    cells = [cell.strip() for cell in text.split("\t")[:10]]
    sounds = [cell for cell in cells if not tags.are_known(cell)]
    if len(cells) > 1 and has_han(cells[1]) and cells[1] in sounds and not is_number(cells[-1]):
        return True
    return any(columns.is_reading(sound, word) for word in cells for sound in sounds)


def judged(words: Sequence[WordFields], name: str, format: str) -> list[Note]:
    """Names what does not look like words. If that is a good part of the file, the guess was wrong."""
    odd = [word for word in words if not word.form.isalpha() and _NO_WORD.search(word.form[:100])]
    odd += [word for word in words if 40 < len(word.form) <= MAX_WORD and word.form.isalpha()]
    advice = f"{tables.NAME_THEM}, or give `format='{format}'` to take them as they are"
    if 3 * len(odd) > len(words):
        seen = ", ".join(f"{shown(word.form, 60)} (line {word.line})" for word in odd[:3])
        raise InputError(f"{name}, read as {format}, gives what does not look like words: {seen}; {advice}", "format")
    made_up = {word.unknown_tags[0]: word for word in words if word.unknown_tags}
    unshared = len(made_up) > _FEW_TAGS and 3 * len(made_up) > 2 * sum(bool(word.tags) for word in words)
    uncounted = all(word.frequency is None for word in made_up.values())
    if unshared and format != "lac" and (uncounted or format == "hanlp"):  # glosses or shortcuts, rather
        seen = listed([f"{word.form} {tag}" for tag, word in made_up.items()][:3])
        raise InputError(f"{name}, read as {format}, gives each word a tag of its own: {seen}; {advice}", "format")
    seen = listed([f"{shown(word.form)} (line {word.line})" for word in odd])
    return [Note(f"Taken, though they do not look like words: {seen}.")] if odd else []


def _names_columns(texts: Sequence[str]) -> bool:
    """Whether the first row has names where all the others have numbers."""
    first, *rest = ([cell.strip() for cell in text.split("\t")] for text in texts)
    named = len(first) > 1 and not any(is_number(cell) or tags.resolve(cell) for cell in first[1:])
    return named and bool(rest) and all(any(map(is_number, row[1:])) for row in rest)


def _shape(text: str) -> str:
    for name, pattern in (("conllu", corpora.CONLLU_ROW), ("cedict", cedict.ROW), ("cilin", cilin.ROW)):
        if pattern.match(text):
            return name
    if "Head:" in text or corpora.TREE.fullmatch(text):
        return "sinica"
    parts = fields(text)
    for name, pattern in (("tagged", corpora.SLASHED), ("ckip", corpora.BRACKETED)):
        tokens = text.split()
        found = [token[2] for token in map(pattern.fullmatch, tokens) if token]
        if 2 * len(found) >= len(tokens) and (len(found) > 1 or tags.resolve(found[0])):
            return name
    if len(parts) > 1 and (shape := _columns(parts, "\t" in text)):
        return shape
    if len(parts) > 1 and sum(map(has_han, parts)) > 1:
        return "spaced"
    if len(parts) == 2 and is_number(parts[0]) and has_han(parts[1]):
        return "number first"
    if len(parts) > 2 and is_han(parts[0][-1]) and all(map(_SYLLABLE.fullmatch, parts[1:])):
        return "with pinyin"
    if _PROSE.match(text):
        return "prose"
    return "cells" if _RUN_TOGETHER.search(text) else "words"


def _is_tag(text: str) -> bool:
    return tags.could_be(text) if text.isascii() else bool(tags.resolve(text))


def _columns(parts: list[str], tabbed: bool) -> str | None:
    """What a row's last columns are. `iPhone 15` and `jet lag` may as well be plain words."""
    *_, before, last = parts
    after_word = tabbed or is_han(before[-1])
    counted = len(parts) > 2 and tags.could_be(last) and is_number(before)
    if counted and (last.islower() or tags.resolve(last) or (len(parts) == 3 and is_han(parts[0][-1]))):
        return "jieba"
    if len(parts) > 2 and is_number(last) and _is_tag(before):
        return (
            "hanlp" if tags.resolve(before) or (len(parts) % 2 and is_han(parts[0][-1]) and before.islower()) else None
        )
    if len(parts) == 2 and is_number(before) != is_number(last) and not has_han(before + last):
        return "counted"
    if is_number(last):
        return "jieba" if has_han(before) else None
    if not (after_word and _is_tag(last)):
        return None
    if has_han(last):
        return "word and category" if len(parts) == 2 else None
    # 维生素 C is a word, so a tag in capitals counts only where most rows have one.
    return (
        "word and tag" if tabbed or last.islower() else "word and category" if tags.resolve(last) and last[1:] else None
    )
