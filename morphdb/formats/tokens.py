"""Writes tokens as words, as words with tags, and as JSON."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from morphdb.results.tokens import Reason, Token
from morphdb.text.display import json_line

_BLOCK = 1 << 16  # characters


def as_line(tokens: Sequence[Token], tagged: bool) -> str:
    return " ".join([f"{token.text}/{token.pos}" if tagged else token.text for token in tokens])


def reason_line(reason: Reason) -> str:
    return f"  {'+' if reason.applied else '-'} {reason.word} [{reason.start}:{reason.end}] {reason.why}"


def separated(separator: str, parts: Iterable[str]) -> Iterator[str]:
    """`separator.join` of the parts that are not empty, a part at a time."""
    for number, part in enumerate(filter(None, parts)):
        yield separator + part if number else part


def as_json(
    text: str,
    pieces: Iterable[tuple[int, Sequence[Token]]],
    cohesion: Callable[[Token], float | None],
    reasons: Iterable[Reason] | None,
) -> Iterator[str]:
    """Each piece has its offset in the text, from which those of its tokens count."""

    def described(token: Token, offset: int) -> dict[str, Any]:
        record = token._replace(start=offset + token.start, end=offset + token.end, children=()).to_dict()
        return record | {
            "children": [described(child, offset) for child in token.children],
            "cohesion": cohesion(token),
        }

    yield '{"text": "'
    yield from (json_line(text[start : start + _BLOCK])[1:-1] for start in range(0, len(text), _BLOCK))
    yield '", "tokens": ['
    yield from separated(
        ", ", (json_line([described(token, offset) for token in found])[1:-1] for offset, found in pieces)
    )
    if reasons is not None:
        yield '], "explanation": ['
        yield from separated(", ", (json_line(reason._asdict()) for reason in reasons))
    yield "]}"
