"""Reads LIFT as words. Whatever is read is taken out of the tree, so what is left there has no place, and is named."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from morphdb.errors import InputError
from morphdb.formats import tags, xml_trees
from morphdb.formats.lift import names
from morphdb.formats.records import PROPOSED, Note, Record, frequency, shown
from morphdb.results.dictionary import BOUND, INFIX, PREFIX, SUFFIX, Definition, Headword, Link
from morphdb.results.exchange import BadRow, listed
from morphdb.results.fields import WordFields
from morphdb.results.morphemes import Part
from morphdb.text.classes import has_han

START = re.compile(rb"(?:[^<]|<[?!][^>]*>)*+<lift[\s>]")

# Writing systems. Jyutping, Zhuyin and Wade-Giles are no pinyin, and a region does not make them Traditional.
_TRADITIONAL = re.compile(r"(?!.*\b(Hans|Latn|Bopo|pinyin|fon\w+)\b).*\b(Hant|TW|HK|MO)\b", re.IGNORECASE)
_PINYIN = re.compile(r".*pinyin|(zh|cmn|zh-cmn)-Latn(-[a-z]{2})?$", re.IGNORECASE)
_KINDS = {name.lower(): kind for kind, name in names.RELATIONS.items()} | {"antonyms": "antonym"}
_USES = {PREFIX: PREFIX, INFIX: INFIX, SUFFIX: SUFFIX, "bound root": BOUND, "bound stem": BOUND}  # by morph type
_PLAIN_TYPES = ("root", "stem", "phrase")
_HYPHENATED = {PREFIX: "{}-", INFIX: "-{}-", SUFFIX: "-{}"}


class _Entry(NamedTuple):
    """With its senses, but before its relations have been followed."""

    element: Element
    word: WordFields
    headword: Headword
    senses: list[Element]  # one for each of its definitions
    stub: bool  # it only stands for a word that a relation points to


def read(data: bytes) -> Iterator[Record]:
    if (root := xml_trees.parse(data)).tag != "lift":
        raise InputError(f"the file is not LIFT: its XML starts with {shown(root.tag)}", "format")
    return _Reader(root).records()


class _Reader:
    def __init__(self, root: Element) -> None:
        self._root = root
        self._exact = root.get("producer", "").startswith("morphdb")  # others break lines for the layout's sake
        self._targets: dict[str, tuple[_Entry, Definition | None]] = {}  # by id
        self._unplaced, self._subsenses = Counter[str](), 0

    def records(self) -> Iterator[Record]:
        entries = []
        for element in self._root.findall("entry"):
            line = xml_trees.line(element)
            try:
                if element.get("dateDeleted"):
                    self._unplaced["deleted entry"] += 1
                else:
                    entries.append(self._entry(element, line))
            except InputError as error:
                yield BadRow(line, str(error))
        for entry in entries:
            try:
                yield from () if entry.stub else [self._related(entry)]
            except InputError as error:
                yield BadRow(entry.word.line, str(error))
            self._leftovers(entry.element, *entry.senses)
        if about := self._joined(self._root.find("header/description")):
            yield Note(f"The file says of itself: {shown(' '.join(about.split()), 600)}")
        if self._subsenses:
            yield Note(f"Subsenses became senses of their own: {self._subsenses:,}.")
        if counts := [f"{name} ({count:,})" for name, count in self._unplaced.most_common()]:
            yield Note(f"Not imported, as morphdb has no place for them: {listed(counts, most=40)}.")

    def _entry(self, element: Element, line: int) -> _Entry:
        number = _number(_ours(element, "id"))
        headword = self._headword(element)._replace(id=number)
        use = _USES.get(morph_type := "".join(_traits(element, names.MORPH_TYPE)[:1]).lower())
        if morph_type and not use and morph_type not in _PLAIN_TYPES:
            self._unplaced[f"morph type {morph_type}"] += 1
        if number is None and use in _HYPHENATED:  # only an English affix is spelled with its hyphens
            form = headword.simplified.strip("-")
            form = form if has_han(form) else _HYPHENATED[use].format(form)
            headword = headword._replace(simplified=form, traditional=headword.traditional.strip("-"))
        senses, own_tags = list(self._flattened(element)), list[str]()
        definitions = [self._sense(each, use, own_tags) for each in senses]
        if definitions:  # a word has no notes of its own
            first, fields = definitions[0], self._remarks(element, "note on the entry")
            definitions[0] = first._replace(fields={**first.fields, **fields})
            self._unplaced.update(f"field {name} of an entry" for name in fields.keys() & first.fields.keys())
        headword = headword._replace(
            definitions=tuple(each._replace(number=n) for n, each in enumerate(definitions, 1))
        )
        word = _word(element, headword.simplified, own_tags)._replace(line=line)
        entry = _Entry(element, word, headword, senses, bool(_ours(element, "stub")) and not senses)
        for each, sense in ((element, None), *zip(senses, headword.definitions, strict=True)):
            self._targets |= {name: (entry, sense) for name in (each.get("guid"), each.get("id")) if name}
        return entry

    def _headword(self, element: Element) -> Headword:
        forms = self._forms(*_taken(element, "lexical-unit"))
        cited = self._forms(*_taken(element, "citation"))
        self._unplaced.update("citation" for lang, text in cited.items() if forms.setdefault(lang, text) != text)
        if not forms:
            raise InputError("the entry has no form")
        chinese = sorted((lang for lang in forms if has_han(forms[lang])), key=lambda it: bool(_TRADITIONAL.match(it)))
        simplified = forms.pop(chinese[0] if chinese else next(iter(forms)))
        traditional = forms.pop(next(filter(_TRADITIONAL.match, forms), ""), "")
        spoken = [pair for each in element.findall("pronunciation") for pair in self._forms(each).items()]
        others = sorted([*spoken, *forms.items()], key=lambda pair: "pinyin" not in pair[0].lower())
        reading = None
        for lang, text in others:
            if reading is None and _PINYIN.match(lang):
                reading = text
            elif text not in (reading, simplified):
                self._unplaced[f"form or pronunciation in {lang}"] += 1
        return Headword(simplified, traditional, reading)

    def _flattened(self, entry: Element) -> Iterator[Element]:
        """Each sense before its subsenses. One that only groups them is left out."""
        waiting = sorted(_taken(entry, "sense"), key=_order)[::-1]
        while waiting:
            below = sorted(_taken(sense := waiting.pop(), "subsense"), key=_order)
            self._subsenses += len(below)
            waiting += reversed(below)
            if len(sense) or not below:
                yield sense

    def _sense(self, element: Element, use: str | None, own_tags: list[str]) -> Definition:
        number, fields = _number(_ours(element, "id")), dict[str, str]()
        glosses = self._forms(element, tag="gloss")
        definitions = self._forms(*_taken(element, "definition"))
        gloss, definition = _main(glosses), _main(definitions)
        gloss = gloss or (definition if number is None else None)
        if definition and (definition != gloss or number is not None):
            fields[names.DEFINITION] = definition
        for name, texts in (("gloss", glosses), (names.DEFINITION, definitions)):
            fields |= {f"{name} ({lang})": text for lang, text in texts.items()}
        fields |= self._remarks(element, "")
        tagged = {tags.CKIP: _ours(element, tags.CKIP)}
        for info in element.findall("grammatical-info"):
            if not _ours(info, "inherited") and (value := info.get("value", "").strip()):
                # FieldWorks' categories end in their kind: Transitive verb.
                spelling = next(filter(tags.resolve, (value, value.split()[-1])), "_".join(value.split()))
                found, own = tags.sorted_out((spelling,)) if tags.could_be(spelling) else ((), ())
                own_tags += own
                tagged |= {tagset: tag for tagset, tag, _ in found}
                fields |= {} if found and len(spelling) == len(value) else {"part of speech": value}
        uses = (_ours(element, "use") or "").split() if number is not None else [use] if use else []
        return Definition(
            gloss=gloss,
            tag=tagged.get(tags.PKU),
            category=tagged.get(tags.CKIP),
            semantic_class=_ours(element, "class"),
            labels=tuple(_traits(element, names.LABEL)),
            examples=tuple(filter(None, map(self._example, element.findall("example")))),
            note=fields.pop("", None),
            fields=fields,
            id=number,
            use=tuple(uses),
        )

    def _remarks(self, element: Element, untyped: str) -> dict[str, str]:
        """Notes and fields, by their type."""
        found: dict[str, list[str]] = {}
        for each in (*element.findall("note"), *element.findall("field")):
            if text := self._joined(each):
                found.setdefault(each.get("type", "").replace("=", " ").strip() or untyped, []).append(text)
        return {name: "\n".join(texts) for name, texts in found.items()}

    def _example(self, element: Element) -> str:
        if element.get("source"):
            self._unplaced["source of an example"] += 1
        return " — ".join(filter(None, map(self._joined, (element, *element.findall("translation")))))

    def _related(self, entry: _Entry) -> WordFields:
        element, headword = entry.element, entry.headword
        parts = self._parts(entry)
        variants = [form for each in element.findall("variant") for form in self._forms(each).values()]
        links = (*self._links(element), *(Link("variant", form) for form in variants))
        senses = [
            it._replace(links=self._links(each)) for each, it in zip(entry.senses, headword.definitions, strict=True)
        ]
        senses += [
            Definition(len(senses) + 1, "", id=_number(each)) for each in _traits(element, f"{names.OURS}removed")
        ]
        headword = headword._replace(definitions=tuple(senses), links=links)
        spelled = headword.traditional not in ("", headword.simplified, entry.word.form)
        bare = not (senses or links or headword.pinyin or spelled) and headword.id is None
        return entry.word._replace(headwords=() if bare else (headword,), parts=parts)

    def _parts(self, entry: _Entry) -> tuple[Part, ...]:
        """None unless they spell a Chinese word: their relations then stay in the tree."""
        relations = [
            it for it in entry.element.findall("relation") if it.get("type") in (names.COMPONENT, names.INNER_PART)
        ]
        relations = [it for it in relations if not _is_variant(it)]
        if not all(each.get("ref") in self._targets for each in relations):
            return ()
        parts, end, ours = [], 0, False
        for relation in sorted(relations, key=_order):
            target, sense = self._targets[relation.get("ref", "")]
            start, tie = _number(_ours(relation, "start")), _ours(relation, "tie")
            text, ours = target.headword.simplified, start is not None
            own = tie == names.OWN if ours else sense is not None
            headword = None if target.stub else target.headword
            parts.append(
                Part(text, end if start is None else start, headword, sense, own, guessed=tie == names.GUESSED)
            )
            end += len(text)
        form = entry.headword.simplified
        if len(parts) < 2 or not (ours or (has_han(form) and "".join(part.text for part in parts) == form)):
            return ()
        for relation in relations:
            entry.element.remove(relation)
        return tuple(parts)

    def _links(self, element: Element) -> tuple[Link, ...]:
        found = []
        for relation in _taken(element, "relation"):
            kind, target = relation.get("type", ""), self._targets.get(relation.get("ref", ""))
            if _is_variant(relation):
                kind = "variant of"
            if target is None or kind in ("", names.COMPONENT, names.INNER_PART):
                cause = "to no entry of the file" if target is None else "whose parts do not spell a Chinese word"
                self._unplaced[f"relation {kind} {cause}"] += 1
            elif form := _ours(relation, "simplified"):
                link = Link(
                    _KINDS.get(kind.lower(), kind), form, _ours(relation, "traditional"), _ours(relation, "pinyin")
                )
                found.append((_order(relation), link))
            else:
                to = target[0].headword
                traditional = to.traditional if to.traditional not in ("", to.simplified) else None
                found.append(
                    (
                        _order(relation),
                        Link(_KINDS.get(kind.lower(), kind.lower()), to.simplified, traditional, to.pinyin),
                    )
                )
        for text in _traits(element, f"{names.OURS}reading"):
            order, _, rest = text.partition("=")
            kind, _, reading = rest.rpartition("=")
            found.append((_number(order) or 0, Link(kind, pinyin=reading or None)))
        return tuple(link for _, link in sorted(found, key=lambda pair: pair[0]))

    def _forms(self, *parents: Element, tag: str = "form") -> dict[str, str]:
        """The texts by language, without those that are only proposed."""
        found: dict[str, list[str]] = {}
        for form in (form for parent in parents for form in _taken(parent, tag)):
            text = "".join(piece for each in form.findall("text") for piece in each.itertext())
            marks = [each.get("name") for each in form.findall("annotation")]
            self._unplaced.update("annotation" for mark in marks if mark != PROPOSED)
            if (text := text.strip() if self._exact else " ".join(text.split())) and PROPOSED not in marks:
                found.setdefault(form.get("lang", ""), []).append(text)
        return {lang: "; ".join(texts) for lang, texts in found.items()}

    def _joined(self, element: Element | None) -> str:
        return "" if element is None else " — ".join(self._forms(element).values())

    def _leftovers(self, *elements: Element) -> None:
        waiting = list(elements)
        while waiting:
            element = waiting.pop()
            if element.get("dateCreated") or element.get("dateModified"):
                self._unplaced["date"] += 1
            for child in element:
                if child.tag in ("pronunciation", "variant", "example", "translation", "grammatical-info"):
                    waiting.append(child)
                elif child.tag not in ("note", "field") or len(child):
                    self._unplaced[" ".join(filter(None, (child.tag, child.get("name") or child.get("type"))))] += 1


def _word(element: Element, form: str, own_tags: list[str]) -> WordFields:
    """What our own traits say of the word."""
    spellings = _traits(element, names.OURS + tags.PKU)
    tagged, own = tags.sorted_out(tuple(spellings))
    for category in _traits(element, names.OURS + tags.CKIP):
        if not (known := tags.in_tagset(tags.CKIP, category)):
            raise InputError(f"{shown(category)} is not a category of the CKIP tag set")
        tagged += ((tags.CKIP, known, None),)
    count, (rule, _, segs) = _ours(element, "frequency"), (_ours(element, "structure") or "").partition(" ")
    return WordFields(
        _ours(element, "form") or form,
        frequency(count) if count else None,
        tagged,
        tuple(dict.fromkeys((*own, *own_tags))),
        forced={"true": True, "false": False}.get(_ours(element, "forced") or ""),
        apart=_ours(element, "apart") == "true" or None,
        classes=tuple(_traits(element, f"{names.OURS}class")),
        structure=(rule, segs) if rule else None,
        relation=_ours(element, "relation"),
    )


def _taken(parent: Element, tag: str, name: str | None = None) -> list[Element]:
    for child in (found := [each for each in parent.findall(tag) if name is None or each.get("name") == name]):
        parent.remove(child)
    return found


def _traits(parent: Element, name: str) -> list[str]:
    return [each.get("value", "") for each in _taken(parent, "trait", name)]


def _is_variant(relation: Element) -> bool:
    return any(each.get("name") == "variant-type" for each in relation.findall("trait"))


def _ours(parent: Element, name: str) -> str | None:
    return next(iter(_traits(parent, names.OURS + name)), None)


def _number(text: str | None) -> int | None:
    if text is not None and not re.fullmatch("[0-9]{1,10}", text):
        raise InputError(f"a trait of morphdb's has {shown(text)} in place of a number")
    return None if text is None else int(text)


def _order(element: Element) -> int:
    """Those without an order come last."""
    return int(text) if re.fullmatch("-?[0-9]{1,9}", text := element.get("order", "")) else 10**9


def _main(texts: dict[str, str]) -> str | None:
    """Takes out the English one, or else the first."""
    return texts.pop("en" if "en" in texts else next(iter(texts), ""), None)
