"""Holds the arguments of the public methods to their annotations, so that a wrong one is named and not tripped over."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import wraps
from io import BufferedIOBase
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, get_args, get_origin

from morphdb.errors import InputError
from morphdb.results.tokens import Token

F = TypeVar("F", bound=Callable[..., Any])

# Each kind is judged by what it can do, as Python does: NumPy's integers are whole numbers.
_KINDS: dict[object, tuple[str, Callable[[Any], bool]]] = {
    NoneType: ("None", lambda value: value is None),
    str: ("a string", lambda value: isinstance(value, str)),
    int: ("a whole number", lambda value: hasattr(value, "__index__")),
    float: ("a number", lambda value: hasattr(value, "__float__")),
    Token: ("a Token", lambda value: isinstance(value, Token)),
    os.PathLike: ("a path", lambda value: isinstance(value, os.PathLike)),
    BufferedIOBase: ("a binary stream", lambda value: hasattr(value, "read") or hasattr(value, "write")),
    Callable: ("a function", callable),
    Mapping: (
        "a dictionary",
        lambda value: hasattr(value, "items") and all(isinstance(key, str | tuple) for key in value),
    ),
    **dict.fromkeys(
        (Iterable, Sequence, list),
        ("a list", lambda value: isinstance(value, Iterable) and not isinstance(value, str | bytes | bytearray)),
    ),
}
_COUNTS = {"limit", "offset", "width", "synonyms", "min_frequency", "keep_changes"}  # arguments that cannot be negative
_ALL = 10**9
_NOUNS = {"prefer": "side to prefer", "tagset": "tag set", "only": "purpose to pack for"}


def checking(method: F) -> F:
    code, annotations = method.__code__, method.__annotations__
    by_place = code.co_varnames[: code.co_argcount]

    @wraps(method)
    def checked(*arguments: Any, **keywords: Any) -> Any:
        for name, value in (*zip(by_place, arguments, strict=False), *keywords.items()):
            if (annotation := annotations.get(name)) and (annotation is not value.__class__ or name in _COUNTS):
                check(name, annotation, value)
        return method(*arguments, **keywords)

    return checked  # type: ignore[return-value]


def checks_itself(method: F) -> F:
    """Marks a method that is called so often that `checking` would slow it down."""
    vars(method)["checks_itself"] = True
    return method


def check(name: str, annotation: Any, value: Any) -> None:
    options = get_args(annotation) if get_origin(annotation) in (Union, UnionType) else (annotation,)
    if choices := [choice for option in options if get_origin(option) is Literal for choice in get_args(option)]:
        if value in choices or (NoneType in options and not value):
            return
        raise InputError(f"{value} is not a {_NOUNS.get(name, name)}; choose from {', '.join(choices)}", name)
    kinds = [_KINDS.get(get_origin(option) or option) for option in options]
    if not any(kind is None or kind[1](value) for kind in kinds):
        wanted = " or ".join(kind[0] for kind in kinds if kind and kind[0] != "None")
        hint = "; decode it first" if isinstance(value, bytes) else ""
        raise InputError(f"`{name}` must be {wanted}, not {type(value).__name__}{hint}", name)
    if name in _COUNTS and value is not None and not 0 <= value <= _ALL:
        raise InputError(f"`{name}` must be from 0 to {_ALL:,}, not {value}", name)
    if isinstance(value, list | tuple):
        for kind in (get_args(option)[0] for option in options if get_origin(option) in (Sequence, list)):
            for item in value:
                check(name, kind, item)


def or_all(limit: int | None) -> int:
    """A `limit` as a number, where None stands for all."""
    return _ALL if limit is None else limit


def strings(name: str, items: Iterable[str]) -> Iterator[str]:
    """Checks the items of an argument as they are read."""
    for item in items:
        if not isinstance(item, str):
            check(name, str, item)
        yield item
