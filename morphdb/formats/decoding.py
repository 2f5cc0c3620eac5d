"""The one decoder for all text files."""

import codecs
import os
from collections.abc import Iterator
from io import BufferedIOBase, IncrementalNewlineDecoder

from morphdb.errors import InputError

Source = str | os.PathLike[str] | BufferedIOBase

_BLOCK = 1 << 16
_MARKS = ((codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"))


def lines(source: Source, encoding: str | None = None) -> Iterator[str]:
    """The lines of a file or a binary stream, without their ends, as soon as each has arrived."""
    if not isinstance(source, str | os.PathLike):
        yield from _lines(source, "the input", encoding)
        return
    try:
        with open(source, "rb") as stream:
            yield from _lines(stream, os.fspath(source), encoding)
    except OSError as error:
        raise InputError(f"cannot read {os.fspath(source)}: {error.strerror}") from error


def _lines(stream: BufferedIOBase, name: str, encoding: str | None) -> Iterator[str]:
    block = stream.read1(_BLOCK)
    encoding = encoding or next((codec for mark, codec in _MARKS if block.startswith(mark)), "utf-8")
    try:
        decoder = IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(), translate=True)
    except LookupError:
        raise InputError(f"{encoding} is not a known encoding") from None
    pending: list[str] = []
    first = True
    while True:
        try:
            text = decoder.decode(block, final=not block)
        except UnicodeError:
            raise InputError(f"{name} is not {encoding} text; name its encoding with --encoding") from None
        *ended, rest = (text.removeprefix("\ufeff") if first else text).split("\n")
        first = False
        if ended:
            ended[0], pending = "".join([*pending, ended[0]]), []
            yield from ended
        pending.append(rest)
        if not block:
            break
        block = stream.read1(_BLOCK)
    if last := "".join(pending):
        yield last
