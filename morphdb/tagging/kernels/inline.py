"""Operations too small for a call between modules. Compiled kernels take them from `inline.pxd` instead."""

from typing import Any


def mix(code: int, item: int) -> int:
    """The hash of a sequence, from the hash of all but its last item. The empty sequence has hash 0."""
    code = ((code + item + 1) * 0x9E3779B97F4A7C15) & 0xFFFFFFFFFFFFFFFF
    return code ^ (code >> 31)


def lowest_bit(bits: int) -> int:
    return (bits & -bits).bit_length() - 1


def highest_bit(bits: int) -> int:
    return bits.bit_length() - 1


def char_at(text: str, at: int) -> int:
    return ord(text[at])


def hash_span(text: str, start: int, end: int) -> int:
    code = 0
    for char in text[start:end]:
        code = mix(code, ord(char))
    return code


def hash_items(items: Any, start: int, end: int) -> int:
    code = 0
    for item in items[start:end]:
        code = mix(code, item)
    return code


def expect_item(items: list[Any], at: int) -> None:
    """In C, starts loading an item of a list that will soon be read."""


def prefetch(address: object) -> None:
    """In C, starts loading memory that will soon be read."""


def ints_of(view: Any) -> Any:
    """In C, a bare pointer. That of a view is read anew after each byte that a loop writes."""
    return view


bytes_of = ints_of


def unfilled(size: int) -> list[Any]:
    """A list in which `fill` must set each item once."""
    return [None] * size


def fill(items: list[Any], at: int, item: object) -> None:
    items[at] = item


def new_token(token_type: Any, text: str, start: int, end: int, pos: str, empty: tuple[()]) -> Any:
    return token_type(text, start, end, pos, empty, None, empty, None)


def new_term(term_type: Any, text: str, start: int, end: int) -> Any:
    return term_type(text, start, end)


def new_text(points: Any, start: int, end: int) -> str:
    return "".join(map(chr, points[start:end]))
