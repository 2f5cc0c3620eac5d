"""CKIP's database of Chinese prefixes and suffixes, in the XML that it is published in.

Two files give noun affixes with their category, Cilin class and examples. Two give verb affixes, with
a list of examples for each way of combining (MR1 goes with example1).
"""

import re
from collections.abc import Iterable, Iterator

from morphdb.errors import InputError
from morphdb.formats import tags, xml_trees
from morphdb.formats.records import AffixExample, AffixSense
from morphdb.results.exchange import BadRow

_RECORD = re.compile(r"(affix|prefix|suffix)\d?")
_EXAMPLE = re.compile(r"([^\s,，()]+)\s*(?:\((\d{1,9})\))?")
_CODE = re.compile(r"[A-L][a-z]\d\d")


def read(lines: Iterable[str]) -> Iterator[AffixSense | BadRow]:
    # The text is decoded already, so its declaration goes, and blank lines before that do no harm.
    root = xml_trees.parse(re.sub(r"<\?xml .*?\?>", "", "\n".join(lines)).encode())
    records = [element for element in root.iter() if _RECORD.fullmatch(element.tag)]
    if not records and root.tag != "dataroot":
        raise InputError(
            f"the format of this XML, <{root.tag}>, cannot be read; have its program export text or a table"
        )
    for record in records:
        fields, line = {each.tag: (each.text or "").strip() for each in record}, xml_trees.line(record)
        if form := fields.get("AFFIX") or fields.get("SUFFIX"):
            position = "prefix" if fields.get("AFFIX") else "suffix"
            # Some records have a stray word or letter for a class.
            code = _CODE.match(fields.get("CILIN", ""))
            category = tags.in_tagset(tags.CKIP, fields.get("POS", ""))
            examples = list(_examples(fields, form, position))
            yield AffixSense(line, form, position, category, code[0] if code else None, examples)
        else:
            yield BadRow(line, "the record has neither AFFIX nor SUFFIX")


def _examples(fields: dict[str, str], affix: str, position: str) -> Iterator[AffixExample]:
    for name, text in fields.items():
        if name.startswith("example"):
            number = name.removeprefix("example")
            relation = fields.get(f"MR{number}", "").replace(" ", "") if number else ""
            for word, count in _EXAMPLE.findall(re.sub(r"(^|,)\s*\(\d+\)", ",", text)):
                if word != affix and (word.startswith(affix) if position == "prefix" else word.endswith(affix)):
                    yield AffixExample(word, int(count or 0), relation or None)
