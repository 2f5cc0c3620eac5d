"""What the analysis of one word, Chinese or English, returns; and the rows of the tables behind it."""

from typing import Any, NamedTuple

from morphdb.results.choices import Position


class PartSense(NamedTuple):
    """The sense that a morpheme has in a word."""

    number: int  # of the definition, within the morpheme's headword
    gloss: str
    guessed: bool


class Morpheme(NamedTuple):
    """A part of a word, in the user's own characters."""

    text: str
    tag: str | None  # Chinese: its CKIP category; English: prefix, stem, suffix and so on
    base: str | None = None  # English: the dictionary spelling, where it differs (happi: happy)
    children: tuple["Morpheme", ...] = ()  # its own parts, where it splits further
    relation: str | None = None  # between the children
    sense: PartSense | None = None  # Chinese, when asked for

    def to_dict(self) -> dict[str, Any]:
        record: dict[str, Any] = {"text": self.text, "tag": self.tag}
        if self.base is not None:
            record["base"] = self.base
        if self.sense:
            record["sense"] = self.sense._asdict()
        if self.children:
            record |= {"relation": self.relation, "children": [child.to_dict() for child in self.children]}
        return record


class Alternative(NamedTuple):
    """A reading of a word that lost to the chosen one."""

    morphemes: tuple[Morpheme, ...]
    probability: float
    category: str | None = None
    relation: str | None = None

    def to_dict(self) -> dict[str, Any]:
        return {
            "category": self.category,
            "relation": self.relation,
            "morphemes": [morpheme.to_dict() for morpheme in self.morphemes],
            "probability": round(self.probability, 4),
        }


class Analysis(NamedTuple):
    """A word taken apart. One that cannot be is its own only morpheme, with None for what is unknown."""

    word: str
    language: str  # zh or en
    morphemes: tuple[Morpheme, ...]  # the top-level parts
    known: bool = False  # the knowledge base lists the word
    category: str | None = None  # CKIP
    relation: str | None = None
    head: int | None = None  # index into `morphemes`
    semantic_class: str | None = None  # Cilin code
    class_label: str | None = None
    plausibility: float | None = None  # of the semantic class, from 0 to 1
    examples: tuple[str, ...] = ()  # the nearest words of that class
    probability: float | None = None  # of this reading, on the scale of the alternatives'
    alternatives: tuple[Alternative, ...] = ()  # the likeliest first
    explanation: tuple[str, ...] = ()  # lines of text, when asked for
    opaque: bool = False  # its meaning cannot be seen from its characters, as with 东西

    def to_dict(self) -> dict[str, Any]:
        """The record that `morphdb analyze --format json` prints. English has no categories or classes."""
        record: dict[str, Any] = {"word": self.word, "language": self.language, "known": self.known}
        if self.language == "zh":
            record |= {"category": self.category, "relation": self.relation, "opaque": self.opaque}
        record["morphemes"] = [morpheme.to_dict() for morpheme in self.morphemes]
        if self.language == "zh":
            record |= {
                "head": self.head,
                "semantic_class": self.semantic_class,
                "class_label": self.class_label,
                "plausibility": _rounded(self.plausibility),
                "examples": list(self.examples),
            }
        record["probability"] = _rounded(self.probability)
        record["alternatives"] = [alternative.to_dict() for alternative in self.alternatives]
        if self.explanation:
            record["explanation"] = list(self.explanation)
        return record

    def to_row(self) -> list[str]:
        """The columns that `morphdb analyze --format tsv` prints; empty for what is unknown."""
        tags = [morpheme.tag or "" for morpheme in self.morphemes]
        return [
            self.word,
            "+".join([morpheme.text for morpheme in self.morphemes]),
            "+".join(tags) if any(tags) else "",
            self.category or "",
            self.relation or "",
            self.semantic_class or "",
            "" if self.plausibility is None else f"{self.plausibility:.2f}",
        ]


class Affix(NamedTuple):
    """A Chinese affix."""

    form: str
    position: Position
    categories: tuple[str, ...]  # as a morpheme, the likeliest first
    makes: str | None  # the usual category of the words that it forms
    productivity: int  # words of the corpus that it forms from another word
    source: str
    senses: tuple[int, ...] = ()  # the numbers of the morpheme's definitions that have this use


class CategoricalRule(NamedTuple):
    """P(parts | category): how often a word of the category is made of morphemes of these categories."""

    category: str
    parts: str  # joined by +
    probability: float
    source: str


class GrammarRow(NamedTuple):
    """A relation, a pattern for quantities or reduplications, or the categories of a tag."""

    name: str
    fields: dict[str, str | int | None]
    source: str


def _rounded(value: float | None) -> float | None:
    return None if value is None else round(value, 4)
