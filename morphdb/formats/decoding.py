"""The one decoder for all text files. It streams, so memory does not grow with the size of the input."""

import codecs
import os
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from io import BufferedIOBase, IncrementalNewlineDecoder

from morphdb.errors import InputError

Source = str | os.PathLike[str] | BufferedIOBase
Report = Callable[[str], None]  # is told the encoding that was taken

DATABASE_START = b"SQLite format 3\x00"

_BLOCK = 1 << 16
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),  # before UTF-16's mark, with which it begins
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (b"\x84\x31\x95\x33", "gb18030"),
)
_BINARY = (
    (b"PK\x03\x04", "a zip archive or an Office file"),
    (b"\xd0\xcf\x11\xe0", "an old or encrypted Office file"),
    (b"\x1f\x8b", "compressed with gzip"),
    (DATABASE_START, "a database"),
    (b"%PDF-1.", "a PDF document"),
    (b"\x89PNG\r\n", "an image"),
)
_CANDIDATES = ("utf-8", "utf-16-le", "utf-16-be", "gb18030", "big5hkscs")
# chardet's confidence in Chinese is low, and grows with the text. So its first choice must lead the second by _MARGIN.
# With no second, it must lead what Big5 scores when it is misread as GB18030, in which almost any bytes are valid.
_MARGIN, _MISREAD = 0.007, 0.033


def name_of(source: Source) -> str:
    return os.fspath(source) if isinstance(source, str | os.PathLike) else "the input"


def lines(source: Source, encoding: str | None = None) -> Iterator[str]:
    """The lines of a file or a binary stream, without their ends, as soon as each has arrived."""
    with _opened(source) as stream:
        yield from stream_lines(stream, name_of(source), encoding)


def blocks(source: Source, encoding: str | None = None) -> Iterator[str]:
    """The same text in pieces of bounded size, however long its lines are. Each line end is a line feed."""
    with _opened(source) as stream:
        yield from _stream_blocks(stream, name_of(source), encoding)


@contextmanager
def _opened(source: Source) -> Iterator[BufferedIOBase]:
    if not isinstance(source, str | os.PathLike):
        yield source
        return
    try:
        with open(source, "rb") as stream:
            yield stream
    except OSError as error:
        raise InputError(f"cannot read {name_of(source)}: {error.strerror}") from error


def stream_lines(
    stream: BufferedIOBase, name: str, encoding: str | None, longest: int | None = None, report: Report | None = None
) -> Iterator[str]:
    """Like `lines`, but a line of more than `longest` characters is refused before it has all been read."""
    pending: list[str] = []
    number, held = 1, 0  # the line that is pending, and its length so far
    for text in _stream_blocks(stream, name, encoding, report):
        *ended, rest = text.split("\n")
        if ended:
            ended[0], pending, held = "".join([*pending, ended[0]]), [], 0
        pending.append(rest)
        held += len(rest)
        if longest and (held > longest or len(ended[0] if ended else "") > longest):
            raise InputError(f"{name}, line {number}: a row can have at most {longest:,} characters")
        yield from ended
        number += len(ended)
    if held:
        yield "".join(pending)


def _stream_blocks(
    stream: BufferedIOBase, name: str, encoding: str | None, report: Report | None = None
) -> Iterator[str]:
    newlines = IncrementalNewlineDecoder(None, translate=True)
    number, last = 1, "\n"  # the line that has been reached, and the last character so far
    try:
        for text in _texts(stream, name, encoding, report):
            # A mark in the middle is where two files were joined.
            text = newlines.decode(text or "", final=text is None).replace("\n\ufeff", "\n")
            if text := text.removeprefix("\ufeff") if last == "\n" else text:
                yield text
                number, last = number + text.count("\n"), text[-1]
    except UnicodeError as error:
        raise InputError(f"{name}, line {number}: {error}; name the encoding with `encoding`", "encoding") from None


