import io
import random
import tracemalloc

import pytest

from morphdb.errors import InputError
from morphdb.formats import decoding

SIMPLIFIED = ["我们在学校喝茶。", "", "商品和服务 100 n"]
TRADITIONAL = ["我們在學校喝茶。", "", "攝影展 100 n"]


def read(data, encoding=None):
    return list(decoding.lines(io.BytesIO(data), encoding))


class Pipe(io.BufferedIOBase):
    """Hands out the pieces one by one, as a pipe does."""

    def __init__(self, pieces):
        self.pieces = iter(pieces)

    def read1(self, size=-1):
        return next(self.pieces, b"")


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "gb18030"])
def test_encodings_marks_and_line_ends(encoding, mark, end):
    assert read((mark + end.join(SIMPLIFIED) + end).encode(encoding)) == SIMPLIFIED


@pytest.mark.parametrize("encoding", ["cp950", "gb18030"])
def test_traditional_text_in_either_legacy_encoding(encoding):
    assert read("\n".join(TRADITIONAL).encode(encoding)) == TRADITIONAL


@pytest.mark.parametrize("word", ["攝影展", "電腦", "臺灣大學", "經濟"])
def test_big5_that_is_valid_gb18030_too(word):
    data = word.encode("cp950")
    assert data.decode("gb18030") != word
    assert read(data) == [word]


@pytest.mark.parametrize("word", ["学习", "药学", "越位"])
def test_gb18030_that_is_valid_utf8_too(word):
    data = word.encode("gb18030")
    assert data.decode("utf-8") != word
    assert read(data, "gb18030") == [word]
    assert read(data + "\n我们在学校".encode("gb18030")) == [word, "我们在学校"]


@pytest.mark.parametrize(
    "text", ["привет мир", "café naïve", "lǜ chá", "·×·", "αβγ", "😀", "a\x00b and more", "茶\x00杯"]
)
def test_other_utf8_stays_utf8(text):
    assert read(text.encode()) == [text]


def test_ambiguity_names_the_option_and_the_option_settles_it():
    data = (word := "補湯").encode("cp950")
    with pytest.raises(InputError, match=r"to be sure.*`encoding`"):
        read(data)
    assert read(data, "big5") == [word]


def test_an_encoding_that_is_none_of_ours_is_not_guessed():
    data = "tea\nnaïve résumés\n".encode("cp1252")
    with pytest.raises(InputError, match=r"line 2.*`encoding`"):
        read(data)
    assert read(data, "cp1252") == ["tea", "naïve résumés"]


@pytest.mark.parametrize("encoding", ["gb18030", "cp950", "utf-8"])
def test_a_late_first_non_ascii_byte(encoding):
    lines = ["word"] * 26_214 + ["a中文研究生命的起源"]  # the first character straddles two blocks
    assert read("\n".join(lines).encode(encoding)) == lines


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gb18030"])
def test_bytes_that_arrive_one_by_one(encoding):
    data = "\r\n".join(SIMPLIFIED).encode(encoding)
    assert list(decoding.lines(Pipe(bytes([byte]) for byte in data))) == SIMPLIFIED


@pytest.mark.parametrize("encoding", ["utf-8", "gb18030"])
def test_a_line_is_given_before_the_next_is_asked_for(encoding):
    def pieces():
        yield "我们在学校喝茶\n".encode(encoding)
        raise AssertionError("waited for more input")

    assert next(decoding.lines(Pipe(pieces()))) == "我们在学校喝茶"


def test_memory_does_not_grow_with_the_input():
    block = ("我们在学校喝茶" * 100 + "\n").encode() * 30
    tracemalloc.start()
    count = sum(1 for _ in decoding.lines(Pipe([block] * 500)))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count == 15_000
    assert peak < 2_000_000


@pytest.mark.parametrize("before", [3, 20_000])
@pytest.mark.parametrize("encoding", ["utf-8", "gb18030"])
def test_a_damaged_byte_is_named_by_its_line(before, encoding):
    good = "我们在学校喝茶\n".encode(encoding)
    with pytest.raises(InputError, match=f"line {before + 1}: this is not {encoding}"):
        read(good * before + b"\xff\n" + good * 3, encoding if (encoding, before) == ("gb18030", 3) else None)


@pytest.mark.parametrize("data", [random.Random(1).randbytes(4000), bytes(64), b"%PDF-1.7\n", b"PK\x03\x04abc"])
def test_binary_files_are_refused(data):
    with pytest.raises(InputError, match=r"not (a )?text"):
        read(data)


@pytest.mark.parametrize("name", ["no-such", "zlib", "rot13"])
def test_unknown_encodings(name):
    with pytest.raises(InputError, match="not a known encoding"):
        read(b"abc", name)


def test_segment_reads_legacy_text(cli, tmp_path):
    (tmp_path / "in.txt").write_bytes("我們在學校喝茶\r\n".encode("cp950"))
    assert cli("segment", "-i", tmp_path / "in.txt").out == cli("segment", "我們在學校喝茶").out


@pytest.mark.parametrize(
    ("encoding", "text"), [("cp950", "馬克‧吐溫在學校喝茶"), ("big5hkscs", "我哋喺學校飲茶，研究生命的起源")]
)
def test_both_kinds_of_big5(encoding, text):
    assert read(text.encode(encoding)) == [text]


def test_big5_that_chardet_rules_out_is_not_taken_for_gb18030():
    with pytest.raises(InputError, match="`encoding`"):
        read("我們在學校喝茶，研究生命的起源。價格是 3 €\n".encode("cp950") * 50)


def test_an_import_says_which_encoding_it_took(cli, tmp_path):
    (tmp_path / "in.txt").write_bytes("雲棲閣\n臺灣大學\n攝影展\n".encode("cp950"))
    assert "read as cp950; --encoding names another" in cli("import", tmp_path / "in.txt").out
