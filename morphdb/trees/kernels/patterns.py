r"""Compiles the patterns of the rules into the steps that `kernels.matcher` follows.

They are written as regular expressions, in which {name} is any word of a list, the longest first, and {han} any letter
but the Latin ones. A sentence tries dozens of them, mostly in vain, and a call to `re` costs ten times such a failure.
The notation has groups, `|`, `?`, `+`, `{m,n}`, `[xy]`, `.`, `$`, `\d`, `\D`, `\1`, lookaheads and `(?<=\d)`.
"""

import re
from array import array
from functools import cache

from morphdb.trees.kernels import constants as c
from morphdb.trees.kernels.matcher import Pattern, list_code

Steps = list[int]  # an operation and its argument, again and again; a distance counts from the step that holds it

_TOKEN = re.compile(r"\(\?<=\\d\)|\(\?[:=!]|\{[\w,-]+\}|\[[^]]+\]|\\.|.")
_LIST = re.compile(r"\{(?!han\})([a-z][a-z-]*)\}")
_REPEAT = re.compile(r"\{(\d)(?:,(\d))?\}")
_PLAIN = {".": c.ANY, "$": c.END, r"\d": c.DIGIT, r"\D": c.NO_DIGIT, "{han}": c.HAN, r"(?<=\d)": c.AFTER_DIGIT}
_LOOKS = {"(?=": c.AHEAD, "(?!": c.NOT_AHEAD}


def lists_in(source: str) -> list[str]:
    return _LIST.findall(source)


@cache
def compiled(source: str) -> Pattern:
    parser = _Parser(source)
    steps = parser.choice()
    if parser.tokens != [")"] or parser.groups > c.MOST_GROUPS:
        raise ValueError(f"the pattern {source} has a bracket or a group too many")
    return Pattern(array("q", [*steps, c.ACCEPT, 0]), parser.groups)


class _Parser:
    def __init__(self, source: str) -> None:
        self.tokens, self.groups = [")", *reversed(_TOKEN.findall(source))], 0

    def choice(self) -> Steps:
        steps: Steps = []
        while self.tokens[-1] not in ("|", ")"):
            steps += self._repeated(self._item())
        return _either(steps, self.choice()) if self._skips("|") else steps

    def _skips(self, token: str) -> bool:
        return self.tokens[-1] == token and bool(self.tokens.pop())

    def _item(self) -> Steps:
        token = self.tokens.pop()
        if token in _PLAIN:
            return [_PLAIN[token], 0]
        if token[0] == "(":
            return self._group(token)
        if _LIST.match(token):
            return [c.LISTED, list_code(token[1:-1])]
        if token[0] == "[":
            return _one_of(token[1:-1])
        if token[0] == "\\" and token[1].isdigit():
            return [c.AGAIN, 2 * (int(token[1]) - 1)]
        if token[0] in "*^?+{\\":
            raise ValueError(f"{token} has no meaning at this place in a pattern")
        return _one_of(token)

    def _group(self, bracket: str) -> Steps:
        mark = 2 * self.groups
        self.groups += bracket == "("
        steps = self.choice()
        self.tokens.pop()
        if bracket in _LOOKS:
            return [_LOOKS[bracket], len(steps) + 2 * c.STEP, *steps, c.SEEN, 0]
        return [c.MARK, mark, *steps, c.MARK, mark + 1] if bracket == "(" else steps

    def _repeated(self, item: Steps) -> Steps:
        if self._skips("+"):
            return [*item, c.STAY_OR_GO if self._skips("?") else c.GO_OR_STAY, -len(item)]
        if self._skips("?"):
            least, most = 0, 1
        elif count := _REPEAT.match(self.tokens[-1]):
            least, most = int(count[1]), int(count[2] or count[1])
            self.tokens.pop()
        else:
            return item
        fork, optional = c.GO_OR_STAY if self._skips("?") else c.STAY_OR_GO, list[int]()
        for _ in range(most - least):
            optional = [fork, len(item) + len(optional) + c.STEP, *item, *optional]
        return item * least + optional


def _either(first: Steps, second: Steps) -> Steps:
    return [c.STAY_OR_GO, len(first) + 2 * c.STEP, *first, c.GO, len(second) + c.STEP, *second]


def _one_of(characters: str) -> Steps:
    first = [c.CHARACTER, ord(characters[0])]
    return _either(first, _one_of(characters[1:])) if characters[1:] else first