def _texts(stream: BufferedIOBase, name: str, encoding: str | None, report: Report | None) -> Iterator[str | None]:
    """Decoded blocks, then None. Where bytes cannot be decoded, the text before them comes first."""
    block = stream.read1(_BLOCK)
    while block and any(mark != block and mark.startswith(block) for mark, _ in _MARKS):
        if not (more := stream.read1(_BLOCK)):
            break
        block += more
    marked = next((codec for mark, codec in _MARKS if block.startswith(mark)), None)
    for start, kind in _BINARY:
        if block.startswith(start):
            raise InputError(f"{name} is {kind}, not text")
    if encoding:
        _decoder(encoding)
    if not (encoding := marked or encoding):
        # ASCII reads alike in every candidate, so the choice waits for the first other byte.
        line = 1
        while block and block.isascii() and b"\x00" not in block:
            yield block.decode()
            line += block.count(b"\n")
            block = stream.read1(_BLOCK)
        block, encoding = _recognise(stream, name, block, line)
    if report:
        report(encoding)
    decoder = _decoder(encoding)
    while True:
        state = decoder.getstate()
        try:
            yield decoder.decode(block, final=not block)
        except UnicodeError:
            decoder.setstate(state)
            yield _readable_start(decoder, block)
            raise UnicodeError(f"this is not {encoding} text") from None
        if not block:
            break
        block = stream.read1(_BLOCK)
    yield None


def _decoder(encoding: str) -> codecs.IncrementalDecoder:
    try:
        "".encode(encoding)  # refuses codecs that are not for text, such as zlib
        name = codecs.lookup(encoding).name
    except (LookupError, ValueError):
        raise InputError(f"{encoding} is not a known encoding", "encoding") from None
    # Files that people call GB2312 or GBK are often in its superset, and UTF-16 without a mark is Windows'.
    wider = {"gb2312": "gb18030", "gbk": "gb18030", "utf-16": "utf-16-le"}
    return codecs.getincrementaldecoder(wider.get(name, name))()


def _readable_start(decoder: codecs.IncrementalDecoder, block: bytes) -> str:
    pieces = []
    try:
        for place in range(len(block)):
            pieces.append(decoder.decode(block[place : place + 1]))
    except UnicodeError:
        pass
    return "".join(pieces)


def _recognise(stream: BufferedIOBase, name: str, sample: bytes, line: int) -> tuple[bytes, str]:
    """The sample and its encoding. More is read only while there is doubt, so that a pipe is answered at once."""
    ended = not sample
    while True:
        # Plain UTF-8 needs no chardet, whose loading would slow the start of `morphdb segment`.
        text = codecs.utf_8_decode(sample, "surrogateescape", ended)[0]
        bad = re.search("[\udc80-\udcff]", text)
        if not bad and text.count("\x00") * 5 <= len(text):  # more NULs than a stray one suggest UTF-16
            if ended or "\x00" in text or not text.isascii():
                return sample, "utf-8"
        elif (ended or b"\n" in sample or len(sample) >= _BLOCK) and (encoding := _detected(sample)):
            return sample, encoding
        if ended or len(sample) >= 2 * _BLOCK:
            break
        more = stream.read1(_BLOCK)
        sample, ended = sample + more, not more
    if bad and b"\x00" not in sample:
        line += text.count("\n", 0, bad.start())
        problem = f"{name}, line {line}: this is not utf-8 text, and too little like gb18030 or big5 to be sure"
    else:
        problem = f"{name} is not a text file, or its encoding cannot be recognised"
    raise InputError(f"{problem}; name the encoding with `encoding`", "encoding")


def _detected(sample: bytes) -> str | None:
    import chardet

    if b"\x00" not in sample:  # lines of ASCII would only thin out the evidence
        sample = b"\n".join(line for line in sample.split(b"\n") if not line.isascii())
    best, *others = chardet.detect_all(
        sample,
        ignore_threshold=True,
        max_bytes=len(sample),
        compat_names=False,  # Python's names
        include_encodings=_CANDIDATES,
        no_match_encoding=None,
    )
    if best["confidence"] < (others[0]["confidence"] if others else _MISREAD) + _MARGIN:
        return None
    # chardet has one name for all Big5. Windows' differs from Hong Kong's in some signs, such as the dot in names.
    if best["encoding"] == "big5hkscs" and "\ufffd" not in sample.decode("cp950", "replace")[:-1]:
        return "cp950"
    return best["encoding"]
