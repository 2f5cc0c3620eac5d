"""The values that describe a word's headwords and their definitions."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

USES = FREE, BOUND, PREFIX, INFIX, SUFFIX = "free", "bound", "prefix", "infix", "suffix"
CLASSIFIER = "classifier"
LINK_KINDS = ("synonym", "antonym", "variant", "see", CLASSIFIER)  # those that users make
MENTION = "mentions"  # the word stands in the gloss itself
OVERALL = 0  # the id of a sense that glosses its headword as a whole, in place of the lower sources' senses


class Link(NamedTuple):
    """A pointer to another word or, without a spelling, to another reading."""

    kind: str  # such as classifier, variant of, see, Taiwan pr.
    simplified: str | None = None
    traditional: str | None = None
    pinyin: str | None = None


def _described(links: tuple[Link, ...]) -> list[str]:
    if not links:
        return []
    targets: dict[str, list[str]] = {}
    for link in links:
        if link.kind != MENTION:
            targets.setdefault(link.kind, []).append(link.simplified or link.pinyin or "")
    return [f"{kind} {', '.join(words)}" for kind, words in targets.items()]


class Definition(NamedTuple):
    """One sense of a headword, merged field by field from its sources."""

    number: int = 0  # from 1, within its headword
    gloss: str | None = None
    tag: str | None = None  # PKU
    category: str | None = None  # CKIP
    semantic_class: str | None = None  # Cilin
    labels: tuple[str, ...] = ()
    examples: tuple[str, ...] = ()
    note: str | None = None
    fields: Mapping[str, str] = MappingProxyType({})  # named by the user
    source: str = ""  # the highest ranked that says anything of it
    links: tuple[Link, ...] = ()
    id: int | None = None  # stays when it is changed or moved
    own: tuple[str, ...] = ()  # the names of the fields above that the user has set
    use: tuple[str, ...] = ()  # among `USES`

    @property
    def text(self) -> str:
        """Labels, gloss and links in one line: `(coll.) dad (classifier 个)`."""
        if not (self.labels or self.links):
            return self.gloss or ""
        links = _described(self.links)
        said = [self.gloss, *(f"({link})" for link in links)] if self.gloss else [", ".join(links)]
        return " ".join([*(f"({label})" for label in self.labels), *said]).strip()

    @property
    def wording(self) -> str:
        """Its gloss or, where it only points to another word, its links."""
        return self.gloss or self.text

    def to_dict(self) -> dict[str, Any]:
        return self._asdict() | {"fields": dict(self.fields), "links": [link._asdict() for link in self.links]}


class Headword(NamedTuple):
    """One spelling and reading of a word: 發 fā and 髮 fà are two headwords of 发."""

    simplified: str
    traditional: str
    pinyin: str | None = None
    definitions: tuple[Definition, ...] = ()
    links: tuple[Link, ...] = ()  # its classifiers and other readings
    source: str = ""  # the highest ranked that says anything of it
    id: int | None = None  # stays when it is changed or moved

    @property
    def name(self) -> str:
        """`髮 fà`, which tells it from the word's other headwords."""
        return f"{self.traditional} {self.pinyin or ''}".strip()

    @property
    def is_name(self) -> bool:
        """Whether its reading begins with a capital."""
        return (self.pinyin or "")[:1].isupper()

    @property
    def spelling(self) -> str:
        """`发 / 髮`, or one form where the scripts agree."""
        return " / ".join(dict.fromkeys((self.simplified, self.traditional)))

    @property
    def remarks(self) -> list[str]:
        """Its links in words: `classifier 个, 位`, `Taiwan pr. fǎ`."""
        return _described(self.links)

    @property
    def readings(self) -> list[str]:
        """Its own reading, and then any others, such as Taiwan's."""
        own = [self.pinyin] if self.pinyin else []
        return own + [link.pinyin for link in self.links if link.pinyin and not link.simplified] if self.links else own

    def to_dict(self) -> dict[str, Any]:
        definitions = [definition.to_dict() for definition in self.definitions]
        return self._asdict() | {"definitions": definitions, "links": [link._asdict() for link in self.links]}


class Backlink(NamedTuple):
    """A link of the user's, seen from the word that it points to."""

    kind: str
    word: str  # that has the link
    sense: int | None  # the number of the definition that has it; None for its headword


class Summary(NamedTuple):
    """A word's headwords in the flat fields of an `Entry`."""

    form: str
    variant: str | None
    pinyin: str | None
    gloss: str | None


def summary(headwords: Sequence[Headword]) -> Summary:
    first = headwords[0]
    readings, senses = dict[str | None, None](), list[str]()
    for each in headwords:
        readings[each.pinyin] = None
        senses += [sense.text for sense in each.definitions]
        if each.links and all(sense.id != OVERALL for sense in each.definitions):
            senses += each.remarks
    variant = first.traditional if first.traditional != first.simplified else None
    return Summary(
        first.simplified, variant, "; ".join(filter(None, readings)) or None, "; ".join(filter(None, senses)) or None
    )
