"""The terms in which word-formation rules are declared: the paper's A(conditions) + B(conditions) => C{actions}.

One declaration both joins tokens and names the parts of a word. All rules together can have 64 forms that are
sequences of parts, and 64 that are patterns.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

LONGEST = 32  # characters in a tree; nothing longer is built or taken apart
UP, DOWN, BOTH = 1, 2, 3  # the direction of a form: it joins tokens, takes a token apart, or both
PLAIN, NAME, LOAN = 1, 2, 3  # what a word's dictionary entry suggests: a common word, a proper name or a loanword


class Lists(Protocol):
    def has(self, name: str, key: str) -> bool: ...
    def holding(self, key: str) -> frozenset[str]: ...


class Words(Protocol):
    """What a rule's guard may ask about a word. `vocabulary.Vocabulary` answers."""

    @property
    def lists(self) -> Lists: ...
    def tags(self, key: str) -> tuple[str, ...]: ...
    def main_tag(self, key: str) -> str | None: ...
    def hint(self, key: str) -> int: ...
    def is_listed(self, key: str) -> bool: ...
    def is_firm(self, key: str) -> bool: ...
    def is_common(self, key: str) -> bool: ...
    def is_separable(self, key: str) -> bool: ...


Guard = Callable[[Words, Sequence[str], str | None], bool]  # of the parts' keys and the word's tag, if any


class Part(NamedTuple):
    """The conditions on one child of a node."""

    # The tagger's tag if the part is a token. Else any tag of its entry, unless `among` vouches for it.
    tags: str = ""
    among: str = ""  # the word list that it must be on
    unless: str = ""  # the word list that it must not be on
    shortest: int = 1
    longest: int = LONGEST
    firm: bool = False  # inside a token: a word needs two sources, and a character one of `tags` as its main tag
    tag: str = ""  # what it is tagged when it is no token; by default as its entry is
    rule: str = ""  # the one rule that may take it apart


ANY = Part()


class Form(NamedTuple):
    """One way in which a rule applies.

    Without a pattern, the parts are neighbouring nodes, or the two halves of a token. With one, they are the
    groups of a pattern over characters, which may run across the tagger's cuts.
    """

    parts: tuple[Part, ...]  # under a pattern, the last stands for all further groups
    pattern: str = ""  # in the notation of `trees.kernels.patterns`
    cue: str = ""  # finds the pattern's place to within two characters; none for one whose characters are all listed
    direction: int = BOTH
    inside: str = ""  # the tags of the tokens that it may take apart; by default any
    guard: Guard | None = None
    # These two only save time over tokens, where the guard would mostly fail.
    seam: str = ""  # a pattern for the two characters at which the first two parts meet
    separable: bool = False  # the first and the last character of a pattern are a separable verb
    # Alternatives, such as "02 12|0": a lemma is spelled by the places of children, with z for the last.
    lemma: str = ""
    check: int = BOTH  # the directions in which it fails unless the lexicon has the lemma
    spread: str = ""  # a pattern whose groups are the children, where these are not the parts
    # The first part repeats leftwards up to a part like this, or else the guard decides. The tree branches right.
    chain: Part | None = None
    sure: bool = False  # inside a word it decides the cut, as a pattern does; other forms only name a cut
    rank: float = 0  # of the forms that fit one cut, the highest names it


class Rule(NamedTuple):
    number: int  # its label in the `boundaries` notation; a rule that usually dominates another has the lower one
    name: str
    description: str
    example: str
    tag: str  # of what it builds; empty for that of the first child
    forms: tuple[Form, ...]
    aspect: str = ""  # that a verb has by this rule alone; `*` if the inner children mark it
    lends_lemma: bool = False  # the verb carries the lemma too, for profiles that split the node
    shape: str = ""  # its row in the table of reduplications
    main_cut: int = 0  # where a word of many children divides first: in characters, from the end if negative


def rule(
    number: int,
    name: str,
    description: str,
    example: str,
    tag: str,
    *forms: Form,
    aspect: str = "",
    lends_lemma: bool = False,
    shape: str = "",
    main_cut: int = 0,
) -> Rule:
    return Rule(number, name, description, example, tag, forms, aspect, lends_lemma, shape, main_cut)


def char(tags: str = "", among: str = "", tag: str = "", unless: str = "") -> Part:
    """A part of one character."""
    return Part(tags, among, unless, longest=1, tag=tag)


def stem(tags: str = "", firm: bool = False, longest: int = LONGEST) -> Part:
    """A part of two characters or more."""
    return Part(tags, shortest=2, longest=longest, firm=firm)
